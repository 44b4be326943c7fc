//! The `const` functions beside the `libm` crate, over the whole range of floats.

use crate::common::ulps;
use congruent::{math, presets::Mix64};

/// Special values, then floats of every sign and exponent, subnormals, and denser sweeps.
fn inputs() -> impl Iterator<Item = f64> {
    let edges =
        [0.0, 1.0, f64::MIN_POSITIVE, f64::MAX, f64::INFINITY, f64::NAN, 709.782712893384, 745.1332191019411, 36.0];
    // The last is the double nearest to a multiple of π/2.
    let angles =
        (1..2000).map(|k| f64::from(k) * std::f64::consts::FRAC_PI_4).chain([6381956970095103.0 * 2f64.powi(797)]);
    let mut rng = Mix64::seeded(1);
    let random = (0..500_000).flat_map(move |_| {
        let word = rng.next_u64();
        let u = rng.next_f64();
        [f64::from_bits(word), f64::from_bits(word >> (12 + word % 50)), 750.0 * u, 4.0 * u, 1.0 + (u - 0.5).powi(9)]
    });
    edges.into_iter().chain(angles).flat_map(|x| [x.next_down(), x, x.next_up()]).chain(random).flat_map(|x| [x, -x])
}

fn assert_within(bound: u64, ours: fn(f64) -> f64, theirs: fn(f64) -> f64) {
    for x in inputs() {
        let (actual, expected) = (ours(x), theirs(x));
        assert!(ulps(actual, expected) <= bound, "at {x:e}: {actual:e}, not {expected:e}");
        assert!(expected != 0.0 || actual != 0.0 || actual.to_bits() == expected.to_bits(), "sign of zero at {x:e}");
    }
}

#[test]
fn sqrt_is_exact() {
    assert_within(0, math::sqrt, f64::sqrt);
    // Squares of half-way points are the hardest to round.
    let mut rng = Mix64::seeded(2);
    for root in (0..1_000_000).map(|_| 1.0 + rng.next_f64()) {
        assert_eq!(math::sqrt(root * root.next_up()), (root * root.next_up()).sqrt());
    }
}

#[test]
fn logarithms() {
    assert_within(1, math::ln, libm::log);
    assert_within(1, math::ln_1p, libm::log1p);
}

#[test]
fn exponentials() {
    assert_within(1, math::exp, libm::exp);
    assert_within(2, math::exp_m1, libm::expm1);
}

#[test]
fn trigonometry() {
    assert_within(2, math::sin, libm::sin);
    assert_within(2, math::cos, libm::cos);
    assert_within(1, math::atan, libm::atan);
}

#[test]
fn rounding_is_exact() {
    type Rounding = fn(f64) -> f64;
    let pairs: [[Rounding; 2]; 4] =
        [[math::floor, f64::floor], [math::ceil, f64::ceil], [math::round, f64::round], [math::trunc, f64::trunc]];
    for [ours, theirs] in pairs {
        assert_within(0, ours, theirs);
        for x in [0.5f64, 1.5, 2.5, 4_503_599_627_370_495.5].into_iter().flat_map(|x| [x, x.next_down(), -x]) {
            assert_eq!(ours(x).to_bits(), theirs(x).to_bits(), "{x}");
        }
    }
}

/// `libm` is itself up to 1 ulp off, and up to 2 for the hyperbolic functions.
#[test]
fn functions_for_tables() {
    assert_within(1, math::log2, libm::log2);
    assert_within(1, math::log10, libm::log10);
    assert_within(1, math::exp2, libm::exp2);
    assert_within(1, math::cbrt, libm::cbrt);
    assert_within(2, math::sinh, libm::sinh);
    assert_within(2, math::cosh, libm::cosh);
    assert_within(2, math::tanh, libm::tanh);
    assert_within(4, math::tan, libm::tan);
    assert_within(3, math::asin, libm::asin);
    assert_within(3, math::acos, libm::acos);
}

#[test]
fn functions_of_two_arguments() {
    let sizes = [
        0.0,
        5e-324,
        0.5,
        1.0,
        1f64.next_up(),
        2.0,
        3.0,
        1075.0,
        2f64.powi(53) - 1.0,
        f64::MAX,
        f64::INFINITY,
        f64::NAN,
    ];
    let edges = sizes.into_iter().flat_map(|x| [x, -x]);
    let edge_pairs = edges.clone().flat_map(|x| edges.clone().map(move |y| (x, y)));
    for (x, y) in edge_pairs.chain(inputs().zip(inputs().skip(13)).step_by(7)) {
        let found = [
            (1, math::pow(x, y), libm::pow(x, y)),
            (2, math::atan2(x, y), libm::atan2(x, y)),
            (1, math::hypot(x, y), libm::hypot(x, y)),
        ];
        for (bound, ours, theirs) in found {
            let signs_agree = ours.is_nan() || ours.is_sign_negative() == theirs.is_sign_negative();
            assert!(ulps(ours, theirs) <= bound && signs_agree, "at {x:e}, {y:e}: {found:?}");
        }
    }
}

#[test]
fn whole_results_are_exact() {
    for base in 2..2000u64 {
        let powers = (1..).map_while(|n| base.checked_pow(n).filter(|&power| power < 1 << 53));
        assert!(powers.zip(1..).all(|(power, n)| math::powi(base as f64, n) == power as f64), "{base}");
        let x = base as f64;
        assert_eq!([math::cbrt(-x * x * x), math::pow(x * x, 0.5), math::hypot(3.0 * x, 4.0 * x)], [-x, x, 5.0 * x]);
    }
    assert!((-1074..1024).map(f64::from).all(|n| math::exp2(n) == libm::exp2(n) && math::log2(libm::exp2(n)) == n));
    assert!((-300..=300).all(|n| math::log10(format!("1e{n}").parse().unwrap()) == f64::from(n)));
}
