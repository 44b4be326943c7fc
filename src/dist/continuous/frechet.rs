use crate::dist::method::check::{finite, fits, not_negative, point, positive, probability};
use crate::dist::method::given::Given;
use crate::dist::method::spread::{fine_log_ratio, scaled};
use crate::dist::method::ziggurat::LOG_EXPONENTIAL_REACH;
use crate::dist::sampler::from_standard_variate;
use crate::error::{Error, or_panic};
use crate::math::{exp, exp_moderate, ln, ln_core};

/// The Fréchet distribution, with the CDF `exp(-((x - location) / scale)^-shape)` for `x > location`.
///
/// Sampled as `location + scale E^(-1 / shape)` for a standard exponential `E`.
///
/// ```
/// use congruent::{dist::Frechet, presets::Xoshiro256PlusPlus};
///
/// assert!(Frechet::new(3.0, 2.0, 10.0).sample(&mut Xoshiro256PlusPlus::seeded(1)) > 10.0);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frechet {
    exponent: f64,
    scale: f64,
    location: f64,
    pub(in crate::dist) given: Given<(f64, f64, f64)>,
}

impl Frechet {
    /// Creates the distribution with this tail index, scale and least value.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn new(shape: f64, scale: f64, location: f64) -> Self {
        or_panic!(Self::try_new(shape, scale, location))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless all are finite, `scale` is at least 0, and no variate overflows, which takes a `shape` of
    /// about 0.07 or more.
    #[inline]
    pub const fn try_new(shape: f64, scale: f64, location: f64) -> Result<Self, Error> {
        positive!("Frechet", shape);
        not_negative!("Frechet", scale);
        finite!("Frechet", location);
        let exponent = 1.0 / shape;
        let reach = LOG_EXPONENTIAL_REACH * exponent;
        fits!("Frechet", shape and scale: reach <= 708.0 && (location + scale * exp_moderate(reach)).is_finite());
        Ok(Self { exponent, scale, location, given: Given((shape, scale, location)) })
    }

    /// Returns the probability of a variate at most `x`.
    ///
    /// # Panics
    /// If `x` is NaN.
    #[inline]
    #[track_caller]
    pub const fn cdf(&self, x: f64) -> f64 {
        if point(x) < self.location {
            0.0
        } else {
            exp(-exp(-fine_log_ratio(x - self.location, self.scale) / self.exponent))
        }
    }

    /// Returns the value at which [`cdf`](Self::cdf) is `u`. 0 and 1 give the ends of the support, which may be infinite.
    ///
    /// # Panics
    /// Unless `u` is from 0 to 1.
    #[inline]
    #[track_caller]
    pub const fn quantile(&self, u: f64) -> f64 {
        self.location + scaled(self.scale, exp(-ln(-ln(probability(u))) * self.exponent))
    }
}

from_standard_variate! {
    distribution: Frechet,
    standard: exponential,
    variate: |self, standard| {
        self.location + self.scale * exp_moderate(-ln_core(standard) * self.exponent)
    },
}
