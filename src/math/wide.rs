//! Floats of about 100 bits, as unrounded sums of two (Dekker, 1971). Functions that are built on a
//! logarithm and an exponential use them, so that only the result is rounded.

use core::f64::consts::{LOG2_E, SQRT_2};

use super::{LN_2_HIGH, LN_2_LOW, ROUNDER, lost_in_sum, polynomial};

#[derive(Clone, Copy)]
pub(super) struct Wide {
    /// The value, rounded.
    pub(super) high: f64,
    pub(super) low: f64,
}

impl Wide {
    pub(super) const fn of(high: f64) -> Self {
        Self { high, low: 0.0 }
    }

    /// `a + b`, for `|a| >= |b|`.
    const fn sum(a: f64, b: f64) -> Self {
        Self { high: a + b, low: b - ((a + b) - a) }
    }

    pub(super) const fn plus(self, other: Self) -> Self {
        Self::sum(self.high + other.high, lost_in_sum(self.high, other.high) + (self.low + other.low))
    }

    /// For factors below 2^995.
    pub(super) const fn times(self, other: Self) -> Self {
        // Halves of 26 bits have exact products.
        let (a, b) = (self.high, other.high);
        let a_top = a * 134_217_729.0 - (a * 134_217_729.0 - a);
        let b_top = b * 134_217_729.0 - (b * 134_217_729.0 - b);
        let a_rest = a - a_top;
        let b_rest = b - b_top;
        let lost = ((a_top * b_top - a * b) + a_top * b_rest + a_rest * b_top) + a_rest * b_rest;
        Self::sum(a * b, lost + (a * other.low + self.low * b))
    }

    pub(super) const fn over(self, other: Self) -> Self {
        let estimate = self.high / other.high;
        Self::sum(estimate, self.plus(other.times(Self::of(-estimate))).high / other.high)
    }

    /// Times a power of two, or its negative.
    pub(super) const fn scaled(self, factor: f64) -> Self {
        Self { high: self.high * factor, low: self.low * factor }
    }

    /// The logarithm of a finite `x > 0`, to about 64 bits.
    pub(super) const fn ln(x: f64) -> Self {
        let (x, shift) = if x < f64::MIN_POSITIVE { (x * (1u64 << 54) as f64, -54.0) } else { (x, 0.0) };
        let significand = f64::from_bits((x.to_bits() & ((1 << 52) - 1)) | 1f64.to_bits());
        let exponent = (x.to_bits() >> 52) as f64 - 1023.0 + shift;
        let (near_one, exponent) =
            if significand < SQRT_2 { (significand, exponent) } else { (0.5 * significand, exponent + 1.0) };
        // ln((1 + s) / (1 - s)) = 2 (s + s^3 / 3 + s^5 / 5 + ...), and |s| < 0.172.
        let s = Self::of(near_one - 1.0).over(Self { high: near_one + 1.0, low: lost_in_sum(near_one, 1.0) });
        let square = s.times(s);
        let z = square.high;
        let tail = z * polynomial!(z; 1.0 / 5.0, 1.0 / 7.0, 1.0 / 9.0, 1.0 / 11.0, 1.0 / 13.0, 1.0 / 15.0, 1.0 / 17.0,
            1.0 / 19.0, 1.0 / 21.0, 1.0 / 23.0, 1.0 / 25.0);
        let series = s.plus(s.times(square).times(THIRD.plus(Self::of(tail))));
        Self::sum(exponent * LN_2_HIGH, exponent * LN_2_LOW).plus(series.scaled(2.0))
    }

    /// `e^self` as a number near 1 and the power of two that multiplies it, for `|self| < 1000`.
    pub(super) const fn exp_parts(self) -> (Self, i32) {
        let k = (self.high * LOG2_E + ROUNDER) - ROUNDER;
        let r = Self::of(self.high - k * LN_2_HIGH).plus(Self::of(self.low - k * LN_2_LOW));
        let square = r.times(r);
        let x = r.high;
        let tail = x
            * square.high
            * polynomial!(x; 1.0 / 6.0, 1.0 / 24.0, 1.0 / 120.0, 1.0 / 720.0, 1.0 / 5040.0, 1.0 / 40_320.0,
            1.0 / 362_880.0, 1.0 / 3_628_800.0, 1.0 / 39_916_800.0, 1.0 / 479_001_600.0, 1.0 / 6_227_020_800.0,
            1.0 / 87_178_291_200.0);
        (Self::of(1.0).plus(r.plus(square.scaled(0.5).plus(Self::of(tail)))), k as i32)
    }

    /// `e^self`, rounded.
    pub(super) const fn exp(self) -> f64 {
        let (near_one, k) = self.exp_parts();
        times_power_of_two(near_one.high, k)
    }
}

pub(super) const THIRD: Wide = Wide { high: 1.0 / 3.0, low: 1.850_371_707_708_594e-17 };

/// `x 2^k`, in two factors so that neither overflows, for `|k| < 2044`.
pub(super) const fn times_power_of_two(x: f64, k: i32) -> f64 {
    x * f64::from_bits(((k / 2 + 1023) as u64) << 52) * f64::from_bits(((k - k / 2 + 1023) as u64) << 52)
}
