use super::Gamma;
use crate::dist::method::check::within;
use crate::dist::method::given::Given;
use crate::dist::method::private_stream::{Purpose, with_part};
use crate::dist::sampler::one_word;
use crate::error::{Error, or_panic};
use crate::math::greater;
use crate::simd::{self, lane};

/// Fisher's F distribution, sampled as the ratio of two mean squares.
///
/// ```
/// use congruent::{dist::FisherF, presets::Xoshiro256PlusPlus};
///
/// let statistic = FisherF::new(3.0, 20.0).sample(&mut Xoshiro256PlusPlus::seeded(1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FisherF {
    top: Gamma,
    bottom: Gamma,
    pub(in crate::dist) given: Given<(f64, f64)>,
}

impl FisherF {
    /// Creates the distribution with these degrees of freedom in its numerator and its denominator.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn new(d1: f64, d2: f64) -> Self {
        or_panic!(Self::try_new(d1, d2))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless `d1` is from 1e-40 and `d2` from 0.2, below which a variate could overflow, to 1e300.
    #[inline]
    pub const fn try_new(d1: f64, d2: f64) -> Result<Self, Error> {
        within!("FisherF", d1, from: 1e-40, to: 1e300);
        within!("FisherF", d2, from: 0.2, to: 1e300);
        Ok(Self { top: Gamma::mean_square(d1), bottom: Gamma::mean_square(d2), given: Given((d1, d2)) })
    }

    /// Turns one random word into a variate.
    #[inline]
    pub const fn transform(&self, word: u64) -> f64 {
        divide(self.top.transform(word), &self.bottom, word)
    }

    #[inline]
    fn map_words(&self, words: &[u64], out: &mut [f64]) {
        self.top.map_words(words, out);
        map_divide(&self.bottom, words, out);
    }
}

one_word! { distribution: FisherF, value: f64 }

/// The parts before this are the numerator's.
const BOTTOM_PART: usize = 2;

#[inline]
pub(super) const fn divide(top: f64, bottom: &Gamma, word: u64) -> f64 {
    ratio(top, bottom.transform(Purpose::Part.word(word, BOTTOM_PART as u64)))
}

/// [`divide`] on each of `tops`.
#[inline]
pub(super) fn map_divide(bottom: &Gamma, words: &[u64], tops: &mut [f64]) {
    simd::with_scratch(words.len(), |bottoms| {
        with_part(words, BOTTOM_PART, |parts| bottom.map_words(parts, bottoms));
        simd::map(bottoms, tops, lane!(|bottom, top| ratio(top, bottom)));
    });
}

#[inline(always)]
const fn ratio(top: f64, bottom: f64) -> f64 {
    top / greater(bottom, f64::MIN_POSITIVE)
}
