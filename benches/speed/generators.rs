use congruent::engines::{Mrg32k3a, Mt19937, Mt19937_64, Xoshiro256x8};
use congruent::presets::{Minstd, Mix64, Pcg32, Pcg64, Pcg64Dxsm, Xoshiro128PlusPlus, Xoshiro256PlusPlus};
use congruent::simd::Backend;
use divan::Bencher;
use rand::{Rng, RngExt, SeedableRng, rngs::SmallRng};

use crate::{LEN, backends, time_fill, time_loop};

macro_rules! compare {
    ($($group:ident: $ours:ident.$next:ident / $fill:ident, $peer:expr => $draw:expr;)*) => {$(
        mod $group {
            use super::*;

            #[divan::bench]
            fn peer(bencher: Bencher) {
                time_loop(bencher, $peer, $draw);
            }

            #[divan::bench]
            fn scalar(bencher: Bencher) {
                time_loop(bencher, $ours::seeded(1), $ours::$next);
            }

            #[divan::bench(args = backends())]
            fn fill(bencher: Bencher, backend: Backend) {
                backend.select().unwrap();
                time_fill(bencher, LEN, $ours::seeded(1), $ours::$fill);
            }
        }
    )*};
}

compare! {
    mix64_u64: Mix64.next_u64 / fill_u64, SmallRng::seed_from_u64(1) => |rng| rng.next_u64();
    mix64_f64: Mix64.next_f64 / fill_f64, SmallRng::seed_from_u64(1) => |rng| rng.random::<f64>();
    xoshiro256x8: Xoshiro256x8.next_u64 / fill_u64, SmallRng::seed_from_u64(1) => |rng| rng.next_u64();
    xoshiro256: Xoshiro256PlusPlus.next_u64 / fill_u64, SmallRng::seed_from_u64(1) => |rng| rng.next_u64();
    xoshiro128: Xoshiro128PlusPlus.next_u32 / fill_u32, rand_xoshiro::Xoshiro128PlusPlus::seed_from_u64(1) => |rng| rng.next_u32();
    pcg64_dxsm: Pcg64Dxsm.next_u64 / fill_u64, rand_pcg::Pcg64Dxsm::seed_from_u64(1) => |rng| rng.next_u64();
    pcg64: Pcg64.next_u64 / fill_u64, rand_pcg::Pcg64::seed_from_u64(1) => |rng| rng.next_u64();
    pcg32: Pcg32.next_u32 / fill_u32, rand_pcg::Pcg32::seed_from_u64(1) => |rng| rng.next_u32();
    mt19937: Mt19937.next_u32 / fill_u32, rand_mt::Mt::new(1) => |rng| rng.next_u32();
    mt19937_64: Mt19937_64.next_u64 / fill_u64, rand_mt::Mt64::new(1) => |rng| rng.next_u64();
    mrg32k3a_vs_own_loop: Mrg32k3a.next_u64 / fill_u64, Mrg32k3a::seeded(1) => Mrg32k3a::next_u64;
    minstd_vs_own_loop: Minstd.next_u64 / fill_u64, Minstd::seeded(1) => Minstd::next_u64;
}

macro_rules! compare_short {
    ($($group:ident: $ours:ident;)*) => {$(
        mod $group {
            use super::*;

            #[divan::bench]
            fn peer(bencher: Bencher) {
                time_fill(bencher, 8, $ours::seeded(1), |rng, out| out.fill_with(|| rng.next_u64()));
            }

            #[divan::bench(args = backends())]
            fn fill(bencher: Bencher, backend: Backend) {
                backend.select().unwrap();
                time_fill(bencher, 8, $ours::seeded(1), $ours::fill_u64);
            }
        }
    )*};
}

compare_short! {
    mix64_by_8_vs_own_loop: Mix64;
    pcg64_dxsm_by_8_vs_own_loop: Pcg64Dxsm;
}

/// The peer is the same code as a plain function.
macro_rules! compare_steps {
    ($($group:ident: |$x:ident: $state:ty| -> $output:ty $body:block)*) => {$(
        mod $group {
            use super::*;

            congruent::lfsr! { struct Declared { step: |$x: $state| -> $output $body } }

            #[divan::bench]
            fn peer(bencher: Bencher) {
                time_loop(bencher, Declared::seeded(1).state(), |state| {
                    let mut $x = *state;
                    let output = $body;
                    *state = $x;
                    output
                });
            }

            #[divan::bench]
            fn scalar(bencher: Bencher) {
                time_loop(bencher, Declared::seeded(1), Declared::next_output);
            }
        }
    )*};
}

compare_steps! {
    galois16_step: |x: u16| -> bool { let out = x & 1 != 0; x >>= 1; if out { x ^= 0xb400; } out }
    xorshift64_step: |x: u64| -> u64 { x ^= x << 13; x ^= x >> 7; x ^= x << 17; x }
}

/// The peer is the same generator as a plain function.
macro_rules! compare_closures {
    ($($group:ident: { m: 2^$bits:literal, a: $a:literal, c: $c:literal, output: |$x:ident: $state:ty| -> u64 $body:block })*) => {$(
        mod $group {
            use super::*;

            congruent::lcg! { struct Declared { m: 2^$bits, a: $a, c: $c, output: |$x: $state| -> u64 $body } }

            #[divan::bench]
            fn peer(bencher: Bencher) {
                time_loop(bencher, Declared::seeded(1).state(), |state| {
                    *state = state.wrapping_mul($a).wrapping_add($c);
                    let $x = *state;
                    $body
                });
            }

            #[divan::bench]
            fn scalar(bencher: Bencher) {
                time_loop(bencher, Declared::seeded(1), Declared::next_u64);
            }

            #[divan::bench(args = backends())]
            fn fill(bencher: Bencher, backend: Backend) {
                backend.select().unwrap();
                time_fill(bencher, LEN, Declared::seeded(1), Declared::fill_u64);
            }
        }
    )*};
}

compare_closures! {
    splitmix64: {
        m: 2^64, a: 1, c: 0x9e3779b97f4a7c15,
        output: |z: u64| -> u64 {
            let z = (z ^ (z >> 30)).wrapping_mul(0xbf58476d1ce4e5b9);
            let z = (z ^ (z >> 27)).wrapping_mul(0x94d049bb133111eb);
            z ^ (z >> 31)
        }
    }
    wyrand: {
        m: 2^64, a: 1, c: 0xa0761d6478bd642f,
        output: |x: u64| -> u64 {
            let product = x as u128 * (x ^ 0xe7037ed1a0b428db) as u128;
            (product >> 64) as u64 ^ product as u64
        }
    }
    lehmer128: { m: 2^128, a: 0xda942042e4dd58b5, c: 0, output: |x: u128| -> u64 { (x >> 64) as u64 } }
}
