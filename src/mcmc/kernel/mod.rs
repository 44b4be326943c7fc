//! What every method provides to a `Chain`, and the checks on the user's functions.

pub(super) mod bounds;
pub(super) mod gibbs;
pub(super) mod isde;
pub(super) mod mala;
pub(super) mod metric;
pub(super) mod metropolis;

use alloc::vec::Vec;

use crate::Engine;
use crate::dist::{Exponential, Normal};
use crate::error::{Error, require};
use bounds::{Bounds, Target};
use metric::Metric;

/// Where a chain is, and how it steps.
#[derive(Clone, Debug)]
pub struct ChainState {
    pub position: Vec<f64>,
    pub step: f64,
    pub metric: Metric,
}

/// What the last transition showed, besides its draw.
#[derive(Clone, Copy, Debug, Default)]
pub struct Evidence {
    /// The log density.
    pub height: f64,
    /// That of the proposal, if a steep gradient barred it.
    pub barred: Option<f64>,
    /// How far an integrator lowers the log density at the position before, with noise of mean 0.
    pub distortion: Option<f64>,
}

pub trait Transition: Sized {
    /// Moves the position, or leaves it and returns `false`.
    fn transition<E: Engine + ?Sized>(&mut self, rng: &mut E, state: &mut ChainState) -> Result<bool, Error>;

    fn evidence(&self) -> Evidence {
        Evidence::default()
    }

    /// The acceptance rate that burn-in tunes the step towards, if any.
    fn target_acceptance(&self, _dimension: usize) -> Option<f64> {
        None
    }
}

pub trait Restart {
    /// Drops all that was worked out from an earlier position or metric. An error changes nothing.
    fn restart(&mut self, state: &ChainState) -> Result<(), Error>;

    /// A restart must follow.
    fn set_bounds(&mut self, bounds: Bounds);
}

/// A kernel that warm-up can learn with.
pub(in crate::mcmc) trait Explorer: Transition + Restart {
    /// The log density, unchecked.
    fn probe(&mut self, at: &[f64]) -> f64;
    /// The best step for a standard normal density.
    fn ideal_step(dimension: usize) -> f64;
}

pub(in crate::mcmc) const STANDARD_NORMAL: Normal = Normal::new(0.0, 1.0);

/// Metropolis's rule. An exponential variate stands for `-ln u`.
#[inline]
pub(in crate::mcmc) fn accepts(rng: &mut (impl Engine + ?Sized), log_ratio: f64) -> bool {
    const STANDARD: Exponential = Exponential::new(1.0);
    -STANDARD.sample(rng) < log_ratio
}

pub(in crate::mcmc) fn check_start(start: &[f64]) -> Result<(), Error> {
    require!(Dimension: !start.is_empty(), "Chain: `start` is empty, but needs at least one coordinate");
    for (i, &x) in start.iter().enumerate() {
        require!(x.is_finite(), "Chain: `start[{}]` is {}, but must be finite", Whole(i), Float(x));
    }
    Ok(())
}

pub(in crate::mcmc) fn check_in_support(log_density: f64, start: &[f64]) -> Result<f64, Error> {
    require!(
        OutsideSupport: log_density > f64::NEG_INFINITY,
        "Chain: the start (first coordinate {}) is outside the support; start where the log density is finite",
        Float(start[0])
    );
    Ok(log_density)
}

#[inline]
pub(in crate::mcmc) fn check_log_density(log_density: f64, at: &[f64]) -> Result<f64, Error> {
    require!(
        Function: log_density < f64::INFINITY,
        "Chain: the log density is {} where the first coordinate is {}; return a finite number, or \
         f64::NEG_INFINITY outside the support",
        Float(log_density),
        Float(at[0])
    );
    Ok(log_density)
}

/// A point's log density and its slopes along the axes.
#[derive(Clone, Debug)]
pub(in crate::mcmc) struct Slope {
    pub log_density: f64,
    pub gradient: Vec<f64>,
}

impl Slope {
    pub(in crate::mcmc) fn at_start(
        target: &mut Target<impl FnMut(&[f64], &mut [f64]) -> f64>,
        start: &[f64],
        metric: &Metric,
    ) -> Result<Self, Error> {
        check_start(start)?;
        let mut slope = Self { log_density: 0.0, gradient: start.to_vec() };
        slope.evaluate(target, start, metric)?;
        check_in_support(slope.log_density, target.bounds.natural(start))?;
        Ok(slope)
    }

    /// The gradient is checked only inside the support.
    #[inline]
    pub(in crate::mcmc) fn evaluate(
        &mut self,
        target: &mut Target<impl FnMut(&[f64], &mut [f64]) -> f64>,
        at: &[f64],
        metric: &Metric,
    ) -> Result<(), Error> {
        // A NaN that no arithmetic produces, to tell an entry that was never written.
        const UNSET: u64 = 0x7ff8_0000_0000_0bad;
        self.gradient.fill(f64::from_bits(UNSET));
        let height = target.height(at, |function, x| function(x, &mut self.gradient));
        self.log_density = check_log_density(height, target.bounds.natural(at))?;
        if target.bounds.is_remote(at) && !self.gradient.iter().all(|slope| slope.is_finite()) {
            self.log_density = f64::NEG_INFINITY;
        }
        if self.log_density > f64::NEG_INFINITY {
            for (i, &slope) in self.gradient.iter().enumerate() {
                require!(
                    Dimension: slope.to_bits() != UNSET,
                    "Chain: `gradient[{}]` was never written, but the chain has {} coordinates; assign to each",
                    Whole(i),
                    Whole(at.len())
                );
                require!(Function: slope.is_finite(), "Chain: `gradient[{}]` is {}, but must be finite", Whole(i), Float(slope));
            }
            target.bounds.carry(at, &mut self.gradient);
            metric.to_slopes(&mut self.gradient);
        }
        Ok(())
    }
}
