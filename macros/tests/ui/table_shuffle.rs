#![allow(unused)]
use congruent::{presets::Mix64, table};

table! { const DECK: [u8; 52] = Mix64::seeded(1) => shuffle; }

fn main() {}
