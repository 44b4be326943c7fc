//! `lcg!` with an output closure. The macro crate pins the errors.

use crate::common::{assert_error, assert_fill_is_the_loop};
use congruent::dist::Normal;
use congruent::presets::SplitMix64;
use congruent::{Draw, Engine, Jump, Seed, const_draw, lcg, parallel, table};
use rand::{Rng, SeedableRng};

const fn mix(z: u64) -> u64 {
    let z = (z ^ (z >> 30)).wrapping_mul(0xbf58476d1ce4e5b9);
    let z = (z ^ (z >> 27)).wrapping_mul(0x94d049bb133111eb);
    z ^ (z >> 31)
}

const GAMMA: u64 = 0x9e3779b97f4a7c15;
const BITS: u32 = 32;

lcg! {
    /// wyrand, with the constants of wyhash 4.2.
    struct Wy {
        m: 2^64, a: 1, c: 0x2d358dccaa6c78a5,
        output: |x: u64| -> u64 {
            let product = x as u128 * (x ^ 0x8bb84b93962eacc9) as u128;
            (product >> 64) as u64 ^ product as u64
        }
    }
    struct Mulberry32 {
        m: 2^32, a: 1, c: 0x6D2B79F5,
        output: |mut z: u32| -> u32 {
            z = (z ^ (z >> 15)).wrapping_mul(z | 1);
            z ^= z.wrapping_add((z ^ (z >> 7)).wrapping_mul(z | 61));
            z ^ (z >> 14)
        }
    }
    struct XshRs {
        m: 2^64, a: 6364136223846793005, c: selectable(1442695040888963407),
        output: |x: u64| -> u32 { ((x ^ (x >> 22)) >> (22 + (x >> 61))) as u32 }
    }

    struct NamedSplitMix { m: 2^64, a: 1, c: GAMMA, output: |z| -> u64 { return mix(z); } }
    struct Prime { m: 2^31 - 1, a: 48271, output: |x: u32| -> u64 { mix(x as u64) } }
    struct Decimal { m: 10^8, a: 1, c: 39980751, output: |x: u64| -> u16 { mix(x) as u16 } }
    struct Lehmer { m: 2^128, a: 0xda942042e4dd58b5, output: |x: u128| -> u64 { (x >> 64) as u64 } }
    struct Mersenne127 { m: 2^127 - 1, a: 35361617348162039733911287342677849535, output: |x: u128| -> u32 { x as u32 } }
    struct Small { m: 256, a: 1, c: 77, output: |x: u8| -> u8 { mix(x as u64) as u8 } }

    struct Byte { m: 2^32, a: 1664525, c: 1, output: |x: u32| -> u8 { (x >> 24) as u8 } }
    struct NamedByte { m: 2^BITS, a: 1664525, c: 1, output: |x: u32| -> u8 { (x >> 24) as u8 } }
    struct ByteRange { m: 2^32, a: 1664525, c: 1, output: 24..32 }
    struct Bit { m: 2^32, a: 1664525, c: 1, output: |x: u32| -> bool { x >> 31 == 1 } }
    struct NamedBit { m: 2^BITS, a: 1664525, c: 1, output: |x: u32| -> bool { x >> 31 == 1 } }
    struct BitRange { m: 2^32, a: 1664525, c: 1, output: 31..32 }

    struct DeadBits { m: 2^32, a: 214013, c: 2531011, output: |x: u32| -> u32 { (x >> 16) & 0x7fff }, allow: weak_output }
}

#[test]
fn splitmix_is_rand_xoshiros_and_wyrand_is_fastrands() {
    for seed in [0, 1, 1234567, u64::MAX] {
        let mut theirs = rand_xoshiro::SplitMix64::from_seed(seed.to_le_bytes());
        let mut preset = SplitMix64::new(seed);
        let mut named = NamedSplitMix::new(seed);
        let mut wy = Wy::new(seed);
        let mut fastrand = fastrand::Rng::with_seed(seed);
        for _ in 0..1000 {
            assert_eq!([preset.next_u64(), named.next_u64()], [theirs.next_u64(); 2]);
            assert_eq!(wy.next_u64(), fastrand.u64(..));
        }
    }
}

/// From the usual JavaScript, run by Node.js 20: draws 1 to 3 and 10,000 from the seed 42.
#[test]
fn mulberry32_is_javascripts() {
    let mut rng = Mulberry32::new(42);
    let draws: Vec<_> = (0..10_000).map(|_| rng.next_u32()).collect();
    assert_eq!([draws[0], draws[1], draws[2], draws[9999]], [2581720956, 1925393290, 3661312704, 2826165761]);
}

/// From pcg-cpp 0.98: draws 1 to 3 and 10,000 of `pcg_engines::setseq_xsh_rs_64_32(42, 54)`.
#[test]
fn a_pasted_pcg_is_the_original_after_a_rewind() {
    // The original adds the increment to the seed and takes a step, and then permutes each state before its step.
    let mut rng = XshRs::new(42 + 109).with_increment(109);
    rng.step();
    rng.rewind(1);
    let draws: Vec<_> = (0..10_000).map(|_| rng.next_u32()).collect();
    assert_eq!([draws[0], draws[1], draws[2], draws[9999]], [1545299392, 2415717169, 3435843701, 1188867317]);
}

