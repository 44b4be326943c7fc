//! From a statistic to its p-values.

use core::f64::consts::{PI, TAU};
use std::vec::Vec;

use statrs::distribution::{ChiSquared, ContinuousCDF, DiscreteCDF, Poisson};
use statrs::function::gamma::ln_gamma;

/// Cells are pooled until each expects this many, so that the chi-square law holds.
const LEAST_EXPECTED: f64 = 10.0;

/// A statistic, and how surprising it is.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fit {
    /// The test's statistic.
    pub statistic: f64,
    /// The chance of a statistic at least this large. Near 0, the fit is bad.
    pub p_value: f64,
    /// The chance of one at most this large. Near 0, the fit is too good. The two sum to 1
    /// unless the statistic is a count, or the test gives only bounds on them, as those of the longest run and of drift do.
    pub lower_p_value: f64,
}

impl Fit {
    /// For data that never gave the test anything to count.
    pub(super) const HOPELESS: Self = Self { statistic: f64::INFINITY, p_value: 0.0, lower_p_value: 1.0 };

    /// For data that could not have been otherwise.
    pub(super) const CERTAIN: Self = Self { statistic: 0.0, p_value: 1.0, lower_p_value: 1.0 };

    pub(super) fn chi_squared(statistic: f64, freedom: usize) -> Self {
        match ChiSquared::new(freedom as f64) {
            Ok(law) if statistic.is_finite() => {
                Self { statistic, p_value: law.sf(statistic), lower_p_value: law.cdf(statistic) }
            }
            _ => Self::HOPELESS,
        }
    }

    /// Pearson's test of counts against the probabilities of their cells.
    pub(super) fn pearson(counts: &[u64], probabilities: &[f64]) -> Self {
        let pools = pooled(counts, probabilities);
        Self::chi_squared(
            pools.iter().map(|(seen, expected)| (seen - expected).powi(2) / expected).sum(),
            pools.len() - 1,
        )
    }

    /// The G-test, with Williams's correction. With small counts, its far tail is truer than Pearson's.
    pub(super) fn likelihood_ratio(counts: &[u64], probabilities: &[f64]) -> Self {
        let pools = pooled(counts, probabilities);
        let total = counts.iter().sum::<u64>() as f64;
        let sum =
            |term: &dyn Fn(f64, f64) -> f64| pools.iter().map(|&(seen, expected)| term(seen, expected)).sum::<f64>();
        let ratio = sum(&|seen, expected| if seen > 0.0 { 2.0 * seen * (seen / expected).ln() } else { 0.0 });
        let correction = 1.0 + (sum(&|_, expected| 1.0 / expected) - 1.0 / total) / (6 * (pools.len() - 1)) as f64;
        let fit = Self::chi_squared(ratio.max(0.0) / correction, pools.len() - 1);
        // In few cells, a perfect fit is not rare.
        let ln_chance =
            ln_gamma(total + 1.0) + sum(&|seen, expected| seen * (expected / total).ln() - ln_gamma(seen + 1.0));
        Self { lower_p_value: fit.lower_p_value.max(ln_chance.exp().min(1.0)), ..fit }
    }

    pub(super) fn poisson(count: u64, mean: f64) -> Self {
        let Ok(law) = Poisson::new(mean) else { return Self::HOPELESS };
        let p_value = count.checked_sub(1).map_or(1.0, |fewer| law.sf(fewer));
        Self { statistic: count as f64, p_value, lower_p_value: law.cdf(count) }
    }

    /// For the largest gap between the CDFs of `count` values, times `√count`.
    pub(super) fn kolmogorov(statistic: f64, count: f64) -> Self {
        // Vrbik's correction makes the limiting law good to 0.003 from ten values on.
        let x = statistic + 1.0 / (6.0 * count.sqrt()) + (statistic - 1.0) / (4.0 * count);
        let terms = (1..=8).map(f64::from);
        // Each of the two theta series converges fast on its own side.
        if x < 1.0 {
            let lower = TAU.sqrt() / x * terms.map(|k| (-((2.0 * k - 1.0) * PI / x).powi(2) / 8.0).exp()).sum::<f64>();
            Self { statistic, p_value: 1.0 - lower, lower_p_value: lower }
        } else {
            let upper = 2.0 * terms.rev().fold(0.0, |later, k| (-2.0 * (k * x).powi(2)).exp() - later);
            Self { statistic, p_value: upper, lower_p_value: 1.0 - upper }
        }
    }
}

/// The count seen and the count expected, in each run of cells that expects enough.
fn pooled(counts: &[u64], probabilities: &[f64]) -> Vec<(f64, f64)> {
    let total = counts.iter().sum::<u64>() as f64;
    let mut pools: Vec<(f64, f64)> = Vec::new();
    for (&count, probability) in counts.iter().zip(probabilities) {
        match pools.last_mut() {
            Some(pool) if pool.1 < LEAST_EXPECTED => *pool = (pool.0 + count as f64, pool.1 + probability * total),
            _ => pools.push((count as f64, probability * total)),
        }
    }
    if let [.., previous, last] = &mut pools[..]
        && last.1 < LEAST_EXPECTED
    {
        *previous = (previous.0 + last.0, previous.1 + last.1);
        pools.pop();
    }
    pools
}
