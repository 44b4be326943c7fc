use core::f64::consts::{FRAC_PI_2, FRAC_PI_4};

use super::{ROUNDER, polynomial};

/// The binary digits of 2/π, after one word of zeros.
const TWO_OVER_PI: [u64; 20] = [
    0,
    0xa2f9836e4e441529,
    0xfc2757d1f534ddc0,
    0xdb6295993c439041,
    0xfe5163abdebbc561,
    0xb7246e3a424dd2e0,
    0x06492eea09d1921c,
    0xfe1deb1cb129a73e,
    0xe88235f52ebb4484,
    0xe99c7026b45f7e41,
    0x3991d639835339f4,
    0x9c845f8bbdf9283b,
    0x1ff897ffde05980f,
    0xef2f118b5a0a6d1f,
    0x6d367ecf27cb09b7,
    0x4f463f669e5fea2d,
    0x7527bac7ebe5f17b,
    0x3d0739f78a5292ea,
    0x6bfb5fb11f8d5d08,
    0x56033046fc7b6bab,
];
/// π/2, times 2^63.
const HALF_PI: u128 = 0xc90f_daa2_2168_c235;

/// Returns the sine of an angle in radians.
#[inline]
pub const fn sin(x: f64) -> f64 {
    if x == 0.0 { x } else { sin_cos(x.abs()).0 * x.signum() }
}

/// Returns the cosine of an angle in radians.
#[inline]
pub const fn cos(x: f64) -> f64 {
    sin_cos(x.abs()).1
}

/// Returns the tangent of an angle in radians.
#[inline]
pub const fn tan(x: f64) -> f64 {
    let (sine, cosine) = sin_cos(x.abs());
    sine / cosine * x.signum()
}

/// The sine and cosine of `2π turns`, for `|turns| < 2^49`.
#[inline(always)]
pub(crate) const fn sin_cos_turns(turns: f64) -> (f64, f64) {
    let rounded = 4.0 * turns + ROUNDER;
    in_quadrant(rounded.to_bits(), (4.0 * turns - (rounded - ROUNDER)) * FRAC_PI_2)
}

/// Payne and Hanek's reduction, for `x >= 0`: only 192 bits of 2/π affect the angle modulo 2π.
const fn sin_cos(x: f64) -> (f64, f64) {
    if !x.is_finite() {
        return (f64::NAN, f64::NAN);
    }
    if x <= FRAC_PI_4 {
        return in_quadrant(0, x);
    }
    let significand = ((x.to_bits() & ((1 << 52) - 1)) | (1 << 52)) as u128;
    let first = (x.to_bits() >> 52) as usize + 64 - 1077;
    // Whole turns overflow away, leaving a fraction of a turn.
    let turns = ((significand * digits(first)) << 64)
        .wrapping_add(significand * digits(first + 64))
        .wrapping_add((significand * digits(first + 128)) >> 64);
    let offset = (turns << 2) as i128;
    let quadrant = (turns >> 126) as u64 + (offset < 0) as u64;
    let zeros = (offset.unsigned_abs() | 1).leading_zeros();
    let product = ((offset.unsigned_abs() << zeros) >> 64) * HALF_PI;
    let angle = product as f64 * f64::from_bits((1023 - 127 - zeros as u64) << 52);
    in_quadrant(quadrant, if offset < 0 { -angle } else { angle })
}

/// 64 bits of `TWO_OVER_PI`, from bit `start`.
const fn digits(start: usize) -> u128 {
    let pair = ((TWO_OVER_PI[start / 64] as u128) << 64) | TWO_OVER_PI[start / 64 + 1] as u128;
    (pair << (start % 64)) >> 64
}

/// The sine and cosine of `quadrant π/2 + x`, for `|x| <= π/4`.
#[inline(always)]
const fn in_quadrant(quadrant: u64, x: f64) -> (f64, f64) {
    let z = x * x;
    let sine = x + x
        * z
        * polynomial!(z; -0.16666666666666666, 0.008333333333333331, -0.0001984126984126504,
        2.755731921932058e-6, -2.50521062259944e-8, 1.6058530596645953e-10, -7.586636882825159e-13);
    let cosine = 1.0
        - (0.5 * z
            - z * z
                * polynomial!(z; 0.041666666666666664, -0.0013888888888887389,
        2.48015872987544e-5, -2.755731726587808e-7, 2.087614504941318e-9, -1.138254464534925e-11));
    // Masks rather than branches, which a random quadrant would mispredict.
    let (sine, cosine) = (sine.to_bits(), cosine.to_bits());
    let swap = (sine ^ cosine) & (quadrant & 1).wrapping_neg();
    let sine_sign = (quadrant & 2) << 62;
    let cosine_sign = ((quadrant ^ (quadrant << 1)) & 2) << 62;
    (f64::from_bits(sine ^ swap ^ sine_sign), f64::from_bits(cosine ^ swap ^ cosine_sign))
}
