#![allow(unused)]
use congruent::{const_draw, dist::*, presets::Mix64};

const DRAWN: f64 = {
    let mut rng = Mix64::seeded(1);
    const_draw!(Normal::new(0.0, 1.0).sample(rng))
};

fn main() {}
