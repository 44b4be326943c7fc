//! No parameter and no word gives a hang, a NaN or a value outside the support.

use crate::common::{assert_error, assert_panics, moments};
use congruent::dist::*;
use congruent::presets::Mix64;
use congruent::{Engine, ErrorKind, seq};

fn draws<D: Sampler>(distribution: D) -> Vec<D::Value> {
    distribution.iter(&mut Mix64::seeded(1)).take(200_000).collect()
}

#[track_caller]
fn assert_mean(distribution: impl Sampler<Value = u64>, expected: f64) {
    let (mean, variance) = moments(draws(distribution).into_iter().map(|k| k as f64));
    assert!((mean - expected).abs() < 4.5 * (variance / 200_000.0).sqrt(), "{mean}");
}

#[test]
fn parameters_that_broke_other_libraries() {
    assert_error(Exponential::try_new(-0.0), "`rate` is -0.0, but must be finite and above 0");
    assert_error(Poisson::try_new(1e306), "`mean` is 1e306, but must be from 0 to 1e18");
    assert_error(Geometric::try_new(1e-20), "`p` is 1e-20, but must be from 1e-17 to 1");
    for word in [0, 1 << 63, u64::MAX] {
        assert_eq!(
            [Poisson::new(2e-19).transform(word), Binomial::new(1 << 31, f64::MIN_POSITIVE).transform(word)],
            [0, 0]
        );
        assert!(Uniform::new(-f64::MAX, f64::MAX).transform(word).is_finite());
        let double = Uniform::new(0.0, 1.0).transform(word);
        let single = UniformF32::new(0.0, 1.0).transform(word);
        assert!(0.0 < double && double < 1.0 && 0.0 < single && single < 1.0);
    }
    assert_mean(Binomial::new(16_000_000, 3.14e-10), 0.005024);
    assert_mean(Binomial::new(u64::MAX, 1e-19), 1.844_674);
    assert_mean(Binomial::new(1000, 0.001238), 1.238);
    assert_mean(Geometric::new(5e-17), 2e16);
    let assert_even = |yes: usize| assert!(yes.abs_diff(100_000) < 1000, "{yes}");
    for shape in [1e-3, 1e-5] {
        let values = draws(Beta::new(shape, shape));
        assert!(values.iter().filter(|&&x| (0.0..0.01).contains(&x) || (0.99..=1.0).contains(&x)).count() > 198_000);
        assert_even(values.iter().filter(|&&x| x < 0.5).count());
    }
    assert!(draws(Dirichlet::new([0.001; 3])).iter().all(|shares| (shares.iter().sum::<f64>() - 1.0).abs() < 1e-15));
    assert!(draws(Gamma::new(1e-10, 1e300)).iter().all(|x| x.is_finite()));
    assert_even(draws(Alias::new([f64::MAX, f64::MAX])).iter().sum());
    assert_error(Alias::try_new([0.0; 3]), "none of the 3");
    assert_error(HeapAlias::try_new(&[]), "none of the 0");
    assert_error(Alias::try_new([1.0, -1.0]), "`weights[1]` is -1.0");
}

