mod methods;
mod trace;

use alloc::vec::Vec;

use crate::Engine;
use crate::error::{Error, require};
use crate::mcmc::kernel::bounds::Bounds;
use crate::mcmc::kernel::metric::Metric;
use crate::mcmc::kernel::{ChainState, Restart};
use crate::mcmc::warm_up::{Adapt, Landmark, Stepping, WarmUp, tune};
pub(super) use trace::Trace;

/// A way to move a [`Chain`]. It is sealed; to customise one, write a
/// [`Proposal`](crate::mcmc::Proposal).
pub trait Kernel: Adapt {}

impl<K: Adapt> Kernel for K {}

/// A kernel that can move along axes of any scale: the random walk, MALA and ISDE. It is sealed.
pub trait Scalable: Kernel + Restart {}

impl<K: Adapt + Restart> Scalable for K {}

/// A Markov chain. Its constructors choose the method, and drawing never allocates.
///
/// See the [module](super) for an example.
#[derive(Clone, Debug)]
pub struct Chain<K> {
    kernel: K,
    /// On the unbounded scale.
    state: ChainState,
    bounds: Bounds,
    stepping: Stepping,
    thinning: u64,
    transitions: u64,
    accepted: u64,
}

impl<K: Kernel> Chain<K> {
    fn start(kernel: K, start: &[f64], step: f64) -> Result<Self, Error> {
        require!(
            (1e-130..=1e130).contains(&step),
            "Chain: `step` is {}, but must be from 1e-130 to 1e130",
            Float(step)
        );
        let state = ChainState { position: start.to_vec(), step, metric: Metric::Unit };
        Ok(Self {
            kernel,
            state,
            bounds: Bounds::default(),
            stepping: Stepping::Tuned,
            thinning: 1,
            transitions: 0,
            accepted: 0,
        })
    }

    /// Keeps one draw in every `thinning` transitions.
    ///
    /// # Errors
    /// If `thinning` is 0.
    pub fn with_thinning(self, thinning: u64) -> Result<Self, Error> {
        require!(thinning > 0, "Chain: `thinning` is 0, but must be at least 1");
        Ok(Self { thinning, ..self })
    }

    /// Keeps the step size as it is, even during warm-up.
    #[must_use]
    pub fn with_fixed_step(self) -> Self {
        Self { stepping: Stepping::Fixed, ..self }
    }

    /// Warms up: finds the bulk of the density, learns each coordinate's scale and, in up to 50
    /// dimensions, their correlations, and tunes the step. All are then frozen, so the draws after it
    /// form a true Markov chain. 20,000 transitions suit most models.
    ///
    /// It calls your function about `transitions` times, and at least 10 times for each coordinate.
    /// With Gibbs sampling or your own proposal it is [`burn_in`](Self::burn_in).
    ///
    /// ```
    /// use congruent::{mcmc::Chain, presets::Xoshiro256PlusPlus};
    ///
    /// let log_density = |x: &[f64]| -0.5 * ((x[0] - 50.0) / 1e-4).powi(2) - 0.5 * (x[1] / 1e3).powi(2);
    /// let mut chain = Chain::random_walk(log_density, &[0.0, 0.0], 1.0)?;
    /// chain.adapt(&mut Xoshiro256PlusPlus::seeded(1), 20_000)?;
    /// assert!((chain.scales()[1] / 1e3 - 1.0).abs() < 0.2);
    /// # Ok::<(), congruent::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the density does not fall in some direction, or as for [`sample`](Self::sample).
    pub fn adapt<E: Engine + ?Sized>(&mut self, rng: &mut E, transitions: u64) -> Result<(), Error> {
        self.warm_up(rng, transitions).map(drop)
    }

    fn warm_up<E: Engine + ?Sized>(&mut self, rng: &mut E, transitions: u64) -> Result<Vec<Landmark>, Error> {
        let step = self.state.step;
        let warm_up = WarmUp { transitions, stepping: self.stepping };
        let outcome = if transitions == 0 { Ok(Vec::new()) } else { self.kernel.adapt(rng, &mut self.state, warm_up) };
        self.bounds.locate(&self.state.position);
        if self.stepping == Stepping::Fixed {
            self.state.step = step;
        }
        self.transitions = 0;
        self.accepted = 0;
        outcome
    }

    /// Discards this many transitions, tuning only the step size, and resets the acceptance rate.
    /// Unless the coordinates have like scales, use [`adapt`](Self::adapt).
    ///
    /// # Errors
    /// If one of the caller's functions returns an impossible value, or the integrator diverges.
    pub fn burn_in<E: Engine + ?Sized>(&mut self, rng: &mut E, transitions: u64) -> Result<(), Error> {
        let outcome =
            tune(&mut self.kernel, rng, &mut self.state, WarmUp { transitions, stepping: self.stepping }, |_, _| ());
        self.bounds.locate(&self.state.position);
        outcome?;
        self.transitions = 0;
        self.accepted = 0;
        Ok(())
    }

