//! Effective samples per second beside `nuts-rs`, warm-up included: four chains on one thread.

#[path = "../../../../tests/mcmc/models.rs"]
mod models;

use std::collections::HashMap;
use std::time::Instant;

use congruent::Seed;
use congruent::mcmc::{Chain, Kernel, Run, bulk_effective_size, tail_effective_size};
use nuts_rs::{Chain as _, CpuLogpFunc, CpuMath, CpuMathError, HasDims, LogpError, Settings};
use rand::{SeedableRng, rngs::SmallRng};

const SEEDS: u64 = 9;

type Target<'a> = &'a (dyn Fn(&[f64], &mut [f64]) -> f64 + Sync);
/// By coordinate, chain and draw.
type Draws = Vec<Vec<Vec<f64>>>;

struct Model<'a>(Target<'a>, usize);

#[derive(Debug)]
struct Never;

impl std::fmt::Display for Never {
    fn fmt(&self, _: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        Ok(())
    }
}

impl std::error::Error for Never {}

impl LogpError for Never {
    fn is_recoverable(&self) -> bool {
        false
    }
}

impl HasDims for Model<'_> {
    fn dim_sizes(&self) -> HashMap<String, u64> {
        [("unconstrained_parameter".into(), self.1 as u64)].into()
    }
}

impl CpuLogpFunc for Model<'_> {
    type LogpError = Never;
    type ExpandedVector = Vec<f64>;
    type FlowParameters = ();

    fn dim(&self) -> usize {
        self.1
    }

    fn logp(&mut self, position: &[f64], gradient: &mut [f64]) -> Result<f64, Never> {
        Ok(self.0(position, gradient))
    }

    fn expand_vector<R: rand::Rng + ?Sized>(&mut self, _: &mut R, position: &[f64]) -> Result<Vec<f64>, CpuMathError> {
        Ok(position.to_vec())
    }
}

fn by_nuts(settings: impl Settings, target: Target, start: &[f64], seed: u64, count: usize) -> Draws {
    let mut draws = vec![vec![Vec::new(); 4]; start.len()];
    let mut rng = SmallRng::seed_from_u64(seed);
    for index in 0..4 {
        let mut chain = settings.new_chain(index as u64, CpuMath::new(Model(target, start.len())), &mut rng).unwrap();
        chain.set_position(start).unwrap();
        for draw in (0..settings.hint_num_tune() + count)
            .map(|_| chain.draw().unwrap().0)
            .collect::<Vec<_>>()
            .split_off(settings.hint_num_tune())
        {
            draws.iter_mut().zip(&draw).for_each(|(chains, &x)| chains[index].push(x));
        }
    }
    draws
}

fn by_ours<K: Kernel>(run: Run, chain: impl Fn() -> Result<Chain<K>, congruent::Error> + Sync) -> Draws {
    let draws = run.sample(|_, _| chain()).unwrap();
    (0..draws.dimension()).map(|i| draws.coordinate(i).into_iter().map(Vec::from).collect()).collect()
}

/// The medians over the seeds, for the worst coordinate.
fn report(name: &str, sample: impl Fn(u64) -> Draws) {
    let measure = |seed| {
        let start = Instant::now();
        let draws = sample(seed);
        let seconds = start.elapsed().as_secs_f64();
        let least = |size: fn(&[Vec<f64>]) -> Result<f64, _>| {
            draws.iter().map(|chains| size(chains).unwrap_or(0.0)).fold(f64::MAX, f64::min)
        };
        [
            1e3 * seconds,
            least(|chains| bulk_effective_size(chains)) / seconds,
            least(|chains| tail_effective_size(chains)) / seconds,
        ]
    };
    let mut runs: Vec<_> = (0..SEEDS).map(measure).collect();
    let [time, bulk, tail] =
        [0, 1, 2].map(|i| runs.select_nth_unstable_by(SEEDS as usize / 2, |a, b| a[i].total_cmp(&b[i])).1[i]);
    println!("| {name} | {time:.0} | {bulk:.0} | {tail:.0} |");
}

fn main() {
    let regression = models::Regression::new(200);
    let regression: Target = &|b, gradient| regression.target(b, gradient);
    for (model, target, start) in
        [("Regression", regression, &[0.1; 3][..]), ("Eight schools", &models::eight_schools, &[0.1; 10])]
    {
        println!("\n| {model} | Milliseconds | Bulk | Tail |\n|---|---|---|---|");
        for count in [1000, 10_000] {
            report(&format!("nuts-rs, diagonal, {count} draws"), |seed| {
                by_nuts(nuts_rs::DiagNutsSettings::default(), target, start, seed, count)
            });
            report(&format!("nuts-rs, low rank, {count} draws"), |seed| {
                by_nuts(nuts_rs::LowRankNutsSettings::default(), target, start, seed, count)
            });
        }
        let run = |seed| Run::new(Seed::new(seed));
        let walk = |mut unused: Vec<f64>| Chain::random_walk(move |x| target(x, &mut unused), start, 1.0);
        report("Random walk", |seed| by_ours(run(seed), || walk(start.to_vec())));
        report("MALA", |seed| by_ours(run(seed), || Chain::mala(target, start, 1.0)));
        report("MALA, 100,000 draws", |seed| {
            by_ours(run(seed).with_draws(100_000), || Chain::mala(target, start, 1.0))
        });
        report("ISDE", |seed| by_ours(run(seed), || Chain::isde(target, start, 1.0, 1.0)));
    }
}
