//! Programs of interleaved calls, as `scripts/compat/programs.py` recorded them from the originals.

use std::io::BufRead;

use crate::common::{assert_error, assert_panics, data_path, ulps};
use crate::replay::{Call, Outcome, Program};
use congruent::compat::libstdcxx::*;
use congruent::compat::*;
use congruent::engines::Mt19937;
use congruent::presets::Pcg64;

/// The calls that pass through the platform's maths library in the original.
const INEXACT: &[&str] = &[
    "normal",
    "normal_f32",
    "standard_normal",
    "exponential",
    "gamma",
    "beta",
    "gauss",
    "expovariate",
    "rnorm",
    "rgamma",
    "rgamma_scale",
    "lognormal",
    "chisquare",
    "standard_t",
    "laplace",
    "dirichlet",
    "multivariate_normal",
    "lognormvariate",
    "rt",
    "rchisq",
    "rlnorm",
    "rweibull",
    "rbeta",
];

/// A logarithm's last bit is at most 2e-16 of it, and a power of 1/0.001 makes that 2e-13.
fn agrees(call: &Call, ours: f64, theirs: f64) -> bool {
    let allowed = if call.name == "normal_f32" { 1e-6 } else { 1e-12 };
    ours == theirs || (INEXACT.contains(&call.name) && (ours - theirs).abs() <= allowed * theirs.abs() + 1e-322)
}

/// Prints how the draws compare, and returns whether the stream held.
fn compare_many(program: &mut dyn Program, call: &Call, theirs: &[u8], label: &str) -> bool {
    let mut unequal = 0;
    let mut worst = 0;
    for (index, theirs) in theirs.as_chunks().0.iter().map(|&bytes| f64::from_le_bytes(bytes)).enumerate() {
        let ours = match program.call(call) {
            Outcome::Float(value) => value,
            Outcome::Floats(values) => values[0],
            Outcome::Wholes(values) => values[0] as f64,
        };
        if !agrees(call, ours, theirs) {
            println!("{label}: PARTED at draw {index}: {ours:?}, not {theirs:?}");
            return false;
        }
        unequal += u32::from(ours != theirs);
        worst = worst.max(ulps(ours, theirs) >> if call.name == "normal_f32" { 29 } else { 0 });
    }
    println!("{label}: {unequal} differ, by at most {worst} ulp");
    true
}

fn assert_replays(mut recording: impl BufRead) {
    let mut program = None;
    let mut seeding = String::new();
    let mut faults = Vec::new();
    let mut count = 0;
    recording.skip_until(b'\n').unwrap();
    while let Some(line) = recording.by_ref().lines().next().transpose().unwrap() {
        let [source, text, result] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("bad line: {line}") };
        let call = Call::new(text);
        if let Some(fresh) = crate::replay::start(source, &call) {
            (program, seeding) = (Some(fresh), format!("{source} {text}"));
            continue;
        }
        let Some(running) = &mut program else { continue };
        count += 1;
        let is_right = if let Some(draws) = result.strip_suffix(" doubles") {
            let mut theirs = vec![0; 8 * draws.parse::<usize>().unwrap()];
            recording.read_exact(&mut theirs).unwrap();
            compare_many(running.as_mut(), &call, &theirs, &format!("{seeding}: {text}"))
        } else if call.name == "state" {
            running.take_up(&Call::new(&format!("state {result}")));
            true
        } else {
            if count % 7 == 0 {
                running.save_and_load();
            }
            match running.call(&call) {
                Outcome::Float(ours) => agrees(&call, ours, result.parse().unwrap()),
                Outcome::Floats(ours) => {
                    let theirs: Vec<f64> = result.split(' ').map(|text| text.parse().unwrap()).collect();
                    ours.len() == theirs.len() && ours.into_iter().zip(theirs).all(|(a, b)| agrees(&call, a, b))
                }
                Outcome::Wholes(ours) => shown(&ours) == result,
            }
        };
        if !is_right {
            // The rest of this program would only repeat the fault.
            faults.push(format!("after {seeding}, call {count}: {line}"));
            program = None;
        }
    }
    assert!(faults.is_empty() && count > 700, "of {count} calls: {faults:#?}");
}

/// A long list is recorded as a checksum.
fn shown(values: &[i128]) -> String {
    if values.len() > 8 {
        return values
            .iter()
            .zip(1..)
            .map(|(value, place)| value * place)
            .sum::<i128>()
            .rem_euclid(1 << 64)
            .to_string();
    }
    values.iter().map(i128::to_string).collect::<Vec<_>>().join(" ")
}

#[test]
fn every_recorded_program() {
    assert_replays(&std::fs::read(data_path("programs.tsv")).unwrap()[..]);
    assert_replays(&std::fs::read(data_path("programs_numpy_2_5.tsv")).unwrap()[..]);
}

#[test]
fn the_version_is_inherited_and_saved() {
    let counts = |mut rng: NumpyGenerator<Pcg64>| (0..100_000).map(|_| rng.binomial(1000, 0.5)).sum::<u64>();
    let mut parent = NumpyGenerator::default_rng(1).with_version(NumpyVersion::V2_5);
    let child = parent.spawn(1).remove(0);
    let saved = serde_json::to_string(&child).unwrap();
    assert_eq!(serde_json::from_str::<NumpyGenerator<Pcg64>>(&saved).unwrap(), child);
    assert_ne!(counts(child.clone()), counts(child.with_version(NumpyVersion::V2_4)));
}

