//! The standard normal's mass on an interval, however far out or narrow.

use crate::math::{exp, normal};

/// The integral of `exp((anchor² - z²) / 2)` from `anchor + gap`, over `len`. The anchor is the point
/// of greatest density, so the integrand is at most 1.
pub(in crate::dist) const fn relative_mass(anchor: f64, gap: f64, len: f64) -> f64 {
    let (start, end) = (anchor + gap, anchor + gap + len);
    let at_start = density(anchor, gap);
    let at_end = density(anchor, gap + len);
    if len * (start.abs() + len) < 1.0 {
        at_start * short_mass(start, len)
    } else if start >= 0.0 {
        at_start * normal::mills(start) - at_end * normal::mills(end)
    } else if end <= 0.0 {
        at_end * normal::mills(-end) - at_start * normal::mills(-start)
    } else {
        1.0 / normal::DENSITY_AT_ZERO - at_start * normal::mills(-start) - at_end * normal::mills(end)
    }
}

const fn density(anchor: f64, gap: f64) -> f64 {
    exp(-gap * (anchor + 0.5 * gap))
}

/// The integral of `exp(-start t - t² / 2)` from 0 to `len`, by its Taylor series.
const fn short_mass(start: f64, len: f64) -> f64 {
    let mut previous = 0.0;
    let mut term = 1.0;
    let mut sum = 1.0;
    let mut order = 1.0;
    while order < 32.0 {
        (previous, term) = (term, -(start * len * term + len * len * previous) / order);
        order += 1.0;
        sum += term / order;
    }
    sum * len
}
