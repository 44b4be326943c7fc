use crate::dist::method::check::{probability, within};
use crate::dist::method::given::Given;
use crate::dist::method::private_stream::Purpose;
use crate::dist::method::ziggurat::Ziggurat;
use crate::dist::sampler::one_word;
use crate::error::{Error, or_panic};
use crate::math::{ROUNDER, exp_m1, ln_1p};
use crate::simd::lane;

/// The number of failures before the first success, with `P(k) = (1 - p)^k p`.
///
/// Sampled by rounding an exponential variate down.
///
/// ```
/// use congruent::{dist::Geometric, presets::Xoshiro256PlusPlus};
///
/// let misses = Geometric::new(1.0 / 6.0).sample(&mut Xoshiro256PlusPlus::seeded(1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Geometric {
    /// `-ln(1 - p)`.
    rate: f64,
    /// The mean of the exponential, in units of `2^low_bits`.
    scale: f64,
    /// Low bits that a float cannot resolve. The density is flat across them, so they are uniform.
    low_bits: u32,
    pub(in crate::dist) given: Given<f64>,
}

impl Geometric {
    /// Creates the distribution with this probability of success in each trial.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn new(p: f64) -> Self {
        or_panic!(Self::try_new(p))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless `p` is from 1e-17, below which a count could overflow, to 1.
    #[inline(always)]
    pub const fn try_new(p: f64) -> Result<Self, Error> {
        within!("Geometric", p, from: 1e-17, to: 1);
        let rate = -ln_1p(-p);
        let mean = 1.0 / rate;
        let low_bits = ((mean.to_bits() >> 52) as u32).saturating_sub(1023 + 32);
        Ok(Self {
            rate,
            scale: if low_bits == 0 { mean } else { mean / (1u64 << low_bits) as f64 },
            low_bits,
            given: Given(p),
        })
    }

    /// Turns one random word into a variate.
    #[inline]
    pub const fn transform(&self, word: u64) -> u64 {
        let high = self.high_bits(Ziggurat::Exponential.variate(word));
        if self.low_bits == 0 { high } else { self.with_low_bits(high, word) }
    }

    /// Returns the probability of a variate at most `k`.
    pub const fn cdf(&self, k: u64) -> f64 {
        -exp_m1(-self.rate * (k as f64 + 1.0))
    }

    /// Returns the least count whose [`cdf`](Self::cdf) reaches `u`, or `u64::MAX` if none does.
    ///
    /// # Panics
    /// Unless `u` is from 0 to 1.
    #[track_caller]
    pub const fn quantile(&self, u: f64) -> u64 {
        if probability(u) == 1.0 && self.rate.is_finite() {
            return u64::MAX;
        }
        let estimate = (-ln_1p(-u) / self.rate) as u64;
        if self.cdf(estimate) >= u && (estimate == 0 || self.cdf(estimate - 1) < u) {
            return estimate;
        }
        // Near 1, many counts share each value of the `cdf`.
        let (mut low, mut high) = (0, u64::MAX);
        while low < high {
            let middle = low.midpoint(high);
            (low, high) = if self.cdf(middle) < u { (middle + 1, high) } else { (low, middle) };
        }
        low
    }

    #[inline(always)]
    const fn high_bits(&self, standard: f64) -> u64 {
        (standard * self.scale - 0.5 + ROUNDER).to_bits() - ROUNDER.to_bits()
    }

    #[inline(always)]
    const fn with_low_bits(&self, high: u64, word: u64) -> u64 {
        (high << self.low_bits) | (Purpose::Part.word(word, 0) >> (64 - self.low_bits))
    }

    #[inline]
    fn map_words(&self, words: &[u64], out: &mut [u64]) {
        Ziggurat::Exponential.map_counts(words, out, lane!(|standard, _| self.high_bits(standard)));
        if self.low_bits > 0 {
            crate::simd::map(words, out, lane!(|word, high| self.with_low_bits(high, word)));
        }
    }
}

one_word! { distribution: Geometric, value: u64 }
