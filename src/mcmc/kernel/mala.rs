use alloc::vec::Vec;

use super::metric::Metric;
use super::{Explorer, Pose, Restart, STANDARD_NORMAL, Slope, Transition, accepts, opaque_debug};
use crate::Engine;
use crate::error::Error;
use crate::math::pow;

/// The kernel of [`Chain::mala`](crate::mcmc::Chain::mala).
#[derive(Clone)]
pub struct Mala<F> {
    target: F,
    here: Slope,
    there: Slope,
    noise: Vec<f64>,
    candidate: Vec<f64>,
}

opaque_debug!(Mala<F>);

impl<F: FnMut(&[f64], &mut [f64]) -> f64> Mala<F> {
    pub(in crate::mcmc) fn new(mut target: F, start: &[f64], metric: &Metric) -> Result<Self, Error> {
        let here = Slope::at_start(&mut target, start, metric)?;
        Ok(Self { target, there: here.clone(), here, noise: start.to_vec(), candidate: start.to_vec() })
    }
}

impl<F: FnMut(&[f64], &mut [f64]) -> f64> Restart for Mala<F> {
    fn restart(&mut self, pose: &Pose) -> Result<(), Error> {
        self.here = Slope::at_start(&mut self.target, &pose.position, &pose.metric)?;
        Ok(())
    }
}

impl<F: FnMut(&[f64], &mut [f64]) -> f64> Explorer for Mala<F> {
    fn probe(&mut self, at: &[f64]) -> f64 {
        (self.target)(at, &mut self.there.gradient)
    }

    fn ideal_step(dimension: usize) -> f64 {
        1.65 * pow(dimension as f64, -1.0 / 6.0)
    }
}

impl<F: FnMut(&[f64], &mut [f64]) -> f64> Transition for Mala<F> {
    #[inline]
    fn transition<E: Engine + ?Sized>(&mut self, rng: &mut E, pose: &mut Pose) -> Result<bool, Error> {
        let (position, step) = (&mut pose.position[..], pose.step);
        STANDARD_NORMAL.fill(rng, &mut self.noise);
        for ((to, slope), z) in self.candidate.iter_mut().zip(&self.here.gradient).zip(&self.noise) {
            *to = step * (0.5 * step * slope + z);
        }
        pose.metric.to_move(&mut self.candidate);
        self.candidate.iter_mut().zip(&*position).for_each(|(to, from)| *to += from);
        self.there.evaluate(&mut self.target, &self.candidate, &pose.metric)?;
        let mut log_ratio = self.there.log_density - self.here.log_density;
        if self.there.log_density > f64::NEG_INFINITY {
            // Hastings's correction: the way back needs the noise `-(z + shift)`.
            for ((here, there), z) in self.here.gradient.iter().zip(&self.there.gradient).zip(&self.noise) {
                let shift = 0.5 * step * (here + there);
                log_ratio -= shift * (z + 0.5 * shift);
            }
        }
        let accepted = accepts(rng, log_ratio);
        if accepted {
            position.copy_from_slice(&self.candidate);
            core::mem::swap(&mut self.here, &mut self.there);
        }
        Ok(accepted)
    }

    /// Roberts and Rosenthal's optimum.
    fn target_acceptance(&self, _: usize) -> Option<f64> {
        Some(0.574)
    }
}
