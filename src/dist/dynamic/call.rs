//! A constructor's name and arguments, as text.

use core::fmt;
use core::str::Split;

use crate::error::{Error, Excerpt, Template, error, template};

/// The most parameters that a family has.
const MAX_ARGUMENTS: usize = 4;

/// A parameter, kept in its own type so that it prints as it was given.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Argument {
    Double(f64),
    Single(f32),
    Signed(i128),
    Unsigned(u128),
}

pub(super) trait Parameter: Sized {
    /// What to say of text that is no such number.
    const REFUSAL: Template;
    fn read(text: &str) -> Option<Self>;
    fn argument(self) -> Argument;
}

macro_rules! parameters {
    ($({ type: $type:ty, argument: $variant:ident, other_spellings: $read:expr, refusal: $refusal:expr, })*) => {$(
        impl Parameter for $type {
            const REFUSAL: Template = template!($refusal);

            fn read(text: &str) -> Option<Self> {
                text.parse().ok().or_else(|| $read(text))
            }

            fn argument(self) -> Argument {
                Argument::$variant(self.into())
            }
        }
    )*};
}

/// Reads a whole number that is written as a float, such as `1e6` or `20.0`, without rounding it.
fn whole_float<T: TryFrom<i128> + TryFrom<u128>>(text: &str) -> Option<T> {
    // This refuses all that is no float, so the rest need only find the digits.
    let is_negative = text.parse::<f64>().ok().filter(|value| value.is_finite())?.is_sign_negative();
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let mantissa = mantissa.trim_start_matches(['+', '-']);
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));

    let mut digits_before_point = (whole.len() as i64).saturating_add(exponent.parse().ok()?);
    let mut magnitude = 0u128;
    for digit in whole.bytes().chain(fraction.bytes()).map(|byte| byte - b'0') {
        if digits_before_point > 0 {
            magnitude = magnitude.checked_mul(10)?.checked_add(digit.into())?;
            digits_before_point -= 1;
        } else if digit != 0 {
            return None;
        }
    }
    if magnitude > 0 {
        magnitude = magnitude.checked_mul(10u128.checked_pow(digits_before_point.try_into().ok()?)?)?;
    }
    if is_negative { 0i128.checked_sub_unsigned(magnitude)?.try_into().ok() } else { magnitude.try_into().ok() }
}

const NO_FLOAT: &str = "`{}` is no number; write `{}` with bare numbers such as 2.5 or 1e-3";

parameters! {
    {
        type: f64,
        argument: Double,
        other_spellings: |_| None,
        refusal: NO_FLOAT,
    }
    {
        type: f32,
        argument: Single,
        other_spellings: |_| None,
        refusal: NO_FLOAT,
    }
    {
        type: u64,
        argument: Unsigned,
        other_spellings: whole_float,
        refusal: "`{}` is no whole number from 0 to 2^64 - 1, which `{}` needs there",
    }
    {
        type: i64,
        argument: Signed,
        other_spellings: whole_float,
        refusal: "`{}` is no whole number from -2^63 to 2^63 - 1, which `{}` needs there",
    }
    {
        type: u128,
        argument: Unsigned,
        other_spellings: whole_float,
        refusal: "`{}` is no whole number from 0 to 2^128 - 1, which `{}` needs there",
    }
    {
        type: i128,
        argument: Signed,
        other_spellings: whole_float,
        refusal: "`{}` is no whole number from -2^127 to 2^127 - 1, which `{}` needs there",
    }
}

/// The text of the arguments that are not yet read.
pub(super) struct Arguments<'a> {
    pub signature: &'static str,
    pub unread: Split<'a, char>,
}

impl Arguments<'_> {
    pub(super) fn next<P: Parameter>(&mut self) -> Result<P, Error> {
        let text = self.unread.next().unwrap_or_default().trim();
        P::read(text).ok_or_else(|| error!(Parameter from P::REFUSAL, Excerpt(Excerpt::of(text)), Name(self.signature)))
    }
}

/// Such as `normal(10, 2)`.
#[derive(PartialEq)]
pub(super) struct Call {
    name: &'static str,
    arguments: [Option<Argument>; MAX_ARGUMENTS],
}

impl Call {
    pub(super) fn new(name: &'static str, arguments: &[Argument]) -> Self {
        Self { name, arguments: core::array::from_fn(|i| arguments.get(i).copied()) }
    }
}

impl fmt::Display for Argument {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_plain = |size: f64| size == 0.0 || (1e-5..1e16).contains(&size);
        match *self {
            Self::Double(value) if is_plain(value.abs()) => write!(f, "{value}"),
            Self::Double(value) => write!(f, "{value:e}"),
            Self::Single(value) if is_plain(value.abs().into()) => write!(f, "{value}"),
            Self::Single(value) => write!(f, "{value:e}"),
            Self::Signed(value) => write!(f, "{value}"),
            Self::Unsigned(value) => write!(f, "{value}"),
        }
    }
}

impl fmt::Display for Call {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)?;
        for (i, argument) in self.arguments.iter().flatten().enumerate() {
            write!(f, "{}{argument}", if i == 0 { "(" } else { ", " })?;
        }
        f.write_str(")")
    }
}
