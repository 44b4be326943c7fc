//! A generator for each kind of arithmetic and output, and a distribution for each branch of each
//! algorithm. Add to these lists; never change an entry, since `pinned.tsv` names them.

congruent::lcg! {
    pub struct Tiny { m: 16, a: 5, c: 1 }
    pub struct Decimal { m: 10^8, a: 33126021, c: 39980751, allow: weak_lattice }
    pub struct Mersenne61 { m: 2^61 - 1, a: 37, allow: weak_lattice }
    pub struct Prime64 { m: 2^64 - 59, a: 4195273519893051997, allow: weak_lattice }
    pub struct Mask75 { m: 2^75, a: 15491226712014543344393, c: 35473258654895588377119 }
    pub struct Mersenne127 { m: 2^127 - 1, a: 35361617348162039733911287342677849535 }
    pub struct Ternary { m: 3^70, a: 1000000000000000000000000000012, c: 1, allow: weak_lattice }
    pub struct Window { m: 2^32, a: 214013, c: 2531011, output: 16..=30 }
    pub struct Mix32 { m: 2^32, a: 747796405, c: 2891336453, output: rxs_m_xs }
}

congruent::lfsr! {
    pub struct Xorshift32 { step: |x: u32| -> u32 { x ^= x << 13; x ^= x >> 17; x ^= x << 5; x } }
    pub struct Xnor15 { bits: 15, step: |x: u16| -> bool { x = (x >> 1) | ((!(x ^ (x >> 1)) & 1) << 14); x & 1 == 1 } }
    pub struct Galois64 { step: |x: u64| -> u64 { x = (x << 1) ^ ((x >> 63) * 0x1b); x } }
    pub struct Fibonacci101 { bits: 101, step: |x: u128| -> u128 { x = (x >> 1) | ((((x & 0xc3).count_ones() & 1) as u128) << 100); x } }
    pub struct Xorshift160 {
        step: |s: [u32; 5]| -> u32 {
            let t = s[0] ^ (s[0] >> 2);
            s = [s[1], s[2], s[3], s[4], s[4] ^ (s[4] << 4) ^ t ^ (t << 1)];
            s[4]
        }
    }
}

/// Calls `$visit!(Type)` for each generator.
macro_rules! for_each_engine {
    ($visit:ident) => {{
        use $crate::catalogue::*;
        use congruent::{engines::*, presets::*};
        for_each_engine!($visit: Mix64 Pcg64Dxsm Pcg64 Pcg32 NumericalRecipes Borland AnsiC Msvc Rand48 Minstd0 Minstd);
        for_each_engine!($visit: Mmix Mcg69069 Randu Mt19937 Mt19937_64 Mrg32k3a Xoshiro256x8);
        for_each_engine!($visit: Tiny Decimal Mersenne61 Prime64 Mask75 Mersenne127 Ternary Window Mix32);
        for_each_engine!($visit: Xoshiro256PlusPlus Xoshiro128PlusPlus Xorshift32 Xnor15 Galois64 Fibonacci101 Xorshift160);
        for_each_engine!($visit: SplitMix64);
    }};
    ($visit:ident: $($engine:ident)*) => { $($visit!($engine);)* };
}

