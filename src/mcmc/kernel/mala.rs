use alloc::vec::Vec;

use super::bounds::{Bounds, Target};
use super::metric::Metric;
use super::{ChainState, Evidence, Explorer, Restart, STANDARD_NORMAL, Slope, Transition, accepts};
use crate::Engine;
use crate::error::Error;
use crate::math::{greater, lesser, pow};

/// A point whose correction is below this is entered too rarely for a run to weigh it.
const BARRING: f64 = -10.0;
/// With bounds, the drift along an axis is cut to this many steps, or the steep side of a logarithm would bar itself.
const MOST_DRIFT: f64 = 1.0;

/// The kernel of [`Chain::mala`](crate::mcmc::Chain::mala).
#[derive(Clone)]
pub struct Mala<F> {
    target: Target<F>,
    barred: Option<f64>,
    here: Slope,
    there: Slope,
    noise: Vec<f64>,
    candidate: Vec<f64>,
}

impl<F> core::fmt::Debug for Mala<F> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Mala").finish_non_exhaustive()
    }
}

impl<F: FnMut(&[f64], &mut [f64]) -> f64> Mala<F> {
    pub(in crate::mcmc) fn new(mut target: Target<F>, start: &[f64], metric: &Metric) -> Result<Self, Error> {
        let here = Slope::at_start(&mut target, start, metric)?;
        Ok(Self { target, barred: None, there: here.clone(), here, noise: start.to_vec(), candidate: start.to_vec() })
    }
}

impl<F: FnMut(&[f64], &mut [f64]) -> f64> Restart for Mala<F> {
    fn restart(&mut self, state: &ChainState) -> Result<(), Error> {
        self.here = Slope::at_start(&mut self.target, &state.position, &state.metric)?;
        Ok(())
    }

    fn set_bounds(&mut self, bounds: Bounds) {
        self.target.bounds = bounds;
    }
}

impl<F: FnMut(&[f64], &mut [f64]) -> f64> Explorer for Mala<F> {
    fn probe(&mut self, at: &[f64]) -> f64 {
        self.target.height(at, |function, x| function(x, &mut self.there.gradient))
    }

    fn ideal_step(dimension: usize) -> f64 {
        1.65 * pow(dimension as f64, -1.0 / 6.0)
    }
}

impl<F: FnMut(&[f64], &mut [f64]) -> f64> Transition for Mala<F> {
    #[inline]
    fn transition<E: Engine + ?Sized>(&mut self, rng: &mut E, state: &mut ChainState) -> Result<bool, Error> {
        let position = &mut state.position[..];
        let step = state.step;
        let steepest = if self.target.bounds.is_empty() { f64::INFINITY } else { 2.0 * MOST_DRIFT / step };
        let cut = |slope: &f64| lesser(greater(*slope, -steepest), steepest);
        STANDARD_NORMAL.fill(rng, &mut self.noise);
        for ((to, slope), z) in self.candidate.iter_mut().zip(&self.here.gradient).zip(&self.noise) {
            *to = step * (0.5 * step * cut(slope) + z);
        }
        state.metric.to_move(&mut self.candidate);
        self.candidate.iter_mut().zip(&*position).for_each(|(to, from)| *to += from);
        self.there.evaluate(&mut self.target, &self.candidate, &state.metric)?;
        let rise = self.there.log_density - self.here.log_density;
        let mut log_ratio = rise;
        if self.there.log_density > f64::NEG_INFINITY {
            // Hastings's correction: the way back needs the noise `-(z + shift)`.
            for ((here, there), z) in self.here.gradient.iter().zip(&self.there.gradient).zip(&self.noise) {
                let shift = 0.5 * step * (cut(here) + cut(there));
                log_ratio -= shift * (z + 0.5 * shift);
            }
        }
        self.barred = (log_ratio - rise.min(0.0) < BARRING).then_some(self.there.log_density);
        let accepted = accepts(rng, log_ratio);
        if accepted {
            position.copy_from_slice(&self.candidate);
            core::mem::swap(&mut self.here, &mut self.there);
        }
        Ok(accepted)
    }

    fn evidence(&self) -> Evidence {
        Evidence { height: self.here.log_density, barred: self.barred, distortion: None }
    }

    /// Roberts and Rosenthal's optimum.
    fn target_acceptance(&self, _: usize) -> Option<f64> {
        Some(0.574)
    }
}
