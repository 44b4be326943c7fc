use congruent::dist::Dice;

const DAMAGE: Dice = Dice::new("3d6 + x");

fn main() {}
