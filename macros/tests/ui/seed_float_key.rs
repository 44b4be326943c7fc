use congruent::{Seed, const_seed};

const CAVE: Seed = const_seed!(Seed::new(1).child(0.5).child(1));

fn main() {}
