use alloc::vec::Vec;

use super::bounds::{Bounds, Target};
use super::metric::Metric;
use super::{
    ChainState, Evidence, Explorer, Restart, STANDARD_NORMAL, Transition, accepts, check_in_support, check_log_density,
    check_start,
};
use crate::Engine;
use crate::error::{Error, require};
use crate::math::sqrt;

/// How Metropolis–Hastings picks its candidates.
///
/// ```
/// use congruent::{Engine, dist::Normal, mcmc::{Chain, Proposal}};
///
/// /// Multiplies by a random factor, so it is not symmetric.
/// struct Rescale;
///
/// impl Proposal for Rescale {
///     fn propose<E: Engine + ?Sized>(&mut self, rng: &mut E, step: f64, from: &[f64], to: &mut [f64]) {
///         to[0] = from[0] * Normal::new(0.0, step).sample(rng).exp();
///     }
///
///     fn log_density(&self, step: f64, from: &[f64], to: &[f64]) -> f64 {
///         -0.5 * ((to[0] / from[0]).ln() / step).powi(2) - to[0].ln()
///     }
/// }
///
/// let chain = Chain::metropolis_hastings(|x| 2.0 * x[0].ln() - x[0], Rescale, &[1.0], 1.0)?;
/// # Ok::<(), congruent::Error>(())
/// ```
pub trait Proposal {
    /// Writes a candidate into `to`, which starts as a copy of `from`.
    fn propose<E: Engine + ?Sized>(&mut self, rng: &mut E, step: f64, from: &[f64], to: &mut [f64]);

    /// The log density of proposing `to` from `from`. Terms that are the same in both directions
    /// may be left out, so a symmetric proposal returns 0.
    fn log_density(&self, step: f64, from: &[f64], to: &[f64]) -> f64;

    /// The acceptance rate that burn-in should tune `step` towards. By default it is not tuned.
    fn target_acceptance(&self, _dimension: usize) -> Option<f64> {
        None
    }

    /// Whether this is [`RandomWalk`], which alone can be reshaped by a matrix.
    #[doc(hidden)]
    fn __is_random_walk(&self) -> bool {
        false
    }
}

/// Adds a normal variate, with the step as its standard deviation, to every coordinate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct RandomWalk;

impl Proposal for RandomWalk {
    #[inline]
    fn propose<E: Engine + ?Sized>(&mut self, rng: &mut E, step: f64, from: &[f64], to: &mut [f64]) {
        STANDARD_NORMAL.fill(rng, to);
        to.iter_mut().zip(from).for_each(|(to, from)| *to = from + step * *to);
    }

    #[inline]
    fn log_density(&self, _: f64, _: &[f64], _: &[f64]) -> f64 {
        0.0
    }

    /// From the optimum of 0.44 in one dimension to that of 0.234 in many.
    fn target_acceptance(&self, dimension: usize) -> Option<f64> {
        Some(0.234 + 0.206 / dimension as f64)
    }

    fn __is_random_walk(&self) -> bool {
        true
    }
}

/// The kernel of [`Chain::random_walk`](crate::mcmc::Chain::random_walk) and [`Chain::metropolis_hastings`](crate::mcmc::Chain::metropolis_hastings).
#[derive(Clone)]
pub struct MetropolisHastings<F, P> {
    log_density: Target<F>,
    pub(in crate::mcmc) proposal: P,
    current: f64,
    candidate: Vec<f64>,
}

impl<F, P> core::fmt::Debug for MetropolisHastings<F, P> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("MetropolisHastings").finish_non_exhaustive()
    }
}

#[inline]
fn checked_height(target: &mut Target<impl FnMut(&[f64]) -> f64>, at: &[f64]) -> Result<f64, Error> {
    check_log_density(target.height(at, |function, x| function(x)), target.bounds.natural(at))
}

impl<F: FnMut(&[f64]) -> f64, P> MetropolisHastings<F, P> {
    pub(in crate::mcmc) fn new(log_density: F, proposal: P, start: &[f64]) -> Result<Self, Error> {
        check_start(start)?;
        let mut log_density = Target::new(log_density);
        let current = check_in_support(checked_height(&mut log_density, start)?, start)?;
        Ok(Self { log_density, proposal, current, candidate: start.to_vec() })
    }

    /// Lends the density to a random walk, and takes up from where that ends.
    pub(in crate::mcmc) fn as_walk<R>(
        &mut self,
        job: impl FnOnce(&mut MetropolisHastings<&mut F, RandomWalk>) -> R,
    ) -> R {
        let log_density = self.log_density.lend();
        let current = self.current;
        let candidate = self.candidate.clone();
        let mut walk = MetropolisHastings { log_density, proposal: RandomWalk, current, candidate };
        let outcome = job(&mut walk);
        self.current = walk.current;
        outcome
    }
}

impl<F: FnMut(&[f64]) -> f64, P: Proposal> Transition for MetropolisHastings<F, P> {
    #[inline]
    fn transition<E: Engine + ?Sized>(&mut self, rng: &mut E, state: &mut ChainState) -> Result<bool, Error> {
        let position = &mut state.position[..];
        let step = state.step;
        let candidate = &mut self.candidate[..];
        if matches!(state.metric, Metric::Unit) {
            candidate.copy_from_slice(position);
            self.proposal.propose(rng, step, position, candidate);
        } else {
            STANDARD_NORMAL.fill(rng, candidate);
            state.metric.to_move(candidate);
            candidate.iter_mut().zip(&*position).for_each(|(to, from)| *to = from + step * *to);
        }
        require!(
            Function: candidate.iter().fold(true, |finite, x| finite & x.is_finite()),
            "Chain: with the step {}, the proposal gave a coordinate that is not finite",
            Float(step)
        );
        let proposed = checked_height(&mut self.log_density, candidate)?;
        let mut log_ratio = proposed - self.current;
        if proposed > f64::NEG_INFINITY {
            let forth = self.proposal.log_density(step, position, candidate);
            let back = self.proposal.log_density(step, candidate, position);
            require!(
                Function: forth.is_finite() && back < f64::INFINITY,
                "Chain: the proposal's log density is {} for its own move and {} for the reverse, but must be finite",
                Float(forth),
                Float(back)
            );
            log_ratio += back - forth;
        }
        let accepted = accepts(rng, log_ratio);
        if accepted {
            position.copy_from_slice(candidate);
            self.current = proposed;
        }
        Ok(accepted)
    }

    fn evidence(&self) -> Evidence {
        Evidence { height: self.current, ..Evidence::default() }
    }

    fn target_acceptance(&self, dimension: usize) -> Option<f64> {
        self.proposal.target_acceptance(dimension)
    }
}

impl<F: FnMut(&[f64]) -> f64> Restart for MetropolisHastings<F, RandomWalk> {
    fn restart(&mut self, ChainState { position, .. }: &ChainState) -> Result<(), Error> {
        let height = checked_height(&mut self.log_density, position)?;
        self.current = check_in_support(height, self.log_density.bounds.natural(position))?;
        Ok(())
    }

    fn set_bounds(&mut self, bounds: Bounds) {
        self.log_density.bounds = bounds;
    }
}

impl<F: FnMut(&[f64]) -> f64> Explorer for MetropolisHastings<F, RandomWalk> {
    fn probe(&mut self, at: &[f64]) -> f64 {
        self.log_density.height(at, |function, x| function(x))
    }

    fn ideal_step(dimension: usize) -> f64 {
        2.38 / sqrt(dimension as f64)
    }
}
