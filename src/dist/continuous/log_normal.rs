use crate::dist::method::check::{finite, fits, not_negative, point, positive, probability};
use crate::dist::method::spread::{fine_log_ratio, resolves, scaled, standardised};
use crate::dist::method::ziggurat::{NORMAL_REACH, Ziggurat};
use crate::dist::sampler::one_word;
use crate::error::{Error, or_panic};
use crate::math::{exp, exp_core, exp_moderate, greater, lesser, ln, ln_1p, lost_in_sum, normal, sqrt};
use crate::simd::lane;

/// The distribution of `exp(X)`, where `X` is normal with mean `mu` and standard deviation `sigma`.
///
/// ```
/// use congruent::{dist::LogNormal, presets::Xoshiro256PlusPlus};
///
/// let income = LogNormal::new(10.0, 0.5).sample(&mut Xoshiro256PlusPlus::seeded(1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LogNormal {
    pub(in crate::dist) mu: f64,
    pub(in crate::dist) sigma: f64,
    range: Range,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Range {
    Ordinary,
    /// Adding `mu` would round much of the spread away.
    Narrow,
    /// The least variates are below the least normal float.
    Underflowing,
}

impl LogNormal {
    /// Creates the distribution with this mean and standard deviation of its logarithm.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn new(mu: f64, sigma: f64) -> Self {
        or_panic!(Self::try_new(mu, sigma))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless both are finite, `sigma` is at least 0, and `mu + 13 sigma <= 708`.
    #[inline(always)]
    pub const fn try_new(mu: f64, sigma: f64) -> Result<Self, Error> {
        let reach = NORMAL_REACH * sigma;
        fits!("LogNormal", mu and sigma: sigma >= 0.0 && mu + reach <= 708.0 && mu > f64::NEG_INFINITY, {
            finite!("LogNormal", mu);
            not_negative!("LogNormal", sigma);
        });
        let range = if !resolves(sigma, greater(mu.abs(), 1.0)) {
            Range::Narrow
        } else if mu - reach < -708.0 {
            Range::Underflowing
        } else {
            Range::Ordinary
        };
        Ok(Self { mu, sigma, range })
    }

    /// Creates the distribution with this mean and standard deviation of the variates themselves.
    ///
    /// # Panics
    /// If [`try_with_mean_sd`](Self::try_with_mean_sd) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn with_mean_sd(mean: f64, sd: f64) -> Self {
        or_panic!(Self::try_with_mean_sd(mean, sd))
    }

    /// Creates the distribution as [`with_mean_sd`](Self::with_mean_sd) does, but returns an error where that would
    /// panic.
    ///
    /// # Errors
    /// Unless `mean` is above 0 and `sd` at least 0, or if variates would overflow.
    pub const fn try_with_mean_sd(mean: f64, sd: f64) -> Result<Self, Error> {
        positive!("LogNormal", mean);
        not_negative!("LogNormal", sd);
        // The logarithm's variance is `ln(1 + ratio²)`, and that square can leave the floats at either end.
        let sigma = match sd / mean {
            ratio @ ..1e-9 => ratio,
            ratio @ ..1e9 => sqrt(ln_1p(ratio * ratio)),
            _ => sqrt(2.0 * (ln(sd) - ln(mean))),
        };
        let law = Self::try_new(ln(mean) - 0.5 * sigma * sigma, sigma);
        fits!("LogNormal", mean and sd: law.is_ok());
        law
    }

    /// Turns one random word into a variate.
    #[inline]
    pub const fn transform(&self, word: u64) -> f64 {
        self.finish(Ziggurat::Normal.variate(word))
    }

    /// Returns the probability of a variate at most `x`.
    ///
    /// # Panics
    /// If `x` is NaN.
    #[track_caller]
    pub const fn cdf(&self, x: f64) -> f64 {
        if point(x) < 0.0 {
            return 0.0;
        }
        let offset = match self.range {
            Range::Narrow => fine_log_ratio(x, exp(self.mu)),
            _ => ln(x) - self.mu,
        };
        normal::cdf(standardised(offset, self.sigma))
    }

    /// Returns the value at which [`cdf`](Self::cdf) is `u`. 0 and 1 give the ends of the support, which may be infinite.
    ///
    /// # Panics
    /// Unless `u` is from 0 to 1.
    #[inline]
    #[track_caller]
    pub const fn quantile(&self, u: f64) -> f64 {
        let offset = scaled(self.sigma, normal::quantile(probability(u)));
        match self.range {
            Range::Ordinary => exp(self.mu + offset),
            _ => self.exp_carefully(offset),
        }
    }

    #[inline(always)]
    const fn finish(&self, standard: f64) -> f64 {
        match self.range {
            Range::Ordinary => exp_moderate(self.mu + self.sigma * standard),
            _ => self.exp_carefully(self.sigma * standard),
        }
    }

    /// `exp(mu + offset)`, with what the sum rounds away.
    #[inline(always)]
    const fn exp_carefully(&self, offset: f64) -> f64 {
        let rough = exp_core(self.mu + offset);
        // The loss exceeds 1, or is NaN, only where the result is 0 or infinite anyway.
        rough + lesser(rough, f64::MAX) * greater(lesser(lost_in_sum(self.mu, offset), 1.0), -1.0)
    }

    #[inline]
    fn map_words(&self, words: &[u64], out: &mut [f64]) {
        if self.range == Range::Ordinary {
            Ziggurat::Normal.map(
                words,
                out,
                lane!(|standard, _| Self { range: Range::Ordinary, ..*self }.finish(standard)),
            );
        } else {
            out.iter_mut().zip(words).for_each(|(slot, &word)| *slot = self.transform(word));
        }
    }
}

one_word! { distribution: LogNormal, value: f64 }
