//! Powers, and the logarithms that undo them. A result that a float can hold is exact.

use core::f64::consts::{LOG2_E, LOG10_E};

use super::wide::{THIRD, Wide, times_power_of_two};
use super::{ln, sqrt, trunc};

/// Returns `x^y`.
pub const fn pow(x: f64, y: f64) -> f64 {
    if y == 0.0 || x == 1.0 || (x == -1.0 && y.is_infinite()) {
        return 1.0;
    }
    let is_whole = trunc(y) == y;
    if x.is_nan() || y.is_nan() || (x < 0.0 && x.is_finite() && !is_whole) {
        return f64::NAN;
    }
    let rough = y * ln(x.abs());
    let size = if rough == 0.0 {
        1.0
    } else if rough.abs() < 800.0 {
        Wide::ln(x.abs()).times(Wide::of(y)).exp()
    } else if rough > 0.0 {
        f64::INFINITY
    } else {
        0.0
    };
    if is_whole && trunc(0.5 * y) != 0.5 * y { size.copysign(x) } else { size }
}

/// Returns `x^n`. It is [`pow`], so the error does not grow with `n`.
pub const fn powi(x: f64, n: i32) -> f64 {
    pow(x, n as f64)
}

/// Returns `2^x`.
pub const fn exp2(x: f64) -> f64 {
    pow(2.0, x)
}

/// Returns the logarithm to base 2.
pub const fn log2(x: f64) -> f64 {
    scaled_log(x, Wide { high: LOG2_E, low: 2.035_527_374_093_103_3e-17 })
}

/// Returns the logarithm to base 10.
pub const fn log10(x: f64) -> f64 {
    scaled_log(x, Wide { high: LOG10_E, low: 1.098_319_650_216_765e-17 })
}

const fn scaled_log(x: f64, factor: Wide) -> f64 {
    if x > 0.0 && x.is_finite() { Wide::ln(x).times(factor).high } else { ln(x) }
}

/// Returns the cube root.
pub const fn cbrt(x: f64) -> f64 {
    if x == 0.0 || !x.is_finite() { x } else { Wide::ln(x.abs()).times(THIRD).exp().copysign(x) }
}

/// Returns `√(x² + y²)`, with no overflow or underflow on the way.
pub const fn hypot(x: f64, y: f64) -> f64 {
    if x.is_infinite() || y.is_infinite() {
        return f64::INFINITY;
    }
    if x.is_nan() || y.is_nan() || x == 0.0 || y == 0.0 {
        return x.abs() + y.abs();
    }
    let exponent = (x.abs().max(y.abs()).to_bits() >> 52) as i32 - 1023;
    let x = Wide::of(times_power_of_two(x, -exponent));
    let y = Wide::of(times_power_of_two(y, -exponent));
    let square = x.times(x).plus(y.times(y));
    let root = sqrt(square.high);
    let shortfall = square.plus(Wide::of(root).times(Wide::of(-root))).high;
    times_power_of_two(root + shortfall / (2.0 * root), exponent)
}
