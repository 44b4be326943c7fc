use crate::Engine;
use crate::dist::method::check::within;
use crate::dist::method::counting::Counter;
use crate::dist::method::given::Given;
use crate::dist::sampler::one_word;
use crate::error::{Error, or_panic};
use crate::generator::blocks::in_blocks;
use crate::simd::{self, lane};

/// The number of successes in `n` trials, with `P(k) = C(n, k) p^k (1 - p)^(n - k)`.
///
/// The rarer outcome is counted by inversion: a search below a mean of 12, and from there Giles and
/// Beentjes's expansion (2024).
///
/// ```
/// use congruent::{dist::Binomial, presets::Xoshiro256PlusPlus};
///
/// assert!(Binomial::new(20, 0.5).sample(&mut Xoshiro256PlusPlus::seeded(1)) <= 20);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Binomial {
    n: u64,
    rarer: Counter,
    counts_failures: bool,
    pub(in crate::dist) given: Given<(u64, f64)>,
}

impl Binomial {
    /// Creates the distribution with `n` trials, each a success with probability `p`.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn new(n: u64, p: f64) -> Self {
        or_panic!(Self::try_new(n, p))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless `p` is from 0 to 1.
    #[inline(always)]
    pub const fn try_new(n: u64, p: f64) -> Result<Self, Error> {
        within!("Binomial", p, from: 0, to: 1);
        let counts_failures = p > 0.5;
        Ok(Self {
            n,
            rarer: Counter::binomial(n, if counts_failures { 1.0 - p } else { p }),
            counts_failures,
            given: Given((n, p)),
        })
    }

    /// Turns one random word into a variate.
    #[inline]
    pub const fn transform(&self, word: u64) -> u64 {
        let count = self.rarer.count(word);
        if self.counts_failures { self.n - count } else { count }
    }

    #[inline]
    fn map_from_failures(&self, words: &[u64], out: &mut [u64]) {
        self.rarer.map(words, out);
        simd::map(words, out, lane!(|_, failures| self.n - failures));
    }

    #[inline(always)]
    fn fill_in_vectors(&self, rng: &mut (impl Engine + ?Sized), out: &mut [u64]) {
        if self.counts_failures {
            in_blocks(rng, out, |words, out| self.map_from_failures(words, out));
        } else {
            self.rarer.fill(rng, out);
        }
    }
}

one_word! { distribution: Binomial, value: u64, fill: fill_in_vectors }
