use crate::dist::method::check::{explain, probability, within};
use crate::dist::method::given::Given;
use crate::dist::sampler::{branch_free, panicking};
use crate::error::Error;

/// A trial that is `true` with probability `p`, which is rounded down to a multiple of 2^-63.
///
/// ```
/// use congruent::{dist::Bernoulli, presets::Xoshiro256PlusPlus};
///
/// assert!(Bernoulli::new(1.0).sample(&mut Xoshiro256PlusPlus::seeded(1)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bernoulli {
    /// How many of the 2^63 outcomes are `false`.
    failures: u64,
    /// Whether `p` was above 0 before it was rounded.
    can_succeed: bool,
    pub(in crate::dist) given: Given<f64>,
}

impl Bernoulli {
    panicking! {
        /// Creates the distribution with this probability of `true`.
        new = try_new(p: f64)
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless `p` is from 0 to 1.
    #[inline(always)]
    pub const fn try_new(p: f64) -> Result<Self, Error> {
        within!("Bernoulli", p, 0, 1);
        Ok(Self::of(p))
    }

    #[inline(always)]
    pub(in crate::dist) const fn of(p: f64) -> Self {
        Self { failures: OUTCOMES - (p * OUTCOMES as f64) as u64, can_succeed: p > 0.0, given: Given(p) }
    }

    #[doc = explain!(transform)]
    #[inline(always)]
    pub const fn transform(&self, word: u64) -> bool {
        word >> 1 >= self.failures
    }

    /// Returns the probability of a variate at most `x`, where `false < true`.
    pub const fn cdf(&self, x: bool) -> f64 {
        if x { 1.0 } else { self.failures as f64 / OUTCOMES as f64 }
    }

    #[doc = explain!(quantile)]
    #[inline]
    #[track_caller]
    pub const fn quantile(&self, u: f64) -> bool {
        probability(u) > self.cdf(false) || self.failures == 0 || (u == 1.0 && self.can_succeed)
    }
}

branch_free!(Bernoulli => bool);

const OUTCOMES: u64 = 1 << 63;
