use crate::dist::method::check::{explain, fits, fits_exp, not_negative, point, positive, probability};
use crate::dist::method::given::Given;
use crate::dist::method::spread::{fine_log_ratio, log_ratio, resolves, scaled_exp};
use crate::dist::method::ziggurat::{EXPONENTIAL_REACH, Ziggurat};
use crate::dist::sampler::{one_word, panicking};
use crate::error::Error;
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
    panicking! {
        /// Creates the distribution with this shape and scale.
        new = try_new(shape: f64, scale: f64)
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

    #[doc = explain!(transform)]
    #[inline]
    pub const fn transform(&self, word: u64) -> f64 {
        let standard = Ziggurat::Exponential.variate(word);
        if self.can_underflow() {
            scaled_exp(self.scale, ln_core(standard) * self.exponent)
        } else {
            self.finish(standard)
        }
    }

    #[doc = explain!(cdf)]
    #[track_caller]
    pub const fn cdf(&self, x: f64) -> f64 {
        if point(x) < 0.0 {
            return 0.0;
        }
        let log = if resolves(self.exponent, 1.0) { log_ratio(x, self.scale) } else { fine_log_ratio(x, self.scale) };
        -exp_m1(-exp(log / self.exponent))
    }

    #[doc = explain!(quantile)]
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

one_word!(Weibull => f64);
