//! Zero and tiny spreads, zero weights and singular covariances have answers, and get them.

use crate::common::{assert_error, assert_fill_is_the_loop, moments};
use congruent::dist::*;
use congruent::presets::Mix64;

fn draws<D: Sampler>(distribution: &D, count: usize) -> Vec<D::Value> {
    let mut rng = Mix64::seeded(1);
    let mut values: Vec<_> = distribution.iter(&mut rng).take(count).collect();
    distribution.fill(&mut rng, &mut values[count / 2..]);
    values
}

#[test]
fn no_spread_gives_the_centre() {
    macro_rules! check {
        ($($distribution:expr => $centre:expr,)*) => {$(
            assert!(draws(&$distribution, 5000).iter().all(|&x| x == $centre), stringify!($distribution));
        )*};
    }
    macro_rules! check_with_inverse {
        ($float:ident: $($distribution:expr => $centre:expr,)*) => {$(
            check! { $distribution => $centre, }
            let centre: $float = $centre;
            let points = [-$float::INFINITY, centre.next_down(), centre, centre.next_up(), $float::INFINITY];
            assert_eq!(points.map(|x| $distribution.cdf(x)), [0.0, 0.0, 1.0, 1.0, 1.0], stringify!($distribution));
            assert_eq!([0.0, 1e-300, 0.5, 1.0].map(|u| $distribution.quantile(u)), [centre; 4], stringify!($distribution));
        )*};
    }
    check_with_inverse! { f64:
        Normal::new(5.0, 0.0) => 5.0, Normal::new(5.0, -0.0) => 5.0, Uniform::new(2.0, 2.0) => 2.0,
        Uniform::new(0.0, 0.0) => 0.0, LogNormal::new(0.0, 0.0) => 1.0, LogNormal::new(3.0, 0.0) => congruent::math::exp(3.0),
        Exponential::with_mean(0.0) => 0.0, Rayleigh::new(0.0) => 0.0, Cauchy::new(-1.0, 0.0) => -1.0,
        Weibull::new(1.5, 0.0) => 0.0, Weibull::new(0.01, 0.0) => 0.0, Pareto::new(2.0, 0.0) => 0.0,
        Triangular::new(3.0, 3.0, 3.0) => 3.0, Laplace::new(2.0, 0.0) => 2.0, Logistic::new(2.0, 0.0) => 2.0,
        Gumbel::new(2.0, 0.0) => 2.0, Frechet::new(3.0, 0.0, 2.0) => 2.0, LogUniform::new(2.0, 2.0) => 2.0,
        TruncatedNormal::new(2.0, 0.0, 1.0, 3.0) => 2.0, TruncatedNormal::new(9.0, 0.0, 1.0, 3.0) => 3.0,
        TruncatedNormal::new(0.0, 1.0, 4.0, 4.0) => 4.0,
    }
    check_with_inverse! { f32:
        NormalF32::new(5.0, 0.0) => 5.0, UniformF32::new(2.0, 2.0) => 2.0, ExponentialF32::with_mean(0.0) => 0.0,
    }
    check! {
        Gamma::new(0.0, 1.0) => 0.0, Gamma::new(-0.0, 1e300) => 0.0, Gamma::new(2.0, 0.0) => 0.0, ChiSquared::new(0.0) => 0.0,
        Beta::new(0.0, 2.0) => 0.0, Beta::new(0.5, 0.0) => 1.0, Beta::new(5e-324, 0.0) => 1.0, Semicircle::new(4.0, 0.0) => 4.0,
        BoxMuller::new(1.0, 0.0) => [1.0; 2], Disc::new(0.0) => [0.0; 2], Sphere::<3>::new(0.0) => [0.0; 3],
        Dirichlet::new([5.0]) => [1.0], Dirichlet::new([0.0, 1e-320]) => [0.0, 1.0],
        MultivariateNormal::new([1.0, 2.0], [[0.0; 2]; 2]) => [1.0, 2.0], InverseGaussian::new(0.0, 0.0) => 0.0,
        InverseGaussian::new(2.0, 1e300) => 2.0, NormalInverseGaussian::new(2.0, 1.0, 4.0, 0.0) => 4.0, Pert::new(3.0, 3.0, 3.0) => 3.0,
        SkewNormal::new(1.0, 0.0, 5.0) => 1.0, VonMises::new(1.0, 1e300) => 1.0, NoncentralChiSquared::new(0.0, 0.0) => 0.0,
        NegativeBinomial::new(0.0, 0.01) => 0, NegativeBinomial::new(3.0, 1.0) => 0, Hypergeometric::new(0, 0, 0) => 0,
        Hypergeometric::new(5, 0, 3) => 3, Hypergeometric::new(500, 700, 1200) => 500, Zipf::new(1, 0.5) => 1, Zeta::new(1e300) => 1,
        Logarithmic::new(0.0) => 1, Multinomial::new(7, [0.0, 2.0, 0.0]) => [0, 7, 0], Multinomial::new(0, [1.0; 2]) => [0; 2],
        MultivariateHypergeometric::new([4, 0, 2], 6) => [4, 0, 2], Ball::<3>::new(0.0) => [0.0; 3],
    }
    assert_eq!([3.9, 4.0].map(|x| Semicircle::new(4.0, 0.0).cdf(x)), [0.0, 1.0]);
}

