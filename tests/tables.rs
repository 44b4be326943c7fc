//! `table!` gives what the same calls give at run time.

use std::collections::HashSet;

use congruent::dist::{Disc, Normal, UniformInt};
use congruent::engines::{Mrg32k3a, Mt19937};
use congruent::presets::{Mix64, Pcg32};
use congruent::{seq, table};

#[test]
fn the_designs_first_example() {
    table! { pub static NOISE: [f64; 4096] = Mix64::seeded(7) => Normal::new(0.0, 1.0); }
    let (mut rng, normal, mut rest) = (Mix64::seeded(7), Normal::new(0.0, 1.0), [0.0; 4095]);
    assert_eq!(normal.sample(&mut rng), NOISE[0]);
    normal.fill(&mut rng, &mut rest);
    assert_eq!(rest, NOISE[1..]);
}

#[test]
fn a_table_past_the_const_evaluation_limit() {
    table! { static LARGE: [f64; 1 << 18] = Mix64::seeded(1) => Normal::new(0.0, 1.0); }
    assert!(Normal::new(0.0, 1.0).iter(&mut Mix64::seeded(1)).zip(&LARGE).all(|(drawn, &entry)| drawn == entry));
}

#[test]
fn nested_arrays_fill_in_memory_order() {
    const WIDE: UniformInt<u64> = UniformInt::<u64>::new(0..=1 << 63);
    type Grid = [[[[u64; 2]; 3]; 4]; 5];
    table! {
        static REDRAWN: Grid = Mt19937::seeded(1) => WIDE;
        const POINTS: [[[f64; 2]; 3]; 2] = Mrg32k3a::seeded(1) => Disc::new(1.0);
        const EMPTY: [u8; 0] = Mix64::seeded(1) => permutation;
    }
    assert!(WIDE.iter(&mut Mt19937::seeded(1)).take(120).eq(REDRAWN.into_iter().flatten().flatten().flatten()));
    assert!(Disc::new(1.0).iter(&mut Mrg32k3a::seeded(1)).take(6).eq(POINTS.into_iter().flatten()));
    assert_eq!(EMPTY, [0u8; 0]);
}

#[test]
fn words_and_expressions() {
    const HUGE: UniformInt<u128> = UniformInt::<u128>::new(0..=1 << 100);
    table! {
        const BYTES: [u8; 9] = Pcg32::seeded(1) => words;
        const LONG: [u128; 2] = Pcg32::seeded(1) => words;
        const RANGES: [u128; 9] = Pcg32::seeded(1) => |rng| HUGE.transform([rng.next_u64(), rng.next_u64()])
    }
    let mut words = [0; 9];
    Pcg32::seeded(1).fill_u32(&mut words);
    assert_eq!(BYTES, words.map(|word| (word >> 24) as u8));
    assert_eq!(LONG[1], words[4..8].iter().fold(0, |long, &word| (long << 32) | u128::from(word)));
    assert!(HUGE.iter(&mut Pcg32::seeded(1)).take(9).eq(RANGES));
}

#[test]
fn keys_skip_zero_and_repeats() {
    table! { static ALL: [[u8; 15]; 17] = Mix64::seeded(1) => keys; }
    let (mut rng, mut seen) = (Mix64::seeded(1), HashSet::from([0]));
    let expected = std::iter::repeat_with(|| (rng.next_u32() >> 24) as u8).filter(|&key| seen.insert(key));
    assert!(expected.take(255).eq(ALL.into_iter().flatten()));
}

#[test]
fn a_permutation_is_a_shuffle() {
    table! { static ORDER: [u8; 256] = Mix64::seeded(1) => permutation; }
    let mut expected: Vec<u8> = (0..=255).collect();
    seq::shuffle(&mut Mix64::seeded(1), &mut expected);
    assert_eq!(expected, ORDER);
}

#[test]
fn a_users_own_engine_and_distribution() {
    struct Counter(u64);
    impl Counter {
        const fn next_u64(&mut self) -> u64 {
            self.0 += 1;
            self.0
        }
    }
    struct Square;
    impl Square {
        const fn transform(&self, word: u64) -> u64 {
            word * word
        }
    }
    table! { const SQUARES: [u64; 4] = Counter(0) => Square; }
    assert_eq!(SQUARES, [1, 4, 9, 16]);
}
