// The coefficients and cases are those of fdlibm's `e_log.c`, whose notice follows.
//
// Copyright (C) 1993 by Sun Microsystems, Inc. All rights reserved.
//
// Developed at SunSoft, a Sun Microsystems, Inc. business.
// Permission to use, copy, modify, and distribute this
// software is freely granted, provided that this notice
// is preserved.

use crate::math::{LN_2_HIGH, LN_2_LOW, polynomial};

/// `StrictMath.log` of a positive normal float. Java specifies fdlibm's result to the last bit, so
/// the coefficients, the cases and the order of rounding are all fixed.
pub(super) fn strict_ln(x: f64) -> f64 {
    let leading = (x.to_bits() >> 32) as u32 & 0xf_ffff;
    let is_halved = leading >= 0x6_a09c;
    let exponent = (x.to_bits() >> 52) as i32 - 1023 + i32::from(is_halved);
    let f = f64::from_bits(x.to_bits().wrapping_sub((exponent as u64) << 52)) - 1.0;
    let (high, low) = (f64::from(exponent) * LN_2_HIGH, f64::from(exponent) * LN_2_LOW);

    let s = f / (2.0 + f);
    let (z, half_square) = (s * s, 0.5 * f * f);
    let w = z * z;
    let odd = polynomial!(w; 0.6666666666666735, 0.2857142874366239, 0.1818357216161805, 0.14798198605116586);
    let series = z * odd + w * polynomial!(w; 0.3999999999940942, 0.22222198432149784, 0.15313837699209373);
    let shortfall = match leading {
        0 | 0xf_fffe.. => f * f * (0.5 - f * (1.0 / 3.0)) - low,
        0x6_147a..=0x6_b851 => half_square - (s * (half_square + series) + low),
        _ => s * (f - series) - low,
    };
    high - (shortfall - f)
}
