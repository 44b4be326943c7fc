use super::Beta;
use crate::dist::method::check::fits;
use crate::dist::method::check::peaked;
use crate::dist::method::given::Given;
use crate::dist::sampler::one_word;
use crate::error::{Error, or_panic};
use crate::math::lesser;
use crate::simd::{self, lane};

/// The PERT distribution: a [`Beta`] on `[low, high]` with the mean `(low + 4 mode + high) / 6`.
///
/// ```
/// use congruent::{dist::Pert, presets::Xoshiro256PlusPlus};
///
/// let days = Pert::new(2.0, 3.0, 7.0).sample(&mut Xoshiro256PlusPlus::seeded(1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pert {
    share: Beta,
    low: f64,
    high: f64,
    pub(in crate::dist) given: Given<(f64, f64, f64)>,
}

impl Pert {
    /// Creates the distribution from its least, its likeliest and its greatest value.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn new(low: f64, mode: f64, high: f64) -> Self {
        or_panic!(Self::try_new(low, mode, high))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless `low <= mode <= high`, and they and the width are finite.
    #[inline]
    pub const fn try_new(low: f64, mode: f64, high: f64) -> Result<Self, Error> {
        peaked!("Pert", low, mode, high);
        fits!("Pert", low and high: (high - low).is_finite());
        let peak = if low < high { (mode - low) / (high - low) } else { 0.5 };
        Ok(Self { share: Beta::new(1.0 + 4.0 * peak, 5.0 - 4.0 * peak), low, high, given: Given((low, mode, high)) })
    }

    /// Turns one random word into a variate.
    #[inline]
    pub const fn transform(&self, word: u64) -> f64 {
        self.at(self.share.transform(word))
    }

    #[inline(always)]
    const fn at(&self, share: f64) -> f64 {
        lesser(self.low + (self.high - self.low) * share, self.high)
    }

    #[inline]
    fn map_words(&self, words: &[u64], out: &mut [f64]) {
        self.share.map_words(words, out);
        simd::map(words, out, lane!(|_, share| self.at(share)));
    }
}

one_word! { distribution: Pert, value: f64 }