    /// Moves to the next draw and returns it.
    ///
    /// # Errors
    /// If one of the caller's functions returns an impossible value, or the integrator diverges.
    #[inline]
    pub fn sample<E: Engine + ?Sized>(&mut self, rng: &mut E) -> Result<&[f64], Error> {
        for _ in 0..self.thinning {
            self.accepted += u64::from(self.kernel.transition(rng, &mut self.state)?);
            self.transitions += 1;
        }
        self.bounds.locate(&self.state.position);
        Ok(self.position())
    }

    /// Fills `out` with successive draws, one whole position after another.
    ///
    /// # Errors
    /// If the length is not a multiple of the dimension, or as for [`sample`](Self::sample).
    pub fn fill<E: Engine + ?Sized>(&mut self, rng: &mut E, out: &mut [f64]) -> Result<(), Error> {
        let dimension = self.state.position.len();
        require!(
            Dimension: out.len().is_multiple_of(dimension),
            "Chain: `out` has {} entries, but must have a multiple of the dimension {}",
            Whole(out.len()),
            Whole(dimension)
        );
        out.chunks_exact_mut(dimension).try_for_each(|row| self.sample(rng).map(|draw| row.copy_from_slice(draw)))
    }

    /// Returns the chain's current position.
    pub fn position(&self) -> &[f64] {
        self.bounds.natural(&self.state.position)
    }

    /// Returns the step size, as a multiple of the [`scales`](Self::scales). Gibbs sampling has none, and reports 1.
    pub fn step_size(&self) -> f64 {
        self.state.step
    }

    /// Returns each coordinate's scale, as given or learned. They start at 1.
    pub fn scales(&self) -> Vec<f64> {
        self.state.metric.scales(self.state.position.len())
    }

    /// Returns the share of transitions accepted since warm-up, if there have been any.
    pub fn acceptance_rate(&self) -> Option<f64> {
        (self.transitions > 0).then(|| self.accepted as f64 / self.transitions as f64)
    }
}

impl<K: Scalable> Chain<K> {
    /// Gives each coordinate a lower and an upper bound, either of which may be infinite.
    ///
    /// The chain then moves on the logarithm of the distance from one bound, or the logit between two. Your
    /// density, its gradient, the start and the draws stay on the natural scale, and your function is called
    /// only strictly inside the bounds. The step and the scales are on the unbounded scale.
    ///
    /// Write an infinity, not a huge number, where there is no real bound. A value keeps only the digits that its
    /// distance from the bound has, so a bound 10^12 standard deviations away leaves few values to draw.
    /// [`has_converged`](crate::mcmc::CoordinateSummary::has_converged) is then false.
    ///
    /// ```
    /// use congruent::{Seed, math::ln, mcmc::{Chain, Run}};
    ///
    /// let gamma = |x: &[f64]| -0.7 * ln(x[0]) - x[0];
    /// let chain = |_, _: &mut _| Chain::random_walk(gamma, &[1.0], 1.0)?.with_bounds(&[(0.0, f64::INFINITY)]);
    /// let summary = Run::new(Seed::new(1)).sample(chain)?.summaries()[0];
    /// assert!(summary.has_converged() && (summary.mean - 0.3).abs() < 0.03);
    /// # Ok::<(), congruent::Error>(())
    /// ```
    ///
    /// # Errors
    /// Unless each coordinate has a pair, with the lower first, and the chain stands strictly between them.
    pub fn with_bounds(mut self, bounds: &[(f64, f64)]) -> Result<Self, Error> {
        self.state.position = self.position().to_vec();
        self.bounds = Bounds::new(bounds, &self.state.position)?;
        self.bounds.unbound(&mut self.state.position);
        self.kernel.set_bounds(self.bounds.clone());
        self.kernel.restart(&self.state)?;
        Ok(self)
    }

    /// Steps in proportion to these standard deviations. [`burn_in`](Self::burn_in) keeps them, and
    /// [`adapt`](Self::adapt) starts from them.
    ///
    /// # Errors
    /// Unless each coordinate has one, above 0.
    pub fn with_scales(self, scales: &[f64]) -> Result<Self, Error> {
        let metric = Metric::from_scales(scales, self.state.position.len())?;
        self.with_metric(metric)
    }

    /// Shapes the steps by a covariance matrix of any size, given as its rows. [`burn_in`](Self::burn_in) keeps it,
    /// and [`adapt`](Self::adapt) starts from it.
    ///
    /// # Errors
    /// Unless it is symmetric and positive definite, with a row for each coordinate.
    pub fn with_covariance(self, covariance: &[impl AsRef<[f64]>]) -> Result<Self, Error> {
        let metric = Metric::from_covariance(covariance, self.state.position.len())?;
        self.with_metric(metric)
    }

    fn with_metric(mut self, metric: Metric) -> Result<Self, Error> {
        self.state.metric = metric;
        self.kernel.restart(&self.state)?;
        Ok(self)
    }
}
