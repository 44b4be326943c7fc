use congruent::Random;

const RARE: f64 = f64::NAN;

#[derive(Clone, Copy, Random)]
enum Loot {
    #[weight(9)] Copper,
    #[weight(RARE)] Gold,
}

fn main() {
}
