//! `adapt` and `Run`, on targets that one step size cannot serve.

use congruent::mcmc::{Chain, Draws, Kernel, Run, monte_carlo_error};
use congruent::presets::{Mix64, Pcg64Dxsm};
use congruent::{Error, Seed};

use crate::common::{assert_error, assert_panics, moments};
use crate::erased;
use crate::models::{Regression, eight_schools};
use crate::{LIMIT, beta, gaussian};

/// Behind a pointer, so that each method is compiled once.
type Target<'a> = &'a (dyn Fn(&[f64], &mut [f64]) -> f64 + Sync);

const RUN: Run = Run::new(Seed::new(1));

fn by_each_method(run: Run, target: Target, start: &[f64]) -> [Result<Draws, Error>; 3] {
    let walk = |mut unused: Vec<f64>| Chain::random_walk(move |x| target(x, &mut unused), start, 1.0);
    [
        run.sample(|_, _| walk(start.to_vec())),
        run.sample(|_, _| erased::mala(target, start, 1.0)),
        run.sample(|_, _| erased::isde(target, start, 1.0, 1.0)),
    ]
}

/// The mean of a function of the position, and its standard error.
fn estimate(draws: &Draws, of: impl Fn(&dyn Fn(usize) -> f64) -> f64) -> (f64, f64) {
    let values =
        |chain| (0..draws.of(chain, 0).len()).map(|draw| of(&|i| draws.of(chain, i)[draw])).collect::<Vec<_>>();
    let chains: Vec<_> = (0..draws.chain_count()).map(values).collect();
    (moments(chains.concat()).0, monte_carlo_error(&chains).unwrap())
}

#[track_caller]
fn assert_normal(draws: &Draws, coordinate: usize, mean: f64, sd: f64) {
    for (power, exact) in [(1, 0.0), (2, 1.0)] {
        let (moment, error) = estimate(draws, |x| ((x(coordinate) - mean) / sd).powi(power));
        assert!(error < 0.05 && (moment - exact).abs() < LIMIT * error, "x[{coordinate}]^{power}: {moment} ± {error}");
    }
}

/// Normals of mean 3 sd, whose neighbours have the correlation `rho`, and whose sds span 10^7.
fn ridge(n: usize, rho: f64) -> (impl Fn(&[f64], &mut [f64]) -> f64 + Sync, Vec<f64>) {
    let sds: Vec<_> = (0..n).map(|i| 1e-3 * 1e7f64.powf((7 * i % n) as f64 / (n - 1) as f64)).collect();
    let sd = sds.clone();
    let target = move |x: &[f64], gradient: &mut [f64]| {
        let z = |i: usize| x[i] / sd[i] - 3.0;
        gradient[0] = -z(0) / sd[0];
        (1..n).fold(-0.5 * z(0) * z(0), |log_density, i| {
            let miss = z(i) - rho * z(i - 1);
            let pull = miss / (1.0 - rho * rho);
            gradient[i] = -pull / sd[i];
            gradient[i - 1] += rho * pull / sd[i - 1];
            log_density - 0.5 * pull * miss
        })
    };
    (target, sds)
}

#[test]
fn scales_far_apart_a_tight_correlation_and_a_far_start() {
    for n in [2, 6] {
        let (target, sds) = ridge(n, 0.9999);
        for draws in by_each_method(RUN, &target, &[1e5, -1e5].repeat(n / 2)).map(Result::unwrap) {
            sds.iter().enumerate().for_each(|(i, &sd)| assert_normal(&draws, i, 3.0 * sd, sd));
        }
    }
}

#[test]
fn many_dimensions_get_a_diagonal() {
    let (target, sds) = ridge(200, 0.0);
    let start = &[1e5; 200];
    fn assert_learns(chain: Result<Chain<impl Kernel>, Error>, sds: &[f64], within: f64) {
        let mut chain = chain.unwrap();
        chain.adapt(&mut Mix64::seeded(1), 20_000).unwrap();
        for ((scale, x), sd) in chain.scales().iter().zip(chain.position()).zip(sds) {
            assert!((scale / sd).ln().abs() < within && (x / sd - 3.0).abs() < LIMIT, "{scale} and {x} for {sd}");
        }
    }
    assert_learns(erased::mala(&target, start, 1.0), &sds, 0.2);
    assert_learns(erased::random_walk(|x| target(x, &mut [0.0; 200]), start, 1.0), &sds, 0.5);
}

