//! Functions that nearly always give the nearest float, as the C libraries that `compat` follows do.
//! They take several times as long as the plain ones.

use core::f64::consts::{FRAC_2_PI, FRAC_PI_2};

use super::wide::Wide;
use super::{ROUNDER, lost_in_sum};

pub(crate) const fn ln(x: f64) -> f64 {
    if x > 0.0 && x.is_finite() { Wide::ln(x).high } else { super::ln(x) }
}

/// For `x > -1`.
pub(crate) const fn ln_1p(x: f64) -> f64 {
    let sum = 1.0 + x;
    if x.abs() < 1e-8 {
        return x - 0.5 * x * x;
    }
    Wide::ln(sum).plus(Wide::of(lost_in_sum(1.0, x) / sum)).high
}

pub(crate) const fn exp(x: f64) -> f64 {
    if x.abs() < 800.0 { Wide::of(x).exp() } else { super::exp(x) }
}

/// Each of `parts` as a share of itself and those after it, with sums as wide as C's `long double`.
#[cfg(feature = "alloc")]
pub(crate) fn shares_of_rest(parts: &[f64]) -> impl Iterator<Item = f64> {
    let total = parts.iter().fold(Wide::of(0.0), |sum, &part| sum.plus(Wide::of(part)));
    parts.iter().scan(total, |rest, &part| {
        let share = if part > 0.0 { Wide::of(part).over(*rest).high } else { 0.0 };
        *rest = rest.plus(Wide::of(-part));
        Some(share)
    })
}

/// The sine and cosine of `x` from 0 to 2π.
pub(crate) const fn sin_cos(x: f64) -> (f64, f64) {
    let quadrant = (x * FRAC_2_PI + ROUNDER) - ROUNDER;
    // The last three bits of `FRAC_PI_2` are 0, so the first product is exact.
    let rest = Wide { high: 6.123_233_995_736_766e-17, low: -1.497_384_904_859_169_8e-33 }.times(Wide::of(-quadrant));
    let angle = Wide::of(x - quadrant * FRAC_PI_2).plus(rest);
    let square = angle.times(angle);
    let (sine, cosine) = (angle.times(taylor(square, 21.0)).high, taylor(square, 20.0).high);
    match quadrant as u32 % 4 {
        0 => (sine, cosine),
        1 => (cosine, -sine),
        2 => (-sine, -cosine),
        _ => (-cosine, sine),
    }
}

/// The series of `sin(x) / x` for an odd `degree`, and of `cos(x)` for an even one.
const fn taylor(square: Wide, mut degree: f64) -> Wide {
    let mut sum = Wide::of(1.0);
    while degree > 1.0 {
        let divisor = -degree * (degree - 1.0);
        sum = if degree > 7.0 {
            Wide::of(1.0 + square.high * sum.high / divisor)
        } else {
            Wide::of(1.0).plus(square.times(sum).over(Wide::of(divisor)))
        };
        degree -= 2.0;
    }
    sum
}

/// glibc's functions are within 0.55 ulp, so they are the nearest float all but rarely.
#[cfg(all(test, target_env = "gnu", target_pointer_width = "64"))]
mod tests {
    use super::*;

    fn share_unlike(ours: fn(f64) -> f64, theirs: fn(f64) -> f64, span: f64) -> f64 {
        let mut rng = crate::presets::Mix64::seeded(1);
        (0..100_000).map(|_| span * rng.next_f64()).filter(|&x| ours(x) != theirs(x)).count() as f64 / 1e5
    }

    #[test]
    fn few_results_differ_from_the_c_library() {
        assert!(share_unlike(ln, f64::ln, 1.0) < 0.002);
        assert!(share_unlike(crate::math::ln, f64::ln, 1.0) > 0.02);
        assert!(share_unlike(exp, f64::exp, -20.0) < 0.003);
        assert!(share_unlike(|x| sin_cos(x).0, f64::sin, core::f64::consts::TAU) < 0.003);
        assert!(share_unlike(|x| sin_cos(x).1, f64::cos, core::f64::consts::TAU) < 0.003);
    }
}
