//! A plain LCG's words are as uniform as its own `X / m`, a shift register's as its states allow, and
//! their low bits suit the ziggurat.

use std::collections::HashSet;

use crate::catalogue::{Decimal, Fibonacci101, Galois64, Mersenne61, Tiny, Xnor15, Xorshift32, Xorshift160};
use congruent::battery::{self, Grade, Level, Source, Test};
use congruent::dist::{Bernoulli, Normal, UniformInt};
use congruent::presets::*;
use congruent::theory::{Parameters, RuntimeLcg};
use congruent::{Engine, Jump};
use num_bigint::BigUint;

// Each shifts by one bit, and the last only looks scrambled.
congruent::lfsr! {
    struct Galois8 { step: |x: u8| -> u8 { x = (x >> 1) ^ ((x & 1) * 0xb8); x } }
    struct Prbs31 { bits: 31, step: |x: u32| -> u32 { x = ((x << 1) | (((x >> 30) ^ (x >> 27)) & 1)) & 0x7fff_ffff; x } }
    struct Galois48 { bits: 48, step: |x: u64| -> u64 { x = (x >> 1) ^ ((x & 1) * 0xc000_0018_0000); x } }
    struct Slow128 { step: |x: u128| -> u64 { x = (x << 1) ^ ((x >> 127) * 0x87); (x as u64).wrapping_mul(5).rotate_left(7).wrapping_mul(9) } }
}

/// The one-sided bound on a z-score. About 1000 are taken, so chance reaches it once in 1000 seeds.
const Z: f64 = 4.75;

/// The z-score of Pearson's statistic. A short period makes it negative, as it does for `X / m`.
fn clumping(cells: usize, draws: usize, mut fill: impl FnMut(&mut [usize])) -> f64 {
    let mut counts = vec![0u16; cells];
    let mut block = [0; 1000];
    for _ in 0..draws / block.len() {
        fill(&mut block);
        block.iter().for_each(|&cell| counts[cell] += 1);
    }
    let mean = draws as f64 / cells as f64;
    let statistic: f64 = counts.iter().map(|&count| (f64::from(count) - mean).powi(2) / mean).sum();
    (statistic - (cells - 1) as f64) / (2.0 * cells as f64).sqrt()
}

fn range_clumping(rng: &mut dyn Engine, cells: usize, draws: usize) -> f64 {
    clumping(cells, draws, |out| UniformInt::<usize>::new(0..=cells - 1).fill(rng, out))
}

/// The ziggurat takes a layer from the low 10 bits and a place in it from the high ones.
fn layer_clumping(rng: &mut dyn Engine, draws: usize) -> f64 {
    clumping(1 << 16, draws, |out| out.fill_with(|| rng.next_u64().rotate_left(6) as usize % (1 << 16)))
}

fn assert_rare_events(name: &str, rng: &mut dyn Engine, p: f64, draws: usize) {
    let mut hits = 0;
    let mut block = [false; 1000];
    for _ in 0..draws / block.len() {
        Bernoulli::new(p).fill(rng, &mut block);
        hits += block.iter().filter(|&&hit| hit).count();
    }
    let expected = p * draws as f64;
    assert!((hits as f64 - expected).abs() < Z * expected.sqrt(), "{name}: {hits} hits, not {expected}");
}

#[test]
fn every_preset_fills_ranges_and_hits_rare_events() {
    macro_rules! check {
        ($($engine:ident)*) => {$({
            let name = stringify!($engine);
            let rng = &mut $engine::seeded(1);
            for cells in [1000, 10_000, 100_000, 1_000_000, 10_000_000] {
                let z = range_clumping(rng, cells, 2_000_000);
                assert!(z < Z, "{name}, {cells} cells: z = {z}");
            }
            assert!(layer_clumping(rng, 1_000_000) < Z, "{name}");
            assert_rare_events(name, rng, 1e-6, 50_000_000);
        })*};
    }
    check!(Mix64 Pcg64Dxsm Pcg64 Pcg32 NumericalRecipes Borland AnsiC Msvc Rand48 Minstd0 Minstd Mmix Mcg69069 Randu);
    check!(Decimal Mersenne61);
    check!(Xoshiro256PlusPlus Xoshiro128PlusPlus Xorshift32 Galois64 Fibonacci101 Xorshift160 Prbs31 Galois48 Slow128);
}

