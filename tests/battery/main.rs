//! The battery fails what is known to be bad, passes what is known to be good, and is calibrated.

#[path = "../common/mod.rs"]
mod common;
mod flawed;
mod symbols;

use common::assert_error;
use congruent::battery::{self, Bits, Grade, Level, Precision, Report, Source, Summary, Test};
use congruent::cautionary::{AlgorithmK, MiddleSquare};
use congruent::dist::{Exponential, Geometric, Normal, Poisson, UniformInt};
use congruent::engines::{Mrg32k3a, Mt19937, Xoshiro256x8};
use congruent::presets::{AnsiC, Minstd, Minstd0, Mix64, Mmix, Pcg64Dxsm, Randu};
use congruent::{Engine, FromRand};
use rand::SeedableRng;
use rayon::prelude::*;
use statrs::distribution::DiscreteCDF;

fn quick(source: Source) -> Report {
    battery::run(source, Level::Quick).unwrap()
}

fn judge(rng: impl Engine) -> Report {
    quick(Source::from_engine(rng))
}

fn chacha(seed: u64) -> impl Engine {
    FromRand(rand_chacha::ChaCha8Rng::seed_from_u64(seed))
}

fn fails_on(report: &Report, bits: Bits) -> bool {
    report.outcomes().iter().any(|outcome| outcome.bits == bits && outcome.grade != Grade::Pass)
}

#[test]
fn bad_generators_fail() {
    congruent::lcg! { struct Counter { m: 2^32, a: 1, c: 1, allow: weak_lattice } }
    for report in [judge(Randu::new(1)), judge(Counter::new(0)), judge(Minstd::new(1)), judge(Minstd0::new(1))] {
        assert!(fails_on(&report, Bits::High), "{report}");
    }
    assert!(!judge(MiddleSquare::seeded(1)).passed() && !judge(AlgorithmK::new(1)).passed());
    assert!(fails_on(&judge(AnsiC::new(1)), Bits::Low) && fails_on(&judge(Mmix::new(1)), Bits::Low));
}

#[track_caller]
fn assert_caught(report: &Report, tests: &[Test]) {
    for &test in tests {
        assert!(report.outcomes().iter().any(|row| row.test == test && row.grade != Grade::Pass), "{test}\n{report}");
    }
}

#[test]
fn each_kind_of_flaw_is_caught_by_the_test_made_for_it() {
    use Test::*;
    let cases: [(_, &[_]); _] = [
        (flawed::xorshift64(), &[LinearComplexity, MatrixRank]),
        (flawed::lagged(32, (250, 103), |a, b| a ^ b), &[LinearComplexity, MatrixRank]),
        (flawed::lagged(31, (9689, 471), |a, b| a ^ b), &[LinearComplexity]),
        (flawed::lagged(32, (55, 24), u64::wrapping_add), &[LaggedSums, BirthdaySpacings1D]),
        (flawed::lagged(15, (607, 273), u64::wrapping_sub), &[LaggedSums]),
        (flawed::lagged(64, (44_497, 21_034), u64::wrapping_add), &[LaggedSums]),
        (flawed::top_of_lcg(32, 64), &[DecimatedDifferences, DecimatedBirthdays]),
        (flawed::top_of_lcg(15, 48), &[DecimatedDifferences]),
        (flawed::top_of_lcg(32, 128), &[DecimatedDifferences]),
        (flawed::top_of_lcg(32, 32), &[BirthdaySpacings4D, BirthdaySpacings8D]),
        (flawed::hashed_counter(24), &[Repeats]),
        (flawed::hashed_counter(32), &[Repeats]),
        (flawed::hashed_counter(36), &[Repeats]),
        (flawed::two_shifts(), &[HammingWeights]),
        (flawed::no_long_droughts(), &[LongGap]),
    ];
    cases.into_iter().for_each(|(source, tests)| assert_caught(&quick(source), tests));
}

#[test]
fn the_thorough_level_catches_the_twister_within_its_first_values() {
    let mut rng = Mt19937::seeded(1);
    let source = Source::from_integers(u32::MAX.into(), (0..1 << 16).map(|_| rng.next_u32().into()));
    let report = battery::run(source, Level::Thorough).unwrap();
    let complexity = report.outcomes().iter().find(|row| row.test == Test::LinearComplexity).unwrap();
    assert_eq!((complexity.fit.statistic, complexity.grade), (32_768.0 - 19_937.0, Grade::Fail));
}

