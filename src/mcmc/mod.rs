//! Markov chains for densities known only up to a constant.
//!
//! ```
//! use congruent::mcmc::{Chain, effective_sample_size};
//! use congruent::presets::Mix64;
//!
//! let mut rng = Mix64::seeded(1);
//! let mut chain = Chain::random_walk(|x| -0.5 * (x[0] - 3.0).powi(2), &[0.0], 1.0)?.with_thinning(2)?;
//! chain.burn_in(&mut rng, 1000)?;
//!
//! let mut draws = vec![0.0; 10_000];
//! chain.fill(&mut rng, &mut draws)?;
//! let error = 1.0 / effective_sample_size(&draws)?.sqrt();
//! assert!((draws.iter().sum::<f64>() / 10_000.0 - 3.0).abs() < 4.0 * error);
//! # Ok::<(), congruent::Error>(())
//! ```
//!
#![doc = include_str!("../../docs/mcmc.md")]

mod chain;
mod diagnostics;
mod gibbs;
mod isde;
mod kernel;
mod mala;
mod metropolis;

pub use chain::Chain;
pub use diagnostics::{effective_sample_size, split_r_hat};
pub use gibbs::Gibbs;
pub use isde::Isde;
pub use kernel::Kernel;
pub use mala::Mala;
pub use metropolis::{MetropolisHastings, Proposal, RandomWalk};
