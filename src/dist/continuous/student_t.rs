use crate::dist::Gamma;
use crate::dist::method::check::within;
use crate::dist::method::given::Given;
use crate::dist::method::private_stream::{Purpose, with_part};
use crate::dist::method::ziggurat::{Ziggurat, map_with_normal};
use crate::dist::sampler::one_word;
use crate::error::{Error, or_panic};
use crate::math::{greater, inverse_root};
use crate::simd::lane;

/// Student's t distribution, sampled as a normal variate over the root of a mean square.
///
/// ```
/// use congruent::{dist::StudentT, presets::Xoshiro256PlusPlus};
///
/// let shock = StudentT::new(4.0).sample(&mut Xoshiro256PlusPlus::seeded(1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct StudentT {
    mean_square: Gamma,
    pub(in crate::dist) given: Given<f64>,
}

impl StudentT {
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
    /// Unless `freedom` is from 0.2, below which the mean square can underflow, to 1e300.
    #[inline(always)]
    pub const fn try_new(freedom: f64) -> Result<Self, Error> {
        within!("StudentT", freedom, from: 0.2, to: 1e300);
        Ok(Self { mean_square: Gamma::mean_square(freedom), given: Given(freedom) })
    }

    /// Turns one random word into a variate.
    #[inline(always)]
    pub const fn transform(&self, word: u64) -> f64 {
        Self::finish(Ziggurat::Normal.variate(word), self.mean_square.transform(Purpose::Part.word(word, 0)))
    }

    #[inline(always)]
    const fn finish(normal: f64, mean_square: f64) -> f64 {
        normal * inverse_root(greater(mean_square, f64::MIN_POSITIVE))
    }

    #[inline]
    fn map_words(&self, words: &[u64], out: &mut [f64]) {
        with_part(words, 0, |parts| self.mean_square.map_words(parts, out));
        map_with_normal(words, out, lane!(|normal, mean_square| Self::finish(normal, mean_square)));
    }
}

one_word! { distribution: StudentT, value: f64 }
