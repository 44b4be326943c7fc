//! "Converged" against exact means and quantiles, on densities that fool R-hat and on sound ones.

use congruent::Seed;
use congruent::math::{exp, ln};
use congruent::mcmc::{Draws, Run, monte_carlo_error};
use rayon::prelude::*;
use statrs::distribution::{Beta, ContinuousCDF, Gamma, Normal, StudentsT};

use crate::common::assert_error;
use crate::erased;

const INFINITY: f64 = f64::INFINITY;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Method {
    Walk,
    Mala,
    Isde,
}
use Method::*;

type Function = Box<dyn Fn(&[f64], &mut [f64]) -> f64 + Sync>;

/// The mean and the CDF are those of the last coordinate.
struct Law {
    name: String,
    target: Function,
    starts: Vec<Vec<f64>>,
    bounds: Vec<(f64, f64)>,
    mean: f64,
    cdf: Box<dyn Fn(f64) -> f64 + Sync>,
}

/// From a function that gives the log density and its slope.
fn law(
    name: String,
    density: impl Fn(f64) -> (f64, f64) + Sync + 'static,
    starts: &[f64],
    (low, high): (f64, f64),
    mean: f64,
    cdf: impl Fn(f64) -> f64 + Sync + 'static,
) -> Law {
    let target = move |x: &[f64], gradient: &mut [f64]| {
        let height;
        (height, gradient[0]) = if low < x[0] && x[0] < high { density(x[0]) } else { (-INFINITY, 0.0) };
        height
    };
    let starts = starts.iter().map(|&start| vec![start]).collect();
    Law { name, target: Box::new(target), starts, bounds: vec![(low, high)], mean, cdf: Box::new(cdf) }
}

const LINE: (f64, f64) = (-INFINITY, INFINITY);

fn gamma(shape: f64) -> Law {
    let exact = Gamma::new(shape, 1.0).unwrap();
    let density = move |x| ((shape - 1.0) * ln(x) - x, (shape - 1.0) / x - 1.0);
    law(format!("Gamma({shape})"), density, &[0.5, 1.0, 3.0], (0.0, INFINITY), shape, move |x| exact.cdf(x))
}

fn log_gamma(shape: f64) -> Law {
    let exact = Gamma::new(shape, 1.0).unwrap();
    let density = move |x| (shape * x - exp(x), shape - exp(x));
    let mean = statrs::function::gamma::digamma(shape);
    law(format!("ln Gamma({shape})"), density, &[-3.0, 0.0, 1.0], LINE, mean, move |x| exact.cdf(exp(x)))
}

fn beta(a: f64, b: f64) -> Law {
    let density = move |x| ((a - 1.0) * ln(x) + (b - 1.0) * ln(1.0 - x), (a - 1.0) / x - (b - 1.0) / (1.0 - x));
    let exact = Beta::new(a, b).unwrap();
    law(format!("Beta({a}, {b})"), density, &[0.01, 0.1, 0.5], (0.0, 1.0), a / (a + b), move |x| exact.cdf(x))
}

fn student(freedom: f64) -> Law {
    let density =
        move |x: f64| (-0.5 * (freedom + 1.0) * ln(1.0 + x * x / freedom), -(freedom + 1.0) * x / (freedom + x * x));
    let exact = StudentsT::new(0.0, 1.0, freedom).unwrap();
    law(format!("t({freedom}) from afar"), density, &[-1e4, 30.0, 7.0, 1e6], LINE, 0.0, move |x| exact.cdf(x))
}

/// Half of N(0, narrow²) and half of N(apart, 2²), with two chains started on each.
fn modes(narrow: f64, apart: f64) -> Law {
    let parts = [(0.0, narrow), (apart, 2.0)];
    let density = move |x: f64| {
        let [a, b] = parts.map(|(mean, sd)| (-0.5 * ((x - mean) / sd).powi(2) - ln(sd), (mean - x) / (sd * sd)));
        let top = a.0.max(b.0);
        let share = 1.0 / (1.0 + exp(b.0 - a.0));
        (top + ln(exp(a.0 - top) + exp(b.0 - top)), share * a.1 + (1.0 - share) * b.1)
    };
    let cdf = move |x| parts.iter().map(|&(mean, sd)| 0.5 * Normal::new(mean, sd).unwrap().cdf(x)).sum();
    law(format!("modes({narrow}, {apart})"), density, &[0.0, apart], LINE, apart / 2.0, cdf)
}