#[test]
fn every_parameter_is_named_when_it_is_not_finite() {
    macro_rules! check {
        ($bad:ident: $($name:literal $call:expr,)*) => {
            for $bad in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
                $(assert_error($call, &format!("`{}` is {:?}, but must be", $name, $bad));)*
            }
        };
    }
    check! { x:
        "low" Uniform::try_new(x, 1.0), "high" Uniform::try_new(0.0, x), "low" UniformF32::try_new(x as f32, 1.0),
        "high" UniformF32::try_new(0.0, x as f32), "mean" Normal::try_new(x, 1.0), "sd" Normal::try_new(0.0, x),
        "mean" NormalF32::try_new(x as f32, 1.0), "sd" NormalF32::try_new(0.0, x as f32), "rate" Exponential::try_new(x),
        "mean" Exponential::try_with_mean(x), "rate" ExponentialF32::try_new(x as f32), "sigma" Rayleigh::try_new(x),
        "mu" LogNormal::try_new(x, 1.0), "sigma" LogNormal::try_new(0.0, x), "shape" Gamma::try_new(x, 1.0),
        "scale" Gamma::try_new(1.0, x), "freedom" ChiSquared::try_new(x), "freedom" StudentT::try_new(x),
        "a" Beta::try_new(x, 1.0), "b" Beta::try_new(1.0, x), "shape" Weibull::try_new(x, 1.0),
        "scale" Weibull::try_new(1.0, x), "shape" Pareto::try_new(x, 1.0), "scale" Pareto::try_new(1.0, x),
        "median" Cauchy::try_new(x, 1.0), "scale" Cauchy::try_new(0.0, x), "low" Triangular::try_new(x, 0.0, 1.0),
        "mode" Triangular::try_new(0.0, x, 1.0), "high" Triangular::try_new(0.0, 0.0, x),
        "center" Semicircle::try_new(x, 1.0), "radius" Semicircle::try_new(0.0, x), "p" Bernoulli::try_new(x),
        "p" Binomial::try_new(1, x), "mean" Poisson::try_new(x), "p" Geometric::try_new(x), "radius" Disc::try_new(x),
        "radius" Sphere::<3>::try_new(x), "alpha[1]" Dirichlet::try_new([1.0, x]), "weights[0]" Alias::try_new([x]),
        "masses[0]" Lookup::try_new([(0, x)]), "mean" Tabulated::<9>::try_poisson(x), "p" Tabulated::<9>::try_binomial(1, x),
        "rate" PoissonProcess::try_new(x), "mean[0]" MultivariateNormal::try_new([x], [[1.0]]),
        "location" Laplace::try_new(x, 1.0), "scale" Logistic::try_new(0.0, x), "scale" Gumbel::try_new(0.0, x),
        "shape" Frechet::try_new(x, 1.0, 0.0), "location" Frechet::try_new(1.0, 1.0, x), "high" LogUniform::try_new(1.0, x),
        "d1" FisherF::try_new(x, 1.0), "d2" FisherF::try_new(1.0, x), "mean" InverseGaussian::try_new(x, 1.0),
        "shape" InverseGaussian::try_new(1.0, x), "alpha" NormalInverseGaussian::try_new(x, 0.0, 0.0, 1.0),
        "beta" NormalInverseGaussian::try_new(1.0, x, 0.0, 1.0), "shape" SkewNormal::try_new(0.0, 1.0, x),
        "mode" Pert::try_new(0.0, x, 1.0), "mean" VonMises::try_new(x, 1.0), "concentration" VonMises::try_new(0.0, x),
        "noncentrality" NoncentralChiSquared::try_new(1.0, x), "noncentrality" NoncentralF::try_new(1.0, 1.0, x),
        "mean" TruncatedNormal::try_new(x, 1.0, 0.0, 1.0), "sd" TruncatedNormal::try_new(0.0, x, 0.0, 1.0),
        "successes" NegativeBinomial::try_new(x, 0.5), "p" NegativeBinomial::try_new(1.0, x), "exponent" Zipf::try_new(9, x),
        "exponent" Zeta::try_new(x), "p" Logarithmic::try_new(x), "weights[0]" Multinomial::try_new(1, [x]),
        "radius" Ball::<3>::try_new(x),
    }
}

