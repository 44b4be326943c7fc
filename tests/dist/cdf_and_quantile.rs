//! `cdf`, `quantile` and numerical inversion, beside `statrs` and `libm`.

use crate::common::{assert_error, assert_panics, ulps};
use congruent::dist::*;
use congruent::presets::Mix64;
use statrs::distribution::{self as exact, ContinuousCDF};

fn grid() -> impl Iterator<Item = f64> {
    (1..20_000).map(|i| f64::from(i) / 20_000.0)
}

#[test]
fn closed_forms_match_statrs_and_are_monotone() {
    macro_rules! check {
        ($ours:expr, $theirs:expr, $ends:expr) => {
            let (ours, theirs) = ($ours, $theirs.unwrap());
            for (u, x) in grid().map(|u| (u, ours.quantile(u))) {
                // statrs's error function is good to 1e-10.
                assert!((theirs.cdf(x) - u).abs() < 1e-9 && (ours.cdf(x) - u).abs() < 1e-13, "{ours:?} at {u}");
            }
            assert!(grid().map(|u| ours.quantile(u)).is_sorted(), "{ours:?}");
            assert_eq!([ours.quantile(0.0), ours.quantile(1.0)], $ends);
            assert_eq!([ours.cdf(-INFINITY), ours.cdf(INFINITY)], [0.0, 1.0]);
        };
    }
    const INFINITY: f64 = f64::INFINITY;
    check!(Uniform::new(-2.0, 5.0), exact::Uniform::new(-2.0, 5.0), [-2.0, 5.0]);
    check!(Normal::new(1.0, 2.0), exact::Normal::new(1.0, 2.0), [-INFINITY, INFINITY]);
    check!(Exponential::new(3.0), exact::Exp::new(3.0), [0.0, INFINITY]);
    check!(Rayleigh::new(2.0), exact::Weibull::new(2.0, 8f64.sqrt()), [0.0, INFINITY]);
    check!(LogNormal::new(1.0, 2.0), exact::LogNormal::new(1.0, 2.0), [0.0, INFINITY]);
    check!(Weibull::new(1.5, 2.0), exact::Weibull::new(1.5, 2.0), [0.0, INFINITY]);
    check!(Pareto::new(1.5, 2.0), exact::Pareto::new(2.0, 1.5), [2.0, INFINITY]);
    check!(Cauchy::new(1.0, 2.0), exact::Cauchy::new(1.0, 2.0), [-INFINITY, INFINITY]);
    check!(Triangular::new(0.0, 1.0, 3.0), exact::Triangular::new(0.0, 3.0, 1.0), [0.0, 3.0]);
    for u in grid() {
        assert!((Semicircle::new(0.5, 0.5).cdf(u) - exact::Beta::new(1.5, 1.5).unwrap().cdf(u)).abs() < 1e-13);
        assert!((UniformF32::new(1.0, 3.0).cdf(UniformF32::new(1.0, 3.0).quantile(u)) - u).abs() < 1e-6);
        assert!((NormalF32::new(1.0, 3.0).cdf(NormalF32::new(1.0, 3.0).quantile(u)) - u).abs() < 1e-6);
        assert!((ExponentialF32::new(3.0).cdf(ExponentialF32::new(3.0).quantile(u)) - u).abs() < 1e-6);
    }
}

#[test]
fn the_normal_is_accurate_far_into_its_tail() {
    let normal = Normal::new(0.0, 1.0);
    for x in grid().map(|u| -37.0 * u) {
        let p = 0.5 * libm::erfc(-x / 2f64.sqrt());
        assert!((normal.cdf(x) / p - 1.0).abs() < 1e-12 && (normal.quantile(p) - x).abs() < 1e-13, "{x}");
    }
}

#[test]
fn discrete_quantiles_invert_their_cdfs() {
    let geometric = Geometric::new(0.1);
    let die = UniformInt::<i8>::new(1..=6);
    for k in 0..200 {
        assert!((geometric.cdf(k) - (1.0 - 0.9f64.powi(k as i32 + 1))).abs() < 1e-14);
        assert_eq!([geometric.quantile(geometric.cdf(k)), geometric.quantile(geometric.cdf(k) + 1e-13)], [k, k + 1]);
    }
    assert_eq!([0.0, 0.16, 0.17, 0.99, 1.0].map(|u| die.quantile(u)), [1, 1, 2, 6, 6]);
    assert_eq!([0, 3, 9].map(|k| die.cdf(k)), [0.0, 0.5, 1.0]);
    assert_eq!([0.69, 0.71].map(|u| Bernoulli::new(0.3).quantile(u)), [false, true]);
    assert_eq!([0.0, 1.0].map(|u| Geometric::new(1.0).quantile(u)), [0, 0]);
    assert_eq!(
        [0.0, 0.5, 0.51, 1.0].map(|u| Lookup::new([(0, 0.0), (1, 0.5), (2, 0.5), (3, 0.0)]).quantile(u)),
        [1, 1, 2, 2]
    );
}

