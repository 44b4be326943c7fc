//! Goodness of fit, summaries and plot data for a sample of any distribution.

use std::{vec, vec::Vec};

use super::Fit;
use super::error::{Error, enough, probability};
use crate::error::error;
use crate::math::lost_in_sum;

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

/// Runs the Kolmogorov–Smirnov test of a sample against a continuous CDF. The statistic is `√n D`.
///
/// ```
/// use congruent::{battery, dist::Normal, presets::Xoshiro256PlusPlus};
///
/// let normal = Normal::new(0.0, 1.0);
/// let sample: Vec<f64> = normal.iter(&mut Xoshiro256PlusPlus::seeded(1)).take(1000).collect();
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

/// Runs the chi-square test of a sample of counts against their CDF, in up to 100 cells of near equal
/// probability. A count that the CDF rules out gives the p-value 0.
///
/// The CDF is called only from just below the least count to the greatest.
///
/// # Errors
/// With too few values to expect 20 in each of two cells, or a CDF outside [0, 1].
pub fn fit_discrete(sample: &[u64], cdf: impl Fn(u64) -> f64) -> Result<Fit, Error> {
    let (Some(&min), Some(&max)) = (sample.iter().min(), sample.iter().max()) else {
        return Err(Error::TooLittleData { found: 0, needed: 40 });
    };
    let mut impossible = false;
    for (index, &count) in sample.iter().enumerate() {
        // The mass of one large count can be lost in rounding, so its neighbours' is added.
        let below = count.checked_sub(1 + (count >> 24)).map_or(0.0, &cdf);
        impossible |= probability(index, cdf(count))? <= below && count < 1 << 40;
    }
    // A cell ends on each side of each percentile's count.
    let least_reaching = |goal: f64| {
        let lower = |k: u64, bit: u32| k.checked_sub(1 << bit).filter(|&k| k >= min && cdf(k) >= goal).unwrap_or(k);
        (0..64).rev().fold(max, lower)
    };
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
    let within_range = cdf(max) - min.checked_sub(1).map_or(0.0, &cdf);
    match enough(sample.len(), (20.0 / most_even_split) as usize) {
        _ if impossible => Ok(Fit::HOPELESS),
        Ok(()) => Ok(Fit::pearson(&counts, &masses)),
        // The whole sample lies in a tail.
        Err(_) if within_range.powf(sample.len() as f64) < 1e-12 => Ok(Fit::HOPELESS),
        Err(_) if min == max && within_range == 1.0 => Ok(Fit::CERTAIN),
        Err(error) => Err(error),
    }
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
        // Offsets from the median keep the digits that a large common part would take.
        let offsets = || values.iter().map(|value| value / unit - median / unit);
        let shift = careful_sum(offsets()) / n;
        let sd = (careful_sum(offsets().map(|offset| (offset - shift).powi(2))) / (n - 1.0)).sqrt() * unit;
        let mean = if min < 0.0 && max > 0.0 {
            careful_sum(values.iter().map(|value| value / unit)) / n
        } else {
            median / unit + shift
        };
        Ok(Self { count: values.len(), mean: mean * unit, sd, min, lower_quartile, median, upper_quartile, max })
    }
}

/// A sum that keeps what each addition rounds away.
fn careful_sum(terms: impl Iterator<Item = f64>) -> f64 {
    let (sum, lost) = terms.fold((0.0, 0.0), |(sum, lost), term| (sum + term, lost + lost_in_sum(sum, term)));
    sum + lost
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
    let (low, high) = (values[0], values[values.len() - 1]);
    // Whole steps from the least value, as in NumPy, so that round numbers give round edges.
    let step = (high - low) / count as f64;
    let edge = |i: usize| match step.is_normal() && i < count {
        true => (low + i as f64 * step).min(high),
        false => between(low, high, i as f64 / count as f64),
    };
    let mut rest = &values[..];
    let bin = |i| {
        let held = if i + 1 == count { rest.len() } else { rest.partition_point(|&value| value < edge(i + 1)) };
        rest = &rest[held..];
        Bin { low: edge(i), high: edge(i + 1), count: held }
    };
    Ok((0..count).map(bin).collect())
}

/// Returns the points of a Q-Q plot: the theoretical and the sample quantile at `(i + 1/2) / count`.
///
/// # Errors
/// With no values, one that is not finite, or a `count` that is not from 1 to 2^24; or if `quantile` returns NaN or
/// an infinity.
pub fn quantile_pairs(sample: &[f64], quantile: impl Fn(f64) -> f64, count: usize) -> Result<Vec<(f64, f64)>, Error> {
    check_points(count)?;
    let values = sorted(sample, 1)?;
    let point = |index: usize| {
        let p = (index as f64 + 0.5) / count as f64;
        match quantile(p) {
            value if !value.is_finite() => Err(Error::BadValue { index, value, expected: "a finite quantile" }),
            value => Ok((value, sample_quantile(&values, p))),
        }
    };
    (0..count).map(point).collect()
}
