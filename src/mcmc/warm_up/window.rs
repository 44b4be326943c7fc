//! The second stage of warm-up: corrects the axes by the covariance of a stretch of draws.
//!
//! Along good axes the covariance is the identity, so only what stands out from the estimate's own
//! noise is taken up. That noise is the spread between batches of the window.

use alloc::{vec, vec::Vec};

use crate::math::{exp, ln, sqrt};
use crate::mcmc::kernel::metric::{Metric, damped_factor};

const BATCHES: usize = 8;
/// How many draws of a batch are enough. More would cost as much as the transitions do.
const KEPT: u64 = 128;

pub(in crate::mcmc) struct Window {
    origin: Vec<f64>,
    /// The pairs of axes whose products are summed, with the squares first.
    pairs: Vec<(usize, usize)>,
    /// For each batch, the sums along each axis and then those of the products.
    sums: Vec<f64>,
    offset: Vec<f64>,
    thinning: u64,
    per_batch: u64,
    seen: u64,
}

impl Window {
    pub(in crate::mcmc) fn new(origin: &[f64], metric: &Metric, transitions: u64) -> Self {
        let n = origin.len();
        let mut pairs: Vec<_> = (0..n).map(|i| (i, i)).collect();
        if metric.learns_correlations(n) {
            pairs.extend((0..n).flat_map(|i| (0..i).map(move |j| (i, j))));
        }
        let thinning = transitions.div_ceil(KEPT * BATCHES as u64);
        let sums = vec![0.0; BATCHES * (n + pairs.len())];
        let per_batch = transitions / thinning / BATCHES as u64;
        Self { origin: origin.to_vec(), pairs, sums, offset: origin.to_vec(), thinning, per_batch, seen: 0 }
    }

    pub(in crate::mcmc) fn add(&mut self, position: &[f64], metric: &Metric) {
        let batch = (self.seen / self.thinning / self.per_batch) as usize;
        self.seen += 1;
        if !self.seen.is_multiple_of(self.thinning) || batch >= BATCHES {
            return;
        }
        let n = position.len();
        let u = &mut self.offset;
        u.iter_mut().zip(position.iter().zip(&self.origin)).for_each(|(u, (x, origin))| *u = x - origin);
        metric.to_axes(u);
        let (sums, products) = self.sums[batch * (n + self.pairs.len())..].split_at_mut(n);
        sums.iter_mut().zip(&*u).for_each(|(sum, u)| *sum += u);
        products.iter_mut().zip(&self.pairs).for_each(|(sum, &(i, j))| *sum += u[i] * u[j]);
    }

    /// Each pair's covariance, and the variance of that estimate.
    fn covariances(&self) -> Vec<(f64, f64)> {
        let n = self.origin.len();
        let count = self.per_batch as f64;
        let batches = || self.sums.chunks_exact(n + self.pairs.len());
        let means: Vec<_> =
            (0..n).map(|i| batches().map(|sums| sums[i]).sum::<f64>() / (count * BATCHES as f64)).collect();
        let estimate = |(pair, &(i, j)): (usize, &(usize, usize))| {
            let of_batch =
                |sums: &[f64]| (sums[n + pair] - means[i] * sums[j] - means[j] * sums[i]) / count + means[i] * means[j];
            let whole = batches().map(of_batch).sum::<f64>() / BATCHES as f64;
            let scatter = batches().map(|sums| of_batch(sums) - whole).map(|gap| gap * gap).sum::<f64>();
            (whole, scatter / (BATCHES * (BATCHES - 1)) as f64)
        };
        self.pairs.iter().enumerate().map(estimate).collect()
    }

    pub(in crate::mcmc) fn correct(self, metric: &mut Metric) {
        let n = self.origin.len();
        let covariances = self.covariances();
        let (variances, others) = covariances.split_at(n);
        if !variances.iter().all(|&(variance, noise)| variance > 1e-100 && (noise / variance / variance).is_finite()) {
            return;
        }
        let logs: Vec<_> =
            variances.iter().map(|&(variance, noise)| (ln(variance), noise / variance / variance)).collect();
        let typical = logs.iter().map(|log| log.0).sum::<f64>() / n as f64;
        let departures = logs.iter().map(|&(log, noise)| (log - typical, noise)).collect();
        let variances_along = denoised(departures).into_iter().map(|departure| exp(typical + departure));
        for (axis, variance) in variances_along.enumerate() {
            metric.stretch(n, axis, sqrt(variance));
        }

        let correlations = others.iter().zip(&self.pairs[n..]).map(|(&(covariance, noise), &(i, j))| {
            let both = variances[i].0 * variances[j].0;
            (covariance / sqrt(both), noise / both)
        });
        if !others.is_empty() {
            let mut matrix = vec![1.0; n * n];
            for (correlation, &(i, j)) in denoised(correlations.collect()).into_iter().zip(&self.pairs[n..]) {
                matrix[i * n + j] = correlation;
                matrix[j * n + i] = correlation;
            }
            if let Some(factor) = damped_factor(n, &matrix) {
                metric.correlate(n, factor);
            }
        }
    }
}

/// Pulls each estimate towards 0, and all the way if it is within about two of its standard errors:
/// Breiman's garrote. Eight batches give a rough error, so each is averaged with that of all.
fn denoised(estimates: Vec<(f64, f64)>) -> Vec<f64> {
    let pooled = estimates.iter().map(|estimate| estimate.1).sum::<f64>() / estimates.len() as f64;
    let shrunk = |(value, noise): (f64, f64)| {
        if value * value > 1.5 * (noise + pooled) { value - 1.5 * (noise + pooled) / value } else { 0.0 }
    };
    estimates.into_iter().map(shrunk).collect()
}
