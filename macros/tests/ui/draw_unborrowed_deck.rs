#![allow(unused)]
use congruent::{const_draw, dist::*, presets::Mix64};

const DRAWN: () = {
    let mut rng = Mix64::seeded(1);
    const_draw!(rng.shuffle([1, 2]))
};

fn main() {}
