//! The diagnostics of Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021). Each takes the draws
//! of one coordinate from one or more chains, and compares the chains' halves.

use alloc::{vec, vec::Vec};
use core::f64::consts::LN_10;

use super::autocovariance::Autocovariance;
use super::{Magnified, Spreads, check_spread, halves, variance};
use crate::error::Error;
use crate::math::{ln, normal, sqrt};

/// Measures whether chains agree. It is the greater of R-hat on the draws' ranks, and on the ranks of their
/// distances from the median. Above 1.01, they have not converged.
///
/// ```
/// use congruent::{dist::Normal, mcmc, presets::Xoshiro256PlusPlus};
///
/// let rng = &mut Xoshiro256PlusPlus::seeded(1);
/// let chains = [1.0, 1.0, 1.0, 10.0].map(|sd| Normal::new(0.0, sd).iter(rng).take(1000).collect::<Vec<_>>());
/// assert!(mcmc::r_hat(&chains)? > 1.2 && mcmc::split_r_hat(&chains)? < 1.01);
/// # Ok::<(), congruent::Error>(())
/// ```
///
/// # Errors
/// With no chains, unequal lengths, under 10 draws each, one that is not finite, or a chain that never
/// moves from a value that the others often leave.
pub fn r_hat(chains: &[impl AsRef<[f64]>]) -> Result<f64, Error> {
    let halves = halves(chains)?;
    r_hat_of(&halves, &normal_scores(&halves))
}

/// Returns how many independent draws would place the centre as well. Trust a summary from about 400.
///
/// # Errors
/// With no chains, unequal lengths, under 10 draws each, one that is not finite, or a chain that never moves from a
/// value that the others often leave.
pub fn bulk_effective_size(chains: &[impl AsRef<[f64]>]) -> Result<f64, Error> {
    Ok(effective_size(&normal_scores(&halves(chains)?)))
}

/// Returns how many independent draws would place the 5% and 95% quantiles as well, for whichever has fewer.
///
/// # Errors
/// With no chains, unequal lengths, under 10 draws each, one that is not finite, or a chain that never moves from a
/// value that the others often leave.
pub fn tail_effective_size(chains: &[impl AsRef<[f64]>]) -> Result<f64, Error> {
    Ok(tail_size(&halves(chains)?, &mut pooled(chains)))
}

/// Returns the standard error of the mean of all the draws.
///
/// # Errors
/// With no chains, unequal lengths, under 10 draws each, one that is not finite, or a chain that never moves from a
/// value that the others often leave.
pub fn monte_carlo_error(chains: &[impl AsRef<[f64]>]) -> Result<f64, Error> {
    let Magnified { chains, factor } = Magnified::of(chains);
    let size = effective_size(&halves(&chains)?);
    Ok(sqrt(variance(&pooled(&chains)) / size) / factor)
}

pub(in crate::mcmc) fn pooled(series: &[impl AsRef<[f64]>]) -> Vec<f64> {
    series.iter().flat_map(AsRef::as_ref).copied().collect()
}

fn mapped(halves: &[&[f64]], map: impl Fn(f64) -> f64) -> Vec<Vec<f64>> {
    halves.iter().map(|half| half.iter().map(|&draw| map(draw)).collect()).collect()
}

/// By linear interpolation. It reorders `values`.
pub(in crate::mcmc) fn quantile(values: &mut [f64], p: f64) -> f64 {
    let place = p * (values.len() - 1) as f64;
    let (_, &mut below, above) = values.select_nth_unstable_by(place as usize, f64::total_cmp);
    let above = above.iter().copied().reduce(f64::min).unwrap_or(below);
    below + (above - below) * (place - (place as usize) as f64)
}

/// Replaces each draw by the normal quantile of its rank among all (Blom's). Ties share their mean rank.
pub(in crate::mcmc) fn normal_scores(series: &[impl AsRef<[f64]>]) -> Vec<Vec<f64>> {
    let mut order: Vec<_> = pooled(series).into_iter().zip(0..).collect();
    order.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    let len = series[0].as_ref().len();
    let mut scores = vec![vec![0.0; len]; series.len()];
    let mut lower = 0;
    for ties in order.chunk_by(|a, b| a.0 == b.0) {
        let rank = lower as f64 + 0.5 * (ties.len() + 1) as f64;
        let score = normal::quantile((rank - 0.375) / (order.len() as f64 + 0.25));
        ties.iter().for_each(|&(_, place): &(f64, usize)| scores[place / len][place % len] = score);
        lower += ties.len();
    }
    scores
}

pub(in crate::mcmc) fn r_hat_of(halves: &[&[f64]], scores: &[Vec<f64>]) -> Result<f64, Error> {
    let mut all = pooled(halves);
    let middle = all.len() / 2;
    let (lower, &mut above, _) = all.select_nth_unstable_by(middle, f64::total_cmp);
    let median = 0.5 * (lower.iter().copied().fold(f64::MIN, f64::max) + above);
    let bulk = Spreads::of(scores);
    let folded = Spreads::of(&normal_scores(&mapped(halves, |draw| (draw - median).abs())));
    check_spread(bulk.within)?;
    // Draws of two values can all be equally far from the median, and `max` skips that NaN.
    Ok(bulk.r_hat().max(folded.r_hat()))
}

pub(in crate::mcmc) fn tail_size(halves: &[&[f64]], all: &mut [f64]) -> f64 {
    let [low, high] = [0.05, 0.95]
        .map(|p| quantile(all, p))
        .map(|edge| effective_size(&mapped(halves, |draw| (draw <= edge).into())));
    low.min(high)
}

/// Sums the autocorrelations in pairs while they are positive and falling (Geyer), counting the
/// spread between the series as correlation at every lag.
pub(in crate::mcmc) fn effective_size(series: &[impl AsRef<[f64]>]) -> f64 {
    let Spreads { len, within, between } = Spreads::of(series);
    let count = len * series.len() as f64;
    let total = within * (len - 1.0) / len + between;
    if total == 0.0 {
        return count;
    }
    let mut autocovariance = Autocovariance::of(series);
    let mut correlation = |lag| if lag == 0 { 1.0 } else { 1.0 - (within - autocovariance.at(lag)) / total };
    let mut time = -1.0;
    let mut ceiling = f64::INFINITY;
    let mut lag = 0;
    loop {
        let (even, odd) = (correlation(lag), correlation(lag + 1));
        if even + odd <= 0.0 || (lag + 4) as f64 >= len {
            // Half of the next pair steadies the estimate for draws that alternate.
            time += if even + odd >= 0.0 { even } else { even.max(0.0) };
            return count / time.max(LN_10 / ln(count));
        }
        ceiling = ceiling.min(even + odd);
        time += 2.0 * ceiling;
        lag += 2;
    }
}
