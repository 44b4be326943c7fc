use crate::Engine;
use crate::dist::method::check::{fits, not_negative, point, positive, probability};
use crate::dist::method::given::Given;
use crate::dist::method::spread::{scaled, standardised};
use crate::dist::method::ziggurat::{EXPONENTIAL_REACH, Ziggurat, variate};
use crate::dist::sampler::one_word;
use crate::error::{Error, or_panic};
use crate::math::{exp_m1, greater, ln_1p};

/// The exponential distribution, of density `rate exp(-rate x)` for `x >= 0`.
///
/// Sampled by McFarland's modified ziggurat (2016).
///
/// ```
/// use congruent::{dist::Exponential, presets::Xoshiro256PlusPlus};
///
/// let service = Exponential::with_mean(1.0);
/// assert!((service.quantile(0.8) - 1.609).abs() < 1e-3);
/// assert!(service.sample(&mut Xoshiro256PlusPlus::seeded(1)) > 0.0);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Exponential {
    pub(in crate::dist) mean: f64,
    pub(in crate::dist) rate: Given<f64>,
}

impl Exponential {
    /// Creates the distribution with this many events per unit, on average.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn new(rate: f64) -> Self {
        or_panic!(Self::try_new(rate))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless `rate` is finite and above 0, and not so small that variates overflow.
    #[inline(always)]
    pub const fn try_new(rate: f64) -> Result<Self, Error> {
        let mean = 1.0 / rate;
        fits!("Exponential", rate: mean > 0.0 && mean < f64::MAX / EXPONENTIAL_REACH, {
            positive!("Exponential", rate);
        });
        Ok(Self { mean, rate: Given(rate) })
    }

    /// Creates the distribution with this mean, which is `1 / rate`.
    ///
    /// # Panics
    /// If [`try_with_mean`](Self::try_with_mean) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn with_mean(mean: f64) -> Self {
        or_panic!(Self::try_with_mean(mean))
    }

    /// Creates the distribution as [`with_mean`](Self::with_mean) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless `mean` is at least 0, and not so large that variates overflow.
    #[inline]
    pub const fn try_with_mean(mean: f64) -> Result<Self, Error> {
        not_negative!("Exponential", mean);
        fits!("Exponential", mean: (mean * EXPONENTIAL_REACH).is_finite());
        Ok(Self { mean: mean.abs(), rate: Given(1.0 / mean.abs()) })
    }

    /// Returns the probability of a variate at most `x`.
    ///
    /// # Panics
    /// If `x` is NaN.
    #[track_caller]
    pub const fn cdf(&self, x: f64) -> f64 {
        -exp_m1(-greater(standardised(point(x), self.mean), 0.0))
    }

    /// Returns the value at which [`cdf`](Self::cdf) is `u`. 0 and 1 give the ends of the support, which may be infinite.
    ///
    /// # Panics
    /// Unless `u` is from 0 to 1.
    #[inline]
    #[track_caller]
    pub const fn quantile(&self, u: f64) -> f64 {
        scaled(self.mean, -ln_1p(-probability(u)))
    }

    /// Turns one random word into a variate.
    #[inline]
    pub const fn transform(&self, word: u64) -> f64 {
        self.mean * variate!(exponential, word)
    }

    #[inline(always)]
    fn fill_in_vectors(&self, rng: &mut (impl Engine + ?Sized), out: &mut [f64]) {
        Ziggurat::Exponential.scaled(self.mean).fill(rng, out);
    }
}

one_word! { distribution: Exponential, value: f64, fill: fill_in_vectors }

/// [`Exponential`] in `f32`: the same variates, rounded.
///
/// ```
/// use congruent::{dist::ExponentialF32, presets::Xoshiro256PlusPlus};
///
/// let delay: f32 = ExponentialF32::new(4.0).sample(&mut Xoshiro256PlusPlus::seeded(1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ExponentialF32 {
    pub(in crate::dist) wide: Exponential,
}

impl ExponentialF32 {
    /// Creates the distribution with this many events per unit, on average.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn new(rate: f32) -> Self {
        or_panic!(Self::try_new(rate))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless `rate` is finite and above 0, and not so small that variates overflow.
    #[inline(always)]
    pub const fn try_new(rate: f32) -> Result<Self, Error> {
        positive!("ExponentialF32", rate);
        let mean = 1.0 / rate as f64;
        fits!("ExponentialF32", rate: mean * EXPONENTIAL_REACH <= f32::MAX as f64);
        Ok(Self { wide: Exponential { mean, rate: Given(rate as f64) } })
    }

    /// Creates the distribution with this mean, which is `1 / rate`.
    ///
    /// # Panics
    /// If [`try_with_mean`](Self::try_with_mean) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn with_mean(mean: f32) -> Self {
        or_panic!(Self::try_with_mean(mean))
    }

    /// Creates the distribution as [`with_mean`](Self::with_mean) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless `mean` is at least 0, and not so large that variates overflow.
    #[inline]
    pub const fn try_with_mean(mean: f32) -> Result<Self, Error> {
        not_negative!("ExponentialF32", mean);
        fits!("ExponentialF32", mean: (mean * EXPONENTIAL_REACH as f32).is_finite());
        Ok(Self { wide: Exponential { mean: mean.abs() as f64, rate: Given(1.0 / mean.abs() as f64) } })
    }

    /// Returns the probability of a variate at most `x`.
    ///
    /// # Panics
    /// If `x` is NaN.
    #[track_caller]
    pub const fn cdf(&self, x: f32) -> f64 {
        self.wide.cdf(x as f64)
    }

    /// Returns the value at which [`cdf`](Self::cdf) is `u`. 0 and 1 give the ends of the support, which may be infinite.
    ///
    /// # Panics
    /// Unless `u` is from 0 to 1.
    #[inline]
    #[track_caller]
    pub const fn quantile(&self, u: f64) -> f32 {
        self.wide.quantile(u) as f32
    }

    /// Turns one random word into a variate.
    #[inline]
    pub const fn transform(&self, word: u64) -> f32 {
        // Calling `wide.transform` would slow each entry of a table down.
        (self.wide.mean * variate!(exponential, word)) as f32
    }

    #[inline(always)]
    fn fill_in_vectors(&self, rng: &mut (impl Engine + ?Sized), out: &mut [f32]) {
        Ziggurat::Exponential.scaled(self.wide.mean).fill(rng, out);
    }
}

one_word! { distribution: ExponentialF32, value: f32, fill: fill_in_vectors }
