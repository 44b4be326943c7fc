//! The default generator's vector fills, and the jumps and streams of both xoshiro presets.

use std::fmt::Debug;

use crate::common::{assert_error, on_every_backend};
use congruent::dist::*;
use congruent::presets::{Xoshiro128PlusPlus, Xoshiro256PlusPlus};
use congruent::{Engine, parallel};
use rand::{Rng, SeedableRng};

type Rng256 = Xoshiro256PlusPlus;

/// Both sides of each length of run, and sums that take several runs and then the loop.
fn lengths() -> impl Iterator<Item = usize> {
    let runs = [1024, 2048, 4096, 16_384, 65_536, 2048 + 1024, 2 * 65_536, 65_536 + 16_384 + 4096 + 2048 + 1024];
    runs.into_iter().flat_map(|len| [len - 1, len, len + 1])
}

fn assert_long_fills_are_the_loop<T: Clone + PartialEq + Debug>(
    name: &str,
    start: &Rng256,
    next: &dyn Fn(&mut Rng256) -> T,
    fill: &dyn Fn(&mut Rng256, &mut [T]),
) {
    for len in lengths() {
        let mut looped = start.clone();
        let expected: Vec<_> = (0..len).map(|_| next(&mut looped)).collect();
        on_every_backend(|backend| {
            let mut filled = start.clone();
            let mut actual = vec![expected[0].clone(); len];
            fill(&mut filled, &mut actual);
            let difference = actual.iter().zip(&expected).position(|(a, b)| a != b);
            assert_eq!((difference, &filled), (None, &looped), "{name} on {backend:?}, length {len}");
        });
    }
}

fn check(distribution: impl Sampler<Value: Clone + PartialEq + Debug> + Debug, start: &Rng256) {
    let name = format!("{distribution:?}");
    assert_long_fills_are_the_loop(&name, start, &|rng| distribution.sample(rng), &|rng, out| {
        distribution.fill(rng, out)
    });
}

#[test]
fn fills_of_words_are_their_loops() {
    let start = &Rng256::seeded(1);
    assert_long_fills_are_the_loop("u64", start, &Rng256::next_u64, &Rng256::fill_u64);
    assert_long_fills_are_the_loop("u32", start, &Rng256::next_u32, &Rng256::fill_u32);
    assert_long_fills_are_the_loop("f64", start, &Rng256::next_f64, &Rng256::fill_f64);
    assert_long_fills_are_the_loop("f32", start, &Rng256::next_f32, &Rng256::fill_f32);
    let fill_bytes = |rng: &mut Rng256, out: &mut [[u8; 8]]| rng.fill_bytes(out.as_flattened_mut());
    assert_long_fills_are_the_loop("bytes", start, &|rng| rng.next_u64().to_le_bytes(), &fill_bytes);
    assert_long_fills_are_the_loop("parallel", start, &Rng256::next_u64, &parallel::fill_u64);
}

/// One distribution for each way of taking words in blocks.
#[test]
fn fills_of_variates_are_their_loops() {
    let start = &Rng256::seeded(2);
    check(Uniform::new(-1.0, 3.0), start);
    check(Normal::new(1.0, 2.0), start);
    check(Poisson::new(100.0), start);
    check(Binomial::new(30, 0.7), start);
    check(Exponential::new(2.0).to_f32(), start);

    let normal = Normal::new(0.0, 1.0);
    let through_dyn = |rng: &mut Rng256, out: &mut [f64]| normal.fill(rng as &mut dyn Engine, out);
    assert_long_fills_are_the_loop("dyn", start, &|rng| normal.sample(rng), &through_dyn);

    let dirichlet = HeapDirichlet::new(&[1.0, 2.0]);
    let next_row = |rng: &mut Rng256| <[f64; 2]>::try_from(dirichlet.sample(rng)).unwrap();
    let fill_rows = |rng: &mut Rng256, out: &mut [[f64; 2]]| dirichlet.fill_rows(rng, out.as_flattened_mut()).unwrap();
    assert_long_fills_are_the_loop("rows", start, &next_row, &fill_rows);
}

#[test]
fn each_element_keeps_its_own_parameters() {
    let means: Vec<_> = (0..5000).map(f64::from).collect();
    let mut looped = Rng256::seeded(3);
    let expected: Vec<_> = means.iter().map(|&mean| Normal::new(mean, 1.0).sample(&mut looped)).collect();
    on_every_backend(|backend| {
        let mut filled = Rng256::seeded(3);
        let mut actual = vec![0.0; means.len()];
        Normal::fill_each(&mut filled, &means[..], 1.0, &mut actual).unwrap();
        assert!(actual == expected && filled == looped, "{backend:?}");
    });
}

#[test]
fn ranges_redraw_where_the_loop_does() {
    let start = &Rng256::seeded(4);
    check(UniformInt::new(0..=u64::MAX), start);
    check(UniformInt::new(0..=1u64 << 63), start);

    // The word 0 is rejected by any range that is no power of two. It goes in a head, in a lane and in a later run.
    for place in [5, 900, 70_000] {
        let mut start = Rng256::new([0, 1, 2, 0]);
        assert_eq!(start.clone().next_u64(), 0);
        start.rewind(place);
        check(UniformInt::new(1u8..=6), &start);
        check(UniformInt::new(-1..=10i64.pow(12)), &start);
    }
}

#[test]
fn jumps_and_streams_are_rand_xoshiros() {
    macro_rules! check {
        ($($engine:ident)*) => {$({
            let start = $engine::seeded(42);
            let seed = start.state().map(|word| word.to_le_bytes());
            let mut theirs = rand_xoshiro::$engine::from_seed(seed.as_flattened().try_into().unwrap());
            let mut jumped = start;
            for index in 0..300 {
                assert_eq!($engine::stream(42, index), jumped);
                assert_eq!(jumped.clone().next_u64(), theirs.clone().next_u64());
                jumped.jump();
                theirs.jump();
            }
            jumped.long_jump();
            theirs.long_jump();
            assert_eq!(jumped.next_u64(), theirs.next_u64());

            const THIRD: $engine = $engine::stream(42, 3);
            assert_eq!($engine::try_stream(42, 3), Ok(THIRD));
        })*};
    }
    check!(Xoshiro256PlusPlus Xoshiro128PlusPlus);
}

#[test]
fn the_last_streams_are_where_the_long_jumps_say() {
    let mut past_the_last = Rng256::stream(1, u64::MAX);
    let mut far = Rng256::seeded(1);
    past_the_last.jump();
    far.long_jump();
    assert_eq!(past_the_last, far);

    let mut far = Xoshiro128PlusPlus::seeded(1);
    far.long_jump();
    assert_eq!(Xoshiro128PlusPlus::stream(1, 1 << 32), far);
    assert_error(Xoshiro128PlusPlus::try_stream(1, u64::MAX), "streams would overlap");
}
