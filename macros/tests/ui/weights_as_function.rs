use congruent::{prelude::*, presets::Mix64};

const LOOT: [u32; 2] = [9, 1];

fn weight(item: &u32) -> u32 {
    *item
}

fn main() {
    let _ = Mix64::seeded(1).choose_weighted(&LOOT, weight);
}