#[test]
fn short_samples_get_the_tests_that_are_valid() {
    let mut rng = chacha(9);
    for len in [1000, 1001, 4096, 65_535] {
        let sample: Vec<_> = (0..len).map(|_| rng.next_f64()).collect();
        let report = quick(Source::from_slice(&sample));
        assert!(
            report.passed() && report.values() == len && report.skipped().any(|test| test == Test::RunsUp),
            "{report}"
        );
        assert_eq!(report.threshold(), 0.5e-4 / report.outcomes().len() as f64);
        let skewed: Vec<_> = sample.iter().map(|u| u.powf(1.3)).collect();
        assert_caught(&quick(Source::from_slice(&skewed)), &[Test::KolmogorovSmirnov]);
    }
    let mut randu = Randu::new(1);
    assert!(!quick(Source::from_integers((1 << 31) - 1, (0..1000).map(|_| randu.step().into()))).passed());
}

#[test]
fn rounded_uniforms_pass_at_their_own_precision() {
    type Rounding = fn(f64) -> f64;
    let cases: [(Precision, Rounding); _] = [
        (Precision::Decimals(4), |u| (u * 1e4).round() / 1e4),
        (Precision::Decimals(5), |u| (u * 1e5).floor() / 1e5),
        (Precision::Decimals(6), |u| (u * 1e6).round() / 1e6),
        (Precision::Bits(15), |u| (u * 32_768.0).floor() / 32_767.0),
    ];
    let mut rng = chacha(10);
    for (precision, round) in cases {
        let report = quick(Source::from_uniforms(|| round(rng.next_f64())).with_precision(precision));
        assert!(report.passed(), "{precision:?}\n{report}");
    }
    assert!(!quick(Source::from_uniforms(|| cases[0].1(rng.next_f64()))).passed());
}

#[test]
fn good_generators_pass() {
    for report in [
        judge(Mix64::seeded(1)),
        judge(Pcg64Dxsm::seeded(1)),
        judge(Mt19937::seeded(1)),
        judge(Mrg32k3a::seeded(1)),
        judge(Xoshiro256x8::seeded(1)),
        judge(chacha(1)),
    ] {
        assert!(report.passed() && report.skipped().count() == 0, "{report}");
    }
}

#[test]
fn narrow_sources_are_judged_on_the_bits_they_have() {
    let mut rng = chacha(2);
    let mut bytes = vec![0; 1 << 22];
    let mut singles = vec![0.0; 100_000];
    rng.fill_bytes(&mut bytes);
    singles.fill_with(|| rng.next_f32().into());
    assert!(quick(Source::from_words(1, || rng.next_u64() >> 63)).passed());
    assert!(quick(Source::from_uniforms(|| rng.next_f64())).passed());
    assert!(quick(Source::from_reader(16, &bytes[..])).passed());
    let report = quick(Source::from_slice(&singles));
    assert!(report.passed() && report.values() == 100_000);
}

#[test]
fn a_stuck_generator_fails_without_hanging() {
    for stuck in [0, 1 << 63, u64::MAX] {
        let report = quick(Source::from_words(64, || stuck));
        // A constant need not be a sum of itself.
        let mut high = report.outcomes().iter().filter(|row| row.bits == Bits::High && row.test != Test::LaggedSums);
        assert!(high.all(|outcome| outcome.grade != Grade::Pass && !outcome.fit.p_value.is_nan()), "{report}");
    }
}

#[test]
fn a_fit_that_is_too_good_is_flagged() {
    let mut weyl = (0..).map(|i: u64| i.wrapping_mul(0x9e37_79b9_7f4a_7c15));
    let frequency = quick(Source::from_words(64, || weyl.next().unwrap())).outcomes()[0];
    assert_eq!((frequency.test, frequency.grade), (Test::Frequency, Grade::TooGood));
}

#[test]
fn bad_data_is_an_error() {
    let run = |source| battery::run(source, Level::Quick);
    let mut long = vec![0.5; 70_000];
    long[69_999] = f64::NAN;
    assert_error(run(Source::from_slice(&[0.5; 100])), "too little data: 100 values, but 1000 are needed");
    assert_error(run(Source::from_slice(&long)), "value 69999 gives NaN");
    assert_error(run(Source::from_uniforms(|| 1.5)), "value 0 gives 1.5");
    assert_error(run(Source::from_reader(32, &[0u8; 43][..])), "10 values, but 1000 are needed");
    assert_error(run(Source::from_reader(12, &[0u8; 0][..])), "`bits` is 12");
    assert_error(run(Source::from_words(8, || 256)), "within `bits` bits");
    assert_error(run(Source::from_integers(5, [1, 6])), "value 1 gives 6.0");
    assert_error(run(Source::from_integers(0, [0])), "`max` is 0");
    assert_error(run(Source::from_uniforms(|| 0.5).with_precision(Precision::Decimals(0))), "`Decimals` is 0");
    assert_error(run(Source::from_words(8, || 0).with_precision(Precision::Bits(4))), "only on uniforms");
}

