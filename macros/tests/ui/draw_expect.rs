use congruent::{const_draw, presets::Pcg32};

const BAD: u8 = *const_draw!(Pcg32::seeded(1).choose_weighted(&[1, 2], [0, 0]).expect("the loot table is empty"));

fn main() {}
