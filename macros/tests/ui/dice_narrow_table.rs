use congruent::{dist::Dice, presets::Mix64, table};

table! { const ROLLS: [u8; 4] = Mix64::seeded(1) => Dice::new("3d6"); }

fn main() {}