#[test]
fn the_minimal_standard_gives_every_value_of_a_million() {
    let mut seen = vec![false; 1_000_000];
    let mut rng = Minstd0::seeded(1);
    UniformInt::<usize>::new(0..=999_999).iter(&mut rng).take(30_000_000).for_each(|value| seen[value] = true);
    assert!(seen.iter().all(|&was_seen| was_seen));
}

/// Declarations with the longest period, for moduli of each kind and multipliers of every size.
fn declarations(bits: impl Iterator<Item = u32>) -> impl Iterator<Item = Parameters<'static>> {
    let mut rng = Pcg64::seeded(1);
    bits.flat_map(|bits| (0..4).map(move |kind| (bits, kind))).map(move |(bits, kind)| {
        loop {
            let mut draw = |bits: u32| (rng.step() >> (128 - bits)) | 1 << (bits - 1);
            let size = 2 + draw(8) as u32 % (bits - 2);
            let (m, a, c) = match kind {
                0 => (1 << bits, 4 * draw(size - 1) + 1, draw(bits) | 1),
                1 => (1 << bits, draw(size), 0),
                2 => (10u128.pow(bits * 3 / 10), 20 * draw(size) + 1, draw(bits / 2)),
                // The factoring that c = 0 needs is slow for a wide modulus.
                _ if bits > 64 => (3u128.pow(bits * 5 / 8), 3 * draw(size) + 1, 1),
                _ => (draw(bits) | 1, draw(size), 0),
            };
            let passes = |parameters: &Parameters| {
                parameters.verdict().is_ok_and(|verdict| verdict.passes())
                    && parameters.cycle(1).unwrap().period.to_f64() > m as f64 / 4.01
            };
            if let Some(parameters) = Parameters::new(m.into(), a, c).ok().filter(passes) {
                return parameters;
            }
        }
    })
}

fn start(parameters: &Parameters) -> RuntimeLcg {
    RuntimeLcg::try_new(parameters, 1).unwrap().with_seed(1)
}

#[test]
fn random_declarations_fill_ranges_and_hit_rare_events() {
    for parameters in declarations([28, 31, 32, 35, 40, 48, 56, 63, 64, 96].into_iter()) {
        let name = format!("{parameters:?}");
        let rng = &mut start(&parameters);
        for cells in [1000, 100_000, 10_000_000] {
            assert!(range_clumping(rng, cells, 400_000) < Z, "{name}, {cells} cells");
        }
        assert!(layer_clumping(rng, 400_000) < Z, "{name}");
        assert_rare_events(&name, rng, 2e-5, 2_000_000);
    }
}

#[test]
fn a_small_generator_uses_its_whole_period() {
    let classroom = [(16, 5, 1), (100, 21, 7), (256, 137, 187), (65_536, 25_173, 13_849), (65_537, 75, 0)];
    let classroom = classroom.map(|(m, a, c)| Parameters::new(m.into(), a, c).unwrap());
    for parameters in declarations(8..=16).chain(classroom) {
        let period = parameters.cycle(1).unwrap().period.to_u128().unwrap() as usize;
        let cells = 6.min(period);
        let tally = |next: fn(&mut RuntimeLcg) -> f64| {
            let mut rng = start(&parameters);
            let mut counts = vec![0usize; cells];
            (0..period).for_each(|_| counts[(next(&mut rng) * cells as f64) as usize] += 1);
            counts
        };
        let textbook = tally(RuntimeLcg::next_fraction);
        for counts in [tally(RuntimeLcg::next_f64), tally(|rng| rng.next_f32().into())] {
            assert!(counts.iter().zip(&textbook).all(|(a, b)| a.abs_diff(*b) <= 3), "{parameters:?}: {counts:?}");
        }
    }
}

