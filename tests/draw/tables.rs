//! `table!` gives what the same calls give at run time.

use std::collections::HashSet;

use congruent::dist::{Disc, Normal, UniformInt};
use congruent::engines::{Mrg32k3a, Mt19937};
use congruent::presets::{Mix64, Pcg32};
use congruent::{math, seq, table};

#[test]
fn the_designs_first_example() {
    table! { pub static NOISE: [f64; 4096] = Mix64::seeded(7) => Normal::new(0.0, 1.0); }
    let mut rng = Mix64::seeded(7);
    let normal = Normal::new(0.0, 1.0);
    let mut rest = [0.0; 4095];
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
    let mut rng = Mix64::seeded(1);
    let mut seen = HashSet::from([0]);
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

#[test]
fn tables_from_indices() {
    #[derive(Debug, PartialEq)]
    struct Named(&'static str, usize);
    const PRIMES: [f64; 3] = [2.0, 3.0, 5.0];
    macro_rules! declare {
        ($name:ident, $entry:expr) => {
            table! { const $name: [u8; 3] = $entry; }
        };
    }
    declare!(PASSED, |i| i as _);
    table! {
        static CRC: [u32; 256] = |byte| {
            let mut crc = byte as u32;
            let mut bit = 0;
            while bit < 8 {
                crc = (crc >> 1) ^ if crc & 1 == 1 { 0xedb8_8320 } else { 0 };
                bit += 1;
            }
            crc
        };
        const SHA_256: [u32; 3] = |i| (math::cbrt(PRIMES[i]) % 1.0 * math::exp2(32.0)) as u32;
        const QUARTILES: [f64; 3] = |i: usize| -> f64 { Normal::new(0.0, 1.0).quantile((i + 1) as f64 / 4.0) };
        static CUBE: [[[usize; 2]; 3]; 4] = |i, j, k| 100 * i + 10 * j + k;
        const ROWS: [[usize; 2]; 2] = |i| [i, 7];
        static NAMED: [[Named; 2]; 1] = |_, j| Named(["a", "b"][j], j);
        const BEFORE: [Option<usize>; 2] = |i| if i > 0 { Some(i - 1) } else { None };
    }
    assert_eq!(
        !b"123456789".iter().fold(!0, |crc: u32, &byte| CRC[usize::from(crc as u8 ^ byte)] ^ (crc >> 8)),
        0xcbf4_3926
    );
    assert_eq!(SHA_256, [0x428a_2f98, 0x7137_4491, 0xb5c0_fbcf]);
    assert_eq!(QUARTILES.map(|x| format!("{x:.4}")), ["-0.6745", "0.0000", "0.6745"]);
    assert_eq!((CUBE[3][2], CUBE[0][1], ROWS, PASSED), ([320, 321], [10, 11], [[0, 7], [1, 7]], [0, 1, 2]));
    assert_eq!((&NAMED[0][1], BEFORE), (&Named("b", 1), [None, Some(0)]));
}

#[test]
fn tables_from_a_generator_and_indices() {
    const COIN: UniformInt<u64> = UniformInt::<u64>::new(0..=1 << 63);
    table! {
        static JITTER: [f64; 64] = Mix64::seeded(1) => |rng, i| i as f64 + rng.next_f64();
        const GRID: [[(usize, usize, u32); 3]; 2] = Pcg32::seeded(1) => |rng, i, j| (i, j, rng.next_u32());
        const RETRIED: [(usize, u64); 20] = Mix64::seeded(1) => |rng, i| match COIN.transform(rng.next_u64()) {
            Some(value) => Some((i, value)),
            None => None,
        };
        const EMPTY: [[usize; 0]; 2] = Mix64::seeded(1) => |_, i, j| i + j;
    }
    let mut mix = Mix64::seeded(1);
    let mut pcg = Pcg32::seeded(1);
    assert_eq!(JITTER, std::array::from_fn(|i| i as f64 + mix.next_f64()));
    assert_eq!(GRID, std::array::from_fn(|i| std::array::from_fn(|j| (i, j, pcg.next_u32()))));
    assert!(COIN.iter(&mut Mix64::seeded(1)).enumerate().take(20).eq(RETRIED) && EMPTY[1].is_empty());
}

#[test]
fn signed_integers_have_the_bits_of_unsigned_ones() {
    macro_rules! check {
        ($($signed:ty, $unsigned:ty, $narrow:ty;)*) => {$({
            table! {
                const SIGNED: [$signed; 99] = Pcg32::seeded(1) => words;
                const UNSIGNED: [$unsigned; 99] = Pcg32::seeded(1) => words;
                const SIGNED_KEYS: [$signed; 99] = Pcg32::seeded(1) => keys;
                const UNSIGNED_KEYS: [$unsigned; 99] = Pcg32::seeded(1) => keys;
            }
            assert_eq!([SIGNED, SIGNED_KEYS], [UNSIGNED, UNSIGNED_KEYS].map(|table| table.map(|word| word as $narrow as $signed)));
        })*};
    }
    check!(i8, u8, i8; i32, u32, i32; i64, u64, i64; i128, u128, i128; isize, usize, i32;);
}

#[test]
fn any_array_can_be_shuffled() {
    #[derive(Debug, PartialEq)]
    struct Card(&'static str);
    const DECK: [Card; 5] = [Card("a"), Card("b"), Card("c"), Card("d"), Card("e")];
    table! { static SHUFFLED: [Card; 5] = Mix64::seeded(1) => permutation of DECK; }
    let mut expected = DECK;
    seq::shuffle(&mut Mix64::seeded(1), &mut expected);
    assert!(SHUFFLED == expected && expected != DECK);
}

#[test]
fn one_call_takes_any_number_of_tables() {
    macro_rules! many {
        ([$($tables:tt)*]) => { table! { $($tables)* const LAST: [usize; 1] = |_| 7; } };
        ([$($tables:tt)*] twice $($rest:tt)*) => { many!([$($tables)* $($tables)*] $($rest)*); };
    }
    many!([#[cfg(any())] const UNUSED: [u8; 1] = Mix64::seeded(1) => words;] twice twice twice twice twice twice twice twice);
    assert_eq!(LAST, [7]);
}

#[test]
fn drawn_entries_need_not_be_copy() {
    #[derive(Debug, PartialEq)]
    struct Star(f64);
    type Sky = [[Star; 3]; 2];
    table! {
        static SKY: Sky = Mix64::seeded(1) => |rng| Star(rng.next_f64());
        const BRIGHT: [Star; 9] = Mix64::seeded(1) => |rng| match rng.next_f64() {
            light @ 0.9.. => Some(Star(light)),
            _ => None,
        };
    }
    let stars = || (0..999).scan(Mix64::seeded(1), |rng, _| Some(Star(rng.next_f64()))).collect::<Vec<_>>();
    assert_eq!(SKY.as_flattened(), &stars()[..6]);
    assert!(stars().into_iter().filter(|star| star.0 >= 0.9).take(9).eq(BRIGHT));
}
