use super::Gamma;
use crate::dist::method::check::within;
use crate::dist::method::counting::Counter;
use crate::dist::method::given::Given;
use crate::dist::method::private_stream::{Purpose, with_part};
use crate::dist::method::ziggurat::{Ziggurat, map_with_normal};
use crate::dist::sampler::one_word;
use crate::error::{Error, or_panic};
use crate::math::{greater, sqrt};
use crate::simd::{self, lane};

/// The sum of the squares of normal variates whose squared means add up to `noncentrality`.
///
/// From one degree of freedom on, it is sampled as one shifted square and a [`ChiSquared`](super::ChiSquared).
/// Below that, it is a chi-squared variate with twice a Poisson count of degrees more.
///
/// ```
/// use congruent::{dist::NoncentralChiSquared, presets::Xoshiro256PlusPlus};
///
/// let statistic = NoncentralChiSquared::new(3.0, 2.5).sample(&mut Xoshiro256PlusPlus::seeded(1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct NoncentralChiSquared {
    method: Method,
    pub(in crate::dist) given: Given<(f64, f64)>,
}

impl NoncentralChiSquared {
    /// Creates the distribution with the mean `freedom + noncentrality`.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn new(freedom: f64, noncentrality: f64) -> Self {
        or_panic!(Self::try_new(freedom, noncentrality))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless both are from 0 to 1e300.
    #[inline]
    pub const fn try_new(freedom: f64, noncentrality: f64) -> Result<Self, Error> {
        within!("NoncentralChiSquared", freedom, from: 0, to: 1e300);
        within!("NoncentralChiSquared", noncentrality, from: 0, to: 1e300);
        // Beside so large a noncentrality, one degree of freedom is lost in rounding.
        let method = if freedom >= 1.0 || noncentrality > 1e18 {
            Method::Shifted { shift: sqrt(noncentrality), rest: Gamma::of(0.5 * greater(freedom - 1.0, 0.0), 2.0) }
        } else {
            Method::Mixed { shape: 0.5 * freedom, extra: Counter::poisson(0.5 * noncentrality) }
        };
        Ok(Self { method, given: Given((freedom, noncentrality)) })
    }

    /// Turns one random word into a variate.
    #[inline]
    pub const fn transform(&self, word: u64) -> f64 {
        let part = Purpose::Part.word(word, 0);
        match &self.method {
            Method::Shifted { shift, rest } => square(*shift + Ziggurat::Normal.variate(word)) + rest.transform(part),
            Method::Mixed { shape, extra } => Gamma::of(*shape + extra.count(word) as f64, 2.0).transform(part),
        }
    }

    #[inline]
    pub(super) fn map_words(&self, words: &[u64], out: &mut [f64]) {
        match self.method {
            Method::Shifted { shift, rest } => {
                with_part(words, 0, |parts| rest.map_words(parts, out));
                map_with_normal(words, out, lane!(|z, rest| square(shift + z) + rest));
            }
            Method::Mixed { shape, extra } => simd::with_scratch(words.len(), |shapes| {
                simd::with_scratch(words.len(), |counts| {
                    extra.map(words, counts);
                    simd::map(counts, shapes, lane!(|count, _| shape + count as f64));
                });
                with_part(words, 0, |parts| Gamma::map_each(shapes, &[2.0; simd::BLOCK], parts, out));
            }),
        }
    }
}

one_word! { distribution: NoncentralChiSquared, value: f64 }

#[derive(Clone, Copy, Debug, PartialEq)]
enum Method {
    Shifted { shift: f64, rest: Gamma },
    Mixed { shape: f64, extra: Counter },
}

#[inline(always)]
const fn square(x: f64) -> f64 {
    x * x
}
