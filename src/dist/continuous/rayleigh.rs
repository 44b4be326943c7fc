use crate::dist::method::check::{fits, not_negative, point, probability};
use crate::dist::method::spread::{scaled, standardised};
use crate::dist::sampler::from_standard_variate;
use crate::error::{Error, or_panic};
use crate::math::{exp_m1, greater, ln_1p, root, sqrt};

/// The Rayleigh distribution, of density `x exp(-x² / 2sigma²) / sigma²` for `x >= 0`.
///
/// Sampled as `sigma √(2E)` for a standard exponential `E`.
///
/// ```
/// use congruent::{dist::Rayleigh, presets::Xoshiro256PlusPlus};
///
/// let wind_speed = Rayleigh::new(6.0).sample(&mut Xoshiro256PlusPlus::seeded(1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rayleigh {
    pub(in crate::dist) sigma: f64,
}

impl Rayleigh {
    /// Creates the distribution with its mode at `sigma`.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn new(sigma: f64) -> Self {
        or_panic!(Self::try_new(sigma))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless `sigma` is at least 0, and not so large that variates overflow.
    #[inline(always)]
    pub const fn try_new(sigma: f64) -> Result<Self, Error> {
        not_negative!("Rayleigh", sigma);
        fits!("Rayleigh", sigma: (10.0 * sigma).is_finite());
        Ok(Self { sigma: sigma.abs() })
    }

    /// Returns the probability of a variate at most `x`.
    ///
    /// # Panics
    /// If `x` is NaN.
    #[track_caller]
    pub const fn cdf(&self, x: f64) -> f64 {
        let ratio = greater(standardised(point(x), self.sigma), 0.0);
        -exp_m1(-0.5 * ratio * ratio)
    }

    /// Returns the value at which [`cdf`](Self::cdf) is `u`. 0 and 1 give the ends of the support, which may be infinite.
    ///
    /// # Panics
    /// Unless `u` is from 0 to 1.
    #[inline]
    #[track_caller]
    pub const fn quantile(&self, u: f64) -> f64 {
        scaled(self.sigma, sqrt(-2.0 * ln_1p(-probability(u))))
    }
}

from_standard_variate! {
    distribution: Rayleigh,
    standard: exponential,
    variate: |self, standard| self.sigma * root(2.0 * standard),
}
