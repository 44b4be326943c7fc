use congruent::Random;

#[derive(Clone, Copy, Random)]
enum Loot {}

fn main() {
    Loot::RANDOM.sample(&mut congruent::presets::Mix64::seeded(1));
}
