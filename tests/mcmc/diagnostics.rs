//! The rank-normalised diagnostics, beside ArviZ 0.23: `scripts/record_arviz.py`.

use congruent::compat::NumpyGenerator;
use congruent::mcmc::{bulk_effective_size, monte_carlo_error, r_hat, split_r_hat, tail_effective_size};

use crate::common::{assert_error, rows};

fn chains(kind: &str, correlation: f64, count: usize, len: usize) -> Vec<Vec<f64>> {
    let mut rng = NumpyGenerator::default_rng(1);
    let mut chain = |index| {
        let mut x = 0.0;
        let mut draw = || {
            x = rng.standard_normal() + correlation * x;
            match (kind, index) {
                ("wide", 0) => 10.0 * x,
                ("shifted", 0) => x + 2.0,
                ("heavy", 0) => 1.0 / (x + 2.0),
                ("heavy", _) => 1.0 / x,
                ("tied", _) => x.floor(),
                _ => x,
            }
        };
        (0..len).map(|_| draw()).collect()
    };
    (0..count).map(&mut chain).collect()
}

#[test]
fn they_give_the_recorded_figures() {
    for row in rows("arviz.tsv") {
        let number = |column: &str| row[column].parse::<f64>().unwrap();
        let chains = chains(&row["kind"], number("correlation"), number("chains") as usize, number("draws") as usize);
        let ours =
            [r_hat(&chains), bulk_effective_size(&chains), tail_effective_size(&chains), monte_carlo_error(&chains)];
        for (ours, column) in ours.map(Result::unwrap).into_iter().zip(["r_hat", "bulk", "tail", "error"]) {
            assert!((ours / number(column) - 1.0).abs() < 1e-9, "{column} is {ours} for {row:?}");
        }
    }
}

#[test]
fn ranks_catch_what_the_classical_statistic_passes() {
    for kind in ["wide", "heavy"] {
        let chains = chains(kind, 0.0, 4, 1000);
        assert!(split_r_hat(&chains).unwrap() < 1.005 && r_hat(&chains).unwrap() > 1.05, "{kind}");
    }
}

#[test]
fn odd_chains_get_an_answer_or_an_error() {
    let flips: Vec<_> = (0..100).map(|i| f64::from(i % 2)).collect();
    assert!(r_hat(&[&flips]).unwrap() < 1.0 && tail_effective_size(&[&flips]).unwrap() == 100.0);
    assert_error(r_hat(&[flips.clone(), vec![0.0; 100]]), "stuck");
    assert_error(monte_carlo_error(&[&flips[..9]]), "at least 10");
    assert_error(bulk_effective_size(&[[f64::NAN; 10]]), "`draws[0]` is NaN");
}

#[test]
fn the_unit_does_not_matter() {
    let all = |chains: &[Vec<f64>], unit: f64| {
        let error = monte_carlo_error(chains).map(|error| error / unit);
        let size = congruent::mcmc::effective_sample_size(&chains[0]);
        [r_hat(chains), split_r_hat(chains), bulk_effective_size(chains), tail_effective_size(chains), error, size]
    };
    let plain = chains("plain", 0.5, 4, 1000);
    for unit in [1e-160, 1e-250, 1e-300] {
        let tiny: Vec<Vec<_>> = plain.iter().map(|chain| chain.iter().map(|x| x * unit).collect()).collect();
        for (tiny, plain) in all(&tiny, unit).into_iter().zip(all(&plain, 1.0)) {
            assert!((tiny.unwrap() / plain.unwrap() - 1.0).abs() < 1e-6, "{unit}");
        }
    }
}

#[test]
fn a_chain_that_missed_a_rare_event_is_not_stuck() {
    let mut rare = vec![vec![0.0; 1000]; 4];
    rare[0][17] = 1.0;
    rare[2][400] = 1.0;
    rare[2][900] = 1.0;
    assert!((r_hat(&rare).unwrap() - 1.0).abs() < 0.005 && bulk_effective_size(&rare).unwrap() > 3000.0);
    rare[1].fill(1.0);
    assert_error(r_hat(&rare), "stuck");
    assert_error(r_hat(&[chains("plain", 0.0, 3, 1000), vec![vec![0.0; 1000]]].concat()), "stuck");
}