#[test]
fn progress_rises_to_one() {
    let mut shares = Vec::new();
    battery::run_with_progress(Source::from_engine(chacha(3)), Level::Quick, |share| shares.push(share)).unwrap();
    assert!(shares.len() == 32 && shares.is_sorted() && shares[31] == 1.0);
}

#[test]
fn samples_are_fitted_and_described() {
    let exponential = Exponential::new(2.0);
    let sample: Vec<_> = exponential.iter(&mut chacha(4)).take(10_000).collect();
    let pairs = battery::quantile_pairs(&sample, |p| exponential.quantile(p), 20).unwrap();
    assert!(pairs.iter().all(|(theory, seen)| (seen / theory - 1.0).abs() < 0.25));

    let counts: Vec<_> = Poisson::new(4.0).iter(&mut chacha(5)).take(10_000).collect();
    let fit =
        |mean| battery::fit_discrete(&counts, |k| statrs::distribution::Poisson::new(mean).unwrap().cdf(k)).unwrap();
    assert!(fit(4.0).p_value > 1e-3 && fit(4.2).p_value < 1e-6);

    // SciPy's exact `kstest` gives D = 0.3 and p = 0.27054 here, and NumPy the summary.
    let small = [0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.6, 0.7, 0.8, 0.9];
    let fit = battery::fit_continuous(&small, |x| x).unwrap();
    let summary = Summary::of(&small).unwrap();
    assert!((fit.statistic / 10f64.sqrt() - 0.3).abs() < 1e-12 && (fit.p_value - 0.27054).abs() < 0.003, "{fit:?}");
    let figures = [summary.mean, summary.sd, summary.lower_quartile, summary.median, summary.upper_quartile];
    assert_eq!(figures.map(|x| format!("{x:.4}")), ["0.4050", "0.3140", "0.1625", "0.2750", "0.6750"]);
    assert_eq!(battery::histogram(&small, 3).unwrap().iter().map(|bin| bin.count).collect::<Vec<_>>(), [6, 1, 3]);
    assert_eq!(Summary::of(&[f64::MAX; 3]).unwrap().mean, f64::MAX);

    assert_error(battery::fit_continuous(&small[..5], |x| x), "too little data");
    assert_error(battery::fit_continuous(&small, |x| 2.0 * x), "value 6 gives 1.2");
    assert_error(battery::fit_discrete(&[0, 1], |k| if k == 0 { 0.5 } else { 1.0 }), "40 are needed");
    assert_error(Summary::of(&[1.0, f64::NAN]), "value 1 gives NaN");
    assert_error(battery::histogram(&small, 0), "`count` is 0");
}

#[test]
fn a_discrete_fit_sees_impossible_counts_and_stays_near_the_sample() {
    let die = |k: u64| k.min(6) as f64 / 6.0;
    let rolls: Vec<_> = UniformInt::<u64>::new(1..=6).iter(&mut chacha(6)).take(6000).collect();
    let p_value = |sample: &[u64], cdf: &dyn Fn(u64) -> f64| battery::fit_discrete(sample, cdf).unwrap().p_value;
    let replaced = |by| rolls.iter().map(|&roll| if roll == 6 { by } else { roll }).collect::<Vec<_>>();
    assert!(p_value(&rolls, &die) > 1e-3 && p_value(&replaced(5), &die) < 1e-9);
    assert_eq!([7, 0, 1000].map(|by| p_value(&replaced(by), &die)), [0.0; 3]);
    assert_eq!(p_value(&replaced(7), &|k| (0..k.min(6)).map(|_| 1.0 / 6.0).sum()), 0.0);

    let waits: Vec<_> = Geometric::new(0.1).iter(&mut chacha(7)).take(6000).collect();
    let longest = *waits.iter().max().unwrap();
    let geometric = |k: u64| {
        assert!(k <= longest);
        1.0 - 0.9f64.powi(k as i32 + 1)
    };
    assert!(p_value(&waits, &geometric) > 1e-3);
    assert_eq!(p_value(&waits, &|k| (k + 1) as f64 / 1e9), 0.0);
    assert_eq!(p_value(&[0; 50], &|_| 1.0), 1.0);
}

