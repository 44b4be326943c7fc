//! Dice, coins and bytes, and the values after the last whole block.

use congruent::Draw;
use congruent::battery::{Report, Source, Test};
use congruent::dist::HeapAlias;
use rayon::prelude::*;
use statrs::distribution::{ChiSquared, ContinuousCDF};

use super::common::assert_error;
use super::{Level, assert_caught, battery, chacha, quick};

fn fair(symbols: u64, len: usize, seed: u64) -> Vec<u64> {
    let mut rng = chacha(seed);
    (0..len).map(|_| rng.range(0..symbols)).collect()
}

fn judged(symbols: u64, values: impl IntoIterator<Item = u64>) -> Report {
    quick(Source::from_integers(symbols - 1, Vec::from_iter(values)).read_to_end())
}

#[test]
fn a_loaded_die_is_named() {
    let mut rolls: Vec<u64> =
        (0..).zip([842, 800, 770, 763, 813, 1012]).flat_map(|(face, count)| vec![face; count]).collect();
    chacha(1).shuffle(&mut rolls);
    let report = quick(Source::from_integers(5, rolls).with_labels(|face| (face + 1).to_string()));
    assert_eq!(report.reason(), Some("6 came up 1012 times in 5000; a fair die gives 833 ± 26"));
    // The plain chi-square test gives 9e-10.
    let counts = report.outcomes().iter().find(|row| row.test == Test::SymbolCounts).unwrap().fit;
    assert!((5e-10..2e-9).contains(&counts.p_value) && report.counts().unwrap()[5] == 1012, "{report}");
}

#[test]
fn each_flaw_of_symbols_is_caught_by_its_test() {
    use Test::*;
    let mut rng = chacha(2);
    // People who invent flips change sides about seven times in ten.
    let invented: Vec<_> =
        (0..300).scan(0, |side, _| Some(std::mem::replace(side, *side ^ u64::from(rng.chance(0.7))))).collect();
    assert_caught(&judged(2, invented), &[SymbolRuns]);
    let never_up_by_one =
        fair(5, 900, 3).into_iter().scan(0, |face, step| Some(std::mem::replace(face, (*face + 2 + step) % 6)));
    assert_caught(&judged(6, never_up_by_one), &[SymbolPairs]);
    assert_caught(&judged(6, [fair(6, 400, 4), fair(5, 150, 5), fair(6, 400, 6)].concat()), &[LongestGap]);
    assert_caught(&judged(49, [fair(49, 400, 7), vec![7; 8], fair(49, 400, 8)].concat()), &[LongestRun]);
    assert_caught(&judged(2, (0..999).map(|i| u64::from(rng.chance(0.3 + 0.4 * f64::from(i) / 999.0)))), &[Drift]);
    assert_caught(&judged(256, fair(64, 200, 9).into_iter().map(|byte| 4 * byte)), &[SymbolCounts]);
    let dealt = (0..10).flat_map(|_| {
        let mut deck: Vec<_> = (0..52).collect();
        rng.shuffle(&mut deck);
        deck
    });
    assert!(judged(52, dealt).reason().unwrap().contains("more even"));
}

#[test]
fn a_small_sample_gets_a_verdict_and_its_limits() {
    let report = judged(6, fair(6, 300, 1));
    assert!(report.passed() && report.cautions().concat().contains("% of the time, in place of 16.7%"), "{report}");
    assert!(judged(4096, fair(4096, 50, 1)).passed() && judged(2, fair(2, 100_000, 1)).cautions().is_empty());
    assert_error(battery::run(Source::from_integers(5, fair(6, 49, 1)), Level::Quick), "49 values, but 50 are needed");

    let mut flips = [vec![1; 131], vec![0; 69]].concat();
    chacha(1).shuffle(&mut flips);
    let report = judged(2, flips);
    assert!(report.passed() && report.to_string().contains("more data would settle it"), "{report}");
}

#[test]
fn the_end_of_the_data_counts() {
    for symbols in [256, 1 << 32] {
        for (sound, stuck) in [(70_000, 30_000), (65_536, 20), ((1 << 21) + 5000, 20)] {
            let report = judged(symbols, [fair(symbols, sound, 1), vec![0; stuck]].concat());
            assert_caught(&report, &[Test::LongestRun]);
            assert_eq!(report.values() + report.screened(), (sound + stuck) as u64);
        }
    }
    let narrowed = judged(1 << 32, [fair(1 << 32, 1 << 21, 1), fair(15 << 28, 100_000, 2)].concat());
    assert_caught(&narrowed, &[Test::Drift]);
    assert!((1..10).all(|rest| judged(1 << 32, fair(1 << 32, 65_536 + rest, 1)).passed()));
}

#[test]
fn the_power_against_a_biased_face_is_a_chi_square_tests() {
    for (symbols, len, weight) in
        [(2, 100, 2.7), (2, 900, 1.36), (6, 300, 2.05), (6, 900, 0.55), (10, 500, 2.0), (49, 900, 3.3)]
    {
        let die = HeapAlias::from_weights((0..symbols).map(|face| if face == 0 { weight } else { 1.0 }));
        let mut caught = [0.0; 2];
        for seed in 0..1000 {
            let report = judged(symbols, die.iter(&mut chacha(seed)).take(len).map(|face| face as u64));
            let expected = len as f64 / symbols as f64;
            let statistic =
                report.counts().unwrap().iter().map(|&count| (count as f64 - expected).powi(2) / expected).sum();
            caught[0] += f64::from(!report.passed());
            caught[1] += f64::from(ChiSquared::new((symbols - 1) as f64).unwrap().sf(statistic) < report.threshold());
        }
        assert!((100.0..950.0).contains(&caught[1]) && caught[0] >= 0.9 * caught[1], "{symbols} {len}: {caught:?}");
    }
}

#[test]
#[ignore = "runs the battery three million times"]
fn symbols_raise_few_false_alarms() {
    for (len, runs) in [(50, 200_000), (120, 200_000), (999, 200_000), (5000, 10_000), (100_000, 300), (1_000_000, 30)]
    {
        let alarms = [2, 6, 10, 49, 256].map(|symbols| {
            (0..runs).into_par_iter().filter(|&seed| !judged(symbols, fair(symbols, len, seed)).passed()).count()
        });
        println!("{len} values, {runs} runs of each alphabet: {alarms:?} false alarms");
        let mean = runs as f64 * 1e-4;
        assert!(alarms.iter().all(|&count| count as f64 <= mean + 3.0 * mean.sqrt() + 1.0));
    }
}