#[test]
fn a_spread_can_decay_to_nothing() {
    let mut rng = Mix64::seeded(1);
    for spread in std::iter::successors(Some(1.0), |&spread: &f64| (spread > 0.0).then_some(spread * 0.4)) {
        macro_rules! check {
            ($($distribution:expr => $centre:expr,)*) => {$(
                let x = f64::from($distribution.sample(&mut rng));
                assert!((x - $centre).abs() <= 1e7 * spread + 1e-15 * $centre, "{}: {x} at {spread:e}", stringify!($distribution));
            )*};
        }
        let shape = (1.0 / (spread * spread)).min(1e300);
        check! {
            Normal::new(1.0, spread) => 1.0, NormalF32::new(1000.0, spread as f32) => 1000.0, Cauchy::new(1.0, spread) => 1.0,
            Uniform::new(-spread, spread) => 0.0, Uniform::new(1.0, 1.0 + spread) => 1.0, LogNormal::new(0.0, spread) => 1.0,
            UniformF32::new(1.0, 1.0 + spread as f32) => 1.0, Exponential::with_mean(spread) => 0.0, Rayleigh::new(spread) => 0.0,
            Triangular::new(1.0 - spread, 1.0, 1.0 + spread) => 1.0, Semicircle::new(1.0, spread) => 1.0,
            Gamma::new(2.0, spread) => 0.0, Gamma::new(shape, 1.0 / shape) => 1.0, Beta::new(shape, shape) => 0.5,
            Weibull::new(shape, 2.0) => 2.0, Pareto::new(shape, 2.0) => 2.0, Weibull::new(2.0, spread) => 0.0,
            TruncatedNormal::new(0.0, spread, 1.0, 2.0) => 1.0, TruncatedNormal::new(0.0, 1.0, -spread, spread) => 0.0,
            InverseGaussian::new(2.0, shape) => 2.0, VonMises::new(1.0, shape) => 1.0, LogUniform::new(1.0, 1.0 + spread) => 1.0,
        }
        assert!(Gamma::new(spread, 1.0).sample(&mut rng) >= 0.0 && Beta::new(spread, 1.0).sample(&mut rng) <= 1.0);
    }
}

/// The share of `values` on each float from `first` up.
fn shares<const N: usize>(values: &[f64], first: f64) -> [f64; N] {
    let on = |i| values.iter().filter(|x| x.to_bits() == first.to_bits() + i as u64).count();
    std::array::from_fn(|i| on(i) as f64 / values.len() as f64)
}

