use super::check::{explain, fits_exp, point, positive, probability, representable, resolves};
use super::sampler::{one_word, panicking};
use super::ziggurat::{EXPONENTIAL_REACH, Ziggurat};
use crate::error::Error;
use crate::math::{exp, exp_m1, exp_moderate, greater, lesser, ln, ln_1p};
use crate::simd::lane;

/// The Pareto distribution, with `P(X > x) = (scale / x)^shape` for `x >= scale`.
///
/// Sampled as `scale exp(E / shape)` for a standard exponential `E`.
///
/// ```
/// use congruent::{dist::Pareto, presets::Mix64};
///
/// assert!(Pareto::new(1.16, 100.0).sample(&mut Mix64::seeded(1)) >= 100.0);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pareto {
    exponent: f64,
    scale: f64,
}

impl Pareto {
    panicking! {
        /// With this tail index and least value.
        new = try_new(shape: f64, scale: f64)
    }

    /// Like [`new`](Self::new).
    ///
    /// # Errors
    /// Unless both are above 0, `shape` is at most 2^44, and no variate overflows, which takes a
    /// `shape` of about 0.07 or more.
    #[inline(always)]
    pub const fn try_new(shape: f64, scale: f64) -> Result<Self, Error> {
        positive!("Pareto", shape);
        positive!("Pareto", scale);
        let exponent = 1.0 / shape;
        let fits = fits_exp(scale, EXPONENTIAL_REACH * exponent);
        representable!("Pareto", shape and scale: fits fits, resolves resolves(scale * lesser(exponent, 1.0), scale));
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
        -exp_m1(-ln(greater(point(x) / self.scale, 1.0)) / self.exponent)
    }

    #[doc = explain!(quantile)]
    #[inline]
    #[track_caller]
    pub const fn quantile(&self, u: f64) -> f64 {
        self.scale * exp(-ln_1p(-probability(u)) * self.exponent)
    }

    #[inline(always)]
    const fn finish(&self, standard: f64) -> f64 {
        self.scale * exp_moderate(standard * self.exponent)
    }

    #[inline]
    fn map_words(&self, words: &[u64], out: &mut [f64]) {
        Ziggurat::Exponential.map(words, out, lane!(|standard| self.finish(standard)));
    }
}

one_word!(Pareto => f64);
