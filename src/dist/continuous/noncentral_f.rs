use super::fisher_f::{divide, map_divide};
use super::{Gamma, NoncentralChiSquared};
use crate::dist::method::check::within;
use crate::dist::method::given::Given;
use crate::dist::sampler::one_word;
use crate::error::{Error, or_panic};
use crate::simd::{self, lane};

/// The noncentral F distribution: a [`NoncentralChiSquared`] variate over `d1`, divided by a mean square.
///
/// ```
/// use congruent::{dist::NoncentralF, presets::Xoshiro256PlusPlus};
///
/// let statistic = NoncentralF::new(3.0, 20.0, 2.5).sample(&mut Xoshiro256PlusPlus::seeded(1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct NoncentralF {
    top: NoncentralChiSquared,
    per_degree: f64,
    bottom: Gamma,
    pub(in crate::dist) given: Given<(f64, f64, f64)>,
}

impl NoncentralF {
    /// Creates the distribution with these degrees of freedom in its numerator and its denominator.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn new(d1: f64, d2: f64, noncentrality: f64) -> Self {
        or_panic!(Self::try_new(d1, d2, noncentrality))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless `d1` is from 1e-40 and `d2` from 0.2, below which a variate could overflow, to 1e300.
    /// `noncentrality` must be from 0 to 1e40.
    #[inline]
    pub const fn try_new(d1: f64, d2: f64, noncentrality: f64) -> Result<Self, Error> {
        within!("NoncentralF", d1, from: 1e-40, to: 1e300);
        within!("NoncentralF", d2, from: 0.2, to: 1e300);
        within!("NoncentralF", noncentrality, from: 0, to: 1e40);
        Ok(Self {
            top: NoncentralChiSquared::new(d1, noncentrality),
            per_degree: 1.0 / d1,
            bottom: Gamma::mean_square(d2),
            given: Given((d1, d2, noncentrality)),
        })
    }

    /// Turns one random word into a variate.
    #[inline]
    pub const fn transform(&self, word: u64) -> f64 {
        divide(self.top.transform(word) * self.per_degree, &self.bottom, word)
    }

    #[inline]
    fn map_words(&self, words: &[u64], out: &mut [f64]) {
        self.top.map_words(words, out);
        simd::map(words, out, lane!(|_, top| top * self.per_degree));
        map_divide(&self.bottom, words, out);
    }
}

one_word! { distribution: NoncentralF, value: f64 }