#[test]
fn a_spread_of_a_few_floats_is_rounded_once() {
    #[track_caller]
    fn assert_shares<const N: usize>(values: Vec<f64>, first: f64, expected: [f64; N]) {
        let found = shares::<N>(&values, first);
        // Five standard errors of 100,000 draws, at most.
        assert!(found.iter().zip(expected).all(|(found, expected)| (found - expected).abs() < 0.008), "{found:?}");
    }
    const ULP: f64 = f64::EPSILON;
    let bell = [0.0606, 0.2417, 0.3829, 0.2417, 0.0606];
    assert_shares(draws(&Normal::new(1.5, ULP), 100_000), 1.5 - 2.0 * ULP, bell);
    let median = congruent::math::exp(100.0);
    let narrow = LogNormal::new(100.0, (median.next_up() - median) / median);
    assert_shares(draws(&narrow, 100_000), median.next_down().next_down(), bell);
    assert!((narrow.cdf(median.next_up()) - 0.841_344_746).abs() < 1e-9 && narrow.quantile(0.84) == median.next_up());
    // The upper end is never reached, so its share goes to the float below.
    assert_shares(draws(&Uniform::new(1.0, 1.0 + 4.0 * ULP), 100_000), 1.0, [0.125, 0.25, 0.25, 0.375, 0.0]);
    let tent = Triangular::new(1.0, 1.0 + 2.0 * ULP, 1.0 + 4.0 * ULP);
    assert_shares(draws(&tent, 100_000), 1.0, [1.0, 8.0, 14.0, 8.0, 1.0].map(|share| share / 32.0));
    assert_eq!([tent.cdf(1.0 + ULP), Uniform::new(0.0, 2e-323).cdf(5e-324)], [0.125, 0.25]);
    assert!(draws(&Uniform::new(0.3, 0.1 + 0.2), 100).iter().all(|&x| x == 0.3));
    assert!((Weibull::new(1.0 / ULP, 1.5).cdf(1.5 + ULP) - 0.857_400).abs() < 1e-5);
    assert!((Pareto::new(1.0 / ULP, 1.5).cdf(1.5 + ULP) - 0.486_583).abs() < 1e-5);
}

#[test]
fn zero_and_tiny_weights() {
    let shares = draws(&Dirichlet::new([5.0, 9.0, 0.0, 8.0]), 100_000);
    assert!(shares.iter().all(|share| share[2] == 0.0 && (share.iter().sum::<f64>() - 1.0).abs() < 1e-15));
    let (mean, variance) = moments(shares.iter().map(|share| share[0]));
    assert!((mean - 5.0 / 22.0).abs() < 0.0014 && (variance / (85.0 / 484.0 / 23.0) - 1.0).abs() < 0.03);
    // In the limit all goes to one side, in proportion to the weights.
    for tiny in [1e-13, 1e-250, 1e-320] {
        let sides = [
            draws(&Beta::new(tiny, 3.0 * tiny), 100_000),
            draws(&Dirichlet::new([tiny, 3.0 * tiny]), 100_000).iter().map(|share| share[0]).collect(),
        ];
        assert!(sides.into_iter().all(|side| (moments(side).0 - 0.25).abs() < 0.007), "{tiny:e}");
    }
}

#[track_caller]
fn assert_covariance<const N: usize>(covariance: [[f64; N]; N]) -> Vec<[f64; N]> {
    let points = draws(&MultivariateNormal::new([0.0; N], covariance), 40_000);
    for (i, j) in (0..N).flat_map(|i| (0..N).map(move |j| (i, j))) {
        let found = points.iter().map(|point| point[i] * point[j]).sum::<f64>() / 40_000.0;
        // Five standard errors, at most.
        let bound = 0.036 * covariance[i][i].abs().sqrt() * covariance[j][j].abs().sqrt() + 1e-16;
        assert!((found - covariance[i][j]).abs() <= bound, "[{i}][{j}] is {found}");
    }
    points
}

#[test]
fn singular_covariances_keep_to_their_subspace() {
    assert!(assert_covariance([[1.0, 1.0], [1.0, 1.0]]).iter().all(|[x, y]| x == y));
    for dt in [0.1f64, 1e-6, 3.0] {
        let points = assert_covariance([[dt.powi(4) / 4.0, dt.powi(3) / 2.0], [dt.powi(3) / 2.0, dt * dt]]);
        assert!(points.iter().all(|[x, v]| (x / v / (dt / 2.0) - 1.0).abs() < 1e-14));
    }
    fn kernel<const N: usize>() -> [[f64; N]; N] {
        std::array::from_fn(|i| std::array::from_fn(|j| (-((i as f64 - j as f64) / 10.0).powi(2) / 2.0).exp()))
    }
    assert_covariance(kernel::<10>());
    assert_covariance(kernel::<40>());
    assert_covariance(kernel::<20>().map(|row| row.map(|entry| (entry * 1e11).round() / 1e11)));
    assert_covariance([[1e-20, 0.0, 1.0], [0.0, 0.0, 0.0], [1.0, 0.0, 1e20]]);
    assert_covariance([[-1e-17, 2e-17], [2e-17, 1.0]]);
    const LINE: MultivariateNormal<3> =
        MultivariateNormal::new([1.0; 3], [[1.0, 2.0, 0.0], [2.0, 4.0, 0.0], [0.0, 0.0, 1.0]]);
    assert_fill_is_the_loop("LINE", &Mix64::seeded(1), &|rng| LINE.sample(rng), &|rng, out| LINE.fill(rng, out));
}

