#![allow(unused)]
use congruent::{const_draw, dist::*, presets::Mix64};

const DRAWN: u8 = {
    let mut rng = Mix64::seeded(1);
    const_draw!(*rng.choose_weighted(&[1, 2], 1..3).unwrap())
};

fn main() {}
