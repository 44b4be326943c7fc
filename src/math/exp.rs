use core::f64::consts::LOG2_E;

use super::{LN_2_HIGH, LN_2_LOW, ROUNDER, greater, lesser};

/// Returns `e^x`.
#[inline]
pub const fn exp(x: f64) -> f64 {
    if x.is_nan() { x } else { exp_core(x) }
}

/// Returns `e^x - 1`, accurate for small `x`.
#[inline]
pub const fn exp_m1(x: f64) -> f64 {
    if x == 0.0 || x.is_nan() {
        return x;
    }
    if x.abs() > 36.0 {
        return exp_core(x) - 1.0;
    }
    let (rounded, leading, rest) = reduce(x);
    let scale = power_of_two(rounded);
    ((scale - 1.0) + scale * leading) + scale * rest
}

/// For any `x` but NaN.
#[inline(always)]
pub(crate) const fn exp_core(x: f64) -> f64 {
    let (rounded, leading, rest) = reduce(lesser(greater(x, -746.0), 710.0));
    // Two factors, so that neither overflows or is subnormal.
    let half = 0.5 * (rounded - ROUNDER) + ROUNDER;
    (1.0 + (leading + rest)) * power_of_two(half) * power_of_two(rounded - half + ROUNDER)
}

/// The same values for `|x| <= 708`, sooner.
#[inline(always)]
pub(crate) const fn exp_moderate(x: f64) -> f64 {
    let (rounded, leading, rest) = reduce(x);
    (1.0 + (leading + rest)) * power_of_two(rounded)
}

/// `(k + ROUNDER, leading, rest)` with `e^x = 2^k (1 + leading + rest)`.
#[inline(always)]
const fn reduce(x: f64) -> (f64, f64, f64) {
    let rounded = x * LOG2_E + ROUNDER;
    let k = rounded - ROUNDER;
    let leading = x - k * LN_2_HIGH;
    let trailing = k * LN_2_LOW;
    let r = leading - trailing;
    // Estrin's scheme, whose short dependency chains suit scalar callers.
    let z = r * r;
    let w = z * z;
    let low = (0.5 + 0.1666666666666667 * r) + z * (0.041666666666667546 + 0.008333333333326084 * r);
    let middle =
        (0.0013888888888477719 + 0.0001984126987500228 * r) + z * (2.4801588096724546e-5 + 2.755725517000089e-6 * r);
    let high = (2.7556632827268266e-7 + 2.5105312729622103e-8 * r) + z * 2.11083217531192e-9;
    (rounded, leading, (z * low - trailing) + (z * w) * (middle + w * high))
}

/// `2^k`, from `k + ROUNDER`.
#[inline(always)]
const fn power_of_two(rounded: f64) -> f64 {
    f64::from_bits((rounded + 1023.0).to_bits() << 52)
}