#[test]
fn rounding_is_forgiven_and_mistakes_are_not() {
    let mut rng = Mix64::seeded(1);
    for _ in 0..300 {
        // A sum of `rank` outer products, in mixed units, with the errors of a computed inverse.
        let units = [(); 5].map(|()| 10f64.powf(20.0 * rng.next_f64() - 10.0));
        let vectors: Vec<_> =
            (0..=rng.next_u32() % 5).map(|_| units.map(|unit| unit * (rng.next_f64() - 0.5))).collect();
        let entry = |i: usize, j: usize| vectors.iter().map(|vector| vector[i] * vector[j]).sum::<f64>();
        let noisy = std::array::from_fn(|i| std::array::from_fn(|j| entry(i, j) * (1.0 + 1e-10 * rng.next_f64())));
        MultivariateNormal::<5>::try_new([0.0; 5], noisy).unwrap();
    }
    assert_covariance([[2.0, 1.0], [1.0 + 1e-9, 2.0]]);
    let refuse = |covariance, words| assert_error(MultivariateNormal::try_new([0.0; 2], covariance), words);
    refuse([[1.0, 1.000_001], [1.000_001, 1.0]], "indefinite");
    refuse([[1e-30, 2.0], [2.0, 1e30]], "indefinite");
    refuse([[0.0, 1e-3], [1e-3, 1.0]], "indefinite");
    refuse([[1.0, 0.0], [0.0, -1e-9]], "coordinate 1 is -1e-9");
    refuse([[1.0, f64::NAN], [0.0, 1.0]], "must be finite");
    let impossible = [[1.0, 0.9, -0.9], [0.9, 1.0, 0.9], [-0.9, 0.9, 1.0]];
    assert_error(MultivariateNormal::try_new([0.0; 3], impossible), "indefinite");
}

#[test]
fn quantiles_keep_their_digits_at_an_end() {
    assert_eq!(TruncatedNormal::new(0.0, 1e-18, 1.0, 2.0).cdf(-5.0), 0.0);
    // The half-normal's density at 0 is √(2 / π).
    let slope = std::f64::consts::FRAC_PI_2.sqrt();
    for u in [1e-12, 1e-17, 1e-200] {
        assert!(
            (TruncatedNormal::new(0.0, 1.0, 0.0, f64::INFINITY).quantile(u) / (slope * u) - 1.0).abs() < 1e-12,
            "{u}"
        );
    }
    let mirrored = TruncatedNormal::new(0.0, 1.0, f64::NEG_INFINITY, 0.0);
    let rest = 0.5f64.powi(50);
    assert!((mirrored.quantile(1.0 - rest) / (slope * rest) + 1.0).abs() < 1e-12);
    for (p, bits) in [(1e-9, 53), (1e-9, 40), (1e-17, 3), (0.01, 53)] {
        let law = Geometric::new(p);
        let u = 1.0 - 0.5f64.powi(bits);
        assert!(law.cdf(law.quantile(u)) >= u && law.cdf(law.quantile(u) - 1) < u, "{p} {bits}");
    }
}

#[test]
fn a_covariance_may_have_been_rounded_to_f32() {
    for v in [[0.3f32, 0.7, 0.9], [1e-3, 17.1, -5.3]] {
        let law = MultivariateNormal::new([0.0; 3], v.map(|a| v.map(|b| f64::from(a * b))));
        let x = law.sample(&mut Mix64::seeded(1));
        assert!((0..3).all(|i| (x[i] / f64::from(v[i]) - x[0] / f64::from(v[0])).abs() < 0.01), "{x:?}");
    }
}

#[test]
fn a_vast_ratio_of_parameters_is_not_rounded_to_0() {
    // Both are Lévy's law, whose median is 2.198 times the shape.
    for (mean, shape) in [(1e160, 1e-160), (1e154, 1e-154)] {
        let law = InverseGaussian::new(mean, shape);
        let below = draws(&law, 10_000).into_iter().filter(|&x| x < 2.198 * shape).count();
        assert!((4800..5200).contains(&below) && (law.cdf(2.198 * shape) - 0.5).abs() < 1e-4, "{below}");
    }
    assert_error(NormalInverseGaussian::try_new(1.0, 0.0, 0.0, 1e-170), "underflows");
    assert_eq!(NormalInverseGaussian::new(1.0, 0.0, 3.0, 1e-170).sample(&mut Mix64::seeded(1)), 3.0);
}
