use crate::dist::method::check::within;
use crate::dist::method::given::Given;
use crate::dist::method::power_law::PowerLaw;
use crate::dist::sampler::one_word;
use crate::error::{Error, or_panic, require};

/// Zipf's distribution of ranks from 1 to `n`, with `P(k)` proportional to `k^-exponent`.
///
/// Sampled by rejection-inversion, in a time that depends on neither parameter.
///
/// ```
/// use congruent::{dist::Zipf, presets::Xoshiro256PlusPlus};
///
/// let rank = Zipf::new(50_000, 1.0).sample(&mut Xoshiro256PlusPlus::seeded(1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Zipf {
    law: PowerLaw,
    pub(in crate::dist) given: Given<(u64, f64)>,
}

impl Zipf {
    /// Creates the distribution over `n` ranks. An exponent of 0 makes them equally likely.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn new(n: u64, exponent: f64) -> Self {
        or_panic!(Self::try_new(n, exponent))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless `n` is at least 1, and `exponent` is from 0 to 1e300.
    #[inline]
    pub const fn try_new(n: u64, exponent: f64) -> Result<Self, Error> {
        require!(n > 0, "Zipf: `n` is 0, but must be at least 1");
        within!("Zipf", exponent, from: 0, to: 1e300);
        Ok(Self { law: PowerLaw::new(exponent, Some(n)), given: Given((n, exponent)) })
    }

    /// Turns one random word into a variate.
    #[inline]
    pub const fn transform(&self, word: u64) -> u64 {
        self.law.count(word)
    }

    #[inline]
    fn map_words(&self, words: &[u64], out: &mut [u64]) {
        self.law.map(words, out);
    }
}

one_word! { distribution: Zipf, value: u64 }
