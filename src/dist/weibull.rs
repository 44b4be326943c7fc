use super::check::{explain, fits_exp, point, positive, probability, representable, resolves};
use super::sampler::{one_word, panicking};
use super::ziggurat::{EXPONENTIAL_REACH, Ziggurat};
use crate::error::Error;
use crate::math::{exp, exp_m1, exp_moderate, greater, lesser, ln, ln_1p, ln_core};
use crate::simd::lane;

/// The Weibull distribution, with `P(X > x) = exp(-(x / scale)^shape)` for `x >= 0`.
///
/// Sampled as `scale E^(1 / shape)` for a standard exponential `E`.
///
/// ```
/// use congruent::{dist::Weibull, presets::Mix64};
///
/// let hours_to_failure = Weibull::new(1.5, 2000.0).sample(&mut Mix64::seeded(1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Weibull {
    exponent: f64,
    scale: f64,
}

impl Weibull {
    panicking! {
        /// With this shape and scale.
        new = try_new(shape: f64, scale: f64)
    }

    /// Like [`new`](Self::new).
    ///
    /// # Errors
    /// Unless both are above 0, `shape` is at most 2^44, and no variate overflows.
    #[inline(always)]
    pub const fn try_new(shape: f64, scale: f64) -> Result<Self, Error> {
        positive!("Weibull", shape);
        positive!("Weibull", scale);
        let exponent = 1.0 / shape;
        let fits = fits_exp(scale, const { ln(EXPONENTIAL_REACH) } * exponent);
        representable!("Weibull", shape and scale: fits fits, resolves resolves(scale * lesser(exponent, 1.0), scale));
        Ok(Self { exponent, scale })
    }

    #[doc = explain!(transform)]
    #[inline]
    pub const fn transform(&self, word: u64) -> f64 {
        self.finish(Ziggurat::Exponential.variate(word))
    }

    #[doc = explain!(cdf)]
    #[track_caller]
    pub const fn cdf(&self, x: f64) -> f64 {
        -exp_m1(-exp(ln(greater(point(x), 0.0) / self.scale) / self.exponent))
    }

    #[doc = explain!(quantile)]
    #[inline]
    #[track_caller]
    pub const fn quantile(&self, u: f64) -> f64 {
        self.scale * exp(ln(-ln_1p(-probability(u))) * self.exponent)
    }

    #[inline(always)]
    const fn finish(&self, standard: f64) -> f64 {
        self.scale * exp_moderate(greater(ln_core(standard) * self.exponent, -708.0))
    }

    #[inline]
    fn map_words(&self, words: &[u64], out: &mut [f64]) {
        Ziggurat::Exponential.map(words, out, lane!(|standard| self.finish(standard)));
    }
}

one_word!(Weibull => f64);
