//! A constructor for each method.

use super::Chain;
use crate::mcmc::kernel::bounds::Target;
use crate::mcmc::kernel::check_start;
use crate::mcmc::kernel::gibbs::Gibbs;
use crate::mcmc::kernel::isde::Isde;
use crate::mcmc::kernel::mala::Mala;
use crate::mcmc::kernel::metric::Metric;
use crate::mcmc::kernel::metropolis::{MetropolisHastings, Proposal, RandomWalk};
use crate::{Engine, Error};

impl<F: FnMut(&[f64]) -> f64> Chain<MetropolisHastings<F, RandomWalk>> {
    /// Starts a chain of Metropolis's method, with a [`RandomWalk`]. `log_density` returns `f64::NEG_INFINITY`
    /// outside the support.
    ///
    /// # Errors
    /// If `start` is empty, not finite or outside the support, or `step` is not positive.
    pub fn random_walk(log_density: F, start: &[f64], step: f64) -> Result<Self, Error> {
        Self::metropolis_hastings(log_density, RandomWalk, start, step)
    }
}

impl<F: FnMut(&[f64]) -> f64, P: Proposal> Chain<MetropolisHastings<F, P>> {
    /// Starts a Metropolis–Hastings chain with your own proposal.
    ///
    /// # Errors
    /// If `start` is empty, not finite or outside the support, or `step` is not positive.
    pub fn metropolis_hastings(log_density: F, proposal: P, start: &[f64], step: f64) -> Result<Self, Error> {
        Self::start(MetropolisHastings::new(log_density, proposal, start)?, start, step)
    }
}

impl<F: FnMut(&[f64], &mut [f64]) -> f64> Chain<Mala<F>> {
    /// Starts a chain of the Metropolis-adjusted Langevin algorithm, which proposes `x + step² gradient / 2 + step z`.
    ///
    /// `target(x, gradient)` returns the log density and assigns its whole gradient. Outside the
    /// support it returns `f64::NEG_INFINITY`, and the gradient is ignored.
    ///
    /// ```
    /// use congruent::{mcmc::Chain, presets::Xoshiro256PlusPlus};
    ///
    /// let target = |x: &[f64], gradient: &mut [f64]| {
    ///     gradient[0] = -x[0];
    ///     -0.5 * x[0] * x[0]
    /// };
    /// Chain::mala(target, &[0.0], 1.0)?.burn_in(&mut Xoshiro256PlusPlus::seeded(1), 1000)?;
    /// # Ok::<(), congruent::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `start` is empty, not finite or outside the support, if the gradient there is not finite,
    /// or if `step` is not positive.
    pub fn mala(target: F, start: &[f64], step: f64) -> Result<Self, Error> {
        Self::start(Mala::new(Target::new(target), start, &Metric::Unit)?, start, step)
    }
}

impl<F: FnMut(&[f64], &mut [f64]) -> f64> Chain<Isde<F>> {
    /// Starts a chain of Soize's method (2008). `target` is as for [`mala`](Chain::mala).
    ///
    /// It integrates `dU = V dt`, `dV = ∇log p(U) dt - (f0 / 2) V dt + √f0 dW` from rest, by the Störmer–Verlet scheme.
    ///
    /// Nothing is rejected, so the draws have a **bias** of order `step²`, and burn-in leaves the
    /// step alone. The support must be the whole space, or be given [`with_bounds`](Chain::with_bounds), and `step` below twice the least standard
    /// deviation. `f0` near 4 over the greatest standard deviation damps critically.
    ///
    /// [`adapt`](Chain::adapt) makes every standard deviation 1, and then sets `f0` to 2 and the step to
    /// at most 0.3; with bounds, a transition is four steps of a quarter of that.
    /// [`with_fixed_step`](Chain::with_fixed_step) keeps yours.
    ///
    /// # Errors
    /// If `start` is empty, not finite or outside the support, if the gradient there is not finite, or if `step` or
    /// `f0` is not positive.
    pub fn isde(target: F, start: &[f64], step: f64, f0: f64) -> Result<Self, Error> {
        Self::start(Isde::new(Target::new(target), start, f0)?, start, step)
    }
}

impl<F: FnMut(&mut dyn Engine, usize, &[f64]) -> f64> Chain<Gibbs<F>> {
    /// Gibbs sampling. One transition sets each coordinate `i` in turn to
    /// `conditional(rng, i, position)`, a draw of it given all the others.
    ///
    /// ```
    /// use congruent::{dist::Normal, mcmc::Chain, presets::Xoshiro256PlusPlus};
    ///
    /// // Two standard normals with the correlation 0.8.
    /// let mut chain = Chain::gibbs(|rng, i, x| Normal::new(0.8 * x[1 - i], 0.6).sample(rng), &[0.0, 0.0])?;
    /// assert_eq!(chain.sample(&mut Xoshiro256PlusPlus::seeded(1))?.len(), 2);
    /// # Ok::<(), congruent::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `start` is empty or not finite.
    pub fn gibbs(conditional: F, start: &[f64]) -> Result<Self, Error> {
        check_start(start)?;
        Self::start(Gibbs { conditional }, start, 1.0)
    }
}
