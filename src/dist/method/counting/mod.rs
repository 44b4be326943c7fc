//! The methods that the Poisson and binomial distributions share.

mod each;
mod expansion;
mod search;
mod single;

pub(in crate::dist) use each::{map_binomials, map_poissons};
use expansion::Expansion;
use search::Search;
use single::SinglePrecision;

use crate::Engine;
use crate::dist::method::ziggurat::Leftovers;
use crate::generator::blocks::in_blocks;
use crate::math::{exp_moderate, ln_1p_core};

/// From this mean on, the expansion is faster than the search.
const EXPANSION_FROM: f64 = 12.0;
/// A shorter block does not repay the three passes that single precision takes.
const SINGLE_PRECISION_FROM: usize = 48;

/// How each mass follows from the one before: `P(k + 1) / P(k) = numerator(k) / (k + 1)`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::dist) struct Recurrence {
    scale: f64,
    /// `n` for the binomial, and 1 for the Poisson.
    trials: f64,
    /// 1 for the binomial, and 0 for the Poisson.
    depletion: f64,
    last: u64,
}

impl Recurrence {
    #[inline(always)]
    pub(in crate::dist) const fn poisson(mean: f64) -> Self {
        // No mean allowed comes near the last count.
        Self { scale: mean, trials: 1.0, depletion: 0.0, last: u64::MAX / 2 }
    }

    /// `p` must be at most 1/2.
    #[inline(always)]
    pub(in crate::dist) const fn binomial(n: u64, p: f64) -> Self {
        Self { scale: p / (1.0 - p), trials: n as f64, depletion: 1.0, last: n }
    }

    #[inline(always)]
    pub(in crate::dist) const fn last(&self) -> u64 {
        self.last
    }

    #[inline(always)]
    const fn numerator(&self, k: f64) -> f64 {
        self.scale * (self.trials - self.depletion * k)
    }

    /// `P(k + 1) / P(k)`, for `k` up to the last count.
    #[inline(always)]
    pub(in crate::dist) const fn ratio(&self, k: u64) -> f64 {
        self.numerator(k as i64 as f64) / (k as i64 as f64 + 1.0)
    }

    /// `P(k) / P(k + 1)`, for `k` below the last count.
    #[inline(always)]
    pub(in crate::dist) const fn inverse_ratio(&self, k: u64) -> f64 {
        (k as i64 as f64 + 1.0) / self.numerator(k as i64 as f64)
    }
}

/// `(1 - p)^n`, for a mean that is searched.
#[inline(always)]
const fn no_successes(n: u64, p: f64) -> f64 {
    exp_moderate(n as f64 * ln_1p_core(-p))
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::dist) enum Counter {
    Search(Search),
    Expansion(Expansion),
}

impl Counter {
    #[inline(always)]
    pub(in crate::dist) const fn poisson(mean: f64) -> Self {
        if mean < EXPANSION_FROM {
            Self::Search(Search::new(exp_moderate(-mean), Recurrence::poisson(mean)))
        } else {
            Self::Expansion(Expansion::new(mean, 0.0, Recurrence::poisson(mean)))
        }
    }

    /// `p` must be at most 1/2.
    #[inline(always)]
    pub(in crate::dist) const fn binomial(n: u64, p: f64) -> Self {
        let mean = n as f64 * p;
        let recurrence = Recurrence::binomial(n, p);
        if mean < EXPANSION_FROM {
            Self::Search(Search::new(no_successes(n, p), recurrence))
        } else {
            Self::Expansion(Expansion::new(mean, p, recurrence))
        }
    }

    #[inline]
    pub(in crate::dist) const fn count(&self, word: u64) -> u64 {
        match self {
            Self::Search(search) => search.count(word),
            Self::Expansion(expansion) => expansion.count(word),
        }
    }

    #[inline]
    pub(in crate::dist) fn map(&self, words: &[u64], out: &mut [u64]) {
        match self {
            Self::Search(search) => search.map(words, out),
            Self::Expansion(expansion) if words.len() >= SINGLE_PRECISION_FROM && !expansion.is_trusted() => {
                SinglePrecision::new(expansion).map(words, out);
            }
            Self::Expansion(expansion) => expansion.map(words, out),
        }
    }

    /// The counts of the generator's next words.
    #[inline]
    pub(in crate::dist) fn fill(&self, rng: &mut (impl Engine + ?Sized), out: &mut [u64]) {
        match self {
            Self::Expansion(expansion) if out.len() >= Leftovers::WORTHWHILE_FROM && !expansion.is_trusted() => {
                SinglePrecision::new(expansion).fill(rng, out);
            }
            _ => in_blocks(rng, out, |words, out| self.map(words, out)),
        }
    }
}
