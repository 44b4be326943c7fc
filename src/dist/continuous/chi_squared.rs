use crate::dist::Gamma;
use crate::dist::method::check::within;
use crate::dist::method::given::Given;
use crate::dist::sampler::one_word;
use crate::error::{Error, or_panic};

/// The chi-squared distribution, which is [`Gamma`] with shape `freedom / 2` and scale 2.
///
/// ```
/// use congruent::{dist::ChiSquared, presets::Xoshiro256PlusPlus};
///
/// let statistic = ChiSquared::new(9.0).sample(&mut Xoshiro256PlusPlus::seeded(1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ChiSquared {
    gamma: Gamma,
    pub(in crate::dist) given: Given<f64>,
}

impl ChiSquared {
    /// Creates the distribution with this many degrees of freedom.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn new(freedom: f64) -> Self {
        or_panic!(Self::try_new(freedom))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless `freedom` is from 0 to 1e300.
    #[inline(always)]
    pub const fn try_new(freedom: f64) -> Result<Self, Error> {
        within!("ChiSquared", freedom, from: 0, to: 1e300);
        Ok(Self { gamma: Gamma::of(0.5 * freedom, 2.0), given: Given(freedom) })
    }

    /// Turns one random word into a variate.
    #[inline]
    pub const fn transform(&self, word: u64) -> f64 {
        self.gamma.transform(word)
    }

    #[inline]
    fn map_words(&self, words: &[u64], out: &mut [f64]) {
        self.gamma.map_words(words, out);
    }
}

one_word! { distribution: ChiSquared, value: f64 }
