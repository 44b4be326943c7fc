//! What `lcg!` accepts, and what its types do. `ui.rs` has what it refuses.

#![forbid(unsafe_code)]
#![deny(clippy::pedantic, warnings)]
#![allow(clippy::unreadable_literal, clippy::float_cmp)]

use crate::common::{assert_error, assert_panics};
use congruent::lcg;
use congruent::presets::{Minstd, Minstd0, Mix64, Mmix, NumericalRecipes, Pcg32, Pcg64, Pcg64Dxsm, Randu};
use congruent::theory::RuntimeLcg;
use rand::Rng;

const BITS: u32 = 32;
mod constants {
    pub const MULTIPLIER: u64 = 1664525;
    pub const PRIME: i32 = i32::MAX;
}

macro_rules! declare {
    ($visibility:vis $name:ident, $m:expr, $a:literal, $($c:tt)+) => {
        lcg! { $visibility struct $name { m: $m, a: $a, c: $($c)+ } }
    };
}

#[test]
fn spellings_of_one_generator_agree() {
    lcg! {
        #[derive(Clone, Debug, PartialOrd)]
        #[must_use]
        struct Long { increment: 1_013_904_223u32, multiplier: 0x0019_660D, modulus: 2**32, }
        struct Shifted { m: 1 << 32, /* 2³² */ a: 0b1_1001_0110_0110_0000_1101, c: (1013904220 + 3) };
        struct Max { m: core::u32::MAX + 1, a: 25 * 66581, c: 1013904223UL, min_merit: 0.5, output: none }
        struct Named { m: 2^BITS, a: constants::MULTIPLIER, c: 1013904223, min_merit: 0.56 }
        #[cfg(any())]
        struct Named { m: 2^8, a: 5, c: 1 }
    }
    declare!(pub Nested, 2 ^ 32, 1664525, 1013904224 - 1);
    let expected: u32 = NumericalRecipes::new(7).step();
    assert_eq!([Long::new(7).step(), Shifted::new(7).step(), Max::new(7).step()], [expected; 3]);
    assert_eq!([Named::new(7).step(), Nested::new(7).step()], [expected; 2]);
    assert!(Long::new(1) < Long::new(2));
}

#[test]
fn named_constants_prove_multiplicative_generators() {
    const LARGE: u128 = (1 << 64) - 59;
    lcg! {
        struct Small { m: constants::PRIME, a: 16807 }
        struct Large { m: LARGE, a: 4195273519893051997 }
    }
    assert_eq!(Small::seeded(1).next_u64(), Minstd0::seeded(1).next_u64());
    assert_eq!(Large::new(17830587560296343265).step(), 4196115850902088516u64);
}

#[test]
#[allow(non_upper_case_globals)]
fn constants_may_have_the_textbooks_names() {
    const m: u8 = 16;
    const a: i8 = 5;
    const c: usize = 1;
    lcg! { struct Textbook { m: m, a: a, c: selectable(c) } }
    assert_eq!(Textbook::new(1).with_increment(3).step(), 8);
}

/// Written-out numbers get flat code, and named constants the general arithmetic.
#[test]
fn flat_code_gives_the_general_values() {
    const ZERO: u8 = 0;
    macro_rules! check {
        ($({ m: $m:expr, $($rest:tt)* } $($call:ident $argument:literal)?)*) => {$({
            lcg! {
                struct Flat { m: $m, $($rest)*, allow: both }
                struct General { m: $m + ZERO, $($rest)*, allow: both }
            }
            let (mut flat, mut general) = (Flat::seeded(1)$(.$call($argument))?, General::seeded(1)$(.$call($argument))?);
            for _ in 0..2000 {
                assert_eq!(
                    (flat.step(), flat.next_output(), flat.next_u32(), flat.next_u64()),
                    (general.step(), general.next_output(), general.next_u32(), general.next_u64()),
                    stringify!($m, $($rest)*)
                );
            }
        })*};
    }
    check! {
        { m: 2, a: 1, c: 1 } { m: 3, a: 2 } { m: 100, a: 21, c: 7 } { m: 65537, a: 65536, c: 65536 }
        { m: 2 ^ 32 - 1, a: 4294967293, c: 4294967294 } { m: 2 ^ 32 - 5, a: 4294967290, c: 4294967290 } { m: 2 ^ 32 + 15, a: 3 }
        { m: 2 ^ 64 - 1, a: 7, c: 1 } { m: 2 ^ 64 - 59, a: 2 ^ 64 - 61, c: 2 ^ 64 - 60 } { m: 10 ^ 18, a: 21, c: 1 }
        { m: 10 ^ 30, a: 21, c: 1 } { m: 2 ^ 89 - 1, a: 5, c: 1 } { m: 2 ^ 64, a: 5 } { m: 2 ^ 100, a: 5, c: 1 }
        { m: 2 ^ 32, a: 69069, c: selectable(1) } with_increment 12345
        { m: 2 ^ 48, a: 0x5DEECE66D, c: selectable(11) } with_increment 3
        { m: 2 ^ 32, a: 69069, c: 1, output: 31..32 } { m: 2 ^ 128, a: 2 ^ 70 + 5, c: 1, output: 40..104 }
        { m: 2 ^ 32, a: 69069, c: 1, output: RXS-M-XS } { m: 2 ^ 64, a: 69069, c: 1, output: RXS-M-XS }
        { m: 2 ^ 64, a: 69069, c: 1, output: XSH-RR } { m: 2 ^ 128, a: 69069, c: 1, output: XSL-RR }
        { m: 2 ^ 128, a: 69069, c: 1, output: DXSM }
    }
}

