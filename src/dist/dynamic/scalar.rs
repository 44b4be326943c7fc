use crate::Engine;
use crate::dist::Sampler;
use crate::dist::sampler::fill_converted;

/// A variate that can be given as an `f64`.
pub(super) trait Scalar: Copy + Default {
    fn widened(self) -> f64;

    #[inline]
    fn fill<E: Engine + ?Sized>(distribution: &impl Sampler<Value = Self>, rng: &mut E, out: &mut [f64]) {
        fill_converted(distribution, rng, out, Self::widened);
    }
}

impl Scalar for f64 {
    #[inline(always)]
    fn widened(self) -> f64 {
        self
    }

    #[inline]
    fn fill<E: Engine + ?Sized>(distribution: &impl Sampler<Value = Self>, rng: &mut E, out: &mut [f64]) {
        distribution.fill(rng, out);
    }
}

macro_rules! scalars {
    ($($scalar:ty $(as $between:ty)?),*) => {$(
        impl Scalar for $scalar {
            #[inline(always)]
            fn widened(self) -> f64 {
                self $(as $between)? as f64
            }
        }
    )*};
}

scalars!(f32, u64, i64, u128, i128, bool as u8);
