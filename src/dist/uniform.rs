use super::check::{explain, finite, ordered, point, probability, representable, resolves, resolves_f32};
use super::sampler::{one_word, panicking};
use crate::error::Error;
use crate::math::lesser;
use crate::simd::{self, lane};
use crate::word::{unit_f32, unit_f64};

/// The uniform distribution on `[low, high)`.
///
/// `Uniform::new(0.0, 1.0)` gives the values of `next_f64`.
///
/// ```
/// use congruent::{dist::Uniform, presets::Mix64};
///
/// let angle = Uniform::new(-180.0, 180.0).sample(&mut Mix64::seeded(1));
/// assert!((-180.0..180.0).contains(&angle));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Uniform {
    low: f64,
    half_width: f64,
    high: f64,
    below_high: f64,
}

impl Uniform {
    panicking! {
        /// From `low` up to, but never reaching, `high`.
        new = try_new(low: f64, high: f64)
    }

    /// Like [`new`](Self::new).
    ///
    /// # Errors
    /// Unless both are finite, and `high` is above `low` by at least 2^-43 of their size.
    #[inline(always)]
    pub const fn try_new(low: f64, high: f64) -> Result<Self, Error> {
        // The whole width can overflow.
        let half_width = 0.5 * high - 0.5 * low;
        representable!("Uniform", low and high: fits half_width < f64::INFINITY, resolves resolves(half_width, low), {
            finite!("Uniform", low);
            finite!("Uniform", high);
            ordered!("Uniform", low, high);
        });
        Ok(Self { low, half_width, high, below_high: high.next_down() })
    }

    #[doc = explain!(transform)]
    #[inline(always)]
    pub const fn transform(&self, word: u64) -> f64 {
        self.at(unit_f64(word))
    }

    #[doc = explain!(cdf)]
    #[track_caller]
    pub const fn cdf(&self, x: f64) -> f64 {
        ((0.5 * point(x) - 0.5 * self.low) / self.half_width).clamp(0.0, 1.0)
    }

    #[doc = explain!(quantile)]
    #[inline]
    #[track_caller]
    pub const fn quantile(&self, u: f64) -> f64 {
        if probability(u) == 1.0 { self.high } else { self.at(u) }
    }

    #[inline(always)]
    const fn at(&self, u: f64) -> f64 {
        let half = self.half_width * u;
        lesser(self.low + half + half, self.below_high)
    }

    #[inline]
    fn map_words(&self, words: &[u64], out: &mut [f64]) {
        simd::map(words, out, lane!(|word, _| self.transform(word)));
    }
}

one_word!(Uniform => f64);

/// [`Uniform`] in `f32`, with 2^23 equally likely values.
///
/// ```
/// use congruent::{dist::UniformF32, presets::Mix64};
///
/// let volume: f32 = UniformF32::new(0.8, 1.0).sample(&mut Mix64::seeded(1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct UniformF32 {
    low: f32,
    half_width: f32,
    high: f32,
    below_high: f32,
}

impl UniformF32 {
    panicking! {
        /// From `low` up to, but never reaching, `high`.
        new = try_new(low: f32, high: f32)
    }

    /// Like [`new`](Self::new).
    ///
    /// # Errors
    /// Unless both are finite, and `high` is above `low` by at least 2^-17 of their size.
    #[inline(always)]
    pub const fn try_new(low: f32, high: f32) -> Result<Self, Error> {
        let half_width = 0.5 * high - 0.5 * low;
        representable!("UniformF32", low and high: fits half_width < f32::INFINITY, resolves resolves_f32(half_width, low), {
            finite!("UniformF32", low);
            finite!("UniformF32", high);
            ordered!("UniformF32", low, high);
        });
        Ok(Self { low, half_width, high, below_high: high.next_down() })
    }

    #[doc = explain!(transform)]
    #[inline(always)]
    pub const fn transform(&self, word: u64) -> f32 {
        self.at(unit_f32((word >> 32) as u32))
    }

    #[doc = explain!(cdf)]
    #[track_caller]
    pub const fn cdf(&self, x: f32) -> f64 {
        ((point(x as f64) - self.low as f64) / (self.high as f64 - self.low as f64)).clamp(0.0, 1.0)
    }

    #[doc = explain!(quantile)]
    #[inline]
    #[track_caller]
    pub const fn quantile(&self, u: f64) -> f32 {
        if probability(u) == 1.0 { self.high } else { self.at(u as f32) }
    }

    #[inline(always)]
    const fn at(&self, u: f32) -> f32 {
        let half = self.half_width * u;
        let value = self.low + half + half;
        if value < self.below_high { value } else { self.below_high }
    }

    #[inline]
    fn map_words(&self, words: &[u64], out: &mut [f32]) {
        simd::map(words, out, lane!(|word, _| self.transform(word)));
    }
}

one_word!(UniformF32 => f32);
