use super::doubt::{Doubt, Evidence};
use super::ranked::{effective_size, normal_scores, pooled, quantile, r_hat_of, tail_size};
use super::{Magnified, halves, mean, variance};
use crate::error::Error;
use crate::math::sqrt;

/// The least effective size.
const FEWEST: f64 = 400.0;
/// The bias and the barred share that are borne, in standard errors. Both estimates run low.
const BIAS: f64 = 0.75;
const BARRED: f64 = 1.0;
/// The fewest values that bounds may leave between the 5% and 95% quantiles. For a normal density they are then a
/// hundredth of a standard deviation apart, which is below the error of those quantiles in a run of the usual length.
const FEWEST_VALUES: f64 = 330.0;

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
    pub(in crate::mcmc) doubt: Option<Doubt>,
}

impl CoordinateSummary {
    pub(in crate::mcmc) fn of_any(coordinate: usize, chains: &[&[f64]], evidence: &Evidence) -> Self {
        let Magnified { chains: magnified, factor } = Magnified::of(chains);
        let mut all = pooled(chains);
        let mut scaled = pooled(&magnified);
        let mean = mean(&all);
        let sd = sqrt(variance(&scaled)) / factor;
        let [quantile_5, median, quantile_95] = [0.05, 0.5, 0.95].map(|p| quantile(&mut all, p));
        let mut diagnose = || {
            let halves = halves(&magnified)?;
            let scores = normal_scores(&halves);
            let error = sd / sqrt(effective_size(&halves));
            Ok::<_, Error>([
                r_hat_of(&halves, &scores)?,
                error,
                effective_size(&scores),
                tail_size(&halves, &mut scaled),
            ])
        };
        let [r_hat, monte_carlo_error, bulk_effective_size, tail_effective_size] =
            diagnose().unwrap_or([f64::INFINITY, f64::INFINITY, 0.0, 0.0]);
        let summary = Self {
            doubt: None,
            mean,
            monte_carlo_error,
            sd,
            quantile_5,
            median,
            quantile_95,
            bulk_effective_size,
            tail_effective_size,
            r_hat,
        };
        Self { doubt: summary.doubt(coordinate, chains, evidence), ..summary }
    }

    /// The width of the middle 90% of the draws, or the best guess at it if rounding has made them all alike.
    fn width(&self) -> f64 {
        let widths = [self.quantile_95 - self.quantile_5, self.sd];
        widths.into_iter().find(|&width| width > 0.0).unwrap_or(self.median.abs().max(1.0))
    }

    fn doubt(&self, coordinate: usize, chains: &[&[f64]], evidence: &Evidence) -> Option<Doubt> {
        // The standard error of the share of draws beyond a 5% quantile.
        let tail_error = sqrt(0.05 * 0.95 / self.tail_effective_size.max(FEWEST));
        let is_biased = || {
            let in_tail = |edge| evidence.step_bias(chains, |x| (x <= edge).into()) > BIAS * tail_error;
            evidence.step_bias(chains, |x| x) > BIAS * self.monte_carlo_error
                || in_tail(self.quantile_5)
                || in_tail(self.quantile_95)
        };
        let mixes =
            |chain: &&[f64]| super::ranked::bulk_effective_size(&[chain]).is_ok_and(|size| size >= FEWEST / 4.0);
        let holds = |doubt: &Doubt| match doubt {
            Doubt::FarBounds => {
                let spacing = evidence.coarsest_bounds(coordinate, self.median).spacing_near(self.median);
                FEWEST_VALUES * spacing > self.width()
            }
            Doubt::LostMode => evidence.has_lost_mode,
            Doubt::Barred => evidence.barred > BARRED * tail_error,
            Doubt::StepBias => is_biased(),
            Doubt::Stuck => self.r_hat == f64::INFINITY,
            Doubt::Apart => self.r_hat > 1.1 && chains.iter().all(mixes),
            Doubt::FewDraws => {
                !(self.r_hat <= 1.01 && self.bulk_effective_size.min(self.tail_effective_size) >= FEWEST)
            }
        };
        Doubt::ALL.into_iter().find(holds)
    }

    /// Returns whether R-hat is at most 1.01 and both effective sizes are at least 400, and the run saw no sign of a
    /// fault that all its chains share. Printing the [`Draws`](crate::mcmc::Draws) names any doubt. No test can
    /// prove convergence: all chains may have missed a mode.
    pub fn has_converged(&self) -> bool {
        self.doubt.is_none()
    }
}
