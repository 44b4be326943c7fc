//! Goodness of fit, summaries and plot data for a sample of any distribution.

use std::{vec, vec::Vec};

use super::Fit;
use super::error::{Error, enough, probability};
use crate::error::error;

/// The most bins or points that a plot may ask for.
const MAX_POINTS: usize = 1 << 24;

fn sorted(sample: &[f64], needed: usize) -> Result<Vec<f64>, Error> {
    if let Some(index) = sample.iter().position(|value| !value.is_finite()) {
        return Err(Error::BadValue { index, value: sample[index], expected: "a finite number" });
    }
    enough(sample.len(), needed)?;
    let mut values = sample.to_vec();
    values.sort_unstable_by(f64::total_cmp);
    Ok(values)
}

fn check_points(count: usize) -> Result<(), Error> {
    match count {
        1..=MAX_POINTS => Ok(()),
        _ => Err(error!(Parameter: "`count` is {}, but must be from 1 to {}", Whole(count), Whole(MAX_POINTS)).into()),
    }
}

/// Interpolates between order statistics, as R and NumPy do by default.
fn sample_quantile(sorted: &[f64], p: f64) -> f64 {
    let place = p * (sorted.len() - 1) as f64;
    between(sorted[place.floor() as usize], sorted[place.ceil() as usize], place.fract())
}

fn between(low: f64, high: f64, share: f64) -> f64 {
    (low * (1.0 - share) + high * share).clamp(low, high)
}

/// The Kolmogorov–Smirnov test of a sample against a continuous CDF. The statistic is `√n D`.
///
/// ```
/// use congruent::{battery, dist::Normal, presets::Mix64};
///
/// let normal = Normal::new(0.0, 1.0);
/// let sample: Vec<f64> = normal.iter(&mut Mix64::seeded(1)).take(1000).collect();
/// assert!(battery::fit_continuous(&sample, |x| normal.cdf(x))?.p_value > 1e-3);
/// assert!(battery::fit_continuous(&sample, |x| normal.cdf(x - 0.5))?.p_value < 1e-9);
/// # Ok::<(), battery::Error>(())
/// ```
///
/// # Errors
/// With under 10 values, a value that is not finite, or a CDF outside [0, 1].
pub fn fit_continuous(sample: &[f64], cdf: impl Fn(f64) -> f64) -> Result<Fit, Error> {
    sorted(sample, 10)?;
    let uniforms: Vec<_> = sample.iter().enumerate().map(|(i, &x)| probability(i, cdf(x))).collect::<Result<_, _>>()?;
    let n = sample.len() as f64;
    let gaps =
        sorted(&uniforms, 0)?.into_iter().zip(0..).map(|(u, rank): (f64, u64)| (u - (rank as f64 + 0.5) / n).abs());
    Ok(Fit::kolmogorov((gaps.fold(0.0, f64::max) + 0.5 / n) * n.sqrt(), n))
}

/// The chi-square test of a sample of counts against their CDF, in up to 100 cells of near equal
/// probability.
///
/// # Errors
/// With too few values to expect 10 in each of two cells, or a CDF outside [0, 1].
pub fn fit_discrete(sample: &[u64], cdf: impl Fn(u64) -> f64) -> Result<Fit, Error> {
    let mut impossible = false;
    for (index, &count) in sample.iter().enumerate() {
        let (below, reached) = (count.checked_sub(1).map_or(0.0, &cdf), probability(index, cdf(count))?);
        // Near 1, rounding can hide a real mass.
        impossible |= reached <= below && reached < 1.0 - 1e-12 && count < 1 << 40;
    }
    // A cell ends on each side of each percentile's count.
    let least_reaching =
        |goal: f64| (0..64).rev().fold(u64::MAX, |k, bit| if cdf(k ^ (1 << bit)) >= goal { k ^ (1 << bit) } else { k });
    let percentiles = (1..100).map(|percent| least_reaching(f64::from(percent) / 100.0));
    let mut ends: Vec<u64> = percentiles.flat_map(|k| [k.saturating_sub(1), k]).collect();
    ends.sort_unstable();
    ends.dedup();

    let mut counts = vec![0; ends.len() + 1];
    sample.iter().for_each(|&count| counts[ends.partition_point(|&end| end < count)] += 1);
    let edges: Vec<f64> = [0.0].into_iter().chain(ends.iter().map(|&end| cdf(end))).chain([1.0]).collect();
    let masses: Vec<f64> = edges.windows(2).map(|edge| edge[1] - edge[0]).collect();
    if let Some(&mass) = masses.iter().find(|mass| !(-1e-12..=1.0).contains(*mass)) {
        return Err(
            error!(Function: "the CDF changes by {} over a cell, but must rise from 0 to 1", Float(mass)).into()
        );
    }
    let most_even_split = edges.iter().map(|&edge| edge.min(1.0 - edge)).fold(0.0, f64::max);
    enough(sample.len(), (20.0 / most_even_split) as usize)?;
    Ok(if impossible { Fit::HOPELESS } else { Fit::pearson(&counts, &masses) })
}

