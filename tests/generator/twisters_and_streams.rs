//! The Mersenne Twisters, MRG32k3a, streams and the cautionary generators.

use crate::common::{assert_error, assert_panics};
use congruent::battery::{self, Level, Source};
use congruent::cautionary::{AlgorithmK, MiddleSquare};
use congruent::engines::{Mrg32k3a, Mt19937, Mt19937_64, Xoshiro256x8};
use congruent::presets::{Mix64, Pcg64Dxsm, Xoshiro128PlusPlus, Xoshiro256PlusPlus};
use congruent::theory::find_cycle;
use congruent::{Engine, dist::Normal, parallel};
use num_bigint::BigUint;
use rayon::prelude::*;

#[test]
fn twisters_match_rand_mt() {
    let mut ours = Mt19937::from_key(&[7, 8, 9]);
    let mut theirs = rand_mt::Mt::new_with_key([7, 8, 9]);
    // rand_mt cuts a key at 624 words. This value is CPython's.
    assert_eq!(Mt19937::from_key(&[7; 700]).next_u32(), 2_946_639_656);
    let mut ours_64 = Mt19937_64::new(7);
    let mut theirs_64 = rand_mt::Mt64::new(7);
    for _ in 0..2000 {
        assert_eq!((ours.next_u32(), ours.next_u64()), (theirs.next_u32(), theirs.next_u64()));
        assert_eq!(ours_64.next_u64(), theirs_64.next_u64());
    }
}

#[test]
fn each_xoshiro_lane_matches_rand() {
    use rand::{Rng, SeedableRng, rngs::Xoshiro256PlusPlus};
    let mut lanes: [[u64; 4]; 8] = std::array::from_fn(|lane| [lane as u64, 1, u64::MAX, 7 << lane]);
    let mut theirs =
        lanes.map(|lane| Xoshiro256PlusPlus::from_seed(lane.map(u64::to_le_bytes).concat().try_into().unwrap()));
    let mut ours = [0; 1000];
    Xoshiro256x8::new(lanes).fill_u64(&mut ours);
    assert!((0..1000).map(|i| theirs[i % 8].next_u64()).eq(ours));
    lanes[5] = lanes[2];
    assert_error(Xoshiro256x8::try_new(lanes), "lanes 2 and 5 are the same");
    assert_error(Xoshiro256x8::try_new([[0; 4]; 8]), "lane 0 is all 0");
}

#[test]
fn jumps_equal_stepping_and_compose() {
    macro_rules! check {
        ($($engine:ident)*) => {$(
            let mut stepped = $engine::seeded(1);
            let mut jumped = $engine::seeded(1);
            // The twisters switch to a polynomial at 1.25 or 2.5 million steps.
            for steps in [0, 1, 311, 312, 623, 624, 625, 1_248_000, 1_248_313, 2_496_000, 2_496_625, 10_000_019] {
                (0..steps).for_each(|_| { stepped.step(); });
                jumped.advance(steps);
                assert!(stepped == jumped, "{} after {steps}", stringify!($engine));
            }
            stepped.advance(u128::MAX);
            jumped.advance(u128::MAX - 10u128.pow(30));
            assert!(stepped != jumped);
            jumped.advance(10u128.pow(30));
            assert!(stepped == jumped);
        )*};
    }
    check!(Mt19937 Mt19937_64 Mrg32k3a Xoshiro256x8);
}

/// RngStreams's default seed, and the start of its second stream as its documentation prints it.
#[test]
fn mrg32k3a_streams_and_substreams() {
    let start = Mrg32k3a::new([12345; 6]);
    let mut rng = start.clone();
    rng.step();
    rng.next_stream();
    assert_eq!(rng.state(), [3692455944, 1366884236, 2968912127, 335948734, 4161675175, 475798818]);

    let after = |steps| {
        let mut rng = start.clone();
        rng.advance(steps);
        rng.state()
    };
    for substream in 1..4 {
        rng.step();
        rng.next_substream();
        rng.step();
        rng.reset_substream();
        assert_eq!(rng.state(), after((1 << 127) + (substream << 76)));
    }
    rng.reset_stream();
    assert_eq!(rng.state(), after(1 << 127));
    assert_error(Mrg32k3a::try_new([1, 1, 1, 0, 0, 0]), "all 0");
    assert_error(Mrg32k3a::try_new([1, 1, 1, 1, 1, 4294944443]), "4294944443");
}

