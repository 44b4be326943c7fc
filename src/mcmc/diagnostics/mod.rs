//! The classical diagnostics, of the draws of one coordinate.

mod autocovariance;
pub(super) mod doubt;
pub(super) mod ranked;
pub(super) mod summary;

use alloc::vec::Vec;

use crate::error::{Error, require};
use crate::math::{exp2, ln, sqrt};

/// Beyond this lag, neighbours are averaged instead, which keeps the cost linear.
const MAX_LAG: usize = 128;
const STUCK: &str = "the draws do not vary, so the chain is stuck; warm up with `adapt`, or use a smaller step";

/// Returns how many independent draws would estimate the mean as well, by Geyer's initial monotone
/// sequence (1992). For `n` draws that alternate it can exceed `n`, up to `n log10(n)`.
///
/// # Errors
/// With under 10 draws, one that is not finite, or no variation.
pub fn effective_sample_size(draws: &[f64]) -> Result<f64, Error> {
    check(draws)?;
    let draws = &Magnified::of(&[draws]).chains[0];
    let n = draws.len() as f64;
    let centre = mean(draws);
    let mut series: Vec<f64> = draws.iter().map(|draw| draw - centre).collect();
    let variance = check_spread(autocovariance(&series, 0))?;
    let mut draws_per_value = 1.0;
    loop {
        if let Some(long_run) = long_run_variance(&series) {
            let most = n * ln(n) / core::f64::consts::LN_10;
            return Ok(if long_run > 0.0 { most.min(n * variance / (draws_per_value * long_run)) } else { most });
        }
        series = series.as_chunks().0.iter().map(|[first, second]| 0.5 * (first + second)).collect();
        draws_per_value *= 2.0;
    }
}

/// The sum of all autocovariances, or `None` if they have not died out by `MAX_LAG`.
fn long_run_variance(centred: &[f64]) -> Option<f64> {
    let mut sum = -autocovariance(centred, 0);
    let mut ceiling = f64::INFINITY;
    for lag in (0..MAX_LAG).step_by(2) {
        ceiling = ceiling.min(autocovariance(centred, lag) + autocovariance(centred, lag + 1));
        if ceiling <= 0.0 {
            return Some(sum);
        }
        sum += 2.0 * ceiling;
    }
    None
}

/// Returns Gelman and Rubin's classical R-hat over the halves of one or more chains. It misses chains that
/// differ in spread or have heavy tails, so prefer [`r_hat`](crate::mcmc::r_hat).
///
/// # Errors
/// With no chains or unequal lengths, or if any chain fails as for [`effective_sample_size`].
pub fn split_r_hat(chains: &[impl AsRef<[f64]>]) -> Result<f64, Error> {
    let magnified = Magnified::of(chains);
    let halves = halves(&magnified.chains)?;
    let spreads = Spreads::of(&halves);
    check_spread(spreads.within)?;
    Ok(spreads.r_hat())
}

/// The first and last half of each chain, once all are checked.
pub(in crate::mcmc) fn halves(chains: &[impl AsRef<[f64]>]) -> Result<Vec<&[f64]>, Error> {
    require!(Dimension: !chains.is_empty(), "`chains` is empty, but needs at least one");
    let len = chains[0].as_ref().len();
    let mut halves = Vec::new();
    for chain in chains.iter().map(AsRef::as_ref) {
        require!(Dimension: chain.len() == len, "one chain has {} draws and another {}; cut them to one length", Whole(len), Whole(chain.len()));
        check(chain)?;
        halves.extend([&chain[..len / 2], &chain[len - len / 2..]]);
    }
    let (constant, varying): (Vec<_>, Vec<_>) =
        chains.iter().map(AsRef::as_ref).partition(|chain| chain.iter().all(|&draw| draw == chain[0]));
    // A chain that missed a rare event is not stuck.
    let is_usual = |value: f64| {
        let equal = varying.iter().copied().flatten().filter(|&&draw| draw == value).count();
        let share = equal as f64 / (varying.len() * len) as f64;
        share >= 0.9 || len as f64 * ln(share) > -7.0
    };
    require!(constant.iter().all(|chain| is_usual(chain[0])), STUCK);
    Ok(halves)
}

/// Draws times a power of two, which changes no digit, so that their squares do not underflow.
pub(in crate::mcmc) struct Magnified {
    pub chains: Vec<Vec<f64>>,
    pub factor: f64,
}

impl Magnified {
    pub(in crate::mcmc) fn of(chains: &[impl AsRef<[f64]>]) -> Self {
        let largest = chains.iter().flat_map(AsRef::as_ref).fold(0.0, |largest, draw| draw.abs().max(largest));
        let factor = exp2(if largest < 1e-200 {
            800.0
        } else if largest < 1e-100 {
            400.0
        } else {
            0.0
        });
        Self {
            chains: chains.iter().map(|chain| chain.as_ref().iter().map(|draw| draw * factor).collect()).collect(),
            factor,
        }
    }
}

/// The variance within series of one length, and that of their means.
pub(in crate::mcmc) struct Spreads {
    pub len: f64,
    pub within: f64,
    pub between: f64,
}

impl Spreads {
    pub(in crate::mcmc) fn of(series: &[impl AsRef<[f64]>]) -> Self {
        let each = |statistic: fn(&[f64]) -> f64| series.iter().map(|one| statistic(one.as_ref())).collect::<Vec<_>>();
        Self { len: series[0].as_ref().len() as f64, within: mean(&each(variance)), between: variance(&each(mean)) }
    }

    pub(in crate::mcmc) fn r_hat(&self) -> f64 {
        sqrt((self.len - 1.0) / self.len + self.between / self.within)
    }
}

fn check(draws: &[f64]) -> Result<(), Error> {
    require!(draws.len() >= 10, "there are {} draws, but at least 10 are needed", Whole(draws.len()));
    for (i, &draw) in draws.iter().enumerate() {
        require!(
            draw.abs() <= 1e100,
            "`draws[{}]` is {}, but must be a number within 1e100 of 0",
            Whole(i),
            Float(draw)
        );
    }
    Ok(())
}

pub(in crate::mcmc) fn check_spread(variance: f64) -> Result<f64, Error> {
    require!(variance > 0.0, STUCK);
    Ok(variance)
}

/// Taken about the first value, so that equal values give exactly that value.
pub(in crate::mcmc) fn mean(values: &[f64]) -> f64 {
    values[0] + values.iter().map(|value| value - values[0]).sum::<f64>() / values.len() as f64
}

pub(in crate::mcmc) fn variance(values: &[f64]) -> f64 {
    let centre = mean(values);
    values.iter().map(|value| (value - centre) * (value - centre)).sum::<f64>() / (values.len() - 1) as f64
}

fn autocovariance(centred: &[f64], lag: usize) -> f64 {
    centred.iter().zip(centred.iter().skip(lag)).map(|(now, later)| now * later).sum::<f64>() / centred.len() as f64
}
