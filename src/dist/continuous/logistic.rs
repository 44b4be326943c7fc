use crate::dist::method::check::{finite, fits, not_negative, point, probability};
use crate::dist::method::spread::{scaled, standardised};
use crate::dist::sampler::one_word;
use crate::error::{Error, or_panic};
use crate::math::word::unit_f64;
use crate::math::{exp, ln, ln_1p, ln_core};
use crate::simd::{self, lane};

/// The logistic distribution, with the CDF `1 / (1 + exp(-(x - location) / scale))`, sampled by inversion.
///
/// ```
/// use congruent::{dist::Logistic, presets::Xoshiro256PlusPlus};
///
/// let utility = Logistic::new(0.0, 1.0).sample(&mut Xoshiro256PlusPlus::seeded(1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Logistic {
    pub(in crate::dist) location: f64,
    pub(in crate::dist) scale: f64,
}

impl Logistic {
    /// Creates the distribution with this median, and the standard deviation `π scale / √3`.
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
        // The farthest variate is 53 ln 2 scales away.
        fits!("Logistic", location and scale: scale >= 0.0 && (location.abs() + 37.0 * scale).is_finite(), {
            finite!("Logistic", location);
            not_negative!("Logistic", scale);
        });
        Ok(Self { location, scale })
    }

    /// Turns one random word into a variate.
    #[inline(always)]
    pub const fn transform(&self, word: u64) -> f64 {
        let u = unit_f64(word);
        self.location + self.scale * ln_core(u / (1.0 - u))
    }

    /// Returns the probability of a variate at most `x`.
    ///
    /// # Panics
    /// If `x` is NaN.
    #[inline]
    #[track_caller]
    pub const fn cdf(&self, x: f64) -> f64 {
        let z = standardised(point(x) - self.location, self.scale);
        if z < 0.0 { exp(z) / (1.0 + exp(z)) } else { 1.0 / (1.0 + exp(-z)) }
    }

    /// Returns the value at which [`cdf`](Self::cdf) is `u`. 0 and 1 give the ends of the support, which may be infinite.
    ///
    /// # Panics
    /// Unless `u` is from 0 to 1.
    #[inline]
    #[track_caller]
    pub const fn quantile(&self, u: f64) -> f64 {
        // The second form keeps its digits near the median.
        let log_odds = if probability(u) < 0.25 { ln(u / (1.0 - u)) } else { ln_1p((2.0 * u - 1.0) / (1.0 - u)) };
        self.location + scaled(self.scale, log_odds)
    }

    /// `transform` has no branch, so it is a lane of the fill as it stands.
    #[inline]
    fn map_words(&self, words: &[u64], out: &mut [f64]) {
        simd::map(words, out, lane!(|word, _| self.transform(word)));
    }
}

one_word! { distribution: Logistic, value: f64 }
