use super::check::{explain, finite, point, positive, probability, representable, resolves};
use super::sampler::{one_word, panicking};
use super::ziggurat::{NORMAL_REACH, Ziggurat};
use crate::error::Error;
use crate::math::{exp, exp_moderate, greater, ln, normal};
use crate::simd::lane;

/// The distribution of `exp(X)`, where `X` is normal with mean `mu` and standard deviation `sigma`.
///
/// ```
/// use congruent::{dist::LogNormal, presets::Mix64};
///
/// let income = LogNormal::new(10.0, 0.5).sample(&mut Mix64::seeded(1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LogNormal {
    mu: f64,
    sigma: f64,
}

impl LogNormal {
    panicking! {
        /// With this mean and standard deviation of its logarithm.
        new = try_new(mu: f64, sigma: f64)
    }

    /// Like [`new`](Self::new).
    ///
    /// # Errors
    /// Unless `|mu| + 13 sigma <= 708`, and `sigma` is at least 2^-44 of `|mu|` and of 1.
    #[inline(always)]
    pub const fn try_new(mu: f64, sigma: f64) -> Result<Self, Error> {
        let reach = NORMAL_REACH * sigma;
        let resolved = mu - reach >= -708.0 && resolves(sigma, greater(mu.abs(), 1.0));
        representable!("LogNormal", mu and sigma: fits mu + reach <= 708.0, resolves resolved, {
            finite!("LogNormal", mu);
            positive!("LogNormal", sigma);
        });
        Ok(Self { mu, sigma })
    }

    #[doc = explain!(transform)]
    #[inline]
    pub const fn transform(&self, word: u64) -> f64 {
        self.finish(Ziggurat::Normal.variate(word))
    }

    #[doc = explain!(cdf)]
    #[track_caller]
    pub const fn cdf(&self, x: f64) -> f64 {
        normal::cdf((ln(greater(point(x), 0.0)) - self.mu) / self.sigma)
    }

    #[doc = explain!(quantile)]
    #[inline]
    #[track_caller]
    pub const fn quantile(&self, u: f64) -> f64 {
        exp(self.mu + self.sigma * normal::quantile(probability(u)))
    }

    #[inline(always)]
    const fn finish(&self, standard: f64) -> f64 {
        exp_moderate(self.mu + self.sigma * standard)
    }

    #[inline]
    fn map_words(&self, words: &[u64], out: &mut [f64]) {
        Ziggurat::Normal.map(words, out, lane!(|standard| self.finish(standard)));
    }
}

one_word!(LogNormal => f64);
