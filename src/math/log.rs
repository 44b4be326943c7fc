use super::polynomial;

/// ln 2 in two parts. The first has 21 spare bits, so its products with exponents are exact.
pub(crate) const LN_2_HIGH: f64 = f64::from_bits(0x3fe6_2e42_fee0_0000);
pub(crate) const LN_2_LOW: f64 = 1.908_214_929_270_587_7e-10;

const TWO_TO_52: f64 = (1u64 << 52) as f64;

/// Returns the natural logarithm.
#[inline]
pub const fn ln(x: f64) -> f64 {
    if x >= f64::MIN_POSITIVE && x < f64::INFINITY {
        ln_core(x)
    } else if x > 0.0 && x < 1.0 {
        scaled_ln(x * TWO_TO_52, -52.0, 0.0)
    } else if x == 0.0 {
        f64::NEG_INFINITY
    } else if x > 0.0 {
        x
    } else {
        f64::NAN
    }
}

/// Returns `ln(1 + x)`, accurate for small `x`.
#[inline]
pub const fn ln_1p(x: f64) -> f64 {
    if x == 0.0 {
        x
    } else if x > -1.0 && x < TWO_TO_52 {
        ln_1p_core(x)
    } else {
        ln(1.0 + x)
    }
}

/// For a positive, normal `x`.
#[inline(always)]
pub(crate) const fn ln_core(x: f64) -> f64 {
    scaled_ln(x, 0.0, 0.0)
}

/// For `-1 < x < 2^52`.
#[inline(always)]
pub(crate) const fn ln_1p_core(x: f64) -> f64 {
    let sum = 1.0 + x;
    // What rounding took from the sum, times the logarithm's slope.
    scaled_ln(sum, 0.0, (x - (sum - 1.0)) / sum)
}

/// `ln(x 2^shift) + correction`, from `ln(1 + f) = 2 atanh(f / (2 + f))` with `1 + f` near 1.
#[inline(always)]
const fn scaled_ln(x: f64, shift: f64, correction: f64) -> f64 {
    const HALF_ROOT: u64 = core::f64::consts::FRAC_1_SQRT_2.to_bits();
    const ONE: u64 = 1f64.to_bits();
    const INTEGER_BASE: u64 = TWO_TO_52.to_bits();
    let bits = x.to_bits().wrapping_add(ONE - HALF_ROOT);
    let exponent = f64::from_bits(INTEGER_BASE | (bits >> 52)) - (TWO_TO_52 + 1023.0 - shift);
    let f = f64::from_bits((bits & ((1 << 52) - 1)) + HALF_ROOT) - 1.0;

    let s = f / (2.0 + f);
    let z = s * s;
    let w = z * z;
    let odd = polynomial!(w; 0.666666666666667, 0.28571428626253836, 0.1818289243253687, 0.14617807153417325);
    let even = polynomial!(w; 0.3999999999989889, 0.22222211089379496, 0.15331611722055008);
    let half_square = 0.5 * f * f;
    let small = s * (half_square + (z * odd + w * even)) + (exponent * LN_2_LOW + correction);
    exponent * LN_2_HIGH + (f + (small - half_square))
}
