//! Periods and spectral figures, judged by PARI/GP's tables and by brute force.

use std::collections::HashMap;

use crate::common::{assert_error, rows};
use congruent::presets::{Minstd, Mix64, Randu};
use congruent::theory::{Error, Parameters, RuntimeLcg, Spectrum, U256, Verdict, find_cycle};

type Row = HashMap<String, String>;

const LANDMARKS: [(&str, u128); 4] = [("x1", 1), ("x2", 2), ("x10000", 10_000), ("x1e18", 10u128.pow(18))];

fn parameters(m: u128, a: u128, c: u128) -> Parameters<'static> {
    Parameters::new(m.into(), a, c).unwrap()
}

fn number(row: &Row, column: &str) -> u128 {
    row[column].parse().unwrap()
}

#[test]
fn every_row_of_periods() {
    for row in rows("periods.tsv") {
        let parameters = Parameters::new(row["m"].parse().unwrap(), number(&row, "a"), number(&row, "c")).unwrap();
        let verdict = parameters.verdict().unwrap();
        let seed = number(&row, "seed");
        assert_eq!(verdict.to_string(), row["verdict"], "{row:?}");
        assert_eq!(parameters.cycle(seed).unwrap().period.to_string(), row["period"], "{row:?}");
        assert_eq!(RuntimeLcg::try_new(&parameters, seed).is_ok(), verdict.passes(), "{row:?}");
        for (column, steps) in LANDMARKS {
            let mut rng = RuntimeLcg::try_new_unproved(&parameters, seed).unwrap();
            rng.advance(steps - 1);
            assert_eq!(rng.step(), number(&row, column), "{row:?}");
        }
    }
}

#[test]
fn every_row_of_spectral() {
    for row in rows("spectral.tsv") {
        let spectrum = Parameters::new(row["m"].parse().unwrap(), number(&row, "a"), 1).unwrap().spectrum();
        for t in Spectrum::DIMENSIONS {
            assert_eq!(spectrum.nu_squared(t).to_string(), row[&format!("nu{t}_squared")], "{t} {row:?}");
        }
    }
}

fn walk(m: u128, a: u128, c: u128, seed: u128) -> (u64, u128) {
    let mut first_seen = vec![None; m as usize];
    let mut x = seed;
    for step in 0.. {
        if let Some(tail) = first_seen[x as usize].replace(step) {
            return (tail, u128::from(step - tail));
        }
        x = (a * x + c) % m;
    }
    unreachable!()
}

#[test]
fn brute_force_agrees_for_every_modulus_to_64() {
    for m in 2..=64 {
        let greatest_order =
            (0..m).map(|a| walk(m, a, 0, 1)).filter(|&(tail, _)| tail == 0).map(|walk| walk.1).max().unwrap();
        for (a, c) in (0..m).flat_map(|a| (0..m).map(move |c| (a, c))) {
            let parameters = parameters(m, a, c);
            let longest = (0, if c == 0 { greatest_order } else { m });
            assert_eq!(parameters.verdict().unwrap().passes(), walk(m, a, c, 1) == longest, "{m} {a} {c}");
            for seed in [0, 1, (7 * a + 3 * c + 2) % m] {
                let cycle = parameters.cycle(seed).unwrap();
                let (tail, period) = walk(m, a, c, seed);
                assert_eq!((cycle.tail, cycle.period), (tail, period.into()), "{m} {a} {c} {seed}");
            }
        }
    }
}

#[test]
fn brute_force_agrees_with_small_lattices() {
    for (m, a) in (2..=50i64).flat_map(|m| (0..m).map(move |a| (m, a))) {
        let length = |s2: i64, s3: i64| {
            let s1 = (a * s2 + a * a * s3).rem_euclid(m);
            if (s2, s3) == (0, 0) { m * m } else { s1.min(m - s1).pow(2) + s2 * s2 + s3 * s3 }
        };
        let spectrum = parameters(m as u128, a as u128, 1).spectrum();
        let shortest =
            |reach: i64| (-8..=8).flat_map(|s2| (0..=reach).map(move |s3| length(s2, s3))).min().unwrap() as u128;
        assert_eq!(
            [spectrum.nu_squared(2), spectrum.nu_squared(3)],
            [shortest(0).into(), shortest(8).into()],
            "{m} {a}"
        );
    }
}

#[test]
fn merits_are_the_published_ones() {
    use congruent::presets::{Msvc, Rand48};
    let merit = |parameters: Parameters<'_>, digits: usize| format!("{:.digits$}", parameters.spectrum().merit());
    assert_eq!(merit(Randu::PARAMETERS, 3), "0.012");
    assert_eq!(merit(Msvc::PARAMETERS, 2), "0.32");
    assert_eq!(merit(Rand48::PARAMETERS, 2), "0.45");
}

#[test]
fn the_search_finds_good_multipliers() {
    for (m, c) in [("2^32", 1), ("2^64", 0), ("2^31 - 1", 0), ("10^18", 7), ("2^128", 1)] {
        let m: U256 = m.parse().unwrap();
        let found = Parameters::new(m, 3, c).unwrap().find_multiplier(0.65, 100_000).unwrap();
        let parameters = Parameters::new(m, found.multiplier, c).unwrap();
        assert!(parameters.verdict().unwrap().passes() && found.merit >= 0.65, "{m}");
        assert_eq!(parameters.spectrum().merit(), found.merit);
    }
}

#[test]
fn hard_factors_are_asked_for_and_then_used() {
    let (p, q) = ((1 << 61) - 1, (1 << 64) - 59);
    assert_eq!(parameters(p * q, 3, 0).verdict(), Err(Error::Unfactored(p * q)));
    assert_eq!(parameters(p * q, 4, 0).with_factors(&[p]).verdict(), Ok(Verdict::Short));
    assert_eq!(parameters(p * q, 1, 1).verdict(), Ok(Verdict::Full));
}

#[test]
fn out_of_range_numbers_are_named() {
    assert_error(Parameters::new(1.into(), 0, 0), "the modulus is 1");
    assert_error(Parameters::new("2^128 + 1".parse().unwrap(), 0, 0), "from 2 to 2^128");
    assert_error(Parameters::new(16.into(), 16, 0), "the multiplier is 16");
    assert_error(Parameters::new(16.into(), 5, 17), "the increment is 17");
    assert_error(parameters(16, 5, 1).cycle(16), "the seed is 16");
    assert_error(RuntimeLcg::try_new(&parameters(16, 5, 0), 2), "shares a factor");
}

#[test]
fn a_runtime_lcg_matches_its_declaration() {
    let mut declared = Minstd::seeded(9);
    let mut runtime = RuntimeLcg::try_new(&Minstd::PARAMETERS, 1).unwrap().with_seed(9);
    for _ in 0..100 {
        assert_eq!((declared.next_u64(), declared.next_f32()), (runtime.next_u64(), runtime.next_f32()));
        assert_eq!(declared.next_fraction(), runtime.next_fraction());
    }
}

#[test]
fn running_a_generator_finds_the_cycle_that_theory_gives() {
    for (m, a, c) in [(100, 13, 57), (18, 6, 5), (146_808, 26_461, 131_447), (1 << 20, 636_946, 799_309), (2, 1, 1)] {
        let start = RuntimeLcg::try_new_unproved(&parameters(m, a, c), 1).unwrap();
        assert_eq!(find_cycle(&start, RuntimeLcg::step, 1 << 20).unwrap(), parameters(m, a, c).cycle(1).unwrap());
    }
    assert_error(find_cycle(&Mix64::seeded(1), Mix64::step, 1000), "within 1000 steps");
}
