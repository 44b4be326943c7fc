#![allow(unused)]
use congruent::{const_draw, dist::*, presets::Mix64};

const DRAWN: bool = {
    let mut rng = Mix64::seeded(1);
    const_draw!(rng.range(false..=true))
};

fn main() {}