#[test]
fn the_battery_finds_no_pattern_in_the_low_bits_of_words() {
    fn check(mut rng: impl Engine) {
        let report = battery::run(Source::from_words(64, || rng.next_u64()), Level::Quick).unwrap();
        // The high bits are `X / m`, whose lattice and short periods the tests from `Collision` on find in
        // the generator itself. At either end, the sparse tests see how few states there are.
        let sees_the_state = |row: &&battery::Outcome| match row.bits {
            battery::Bits::High => row.test as u8 >= Test::Collision as u8,
            battery::Bits::Low => matches!(row.test, Test::BirthdaySpacings | Test::Collision | Test::Repeats),
        };
        let mut dense = report.outcomes().iter().filter(|row| !sees_the_state(row));
        assert!(dense.all(|row| row.grade == Grade::Pass), "{report}");
    }
    check(Minstd0::seeded(1));
    check(Msvc::seeded(1));
    check(Mcg69069::seeded(1));
    check(Mersenne61::seeded(1));
    let (mean, variance) =
        crate::common::moments(Normal::new(0.0, 1.0).iter(&mut Mersenne61::seeded(1)).take(1_000_000));
    assert!(mean.abs() < Z * 1e-3 && (variance - 1.0).abs() < Z * 1.42e-3, "{mean} {variance}");
}

/// The leading halves of the next states of `rng`, as one word.
fn joined(mut rng: RuntimeLcg, m: u128) -> u64 {
    let width = (u128::BITS - (m - 1).leading_zeros()).div_ceil(2);
    (0..64).step_by(width as usize).fold(0, |word, filled| {
        let half = u64::try_from((BigUint::from(rng.step()) << width) / m).unwrap();
        word | half << (64 - width) >> filled
    })
}

#[test]
fn words_follow_the_documented_rule() {
    let mut forms = [0; 2];
    for parameters in declarations((8..=126).step_by(3)) {
        let m = parameters.modulus().to_u128().unwrap();
        let mut rng = start(&parameters);
        let bits = u128::BITS - (m - 1).leading_zeros();
        let mut agreeing = [0; 2];
        for _ in 0..50 {
            let before = rng.clone();
            let x = rng.clone().step();
            let y = x ^ ((x >> bits.div_ceil(2)) % (1 << m.trailing_zeros()));
            let hash = split_mix(x as u64).unbounded_shr(bits);
            let word = rng.next_u64();
            let mut skipped = before.clone();
            agreeing[0] += usize::from(word == joined(before, m));
            agreeing[1] += usize::from(BigUint::from(word) == (BigUint::from(y) << 64) / m + hash);
            skipped.skip_words(1);
            assert_eq!(skipped, rng);
        }
        forms[agreeing.iter().position(|&count| count == 50).unwrap_or_else(|| panic!("{parameters:?}"))] += 1;
    }
    assert!(forms[0] > 10 && forms[1] > 10, "{forms:?}");
}

fn split_mix(seed: u64) -> u64 {
    let z = seed.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ (z >> 31)
}

/// Why each of these has other words than in release 7a025b5, which joined the halves of all.
#[test]
fn joined_halves_were_less_uniform_than_the_fraction() {
    macro_rules! check {
        ($($engine:ident)*) => {$({
            let parameters = $engine::PARAMETERS;
            let m = parameters.modulus().to_u128().unwrap();
            // The lowest states, of the kind that one seed reaches.
            let stride = if parameters.increment() == 0 && m.is_power_of_two() { 8 } else { 1 };
            let before = |x| {
                let mut rng = RuntimeLcg::try_new(&parameters, x).unwrap();
                rng.rewind(1);
                rng
            };
            let lowest: Vec<_> = (1..1 << 16).step_by(stride).map(before).collect();
            // How many states a word is from its place in an even spread.
            let worst = |word: &dyn Fn(RuntimeLcg) -> u64| {
                let mut places: Vec<_> = lowest.iter().map(|rng| word(rng.clone()) as f64 / 2f64.powi(64) * m as f64).collect();
                places.sort_by(f64::total_cmp);
                let errors = places.iter().zip(0..).map(|(place, rank)| (place / stride as f64 - f64::from(rank)).abs());
                errors.take(lowest.len() / 2).fold(0.0, f64::max)
            };
            let old = worst(&|rng| joined(rng, m));
            let new = worst(&|mut rng| rng.next_u64());
            assert!(old > 3.0 && new <= 2.0, "{}: {old} and {new}", stringify!($engine));
        })*};
    }
    check!(NumericalRecipes Borland AnsiC Msvc Minstd0 Minstd Mcg69069 Decimal Mersenne61);

    // RANDU's planes put three parts of one word on few of their 4096 combinations.
    let combinations = |word: fn(RuntimeLcg) -> u64| {
        let starts = (0..100_000).map(|seed| start(&Randu::PARAMETERS).with_seed(seed));
        starts.map(|rng| word(rng) & 0xf000_f000_f000_0000).collect::<HashSet<_>>().len()
    };
    assert!(combinations(|rng| joined(rng, 1 << 31)) < 4000 && combinations(|mut rng| rng.next_u64()) == 4096);

    // The 32 steps of a word were two whole periods, so every word was the same.
    let mut tiny = Tiny::new(0);
    tiny.advance(32);
    assert!(tiny == Tiny::new(0) && tiny.next_u64() != tiny.next_u64());
}

