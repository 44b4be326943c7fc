//! The `const` functions beside the `libm` crate, over the whole range of floats.

mod common;

use common::ulps;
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
        let (word, u) = (rng.next_u64(), rng.next_f64());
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
