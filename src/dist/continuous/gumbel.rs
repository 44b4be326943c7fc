use crate::dist::method::check::{explain, finite, fits, not_negative, point, probability};
use crate::dist::method::spread::{scaled, standardised};
use crate::dist::method::ziggurat::LOG_EXPONENTIAL_REACH;
use crate::dist::sampler::{formula, panicking};
use crate::error::Error;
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
    panicking! {
        /// Creates the distribution with its mode at `location`.
        new = try_new(location: f64, scale: f64)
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

    #[doc = explain!(cdf)]
    #[inline]
    #[track_caller]
    pub const fn cdf(&self, x: f64) -> f64 {
        let z = standardised(point(x) - self.location, self.scale);
        exp(-exp(-z))
    }

    #[doc = explain!(quantile)]
    #[inline]
    #[track_caller]
    pub const fn quantile(&self, u: f64) -> f64 {
        self.location - scaled(self.scale, ln(-ln(probability(u))))
    }
}

formula!(Gumbel => f64, exponential, |self, standard| self.location - self.scale * ln_core(standard));