#[test]
#[ignore = "reads the output of scripts/compat/programs.py --long; see docs/porting.md"]
fn live_programs() {
    assert_replays(std::io::stdin().lock());
}

#[test]
fn any_population_gives_the_same_places() {
    let letters = ['a', 'b', 'c', 'd', 'e'];
    let rng = || PythonRandom::new(3);
    let places = rng().sample(5, 3);
    assert!(rng().sample(&letters, 3).into_iter().eq(places.iter().map(|&place| &letters[place])));
    assert_eq!(rng().sample(&letters.to_vec(), 3), rng().sample(&letters[..], 3));
    assert!(rng().sample(-2..3, 3).into_iter().eq(places.iter().map(|&place| place as i32 - 2)));
    assert!(rng().choice(i64::MIN..i64::MAX) < i64::MAX);
}

#[test]
fn open_ranges_mean_what_numpy_users_expect() {
    let rng = || NumpyGenerator::default_rng(1);
    assert_eq!(rng().integers(..1000), rng().integers(0..1000));
    assert_eq!(rng().integers_array::<i8>(.., 9), rng().integers_array::<i8>(-128..=127, 9));
}

/// The sums are those of NumPy 2.4.6 and 2.5.4, from `default_rng(1)` and from `RandomState(1)`.
#[test]
fn binomials_of_more_trials_than_a_double_counts_are_numpys() {
    let cases = [
        (1 << 53, 1e-12, [180_148_645, 180_156_552]),
        ((1 << 53) + 1, 1e-12, [180_148_645, 180_156_552]),
        ((1 << 60) + 12_345, 1e-14, [230_589_023, 230_599_433]),
        ((1 << 63) - 2, 1e-15, [184_429_672, 184_440_680]),
    ];
    for (trials, p, sums) in cases {
        let mut generator = NumpyGenerator::default_rng(1);
        let mut legacy = NumpyRandomState::new(1);
        assert_eq!((0..20_000).map(|_| generator.binomial(trials, p)).sum::<u64>(), sums[0], "{trials}");
        assert_eq!((0..20_000).map(|_| legacy.binomial(trials, p)).sum::<u64>(), sums[1], "{trials}");
    }
}

#[test]
fn java_jumps_both_ways() {
    let mut rng = JavaRandom::new(5);
    let first = rng.next_double();
    rng.advance(1 << 40);
    rng.rewind((1 << 40) + 2);
    assert_eq!(rng.next_double(), first);
}

#[test]
fn what_the_originals_refuse_is_refused() {
    let numpy = || NumpyGenerator::default_rng(1);
    let r = || RRandom::mersenne_twister(1);
    let python = || PythonRandom::new(1);
    assert_panics(|| numpy().integers(5..5), "5..5 is empty");
    assert_panics(|| numpy().normal(0.0, -1.0), "normal: `scale` is -1.0");
    assert_panics(|| numpy().uniform(2.0..1.0), "must rise");
    assert_panics(|| numpy().beta(0.0, 1.0), "`a` is 0.0");
    assert_panics(|| numpy().poisson(f64::NAN), "`lam` is NaN");
    assert_panics(|| numpy().choice(0), "population is empty");
    assert_panics(|| numpy().choice_weighted(2, &[1.0, 1.0]), "sums to 2.0");
    assert_panics(|| numpy().choice_weighted(3, &[0.5, 0.5]), "2 weights for 3 items");
    assert_panics(|| numpy().choice_array(3, 2, Replacement::Without, Some(&[0.0, 1.0, 0.0])), "only 1 can be picked");
    assert_panics(|| NumpyGenerator::<Pcg64>::from_state(1, 1, None).unwrap().spawn(1), "does not hold its seed");
    assert_panics(|| numpy().normal(f64::INFINITY, f64::NAN), "`scale` is NaN");
    assert_panics(|| numpy().gamma(0.0, f64::INFINITY), "the original gives NaN");
    assert_panics(|| numpy().multinomial(3, &[0.6, 0.6, 0.1]), "sum to 1.2");
    assert_panics(|| numpy().triangular(0.0, 2.0, 1.0), "`mode` is 2.0");
    assert_panics(|| numpy().multivariate_normal_cholesky(&[0.0; 2], &[[1.0; 2]; 2]), "positive definite");
    assert_error(RRandom::<Mt19937>::from_state(&[110_403, 1]), "later than 4.2");
    assert_panics(|| python().sample(3, 4), "only 3 can be picked");
    assert_panics(|| python().choices_weighted(2, &[1.0, -1.0], 1), "index 1 is -1.0");
    assert_panics(|| python().expovariate(0.0), "`lambd` is 0.0");
    assert_panics(|| r().rbinom(1 << 31, 0.5), "sizes below 2^31 - 1");
    assert_panics(|| r().sample_weighted(1, Replacement::With, &[]), "sum to 0.0");
    assert_panics(|| JavaSplittableRandom::new(1).next_double_in(1.0..1.0), "above the origin");
    assert_panics(|| UniformIntDistribution::new(6, 1), "put the lower first");
    assert_error(NumpyGenerator::<Pcg64>::from_state(1, 2, None), "the increment 2");
    assert_error(NumpyRandomState::from_state(&[1; 624], 625, None), "position is 625");
    assert_error(PythonRandom::from_state(&[1; 624], None), "has 624 numbers");
    assert_error(RRandom::<Mt19937>::from_state(&[10407, 1, 2, 3, 4, 5, 6]), "starts with 10407");
    assert_error(RRandom::<Mt19937>::from_state(&[10403, 1]), "has 2 numbers, but its kind has 626");
}
