//! Arithmetic that stays right when a spread is zero or tiny.

use crate::math::{exp, exp_core, greater, ln, ln_1p};

/// Below this, a probability or a share of a range comes from a formula with no cancellation.
pub(in crate::dist) const FAR_TAIL: f64 = 1e-5;

/// Whether `spread` is at least 2^-44 of `centre`, which leaves it 256 floats. A sampler may then
/// round twice.
#[inline]
pub(in crate::dist) const fn resolves(spread: f64, centre: f64) -> bool {
    // Scaling the spread up avoids a subnormal product, which is slow, at a centre of 0.
    spread * (1u64 << 44) as f64 >= greater(centre.abs(), f64::MIN_POSITIVE)
}

/// Whether `spread` is at least 2^-18 of `centre`, which leaves it 32 values of `f32`.
#[inline]
pub(in crate::dist) const fn resolves_f32(spread: f32, centre: f32) -> bool {
    spread * (1 << 18) as f32 >= centre.abs().max(f32::MIN_POSITIVE)
}

/// `offset / spread`, for a CDF. With no spread, all the mass lies at the offset 0.
#[inline]
pub(in crate::dist) const fn standardised(offset: f64, spread: f64) -> f64 {
    if spread > 0.0 {
        offset / spread
    } else if offset < 0.0 {
        f64::NEG_INFINITY
    } else {
        f64::INFINITY
    }
}

/// `spread * standard`, for a quantile. With no spread it is 0, even at an infinite end.
#[inline]
pub(in crate::dist) const fn scaled(spread: f64, standard: f64) -> f64 {
    if spread > 0.0 { spread * standard } else { 0.0 }
}

/// `scale e^exponent`, where the scale may rescue a power that underflows.
#[inline(always)]
pub(in crate::dist) const fn scaled_exp(scale: f64, exponent: f64) -> f64 {
    if exponent >= -708.0 {
        return scaled(scale, exp(exponent));
    }
    let half = exp_core(0.5 * exponent);
    scale * half * half
}

/// `ln(x / scale)` for `x >= 0`, where the quotient may overflow or underflow.
pub(in crate::dist) const fn log_ratio(x: f64, scale: f64) -> f64 {
    let ratio = standardised(x, scale);
    if ratio.is_normal() || scale == 0.0 { ln(ratio) } else { ln(x) - ln(scale) }
}

/// `ln(x / scale)`, computed so that a quotient near 1 keeps its digits.
pub(in crate::dist) const fn fine_log_ratio(x: f64, scale: f64) -> f64 {
    if (x - scale).abs() < 0.5 * scale { ln_1p((x - scale) / scale) } else { log_ratio(x, scale) }
}
