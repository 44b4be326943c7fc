use congruent::Random;

#[derive(Clone, Copy, Random)]
enum Loot {
    Copper,
    Gold(u32),
}

fn main() {
    Loot::RANDOM.sample(&mut congruent::presets::Mix64::seeded(1));
}
