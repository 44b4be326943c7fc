//! Chains whose function is behind a pointer. Each closure would otherwise get its own optimised copy of the warm-up.

use congruent::Error;
use congruent::mcmc::{Chain, Isde, Mala, MetropolisHastings, RandomWalk};

pub type LogDensity<'a> = Box<dyn Fn(&[f64]) -> f64 + Send + Sync + 'a>;
pub type Target<'a> = Box<dyn Fn(&[f64], &mut [f64]) -> f64 + Send + Sync + 'a>;

pub fn random_walk<'a>(
    log_density: impl Fn(&[f64]) -> f64 + Send + Sync + 'a,
    start: &[f64],
    step: f64,
) -> Result<Chain<MetropolisHastings<LogDensity<'a>, RandomWalk>>, Error> {
    Chain::random_walk(Box::new(log_density) as LogDensity, start, step)
}

pub fn mala<'a>(
    target: impl Fn(&[f64], &mut [f64]) -> f64 + Send + Sync + 'a,
    start: &[f64],
    step: f64,
) -> Result<Chain<Mala<Target<'a>>>, Error> {
    Chain::mala(Box::new(target) as Target, start, step)
}

pub fn isde<'a>(
    target: impl Fn(&[f64], &mut [f64]) -> f64 + Send + Sync + 'a,
    start: &[f64],
    step: f64,
    f0: f64,
) -> Result<Chain<Isde<Target<'a>>>, Error> {
    Chain::isde(Box::new(target) as Target, start, step, f0)
}
