use crate::Engine;
use crate::dist::method::check::{finite, fits, not_negative, point, probability};
use crate::dist::method::spread::{scaled, standardised};
use crate::dist::method::ziggurat::{NORMAL_REACH, Ziggurat, variate};
use crate::dist::sampler::one_word;
use crate::error::{Error, or_panic};
use crate::math::normal;

/// The normal distribution, of density `exp(-(x - mean)² / 2sd²) / (sd √(2π))`.
///
/// Sampled by McFarland's modified ziggurat (2016). The quantile is Wichura's AS 241 (1988).
///
/// ```
/// use congruent::{dist::Normal, presets::Xoshiro256PlusPlus};
///
/// let height = Normal::new(170.0, 8.0);
/// let tallest_percent = height.quantile(0.99);
/// assert!((tallest_percent - 188.6).abs() < 0.1);
/// let someone = height.sample(&mut Xoshiro256PlusPlus::seeded(1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Normal {
    pub(in crate::dist) mean: f64,
    pub(in crate::dist) sd: f64,
}

impl Normal {
    /// Creates the distribution with this mean and standard deviation.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn new(mean: f64, sd: f64) -> Self {
        or_panic!(Self::try_new(mean, sd))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless both are finite, `sd` is at least 0, and no variate overflows.
    #[inline(always)]
    pub const fn try_new(mean: f64, sd: f64) -> Result<Self, Error> {
        fits!("Normal", mean and sd: sd >= 0.0 && (mean.abs() + NORMAL_REACH * sd).is_finite(), {
            finite!("Normal", mean);
            not_negative!("Normal", sd);
        });
        Ok(Self { mean, sd })
    }

    /// Returns the probability of a variate at most `x`.
    ///
    /// # Panics
    /// If `x` is NaN.
    #[track_caller]
    pub const fn cdf(&self, x: f64) -> f64 {
        normal::cdf(standardised(point(x) - self.mean, self.sd))
    }

    /// Returns the value at which [`cdf`](Self::cdf) is `u`. 0 and 1 give the ends of the support, which may be infinite.
    ///
    /// # Panics
    /// Unless `u` is from 0 to 1.
    #[inline]
    #[track_caller]
    pub const fn quantile(&self, u: f64) -> f64 {
        self.mean + scaled(self.sd, normal::quantile(probability(u)))
    }

    /// Turns one random word into a variate.
    #[inline]
    pub const fn transform(&self, word: u64) -> f64 {
        self.mean + self.sd * variate!(normal, word)
    }

    #[inline(always)]
    fn fill_in_vectors(&self, rng: &mut (impl Engine + ?Sized), out: &mut [f64]) {
        Ziggurat::Normal.affine(self.mean, self.sd).fill(rng, out);
    }
}

one_word! { distribution: Normal, value: f64, fill: fill_in_vectors }

/// [`Normal`] in `f32`: the same variates, rounded.
///
/// ```
/// use congruent::{dist::NormalF32, presets::Xoshiro256PlusPlus};
///
/// let jitter: f32 = NormalF32::new(0.0, 0.1).sample(&mut Xoshiro256PlusPlus::seeded(1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct NormalF32 {
    pub(in crate::dist) wide: Normal,
}

impl NormalF32 {
    /// Creates the distribution with this mean and standard deviation.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn new(mean: f32, sd: f32) -> Self {
        or_panic!(Self::try_new(mean, sd))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless both are finite, `sd` is at least 0, and no variate overflows.
    #[inline(always)]
    pub const fn try_new(mean: f32, sd: f32) -> Result<Self, Error> {
        fits!("NormalF32", mean and sd: sd >= 0.0 && (mean.abs() + NORMAL_REACH as f32 * sd).is_finite(), {
            finite!("NormalF32", mean);
            not_negative!("NormalF32", sd);
        });
        Ok(Self { wide: Normal { mean: mean as f64, sd: sd as f64 } })
    }

    /// Returns the probability of a variate at most `x`.
    ///
    /// # Panics
    /// If `x` is NaN.
    #[track_caller]
    pub const fn cdf(&self, x: f32) -> f64 {
        self.wide.cdf(x as f64)
    }

    /// Returns the value at which [`cdf`](Self::cdf) is `u`. 0 and 1 give the ends of the support, which may be infinite.
    ///
    /// # Panics
    /// Unless `u` is from 0 to 1.
    #[inline]
    #[track_caller]
    pub const fn quantile(&self, u: f64) -> f32 {
        self.wide.quantile(u) as f32
    }

    /// Turns one random word into a variate.
    #[inline]
    pub const fn transform(&self, word: u64) -> f32 {
        // Calling `wide.transform` would slow each entry of a table down.
        (self.wide.mean + self.wide.sd * variate!(normal, word)) as f32
    }

    #[inline(always)]
    fn fill_in_vectors(&self, rng: &mut (impl Engine + ?Sized), out: &mut [f32]) {
        Ziggurat::Normal.affine(self.wide.mean, self.wide.sd).fill(rng, out);
    }
}

one_word! { distribution: NormalF32, value: f32, fill: fill_in_vectors }