/// Calls `$visit!(constructor)` for each distribution with a `const fn transform` of one word.
macro_rules! for_each_distribution {
    ($visit:ident) => {{
        #[allow(unused_imports)]
        use congruent::dist::*;
        for_each_distribution!($visit:
            Uniform::new(-2.0, 5.0), UniformF32::new(-2.0, 5.0), Normal::new(1.0, 2.0), NormalF32::new(1.0, 2.0),
            Exponential::new(3.0), Exponential::with_mean(3.0), ExponentialF32::new(3.0), Rayleigh::new(2.0),
            LogNormal::new(0.5, 2.0), Gamma::new(0.001, 3.0), Gamma::new(0.5, 3.0), Gamma::new(1.0, 3.0),
            Gamma::new(1.1, 3.0), Gamma::new(1e6, 3.0), ChiSquared::new(1.0), ChiSquared::new(7.0), Beta::new(2.0, 5.0),
            Beta::new(0.5, 1.0), Beta::new(3.0, 0.2), Beta::new(0.001, 0.001), StudentT::new(0.5), StudentT::new(2.0),
            StudentT::new(5.0), Weibull::new(1.5, 2.0), Pareto::new(1.5, 2.0), Cauchy::new(1.0, 2.0),
            Triangular::new(0.0, 1.0, 3.0), Semicircle::new(1.0, 2.0), Bernoulli::new(0.3), Geometric::new(0.1),
            Geometric::new(1.0), Geometric::new(5e-17), Poisson::new(0.5), Poisson::new(11.9), Poisson::new(12.0),
            Poisson::new(1000.5), Poisson::new(1e18), Binomial::new(3, 0.5), Binomial::new(30, 0.7), Binomial::new(24, 0.5),
            Binomial::new(1000, 0.7), Binomial::new(u64::MAX, 0.4), Tabulated::<40>::poisson(4.0),
            Tabulated::<21>::binomial(20, 0.7), Alias::new([1.0, 0.0, 2.5, 7.0, 0.1]),
            Lookup::new([('a', 0.5), ('b', 0.0), ('c', 0.3), ('d', 0.2)]), BoxMuller::new(1.0, 2.0), Disc::new(2.0),
            Sphere::<3>::new(2.0), Dirichlet::new([1.0, 2.0, 3.0]), Dirichlet::new([0.001, 0.5, 3.0]),
            MultivariateNormal::new([1.0, 2.0], [[4.0, 1.2], [1.2, 1.0]]), UniformInt::<u8>::new(1..=6),
            UniformInt::<i16>::new(-300..=300), UniformInt::<u32>::new(0..=u32::MAX), UniformInt::<usize>::new(0..=999),
            UniformInt::<u64>::new(0..=1 << 63), UniformInt::<i64>::new(i64::MIN..=i64::MAX),
            Laplace::new(1.0, 2.0), Logistic::new(1.0, 2.0), Gumbel::new(1.0, 2.0), Frechet::new(3.0, 2.0, 1.0),
            LogUniform::new(0.1, 50.0), FisherF::new(1.0, 7.0), InverseGaussian::new(2.0, 5.0), Pert::new(2.0, 3.0, 7.0),
            NormalInverseGaussian::new(2.0, 1.0, 3.0, 0.5), SkewNormal::new(1.0, 2.0, -3.0), VonMises::new(3.0, 2.0),
            NoncentralChiSquared::new(3.0, 2.5), NoncentralChiSquared::new(0.5, 2.5), NoncentralF::new(3.0, 20.0, 2.5),
            TruncatedNormal::new(1.0, 2.0, -1.0, 4.0), TruncatedNormal::new(1.0, 2.0, f64::NEG_INFINITY, -9.0),
            TruncatedNormal::new(1.0, 2.0, 0.5, 2.0), NegativeBinomial::new(5.0, 0.3), NegativeBinomial::new(0.5, 0.02),
            Hypergeometric::new(48, 4, 47), Hypergeometric::new(700, 300, 200), Zipf::new(1000, 1.0), Zeta::new(1.1),
            Logarithmic::new(0.8), Logarithmic::new(0.999), Multinomial::new(80, [2.0, 0.0, 1.0, 7.0, 4.0]),
            MultivariateHypergeometric::new([60, 90, 30, 120], 100), Ball::<2>::new(2.0), Ball::<3>::new(2.0),
            Ball::<4>::new(2.0), Gamma::new(2.5, 4.0).to_f32(), MultivariateNormal::new([1.0, 2.0], [[1.0, 2.0], [2.0, 4.0]])
        );
    }};
    ($visit:ident: $($distribution:expr),*) => { $($visit!($distribution);)* };
}
