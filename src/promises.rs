//! What docs/stability.md promises of types, checked while this crate compiles.
//!
//! The shell checks that every declared generator is `Send` and `Sync`. The rest is asked only of our own,
//! since a user may pad theirs, or implement `Copy` for it.

use static_assertions::{assert_eq_size, assert_impl_all, assert_not_impl_any, const_assert};

use crate::cautionary::*;
use crate::compat::{libstdcxx::*, *};
use crate::dist::*;
use crate::engines::*;
use crate::presets::*;
use crate::theory::RuntimeLcg;

macro_rules! shareable {
    ($($type:ty),* $(,)?) => { $(assert_impl_all!($type: Send, Sync, Clone);)* };
}

macro_rules! generators {
    ($($type:ty $(: $state:ty)?),* $(,)?) => {$(
        shareable!($type);
        assert_not_impl_any!($type: Copy);
        $(assert_eq_size!($type, $state);)?
    )*};
}

generators! {
    NumericalRecipes: u32, Borland: u32, AnsiC: u32, Msvc: u32, Minstd0: u32, Minstd: u32, Mcg69069: u32, Randu: u32,
    Mix64: u64, SplitMix64: u64, Rand48: u64, Mmix: u64, Pcg32: [u64; 2], Pcg64: [u128; 2], Pcg64Dxsm: [u128; 2], Mrg32k3a: [u32; 18],
    Xoshiro128PlusPlus: [u32; 4], Xoshiro256PlusPlus: [u64; 4],
    Mt19937, Mt19937_64, Xoshiro256x8, RuntimeLcg, MiddleSquare, AlgorithmK, Narrow<fn() -> u32>,
    Drand48, GlibcRand, MsvcRand, JavaRandom, JavaSplittableRandom, NumpyGenerator<Pcg64>, NumpyRandomState,
    PythonRandom, RRandom<Mt19937>, RRandom<Mrg32k3a>,
}

// These also keep a `usize`, whose size and padding depend on the target.
const_assert!(size_of::<Xoshiro256x8>() <= 264);
const_assert!(size_of::<Mt19937>() <= 2504 && size_of::<Mt19937_64>() <= 2504);

type Function = fn(f64) -> f64;

shareable! {
    crate::Seed, crate::Error, crate::seq::Permutation, Dynamic, Rounded<Normal>,
    Beta, Cauchy, ChiSquared, Exponential, ExponentialF32, FisherF, Frechet, Gamma, Gumbel, InverseGaussian, Laplace,
    LogNormal, LogUniform, Logistic, NoncentralChiSquared, NoncentralF, Normal, NormalF32, NormalInverseGaussian,
    Pareto, Pert, Rayleigh, Semicircle, SkewNormal, StudentT, Triangular, TruncatedNormal, Uniform, UniformF32,
    VonMises, Weibull,
    Alphabet<'static>, Dice, Variants<u8>,
    Alias<2>, Bernoulli, Binomial, Geometric, Hypergeometric, Logarithmic, NegativeBinomial, Poisson, Tabulated<2>,
    UniformInt<u8>, UniformInt<i128>, Zeta, Zipf,
    Ball<2>, BoxMuller, Dirichlet<2>, Disc, Multinomial<2>, MultivariateHypergeometric<2>, MultivariateNormal<2>,
    PoissonProcess, Sphere<2>,
    InverseTransform<Function>, Lookup<u8, 2>, Rejection<Function, Normal, Function>,
    BernoulliDistribution, NormalDistribution, UniformIntDistribution, UniformRealDistribution,
}

#[cfg(feature = "alloc")]
shareable!(HeapAlias, HeapDirichlet, HeapMultinomial, HeapMultivariateNormal, NumericalInverse, crate::seq::WeightTree);
