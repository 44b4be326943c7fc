//! What an `lfsr!` type can do. The macro crate tests the proof, and the rows of `registers.tsv`.

use crate::catalogue::{Fibonacci101, Xnor15, Xorshift32, Xorshift160};
use crate::common::{assert_error, assert_panics};
use congruent::engines::Xoshiro256x8;
use congruent::presets::{Mix64, Xoshiro128PlusPlus, Xoshiro256PlusPlus};
use congruent::{Seed, const_rng, lfsr, table};
use rand::{Rng, SeedableRng};

lfsr! {
    struct Noise { bits: 15, step: |x: u16| -> bool { x = (x >> 1) | (((x ^ (x >> 6)) & 1) << 14); x & 1 == 1 }, allow: short_period }
    /// Half of its states fall to zero.
    struct Leaky { bits: 4, step: |x: u8| -> u8 { x = (x & 1) << 1 | (x >> 1 & 1) | (x >> 3) << 2; x }, allow: short_period }
    /// No state is stuck.
    struct Johnson { step: |x: u8| -> u8 { x = x.rotate_left(1) ^ 1; x }, allow: short_period }
    struct Drained { step: |x: u8| -> u8 { x >>= 1; x }, allow: short_period }
    struct Pair { bits: 2, step: |x: u8| -> u8 { x = (x >> 1) ^ ((x & 1) * 3); x } }
}

#[test]
fn the_presets_are_rand_xoshiros() {
    for seed in 0..20 {
        let mut wide = Xoshiro256PlusPlus::seeded(seed);
        let mut narrow = Xoshiro128PlusPlus::seeded(seed);
        let mut their_wide = rand_xoshiro::Xoshiro256PlusPlus::from_seed(
            wide.state().map(u64::to_le_bytes).as_flattened().try_into().unwrap(),
        );
        let mut their_narrow = rand_xoshiro::Xoshiro128PlusPlus::from_seed(
            narrow.state().map(u32::to_le_bytes).as_flattened().try_into().unwrap(),
        );
        for _ in 0..100 {
            assert_eq!((wide.next_u64(), wide.next_u32()), (their_wide.next_u64(), their_wide.next_u32()));
            assert_eq!((narrow.next_u64(), narrow.next_u32()), (their_narrow.next_u64(), their_narrow.next_u32()));
        }
        their_wide.jump();
        wide.advance(u128::MAX);
        wide.step();
        their_narrow.long_jump();
        narrow.advance(1 << 96);
        assert_eq!((wide.next_output(), narrow.next_output()), (their_wide.next_u64(), their_narrow.next_u32()));
    }
}

/// So the preset's proof covers their period.
#[test]
fn the_eight_lanes_are_the_preset() {
    let mut lanes = std::array::from_fn(|lane| Xoshiro256PlusPlus::seeded(lane as u64));
    let mut all = Xoshiro256x8::new(lanes.each_ref().map(Xoshiro256PlusPlus::state));
    assert!((0..8000).all(|i| all.step() == lanes[i % 8].next_output()));
}

#[test]
fn jumps_are_steps_and_rewinding_undoes_them() {
    let mut draws = Mix64::seeded(1);
    macro_rules! check {
        ($($engine:ident)*) => {$(for seed in 0..40 {
            let start = $engine::seeded(seed);
            let far = u128::from(draws.next_u64()) << (seed + 24) | 1;
            let mut jumped = start.clone();
            let mut stepped = start.clone();
            jumped.advance((seed * seed).into());
            stepped.states().take((seed * seed) as usize).for_each(drop);
            assert_eq!(jumped, stepped);
            jumped.advance(far);
            jumped.rewind(far + u128::from(seed * seed));
            assert_eq!(jumped, start);
        })*};
    }
    check!(Xorshift32 Xnor15 Fibonacci101 Xorshift160 Xoshiro256PlusPlus Noise Johnson Pair);

    for state in 1..16 {
        let Ok(mut jumped) = Leaky::try_new(state) else { continue };
        let expected = jumped.clone().states().nth(2);
        jumped.advance(u128::MAX);
        assert_eq!(Some(jumped.state()), expected);
    }
    assert_panics(|| Leaky::new(1).rewind(1), "loses bits");
}

#[test]
fn no_start_is_stuck() {
    assert_error(Xorshift32::try_new(0), "all zeros");
    assert_error(Xorshift160::try_new([0; 5]), "all zeros");
    assert_error(Xnor15::try_new(0x7fff), "all ones");
    assert_error(Noise::try_new(0), "all zeros");
    assert_error(Leaky::try_new(3), "low bits are 3");
    assert_panics(|| Xnor15::new(0x8000), "has 16 bits, but must have at most 15");
    assert!(Xnor15::try_new(0).is_ok() && Johnson::try_new(0).is_ok() && Drained::try_new(0).is_ok());
    for seed in 0..200 {
        assert!(Pair::seeded(seed).state() != 0 && Seed::new(seed).rng::<Pair>().state() != 0);
        let mut leaky = Leaky::seeded(seed);
        leaky.advance(10);
        assert_ne!(leaky.state(), leaky.step());
    }
}

