use crate::dist::method::check::{explain, within};
use crate::dist::method::counting::Counter;
use crate::dist::method::given::Given;
use crate::dist::sampler::{one_word, panicking};
use crate::error::Error;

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
    panicking! {
        /// Creates the distribution with this mean.
        new = try_new(mean: f64)
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless `mean` is from 0 to 1e18.
    #[inline(always)]
    pub const fn try_new(mean: f64) -> Result<Self, Error> {
        within!("Poisson", mean, 0, 1e18);
        Ok(Self { counter: Counter::poisson(mean), given: Given(mean) })
    }

    #[doc = explain!(transform)]
    #[inline]
    pub const fn transform(&self, word: u64) -> u64 {
        self.counter.count(word)
    }
}

one_word!([] Poisson => u64, |self, rng, out| self.counter.fill(rng, out));
