use congruent::{const_draw, presets::Mix64};

const LOOT: [(&str, u32); 2] = [("copper", 9), ("gold", 1)];
const DROP: &(&str, u32) = const_draw!(Mix64::seeded(1).choose_weighted(&LOOT, |item| item.1).unwrap());

fn main() {}
