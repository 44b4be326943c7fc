#![allow(non_upper_case_globals, const_item_mutation)]

use congruent::{const_draw, presets::Pcg32};

const rng: Pcg32 = Pcg32::seeded(1);
const BAD: () = const_draw!(rng.shuffle(&mut [1, 2, 3]));

fn main() {}
