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

impl Scalar for f32 {
    #[inline(always)]
    fn widened(self) -> f64 {
        self.into()
    }
}

impl Scalar for u64 {
    #[inline(always)]
    fn widened(self) -> f64 {
        self as f64
    }
}

impl Scalar for i64 {
    #[inline(always)]
    fn widened(self) -> f64 {
        self as f64
    }
}

impl Scalar for u128 {
    #[inline(always)]
    fn widened(self) -> f64 {
        self as f64
    }
}

impl Scalar for i128 {
    #[inline(always)]
    fn widened(self) -> f64 {
        self as f64
    }
}

impl Scalar for bool {
    #[inline(always)]
    fn widened(self) -> f64 {
        self.into()
    }
}