#[test]
fn a_badly_scaled_regression_has_its_exact_posterior() {
    let model = Regression::new(50);
    let gram = |i: usize, j: usize| model.rows.iter().map(|(x, _)| x[i % 3] * x[j % 3]).sum::<f64>();
    let cofactor = |i, j| gram(i + 1, j + 1) * gram(i + 2, j + 2) - gram(i + 1, j + 2) * gram(i + 2, j + 1);
    let covariance = |i, j| cofactor(i, j) / (0..3).map(|k| gram(0, k) * cofactor(0, k)).sum::<f64>();
    let mean = |i| model.rows.iter().map(|(x, y)| (0..3).map(|j| covariance(i, j) * x[j] * y).sum::<f64>()).sum();
    for draws in by_each_method(RUN, &|b, gradient| model.target(b, gradient), &[0.0; 3]).map(Result::unwrap) {
        (0..3).for_each(|i| assert_normal(&draws, i, mean(i), covariance(i, i).sqrt()));
        assert!(draws.summaries().iter().all(|summary| summary.has_converged()), "{draws}");
    }
}

/// The reference posterior `eight_schools_noncentered` of posteriordb: means, and their standard errors.
#[test]
fn eight_schools_have_their_published_means() {
    let effects = [
        (6.1505, 0.056),
        (4.9396, 0.046),
        (3.9059, 0.054),
        (4.7960, 0.047),
        (3.6144, 0.046),
        (4.0511, 0.049),
        (6.3172, 0.050),
        (4.8840, 0.054),
    ];
    for draws in by_each_method(RUN.with_draws(30_000), &eight_schools, &[0.0; 10]).map(Result::unwrap) {
        let ours = (0..8).map(|school| estimate(&draws, |x| x(0) + x(1).exp() * x(2 + school)));
        let ours = ours.chain([estimate(&draws, |x| x(0)), estimate(&draws, |x| x(1).exp())]);
        for ((mean, error), (published, its_error)) in
            ours.zip(effects.into_iter().chain([(4.4105, 0.033), (3.6021, 0.032)]))
        {
            assert!(
                error < 0.15 && (mean - published).abs() < LIMIT * error.hypot(its_error),
                "{mean} ± {error}, not {published}"
            );
        }
    }
}

#[test]
fn a_start_on_the_edge_of_a_flat_support() {
    let widths = [1e-4, 1e4];
    let flat = |x: &[f64]| {
        if x.iter().zip(widths).all(|(x, width)| (0.0..=width).contains(x)) { 0.0 } else { f64::NEG_INFINITY }
    };
    let draws = RUN.sample(|_, _| erased::random_walk(flat, &[0.0; 2], 1.0)).unwrap();
    (0..2).for_each(|i| assert_normal(&draws, i, widths[i] / 2.0, widths[i] / 12f64.sqrt()));
}

/// The textbook form gives `0 * ln(0)` wherever a probe saturates it.
#[test]
fn warm_up_survives_a_likelihood_that_overflows() {
    let rows = Regression::new(100).rows;
    let likelihood = |b: &[f64]| {
        let term = |&(x, y): &([f64; 3], f64)| {
            let p = 1.0 / (1.0 + (-b[0] - b[1] * x[2]).exp());
            let y = f64::from(y > 0.0);
            y * p.ln() + (1.0 - y) * (1.0 - p).ln()
        };
        rows.iter().map(term).sum::<f64>()
    };
    assert!(likelihood(&[0.0, 1.0]).is_nan());
    let draws =
        RUN.with_warm_up(4000).with_draws(3000).sample(|_, _| erased::random_walk(likelihood, &[0.0; 2], 1.0)).unwrap();
    assert!(draws.summaries().iter().all(|summary| summary.has_converged()), "{draws}");
}

