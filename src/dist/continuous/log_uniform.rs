use crate::dist::method::check::{ordered, point, probability, within};
use crate::dist::method::spread::{fine_log_ratio, standardised};
use crate::dist::sampler::one_word;
use crate::error::{Error, or_panic};
use crate::math::word::unit_f64;
use crate::math::{exp_moderate, lesser};
use crate::simd::{self, lane};

/// The distribution on `[low, high]` whose logarithm is uniform, sampled by inversion.
///
/// ```
/// use congruent::{dist::LogUniform, presets::Xoshiro256PlusPlus};
///
/// let learning_rate = LogUniform::new(1e-5, 1e-1).sample(&mut Xoshiro256PlusPlus::seeded(1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LogUniform {
    pub(in crate::dist) low: f64,
    pub(in crate::dist) high: f64,
    /// `ln(high / low)`.
    log_width: f64,
}

impl LogUniform {
    /// Creates the distribution from `low` to `high`.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn new(low: f64, high: f64) -> Self {
        or_panic!(Self::try_new(low, high))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless `low <= high`, and both are from 1e-307 to 1e307.
    #[inline]
    pub const fn try_new(low: f64, high: f64) -> Result<Self, Error> {
        within!("LogUniform", low, from: 1e-307, to: 1e307);
        within!("LogUniform", high, from: 1e-307, to: 1e307);
        ordered!("LogUniform", low, high);
        Ok(Self { low, high, log_width: fine_log_ratio(high, low) })
    }

    /// Turns one random word into a variate.
    #[inline(always)]
    pub const fn transform(&self, word: u64) -> f64 {
        self.at(unit_f64(word))
    }

    /// Returns the probability of a variate at most `x`.
    ///
    /// # Panics
    /// If `x` is NaN.
    #[inline]
    #[track_caller]
    pub const fn cdf(&self, x: f64) -> f64 {
        if point(x) < self.low { 0.0 } else { lesser(standardised(fine_log_ratio(x, self.low), self.log_width), 1.0) }
    }

    /// Returns the value at which [`cdf`](Self::cdf) is `u`. 0 and 1 give the ends of the support.
    ///
    /// # Panics
    /// Unless `u` is from 0 to 1.
    #[inline]
    #[track_caller]
    pub const fn quantile(&self, u: f64) -> f64 {
        if probability(u) == 1.0 { self.high } else { self.at(u) }
    }

    #[inline(always)]
    const fn at(&self, u: f64) -> f64 {
        let log = u * self.log_width;
        // In halves, as the whole factor can overflow. A narrow range needs a single rounding instead.
        let half = exp_moderate(0.5 * log);
        lesser(if self.log_width > 1e-8 { self.low * half * half } else { self.low + self.low * log }, self.high)
    }

    /// `transform` has no branch, so it is a lane of the fill as it stands.
    #[inline]
    fn map_words(&self, words: &[u64], out: &mut [f64]) {
        simd::map(words, out, lane!(|word, _| self.transform(word)));
    }
}

one_word! { distribution: LogUniform, value: f64 }
