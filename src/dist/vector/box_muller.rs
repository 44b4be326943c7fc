use crate::dist::Normal;
use crate::dist::method::private_stream::Purpose;
use crate::dist::sampler::one_word;
use crate::error::{Error, attempt, or_panic};
use crate::math::word::unit_f64;
use crate::math::{ln_core, root, sin_cos_turns};
use crate::simd::{self, lane};

/// Two independent normal variates, by Box and Muller's transform (1958).
///
/// It needs no tables, and reaches 8.57 standard deviations.
///
/// ```
/// use congruent::{dist::BoxMuller, presets::Xoshiro256PlusPlus};
///
/// let [x, y] = BoxMuller::new(0.0, 1.0).sample(&mut Xoshiro256PlusPlus::seeded(1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BoxMuller {
    normal: Normal,
}

impl BoxMuller {
    /// Creates the distribution with this mean and standard deviation for both.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn new(mean: f64, sd: f64) -> Self {
        or_panic!(Self::try_new(mean, sd))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless both are finite, `sd` is at least 0, and no variate overflows.
    #[inline(always)]
    pub const fn try_new(mean: f64, sd: f64) -> Result<Self, Error> {
        Ok(Self { normal: attempt!(Normal::try_new(mean, sd)) })
    }

    /// Turns one random word into a variate.
    #[inline(always)]
    pub const fn transform(&self, word: u64) -> [f64; 2] {
        let distance = root(-2.0 * ln_core(unit_f64(word)));
        let (sine, cosine) = sin_cos_turns(Purpose::Part.unit(word));
        let Normal { mean, sd } = self.normal;
        [mean + sd * (distance * cosine), mean + sd * (distance * sine)]
    }

    /// `transform` has no branch, so it is a lane of the fill as it stands.
    #[inline]
    fn map_words(&self, words: &[u64], out: &mut [[f64; 2]]) {
        simd::map(words, out, lane!(|word, _| self.transform(word)));
    }
}

one_word! { distribution: BoxMuller, value: [f64; 2] }
