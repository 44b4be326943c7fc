use crate::dist::method::given::Given;
use crate::dist::method::power_law::PowerLaw;
use crate::dist::sampler::one_word;
use crate::error::{Error, or_panic, require};

/// The zeta distribution, with `P(k)` proportional to `k^-exponent` for every `k >= 1`. NumPy calls it `zipf`.
///
/// Sampled as [`Zipf`](super::Zipf) is. **A count too large for a `u64` is given as `u64::MAX`**, so the
/// others keep their true probabilities. That has a chance of about `2^(-64 (exponent - 1))`: 1% at
/// 1.1, and 64% at 1.01.
///
/// ```
/// use congruent::{dist::Zeta, presets::Xoshiro256PlusPlus};
///
/// let degree = Zeta::new(2.5).sample(&mut Xoshiro256PlusPlus::seeded(1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Zeta {
    law: PowerLaw,
    pub(in crate::dist) given: Given<f64>,
}

impl Zeta {
    /// Creates the distribution with this exponent.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn new(exponent: f64) -> Self {
        or_panic!(Self::try_new(exponent))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless `exponent` is above 1 and at most 1e300.
    #[inline]
    pub const fn try_new(exponent: f64) -> Result<Self, Error> {
        require!(
            exponent > 1.0 && exponent <= 1e300,
            "Zeta: `exponent` is {}, but must be above 1 and at most 1e300; `Zipf` takes a smaller one",
            Float(exponent)
        );
        Ok(Self { law: PowerLaw::new(exponent, None), given: Given(exponent) })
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

one_word! { distribution: Zeta, value: u64 }
