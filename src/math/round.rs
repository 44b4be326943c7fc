//! Rounding to whole numbers, which `core` lacks. All are exact.

/// Returns the whole part.
#[inline]
pub const fn trunc(x: f64) -> f64 {
    // From 2^52 on, every float is whole.
    if x.abs() < (1u64 << 52) as f64 { (x as i64 as f64).copysign(x) } else { x }
}

/// Returns the greatest whole number at most `x`.
#[inline]
pub const fn floor(x: f64) -> f64 {
    let whole = trunc(x);
    if whole > x { whole - 1.0 } else { whole }
}

/// Returns the least whole number at least `x`.
#[inline]
pub const fn ceil(x: f64) -> f64 {
    -floor(-x)
}

/// Returns the nearest whole number, with halves going away from 0.
#[inline]
pub const fn round(x: f64) -> f64 {
    let whole = trunc(x);
    if (x - whole).abs() >= 0.5 { whole + 1f64.copysign(x) } else { whole }
}
