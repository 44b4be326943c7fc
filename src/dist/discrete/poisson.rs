use crate::Engine;
use crate::dist::method::check::within;
use crate::dist::method::counting::Counter;
use crate::dist::method::given::Given;
use crate::dist::sampler::one_word;
use crate::error::{Error, or_panic};

/// The Poisson distribution, with `P(k) = mean^k exp(-mean) / k!`.
///
/// Sampled by inversion: a search below a mean of 12, and from there Giles's expansion (2016).
///
/// ```
/// use congruent::{dist::Poisson, presets::Xoshiro256PlusPlus};
///
/// let calls = Poisson::new(4.2).sample(&mut Xoshiro256PlusPlus::seeded(1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Poisson {
    counter: Counter,
    pub(in crate::dist) given: Given<f64>,
}

impl Poisson {
    /// Creates the distribution with this mean.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn new(mean: f64) -> Self {
        or_panic!(Self::try_new(mean))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless `mean` is from 0 to 1e18.
    #[inline(always)]
    pub const fn try_new(mean: f64) -> Result<Self, Error> {
        within!("Poisson", mean, from: 0, to: 1e18);
        Ok(Self { counter: Counter::poisson(mean), given: Given(mean) })
    }

    /// Turns one random word into a variate.
    #[inline]
    pub const fn transform(&self, word: u64) -> u64 {
        self.counter.count(word)
    }

    #[inline(always)]
    fn fill_in_vectors(&self, rng: &mut (impl Engine + ?Sized), out: &mut [u64]) {
        self.counter.fill(rng, out);
    }
}

one_word! { distribution: Poisson, value: u64, fill: fill_in_vectors }
