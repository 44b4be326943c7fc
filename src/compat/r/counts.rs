//! R's binomial and Poisson counts.

use super::{RRandom, RngKind};
use crate::compat::btpe::{Dialect, btpe};
use crate::compat::demand;
use crate::math::nearest::{exp, ln};
use crate::math::normal::DENSITY_AT_ZERO;
use crate::math::{floor, polynomial, pow, sqrt};

impl<E: RngKind> RRandom<E> {
    /// Returns the result of `rbinom(1, size, prob)`.
    ///
    /// # Panics
    /// Unless `prob` is from 0 to 1 and `size` is below 2^31 - 1. From there R inverts its own
    /// `qbinom`, which is not covered.
    #[track_caller]
    pub fn rbinom(&mut self, size: u64, prob: f64) -> u64 {
        demand!("rbinom", prob is a probability);
        demand!(size < i32::MAX as u64, "rbinom: `size` is {}, but only sizes below 2^31 - 1 are covered", Whole(size));
        let p = prob.min(1.0 - prob);
        let rarer = if size == 0 || p == 0.0 {
            0
        } else if size as f64 * p < 30.0 {
            self.binomial_by_inversion(size, p)
        } else {
            btpe(
                size as i64,
                p,
                &Dialect {
                    minus_square: |k| (k as i32).wrapping_mul(-k as i32).into(),
                    stirling_lead: 13_860.0,
                    candidate_sign: 1.0,
                },
                || self.runif(),
            ) as u64
        };
        if prob > 0.5 { size - rarer } else { rarer }
    }

    fn binomial_by_inversion(&mut self, size: u64, p: f64) -> u64 {
        let odds = p / (1.0 - p);
        // By squaring, as in R: for a large size its rounding moves the thresholds.
        let (none, _) = (0..=size.ilog2()).fold((1.0, 1.0 - p), |(product, power), bit| {
            (if (size >> bit) & 1 == 1 { product * power } else { product }, power * power)
        });
        loop {
            let (mut left, mut mass) = (self.runif(), none);
            for count in 0..=111 {
                if left < mass {
                    return count;
                }
                left -= mass;
                mass *= odds * (size + 1) as f64 / (count + 1) as f64 - odds;
            }
        }
    }

    /// Returns the result of `rgeom(1, prob)`: the failures before the first success.
    ///
    /// # Panics
    /// Unless `prob` is from 1e-16 to 1.
    #[track_caller]
    pub fn rgeom(&mut self, prob: f64) -> u64 {
        demand!("rgeom", prob: (1e-16..=1.0).contains(&prob), "from 1e-16 to 1");
        let mean = self.rexp(1.0) * ((1.0 - prob) / prob);
        self.rpois(mean)
    }

    /// Returns the result of `rmultinom(1, size, prob)`. The weights need not sum to 1.
    ///
    /// # Panics
    /// Unless the weights are finite and at least 0, with one above 0; or as for [`rbinom`](Self::rbinom).
    #[cfg(feature = "alloc")]
    #[track_caller]
    pub fn rmultinom(&mut self, mut size: u64, prob: &[f64]) -> alloc::vec::Vec<u64> {
        let total = crate::compat::population::total_weight(prob, prob.len() as u64);
        let chances: alloc::vec::Vec<_> = prob.iter().map(|weight| weight / total).collect();
        let count = |(i, share): (usize, f64)| {
            let count = if i + 1 < prob.len() && (0.0..1.0).contains(&share) { self.rbinom(size, share) } else { size };
            size -= count;
            count
        };
        crate::math::nearest::shares_of_rest(&chances).enumerate().map(count).collect()
    }

    /// Returns the result of `rpois(1, lambda)`, by Ahrens and Dieter's algorithm PD (1982).
    ///
    /// # Panics
    /// Unless `lambda` is from 0 to 1e18.
    #[track_caller]
    pub fn rpois(&mut self, lambda: f64) -> u64 {
        demand!("rpois", lambda: (0.0..=1e18).contains(&lambda), "from 0 to 1e18");
        if lambda == 0.0 {
            return 0;
        } else if lambda >= 10.0 {
            return self.poisson_from_normal(lambda) as u64;
        }
        loop {
            let (u, mut mass, mut sum) = (self.runif(), exp(-lambda), 0.0);
            for count in 0..=35 {
                sum += mass;
                if u <= sum {
                    return count;
                }
                mass *= lambda / (count + 1) as f64;
            }
        }
    }

    /// Rounds a normal variate down. Where that gives too much mass, the excess is redrawn from a Laplace hat.
    fn poisson_from_normal(&mut self, mean: f64) -> f64 {
        let sd = sqrt(mean);
        let count = floor(mean + sd * self.normal());
        if count >= floor(mean - 1.1484) {
            return count;
        }
        if count >= 0.0 {
            let (u, shortfall) = (self.runif(), mean - count);
            if 6.0 * mean * mean * u >= shortfall * shortfall * shortfall {
                return count;
            }
            let (poisson, normal) = (Mass::poisson(mean, count), Mass::rounded_normal(mean, sd, count));
            if normal.factor - u * normal.factor <= poisson.factor * exp(poisson.exponent - normal.exponent) {
                return count;
            }
        }
        loop {
            let (depth, u) = (self.rexp(1.0), 2.0 * self.runif() - 1.0);
            let t = 1.8 + depth.copysign(u);
            if t > -0.6744 {
                let count = floor(mean + sd * t);
                let [poisson, normal] = [Mass::poisson(mean, count), Mass::rounded_normal(mean, sd, count)]
                    .map(|mass| mass.factor * exp(mass.exponent + depth));
                if 0.1069 / mean * u.abs() <= poisson - normal {
                    return count;
                }
            }
        }
    }
}

/// `factor e^exponent`, by the paper's approximations.
struct Mass {
    factor: f64,
    exponent: f64,
}

impl Mass {
    fn poisson(mean: f64, count: f64) -> Self {
        if count < 10.0 {
            return Self { factor: pow(mean, count) / f64::from((1..=count as u32).product::<u32>()), exponent: -mean };
        }
        let first_order = (1.0 / 12.0) / count;
        let stirling = first_order - 4.8 * first_order * first_order * first_order;
        let v = (mean - count) / count;
        let deviance = if v.abs() <= 0.25 {
            count
                * v
                * v
                * polynomial!(v; -0.5, 0.3333333, -0.2500068, 0.2000118, -0.1661269, 0.1421878, -0.1384794, 0.125006)
        } else {
            count * ln(1.0 + v) - (mean - count)
        };
        Self { factor: DENSITY_AT_ZERO / sqrt(count), exponent: deviance - stirling }
    }

    fn rounded_normal(mean: f64, sd: f64, count: f64) -> Self {
        let first = (1.0 / 24.0) / mean;
        let second = 0.3 * first * first;
        let third = (1.0 / 7.0) * first * second;
        let z = (0.5 - (mean - count)) / sd;
        let square = z * z;
        let hermite = polynomial!(square; 1.0 - first + 3.0 * second - 15.0 * third, first - 6.0 * second + 45.0 * third,
            second - 15.0 * third, third);
        Self { factor: DENSITY_AT_ZERO / sd * hermite, exponent: -0.5 * square }
    }
}
