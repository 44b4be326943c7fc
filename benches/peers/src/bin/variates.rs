//! The Rust entrants of `run.py`. Each line is a library, a case, a buffer length and ns per value.

use std::hint::black_box;
use std::time::Instant;

use congruent::dist::{self, Sampler};
use congruent::presets::{Mix64, Xoshiro256PlusPlus};
use congruent::{engines::Xoshiro256x8, simd::Backend};
use rand::{RngExt, SeedableRng, rngs::SmallRng};
use stochastic_rs_core::simd_rng::Deterministic;
use stochastic_rs_distributions as stochastic;

/// The fastest batch of a tenth of a second after the first, as `mkl.c` and `run.py` also take.
fn time<T: Clone + Default>(library: &str, case: &str, mut fill: impl FnMut(&mut [T])) {
    for len in [16, 4096, 10_000_000] {
        let mut out = vec![T::default(); len];
        let calls = 65_536usize.div_ceil(len);
        let mut batch = || {
            let start = Instant::now();
            (0..calls).for_each(|_| fill(black_box(&mut out)));
            start.elapsed().as_secs_f64()
        };
        let mut fastest = batch();
        let mut spent = 0.0;
        while spent < 0.1 {
            let seconds = batch();
            fastest = fastest.min(seconds);
            spent += seconds;
        }
        println!("{library}\t{case}\t{len}\t{}", fastest * 1e9 / (calls * len) as f64);
    }
}

/// Times a fill on each generator and back end that a user might pick.
macro_rules! ours {
    ($case:expr, |$rng:ident, $out:ident| $fill:expr) => {
        for backend in Backend::available().filter(|&backend| backend != Backend::Portable) {
            backend.select().unwrap();
            let $rng = &mut Xoshiro256PlusPlus::seeded(1);
            time(&format!("congruent Xoshiro256PlusPlus, {backend:?}"), $case, |$out| $fill);
            let $rng = &mut Mix64::seeded(1);
            time(&format!("congruent Mix64, {backend:?}"), $case, |$out| $fill);
            if backend != Backend::Avx512 {
                let $rng = &mut Xoshiro256x8::seeded(1);
                time(&format!("congruent Xoshiro256x8, {backend:?}"), $case, |$out| $fill);
            }
        }
    };
}

fn ours(case: &str, distribution: impl Sampler<Value: Clone + Default>) {
    let distribution = black_box(distribution);
    ours!(case, |rng, out| distribution.fill(rng, out));
}

fn by_rand<T: Clone + Default>(case: &str, distribution: impl rand_distr::Distribution<T>) {
    let mut rng = SmallRng::seed_from_u64(1);
    time("rand_distr", case, |out| out.fill_with(|| rng.sample(&distribution)));
}

fn main() {
    ours!("uniform", |rng, out| rng.fill_f64(out));
    ours("integer range", dist::UniformInt::<u32>::new(0..=999));
    ours("normal", dist::Normal::new(0.0, 1.0));
    ours("exponential", dist::Exponential::new(1.0));
    ours("gamma(2.5)", dist::Gamma::new(2.5, 1.0));
    ours("Poisson(4)", dist::Poisson::new(4.0));
    ours("Poisson(100)", dist::Poisson::new(100.0));
    ours("binomial(20, 0.3)", dist::Binomial::new(20, 0.3));
    ours("binomial(1000, 0.3)", dist::Binomial::new(1000, 0.3));

    by_rand::<f64>("uniform", rand_distr::StandardUniform);
    by_rand("integer range", rand_distr::Uniform::new(0u32, black_box(1000)).unwrap());
    by_rand::<f64>("normal", rand_distr::StandardNormal);
    by_rand::<f64>("exponential", rand_distr::Exp1);
    by_rand("gamma(2.5)", rand_distr::Gamma::new(2.5, 1.0).unwrap());
    by_rand("Poisson(4)", rand_distr::Poisson::new(4.0).unwrap());
    by_rand("Poisson(100)", rand_distr::Poisson::new(100.0).unwrap());
    by_rand("binomial(20, 0.3)", rand_distr::Binomial::new(20, 0.3).unwrap());
    by_rand("binomial(1000, 0.3)", rand_distr::Binomial::new(1000, 0.3).unwrap());

    let mut rng = fastrand::Rng::with_seed(1);
    let bound = black_box(1000);
    time("fastrand", "uniform", |out| out.fill_with(|| rng.f64()));
    time("fastrand", "integer range", |out| out.fill_with(|| rng.u32(0..bound)));

    macro_rules! by_stochastic {
        ($($case:literal: $type:ty, $($parameter:expr),+;)*) => {$(
            let distribution = <$type>::new($($parameter,)+ &Deterministic::new(1));
            time("stochastic-rs", $case, |out| distribution.fill_slice(out));
        )*};
    }
    by_stochastic! {
        "uniform": stochastic::uniform::SimdUniform<f64>, 0.0, 1.0;
        "normal": stochastic::normal::SimdNormal<f64>, 0.0, 1.0;
        "exponential": stochastic::exp::SimdExp<f64>, 1.0;
        "gamma(2.5)": stochastic::gamma::SimdGamma<f64>, 2.5, 1.0;
        "Poisson(4)": stochastic::poisson::SimdPoisson<u32>, 4.0;
        "Poisson(100)": stochastic::poisson::SimdPoisson<u32>, 100.0;
        "binomial(20, 0.3)": stochastic::binomial::SimdBinomial<u32>, 20, 0.3;
        "binomial(1000, 0.3)": stochastic::binomial::SimdBinomial<u32>, 1000, 0.3;
    }
}