#[test]
fn supplied_factors_complete_a_hard_proof() {
    lcg! { struct Hard { m: (2^61 - 1) * (2^64 - 59), a: 29839151401526512291106422745846661095, factors: [2^61 - 1] } }
    assert_eq!(Hard::new(1).step(), 29839151401526512291106422745846661095);
}

#[test]
fn states_take_the_narrowest_type() {
    lcg! {
        struct Above32 { m: 2^32 + 1, a: 1, c: 1, allow: weak_lattice }
        #[repr(align(64))]
        struct Padded { m: 16, a: 5, c: 1 }
        struct Above64 { m: 2^65, a: 1, c: 1, allow: [weak_lattice] }
    }
    assert_eq!(size_of::<Padded>(), 64);
    assert_eq!(
        [size_of::<NumericalRecipes>(), size_of::<Above32>(), size_of::<Mix64>(), size_of::<Above64>()],
        [4, 8, 8, 16]
    );
}

#[test]
fn invalid_states_are_refused() {
    assert_error(Minstd::try_new(2147483647), "the state 2147483647 is not below the modulus");
    assert_error(Minstd::try_new(0), "the state 0 shares a factor");
    assert_panics(|| Randu::new(6), "the state 6 shares a factor");
    assert_error(Pcg32::new(1).try_with_increment(8), "the increment 8");
}

#[test]
fn a_short_period_takes_any_state_and_is_never_seeded_stuck() {
    const A: u8 = 13;
    lcg! {
        struct Textbook { m: 64, a: 13, allow: short_period }
        struct Named { m: 64, a: A, allow: short_period }
        struct Zx { m: 65537, a: 75, c: 74, allow: short_period }
        struct Sinking { m: 24, a: 2, c: 1, allow: short_period }
    }
    assert!(Textbook::new(2).states().take(3).eq([26, 18, 42]) && Named::new(0).step() == 0);
    assert_eq!(RuntimeLcg::try_new_unproved(&Textbook::PARAMETERS, 2).unwrap().step(), 26);
    assert_error(Textbook::try_new(64), "not below the modulus");
    for seed in 0..200_000 {
        let mut zx = Zx::seeded(seed);
        let mut sinking = Sinking::seeded(seed);
        sinking.advance(3);
        assert!(zx.state() != zx.step() && sinking.state() != sinking.step(), "{seed}");
    }
}

#[test]
fn seeding_gives_valid_and_unrelated_states() {
    lcg! { struct Smooth { m: 2 * 3 * 5 * 7 * 11 * 13, a: 17 } }
    let mut differing_bits = 0;
    for seed in 0..10_000 {
        assert!(
            Smooth::try_new(Smooth::seeded(seed).state()).is_ok()
                && Randu::try_new(Randu::seeded(seed).state()).is_ok()
        );
        differing_bits += (Mmix::seeded(seed).state() ^ Mmix::seeded(seed + 1).state()).count_ones();
    }
    // 640,000 fair bits have a standard deviation of 400.
    assert!(differing_bits.abs_diff(320_000) < 2000, "{differing_bits}");
}