#[test]
fn streams_fit_their_period_and_indices_past_it_are_refused() {
    let cube = |m: u32| BigUint::from(m).pow(3) - 1u8;
    assert_eq!((cube(4294967087) * cube(4294944443)) >> 128u8, Mrg32k3a::STREAM_COUNT.into());
    assert!(Mix64::STREAM_LENGTH * u128::from(Mix64::STREAM_COUNT) <= 1 << 64);
    assert!(Pcg64Dxsm::STREAM_LENGTH.checked_mul(Pcg64Dxsm::STREAM_COUNT.into()).is_some());
    macro_rules! check {
        ($($engine:ident)*) => {$(
            let last = $engine::STREAM_COUNT - 1;
            let mut previous = $engine::stream(5, last - 1);
            previous.advance($engine::STREAM_LENGTH);
            assert_eq!(previous.state(), $engine::stream(5, last).state());
            assert_eq!($engine::stream(5, 0), $engine::seeded(5));
            assert_error($engine::try_stream(5, last + 1), "streams would overlap");
        )*};
    }
    check!(Mix64 Pcg64Dxsm Mrg32k3a);
}

fn interleaving_passes<E: Engine>(count: u64, make: impl Fn(u64) -> E) -> bool {
    let (mut streams, mut turn): (Vec<_>, _) = ((0..count).map(make).collect(), 0);
    let next = move || {
        turn = (turn + 1) % streams.len();
        streams[turn].next_u64()
    };
    battery::run(Source::from_words(64, next), Level::Quick).unwrap().passed()
}

#[test]
fn interleaved_streams_and_consecutive_seeds_are_unrelated() {
    macro_rules! check {
        ($($engine:ident)*) => {$(
            [2, 16, 256].into_par_iter().for_each(|count| {
                assert!(interleaving_passes(count, |i| $engine::stream(1, i)), "{count} streams of {}", stringify!($engine));
                assert!(interleaving_passes(count, $engine::seeded), "{count} seeds of {}", stringify!($engine));
            });
            let mut seeds = 0..;
            let first_words = Source::from_words(64, || $engine::seeded(seeds.next().unwrap()).next_u64());
            assert!(battery::run(first_words, Level::Quick).unwrap().passed());
        )*};
    }
    check!(Mix64 Pcg64Dxsm Mrg32k3a Xoshiro256PlusPlus Xoshiro128PlusPlus);
    // The streams that share the most low bits.
    assert!(interleaving_passes(16, |i| Mix64::stream(1, i << 12)));
    assert!(interleaving_passes(16, |i| Pcg64Dxsm::stream(1, i << 28)));
}

#[test]
fn the_same_check_catches_streams_a_power_of_two_apart() {
    let spaced = |i: u64| {
        let mut rng = Mix64::seeded(1);
        rng.advance(u128::from(i) << 56);
        rng
    };
    assert!(!interleaving_passes(256, spaced));
}

#[test]
fn parallel_fills_equal_sequential_ones() {
    let normal = Normal::new(1.0, 2.0);
    macro_rules! check {
        ($($engine:ty),*) => {$(
            for (threads, len) in [(1, 100_000), (2, 0), (2, 32_768), (3, 100_001), (7, 300_007), (64, 70_000)] {
                let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
                let mut alone = (<$engine>::seeded(1), vec![0; len], vec![0.0; len], vec![0.0; len]);
                let mut shared = alone.clone();
                alone.0.fill_u64(&mut alone.1);
                alone.0.fill_f64(&mut alone.2);
                normal.fill(&mut alone.0, &mut alone.3);
                pool.install(|| {
                    parallel::fill_u64(&mut shared.0, &mut shared.1);
                    parallel::fill_f64(&mut shared.0, &mut shared.2);
                    parallel::fill(&normal, &mut shared.0, &mut shared.3);
                });
                assert!(alone == shared, "{} on {threads} threads", stringify!($engine));
            }
        )*};
    }
    check!(Mix64, Pcg64Dxsm, congruent::presets::Minstd, Mt19937, Mrg32k3a);
}

#[test]
fn middle_square_gives_the_classroom_values() {
    let run = |x0, len| (0..len).scan(MiddleSquare::new(2, x0), |rng, _| Some(rng.step())).collect::<Vec<_>>();
    assert_eq!(run(23, 5), [52, 70, 90, 10, 10]);
    assert_eq!(run(85, 5), [22, 48, 30, 90, 10]);
    assert_eq!(run(42, 14), [76, 77, 92, 46, 11, 12, 14, 19, 36, 29, 84, 5, 2, 0]);
    assert_eq!(MiddleSquare::new(18, 10u64.pow(18) - 1).step(), 999_999_998_000_000_000);
    assert_error(MiddleSquare::try_new(3, 1), "`digits` is 3");
    assert_panics(|| MiddleSquare::new(2, 100), "`x0` is 100");
}

#[test]
fn algorithm_k_falls_into_its_known_cycles() {
    for (x0, next, tail, period) in
        [(6065038420, 6065038420, 0, 1), (1, 3831577709, 1498, 3178), (1234567890, 9843184715, 2025, 943)]
    {
        let cycle = find_cycle(&AlgorithmK::new(x0), AlgorithmK::step, 100_000).unwrap();
        assert_eq!((AlgorithmK::new(x0).step(), cycle.tail, cycle.period), (next, tail, period.into()));
    }
    assert_error(AlgorithmK::try_new(10_000_000_000), "at most 10 digits");
}
