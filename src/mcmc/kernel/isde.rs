use alloc::{vec, vec::Vec};

use super::bounds::{Bounds, Target};
use super::metric::Metric;
use super::{ChainState, Evidence, Restart, STANDARD_NORMAL, Slope, Transition};
use crate::Engine;
use crate::error::{Error, error, require};
use crate::math::root;

/// This many unstable steps in a row are a divergence, not a brush with a stiff region.
const UNSTABLE_STREAK: u32 = 12;

/// The kernel of [`Chain::isde`](crate::mcmc::Chain::isde).
#[derive(Clone)]
pub struct Isde<F> {
    pub(in crate::mcmc) target: Target<F>,
    pub(in crate::mcmc) f0: f64,
    pub(in crate::mcmc) steps_per_transition: u32,
    velocity: Vec<f64>,
    /// The move of half a step at that velocity.
    drift: Vec<f64>,
    midpoint: Vec<f64>,
    noise: Vec<f64>,
    slope: Slope,
    previous: Slope,
    unstable_steps: u32,
    /// `step²` times the curvature along the velocity.
    bend: f64,
}

impl<F> core::fmt::Debug for Isde<F> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Isde").finish_non_exhaustive()
    }
}

impl<F: FnMut(&[f64], &mut [f64]) -> f64> Isde<F> {
    pub(in crate::mcmc) fn new(mut target: Target<F>, start: &[f64], f0: f64) -> Result<Self, Error> {
        require!((1e-130..=1e130).contains(&f0), "Chain: `f0` is {}, but must be from 1e-130 to 1e130", Float(f0));
        let slope = Slope::at_start(&mut target, start, &Metric::Unit)?;
        let zeros = vec![0.0; start.len()];
        let velocity = zeros.clone();
        let drift = zeros.clone();
        let midpoint = zeros.clone();
        let previous = slope.clone();
        Ok(Self {
            target,
            f0,
            steps_per_transition: 1,
            velocity,
            drift,
            midpoint,
            noise: zeros,
            slope,
            previous,
            unstable_steps: 0,
            bend: 0.0,
        })
    }
}

impl<F> Isde<F> {
    /// Verlet is unstable where the curvature along the path exceeds `4 / step²`. The last two
    /// midpoints are `step V` apart, so their gradients measure it.
    fn is_unstable(&mut self, step: f64) -> bool {
        let mut bend = 0.0;
        let mut speed = 0.0;
        for ((now, before), v) in self.slope.gradient.iter().zip(&self.previous.gradient).zip(&self.velocity) {
            bend += (before - now) * v;
            speed += v * v;
        }
        self.bend = step * bend;
        self.bend > 4.0 * speed
    }
}

impl<F: FnMut(&[f64], &mut [f64]) -> f64> Isde<F> {
    #[inline]
    fn step<E: Engine + ?Sized>(&mut self, rng: &mut E, state: &mut ChainState) -> Result<(), Error> {
        let position = &mut state.position[..];
        let step = state.step;
        let diverged =
            || error!(Diverged: "Chain: the ISDE integrator diverged with the step {}; use a smaller one", Float(step));
        for ((midpoint, u), drift) in self.midpoint.iter_mut().zip(&*position).zip(&self.drift) {
            *midpoint = u + drift;
        }
        core::mem::swap(&mut self.slope, &mut self.previous);
        let evaluated = self.slope.evaluate(&mut self.target, &self.midpoint, &state.metric);
        let is_inside = evaluated.is_ok() && self.slope.log_density > f64::NEG_INFINITY;
        // An explosion soon overflows the caller's function, which is then not to blame. In
        // equilibrium each velocity is standard normal.
        if !is_inside && self.velocity.iter().any(|v| v.abs() > 100.0) {
            return Err(diverged());
        }
        evaluated?;
        require!(
            OutsideSupport: is_inside,
            "Chain: ISDE left the support where the first coordinate is {}; give its bounds to `with_bounds`, or use MALA",
            Float(self.target.bounds.natural(&self.midpoint)[0])
        );
        self.unstable_steps = if self.is_unstable(step) { self.unstable_steps + 1 } else { 0 };
        if self.unstable_steps >= UNSTABLE_STREAK {
            return Err(diverged());
        }

        STANDARD_NORMAL.fill(rng, &mut self.noise);
        let damping = 0.25 * self.f0 * step;
        let kick = root(self.f0 * step);
        for ((v, slope), z) in self.velocity.iter_mut().zip(&self.slope.gradient).zip(&self.noise) {
            *v = ((1.0 - damping) * *v + step * slope + kick * z) / (1.0 + damping);
        }
        self.drift.iter_mut().zip(&self.velocity).for_each(|(drift, v)| *drift = 0.5 * step * v);
        state.metric.to_move(&mut self.drift);
        for ((u, midpoint), drift) in position.iter_mut().zip(&self.midpoint).zip(&self.drift) {
            *u = midpoint + drift;
        }
        if position.iter().all(|u| u.is_finite()) { Ok(()) } else { Err(diverged()) }
    }
}

impl<F: FnMut(&[f64], &mut [f64]) -> f64> Transition for Isde<F> {
    #[inline]
    fn transition<E: Engine + ?Sized>(&mut self, rng: &mut E, state: &mut ChainState) -> Result<bool, Error> {
        let mut first_bend = None;
        for _ in 0..self.steps_per_transition {
            self.step(rng, state)?;
            self.bend = *first_bend.get_or_insert(self.bend);
        }
        Ok(true)
    }

    /// To first order, the scheme samples a log density lower by `step² / 8` times the sum of the curvatures.
    /// The velocity is standard normal, so that is the mean of `bend / 8`.
    fn evidence(&self) -> Evidence {
        Evidence { height: self.slope.log_density, barred: None, distortion: Some(self.bend / 8.0) }
    }
}

impl<F: FnMut(&[f64], &mut [f64]) -> f64> Restart for Isde<F> {
    fn restart(&mut self, state: &ChainState) -> Result<(), Error> {
        self.slope = Slope::at_start(&mut self.target, &state.position, &state.metric)?;
        self.velocity.fill(0.0);
        self.drift.fill(0.0);
        self.unstable_steps = 0;
        Ok(())
    }

    fn set_bounds(&mut self, bounds: Bounds) {
        self.target.bounds = bounds;
    }
}
