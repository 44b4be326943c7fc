//! Tests of whether two samples, counted in the same cells, come from one law.

use std::ops::Range;

use statrs::distribution::{ChiSquared, ContinuousCDF};
use statrs::function::beta::beta_reg;

/// Cells are pooled until each expects this many of the sample.
const LEAST_EXPECTED: f64 = 25.0;
/// The same, for a law of few values. Pooling those would hide a biased one.
const LEAST_FOR_ATOMS: f64 = 10.0;
/// Four tests share the battery's rate of false alarms.
pub const THRESHOLD: f64 = 1e-4 / 4.0;

pub struct Row {
    pub test: &'static str,
    pub statistic: f64,
    pub p_value: f64,
}

impl Row {
    pub fn passed(&self) -> bool {
        self.p_value >= THRESHOLD
    }

    /// As in the battery.
    pub fn is_suspect(&self) -> bool {
        self.passed() && self.p_value < 100.0 * THRESHOLD
    }

    pub fn result(&self) -> &'static str {
        match (self.passed(), self.is_suspect()) {
            (false, _) => "FAIL",
            (_, true) => "pass, but suspect",
            _ => "pass",
        }
    }
}

/// Neighbouring cells, and each sample's count in them.
#[derive(Clone)]
pub struct Pool {
    pub cells: Range<usize>,
    pub counts: [f64; 2],
}

#[derive(Clone, Copy)]
pub enum Pooling {
    /// Into about `2 n^0.4`.
    Wide,
    Atoms,
    /// Only empty cells are joined.
    None,
}

pub fn pools(counts: &[[f64; 2]], [n, m]: [f64; 2], pooling: Pooling) -> Vec<Pool> {
    let [least, least_left] = match pooling {
        Pooling::Wide => [LEAST_EXPECTED.max(n.powf(0.6) / 2.0), LEAST_EXPECTED].map(|count| count * (n + m) / n),
        Pooling::Atoms => [LEAST_FOR_ATOMS * (n + m) / n; 2],
        Pooling::None => [1.0; 2],
    };
    let mut pools = Vec::<Pool>::new();
    let mut left = n + m;
    for (cell, &[ours, theirs]) in counts.iter().enumerate().filter(|(_, counts)| **counts != [0.0; 2]) {
        match pools.last_mut().filter(|pool| pool.counts[0] + pool.counts[1] < least || left < least_left) {
            Some(pool) => (pool.cells.end, pool.counts) = (cell + 1, [pool.counts[0] + ours, pool.counts[1] + theirs]),
            None => pools.push(Pool { cells: cell..cell + 1, counts: [ours, theirs] }),
        }
        left -= ours + theirs;
    }
    pools
}

/// The chance of a binomial count as far from its mean as `hits`, on that side, where each hit has the chance `p`.
pub fn binomial_tail(hits: f64, misses: f64, p: f64) -> f64 {
    let at_least = |count: f64, others: f64, p: f64| if count > 0.0 { beta_reg(count, others + 1.0, p) } else { 1.0 };
    // The incomplete beta function converges slowly in the middle, where the answer is of no interest.
    let is_ordinary = hits > 1e4 && (hits * (1.0 - p) - misses * p).abs() <= 0.1 * (hits * (1.0 - p)).sqrt();
    if is_ordinary { 0.5 } else { at_least(hits, misses, p).min(at_least(misses, hits, 1.0 - p)) }
}

/// The pool whose count is the least likely. Given its total, that count is exactly binomial.
pub fn extreme_count(pools: &[Pool], [n, m]: [f64; 2]) -> (Row, Pool) {
    let tail = |pool: &Pool| binomial_tail(pool.counts[0], pool.counts[1], n / (n + m));
    let tails = pools.iter().map(|pool| (tail(pool), pool));
    let (tail, pool) = tails.min_by(|a, b| a.0.total_cmp(&b.0)).expect("the sample is not empty");
    let chances = if pools.len() == 2 { 2.0 } else { 2.0 * pools.len() as f64 };
    (Row { test: "extreme count", statistic: pool.counts[0], p_value: (tail * chances).min(1.0) }, pool.clone())
}

/// The largest gap between the two CDFs. For counts, its p-value errs on the large side.
pub fn smirnov(counts: &[[f64; 2]], [n, m]: [f64; 2]) -> Row {
    let mut gap = 0.0;
    let mut statistic = 0f64;
    for [ours, theirs] in counts {
        gap += ours / n - theirs / m;
        statistic = statistic.max(gap.abs());
    }
    let x = statistic * (n * m / (n + m)).sqrt();
    let series = (1..=40).rev().fold(0.0, |later, k| (-2.0 * (f64::from(k) * x).powi(2)).exp() - later);
    Row { test: "Kolmogorov-Smirnov", statistic, p_value: if x < 0.2 { 1.0 } else { (2.0 * series).min(1.0) } }
}

/// Pearson's test for a few atoms with large counts, where it is the keener on one that is common. Otherwise
/// the G-test, whose tail is the truer.
pub fn homogeneity(pools: &[Pool], [n, m]: [f64; 2], pooling: Pooling) -> Row {
    let is_large = |pool: &Pool| pool.counts[1] * n / m >= LEAST_EXPECTED;
    let is_pearson = matches!(pooling, Pooling::Atoms) && pools.iter().all(is_large);
    let term = |seen: f64, expected: f64| match seen {
        _ if is_pearson => (seen - expected).powi(2) / expected,
        0.0 => 0.0,
        _ => 2.0 * seen * (seen / expected).ln(),
    };
    let terms = pools.iter().map(|&Pool { counts: [ours, theirs], .. }| {
        let chance = (ours + theirs) / (n + m);
        term(ours, n * chance) + term(theirs, m * chance)
    });
    let statistic = terms.sum::<f64>().max(0.0);
    let williams = if is_pearson { 1.0 } else { 1.0 + (pools.len() as f64 + 1.0) / (6.0 * n) };
    let p_value = ChiSquared::new(pools.len() as f64 - 1.0).map_or(1.0, |law| law.sf(statistic / williams));
    Row { test: "chi-square", statistic, p_value }
}
