//! R's beta variates, by Cheng's algorithms BB and BC (1978): rejection under a log-logistic density.

use super::{RRandom, RngKind};
use crate::compat::demand;
use crate::math::nearest::{exp, ln};
use crate::math::sqrt;

/// As the paper rounds it.
const LN_4: f64 = 1.386_294_4;

/// A candidate's logarithm, and its value as a multiple of `lead`.
fn candidate(u: f64, spread: f64, lead: f64) -> (f64, f64) {
    let log = spread * ln(u / (1.0 - u));
    (log, (lead * exp(log)).min(f64::MAX))
}

impl<E: RngKind> RRandom<E> {
    /// Returns the result of `rbeta(1, shape1, shape2)`.
    ///
    /// # Panics
    /// Unless each is 0, infinite, or from 1e-150 to 1e150.
    #[track_caller]
    pub fn rbeta(&mut self, shape1: f64, shape2: f64) -> f64 {
        let is_limit = |shape: f64| shape == 0.0 || shape == f64::INFINITY;
        let is_valid = |shape: f64| is_limit(shape) || (1e-150..=1e150).contains(&shape);
        demand!("rbeta", shape1: is_valid(shape1), "0, infinite, or from 1e-150 to 1e150");
        demand!("rbeta", shape2: is_valid(shape2), "0, infinite, or from 1e-150 to 1e150");
        let (small, large) = (shape1.min(shape2), shape1.max(shape2));
        if large == 0.0 {
            return (self.runif() >= 0.5).into();
        } else if is_limit(small) || is_limit(large) {
            return if small == large { 0.5 } else { (shape1 > shape2).into() };
        }
        // The draw stands for one shape, and is weighed against the other.
        let (for_small, for_large) = if small > 1.0 {
            (self.beta_above_1(small, large), large)
        } else {
            (small, self.beta_below_1(large, small))
        };
        (if shape1 == small { for_small } else { for_large }) / (for_small + for_large)
    }

    fn beta_above_1(&mut self, lead: f64, other: f64) -> f64 {
        let sum = lead + other;
        let spread = sqrt((sum - 2.0) / (2.0 * lead * other - sum));
        loop {
            let (u, v) = (self.runif(), self.runif());
            let ((log, value), level) = (candidate(u, spread, lead), u * u * v);
            let rise = (lead + 1.0 / spread) * log - LN_4;
            let squeeze = lead + rise - value;
            if squeeze + 2.609_438 >= 5.0 * level || squeeze.max(rise + sum * ln(sum / (other + value))) >= ln(level) {
                return value;
            }
        }
    }

    fn beta_below_1(&mut self, lead: f64, other: f64) -> f64 {
        let (sum, spread, gap) = (lead + other, 1.0 / other, 1.0 + lead - other);
        let low_limit = gap * (0.013_888_9 + 0.041_666_7 * other) / (lead * spread - 0.777_778);
        let high_limit = 0.25 + (0.5 + 0.25 / gap) * other;
        loop {
            let (u, v) = (self.runif(), self.runif());
            let level = u * u * v;
            if if u < 0.5 { 0.25 * v + level - u * v >= low_limit } else { level >= high_limit } {
                continue;
            }
            let (log, value) = candidate(u, spread, lead);
            if (u >= 0.5 && level <= 0.25) || sum * (ln(sum / (other + value)) + log) - LN_4 >= ln(level) {
                return value;
            }
        }
    }
}