#[test]
fn a_small_register_spreads_its_period_evenly() {
    fn check(mut rng: impl Engine, bits: u32) {
        let cells: HashSet<_> = (1..1 << bits).map(|_| rng.next_u64() >> (64 - bits)).collect();
        assert_eq!(cells.len(), (1 << bits) - 1);
    }
    check(Galois8::new(1), 8);
    check(Xnor15::new(0), 15);

    // Successive dice are unrelated, though successive states differ by one shift.
    let mut rng = Xnor15::new(0);
    let pair = |out: &mut [usize]| out.fill_with(|| (rng.next_u32() >> 28 << 4 | rng.next_u32() >> 28) as usize);
    assert!(clumping(256, 16_000, pair).abs() < Z);
}

/// The sparsest states are the hardest to hash.
#[test]
fn the_battery_passes_the_words_of_slow_registers() {
    fn check(mut rng: impl Engine) {
        let report = battery::run(Source::from_words(64, || rng.next_u64()), Level::Quick).unwrap();
        assert!(report.outcomes().iter().all(|row| row.grade == Grade::Pass), "{report}");
    }
    check(Galois48::new(1));
    check(Galois64::new(1));
    check(Fibonacci101::new(1));
    check(Slow128::new(1));
    check(Xorshift160::new([1, 0, 0, 0, 0]));
    check(Xoshiro128PlusPlus::seeded(1));
    // The generator itself is judged on its outputs.
    assert!(!battery::run(Source::from_engine(Slow128::seeded(1)), Level::Quick).unwrap().passed());
    for rng in [&mut Prbs31::new(1) as &mut dyn Engine, &mut Xorshift32::new(1)] {
        let normals: Vec<_> = Normal::new(0.0, 1.0).iter(rng).take(1_000_000).collect();
        let (mean, variance) = crate::common::moments(normals.iter().copied());
        let (lagged, _) = crate::common::moments(normals.windows(2).map(|pair| pair[0] * pair[1]));
        assert!(mean.abs() < Z * 1e-3 && (variance - 1.0).abs() < Z * 1.42e-3 && lagged.abs() < Z * 1e-3);
    }
}

#[test]
fn hashed_words_follow_the_documented_rule() {
    let mut small = Prbs31::seeded(1);
    let mut middle = Galois64::seeded(1);
    let mut wide = Slow128::seeded(1);
    let mut array = Xorshift160::seeded(1);
    let chained = |parts: &[u64]| parts.iter().fold(0, |hash, part| split_mix(hash ^ part));
    for _ in 0..100 {
        let word = small.next_u64();
        let x = u64::from(small.state());
        let round = |y: u64, factor: u64| (y ^ y >> 16).wrapping_mul(factor) % (1 << 31);
        let y = [0xbf58_476d_1ce4_e5b9, 0x94d0_49bb_1331_11eb, 0x9e37_79b9_7f4a_7c15]
            .into_iter()
            .fold((x + 0x9e37_79b9_7f4a_7c15) % (1 << 31), round);
        assert_eq!(word, (y ^ y >> 16) << 33 | split_mix(x) >> 31);
        assert_eq!(middle.next_u64(), chained(&[middle.state()]));
        assert_eq!(wide.next_u64(), chained(&[wide.state() as u64, (wide.state() >> 64) as u64]));
        let word = array.next_u64();
        let [a, b, c, d, e] = array.state().map(u64::from);
        assert_eq!(word, chained(&[a | b << 32, c | d << 32, e, 0]));
    }
}
