use congruent::{presets::Mix64, table};

table! { const KEY: [u32; 4] = Mix64::seeded(1) => bytes; }

fn main() {}
