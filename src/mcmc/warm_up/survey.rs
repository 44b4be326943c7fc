//! The first stage of warm-up: finds the bulk of the density and its rough shape, from the log
//! density's values alone.
//!
//! A chain learns a scale only as fast as it diffuses. Differences learn it at once: each round
//! sizes every axis by the bend along it, climbs any that is steep, and then turns the axes by the
//! mixed differences so that they are uncorrelated. For a normal density that is Newton's method.

use alloc::{vec, vec::Vec};

use super::Landmark;
use crate::Engine;
use crate::error::Error;
use crate::math::sqrt;
use crate::mcmc::kernel::metric::{Metric, check_scale, damped_factor};
use crate::mcmc::kernel::{STANDARD_NORMAL, accepts};

/// A climb is tried from a slope of this many standard deviations.
const STEEP: f64 = 2.0;
/// It is kept if the log density gains this much. The rest is left to chance, since the very peak can
/// be atypical, as in a hierarchical model.
const FAR: f64 = 6.0;
/// The survey ends after this many rounds in a row with nothing to climb.
const CALM_ROUNDS: u32 = 3;

struct Survey<'a, F> {
    log_density: F,
    metric: &'a mut Metric,
    position: &'a mut [f64],
    height: f64,
    /// How far probes should find the log density to fall. It is large while the peak is far,
    /// which smooths over kinks and rounding.
    depth: f64,
    trial: Vec<f64>,
    evaluations: u64,
}

/// Moves `position`, reshapes `metric`, and notes where each round began.
/// Returns how often it called `log_density`: past `budget`
/// it starts no round but the second.
pub(in crate::mcmc) fn survey(
    mut log_density: impl FnMut(&[f64]) -> f64,
    rng: &mut (impl Engine + ?Sized),
    position: &mut [f64],
    metric: &mut Metric,
    budget: u64,
    landmarks: &mut Vec<Landmark>,
) -> Result<u64, Error> {
    let n = position.len();
    let height = log_density(position);
    let trial = position.to_vec();
    let mut survey = Survey { log_density, metric, position, height, depth: 1.0, trial, evaluations: 1 };
    let mut calm_rounds = 0;
    let mut gain = 0.0;
    for round in 0.. {
        let before = survey.height;
        let origin = survey.position.to_vec();
        let mut is_calm = true;
        for axis in 0..n {
            let altitude = survey.height.abs();
            survey.depth = (altitude.min(gain) / (8 * n) as f64).max(1e-11 * altitude).max(1.0);
            let slope = survey.size(axis)?;
            // From a start such as all zeros, the steepest way can lead into a funnel's neck.
            let has_climbed = round > 0 && slope.abs() > STEEP && survey.climb(axis, slope);
            if !has_climbed {
                survey.wander(rng, axis);
            }
            is_calm &= !has_climbed && (round > 0 || slope.abs() <= STEEP);
        }
        landmarks.push(Landmark { position: origin, height: before, log_volume: survey.metric.log_volume(n) });
        calm_rounds = if is_calm { calm_rounds + 1 } else { 0 };
        gain = survey.height - before;
        if calm_rounds == CALM_ROUNDS || (round > 0 && survey.evaluations >= budget) {
            break;
        }
        if survey.metric.learns_correlations(n) {
            survey.turn();
        }
    }
    Ok(survey.evaluations)
}

