//! Binomial counts by Kachitvichyanukul and Schmeiser's algorithm BTPE (1988): rejection under a
//! triangle, two parallelograms and two exponential tails.

use crate::math::nearest::ln;
use crate::math::{floor, sqrt};

/// The details in which the originals differ, and which decide a rare draw.
pub(super) struct Dialect {
    /// Minus the square of a count's distance from the mode, which overflows in the originals.
    pub(super) minus_square: fn(i64) -> f64,
    /// The first coefficient of Stirling's series, times 166320.
    pub(super) stirling_lead: f64,
    /// The sign of the series for the candidate's factorials. The paper adds them, though they divide.
    pub(super) candidate_sign: f64,
}

/// A count of `trials`, for `p <= 1/2` and a mean of at least 30.
pub(super) fn btpe(trials: i64, p: f64, dialect: &Dialect, mut uniform: impl FnMut() -> f64) -> i64 {
    let (n, q) = (trials as f64, 1.0 - p);
    let (peak, variance) = (n * p + p, n * p * q);
    let mode = peak as i64;
    let radius = floor(2.195 * sqrt(variance) - 4.6 * q) + 0.5;
    let middle = mode as f64 + 0.5;
    let (left, right) = (middle - radius, middle + radius);
    let height = 0.134 + 20.5 / (15.3 + mode as f64);
    let [left_rate, right_rate] =
        [(peak - left) / (peak - left * p), (right - peak) / (right * q)].map(|slope| slope * (1.0 + 0.5 * slope));
    let body = radius * (1.0 + 2.0 * height);
    let with_left_tail = body + height / left_rate;
    let area = with_left_tail + height / right_rate;

    let is_under_mass = |count: i64, level: f64| {
        let distance = count.abs_diff(mode) as f64;
        if distance <= 20.0 || distance >= variance / 2.0 - 1.0 {
            let odds = p / q;
            let ratios = (count.min(mode) + 1..=count.max(mode)).map(|i| odds * (n + 1.0) / i as f64 - odds);
            return level <= ratios.fold(1.0, |mass, ratio| if count > mode { mass * ratio } else { mass / ratio });
        }
        let margin = (distance / variance) * ((distance * (distance / 3.0 + 0.625) + 1.0 / 6.0) / variance + 0.5);
        let (normal, level) = ((dialect.minus_square)(count - mode) / (2.0 * variance), ln(level));
        if level < normal - margin || level > normal + margin {
            return level < normal;
        }
        let [modal_hits, hits] = [mode, count].map(|k| k as f64 + 1.0);
        // NumPy adds in this order, in doubles, which decides the last place once `n` reaches 2^53.
        let modal_misses = n + 1.0 - mode as f64;
        let misses = n - count as f64 + 1.0;
        let leading = middle * ln(modal_hits / hits)
            + ((trials - mode) as f64 + 0.5) * ln(modal_misses / misses)
            + (count - mode) as f64 * ln(misses * p / (hits * q));
        let stirling = |x: f64| {
            let square = x * x;
            (dialect.stirling_lead - (462.0 - (132.0 - (99.0 - 140.0 / square) / square) / square) / square)
                / x
                / 166_320.0
        };
        let [hits, misses] = [hits, misses].map(|x| dialect.candidate_sign * stirling(x));
        level <= leading + stirling(modal_hits) + stirling(modal_misses) + hits + misses
    };

    loop {
        let (u, v) = (uniform() * area, uniform());
        let (x, level) = if u <= radius {
            return (middle - radius * v + u) as i64;
        } else if u <= body {
            let x = left + (u - radius) / height;
            (x, v * height + 1.0 - (mode as f64 - x + 0.5).abs() / radius)
        } else if u <= with_left_tail {
            (left + ln(v) / left_rate, v * (u - body) * left_rate)
        } else {
            (right - ln(v) / right_rate, v * (u - with_left_tail) * right_rate)
        };
        if x >= 0.0 && floor(x) <= n && level <= 1.0 && is_under_mass(x as i64, level) {
            return x as i64;
        }
    }
}
