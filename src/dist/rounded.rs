use super::*;
use crate::Engine;
use crate::dist::sampler::sampler;
use crate::math::{greater, lesser};

/// A continuous distribution whose variates are rounded to `f32`. Its `to_f32` makes one.
///
/// A variate may round onto an end of the support, even an excluded one. One beyond the range of `f32` becomes the largest
/// finite value.
///
/// ```
/// use congruent::{dist::Gamma, presets::Mix64, table};
///
/// table! { static WAITS: [f32; 256] = Mix64::seeded(1) => Gamma::new(2.5, 4.0).to_f32(); }
///
/// let mut waits = [0.0f32; 256];
/// Gamma::new(2.5, 4.0).to_f32().fill(&mut Mix64::seeded(1), &mut waits);
/// assert_eq!(waits, WAITS);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rounded<D>(D);

#[inline(always)]
const fn narrowed(x: f64) -> f32 {
    lesser(greater(x, f32::MIN as f64), f32::MAX as f64) as f32
}

impl<D: Sampler<Value = f64>> Rounded<D> {
    /// Wraps a distribution of your own, which has no `to_f32`.
    pub const fn new(distribution: D) -> Self {
        Self(distribution)
    }

    /// Draws one variate.
    #[inline]
    pub fn sample<E: Engine + ?Sized>(&self, rng: &mut E) -> f32 {
        narrowed(self.0.sample(rng))
    }

    /// Fills `out` with variates. The values and the generator's final state are those of a loop over
    /// [`sample`](Self::sample), but this is faster.
    #[inline]
    pub fn fill<E: Engine + ?Sized>(&self, rng: &mut E, out: &mut [f32]) {
        super::sampler::fill_converted(&self.0, rng, out, narrowed);
    }
}

impl<D: OneWord<Value = f64>> OneWord for Rounded<D> {}
sampler! { generics: [D: Sampler<Value = f64>], distribution: Rounded<D>, value: f32 }

/// Adds `to_f32` to each distribution, and a `const fn transform` to its result. A `const fn` cannot call a trait, so
/// one generic `transform` would not do.
macro_rules! to_f32 {
    ($($name:ident)*) => {$(
        impl $name {
            /// Returns this distribution with its variates rounded to `f32`.
            #[inline]
            #[must_use]
            pub const fn to_f32(self) -> Rounded<Self> {
                Rounded(self)
            }
        }

        impl Rounded<$name> {
            /// Turns one random word into a variate.
            #[inline]
            pub const fn transform(&self, word: u64) -> f32 {
                narrowed(self.0.transform(word))
            }
        }
    )*};
}

to_f32! {
    Beta Cauchy ChiSquared Exponential FisherF Frechet Gamma Gumbel InverseGaussian Laplace Logistic LogNormal LogUniform
    NoncentralChiSquared NoncentralF Normal NormalInverseGaussian Pareto Pert Rayleigh Semicircle SkewNormal StudentT
    Triangular TruncatedNormal Uniform VonMises Weibull
}

// These three cannot sample in a `const`.

impl Dynamic {
    /// Returns this distribution with its variates rounded to `f32`.
    #[inline]
    #[must_use]
    pub const fn to_f32(self) -> Rounded<Self> {
        Rounded(self)
    }
}

impl<F: Fn(f64) -> f64> InverseTransform<F> {
    /// Returns this distribution with its variates rounded to `f32`.
    #[inline]
    #[must_use]
    pub const fn to_f32(self) -> Rounded<Self> {
        Rounded(self)
    }
}

#[cfg(feature = "alloc")]
impl NumericalInverse {
    /// Returns this distribution with its variates rounded to `f32`.
    #[inline]
    #[must_use]
    pub const fn to_f32(self) -> Rounded<Self> {
        Rounded(self)
    }
}
