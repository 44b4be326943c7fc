use congruent::{presets::Xoshiro128PlusPlus, table};

table! { const PATTERN: [u8; 4] = Xoshiro128PlusPlus::seeded(1) => bits; }

fn main() {}
