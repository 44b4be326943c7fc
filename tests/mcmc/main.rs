//! Each chain against exact moments, within its own Monte Carlo error.

#[path = "../common/mod.rs"]
mod common;
mod diagnostics;
mod erased;
mod models;
mod verdicts;
mod warm_up;

use std::f64::consts::PI;

use common::{assert_error, moments};
use congruent::dist::Normal;
use congruent::mcmc::{Chain, Kernel, Proposal, effective_sample_size, split_r_hat};
use congruent::{Engine, ErrorKind, presets::Mix64};

const RHO: f64 = 0.8;
const LIMIT: f64 = 4.5;

fn run(chain: Result<Chain<impl Kernel>, congruent::Error>, count: usize) -> Vec<Vec<f64>> {
    let mut chain = chain.unwrap();
    let mut rng = Mix64::seeded(1);
    chain.burn_in(&mut rng, 5000).unwrap();
    (0..count).map(|_| chain.sample(&mut rng).unwrap().to_vec()).collect()
}

/// The error of a mean, and its standard error.
fn error(draws: &[Vec<f64>], of: impl Fn(&[f64]) -> f64, exact: f64) -> (f64, f64) {
    let values: Vec<_> = draws.iter().map(|x| of(x)).collect();
    let (mean, variance) = moments(values.clone());
    let size = effective_sample_size(&values).unwrap();
    assert!(size > 5000.0, "only {size} effective draws");
    (mean - exact, (variance / size).sqrt())
}

fn worst_z<const N: usize>(errors: [(f64, f64); N]) -> f64 {
    errors.iter().map(|(error, standard)| (error / standard).abs()).fold(0.0, f64::max)
}

fn gaussian(x: &[f64], gradient: &mut [f64]) -> f64 {
    let slopes = [RHO * x[1] - x[0], RHO * x[0] - x[1]].map(|slope| slope / (1.0 - RHO * RHO));
    gradient.copy_from_slice(&slopes);
    0.5 * (slopes[0] * x[0] + slopes[1] * x[1])
}

/// Beta(2, 5), which is bounded and skewed.
fn beta(x: &[f64], gradient: &mut [f64]) -> f64 {
    gradient[0] = 1.0 / x[0] - 4.0 / (1.0 - x[0]);
    if 0.0 < x[0] && x[0] < 1.0 { x[0].ln() + 4.0 * (1.0 - x[0]).ln() } else { f64::NEG_INFINITY }
}

fn beta_z(draws: &[Vec<f64>]) -> f64 {
    worst_z(
        [(1, 2.0 / 7.0), (2, 3.0 / 28.0), (3, 1.0 / 21.0)]
            .map(|(power, exact)| error(draws, |x| x[0].powi(power), exact)),
    )
}

#[test]
fn every_chain_samples_a_correlated_gaussian() {
    let start = &[3.0, -3.0];
    let count = 300_000;
    for draws in [
        run(erased::random_walk(|x| gaussian(x, &mut [0.0; 2]), start, 0.01), count),
        run(Chain::gibbs(|rng, i, x| Normal::new(RHO * x[1 - i], 0.6).sample(rng), start), count),
        run(erased::mala(gaussian, start, 10.0), count),
        run(erased::isde(gaussian, start, 0.6, 2.0), count),
    ] {
        let squares = [0, 1].map(|i| error(&draws, |x| x[i] * x[i], 1.0));
        let z = worst_z([error(&draws, |x| x[0], 0.0), error(&draws, |x| x[0] * x[1], RHO), squares[0], squares[1]]);
        assert!(z < LIMIT, "{z}");
    }
}

/// Drifts up the gradient as MALA does, so it is not symmetric.
struct Langevin {
    is_corrected: bool,
}

impl Langevin {
    fn centre(step: f64, from: &[f64]) -> f64 {
        let mut slope = [0.0];
        beta(from, &mut slope);
        from[0] + 0.5 * step * step * slope[0].clamp(-10.0, 10.0)
    }
}

impl Proposal for Langevin {
    fn propose<E: Engine + ?Sized>(&mut self, rng: &mut E, step: f64, from: &[f64], to: &mut [f64]) {
        to[0] = Normal::new(Self::centre(step, from), step).sample(rng);
    }

    fn log_density(&self, step: f64, from: &[f64], to: &[f64]) -> f64 {
        if self.is_corrected { -0.5 * ((to[0] - Self::centre(step, from)) / step).powi(2) } else { 0.0 }
    }
}

#[test]
fn a_bounded_skewed_target_needs_the_hastings_correction() {
    let density = |x: &[f64]| beta(x, &mut [0.0]);
    let drifting =
        |is_corrected| run(Chain::metropolis_hastings(density, Langevin { is_corrected }, &[0.5], 0.15), 300_000);
    assert!(beta_z(&run(erased::random_walk(density, &[0.5], 1.0), 300_000)) < LIMIT);
    assert!(beta_z(&run(erased::mala(beta, &[0.5], 1.0), 300_000)) < LIMIT);
    assert!(beta_z(&drifting(true)) < LIMIT);
    assert!(beta_z(&drifting(false)) > 5.0 * LIMIT);
}

/// The density sech²(x) has the variance π²/12.
#[test]
fn isde_is_biased_and_halving_the_step_at_least_quarters_the_bias() {
    let target = |x: &[f64], gradient: &mut [f64]| {
        gradient[0] = -2.0 * x[0].tanh();
        -2.0 * x[0].cosh().ln()
    };
    let bias = |step| error(&run(erased::isde(target, &[0.0], step, 4.0), 3_000_000), |x| x[0] * x[0], PI * PI / 12.0);
    let coarse = bias(1.0);
    let fine = bias(0.5);
    assert!(fine.0 > LIMIT * fine.1 && fine.0 < coarse.0 / 4.0, "{coarse:?} {fine:?}");
}

