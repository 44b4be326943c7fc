use crate::dist::method::check::{finite, fits, not_negative, point, probability};
use crate::dist::method::spread::{scaled, standardised};
use crate::dist::method::ziggurat::LOG_EXPONENTIAL_REACH;
use crate::dist::sampler::from_standard_variate;
use crate::error::{Error, or_panic};
use crate::math::{exp, ln, ln_core};

/// The Gumbel distribution of maxima, with the CDF `exp(-exp(-(x - location) / scale))`.
///
/// Sampled as `location - scale ln E` for a standard exponential `E`.
///
/// ```
/// use congruent::{dist::Gumbel, presets::Xoshiro256PlusPlus};
///
/// let flood = Gumbel::new(3.0, 0.5).sample(&mut Xoshiro256PlusPlus::seeded(1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Gumbel {
    pub(in crate::dist) location: f64,
    pub(in crate::dist) scale: f64,
}

impl Gumbel {
    /// Creates the distribution with its mode at `location`.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn new(location: f64, scale: f64) -> Self {
        or_panic!(Self::try_new(location, scale))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless both are finite, `scale` is at least 0, and no variate overflows.
    #[inline]
    pub const fn try_new(location: f64, scale: f64) -> Result<Self, Error> {
        fits!("Gumbel", location and scale: scale >= 0.0 && (location.abs() + LOG_EXPONENTIAL_REACH * scale).is_finite(), {
            finite!("Gumbel", location);
            not_negative!("Gumbel", scale);
        });
        Ok(Self { location, scale })
    }

    /// Returns the probability of a variate at most `x`.
    ///
    /// # Panics
    /// If `x` is NaN.
    #[inline]
    #[track_caller]
    pub const fn cdf(&self, x: f64) -> f64 {
        let z = standardised(point(x) - self.location, self.scale);
        exp(-exp(-z))
    }

    /// Returns the value at which [`cdf`](Self::cdf) is `u`. 0 and 1 give the ends of the support, which may be infinite.
    ///
    /// # Panics
    /// Unless `u` is from 0 to 1.
    #[inline]
    #[track_caller]
    pub const fn quantile(&self, u: f64) -> f64 {
        self.location - scaled(self.scale, ln(-ln(probability(u))))
    }
}

from_standard_variate! {
    distribution: Gumbel,
    standard: exponential,
    variate: |self, standard| self.location - self.scale * ln_core(standard),
}
