//! The logistic distribution, sampled by inversion, by rejection and by each Markov chain.

mod plot;

use std::f64::consts::PI;

use congruent::battery::Summary;
use congruent::dist::{Cauchy, InverseTransform, Rejection};
use congruent::mcmc::{Chain, Kernel, effective_sample_size};
use congruent::{Engine, presets::Mix64};
use plot::{Chart, Outcome};

const DRAWS: usize = 100_000;
const VARIANCE: f64 = PI * PI / 3.0;

fn density(x: f64) -> f64 {
    0.25 / (0.5 * x).cosh().powi(2)
}

fn log_density_and_gradient(x: &[f64], gradient: &mut [f64]) -> f64 {
    gradient[0] = -(0.5 * x[0]).tanh();
    density(x[0]).ln()
}

/// Gibbs needs two coordinates: a point under the density's graph, whose height is the second.
fn under_the_graph(rng: &mut dyn Engine, coordinate: usize, point: &[f64]) -> f64 {
    match coordinate {
        0 => (2.0 * rng.next_f64() - 1.0) * 2.0 * (0.5 / point[1].sqrt()).acosh(),
        _ => rng.next_f64() * density(point[0]),
    }
}

fn first_coordinate(mut chain: Chain<impl Kernel>, rng: &mut Mix64) -> Outcome<Vec<f64>> {
    chain.burn_in(rng, 2000)?;
    (0..DRAWS).map(|_| Ok(chain.sample(rng)?[0])).collect()
}

fn samples() -> Outcome<[(&'static str, Vec<f64>); 6]> {
    let rng = &mut Mix64::seeded(1);
    let inversion = InverseTransform::new(|u| (u / (1.0 - u)).ln());
    let rejection = Rejection::new(density, Cauchy::new(0.0, 2.0), |x| 1.0 / (4.0 + x * x), 1.0);
    Ok([
        ("inversion", inversion.iter(rng).take(DRAWS).collect()),
        ("rejection", rejection.iter(rng).take(DRAWS).collect::<Result<_, _>>()?),
        ("Metropolis", first_coordinate(Chain::random_walk(|x| density(x[0]).ln(), &[0.0], 1.0)?, rng)?),
        ("Gibbs", first_coordinate(Chain::gibbs(under_the_graph, &[0.0, 0.1])?, rng)?),
        ("MALA", first_coordinate(Chain::mala(log_density_and_gradient, &[0.0], 1.0)?, rng)?),
        ("ISDE", first_coordinate(Chain::isde(log_density_and_gradient, &[0.0], 0.5, 1.5)?, rng)?),
    ])
}

/// The mean of `x^power`, and its standard error.
fn moment(sample: &[f64], power: i32) -> Outcome<(f64, f64)> {
    let values: Vec<_> = sample.iter().map(|x| x.powi(power)).collect();
    let summary = Summary::of(&values)?;
    Ok((summary.mean, summary.sd / effective_sample_size(&values)?.sqrt()))
}

fn main() -> Outcome {
    let out = plot::out_directory();
    let mut charts = Vec::new();
    println!("method          mean           variance       effective draws of {DRAWS}");
    println!("theory      {:>8.3}{VARIANCE:>17.3}", 0.0);
    for (name, sample) in samples()? {
        let (mean, mean_error) = moment(&sample, 1)?;
        let (variance, error) = moment(&sample, 2)?;
        println!(
            "{name:<12}{mean:>8.3} ± {mean_error:.3}{variance:>9.3} ± {error:.3}{:>11.0}",
            effective_sample_size(&sample)?
        );
        let histogram =
            Chart::histogram(name, "x", &sample, (-10.0, 10.0), 60).with_legend("draws", "logistic density");
        charts.push(histogram.with_curve((-10.0, 10.0), density));
    }
    out.map_or(Ok(()), |directory| plot::save(&directory, "methods.svg", &charts, 3))
}

#[test]
fn every_method_has_the_exact_moments() {
    for (name, sample) in samples().unwrap() {
        for (power, exact) in [(1, 0.0), (2, VARIANCE)] {
            let (estimate, error) = moment(&sample, power).unwrap();
            assert!((estimate - exact).abs() < 4.0 * error && error < 0.1, "{name}: {estimate} ± {error}");
        }
    }
}
