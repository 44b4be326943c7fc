//! Tables of `bytes` and `bits`, of one integer, and of generators that have little to offer.

use congruent::dist::{Sphere, UniformInt};
use congruent::presets::{Minstd, Pcg32, Xoshiro128PlusPlus, Xoshiro256PlusPlus};
use congruent::{Engine, const_draw, lcg, lfsr, table};

#[test]
fn bytes_are_those_of_fill_bytes() {
    macro_rules! check {
        ($($engine:ident)*) => {$({
            table! { const BYTES: [[u8; 7]; 3] = $engine::seeded(2) => bytes; }
            let mut filled = [0; 21];
            $engine::seeded(2).fill_bytes(&mut filled);
            assert_eq!(BYTES.as_flattened(), filled);
        })*};
    }
    check!(Xoshiro256PlusPlus Xoshiro128PlusPlus Pcg32 Minstd);
}

#[test]
fn bits_are_packed_with_the_first_on_top() {
    lfsr! {
        struct Prbs7 { bits: 7, step: |x: u8| -> bool { let bit = (x >> 6 ^ x >> 5) & 1; x = (x << 1 | bit) & 0x7f; bit == 1 } }
        struct AsNumber { bits: 7, step: |x: u8| -> u8 { let bit = (x >> 6 ^ x >> 5) & 1; x = (x << 1 | bit) & 0x7f; bit } }
    }
    lcg! { struct TopBit { m: 2^32, a: 1664525, c: 1013904223, output: 31..=31 } }
    table! {
        const PATTERN: [u8; 127] = Prbs7::new(0x7f) => bits;
        const WIDE: [u32; 1] = AsNumber::new(0x7f) => bits;
        const SIGNED: [i8; 4] = Prbs7::new(0x7f) => bits;
        const COINS: u16 = TopBit::new(0) => bits;
    }
    assert_eq!(PATTERN[..4], [0x02, 0x0c, 0x28, 0xf2]);
    assert_eq!(PATTERN.iter().map(|byte| byte.count_ones()).sum::<u32>(), 8 * 64);
    assert_eq!(WIDE, [0x020c_28f2]);
    assert_eq!(SIGNED, [0x02, 0x0c, 0x28, -0x0e]);
    let mut rng = TopBit::new(0);
    assert_eq!(COINS, (0..16).fold(0, |packed, _| packed << 1 | (rng.step() >> 31) as u16));
}

#[test]
fn wide_words_need_no_next_u32() {
    struct Counter(u64);
    impl Counter {
        const fn next_u64(&mut self) -> u64 {
            self.0 += 1;
            self.0
        }
    }
    impl Engine for Counter {
        fn next_u64(&mut self) -> u64 {
            Self::next_u64(self)
        }
    }
    table! {
        const WORDS: [u64; 3] = Counter(0) => words;
        const KEYS: [u128; 1] = Counter(0) => keys;
        const BYTES: [u8; 9] = Counter(0) => bytes;
    }
    assert_eq!((WORDS, KEYS, BYTES), ([1, 2, 3], [1 << 64 | 2], [1, 0, 0, 0, 0, 0, 0, 0, 2]));
}

#[test]
fn one_integer_is_the_first_of_its_table() {
    table! {
        const SIDE: u64 = Pcg32::seeded(1) => keys;
        const SIDES: [u64; 2] = Pcg32::seeded(1) => keys;
        const SALT: u32 = Pcg32::seeded(1) => words;
    }
    assert_eq!((SIDE, SALT), (SIDES[0], Pcg32::seeded(1).next_u32()));
}

#[test]
fn forms_may_come_through_another_macro() {
    macro_rules! drawn {
        ($form:expr) => {{
            table! { const TABLE: [u64; 4] = Pcg32::seeded(1) => $form; }
            TABLE
        }};
    }
    macro_rules! indexed {
        ($form:expr) => {{
            table! { const TABLE: [usize; 3] = $form; }
            TABLE
        }};
    }
    macro_rules! twice_forwarded {
        ($form:expr) => {
            drawn!($form)
        };
    }
    let mut words = [0; 4];
    Pcg32::seeded(1).fill_u64(&mut words);
    assert_eq!([drawn!(words), drawn!(keys), twice_forwarded!(words), drawn!(|rng| rng.next_u64())], [words; 4]);
    assert_eq!(drawn!(permutation).iter().sum::<u64>(), 6);
    assert_eq!(indexed!(|i| i * 2 + 1), [1, 3, 5]);
}

#[test]
fn the_advice_for_a_table_of_another_type_compiles() {
    const POINT: Sphere<2> = Sphere::new(1.0);
    table! {
        const WIDE: [[f64; 2]; 8] = Pcg32::seeded(1) => POINT;
        const NARROW: [[f32; 2]; 8] =
            Pcg32::seeded(1) => |rng| { let [x, y] = const_draw!(POINT.sample(rng)); [x as f32, y as f32] };
    }
    assert_eq!(NARROW, WIDE.map(|point| point.map(|x| x as f32)));
}

#[test]
#[allow(non_upper_case_globals)]
fn brackets_reach_a_constant_that_is_named_like_a_form() {
    const bytes: UniformInt<u8> = UniformInt::new(1..=6);
    table! { const ROLLS: [u8; 20] = Pcg32::seeded(1) => (bytes); }
    let mut filled = [0; 20];
    bytes.fill(&mut Pcg32::seeded(1), &mut filled);
    assert_eq!(ROLLS, filled);
}