#[test]
fn summaries_and_histograms_do_not_lose_digits() {
    let noise: Vec<_> = Normal::new(0.3, 0.001).iter(&mut chacha(8)).take(1_000_000).collect();
    let (mean, variance) = common::moments(noise.iter().copied());
    let summary = Summary::of(&noise.iter().map(|x| 1.7e9 + x).collect::<Vec<_>>()).unwrap();
    assert!((summary.mean - (1.7e9 + mean)).abs() < 3e-7 && (summary.sd / variance.sqrt() - 1.0).abs() < 1e-6);
    let tenths = Summary::of(&[0.1; 3]).unwrap();
    let mixed = Summary::of(&[-1e16, 1.0, 1e16, 3.0]).unwrap();
    assert_eq!([tenths.mean, tenths.sd, mixed.mean], [0.1, 0.0, 1.0]);

    for last in 2..200 {
        let whole: Vec<_> = (1..=last).map(f64::from).collect();
        let bins = battery::histogram(&whole, whole.len() - 1).unwrap();
        assert!(bins.iter().all(|bin| bin.count == if bin.high == f64::from(last) { 2 } else { 1 }), "{bins:?}");
    }
    assert_eq!(battery::histogram(&[f64::MIN, f64::MAX], 2).unwrap()[0].high, 0.0);
    assert_error(battery::quantile_pairs(&[1.0], |_| f64::INFINITY, 1), "a finite quantile");
}

/// The one-sided Kolmogorov–Smirnov test of whether these p-values are small more often than they say.
fn chance_of_so_many_small(mut p_values: Vec<f64>) -> f64 {
    p_values.sort_by(f64::total_cmp);
    let count = p_values.len() as f64;
    let excess = (1..).zip(p_values).map(|(rank, p)| f64::from(rank) / count - p).fold(0.0, f64::max);
    (-2.0 * count * excess * excess).exp()
}

#[test]
#[ignore = "runs the battery 1000 times"]
fn p_values_are_uniform_over_chacha_seeds() {
    let reports: Vec<_> = (0..1000).into_par_iter().map(|seed| judge(chacha(seed))).collect();
    let mut rng = Mix64::seeded(1);
    let threshold = 0.01 / reports[0].outcomes().len() as f64;
    let mut least = 1f64;
    for (i, outcome) in reports[0].outcomes().iter().enumerate() {
        let fits = || reports.iter().map(|report| report.outcomes()[i].fit);
        let name = format!("{} on {} bits", outcome.test, outcome.bits);
        // These two add up the chances of many events, which gives a bound. It may be too large, but never too small.
        if matches!(outcome.test, Test::LongestRun | Test::Drift) {
            let upper = chance_of_so_many_small(fits().map(|fit| fit.p_value).collect());
            let lower = chance_of_so_many_small(fits().map(|fit| fit.lower_p_value).collect());
            assert!(upper > threshold && lower > threshold, "{name}: {upper} and {lower}");
            continue;
        }
        // A count's p-value is spread over the probability of that very count.
        let spread = |fit: battery::Fit| fit.p_value - rng.next_f64() * (fit.p_value + fit.lower_p_value - 1.0);
        let p_values: Vec<_> = fits().map(spread).collect();
        let uniformity = battery::fit_continuous(&p_values, |p| p.clamp(0.0, 1.0)).unwrap().p_value;
        assert!(uniformity > threshold, "{name}: {uniformity}");
        least = least.min(uniformity);
    }
    let false_alarms = reports.iter().filter(|report| !report.passed()).count();
    let p_values: Vec<_> = reports.iter().flat_map(Report::outcomes).map(|outcome| outcome.fit.p_value).collect();
    let small = p_values.iter().filter(|&&p| p < 1e-4).count();
    println!("{false_alarms} false alarms; {small} of {} p-values below 1e-4", p_values.len());
    println!("least p-value of uniformity {least:.3}");
    assert!(false_alarms <= 2);
}

#[test]
#[ignore = "runs the battery 100,000 times"]
fn short_samples_raise_few_false_alarms() {
    let fails = |&seed: &u64| {
        let mut rng = chacha(seed);
        !quick(Source::from_integers(u64::MAX, (0..1000 + seed % 4000).map(|_| rng.next_u64()))).passed()
    };
    let false_alarms = (0..100_000).into_par_iter().filter(fails).count();
    println!("{false_alarms} false alarms");
    // A mean of 10 gives more than this once in 600 tries.
    assert!(false_alarms <= 20);
}