#[test]
fn narrow_outputs_join_as_bit_ranges_do() {
    fn words(mut rng: impl Engine) -> Vec<(u64, u32)> {
        (0..100).map(|_| (rng.next_u64(), rng.next_u32())).collect()
    }
    assert_eq!(words(Byte::new(5)), words(ByteRange::new(5)));
    assert_eq!(words(NamedByte::new(5)), words(ByteRange::new(5)));
    assert_eq!(words(Bit::new(5)), words(BitRange::new(5)));
    assert_eq!(words(NamedBit::new(5)), words(BitRange::new(5)));

    let mut outputs = Mulberry32::new(1);
    assert_eq!(Mulberry32::new(1).next_u64(), outputs.next_output() << 32 | outputs.next_output());
    assert_eq!(SplitMix64::new(1).next_u32(), (SplitMix64::new(1).next_u64() >> 32) as u32);
    assert_eq!(DeadBits::new(1).next_u32(), 41);
}

#[test]
fn fills_and_jumps_are_the_loop_with_every_modulus() {
    fn check<G: Jump + PartialEq + std::fmt::Debug>(start: G) {
        let name = std::any::type_name::<G>();
        assert_fill_is_the_loop(name, &start, &G::next_u64, &G::fill_u64);
        assert_fill_is_the_loop(name, &start, &G::next_u32, &G::fill_u32);
        let mut jumped = start.clone();
        let mut stepped = start;
        jumped.skip_words(100);
        stepped.fill_u64(&mut [0; 100]);
        assert_eq!(jumped, stepped);
    }
    let seed = Seed::new(1);
    check(seed.rng::<Wy>());
    check(seed.rng::<Mulberry32>());
    check(seed.rng::<XshRs>());
    check(seed.rng::<NamedByte>());
    check(seed.rng::<Bit>());
    check(seed.rng::<Prime>());
    check(seed.rng::<Decimal>());
    check(seed.rng::<Lehmer>());
    check(seed.rng::<Mersenne127>());
    check(seed.rng::<Small>());
}

#[test]
fn it_works_in_tables_on_threads_and_with_rand() {
    table! {
        const WORDS: [u32; 9] = Mulberry32::seeded(1) => words;
        const DICE: [u8; 9] = Wy::seeded(1) => |rng| const_draw!(rng.range(1..=6));
    }
    let mut mulberry = Mulberry32::seeded(1);
    let mut wy = Wy::seeded(1);
    assert_eq!(WORDS, [(); 9].map(|()| mulberry.next_u32()));
    assert_eq!(DICE, [(); 9].map(|()| wy.range(1..=6)));

    let normal = Normal::new(0.0, 1.0);
    let mut shared = vec![0.0; 70_000];
    parallel::fill(&normal, &mut Mulberry32::seeded(2), &mut shared);
    assert!(normal.iter(&mut Mulberry32::seeded(2)).take(shared.len()).eq(shared));
    assert_eq!(Rng::next_u64(&mut Wy::seed_from_u64(3)), Wy::seeded(3).next_u64());
}

#[test]
fn a_saved_state_is_named_by_what_the_closure_computes() {
    lcg! {
        struct OtherConstant {
            m: 2^64, a: 1, c: 0x9e3779b97f4a7c15,
            output: |z: u64| -> u64 {
                let z = (z ^ (z >> 30)).wrapping_mul(0xbf58476d1ce4e5b9);
                let z = (z ^ (z >> 27)).wrapping_mul(0x94d049bb133111ef);
                z ^ (z >> 31)
            }
        }
    }
    let saved = serde_json::to_string(&SplitMix64::new(77)).unwrap();
    assert_eq!(serde_json::from_str::<NamedSplitMix>(&saved).unwrap().state(), 77);
    assert_error(serde_json::from_str::<OtherConstant>(&saved), "was saved by `lcg m=18446744073709551616 a=1");

    let longest_name = Mersenne127::seeded(1);
    assert_eq!(
        serde_json::from_value::<Mersenne127>(serde_json::to_value(&longest_name).unwrap()).unwrap(),
        longest_name
    );
}

/// The declarations that the errors in `macros/tests/ui/closure_*.stderr` lead to.
#[test]
fn the_help_for_a_weak_output_compiles() {
    lcg! {
        struct LiveBits { m: 2^32, a: 214013, c: 2531011, output: 16..31 }
        struct Narrower { m: 2^31 - 1, a: 48271, output: |x: u32| -> u16 { (x >> 15) as u16 } }
        struct Mixed {
            m: 2^32, a: 1, c: 1,
            output: |z: u64| -> u64 { let z = (z ^ z >> 30).wrapping_mul(0xbf58476d1ce4e5b9); let z = (z ^ z >> 27).wrapping_mul(0x94d049bb133111eb); z ^ z >> 31 }
        }
        struct WideMixed {
            m: 2^128, a: 1, c: 1,
            output: |z: u128| -> u64 { let z = (z ^ z >> 64) as u64; let z = (z ^ z >> 30).wrapping_mul(0xbf58476d1ce4e5b9); let z = (z ^ z >> 27).wrapping_mul(0x94d049bb133111eb); z ^ z >> 31 }
        }
    }
    assert_eq!([LiveBits::new(1).next_output(), Narrower::new(1).next_output()], [41, 1]);
    assert_eq!([Mixed::new(0).next_u64(), WideMixed::new(0).next_u64()], [mix(1); 2]);
}
