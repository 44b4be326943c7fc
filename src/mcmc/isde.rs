use alloc::{vec, vec::Vec};

use super::Chain;
use super::kernel::{STANDARD_NORMAL, Slope, Transition, opaque_debug};
use crate::Engine;
use crate::error::{Error, error, require};
use crate::math::root;

/// This many unstable steps in a row are a divergence, not a brush with a stiff region.
const UNSTABLE_STREAK: u32 = 12;

/// The kernel of [`Chain::isde`].
#[derive(Clone)]
pub struct Isde<F> {
    target: F,
    f0: f64,
    velocity: Vec<f64>,
    midpoint: Vec<f64>,
    noise: Vec<f64>,
    slope: Slope,
    previous: Slope,
    unstable_steps: u32,
}

opaque_debug!(Isde<F>);

impl<F: FnMut(&[f64], &mut [f64]) -> f64> Chain<Isde<F>> {
    /// Soize's method (2008): `dU = V dt`, `dV = ∇log p(U) dt - (f0 / 2) V dt + √f0 dW`, from rest,
    /// by the Störmer–Verlet scheme. `target` is as for [`mala`](Chain::mala).
    ///
    /// Nothing is rejected, so the draws have a **bias** of order `step²`, and burn-in leaves the
    /// step alone. The support must be the whole space, and `step` below twice the least standard
    /// deviation. `f0` near 4 over the greatest standard deviation damps critically.
    ///
    /// # Errors
    /// As for `mala`, or unless `f0` is positive.
    pub fn isde(mut target: F, start: &[f64], step: f64, f0: f64) -> Result<Self, Error> {
        require!((1e-130..=1e130).contains(&f0), "Chain: `f0` is {}, but must be from 1e-130 to 1e130", Float(f0));
        let (slope, zeros) = (Slope::at_start(&mut target, start)?, vec![0.0; start.len()]);
        let (velocity, midpoint, previous) = (zeros.clone(), zeros.clone(), slope.clone());
        Self::start(
            Isde { target, f0, velocity, midpoint, noise: zeros, slope, previous, unstable_steps: 0 },
            start,
            step,
        )
    }
}

impl<F> Isde<F> {
    /// Verlet is unstable where the curvature along the path exceeds `4 / step²`. The last two
    /// midpoints are `step V` apart, so their gradients measure it.
    fn is_unstable(&self, step: f64) -> bool {
        let (mut bend, mut speed) = (0.0, 0.0);
        for ((now, before), v) in self.slope.gradient.iter().zip(&self.previous.gradient).zip(&self.velocity) {
            (bend, speed) = (bend + (before - now) * v, speed + v * v);
        }
        step * bend > 4.0 * speed
    }
}

impl<F: FnMut(&[f64], &mut [f64]) -> f64> Transition for Isde<F> {
    #[inline]
    fn transition<E: Engine + ?Sized>(&mut self, rng: &mut E, position: &mut [f64], step: f64) -> Result<bool, Error> {
        let diverged =
            || error!(Diverged: "Chain: the ISDE integrator diverged with the step {}; use a smaller one", Float(step));
        for ((midpoint, u), v) in self.midpoint.iter_mut().zip(&*position).zip(&self.velocity) {
            *midpoint = u + 0.5 * step * v;
        }
        core::mem::swap(&mut self.slope, &mut self.previous);
        let evaluated = self.slope.evaluate(&mut self.target, &self.midpoint);
        let is_inside = evaluated.is_ok() && self.slope.log_density > f64::NEG_INFINITY;
        // An explosion soon overflows the caller's function, which is then not to blame. In
        // equilibrium each velocity is standard normal.
        if !is_inside && self.velocity.iter().any(|v| v.abs() > 100.0) {
            return Err(diverged());
        }
        evaluated?;
        require!(
            OutsideSupport: is_inside,
            "Chain: ISDE left the support where the first coordinate is {}; use MALA, or unbounded coordinates",
            Float(self.midpoint[0])
        );
        self.unstable_steps = if self.is_unstable(step) { self.unstable_steps + 1 } else { 0 };
        if self.unstable_steps >= UNSTABLE_STREAK {
            return Err(diverged());
        }

        STANDARD_NORMAL.fill(rng, &mut self.noise);
        let (damping, kick) = (0.25 * self.f0 * step, root(self.f0 * step));
        for ((v, slope), z) in self.velocity.iter_mut().zip(&self.slope.gradient).zip(&self.noise) {
            *v = ((1.0 - damping) * *v + step * slope + kick * z) / (1.0 + damping);
        }
        for ((u, midpoint), v) in position.iter_mut().zip(&self.midpoint).zip(&self.velocity) {
            *u = midpoint + 0.5 * step * v;
        }
        if position.iter().all(|u| u.is_finite()) { Ok(true) } else { Err(diverged()) }
    }
}