#[test]
#[allow(clippy::reversed_empty_ranges)]
fn other_mistakes_say_what_to_do() {
    assert_error(Uniform::try_new(5.0, 1.0), "Uniform: `low` is 5.0 and `high` is 1.0, but `low` must not be above");
    assert_error(UniformF32::try_new(2.0, 1.0), "UniformF32: `low` is 2.0 and `high` is 1.0, but `low` must not");
    assert_error(Triangular::try_new(5.0, 3.0, 1.0), "Triangular: `low` is 5.0 and `high` is 1.0, but `low` must not");
    assert_error(Normal::try_new(0.0, -5e-324), "at least 0");
    assert_error(Normal::try_new(0.0, f64::MAX), "overflow");
    assert_error(Beta::try_new(0.0, 0.0), "both 0");
    assert_error(Dirichlet::try_new([1.0, -1.0]), "`alpha[1]`");
    assert_error(Dirichlet::try_new([0.0; 2]), "none of the 2");
    assert_error(Lookup::try_new([(0, 1.0), (1, 9.0)]), "`Alias`");
    assert_error(Triangular::try_new(0.0, 3.0, 1.0), "the order is (low, mode, high)");
    assert_error(UniformInt::<i32>::try_new(6..=-1), "6..=-1");
    assert_error(Lookup::try_new([(0, 0.5), (1, 0.25)]), "sum to 0.75");
    assert_error(MultivariateNormal::try_new([0.0; 2], [[1.0, 2.0], [2.0, 1.0]]), "positive definite");
    assert_error(MultivariateNormal::try_new([0.0; 2], [[1.0, 0.5], [0.2, 1.0]]), "symmetric");
    assert_error(TruncatedNormal::try_new(0.0, 1.0, f64::NAN, 1.0), "`low` is NaN");
    assert_error(TruncatedNormal::try_new(0.0, 1.0, 2.0, 1.0), "`low` must not be above");
    assert_error(Hypergeometric::try_new(2, 3, 6), "`draws` is 6");
    assert_error(MultivariateHypergeometric::try_new([2, 3], 6), "`draws` is 6");
    assert_error(NegativeBinomial::try_new(1.0, 1e-18), "could pass 1e18");
    assert_error(Zeta::try_new(1.0), "`Zipf`");
    assert_error(Tabulated::<20>::try_poisson(4.0), "`N` is 20");
    assert_error(Tabulated::<0>::try_poisson(0.0), "`N` is 0");
    assert_error(Tabulated::<99>::try_binomial(u64::MAX, 0.5), "`N` is 99");
    assert_error(seq::partial_shuffle(&mut Mix64::seeded(1), &mut [1, 2], 3), "`amount` is 3");
    assert_eq!(seq::choose::<u8>(&mut Mix64::seeded(1), &[]), None);
}

#[test]
fn the_table_size_that_the_docs_give_is_enough() {
    fn check<const N: usize>() {
        let variance = ((N as f64 - 24.0) / 17.0).powi(2);
        let tables = [0.01, 0.5, 0.9].map(|p| Tabulated::<N>::binomial((variance / p / (1.0 - p)) as u64, p));
        assert!(
            tables
                .iter()
                .chain([&Tabulated::<N>::poisson(variance)])
                .all(|table| table.cut_off_mass() <= 2f64.powi(-53))
        );
    }
    [check::<24>, check::<30>, check::<50>, check::<200>, check::<5000>].iter().for_each(|check| check());
    use statrs::distribution::DiscreteCDF;
    let bound = Tabulated::<32>::poisson(4.0).cut_off_mass();
    let exact = statrs::distribution::Poisson::new(4.0).unwrap().sf(31);
    assert!(exact <= bound && bound < 1.01 * exact);
}

/// Any float at all, with ordinary sizes and edges more common than among raw bits.
fn any_float(rng: &mut Mix64) -> f64 {
    const EDGES: [f64; 14] =
        [0.0, 1.0, 0.5, 0.2, 12.0, 1e-12, 1e-17, 1e18, 1e26, 1e300, 5e-324, f64::MIN_POSITIVE, f64::MAX, 1e-45];
    let size = match rng.next_u32() % 5 {
        0 => f64::from_bits(rng.next_u64()),
        1 => {
            f64::from_bits(seq::choose(rng, &EDGES).unwrap().to_bits().wrapping_add(rng.next_u64() % 3).wrapping_sub(1))
        }
        2 => 10f64.powf(80.0 * rng.next_f64() - 40.0),
        3 => 10f64.powf(6.0 * rng.next_f64() - 3.0),
        _ => rng.next_f64(),
    };
    if rng.next_f64() < 0.2 { -size } else { size }
}

