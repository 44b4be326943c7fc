use super::ranked::{effective_size, normal_scores, pooled, quantile, r_hat_of, tail_size};
use super::{halves, mean, variance};
use crate::error::Error;
use crate::math::sqrt;

/// One coordinate's row in the table that [`Draws`](crate::mcmc::Draws) prints.
///
/// If a chain never moved, R-hat and the error are infinite, and the effective sizes 0.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct CoordinateSummary {
    /// The mean of all the draws.
    pub mean: f64,
    /// That mean's standard error: [`monte_carlo_error`](crate::mcmc::monte_carlo_error).
    pub monte_carlo_error: f64,
    /// The standard deviation.
    pub sd: f64,
    /// The 5% quantile.
    pub quantile_5: f64,
    /// The median.
    pub median: f64,
    /// The 95% quantile.
    pub quantile_95: f64,
    /// See [`bulk_effective_size`](crate::mcmc::bulk_effective_size).
    pub bulk_effective_size: f64,
    /// See [`tail_effective_size`](crate::mcmc::tail_effective_size).
    pub tail_effective_size: f64,
    /// See [`r_hat`](crate::mcmc::r_hat).
    pub r_hat: f64,
}

impl CoordinateSummary {
    pub(in crate::mcmc) fn of_any(chains: &[&[f64]]) -> Self {
        let mut all = pooled(chains);
        let (mean, sd) = (mean(&all), sqrt(variance(&all)));
        let [quantile_5, median, quantile_95] = [0.05, 0.5, 0.95].map(|p| quantile(&mut all, p));
        let mut diagnose = || {
            let halves = halves(chains)?;
            let scores = normal_scores(&halves);
            let error = sd / sqrt(effective_size(&halves));
            Ok::<_, Error>([r_hat_of(&halves, &scores)?, error, effective_size(&scores), tail_size(&halves, &mut all)])
        };
        let [r_hat, monte_carlo_error, bulk_effective_size, tail_effective_size] =
            diagnose().unwrap_or([f64::INFINITY, f64::INFINITY, 0.0, 0.0]);
        Self {
            mean,
            monte_carlo_error,
            sd,
            quantile_5,
            median,
            quantile_95,
            bulk_effective_size,
            tail_effective_size,
            r_hat,
        }
    }

    /// Whether R-hat is at most 1.01 and both effective sizes are at least 400. No test can prove
    /// convergence: all chains may have missed a mode.
    pub fn has_converged(&self) -> bool {
        self.r_hat <= 1.01 && self.bulk_effective_size.min(self.tail_effective_size) >= 400.0
    }
}
