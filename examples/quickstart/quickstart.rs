//! A proved generator, tables made while compiling, and the same values at run time.

use congruent::presets::{Mix64, Xoshiro256PlusPlus};
use congruent::{const_draw, dist::Normal, lcg, prelude::*, table};

lcg! {
    /// Compiles only because its period is the full 2^32.
    pub struct Quick { m: 2^32, a: 1664525, c: 1013904223 }
}

const FIRST: u32 = Quick::new(0).step();

table! {
    static DICE: [u8; 256] = Xoshiro256PlusPlus::seeded(1) => |rng| const_draw!(rng.range(1..=6));
    static NOISE: [f64; 4096] = Mix64::seeded(7) => Normal::new(0.0, 1.0);
}

fn main() {
    println!("Quick's first value, computed while compiling: {FIRST}");

    assert_eq!(DICE[0], Xoshiro256PlusPlus::seeded(1).range(1..=6));
    println!("Dice, rolled while compiling: {:?} ...", &DICE[..8]);

    // Bulk fills are fastest on `Mix64`.
    let mut rng = Mix64::seeded(7);
    let normal = Normal::new(0.0, 1.0);
    let one = normal.sample(&mut rng);
    let mut rest = [0.0; 4095];
    normal.fill(&mut rng, &mut rest);

    assert!(one == NOISE[0] && rest == NOISE[1..]);
    println!("A const table, a scalar draw and a SIMD fill agree: {:.4?} ...", &NOISE[..4]);
}
