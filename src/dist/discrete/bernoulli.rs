use crate::dist::method::check::{probability, within};
use crate::dist::method::given::Given;
use crate::dist::sampler::one_word;
use crate::error::{Error, or_panic};
use crate::simd::{self, lane};

/// A trial that is `true` with probability `p`, which is rounded down to a multiple of 2^-63.
///
/// ```
/// use congruent::{dist::Bernoulli, presets::Xoshiro256PlusPlus};
///
/// assert!(Bernoulli::new(1.0).sample(&mut Xoshiro256PlusPlus::seeded(1)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bernoulli {
    /// How many of the 2^63 outcomes are `false`.
    failures: u64,
    /// Whether `p` was above 0 before it was rounded.
    can_succeed: bool,
    pub(in crate::dist) given: Given<f64>,
}

impl Bernoulli {
    /// Creates the distribution with this probability of `true`.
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
    /// Unless `p` is from 0 to 1.
    #[inline(always)]
    pub const fn try_new(p: f64) -> Result<Self, Error> {
        within!("Bernoulli", p, from: 0, to: 1);
        Ok(Self::of(p))
    }

    #[inline(always)]
    pub(in crate::dist) const fn of(p: f64) -> Self {
        Self { failures: OUTCOMES - (p * OUTCOMES as f64) as u64, can_succeed: p > 0.0, given: Given(p) }
    }

    /// Turns one random word into a variate.
    #[inline(always)]
    pub const fn transform(&self, word: u64) -> bool {
        word >> 1 >= self.failures
    }

    /// Returns the probability of a variate at most `x`, where `false < true`.
    pub const fn cdf(&self, x: bool) -> f64 {
        if x { 1.0 } else { self.failures as f64 / OUTCOMES as f64 }
    }

    /// Returns the least possible value whose [`cdf`](Self::cdf) reaches `u`, where `false < true`.
    ///
    /// # Panics
    /// Unless `u` is from 0 to 1.
    #[inline]
    #[track_caller]
    pub const fn quantile(&self, u: f64) -> bool {
        probability(u) > self.cdf(false) || self.failures == 0 || (u == 1.0 && self.can_succeed)
    }

    /// `transform` has no branch, so it is a lane of the fill as it stands.
    #[inline]
    fn map_words(&self, words: &[u64], out: &mut [bool]) {
        simd::map(words, out, lane!(|word, _| self.transform(word)));
    }
}

one_word! { distribution: Bernoulli, value: bool }

const OUTCOMES: u64 = 1 << 63;
