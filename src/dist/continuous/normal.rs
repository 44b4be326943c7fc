use crate::dist::method::check::{explain, finite, fits, not_negative, point, probability};
use crate::dist::method::spread::{scaled, standardised};
use crate::dist::method::ziggurat::NORMAL_REACH;
use crate::dist::sampler::{formula, panicking, rounded_inverse};
use crate::error::Error;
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
    panicking! {
        /// Creates the distribution with this mean and standard deviation.
        new = try_new(mean: f64, sd: f64)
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

    #[doc = explain!(cdf)]
    #[track_caller]
    pub const fn cdf(&self, x: f64) -> f64 {
        normal::cdf(standardised(point(x) - self.mean, self.sd))
    }

    #[doc = explain!(quantile)]
    #[inline]
    #[track_caller]
    pub const fn quantile(&self, u: f64) -> f64 {
        self.mean + scaled(self.sd, normal::quantile(probability(u)))
    }

    #[inline(always)]
    pub(in crate::dist) const fn finish(&self, standard: f64) -> f64 {
        self.mean + self.sd * standard
    }
}

formula!(Normal => f64, normal, |self, standard| self.mean + self.sd * standard, affine(self.mean, self.sd));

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
    panicking! {
        /// Creates the distribution with this mean and standard deviation.
        new = try_new(mean: f32, sd: f32)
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

    rounded_inverse!();
}

formula!(NormalF32 => f32, normal, |self, standard| (self.wide.mean + self.wide.sd * standard) as f32,
    affine(self.wide.mean, self.wide.sd));
