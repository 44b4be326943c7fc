use crate::dist::method::check::{fits, not_negative, within};
use crate::dist::method::given::Given;
use crate::dist::method::standard_gamma::StandardGamma;
use crate::dist::sampler::one_word;
use crate::error::{Error, or_panic, require};
use crate::math::exp_core;
use crate::simd::{self, lane};

/// The gamma distribution, of density proportional to `x^(shape - 1) exp(-x / scale)`.
///
/// Sampled by Marsaglia and Tsang's method (2000). With a small shape, most of the probability lies
/// below the least float, and those variates are 0.
///
/// ```
/// use congruent::{dist::Gamma, presets::Xoshiro256PlusPlus};
///
/// let rainfall = Gamma::new(2.0, 12.5).sample(&mut Xoshiro256PlusPlus::seeded(1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Gamma {
    standard: StandardGamma,
    scale: f64,
    pub(in crate::dist) given: Given<(f64, f64)>,
}

impl Gamma {
    /// Creates the distribution with mean `shape * scale`.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn new(shape: f64, scale: f64) -> Self {
        or_panic!(Self::try_new(shape, scale))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless `shape` is from 0 to 1e300, and `scale` is at least 0 and not so large that variates
    /// overflow.
    #[inline(always)]
    pub const fn try_new(shape: f64, scale: f64) -> Result<Self, Error> {
        within!("Gamma", shape, from: 0, to: 1e300);
        not_negative!("Gamma", scale);
        fits!("Gamma", shape and scale: (StandardGamma::reach(shape) * scale).is_finite());
        Ok(Self::of(shape, scale.abs()))
    }

    /// Creates the distribution with this mean and standard deviation.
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
    /// Unless both are finite and at least 0, with no spread around a mean of 0; or if variates would overflow.
    pub const fn try_with_mean_sd(mean: f64, sd: f64) -> Result<Self, Error> {
        not_negative!("Gamma", mean);
        not_negative!("Gamma", sd);
        require!(
            mean > 0.0 || sd == 0.0,
            "Gamma: `sd` is {}, but must be 0 when `mean` is; no variate is negative",
            Float(sd)
        );
        let ratio = mean / sd.abs();
        let law = if ratio * ratio < StandardGamma::POINT_SHAPE {
            Self::try_new(ratio * ratio, sd / ratio)
        } else {
            require!(
                mean == 0.0 || mean >= 1e-268,
                "Gamma: `mean` is {}, but must be at least 1e-268 with so little spread; sample in smaller units",
                Float(mean)
            );
            Self::try_new(StandardGamma::POINT_SHAPE, mean / StandardGamma::POINT_SHAPE)
        };
        fits!("Gamma", mean and sd: law.is_ok());
        law
    }

    /// Turns one random word into a variate.
    #[inline]
    pub const fn transform(&self, word: u64) -> f64 {
        let base = self.standard.base(word);
        if self.standard.is_boosted() {
            Self::boost(base * self.scale, self.standard.log_boost(word))
        } else {
            base * self.scale
        }
    }

    #[inline(always)]
    const fn boost(scaled_base: f64, log_boost: f64) -> f64 {
        // In halves, so that a large scale can rescue a boost that would underflow.
        let half = exp_core(0.5 * log_boost);
        scaled_base * half * half
    }

    #[inline]
    pub(in crate::dist) fn map_words(&self, words: &[u64], out: &mut [f64]) {
        if self.standard.is_boosted() {
            self.standard.map_base(words, out, 1.0);
            simd::with_scratch(words.len(), |logs| {
                self.standard.map_log_boost(words, logs);
                simd::map(logs, out, lane!(|log_boost, base| Self::boost(base * self.scale, log_boost)));
            });
        } else {
            self.standard.map_base(words, out, self.scale);
        }
    }

    /// `out[i] = new(shapes[i], scales[i]).transform(words[i])`.
    #[inline]
    pub(in crate::dist) fn map_each(shapes: &[f64], scales: &[f64], words: &[u64], out: &mut [f64]) {
        StandardGamma::map_bases(shapes, words, out);
        simd::map(scales, out, lane!(|scale, base| base * f64::abs(scale)));
        if shapes.iter().fold(false, |any, &shape| any | (shape < 1.0)) {
            simd::with_scratch(words.len(), |logs| {
                StandardGamma::map_log_boosts(shapes, words, logs);
                simd::map(logs, out, lane!(|log_boost, scaled_base| Self::boost(scaled_base, log_boost)));
            });
        }
    }

    /// Creates the distribution from parameters that the caller has already checked.
    #[inline(always)]
    pub(in crate::dist) const fn of(shape: f64, scale: f64) -> Self {
        Self { standard: StandardGamma::new(shape), scale, given: Given((shape, scale)) }
    }

    /// The mean of `freedom` squared normals.
    #[inline(always)]
    pub(in crate::dist) const fn mean_square(freedom: f64) -> Self {
        Self::of(0.5 * freedom, 2.0 / freedom)
    }
}

one_word! { distribution: Gamma, value: f64 }
