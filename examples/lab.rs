//! Brandon Rozek's R lab on random number generation, beside R's own generator.
//!
//! The lab takes 100 values of `69069 X mod 2^31`, the seed being the first, and divides them by
//! the largest plus one. Dividing by `m` is the textbook scaling; the lab's stretches every value.

mod plot;

use congruent::battery::Summary;
use congruent::compat::RRandom;
use congruent::dist::Exponential;
use congruent::presets::Mcg69069;
use plot::{Chart, Outcome};

const SEEDS: [u32; 4] = [55555, 93463, 29345, 68237];
const RATE: f64 = 3.0;
const EXPONENTIAL: Exponential = Exponential::new(RATE);

#[derive(Clone, Copy)]
enum Scaling {
    AsPublished,
    ByModulus,
}

fn uniforms(seed: u32, scaling: Scaling) -> Vec<f64> {
    let states: Vec<_> = [seed].into_iter().chain(Mcg69069::new(seed).states().take(99)).map(f64::from).collect();
    let divisor = match scaling {
        Scaling::AsPublished => states.iter().copied().fold(0.0, f64::max) + 1.0,
        Scaling::ByModulus => 2f64.powi(31),
    };
    states.iter().map(|x| x / divisor).collect()
}

fn exponentials(seed: u32) -> Vec<f64> {
    uniforms(seed, Scaling::AsPublished).into_iter().map(|u| EXPONENTIAL.quantile(u)).collect()
}

/// `set.seed(seed)`, and then 100 calls.
fn from_r(seed: u32, call: fn(&mut RRandom<congruent::engines::Mt19937>) -> f64) -> Vec<f64> {
    let mut r = RRandom::mersenne_twister(seed as i32);
    (0..100).map(|_| call(&mut r)).collect()
}

fn mean_and_median(values: &[f64]) -> String {
    let summary = Summary::of(values).expect("the values are finite");
    format!("{:.3}, {:.3}", summary.mean, summary.median)
}

fn main() -> Outcome {
    let out = plot::out_directory();
    println!("mean and median; theory gives 0.500, 0.500\n seed  as published  divided by m     R's runif");
    for seed in SEEDS {
        let columns =
            [uniforms(seed, Scaling::AsPublished), uniforms(seed, Scaling::ByModulus), from_r(seed, RRandom::runif)];
        println!("{seed}  {}", columns.map(|values| mean_and_median(&values)).join("  "));
    }
    let (ours, theirs) = (exponentials(SEEDS[0]), from_r(SEEDS[0], |r| r.rexp(RATE)));
    println!("exponential of rate {RATE}; theory gives {:.3}, {:.3}", 1.0 / RATE, EXPONENTIAL.quantile(0.5));
    println!("first row through -ln(1 - u) / 3: {}; R's rexp: {}", mean_and_median(&ours), mean_and_median(&theirs));

    let Some(directory) = out else { return Ok(()) };
    let mut charts = Vec::new();
    for (name, values) in
        [("LCG uniforms", uniforms(SEEDS[0], Scaling::AsPublished)), ("R's runif", from_r(SEEDS[0], RRandom::runif))]
    {
        charts.push(
            Chart::histogram(name, "value", &values, (0.0, 1.0), 10)
                .with_curve((0.0, 1.0), |_| 1.0)
                .with_legend("sample", "theory"),
        );
        charts.push(Chart::quantiles(name, &values, |p| p)?);
    }
    for (name, values) in [("LCG exponentials", ours), ("R's rexp", theirs)] {
        let histogram = Chart::histogram(name, "value", &values, (0.0, 2.0), 16).with_legend("sample", "theory");
        charts.push(histogram.with_curve((0.0, 2.0), |x| RATE * (-RATE * x).exp()));
        charts.push(Chart::quantiles(name, &values, |p| EXPONENTIAL.quantile(p))?);
    }
    plot::save(&directory, "lab.svg", &charts, 4)
}

#[test]
fn it_reproduces_the_labs_table() {
    let column = |scaling| SEEDS.map(|seed| mean_and_median(&uniforms(seed, scaling)));
    assert_eq!(column(Scaling::AsPublished), ["0.505, 0.521", "0.452, 0.402", "0.520, 0.502", "0.489, 0.517"]);
    assert_eq!(column(Scaling::ByModulus), ["0.504, 0.521", "0.426, 0.378", "0.518, 0.500", "0.487, 0.515"]);
    assert_eq!(mean_and_median(&exponentials(SEEDS[0])), "0.380, 0.246");
}
