//! An M/M/1 queue beside its exact mean wait, and then what common random numbers are worth.

mod plot;

use congruent::battery::Summary;
use congruent::dist::{Exponential, Geometric, PoissonProcess};
use congruent::engines::Mrg32k3a;
use plot::{Chart, Outcome};

const SEED: u64 = 42;
const ARRIVAL_RATE: f64 = 0.8;
const SERVICE_RATE: f64 = 1.0;
const EXACT_WAIT: f64 = ARRIVAL_RATE / (SERVICE_RATE * (SERVICE_RATE - ARRIVAL_RATE));
const DAYS: usize = 400;

/// The mean wait of one long run, by Lindley's recursion.
fn single_server(run: u64) -> f64 {
    const CUSTOMERS: usize = 200_000;
    let mut arrivals = Mrg32k3a::stream(SEED, 2 * run);
    let mut services = Mrg32k3a::stream(SEED, 2 * run + 1);
    let gap = Exponential::new(ARRIVAL_RATE);
    let service = Exponential::new(SERVICE_RATE);
    let next_wait = |wait: &f64| Some((wait + service.sample(&mut services) - gap.sample(&mut arrivals)).max(0.0));
    std::iter::successors(Some(0.0), next_wait).take(CUSTOMERS).sum::<f64>() / CUSTOMERS as f64
}

#[derive(Clone, Copy, PartialEq)]
enum FirstLane {
    Ordinary,
    Express,
}

/// The mean wait in minutes on each day, at a grocery with three lanes. Each source of randomness
/// has its own stream, and each day its own substream, so two designs see the same customers.
fn grocery(first_lane: FirstLane, first_stream: u64) -> Vec<f64> {
    let [mut arrivals, mut baskets, mut payments] = [0, 1, 2].map(|i| Mrg32k3a::stream(SEED, first_stream + i));
    let day = |_| {
        let mut free_at = [0f64; 3];
        let mut total_wait = 0.0;
        let mut customers = 0.0;
        for now in PoissonProcess::new(1.0).iter(&mut arrivals, 0.0).take_while(|&minute| minute < 480.0) {
            let items = 1 + Geometric::new(1.0 / 15.0).sample(&mut baskets);
            let service = 0.1 * items as f64 + Exponential::with_mean(0.8).sample(&mut payments);
            let barred = usize::from(first_lane == FirstLane::Express && items > 15);
            let lane = free_at[barred..].iter_mut().min_by(|a, b| a.total_cmp(b)).expect("two lanes are open to all");
            let wait = (*lane - now).max(0.0);
            *lane = now + wait + service;
            total_wait += wait;
            customers += 1.0;
        }
        [&mut arrivals, &mut baskets, &mut payments].into_iter().for_each(Mrg32k3a::next_substream);
        total_wait / customers
    };
    (0..DAYS).map(day).collect()
}

/// What the express lane adds to each day's mean wait. Equal streams make the numbers common.
fn differences(express_stream: u64, ordinary_stream: u64) -> Vec<f64> {
    let ordinary = grocery(FirstLane::Ordinary, ordinary_stream);
    grocery(FirstLane::Express, express_stream).iter().zip(ordinary).map(|(with, without)| with - without).collect()
}

/// The mean, and the half-width of its 95% confidence interval.
fn interval(values: &[f64]) -> Outcome<(f64, f64)> {
    let summary = Summary::of(values)?;
    Ok((summary.mean, 1.96 * summary.sd / (summary.count as f64).sqrt()))
}

fn main() -> Outcome {
    let out = plot::out_directory();
    let (wait, error) = interval(&(0..40).map(single_server).collect::<Vec<_>>())?;
    println!("M/M/1 mean wait: {wait:.3} ± {error:.3}; exact {EXACT_WAIT:.3}");
    println!("two copies on one seed: {} and {}", single_server(0), single_server(0));

    let independent = differences(100, 200);
    let common = differences(100, 100);
    let (apart, wide) = interval(&independent)?;
    let (together, narrow) = interval(&common)?;
    println!("an express lane changes the mean wait, in minutes over {DAYS} days, by");
    println!("  {apart:+.3} ± {wide:.3} on independent numbers\n  {together:+.3} ± {narrow:.3} on common numbers");
    println!(
        "the interval is {:.1} times narrower, as if from {:.0} times the days",
        wide / narrow,
        (wide / narrow).powi(2)
    );

    let Some(directory) = out else { return Ok(()) };
    let chart = |title, values| {
        Chart::histogram(title, "change in a day's mean wait (minutes)", values, (-3.0, 3.0), 40)
            .with_legend("days", "")
    };
    let charts =
        [chart("Express lane, independent numbers", &independent), chart("Express lane, common numbers", &common)];
    plot::save(&directory, "queue.svg", &charts, 2)
}

#[test]
fn the_wait_matches_theory_and_repeats() {
    let (wait, error) = interval(&(0..40).map(single_server).collect::<Vec<_>>()).unwrap();
    assert!((wait - EXACT_WAIT).abs() < 2.0 * error && error < 0.05);
    assert!(single_server(0) == single_server(0) && single_server(0) != single_server(1));
}

#[test]
fn common_numbers_shrink_the_interval_about_the_same_mean() {
    let (apart, wide) = interval(&differences(100, 200)).unwrap();
    let (together, narrow) = interval(&differences(100, 100)).unwrap();
    assert!(wide > 4.0 * narrow && (apart - together).abs() < 2.0 * wide);
}
