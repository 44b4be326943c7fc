use crate::dist::method::check::{fits, fits_exp, not_negative, point, positive, probability};
use crate::dist::method::given::Given;
use crate::dist::method::spread::{FAR_TAIL, fine_log_ratio, log_ratio, resolves, scaled};
use crate::dist::method::ziggurat::EXPONENTIAL_REACH;
use crate::dist::sampler::from_standard_variate;
use crate::error::{Error, or_panic};
use crate::math::{exp, exp_m1, exp_moderate, greater, ln_1p};

/// The Pareto distribution, with `P(X > x) = (scale / x)^shape` for `x >= scale`.
///
/// Sampled as `scale exp(E / shape)` for a standard exponential `E`.
///
/// ```
/// use congruent::{dist::Pareto, presets::Xoshiro256PlusPlus};
///
/// assert!(Pareto::new(1.16, 100.0).sample(&mut Xoshiro256PlusPlus::seeded(1)) >= 100.0);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pareto {
    exponent: f64,
    scale: f64,
    pub(in crate::dist) given: Given<(f64, f64)>,
}

impl Pareto {
    /// Creates the distribution with this tail index and least value.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn new(shape: f64, scale: f64) -> Self {
        or_panic!(Self::try_new(shape, scale))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless both are finite, `scale` is at least 0, and no variate overflows, which takes a
    /// `shape` of about 0.07 or more.
    #[inline(always)]
    pub const fn try_new(shape: f64, scale: f64) -> Result<Self, Error> {
        positive!("Pareto", shape);
        not_negative!("Pareto", scale);
        let exponent = 1.0 / shape;
        fits!("Pareto", shape and scale: fits_exp(scale, EXPONENTIAL_REACH * exponent));
        Ok(Self { exponent, scale: scale.abs(), given: Given((shape, scale)) })
    }

    /// Returns the probability of a variate at most `x`.
    ///
    /// # Panics
    /// If `x` is NaN.
    #[track_caller]
    pub const fn cdf(&self, x: f64) -> f64 {
        if point(x) < self.scale {
            return 0.0;
        }
        let rough = -exp_m1(-log_ratio(x, self.scale) / self.exponent);
        let fine = -exp_m1(-fine_log_ratio(x, self.scale) / self.exponent);
        if fine < FAR_TAIL || !resolves(self.exponent, 1.0) { fine } else { greater(rough, FAR_TAIL) }
    }

    /// Returns the value at which [`cdf`](Self::cdf) is `u`. 0 and 1 give the ends of the support, which may be infinite.
    ///
    /// # Panics
    /// Unless `u` is from 0 to 1.
    #[inline]
    #[track_caller]
    pub const fn quantile(&self, u: f64) -> f64 {
        scaled(self.scale, exp(-ln_1p(-probability(u)) * self.exponent))
    }
}

from_standard_variate! {
    distribution: Pareto,
    standard: exponential,
    variate: |self, standard| self.scale * exp_moderate(standard * self.exponent),
}