#[test]
fn any_accepted_parameters_and_any_word_stay_in_the_support() {
    let mut rng = Mix64::seeded(1);
    macro_rules! check {
        (|$a:ident, $b:ident, $n:ident, $x:ident| $($constructor:expr => $support:expr,)*) => {$(
            let mut accepted = 0;
            for _ in 0..10_000 {
                let $a = any_float(&mut rng);
                let $b = any_float(&mut rng);
                let $n = u64::MAX >> (rng.next_u32() % 64);
                let Ok(distribution) = $constructor else { continue };
                accepted += 1;
                let word = rng.next_u64();
                for word in [0, u64::MAX, 1 << 63, u64::MAX >> 1, !0x3ff, 0x3ff, word, word | 0x3ff, word & !0x3ff] {
                    let $x = distribution.transform(word);
                    assert!($support, "{}: {:?} from {:?} and {word:#x}", stringify!($constructor), $x, ($a, $b, $n));
                }
            }
            assert!(accepted > 100, "{} accepted only {accepted}", stringify!($constructor));
        )*};
    }
    let size = |x: f64| x >= 0.0 && x.is_finite();
    check! { |a, b, n, x|
        Uniform::try_new(a, b) => (a..b).contains(&x) || (a == b && x == a),
        UniformF32::try_new(a as f32, b as f32) => (a as f32..b as f32).contains(&x) || (a as f32 == b as f32 && x == a as f32),
        Normal::try_new(a, b) => x.is_finite(),
        NormalF32::try_new(a as f32, b as f32) => x.is_finite(),
        Exponential::try_new(a) => size(x),
        Exponential::try_with_mean(a) => size(x),
        ExponentialF32::try_new(a as f32) => size(x.into()),
        ExponentialF32::try_with_mean(a as f32) => size(x.into()),
        Rayleigh::try_new(a) => size(x),
        LogNormal::try_new(a, b) => size(x) && (x > 0.0 || a - 13.0 * b < -708.0),
        Gamma::try_new(a, b) => size(x),
        ChiSquared::try_new(a) => size(x),
        Beta::try_new(a, b) => (0.0..=1.0).contains(&x),
        StudentT::try_new(a) => x.is_finite(),
        Weibull::try_new(a, b) => size(x),
        Pareto::try_new(a, b) => size(x) && x >= b,
        Cauchy::try_new(a, b) => x.is_finite(),
        Triangular::try_new(a, a.midpoint(b), b) => (a..=b).contains(&x),
        Triangular::try_new(-a, b, b) => (-a..=b).contains(&x),
        Semicircle::try_new(a, b) => (a - b..=a + b).contains(&x),
        Bernoulli::try_new(a) => if x { a > 0.0 } else { a < 1.0 },
        Geometric::try_new(a) => x as f64 <= 46.0 / a && (a < 1.0 || x == 0),
        Poisson::try_new(a) => (x as f64 - a).abs() <= 14.0 * a.sqrt() + 40.0 && (a > 0.0 || x == 0),
        Binomial::try_new(n, a) => x <= n && (x as f64 - n as f64 * a).abs() <= 14.0 * (n as f64 * a).sqrt() + 40.0,
        Tabulated::<64>::try_poisson(a) => x < 80 && (a > 0.0 || x == 0),
        Tabulated::<64>::try_binomial(n, a) => x <= n && (a < 1.0 || x == n),
        Alias::try_new([a, 0.0, b]) => [a, 0.0, b][x] > 0.0,
        Lookup::try_new([(a, a), (0.0, 0.0), (1.0 - a, 1.0 - a)]) => x > 0.0,
        BoxMuller::try_new(a, b) => x.iter().all(|x| x.is_finite()),
        Disc::try_new(a) => x.iter().all(|x| x.abs() <= a),
        Sphere::<3>::try_new(a) => x.iter().all(|x| x.abs() <= a),
        Dirichlet::try_new([a, b, a]) => x.iter().all(|&x| size(x)) && (x.iter().sum::<f64>() - 1.0).abs() < 1e-15,
        MultivariateNormal::try_new([a, 0.0], [[b, a], [a, b]]) => x.iter().all(|x| x.is_finite()),
        Laplace::try_new(a, b) => x.is_finite(),
        Logistic::try_new(a, b) => x.is_finite(),
        Gumbel::try_new(a, b) => x.is_finite(),
        Frechet::try_new(a, b, -b) => x.is_finite() && x >= -b,
        LogUniform::try_new(a, b) => (a..=b).contains(&x),
        FisherF::try_new(a, b) => size(x),
        InverseGaussian::try_new(a, b) => size(x),
        NormalInverseGaussian::try_new(a, -0.9 * a, 0.0, b) => x.is_finite(),
        NormalInverseGaussian::try_new(a, b, a, 1.0) => x.is_finite(),
        SkewNormal::try_new(0.0, a, b) => x.is_finite(),
        Pert::try_new(a, a.midpoint(b), b) => (a..=b).contains(&x),
        VonMises::try_new(a, b) => x.abs() <= std::f64::consts::PI,
        NoncentralChiSquared::try_new(a, b) => size(x),
        NoncentralF::try_new(a, b, a) => size(x),
        NoncentralF::try_new(a, 0.2, b) => size(x),
        TruncatedNormal::try_new(0.0, 1.0, a, b) => (a..=b).contains(&x),
        TruncatedNormal::try_new(a, b, 1.0, f64::INFINITY) => x.is_finite() && x >= 1.0,
        TruncatedNormal::try_new(a, b, -b, a.abs()) => (-b..=a.abs()).contains(&x),
        NegativeBinomial::try_new(a, b) => x < 2 * 10u64.pow(18) && (a > 0.0 && b < 1.0 || x == 0),
        Hypergeometric::try_new(n, a.to_bits() >> (n % 61), b as u64) => x <= n.min(b as u64) && b as u64 - x <= a.to_bits() >> (n % 61),
        Zipf::try_new(n, a) => (1..=n).contains(&x),
        Zeta::try_new(1.0 + a) => x >= 1,
        Logarithmic::try_new(1.0 - a) => x >= 1,
        Multinomial::try_new(n, [a, 0.0, b, a]) => x[1] == 0 && x.iter().sum::<u64>() == n && (a > 0.0 || x[2] == n),
        MultivariateHypergeometric::try_new([n / 2, 3, a as u64], b as u64) => x[1] <= 3 && x.iter().sum::<u64>() == b as u64,
        Ball::<3>::try_new(a) => x.iter().all(|x| x.abs() <= a),
        Ball::<4>::try_new(a) => x.iter().all(|x| x.abs() <= a),
        Cauchy::try_new(a, b).map(Cauchy::to_f32) => x.is_finite(),
    }
}

