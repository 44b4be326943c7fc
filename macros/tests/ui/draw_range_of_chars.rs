#![allow(unused)]
use congruent::{const_draw, dist::*, presets::Mix64};

const DRAWN: char = {
    let mut rng = Mix64::seeded(1);
    const_draw!(rng.range('a'..='z'))
};

fn main() {}
