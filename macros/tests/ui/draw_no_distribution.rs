#![allow(unused)]
use congruent::{const_draw, dist::*, presets::Mix64};

const DRAWN: f64 = {
    let mut rng = Mix64::seeded(1);
    const_draw!(1.5f64.sample(&mut rng))
};

fn main() {}
