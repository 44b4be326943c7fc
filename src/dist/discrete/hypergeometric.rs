use crate::dist::method::given::Given;
use crate::dist::method::series::Series;
use crate::dist::method::urn::Urn;
use crate::dist::sampler::one_word;
use crate::error::{Error, or_panic, require};
use crate::simd::{self, lane};

/// The number of good items in a sample without replacement, with
/// `P(k) = C(good, k) C(bad, draws - k) / C(good + bad, draws)`.
///
/// The rarer kind is counted in the smaller part: by search below a mean of 20, and from there by the
/// ratio of uniforms. The population may be as large as two `u64`s hold.
///
/// ```
/// use congruent::{dist::Hypergeometric, presets::Xoshiro256PlusPlus};
///
/// let aces = Hypergeometric::new(4, 48, 5).sample(&mut Xoshiro256PlusPlus::seeded(1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hypergeometric {
    method: Method,
    /// The variate when the count is 0, and whether it falls as the count rises.
    first: u64,
    falls: bool,
    pub(in crate::dist) given: Given<(u64, u64, u64)>,
}

impl Hypergeometric {
    /// Creates the distribution with this many good and bad items, of which `draws` are taken.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn new(good: u64, bad: u64, draws: u64) -> Self {
        or_panic!(Self::try_new(good, bad, draws))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// If `draws` exceeds `good + bad`.
    #[inline]
    pub const fn try_new(good: u64, bad: u64, draws: u64) -> Result<Self, Error> {
        let total = good as u128 + bad as u128;
        require!(
            draws as u128 <= total,
            "Hypergeometric: `draws` is {}, but must be at most `good + bad` = {}",
            Whole(draws),
            Whole(total)
        );
        let left = total - draws as u128;
        let marked = if good < bad { good } else { bad };
        let drawn = if left < draws as u128 { left as u64 } else { draws };
        let marked_in_sample = if drawn == draws { 0 } else { marked };
        let first = if marked == good { marked_in_sample } else { draws - marked_in_sample };
        let method = if marked as u128 * drawn as u128 <= 20 * total {
            let unmarked_left = (total - marked as u128 - drawn as u128) as f64;
            let series =
                Series { mass_at_zero: 1.0, scale: 1.0, a: marked as f64, b: drawn as f64, d: unmarked_left + 1.0 };
            Method::Search(series.normalised())
        } else {
            Method::Ratio(Urn::new(marked, drawn, total))
        };
        Ok(Self { method, first, falls: (drawn == draws) != (marked == good), given: Given((good, bad, draws)) })
    }

    /// Turns one random word into a variate.
    #[inline]
    pub const fn transform(&self, word: u64) -> u64 {
        self.variate(match &self.method {
            Method::Search(series) => series.count(word),
            Method::Ratio(urn) => urn.count(word),
        })
    }

    #[inline(always)]
    const fn variate(&self, count: u64) -> u64 {
        if self.falls { self.first - count } else { self.first + count }
    }

    #[inline]
    pub(in crate::dist) fn map_words(&self, words: &[u64], out: &mut [u64]) {
        match &self.method {
            Method::Search(series) => series.map(words, out),
            Method::Ratio(urn) => urn.map(words, out),
        }
        simd::map(words, out, lane!(|_, count| self.variate(count)));
    }
}

one_word! { distribution: Hypergeometric, value: u64 }

#[derive(Clone, Copy, Debug, PartialEq)]
enum Method {
    Search(Series),
    Ratio(Urn),
}
