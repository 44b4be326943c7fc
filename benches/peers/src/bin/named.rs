//! For `numpy_only.py`: the nanoseconds for each variate of each distribution named, on each back end.

use std::{hint::black_box, time::Instant};

use congruent::dist::{Dynamic, Multinomial, MultivariateHypergeometric, Sampler};
use congruent::{presets::Mix64, simd::Backend};

const LEN: usize = 4096;

fn time(distribution: impl Sampler<Value: Default + Clone>) {
    let mut rng = Mix64::seeded(1);
    let mut out = vec![Default::default(); LEN];
    for backend in Backend::available().skip(1) {
        backend.select().unwrap();
        let times = (0..100).map(|_| {
            let start = Instant::now();
            black_box(&distribution).fill(&mut rng, black_box(&mut out));
            start.elapsed()
        });
        print!("{} ", times.min().unwrap().as_secs_f64() * 1e9 / LEN as f64);
    }
    println!();
}

fn main() {
    for name in std::env::args().skip(1) {
        match &*name {
            "multinomial" => time(Multinomial::new(100, [0.1, 0.2, 0.3, 0.4])),
            "multivariate_hypergeometric" => time(MultivariateHypergeometric::new([60, 90, 30, 120], 50)),
            scalar => time(scalar.parse::<Dynamic>().unwrap()),
        }
    }
}