impl<F: FnMut(&[f64]) -> f64> Survey<'_, F> {
    fn rise(&mut self, moves: &[(usize, f64)]) -> f64 {
        self.height_after(moves) - self.height
    }

    /// Probes go where no chain would, so one that
    /// overflows the caller's function counts as outside the support.
    fn height_after(&mut self, moves: &[(usize, f64)]) -> f64 {
        self.trial.copy_from_slice(self.position);
        moves.iter().for_each(|&(axis, distance)| self.metric.advance(&mut self.trial, axis, distance));
        self.evaluations += 1;
        let height = if self.trial.iter().all(|x| x.is_finite()) { (self.log_density)(&self.trial) } else { f64::NAN };
        if height.is_finite() { height } else { f64::NEG_INFINITY }
    }

    fn go(&mut self, axis: usize, distance: f64) {
        self.metric.advance(self.position, axis, distance);
        self.height = (self.log_density)(self.position);
        self.evaluations += 1;
    }

    /// Makes an axis one standard deviation long, given the others, and returns the slope along it.
    fn size(&mut self, axis: usize) -> Result<f64, Error> {
        let mut reach = sqrt(self.depth);
        let mut too_short = 0.0;
        let mut too_long = f64::INFINITY;
        let mut length = 1.0;
        let mut slope = 0.0;
        let mut may_move = true;
        for _ in 0..100 {
            let ahead = self.rise(&[(axis, reach)]);
            let behind = self.rise(&[(axis, -reach)]);
            let bend = (ahead + behind).abs();
            if bend == f64::INFINITY && ahead.max(behind).abs() < 1.0 && core::mem::take(&mut may_move) {
                // Step away from an edge of the support, whose nearness says nothing of the scale.
                self.go(axis, reach.copysign(ahead - behind));
                continue;
            }
            let fit = sqrt(self.depth / bend);
            let has_fit = (0.5..=2.0).contains(&fit);
            if fit >= 0.5 {
                length = reach / sqrt(if has_fit { bend } else { self.depth });
                too_short = reach;
                slope = 0.5 * (ahead - behind) / reach * length;
                may_move = true;
            } else {
                too_long = reach;
            }
            if has_fit || too_long < 2.0 * too_short {
                break;
            }
            let guess = reach * fit.clamp(1.0 / 64.0, 64.0);
            reach = if too_short < guess && guess < too_long { guess } else { sqrt(too_short) * sqrt(too_long) };
        }
        check_scale(axis, self.metric.stretch(self.position.len(), axis, length))?;
        Ok(slope)
    }

    /// Searches along an axis from where a parabola would peak, and returns whether it moved.
    fn climb(&mut self, axis: usize, slope: f64) -> bool {
        let mut distance = slope;
        let mut best = self.height_after(&[(axis, slope)]);
        for (pass, factor) in [0.5, 2.0, 0.75, 1.25, 0.9, 1.1].into_iter().enumerate() {
            if pass == 2 && distance == slope {
                break;
            }
            loop {
                let height = self.height_after(&[(axis, factor * distance)]);
                let is_overshot = pass == 0 && best <= self.height && distance.abs() > 1.0;
                if height <= best && !is_overshot {
                    break;
                }
                distance *= factor;
                best = height;
            }
        }
        let is_far = best - self.height > FAR;
        if is_far {
            self.go(axis, distance);
        }
        is_far
    }

    /// One Metropolis step.
    fn wander(&mut self, rng: &mut (impl Engine + ?Sized), axis: usize) {
        let distance = 1.5 * STANDARD_NORMAL.sample(rng);
        if accepts(rng, self.rise(&[(axis, distance)])) {
            self.go(axis, distance);
        }
    }

    fn turn(&mut self) {
        let n = self.position.len();
        let reach = sqrt(self.depth);
        let depth = self.depth;
        let mut bend = |axes: &[usize]| {
            let mut rise = |distance| self.rise(&[(axes[0], distance), (axes[axes.len() - 1], distance)][..axes.len()]);
            -(rise(reach) + rise(-reach)) / depth
        };
        let bends: Vec<_> = (0..n).map(|axis| bend(&[axis])).collect();
        // The precision matrix, with its axes in reverse order so that its factor's inverse is upper triangular.
        let mut precision = vec![0.0; n * n];
        for i in 0..n {
            precision[(n - 1 - i) * (n + 1)] = if bends[i].is_finite() { bends[i].abs().max(0.1) } else { 1.0 };
            for j in 0..i {
                let mixed = 0.5 * (bend(&[i, j]) - bends[i] - bends[j]);
                for cell in [i * n + j, j * n + i] {
                    precision[n * n - 1 - cell] = if mixed.is_finite() { mixed } else { 0.0 };
                }
            }
        }
        let Some(factor) = damped_factor(n, &precision).map(Metric::Dense) else { return };
        let mut inverse: Vec<_> = (0..n * n).map(|cell| f64::from(cell / n == cell % n)).collect();
        inverse.chunks_exact_mut(n).for_each(|column| factor.to_axes(column));
        inverse.reverse();
        self.metric.correlate(n, inverse);
    }
}
