/// Returns the square root, correctly rounded: the same bits as `f64::sqrt`.
#[inline]
pub const fn sqrt(x: f64) -> f64 {
    if x == 0.0 || x == f64::INFINITY {
        return x;
    }
    if x.is_nan() || x < 0.0 {
        return f64::NAN;
    }
    let (bits, bias) = if x < f64::MIN_POSITIVE { ((x * (1u64 << 54) as f64).to_bits(), 27) } else { (x.to_bits(), 0) };
    // x = significand 2^(2k - 52), with a significand of 53 or 54 bits.
    let significand = ((bits & ((1 << 52) - 1)) | (1 << 52)) << (1 - ((bits >> 52) & 1));
    let mut estimate = (root(significand as i64 as f64) * (1 << 26) as f64) as i64;
    loop {
        // The estimate is within a few units, so the difference survives wrapping.
        let excess = ((significand << 52) as i64).wrapping_sub(estimate.wrapping_mul(estimate));
        if excess > estimate {
            estimate += 1;
        } else if excess <= -estimate {
            estimate -= 1;
        } else {
            let exponent = ((bits >> 52) + 1023) / 2 - bias;
            return f64::from_bits(((exponent - 1) << 52) + estimate as u64);
        }
    }
}

/// The square root of zero or a normal float, within an ulp.
///
/// Samplers use this rather than the hardware's root, which a `const fn` cannot call.
#[inline(always)]
pub(crate) const fn root(x: f64) -> f64 {
    let inverse = rough_inverse_root(x);
    let estimate = x * inverse;
    estimate + (x - estimate * estimate) * (0.5 * inverse)
}

/// `1 / sqrt(x)` for a positive normal float, within 2 ulp.
#[inline(always)]
pub(crate) const fn inverse_root(x: f64) -> f64 {
    let y = rough_inverse_root(x);
    y + y * (0.5 - 0.5 * x * y * y)
}

/// Halving the exponent is good to 3.5%, and three Newton steps bring that to 4e-11.
#[inline(always)]
const fn rough_inverse_root(x: f64) -> f64 {
    let half = 0.5 * x;
    let mut y = f64::from_bits(0x5fe6_eb50_c7b5_37a9u64.wrapping_sub(x.to_bits() >> 1));
    y *= 1.5 - half * y * y;
    y *= 1.5 - half * y * y;
    y * (1.5 - half * y * y)
}
