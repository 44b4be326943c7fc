use congruent::Random;

#[derive(Clone, Copy, Random)]
enum Loot {
    #[weight(9)] Copper,
    Silver,
    Gold,
}

fn main() {
    Loot::RANDOM.sample(&mut congruent::presets::Mix64::seeded(1));
}
