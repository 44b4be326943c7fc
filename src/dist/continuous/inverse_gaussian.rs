use crate::dist::method::check::{fits, not_negative, point};
use crate::dist::method::given::Given;
use crate::dist::method::private_stream::Purpose;
use crate::dist::method::spread::standardised;
use crate::dist::method::ziggurat::NORMAL_REACH;
use crate::dist::sampler::from_standard_variate;
use crate::error::{Error, or_panic};
use crate::math::{exp, lesser, normal, root, sqrt};

/// The inverse Gaussian or Wald distribution, of density proportional to
/// `x^(-3/2) exp(-shape (x - mean)² / (2 mean² x))` for `x > 0`.
///
/// `shape (x - mean)² / (mean² x)` is the square of a normal variate. Its two roots are `mean / r` and
/// `mean r`, in the odds `r` to 1. `r` is found with no subtraction, so any ratio of the parameters is accurate.
///
/// ```
/// use congruent::{dist::InverseGaussian, presets::Xoshiro256PlusPlus};
///
/// let first_passage = InverseGaussian::new(2.0, 5.0).sample(&mut Xoshiro256PlusPlus::seeded(1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct InverseGaussian {
    pub(super) mean: f64,
    /// `mean / 2 shape`.
    pub(super) dispersion: f64,
    pub(in crate::dist) given: Given<(f64, f64)>,
}

impl InverseGaussian {
    /// Creates the distribution with this mean, and the variance `mean³ / shape`.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn new(mean: f64, shape: f64) -> Self {
        or_panic!(Self::try_new(mean, shape))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless both are finite and at least 0, and no variate overflows.
    #[inline]
    pub const fn try_new(mean: f64, shape: f64) -> Result<Self, Error> {
        not_negative!("InverseGaussian", mean);
        not_negative!("InverseGaussian", shape);
        let law = Self {
            mean: mean.abs(),
            dispersion: if mean > 0.0 { 0.5 * (mean / shape.abs()) } else { 0.0 },
            given: Given((mean, shape)),
        };
        fits!("InverseGaussian", mean and shape: law.reach().is_finite());
        Ok(law)
    }

    /// Returns the probability of a variate at most `x`.
    ///
    /// # Panics
    /// If `x` is NaN.
    #[inline]
    #[track_caller]
    pub const fn cdf(&self, x: f64) -> f64 {
        if point(x) <= 0.0 || x == f64::INFINITY {
            return (x > 0.0 || (x == 0.0 && (self.mean == 0.0 || self.shape() == 0.0))) as u8 as f64;
        }
        if 2.0 * self.dispersion == f64::INFINITY {
            // Lévy's distribution, which is the limit.
            return 2.0 * normal::cdf(-sqrt(self.shape()) / sqrt(x));
        }
        let spread = sqrt(2.0 * self.dispersion) * sqrt(x) * sqrt(self.mean);
        let z = standardised(x - self.mean, spread);
        // The textbook's second term is a huge exponential times a tiny tail.
        let mirrored = normal::DENSITY_AT_ZERO * exp(-0.5 * z * z) * normal::mills(standardised(x + self.mean, spread));
        lesser(normal::cdf(z) + mirrored, 1.0)
    }

    #[inline(always)]
    const fn shape(&self) -> f64 {
        self.given.0.1.abs()
    }

    /// A bound on every variate. The larger root is never taken at odds beyond 2^53.
    #[inline]
    pub(super) const fn reach(&self) -> f64 {
        self.mean * lesser(2.0 + 2.0 * NORMAL_REACH * NORMAL_REACH * self.dispersion, 1e16)
    }

    #[inline(always)]
    pub(super) const fn choose_root(&self, z: f64, word: u64) -> f64 {
        // Read first, because a choice between two loads is not vectorised.
        let mean = self.mean;
        let shape = self.shape();
        let w = self.dispersion * z * z;
        let r = 1.0 + w + if w < 1e100 { root(w * (w + 2.0)) } else { w };
        // Where `r` overflows, `mean / r` has its limit.
        let (above, below) = if r < f64::INFINITY { (mean, r) } else { (shape, z * z) };
        if Purpose::Accept.unit(word) * (1.0 + r) < 1.0 { mean * r } else { above / below }
    }
}

from_standard_variate! {
    distribution: InverseGaussian,
    standard: normal,
    variate: |self, z, word| self.choose_root(z, word),
}
