use congruent::Random;

#[derive(Random)]
enum Loot {
    Copper,
    Gold,
}

fn main() {
    Loot::RANDOM.sample(&mut congruent::presets::Mix64::seeded(1));
}
