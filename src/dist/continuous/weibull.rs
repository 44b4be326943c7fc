use crate::dist::method::check::{fits, fits_exp, not_negative, point, positive, probability};
use crate::dist::method::given::Given;
use crate::dist::method::spread::{fine_log_ratio, log_ratio, resolves, scaled_exp};
use crate::dist::method::ziggurat::{EXPONENTIAL_REACH, Ziggurat};
use crate::dist::sampler::one_word;
use crate::error::{Error, or_panic};
use crate::math::{exp, exp_m1, exp_moderate, ln, ln_1p, ln_core};
use crate::simd::lane;

/// The Weibull distribution, with `P(X > x) = exp(-(x / scale)^shape)` for `x >= 0`.
///
/// Sampled as `scale E^(1 / shape)` for a standard exponential `E`.
///
/// ```
/// use congruent::{dist::Weibull, presets::Xoshiro256PlusPlus};
///
/// let hours_to_failure = Weibull::new(1.5, 2000.0).sample(&mut Xoshiro256PlusPlus::seeded(1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Weibull {
    exponent: f64,
    scale: f64,
    pub(in crate::dist) given: Given<(f64, f64)>,
}

impl Weibull {
    /// Creates the distribution with this shape and scale.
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
    /// Unless both are finite, `shape` is above 0, `scale` is at least 0, and no variate overflows.
    #[inline(always)]
    pub const fn try_new(shape: f64, scale: f64) -> Result<Self, Error> {
        positive!("Weibull", shape);
        not_negative!("Weibull", scale);
        let exponent = 1.0 / shape;
        fits!("Weibull", shape and scale: fits_exp(scale, const { ln(EXPONENTIAL_REACH) } * exponent));
        Ok(Self { exponent, scale: scale.abs(), given: Given((shape, scale)) })
    }

    /// Turns one random word into a variate.
    #[inline]
    pub const fn transform(&self, word: u64) -> f64 {
        let standard = Ziggurat::Exponential.variate(word);
        if self.can_underflow() {
            scaled_exp(self.scale, ln_core(standard) * self.exponent)
        } else {
            self.finish(standard)
        }
    }

    /// Returns the probability of a variate at most `x`.
    ///
    /// # Panics
    /// If `x` is NaN.
    #[track_caller]
    pub const fn cdf(&self, x: f64) -> f64 {
        if point(x) < 0.0 {
            return 0.0;
        }
        let log = if resolves(self.exponent, 1.0) { log_ratio(x, self.scale) } else { fine_log_ratio(x, self.scale) };
        -exp_m1(-exp(log / self.exponent))
    }

    /// Returns the value at which [`cdf`](Self::cdf) is `u`. 0 and 1 give the ends of the support, which may be infinite.
    ///
    /// # Panics
    /// Unless `u` is from 0 to 1.
    #[inline]
    #[track_caller]
    pub const fn quantile(&self, u: f64) -> f64 {
        scaled_exp(self.scale, ln(-ln_1p(-probability(u))) * self.exponent)
    }

    /// An exponential variate is above e^-44, so its 16th power is a normal float.
    #[inline(always)]
    const fn can_underflow(&self) -> bool {
        self.exponent > 16.0
    }

    #[inline(always)]
    const fn finish(&self, standard: f64) -> f64 {
        self.scale * exp_moderate(ln_core(standard) * self.exponent)
    }

    #[inline]
    fn map_words(&self, words: &[u64], out: &mut [f64]) {
        if self.can_underflow() {
            out.iter_mut().zip(words).for_each(|(slot, &word)| *slot = self.transform(word));
        } else {
            Ziggurat::Exponential.map(words, out, lane!(|standard, _| self.finish(standard)));
        }
    }
}

one_word! { distribution: Weibull, value: f64 }
