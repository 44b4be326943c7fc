//! Markov chain Monte Carlo, for sampling a posterior.
//!
#![doc = include_str!("../manual/links.md")]
#![doc = include_str!("../../docs/mcmc.md")]

mod chain;
mod diagnostics;
mod draws;
mod kernel;
mod run;
mod warm_up;

pub use chain::{Chain, Kernel, Scalable};
pub use diagnostics::ranked::{bulk_effective_size, monte_carlo_error, r_hat, tail_effective_size};
pub use diagnostics::summary::CoordinateSummary;
pub use diagnostics::{effective_sample_size, split_r_hat};
pub use draws::Draws;
pub use kernel::gibbs::Gibbs;
pub use kernel::isde::Isde;
pub use kernel::mala::Mala;
pub use kernel::metropolis::{MetropolisHastings, Proposal, RandomWalk};
pub use run::Run;

/// The results in order, on rayon's threads if there are any.
///
/// The job is behind a pointer, so that rayon's code is not compiled again for each model.
fn for_each_index<T: Send>(count: usize, job: &(dyn Fn(usize) -> T + Sync)) -> alloc::vec::Vec<T> {
    #[cfg(feature = "rayon")]
    let indices = rayon::iter::IntoParallelIterator::into_par_iter(0..count);
    #[cfg(feature = "rayon")]
    use rayon::iter::ParallelIterator;
    #[cfg(not(feature = "rayon"))]
    let indices = 0..count;
    indices.map(job).collect()
}