/// A line through 12 points, and their noise scale, with flat priors on the line and on the scale's logarithm.
fn regression() -> Law {
    let ys = [3.1, 3.9, 7.2, 8.4, 9.0, 13.3, 14.1, 17.9, 17.2, 21.6, 22.0, 25.8];
    let points: Vec<(f64, f64)> = (0..).map(|i| f64::from(i) - 5.5).zip(ys).collect();
    let sum = |term: &dyn Fn(f64, f64) -> f64| points.iter().map(|&(x, y)| term(x, y)).sum::<f64>();
    let level = sum(&|_, y| y) / 12.0;
    let slope = sum(&|x, y| x * y) / sum(&|x, _| x * x);
    // The least sum of squares over the variance is chi-square, with 10 degrees of freedom.
    let half = 0.5 * sum(&|x, y| (y - level - slope * x).powi(2));
    let mean = half.sqrt() * statrs::function::gamma::gamma(4.5) / 24.0;
    let target = move |p: &[f64], gradient: &mut [f64]| {
        let mut sums = [0.0; 3];
        let sd = p[2];
        for &(x, y) in &points {
            let residual = y - p[0] - p[1] * x;
            sums = [sums[0] + residual, sums[1] + residual * x, sums[2] + residual * residual];
        }
        gradient.copy_from_slice(&[sums[0] / (sd * sd), sums[1] / (sd * sd), (sums[2] / (sd * sd) - 13.0) / sd]);
        if sd > 0.0 { -13.0 * ln(sd) - 0.5 * sums[2] / (sd * sd) } else { -INFINITY }
    };
    Law {
        name: "regression".into(),
        target: Box::new(target),
        starts: vec![vec![0.0, 0.0, 1.0], vec![100.0, -50.0, 30.0], vec![-5.0, 9.0, 0.01]],
        bounds: vec![LINE, LINE, (0.0, INFINITY)],
        mean,
        cdf: Box::new(move |sd| Gamma::new(5.0, 1.0).unwrap().sf(half / (sd * sd))),
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Scale {
    Natural,
    Bounded,
}

impl Law {
    fn run(&self, method: Method, scale: Scale, run: Run) -> Draws {
        let bounds = if scale == Scale::Bounded { self.bounds.clone() } else { vec![LINE; self.bounds.len()] };
        let start = |chain: usize| &self.starts[chain % self.starts.len()];
        let height = |x: &[f64]| (self.target)(x, &mut [0.0; 3][..x.len()]);
        match method {
            Walk => run.sample(|i, _| erased::random_walk(height, start(i), 1.0)?.with_bounds(&bounds)),
            Mala => run.sample(|i, _| erased::mala(&self.target, start(i), 1.0)?.with_bounds(&bounds)),
            Isde => run.sample(|i, _| erased::isde(&self.target, start(i), 0.1, 2.0)?.with_bounds(&bounds)),
        }
        .unwrap()
    }

    /// How many runs are called converged, and how many of those have a mean or a tail over 4 errors out.
    fn tally(&self, method: Method, scale: Scale, seeds: u64) -> (u64, u64) {
        let judge = |seed| {
            let draws = self.run(method, scale, Run::new(Seed::new(seed)));
            let summaries = draws.summaries();
            let last = summaries[summaries.len() - 1];
            let chains = draws.coordinate(summaries.len() - 1);
            let is_out = |edge: f64, share: f64| {
                let below: Vec<Vec<f64>> =
                    chains.iter().map(|chain| chain.iter().map(|&x| (x <= edge).into()).collect()).collect();
                ((self.cdf)(edge) - share).abs() > 4.0 * monte_carlo_error(&below).unwrap()
            };
            let passes = summaries.iter().all(|summary| summary.has_converged());
            let is_wrong = || {
                (last.mean - self.mean).abs() > 4.0 * last.monte_carlo_error
                    || is_out(last.quantile_5, 0.05)
                    || is_out(last.quantile_95, 0.95)
            };
            (u64::from(passes), u64::from(passes && is_wrong()))
        };
        let tally = (0..seeds).into_par_iter().map(judge).reduce(|| (0, 0), |a, b| (a.0 + b.0, a.1 + b.1));
        println!("{method:?} on {}, {scale:?}: {} of {seeds} pass, {} wrongly", self.name, tally.0, tally.1);
        tally
    }
}

fn check(seeds: u64) {
    let hard = [0.5, 0.8, 1.5, 2.0, 3.0].map(gamma).into_iter().chain([beta(2.0, 1000.0), beta(3.0, 1.2)]);
    let modes = [(0.1, 10.0), (0.01, 6.0), (0.5, 14.0), (1e-4, 1.0)]
        .into_iter()
        .flat_map(|(narrow, apart)| [Walk, Mala].map(|method| (modes(narrow, apart), method)));
    let hard = hard.map(|law| (law, Mala)).chain(modes).chain([
        (gamma(0.5), Walk),
        (log_gamma(0.3), Isde),
        (log_gamma(1.0), Isde),
    ]);
    let wrong: Vec<_> = hard.map(|(law, method)| law.tally(method, Scale::Natural, seeds).1).collect();

    let bounded = [gamma(0.3), beta(0.5, 20.5), regression()];
    let bounded =
        bounded.iter().flat_map(|law| [Walk, Mala, Isde].map(|method| law.tally(method, Scale::Bounded, seeds)));
    let sound =
        [(student(1e3), Walk), (student(1e3), Mala), (student(1e3), Isde), (student(5.0), Walk), (student(5.0), Mala)];
    let sound =
        sound.into_iter().chain([(gamma(1.0), Mala), (gamma(9.0), Mala), (log_gamma(2.0), Mala), (regression(), Walk)]);
    let sound: Vec<_> = bounded.chain(sound.map(|(law, method)| law.tally(method, Scale::Natural, seeds))).collect();
    assert!(wrong.iter().chain(sound.iter().map(|tally| &tally.1)).all(|&wrong| 50 * wrong <= seeds));
    assert!(sound.iter().all(|&(passes, _)| 100 * passes >= 95 * seeds));
}

#[test]
fn converged_is_said_of_right_answers() {
    check(2);
}

#[test]
#[ignore = "makes 3600 runs"]
fn converged_is_calibrated() {
    check(100);
}

#[test]
fn each_doubt_has_its_own_remedy() {
    let run = Run::new(Seed::new(1));
    let cases = [
        (gamma(0.8), Mala, run, "`with_bounds`"),
        (modes(0.1, 10.0), Walk, run, "left a mode"),
        (modes(2.0, 100.0), Walk, run, "a place of its own"),
        (log_gamma(0.3), Isde, run.with_draws(50_000), "bias of ISDE"),
        (gamma(9.0), Walk, run.with_draws(100), "more draws"),
    ];
    for (law, method, run, remedy) in cases {
        let table = law.run(method, Scale::Natural, run).to_string();
        assert!(table.contains(remedy) && table.contains("more draws") == (remedy == "more draws"), "{table}");
    }
}

#[test]
fn bounds_are_checked_and_kept() {
    let flat = |start| erased::random_walk(|_: &[f64]| 0.0, &[start], 1.0).unwrap();
    assert_error(flat(0.0).with_bounds(&[(0.0, 1.0)]), "`start[0]` is 0");
    assert_error(flat(2.0).with_bounds(&[(-INFINITY, 1.0)]), "2.0, which is on or outside its bound");
    assert_error(flat(0.5).with_bounds(&[(1.0, 0.0)]), "the lower first");
    assert_error(flat(0.5).with_bounds(&[(f64::NAN, 1.0)]), "NaN");
    assert_error(flat(0.5).with_bounds(&[]), "0 `bounds` for 1");
    assert_eq!(flat(0.3).with_bounds(&[(0.0, 1.0)]).unwrap().with_bounds(&[(-1.0, 4.0)]).unwrap().position(), [0.3]);

    // An upper bound alone, and a function that would be NaN beyond it.
    let mirrored = |x: &[f64], gradient: &mut [f64]| {
        gradient[0] = 1.0 + 0.5 / (5.0 - x[0]);
        x[0] - 0.5 * ln(5.0 - x[0])
    };
    let draws =
        Run::new(Seed::new(1)).sample(|_, _| erased::mala(mirrored, &[0.0], 1.0)?.with_bounds(&[(-INFINITY, 5.0)]));
    let summary = draws.unwrap().summaries()[0];
    assert!(summary.has_converged() && (summary.mean - 4.5).abs() < 4.0 * summary.monte_carlo_error, "{summary:?}");
}

#[test]
fn far_bounds_give_the_right_answer_or_are_named() {
    let run = |seed, bounds: (f64, f64)| {
        let normal = |x: &[f64]| -0.5 * (x[0] - 0.3) * (x[0] - 0.3);
        Run::new(Seed::new(seed))
            .sample(|_, _| erased::random_walk(normal, &[0.0], 1.0)?.with_bounds(&[bounds]))
            .unwrap()
    };
    let far = [
        ((-1e16, 1e16), "x[0] in (-1e16, 1e16)"),
        ((-1e14, INFINITY), "x[0] in (-1e14, inf)"),
        ((-INFINITY, 1e15), "x[0] in (-inf, 1e15)"),
        ((-1e300, 1e300), "x[0] in (-1e300, 1e300)"),
    ];
    for seed in 1..=3 {
        for (bounds, name) in far {
            let draws = run(seed, bounds);
            let table = draws.to_string();
            assert!(!draws.summaries()[0].has_converged(), "{table}");
            assert!(table.contains(name) && table.contains("an infinity in place"), "{table}");
        }
        // One bound that is near keeps the digits, however far the other is.
        for bounds in [(-1e9, 1e9), (-1e9, INFINITY), (-10.0, 1e300)] {
            let summary = run(seed, bounds).summaries()[0];
            assert!(summary.has_converged(), "{bounds:?}: {summary:?}");
            assert!((summary.mean - 0.3).abs() < 4.0 * summary.monte_carlo_error, "{bounds:?}: {summary:?}");
        }
    }
}

#[test]
fn many_coordinates_raise_no_false_doubt() {
    // Scales 10^4 apart and a correlation of 0.99 between neighbours; started at the peak, and far off.
    for (n, seeds) in [(2, 20), (12, 6), (40, 2)] {
        let scale = |i: usize| 10f64.powi(i as i32 % 5 - 2);
        let target = |x: &[f64], gradient: &mut [f64]| {
            gradient.fill(0.0);
            let term = |i: usize| {
                let (pull, variance) = if i > 0 { (0.99 / scale(i - 1), 1.0 - 0.99 * 0.99) } else { (0.0, 1.0) };
                let residual = x[i] / scale(i) - pull * x[i.saturating_sub(1)];
                gradient[i] -= residual / variance / scale(i);
                gradient[i.saturating_sub(1)] += residual / variance * pull;
                -0.5 * residual * residual / variance
            };
            (0..x.len()).map(term).sum()
        };
        for seed in 0..seeds {
            let chain = |i: usize, _: &mut _| erased::mala(target, &vec![[0.0, 0.01, 1.0, -300.0][i]; n], 1.0);
            let draws = Run::new(Seed::new(seed)).sample(chain).unwrap();
            assert!(draws.summaries().iter().all(|summary| summary.has_converged()), "{draws}");
        }
    }
}