/// The usual statistics of a sample.
///
/// ```
/// use congruent::battery::Summary;
///
/// let summary = Summary::of(&[1.0, 2.0, 6.0])?;
/// assert_eq!((summary.mean, summary.median), (3.0, 2.0));
/// # Ok::<(), congruent::battery::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Summary {
    /// How many values there are.
    pub count: usize,
    /// The mean.
    pub mean: f64,
    /// The standard deviation, with the divisor `count - 1`.
    pub sd: f64,
    /// The least value.
    pub min: f64,
    /// The first quartile.
    pub lower_quartile: f64,
    /// The median.
    pub median: f64,
    /// The third quartile.
    pub upper_quartile: f64,
    /// The greatest value.
    pub max: f64,
}

impl Summary {
    /// Summarises `sample`.
    ///
    /// # Errors
    /// With under two values, or one that is not finite.
    pub fn of(sample: &[f64]) -> Result<Self, Error> {
        let values = sorted(sample, 2)?;
        let [min, lower_quartile, median, upper_quartile, max] =
            [0.0, 0.25, 0.5, 0.75, 1.0].map(|p| sample_quantile(&values, p));
        // In units of a power of two near the largest value, no sum or square can overflow.
        let unit = f64::from_bits(max.max(-min).max(f64::MIN_POSITIVE).to_bits() >> 52 << 52);
        let n = values.len() as f64;
        let mean = values.iter().map(|value| value / unit).sum::<f64>() / n;
        let sd = (values.iter().map(|value| (value / unit - mean).powi(2)).sum::<f64>() / (n - 1.0)).sqrt() * unit;
        Ok(Self { count: values.len(), mean: mean * unit, sd, min, lower_quartile, median, upper_quartile, max })
    }
}

/// One bar of a [`histogram`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bin {
    /// Its lower edge, which it includes.
    pub low: f64,
    /// Its upper edge, which only the last bin includes.
    pub high: f64,
    /// How many values it holds.
    pub count: usize,
}

/// Counts a sample in `count` equal bins from its least value to its greatest.
///
/// # Errors
/// With no values, one that is not finite, or a `count` that is not from 1 to 2^24.
pub fn histogram(sample: &[f64], count: usize) -> Result<Vec<Bin>, Error> {
    check_points(count)?;
    let values = sorted(sample, 1)?;
    let edge = |i: usize| between(values[0], values[values.len() - 1], i as f64 / count as f64);
    let mut rest = &values[..];
    let bin = |i| {
        let held = if i + 1 == count { rest.len() } else { rest.partition_point(|&value| value < edge(i + 1)) };
        rest = &rest[held..];
        Bin { low: edge(i), high: edge(i + 1), count: held }
    };
    Ok((0..count).map(bin).collect())
}

/// The points of a Q-Q plot: the theoretical and the sample quantile at `(i + 1/2) / count`.
///
/// # Errors
/// As for [`histogram`], or if `quantile` returns NaN.
pub fn quantile_pairs(sample: &[f64], quantile: impl Fn(f64) -> f64, count: usize) -> Result<Vec<(f64, f64)>, Error> {
    check_points(count)?;
    let values = sorted(sample, 1)?;
    let point = |index: usize| {
        let p = (index as f64 + 0.5) / count as f64;
        match quantile(p) {
            value if value.is_nan() => Err(Error::BadValue { index, value, expected: "a quantile" }),
            value => Ok((value, sample_quantile(&values, p))),
        }
    };
    (0..count).map(point).collect()
}
