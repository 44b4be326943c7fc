use super::InverseGaussian;
use crate::dist::method::check::{finite, fits, not_negative, positive};
use crate::dist::method::given::Given;
use crate::dist::method::private_stream::{Purpose, with_part};
use crate::dist::method::ziggurat::map_with_normal;
use crate::dist::method::ziggurat::{NORMAL_REACH, Ziggurat};
use crate::dist::sampler::one_word;
use crate::error::{Error, or_panic, require};
use crate::math::{lesser, root, sqrt};
use crate::simd::lane;

/// The normal-inverse Gaussian distribution: `location + beta V + √V Z`, for a standard normal `Z` and an
/// [`InverseGaussian`] `V` of mean `scale / √(alpha² - beta²)` and shape `scale²`.
///
/// `rand_distr`'s has the location 0 and the scale 1. SciPy's `a` and `b` are `alpha scale` and `beta scale`.
///
/// ```
/// use congruent::{dist::NormalInverseGaussian, presets::Xoshiro256PlusPlus};
///
/// let daily_return = NormalInverseGaussian::new(60.0, -5.0, 0.0, 0.01).sample(&mut Xoshiro256PlusPlus::seeded(1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct NormalInverseGaussian {
    variance: InverseGaussian,
    beta: f64,
    location: f64,
    pub(in crate::dist) given: Given<(f64, f64, f64, f64)>,
}

impl NormalInverseGaussian {
    /// Creates the distribution with tails as heavy as `exp(-alpha |x| + beta x)`.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn new(alpha: f64, beta: f64, location: f64, scale: f64) -> Self {
        or_panic!(Self::try_new(alpha, beta, location, scale))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless all are finite, `|beta| < alpha`, `scale` is at least 0, no variate overflows, and
    /// the variance `V` does not underflow.
    #[inline]
    pub const fn try_new(alpha: f64, beta: f64, location: f64, scale: f64) -> Result<Self, Error> {
        positive!("NormalInverseGaussian", alpha);
        require!(
            beta.abs() < alpha,
            "NormalInverseGaussian: `beta` is {}, but must be smaller in size than `alpha` = {}",
            Float(beta),
            Float(alpha)
        );
        finite!("NormalInverseGaussian", location);
        not_negative!("NormalInverseGaussian", scale);
        let gamma = sqrt(alpha - beta) * sqrt(alpha + beta);
        let mean = scale.abs() / gamma;
        let variance =
            InverseGaussian { mean, dispersion: 0.5 / (gamma * scale.abs()), given: Given((mean, scale * scale)) };
        let reach = location.abs() + beta.abs() * variance.reach() + NORMAL_REACH * sqrt(variance.reach());
        fits!("NormalInverseGaussian", alpha and scale: reach.is_finite() && gamma.is_finite());
        require!(
            scale == 0.0 || lesser(mean, scale * scale) >= 1e-304 || location.abs() >= 1e-130,
            "NormalInverseGaussian: with `alpha` = {} and `scale` = {}, the variance underflows; draw in larger units, and scale afterwards",
            Float(alpha),
            Float(scale)
        );
        Ok(Self { variance, beta, location, given: Given((alpha, beta, location, scale)) })
    }

    /// Turns one random word into a variate.
    #[inline]
    pub const fn transform(&self, word: u64) -> f64 {
        self.finish(Ziggurat::Normal.variate(word), self.variance.transform(Purpose::Part.word(word, 0)))
    }

    #[inline(always)]
    const fn finish(&self, z: f64, variance: f64) -> f64 {
        self.location + (self.beta * variance + root(variance) * z)
    }

    #[inline]
    fn map_words(&self, words: &[u64], out: &mut [f64]) {
        with_part(words, 0, |parts| self.variance.map_words(parts, out));
        map_with_normal(words, out, lane!(|z, variance| self.finish(z, variance)));
    }
}

one_word! { distribution: NormalInverseGaussian, value: f64 }