#[test]
fn fractions_and_units_stay_in_range() {
    lcg! {
        struct Counter { m: 2^128, a: 1, c: 1, allow: weak_lattice }
        struct Textbook { m: 100, a: 21, c: 7 }
    }
    assert_eq!(Textbook::new(1).next_fraction(), 0.28);
    assert!(Counter::new(u128::MAX - 1).next_fraction() < 1.0);
    for state in [u128::MAX - 1, u128::MAX] {
        let double = Counter::new(state).next_f64();
        let single = Counter::new(state).next_f32();
        assert!(0.0 < double && double < 1.0 && 0.0 < single && single < 1.0);
    }
}

#[test]
fn a_bit_range_gives_the_c_library_values() {
    lcg! { struct Rand { m: 2^32, a: 214013, c: 2531011, output: 16..31 } }
    let mut rng = Rand::new(1);
    assert_eq!([(); 5].map(|()| rng.next_output()), [41, 18467, 6334, 26500, 19169]);
}

#[test]
fn permutations_match_rand_pcg() {
    let mut theirs32 = rand_pcg::Pcg32::new(5, 9);
    let mut ours32 = Pcg32::new(5 + 19).with_increment(19);
    let mut theirs64 = rand_pcg::Pcg64::new(5, 9);
    let mut ours64 = Pcg64::new(5 + 19).with_increment(19);
    let mut theirs_dxsm = rand_pcg::Pcg64Dxsm::new(5, 9);
    let mut ours_dxsm = Pcg64Dxsm::new(5 + 19).with_increment(19);
    ours64.step();
    for _ in 0..1000 {
        assert_eq!(ours32.next_u32(), theirs32.next_u32());
        assert_eq!((ours64.next_u64(), ours_dxsm.next_u64()), (theirs64.next_u64(), theirs_dxsm.next_u64()));
    }
}

/// The values are those of pcg-cpp 0.98's `pcg32_once_insecure(42, 54)` and its 64-bit twin.
#[test]
fn rxs_m_xs_matches_pcg_cpp() {
    lcg! {
        struct Narrow { m: 2^32, a: 747796405, c: 109, output: RxsMXs }
        struct Wide { m: 2^64, a: 6364136223846793005, c: 109, output: RXS-M-XS }
    }
    let mut narrow = Narrow::new(42 + 109);
    let mut wide = Wide::new(42 + 109);
    assert_eq!([(); 3].map(|()| narrow.next_u32()), [4165689901, 3692977076, 1962642113,]);
    assert_eq!([(); 3].map(|()| wide.next_u64()), [16270310837369308859, 7310394323356280452, 14358865894078177398,]);
}

#[test]
fn rewind_and_distance_undo_advance() {
    let mut steps = Pcg64::seeded(1);
    macro_rules! check {
        ($($engine:ident)*) => {$(
            let start = $engine::seeded(2);
            let mut rng = $engine::seeded(2);
            let n = steps.step();
            rng.advance(n);
            rng.rewind(n);
            assert_eq!(rng, start);
        )*};
    }
    for _ in 0..100 {
        check!(Mix64 Pcg64Dxsm Minstd Randu);
        let n = steps.step();
        let mut wide = Pcg64Dxsm::seeded(3);
        let mut randu = Randu::new(1);
        wide.advance(n);
        randu.advance(n);
        assert_eq!(
            (Pcg64Dxsm::seeded(3).distance(&wide), Randu::new(1).distance(&randu)),
            (Some(n), Some(n % (1 << 29)))
        );
    }
    assert_eq!(Randu::new(1).distance(&Randu::new(5)), None);
    assert_eq!(Pcg32::new(1).distance(&Pcg32::new(1).with_increment(3)), None);
}

#[test]
fn distance_is_right_for_flawed_generators_too() {
    lcg! {
        struct Even { m: 64, a: 6, c: 5, allow: short_period }
        struct Short { m: 64, a: 7, c: 6, allow: short_period }
    }
    for (from, to) in (0..64).flat_map(|from| (0..64).map(move |to| (from, to))) {
        let search = |states: Vec<u32>| [from].into_iter().chain(states).position(|x| x == to).map(|n| n as u128);
        assert_eq!(Even::new(from).distance(&Even::new(to)), search(Even::new(from).states().take(64).collect()));
        assert_eq!(Short::new(from).distance(&Short::new(to)), search(Short::new(from).states().take(64).collect()));
    }
    assert_panics(|| Even::new(1).rewind(1), "cannot rewind");
}
