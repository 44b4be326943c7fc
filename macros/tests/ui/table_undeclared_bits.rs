use congruent::{engines::Mt19937, table};

table! { const PATTERN: [u8; 4] = Mt19937::seeded(1) => bits; }

fn main() {}
