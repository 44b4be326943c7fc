use congruent::{presets::Minstd, table};

table! { const PATTERN: [u8; 4] = Minstd::new(1) => bits; }

fn main() {}