#[test]
fn all_of_it_works_in_a_const() {
    const FAR: [u64; 4] = {
        let mut rng = const_rng!(Xoshiro256PlusPlus, Seed::new(1));
        rng.advance(u128::MAX);
        rng.rewind(u128::MAX - 1);
        rng.state()
    };
    table! { const BITS: [bool; 99] = Noise::new(1) => |rng| rng.next_output(); }
    let mut noise = Noise::new(1);
    assert_eq!((FAR, BITS), (Seed::new(1).rng::<Xoshiro256PlusPlus>().step(), [(); 99].map(|()| noise.next_output())));
}

/// A `const fn` has no `for`, and a `return` must still store the state.
#[test]
fn loops_and_returns_do_what_they_do_in_a_function() {
    macro_rules! check {
        ($(|$x:ident| $body:block)*) => {$({
            lfsr! { struct Declared { step: |$x: u16| -> u32 $body, allow: short_period } }
            #[allow(clippy::all, unused)]
            fn plain(mut $x: u16) -> u32 $body
            for state in (1..=u16::MAX).step_by(97) {
                assert_eq!(Declared::new(state).next_output(), plain(state), "{}", stringify!($body));
            }
        })*};
    }
    check! {
        |x| { let mut byte = 0; for _ in 0..8 { byte = byte << 1 | (x & 1) as u32; x = (x >> 1) ^ ((x & 1) * 0xb400); } byte }
        |x| { let mut sum = 0; x ^= 1; for i in 250..=u8::MAX { sum = 3 * sum + i as u32; } for i in (-2..3i8).rev() { sum = sum * 2 + (i + 2) as u32; } sum }
        |x| { let mut sum = 0; x ^= 1; for _ in 0..0 { sum += 1; } for i in 0..x % 5 { if i == 1 { continue; } sum += i as u32; } sum }
        |x| { 'all: for &tap in &[3, 5, 7] { for i in [1, 2] { if tap * i > 10 { break 'all; } x ^= x << (tap * i); } } x ^= 1; x as u32 }
        |x| { x ^= 1; if x & 2 == 0 { x ^= 4; return 7; } return x as u32; }
    }
    lfsr! { struct Early { step: |x: u16| -> bool { if x & 1 == 0 { x >>= 1; return false; } x = (x >> 1) ^ 0xb400; true } } }
    assert_eq!(Early::new(2).states().take(3).collect::<Vec<_>>(), [1, 0xb400, 0x5a00]);
}

#[test]
fn a_declaration_from_fragments_with_any_output() {
    #[derive(Debug, PartialEq)]
    struct Sample {
        level: f32,
    }
    const GAIN: f32 = 0.5;
    macro_rules! galois {
        ($(#[$meta:meta])* $name:ident, $word:ty, $bits:literal, $mask:expr) => {
            lfsr! { $(#[$meta])* struct $name { bits: $bits, step: |mut x: $word| -> Sample {
                x = (x >> 1) ^ ((x & 1) * $mask);
                Sample { level: x as f32 * GAIN }
            } } }
        };
    }
    galois!(
        #[derive(Clone, PartialOrd)]
        Seven,
        u8,
        7,
        0x40 | 0x20
    );
    galois!(
        #[cfg(any())]
        Seven,
        u8,
        7,
        0
    );
    assert_eq!(Seven::new(1).next_output(), Sample { level: 48.0 });
    assert_eq!(Seven::new(2).step(), 1);
}

#[test]
fn a_saved_state_is_checked_and_names_its_step() {
    lfsr! {
        struct Respelt { step: |y: u32| -> u8 { y = y ^ (y << 13); y ^= y / 0x20000; y ^= y << 5; y as u8 } }
        struct Other { step: |x: u32| -> u32 { x ^= x << 5; x ^= x >> 17; x ^= x << 13; x } }
    }
    let saved = serde_json::to_string(&Xorshift32::new(77)).unwrap();
    assert_eq!(serde_json::from_str::<Respelt>(&saved).unwrap().state(), 77);
    assert_error(serde_json::from_str::<Other>(&saved), "was saved by `lfsr bits=32");
    assert_error(serde_json::from_str::<Xorshift32>(&saved.replace("\"77\"", "\"0\"")), "stuck");
    assert_error(serde_json::from_str::<Xorshift32>(&saved.replace("\"77\"", "\"4294967296\"")), "at most");

    let mut fallen = Leaky::new(8);
    fallen.advance(2);
    assert_eq!(serde_json::from_value::<Leaky>(serde_json::to_value(&fallen).unwrap()).unwrap(), fallen);
    assert_eq!(fallen.step(), 0);
}