#[test]
fn textbook_values_and_bad_arguments() {
    const WAIT: f64 = Exponential::new(1.0).quantile(0.8);
    assert_eq!(format!("{WAIT:.3}"), "1.609");
    assert_panics(|| Normal::new(0.0, 1.0).quantile(1.5), "`u` is 1.5");
    assert_panics(|| Normal::new(0.0, 1.0).cdf(f64::NAN), "`x` is NaN");
    assert_panics(|| InverseTransform::new(|u| (u - 2.0).sqrt()).transform(0), "is NaN");
    assert_panics(|| InverseTransform::new(|_| f64::INFINITY).fill(&mut Mix64::seeded(1), &mut [0.0; 99]), "is inf");
}

#[test]
fn numerical_inversion_meets_its_tolerance() {
    const ALL: (f64, f64) = (f64::NEG_INFINITY, f64::INFINITY);
    let normal = |x: f64| 0.5 * libm::erfc(-x / 2f64.sqrt());
    type Case<'a> = (&'a dyn Fn(f64) -> f64, (f64, f64));
    let cases: [Case; 8] = [
        (&normal, ALL),
        (&|x| normal((x - 1000.0) / 0.01), ALL),
        (&|x| normal(x * 1e100), (f64::MIN, f64::MAX)),
        (&|x| 0.5 + x.atan() / std::f64::consts::PI, ALL),
        (&|x| 0.3 * normal(x + 50.0) + 0.7 * normal(10.0 * x), ALL),
        (&|x| x.powf(0.1), (0.0, 1.0)),
        (&|x| 0.5 + 0.5 * x.powi(3), (-1.0, 1.0)),
        (&|x| 0.5 * (x.clamp(2.0, 3.0) + x.clamp(7.0, 8.0) - 9.0), (1.0, 9.0)),
    ];
    for (case, (cdf, (low, high))) in cases.into_iter().enumerate() {
        for (inverse, tolerance) in [
            (NumericalInverse::new(cdf, low, high), 1e-10),
            (NumericalInverse::try_with_tolerance(cdf, low, high, 1e-6).unwrap(), 1e-6),
        ] {
            let mut rng = Mix64::seeded(1);
            let near_ends = (0..100_000).map(|_| rng.next_f64().powi(20)).flat_map(|u| [u, 1.0 - u]);
            for u in grid().chain(near_ends).chain([0.0, 1.0]) {
                assert!((cdf(inverse.quantile(u)) - u).abs() <= tolerance, "case {case} at {u}, tolerance {tolerance}");
            }
        }
    }
}

#[test]
fn numerical_inversion_refuses_what_is_no_cdf() {
    let invert = |cdf: fn(f64) -> f64| NumericalInverse::try_new(cdf, 0.0, 1.0);
    assert_error(invert(|x| 0.5 * x), "must run from 0");
    assert_error(invert(|x| 2.0 * x), "must be from 0 to 1");
    assert_error(invert(|_| f64::NAN), "is NaN");
    assert_error(invert(|x| if x < 0.3 { 0.5 * x } else { x }), "jumps");
    assert_error(invert(|x| x + 0.2 * (4.0 * std::f64::consts::PI * x).sin() * x * (1.0 - x) * 4.0), "never decrease");
    assert_error(invert(|x| (x * 1e7).floor() / 1e7), "jumps");
    assert_error(NumericalInverse::try_new(|x| x, 1.0, 0.0), "`low` is 1.0");
    assert_error(NumericalInverse::try_new(|_| 0.5, f64::NEG_INFINITY, f64::INFINITY), "must run from 0");
}

