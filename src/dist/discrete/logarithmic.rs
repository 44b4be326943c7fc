use crate::dist::method::given::Given;
use crate::dist::method::private_stream::Purpose;
use crate::dist::method::series::Series;
use crate::dist::method::whole::with_low_bits;
use crate::dist::method::ziggurat::Ziggurat;
use crate::dist::sampler::one_word;
use crate::error::{Error, or_panic, require};
use crate::math::{exp_moderate, lesser, ln_1p, ln_1p_core};
use crate::simd::{self, lane};

/// The logarithmic series distribution, with `P(k) = -p^k / (k ln(1 - p))` for `k >= 1`.
///
/// It is searched up to `p` = 0.95. Beyond, it is a geometric count whose chance of going on is
/// `1 - (1 - p)^U`, for a uniform `U`.
///
/// ```
/// use congruent::{dist::Logarithmic, presets::Xoshiro256PlusPlus};
///
/// assert!(Logarithmic::new(0.8).sample(&mut Xoshiro256PlusPlus::seeded(1)) >= 1);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Logarithmic {
    /// `ln(1 - p)`.
    log_rest: f64,
    search: Option<Series>,
    pub(in crate::dist) given: Given<f64>,
}

impl Logarithmic {
    /// Creates the distribution. A larger `p` gives a longer tail, and with 0 every variate is 1.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn new(p: f64) -> Self {
        or_panic!(Self::try_new(p))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless `p` is at least 0 and below 1.
    #[inline]
    pub const fn try_new(p: f64) -> Result<Self, Error> {
        require!(p >= 0.0 && p < 1.0, "Logarithmic: `p` is {}, but must be at least 0 and below 1", Float(p));
        let log_rest = ln_1p(-p);
        let series =
            Series { mass_at_zero: if p > 0.0 { -p / log_rest } else { 1.0 }, scale: p, a: -1.0, b: -1.0, d: 2.0 };
        Ok(Self { log_rest, search: if p <= 0.95 { Some(series) } else { None }, given: Given(p) })
    }

    /// Turns one random word into a variate.
    #[inline]
    pub const fn transform(&self, word: u64) -> u64 {
        match &self.search {
            Some(series) => 1 + series.count(word),
            None => self.mix(Ziggurat::Exponential.variate(word), word),
        }
    }

    #[inline(always)]
    const fn mix(&self, exponential: f64, word: u64) -> u64 {
        let stop = lesser(exp_moderate(self.log_rest * Purpose::Part.unit(word)), 1.0 - f64::EPSILON / 2.0);
        with_low_bits(1.0 - exponential / ln_1p_core(-stop), Purpose::Part.word(word, 1))
    }

    #[inline]
    fn map_words(&self, words: &[u64], out: &mut [u64]) {
        let Some(series) = &self.search else {
            return Ziggurat::Exponential.map_counts(
                words,
                out,
                lane!(|exponential, word| self.mix(exponential, word)),
            );
        };
        series.map(words, out);
        simd::map(words, out, lane!(|_, count| 1 + count));
    }
}

one_word! { distribution: Logarithmic, value: u64 }
