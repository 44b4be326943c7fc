use crate::dist::method::check::{finite, fits, not_negative, point, probability};
use crate::dist::method::spread::{scaled, standardised};
use crate::dist::method::ziggurat::EXPONENTIAL_REACH;
use crate::dist::sampler::from_standard_variate;
use crate::error::{Error, or_panic};
use crate::math::{exp, ln};

/// The Laplace distribution, of density `exp(-|x - location| / scale) / (2 scale)`.
///
/// Sampled as an exponential variate with a random sign.
///
/// ```
/// use congruent::{dist::Laplace, presets::Xoshiro256PlusPlus};
///
/// let noise = Laplace::new(0.0, 2.0).sample(&mut Xoshiro256PlusPlus::seeded(1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Laplace {
    pub(in crate::dist) location: f64,
    pub(in crate::dist) scale: f64,
}

impl Laplace {
    /// Creates the distribution with this median, and this mean distance from it.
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
        fits!("Laplace", location and scale: scale >= 0.0 && (location.abs() + EXPONENTIAL_REACH * scale).is_finite(), {
            finite!("Laplace", location);
            not_negative!("Laplace", scale);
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
        if z < 0.0 { 0.5 * exp(z) } else { 1.0 - 0.5 * exp(-z) }
    }

    /// Returns the value at which [`cdf`](Self::cdf) is `u`. 0 and 1 give the ends of the support, which may be infinite.
    ///
    /// # Panics
    /// Unless `u` is from 0 to 1.
    #[inline]
    #[track_caller]
    pub const fn quantile(&self, u: f64) -> f64 {
        self.location + scaled(self.scale, if probability(u) < 0.5 { ln(2.0 * u) } else { -ln(2.0 - 2.0 * u) })
    }
}

// The ziggurat reads neither bit 10 nor bit 11.
from_standard_variate! {
    distribution: Laplace,
    standard: exponential,
    variate: |self, standard, word| {
        self.location + self.scale * f64::from_bits(standard.to_bits() | ((word >> 11) << 63))
    },
}
