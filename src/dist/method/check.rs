//! The checks that constructors, `cdf` and `quantile` share.
//!
//! Each macro takes the distribution's name and a parameter, as in `finite!("Normal", mean)`, and returns an error from
//! the function that it is in. They are macros because the message, which names both, is put together while compiling.

use crate::error::error;
use crate::math::exp;

macro_rules! finite {
    ($subject:literal, $name:ident) => {
        $crate::error::require!(
            $name.is_finite(),
            concat!($subject, ": `", stringify!($name), "` is {}, but must be finite"),
            Float($name)
        );
    };
}

macro_rules! positive {
    ($subject:literal, $name:ident) => {
        $crate::error::require!(
            $name > 0.0 && $name.is_finite(),
            concat!($subject, ": `", stringify!($name), "` is {}, but must be finite and above 0"),
            Float($name)
        );
    };
}

macro_rules! not_negative {
    ($subject:literal, $name:ident) => {
        $crate::error::require!(
            $name >= 0.0 && $name.is_finite(),
            concat!($subject, ": `", stringify!($name), "` is {}, but must be finite and at least 0"),
            Float($name)
        );
    };
}

macro_rules! ordered {
    ($subject:literal, $low:ident, $high:ident) => {
        $crate::error::require!(
            $low <= $high,
            concat!($subject, ": `low` is {} and `high` is {}, but `low` must not be above `high`"),
            Float($low),
            Float($high)
        );
    };
}

macro_rules! peaked {
    ($subject:literal, $low:ident, $mode:ident, $high:ident) => {
        $crate::dist::method::check::finite!($subject, $low);
        $crate::dist::method::check::finite!($subject, $mode);
        $crate::dist::method::check::finite!($subject, $high);
        $crate::dist::method::check::ordered!($subject, $low, $high);
        $crate::error::require!(
            $low <= $mode && $mode <= $high,
            concat!($subject, ": `mode` is {}, but must be from `low` to `high`; the order is (low, mode, high)"),
            Float($mode)
        );
    };
}

macro_rules! within {
    ($subject:literal, $name:ident, from: $low:literal, to: $high:literal) => {
        $crate::error::require!(
            $name >= $low as f64 && $name <= $high as f64,
            concat!(
                $subject,
                ": `",
                stringify!($name),
                "` is {}, but must be from ",
                stringify!($low),
                " to ",
                stringify!($high)
            ),
            Float($name)
        );
    };
}

/// Refuses parameters whose variates would overflow.
///
/// Where the condition also rules out plainer mistakes, their checks go in a closing block. They
/// then run only to word the error, which keeps constructors cheap.
macro_rules! fits {
    ($subject:literal, $first:ident $(and $second:ident)?: $fits:expr $(, $plainer:block)?) => {
        let fits: bool = $fits;
        if !fits {
            $($plainer)?
            const TEMPLATE: &str = concat!(
                $subject, ": with `", stringify!($first), "` = {}", $(" and `", stringify!($second), "` = {}",)?
                ", the largest variates overflow; sample in larger units"
            );
            return Err($crate::error::error!(Parameter: TEMPLATE, Float($first) $(, Float($second))?));
        }
    };
}

pub(in crate::dist) use {finite, fits, not_negative, ordered, peaked, positive, within};

/// Whether `e^exponent` and `scale` times it are finite. Ordinary values skip the exponential.
#[inline]
pub(in crate::dist) const fn fits_exp(scale: f64, exponent: f64) -> bool {
    (exponent < 460.0 && scale < 1e100) || (exponent <= 708.0 && (scale * exp(exponent)).is_finite())
}

/// The argument of a `quantile`.
#[inline]
#[track_caller]
pub(in crate::dist) const fn probability(u: f64) -> f64 {
    if !(u >= 0.0 && u <= 1.0) {
        error!(Parameter: "quantile: `u` is {}, but must be from 0 to 1", Float(u)).panic();
    }
    u
}

/// The argument of a `cdf`.
#[inline]
#[track_caller]
pub(in crate::dist) const fn point(x: f64) -> f64 {
    assert!(!x.is_nan(), "cdf: `x` is NaN, but must be a number");
    x
}