struct Stuck;

impl Engine for Stuck {
    fn next_u64(&mut self) -> u64 {
        0
    }
}

#[test]
fn a_stuck_generator_is_reported() {
    assert_panics(|| UniformInt::<u8>::new(1..=6).sample(&mut Stuck), "the generator is stuck");
    assert_panics(|| UniformInt::<u8>::new(1..=6).fill(&mut Stuck, &mut [0; 100]), "the generator is stuck");
    assert_panics(|| seq::shuffle(&mut Stuck, &mut [0; 3]), "the generator is stuck");
}

#[test]
fn rejection_reports_its_failures() {
    let kind = |density: fn(f64) -> f64| {
        let sampler = Rejection::new(density, Uniform::new(0.0, 1.0), |_| 1.0, 1.0).with_max_tries(1000);
        sampler.fill(&mut Mix64::seeded(1), &mut [0.0; 100]).unwrap_err().kind()
    };
    assert_eq!(kind(|x| 2.0 * x), ErrorKind::BoundExceeded);
    assert_eq!(kind(|_| 0.0), ErrorKind::GaveUp);
    assert_eq!([kind(|_| f64::NAN), kind(|x| -x)], [ErrorKind::Function; 2]);
    assert_error(Rejection::try_new(|_| 1.0, Uniform::new(0.0, 1.0), |_| 1.0, 0.0), "`bound` is 0.0");
}