#[test]
fn what_is_learned_or_given_stays() {
    let rng = &mut Mix64::seeded(1);
    let (target, sds) = ridge(2, 0.9999);
    let mut chain = erased::mala(&target, &[0.0; 2], 0.25).unwrap().with_fixed_step();
    chain.adapt(rng, 5000).unwrap();
    let scales = chain.scales();
    chain.burn_in(rng, 100).and_then(|()| chain.fill(rng, &mut [0.0; 100])).unwrap();
    assert_eq!((chain.scales(), chain.step_size()), (scales, 0.25));

    let across = 0.9999 * sds[0] * sds[1];
    let covariance = [[sds[0] * sds[0], across], [across, sds[1] * sds[1]]];
    let start = [3.0 * sds[0], 3.0 * sds[1]];
    let given = RUN.with_warm_up(0);
    for draws in [
        given.sample(|_, _| {
            erased::random_walk(|x| target(x, &mut [0.0; 2]), &start, 1.7)?.with_covariance(&covariance)
        }),
        given.sample(|_, _| erased::mala(&target, &start, 1.4)?.with_covariance(&covariance)),
        given.sample(|_, _| erased::isde(&target, &start, 0.5, 2.0)?.with_covariance(&covariance)),
        given.sample(|_, _| erased::mala(ridge(2, 0.0).0, &start, 1.4)?.with_scales(&sds)),
    ] {
        (0..2).for_each(|i| assert_normal(draws.as_ref().unwrap(), i, start[i], sds[i]));
    }
}

#[test]
fn a_run_is_its_chains_on_any_number_of_threads() {
    let chain = |index, rng: &mut Pcg64Dxsm| erased::mala(gaussian, &[index as f64, rng.next_f64()], 1.0);
    let run = RUN.with_chains(3).with_warm_up(500).with_draws(20);
    let on = |threads| {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| run.sample(chain).unwrap())
    };
    assert_eq!(on(1), on(3));

    let rng = &mut Seed::new(1).child(2).rng();
    let mut third = chain(2, rng).unwrap();
    third.adapt(rng, 500).unwrap();
    assert_eq!(on(2).of(2, 1), (0..20).map(|_| third.sample(rng).unwrap()[1]).collect::<Vec<_>>());
}

#[test]
fn the_table_names_what_has_not_converged() {
    let two_modes = |x: &[f64]| -0.5 * (x[0] * x[0] + (x[1].abs() - 500.0).powi(2));
    let draws = RUN
        .sample(|index, _| erased::random_walk(two_modes, &[0.0, 1000.0 * (index % 2) as f64 - 500.0], 1.0))
        .unwrap();
    let table = draws.with_names(["fine", "split"]).unwrap().to_string();
    assert!(table.contains("NOT CONVERGED: split. ") && table.lines().count() == 4, "{table}");

    let stuck =
        RUN.with_draws(1000).sample(|_, _| Chain::gibbs(|rng, i, _| [rng.next_f64(), 7.0][i], &[0.0; 2])).unwrap();
    assert!(stuck.to_string().contains("NOT CONVERGED: x[1]. ") && !stuck.to_string().contains("NaN"), "{stuck}");
    let uniform = stuck.summaries()[0];
    assert!((uniform.quantile_5 - 0.05).abs().max((uniform.quantile_95 - 0.95).abs()) < LIMIT * 0.0035);
    assert_panics(|| stuck.of(4, 0).len(), "no chain 4");
    assert_error(stuck.with_names(["one"]), "1 names for 2");
}

#[test]
fn mistakes_are_named() {
    let chain = || erased::mala(gaussian, &[0.0; 2], 1.0).unwrap();
    assert_error(chain().with_scales(&[1.0]), "1 `scales` for 2");
    assert_error(chain().with_scales(&[1.0, 0.0]), "`scales[1]` is 0.0");
    assert_error(chain().with_covariance(&[[1.0, 1.0], [1.0, 1.0]]), "positive definite");
    assert_error(chain().with_covariance(&[[1.0, 0.5], [0.0, 1.0]]), "mirror");
    assert_error(chain().with_covariance(&[[1.0, 0.0], [f64::NAN, 1.0]]), "`covariance[1][0]` must be finite");
    assert_error(RUN.sample(|_, _| erased::random_walk(|x| -x[0] * x[0], &[0.0; 2], 1.0)), "along coordinate 1");
    assert_error(RUN.sample(|_, _| erased::random_walk(|x| -(x[0] + x[1]).powi(2), &[0.0; 2], 1.0)), "redundant");
    assert_error(RUN.sample(|_, _| erased::random_walk(|x| x[0].ln() - x[0], &[1.0], 1.0)), "log density is NaN");
    assert_error(RUN.sample(|index, _| erased::mala(beta, &[0.5 + 0.3 * index as f64], 1.0)), "at index 2: ");
    assert_error(RUN.sample(|index, _| Chain::gibbs(|_, _, _| 0.0, &[0.0; 4][index..])), "4 coordinates and another 3");
}