#[test]
fn the_step_is_tuned_during_burn_in_only() {
    fn check(mut chain: Chain<impl Kernel + Clone>, target: f64) {
        let mut rng = Mix64::seeded(1);
        let mut fixed = chain.clone().with_fixed_step();
        fixed.burn_in(&mut rng, 100).unwrap();
        assert_eq!(fixed.step_size(), chain.step_size());
        chain.burn_in(&mut rng, 10_000).unwrap();
        let tuned = chain.step_size();
        assert_eq!(chain.acceptance_rate(), None);
        chain.fill(&mut rng, &mut [0.0; 100_000]).unwrap();
        assert!(chain.step_size() == tuned && (chain.acceptance_rate().unwrap() - target).abs() < 0.03);
    }
    check(Chain::random_walk(|x| gaussian(x, &mut [0.0; 2]), &[0.0; 2], 1e3).unwrap(), 0.337);
    check(Chain::mala(gaussian, &[0.0; 2], 1e-3).unwrap(), 0.574);
}

#[test]
fn thinning_keeps_every_nth_draw() {
    let all = run(erased::mala(gaussian, &[0.0; 2], 1.0), 30);
    let thinned = run(erased::mala(gaussian, &[0.0; 2], 1.0).unwrap().with_thinning(3), 10);
    assert!(all.iter().skip(2).step_by(3).eq(&thinned));
}

fn ar1(phi: f64, seed: u64, len: usize) -> Vec<f64> {
    let noise = Normal::new(0.0, (1.0 - phi * phi).sqrt());
    let mut rng = Mix64::seeded(seed);
    let start = Normal::new(0.0, 1.0).sample(&mut rng);
    std::iter::successors(Some(start), |x| Some(phi * x + noise.sample(&mut rng))).take(len).collect()
}

#[test]
fn diagnostics_give_the_known_answers_for_ar1() {
    for (phi, tolerance) in [(-0.5, 0.05), (0.0, 0.02), (0.5, 0.03), (0.9, 0.08), (0.995, 0.25)] {
        let exact = 1e6 * (1.0 - phi) / (1.0 + phi);
        let ratio = effective_sample_size(&ar1(phi, 1, 1_000_000)).unwrap() / exact;
        assert!((ratio - 1.0).abs() < tolerance, "{phi}: {ratio}");
    }
    let mut chains: Vec<_> = (0..4).map(|seed| ar1(0.5, seed, 100_000)).collect();
    assert!((split_r_hat(&chains).unwrap() - 1.0).abs() < 1e-3);
    // Two of the eight halves move by 1, so the halves' means have the variance 3/14.
    chains[0].iter_mut().for_each(|x| *x += 1.0);
    assert!((split_r_hat(&chains).unwrap() - (17f64 / 14.0).sqrt()).abs() < 0.01);
    let drift: Vec<_> = (0..1_000_000).map(f64::from).collect();
    assert!(effective_sample_size(&drift).unwrap() < 10.0 && split_r_hat(&[drift]).unwrap() > 2.0);
}

#[test]
fn failures_say_what_happened() {
    fn kind(chain: Result<Chain<impl Kernel>, congruent::Error>) -> ErrorKind {
        chain.and_then(|mut chain| chain.burn_in(&mut Mix64::seeded(1), 10_000)).unwrap_err().kind()
    }
    let quartic = |x: &[f64], gradient: &mut [f64]| {
        gradient[0] = -x[0].powi(3);
        -0.25 * x[0].powi(4)
    };
    let nan_gradient = |x: &[f64], gradient: &mut [f64]| {
        gradient[0] = -x[0].sqrt();
        -x[0] * x[0]
    };
    assert_eq!(kind(erased::mala(beta, &[2.0], 1.0)), ErrorKind::OutsideSupport);
    assert_eq!(kind(erased::random_walk(|x| x[0].ln(), &[0.0], 1.0)), ErrorKind::OutsideSupport);
    assert_eq!(kind(erased::isde(beta, &[0.5], 0.1, 4.0)), ErrorKind::OutsideSupport);
    assert_eq!(kind(erased::random_walk(|x| x[0].ln() - x[0], &[1.0], 1.0)), ErrorKind::Function);
    assert_eq!(kind(erased::mala(nan_gradient, &[1.0], 1.0)), ErrorKind::Function);
    assert_eq!(kind(Chain::gibbs(|_, _, _| f64::NAN, &[1.0])), ErrorKind::Function);
    assert_eq!(kind(erased::mala(beta, &[0.5, 0.5], 1.0)), ErrorKind::Dimension);
    assert_eq!(kind(erased::mala(beta, &[], 1.0)), ErrorKind::Dimension);
    assert_eq!(kind(erased::isde(gaussian, &[0.0; 2], 0.95, 1.0)), ErrorKind::Diverged);
    assert_eq!(kind(erased::isde(quartic, &[0.0], 1.5, 1.0)), ErrorKind::Diverged);
    assert_error(erased::mala(beta, &[0.5], -1.0), "`step` is -1.0");
    assert_error(
        erased::mala(gaussian, &[0.0; 2], 1.0).unwrap().fill(&mut Mix64::seeded(1), &mut [0.0; 3]),
        "`out` has 3",
    );
    assert_error(effective_sample_size(&[0.1; 50]), "stuck");
    assert_error(split_r_hat(&[vec![1.0; 10], vec![1.0; 11]]), "one length");
    assert_error(split_r_hat(&[ar1(0.5, 1, 99), ar1(0.5, 2, 99), ar1(0.5, 3, 99), vec![0.0; 99]]), "stuck");
}
