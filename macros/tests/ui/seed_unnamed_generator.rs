#![allow(unused)]
use congruent::{Seed, const_seed, presets::Mix64};

const RNG: Mix64 = const_seed!(Seed::new(1).rng());

fn main() {}
