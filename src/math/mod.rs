//! `const` elementary functions that give the same bits on every target.
//!
//! They use only `+ - * /` and bit operations, so they do not depend on the platform's maths
//! library. Special values follow IEEE 754, as those of `f64` do.
//!
//! | Functions | Largest error found, in ulp |
//! |---|---|
//! | [`floor`], [`ceil`], [`round`], [`trunc`] | 0 |
//! | [`sqrt`] | 0.5: correctly rounded |
//! | [`log2`], [`log10`], [`hypot`] | 0.50 |
//! | [`exp2`], [`cbrt`], [`cosh`], [`tanh`] | 0.51 |
//! | [`sinh`] | 0.55 |
//! | [`pow`], [`powi`] | 0.66 |
//! | [`ln`], [`ln_1p`], [`atan`], [`exp`] | 0.84 |
//! | [`exp_m1`], [`sin`], [`cos`], [`atan2`] | 1.45 |
//! | [`asin`], [`acos`] | 2.01 |
//! | [`tan`] | 3.06 |
//!
//! Errors are the largest of 40,000 arguments each, beside mpmath (`scripts/math_error.py`), or of a wider
//! search for `pow`, `asin`, `acos` and `tan`. They are not proved bounds. A subnormal result is rounded twice, which can add a quarter.
//!
//! ```
//! use congruent::math;
//!
//! const HALF_LIFE: f64 = math::ln(2.0) / 0.1;
//! assert!((HALF_LIFE - 6.931).abs() < 1e-3);
//! ```

// Each function that a sampler calls has a branch-free core with a narrower domain, which is what fills vectorise.
// The polynomials are Chebyshev fits on the reduced ranges.
mod atan;
mod exp;
mod hyperbolic;
mod log;
pub(crate) mod nearest;
pub(crate) mod normal;
mod power;
mod root;
mod round;
mod trig;
mod wide;
pub(crate) mod word;

pub use atan::{acos, asin, atan, atan2};
pub use exp::{exp, exp_m1};
pub(crate) use exp::{exp_core, exp_moderate};
pub use hyperbolic::{cosh, sinh, tanh};
pub(crate) use log::{LN_2_HIGH, LN_2_LOW, ln_1p_core, ln_core};
pub use log::{ln, ln_1p};
pub use power::{cbrt, exp2, hypot, log2, log10, pow, powi};
pub use root::sqrt;
pub(crate) use root::{inverse_root, root};
pub use round::{ceil, floor, round, trunc};
pub(crate) use trig::sin_cos_turns;
pub use trig::{cos, sin, tan};

/// Adding this to a float below 2^51 rounds it to an integer, left in the low bits of the sum.
pub(crate) const ROUNDER: f64 = 1.5 * (1u64 << 52) as f64;

/// A polynomial, lowest coefficient first, by Horner's rule. A macro, because `const` evaluation
/// charges for every call and loop.
macro_rules! polynomial {
    ($x:ident; $last:expr) => { $last };
    ($x:ident; $first:expr, $($rest:expr),+) => { $first + $x * ($crate::math::polynomial!($x; $($rest),+)) };
}
pub(crate) use polynomial;

/// The lesser of two numbers, in one instruction: `f64::min` also has to handle NaN.
#[inline(always)]
pub(crate) const fn lesser(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

/// The greater of two numbers; see [`lesser`].
#[inline(always)]
pub(crate) const fn greater(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// What rounding takes from `a + b` (Knuth's two-sum).
#[inline(always)]
pub(crate) const fn lost_in_sum(a: f64, b: f64) -> f64 {
    let sum = a + b;
    let kept_of_b = sum - a;
    (a - (sum - kept_of_b)) + (b - kept_of_b)
}
