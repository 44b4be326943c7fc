use congruent::Random;

#[derive(Clone, Copy, Random)]
enum Loot {
    #[weight(0)] Copper,
    #[weight(0.0)] Gold,
}

fn main() {
    Loot::RANDOM.sample(&mut congruent::presets::Mix64::seeded(1));
}
