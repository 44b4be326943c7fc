//! The methods that the Poisson and binomial distributions share.

mod hat;
mod inversion;

use hat::Hat;
use inversion::Inversion;

use crate::math::{exp_core, ln_1p_core};

/// From this mean on, rejection is faster than inversion, and its hat is valid.
const REJECTION_FROM: f64 = 16.0;

/// How each mass follows from the one before.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Recurrence {
    Poisson { mean: f64 },
    Binomial { n: u64, odds: f64 },
}

impl Recurrence {
    /// `P(k + 1) / P(k)`, which is 0 past the end of the support.
    #[inline(always)]
    pub(super) const fn ratio(&self, k: u64) -> f64 {
        let next = k as f64 + 1.0;
        match *self {
            Self::Poisson { mean } => mean / next,
            Self::Binomial { n, odds } if k < n => odds * (n - k) as f64 / next,
            Self::Binomial { .. } => 0.0,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Counter {
    Inversion(Inversion),
    Rejection(Hat),
}

impl Counter {
    #[inline]
    pub(super) const fn poisson(mean: f64) -> Self {
        if mean < REJECTION_FROM {
            Self::Inversion(Inversion::new(exp_core(-mean), Recurrence::Poisson { mean }))
        } else {
            Self::Rejection(Hat::poisson(mean))
        }
    }

    /// For `p <= 1/2`.
    #[inline]
    pub(super) const fn binomial(n: u64, p: f64) -> Self {
        if (n as f64) * p < REJECTION_FROM {
            let none = exp_core(n as f64 * ln_1p_core(-p));
            Self::Inversion(Inversion::new(none, Recurrence::Binomial { n, odds: p / (1.0 - p) }))
        } else {
            Self::Rejection(Hat::binomial(n, p))
        }
    }

    #[inline]
    pub(super) const fn count(&self, word: u64) -> u64 {
        match self {
            Self::Inversion(inversion) => inversion.count(word),
            Self::Rejection(hat) => hat.count(word),
        }
    }

    pub(super) fn map(&self, words: &[u64], out: &mut [u64]) {
        match self {
            Self::Inversion(inversion) => inversion.map(words, out),
            Self::Rejection(hat) => hat.map(words, out),
        }
    }
}