#[test]
fn numerical_inversion_holds_beside_poles() {
    assert!((NumericalInverse::new(|x| x.powf(0.2), 0.0, 1.0).quantile(8e-4) / 3.2768e-16 - 1.0).abs() < 1e-6);
    let mut rng = Mix64::seeded(1);
    for power in [0.05, 0.2, 0.25, 1.0 / 3.0, 0.5, 0.9, 0.99] {
        let reach = 0.1 + rng.next_f64();
        for (low, high) in [(0.0, 1.0), (-1.0, 0.0), (-1.0, 1.0), (-reach, 1.0), (-3.0, reach)] {
            let root = |x: f64| x.abs().powf(power).copysign(x);
            let cdf = |x: f64| (root(x) - root(low)) / (root(high) - root(low));
            let inverse = NumericalInverse::new(cdf, low, high);
            let near_pole =
                (0..20_000).map(|_| cdf(0.0) + 1e-12f64.powf(rng.next_f64()).copysign(rng.next_f64() - 0.5));
            for u in near_pole.filter(|u| (0.0..=1.0).contains(u)) {
                assert!((cdf(inverse.quantile(u)) - u).abs() <= 1e-10, "power {power} on {low}..{high}, at {u}");
            }
        }
    }
}

#[test]
fn numerical_inversion_gives_a_near_float_where_none_is_within_the_tolerance() {
    for mean in [1e7, 1e12] {
        let normal = Normal::new(mean, 1.0);
        let inverse = NumericalInverse::new(|x| normal.cdf(x), f64::NEG_INFINITY, f64::INFINITY);
        let is_near = |u| {
            ulps(inverse.quantile(u), normal.quantile(u)) <= 8 || (normal.cdf(inverse.quantile(u)) - u).abs() <= 1e-10
        };
        assert!(grid().all(is_near), "{mean}");
    }
    let steep_end = NumericalInverse::new(|x| 1.0 - (1.0 - x).powf(0.1), 0.0, 1.0);
    assert!(grid().filter(|&u| u > 0.9).all(|u| ulps(steep_end.quantile(u), 1.0 - (1.0 - u).powi(10)) <= 8));
}

#[test]
fn tails_keep_their_digits_and_ends_are_exact() {
    #[track_caller]
    fn assert_near(found: f64, exact: f64) {
        assert!((found / exact - 1.0).abs() < 1e-10, "{found:e}, not {exact:e}");
    }
    let mut rng = Mix64::seeded(1);
    for _ in 0..1000 {
        let mut points = [(); 3].map(|()| 10.0 * rng.next_f64());
        points.sort_by(f64::total_cmp);
        assert_eq!(
            [0.0, 1.0].map(|u| Triangular::new(points[0], points[1], points[2]).quantile(u)),
            [points[0], points[2]]
        );
    }
    assert_eq!(Triangular::new(0.4, 1.7, 7.2).quantile(1.0), 7.2);
    for x in (1..200).map(|i| 0.8f64.powi(i)) {
        assert_near(Triangular::new(0.0, 0.0, 1.0).cdf(x), x * (2.0 - x));
        assert_near(Triangular::new(0.0, 0.0, 1.0).quantile(x * (2.0 - x)), x);
        assert_near(Semicircle::new(0.5, 0.5).cdf(x.max(1e-15)), exact::Beta::new(1.5, 1.5).unwrap().cdf(x.max(1e-15)));
        let excess = ((3.0 + x.max(1e-15)) - 3.0) / 3.0;
        assert_near(Pareto::new(2.0, 3.0).cdf(3.0 + x.max(1e-15)), -(-2.0 * excess.ln_1p()).exp_m1());
    }
    assert_eq!(format!("{:.2e}", Semicircle::new(0.0, 1.0).cdf(-1.0 + 1e-10)), "6.00e-16");
    assert!(
        Bernoulli::new(1e-17).quantile(1.0)
            && Bernoulli::new(1e-30).quantile(1.0)
            && !Bernoulli::new(0.0).quantile(1.0)
    );
    assert_eq!(Lookup::new([(0, 1.0), (1, 1e-17), (2, 0.0)]).quantile(1.0), 1);

    let weibull = Weibull::new(0.01, 1e100);
    assert_near(weibull.cdf(1e-250), -(-10f64.powf(-3.5)).exp_m1());
    assert_near(weibull.quantile(-(-1e-4f64).exp_m1()), 1e-300);
    let mut sample = vec![0.0; 1_000_000];
    weibull.fill(&mut rng, &mut sample);
    // 316 are expected, with a standard deviation of 18.
    assert!(sample.iter().filter(|&&x| x <= 1e-250).count().abs_diff(316) < 90);
}
