use congruent::{prelude::*, presets::Mix64};

const LOOT: [(&str, u32); 2] = [("copper", 9), ("gold", 1)];

fn main() {
    let _ = Mix64::seeded(1).choose_weighted(&LOOT, |item: &(&str, u32)| item.1);
}
