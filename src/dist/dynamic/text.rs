//! Reading and printing a [`Dynamic`].

use core::fmt;
use core::str::{FromStr, Split};

use congruent_theory::edit_distance;

use super::{Dynamic, Family, MAX_ARGUMENTS};
use crate::error::{Error, Excerpt, Template, error, require, template};

/// What other libraries call some families, where spelling alone would suggest a wrong one.
const ALIASES: [(&str, Family); 10] = [
    ("f", Family::FisherF),
    ("wald", Family::InverseGaussian),
    ("nbinom", Family::NegativeBinomial),
    ("truncnorm", Family::TruncatedNormal),
    ("gauss", Family::Normal),
    ("gaussian", Family::Normal),
    ("t", Family::StudentT),
    ("chi2", Family::ChiSquared),
    ("randint", Family::Between),
    ("integers", Family::Between),
];

/// A parameter, kept in its own type so that it prints as it was read.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Argument {
    Double(f64),
    Single(f32),
    Whole(i128),
}

pub(super) trait Parameter: Sized {
    /// What to say of text that is no such number.
    const REFUSAL: Template;
    fn read(text: &str) -> Option<(Self, Argument)>;
}

macro_rules! floats {
    ($($float:ty: $variant:ident),*) => {$(
        impl Parameter for $float {
            const REFUSAL: Template = template!("`{}` is no number; write `{}` with bare numbers such as 2.5 or 1e-3");

            fn read(text: &str) -> Option<(Self, Argument)> {
                text.parse().ok().map(|value| (value, Argument::$variant(value)))
            }
        }
    )*};
}

macro_rules! integers {
    ($($int:ty: $refusal:literal),*) => {$(
        impl Parameter for $int {
            const REFUSAL: Template = template!($refusal);

            fn read(text: &str) -> Option<(Self, Argument)> {
                // Such as `1e6` or `20.0`.
                let whole_float = || text.parse().ok().filter(|&value: &f64| value as i128 as f64 == value);
                let value = text.parse().ok().or_else(|| whole_float().map(|value| value as i128))?;
                Some((value.try_into().ok()?, Argument::Whole(value)))
            }
        }
    )*};
}

floats!(f64: Double, f32: Single);
integers! {
    u64: "`{}` is no whole number from 0 to 2^64 - 1, which `{}` needs there",
    i64: "`{}` is no whole number from -2^63 to 2^63 - 1, which `{}` needs there"
}

/// The text of a call's arguments, and those read so far.
pub(super) struct Arguments<'a> {
    family: Family,
    unread: Split<'a, char>,
    read: [Option<Argument>; MAX_ARGUMENTS],
}

impl Arguments<'_> {
    pub(super) fn next<P: Parameter>(&mut self) -> Result<P, Error> {
        let text = self.unread.next().unwrap_or_default().trim();
        let (value, argument) = P::read(text).ok_or_else(
            || error!(Parameter from P::REFUSAL, Excerpt(Excerpt::of(text)), Name(self.family.signature())),
        )?;
        self.read[self.read.iter().flatten().count()] = Some(argument);
        Ok(value)
    }
}

impl Family {
    fn name(self) -> &'static str {
        self.signature().split('(').next().unwrap_or_default()
    }

    fn named(written: &str) -> Result<Self, Error> {
        let families = || Self::ALL.iter().copied();
        families().find(|family| letters(family.name()).eq(letters(written))).ok_or_else(|| {
            let is_short_for = |family: &Self| letters(family.name()).zip(letters(written)).all(|(a, b)| a == b);
            let alias = ALIASES.iter().find(|(alias, _)| letters(alias).eq(letters(written))).map(|&(_, family)| family);
            let nearest = families().min_by_key(|family| (!is_short_for(family), edit_distance(written, family.name())));
            let signature = alias.or(nearest).map_or("", Self::signature);
            error!(Parameter: "there is no distribution `{}`; the nearest is `{}`", Excerpt(Excerpt::of(written)), Name(signature))
        })
    }
}

/// What counts in a name.
fn letters(name: &str) -> impl Iterator<Item = char> {
    name.chars()
        .filter(|&letter| !letter.is_whitespace() && letter != '_' && letter != '-')
        .map(|letter| letter.to_ascii_lowercase())
}

impl FromStr for Dynamic {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let text = text.trim();
        let (name, rest) = text.split_once('(').unwrap_or((text, ""));
        require!(
            !name.is_empty(),
            "`{}` names no distribution; write one such as `normal(10, 2)`",
            Excerpt(Excerpt::of(text))
        );
        let family = Family::named(name.trim_end())?;
        let inside = rest.strip_suffix(')').unwrap_or_default().trim();
        let unread = inside.strip_suffix(',').unwrap_or(inside).split(',');
        require!(
            !inside.is_empty() && unread.clone().count() == family.signature().split(',').count(),
            "`{}` does not have the form `{}`",
            Excerpt(Excerpt::of(text)),
            Name(family.signature())
        );
        let mut arguments = Arguments { family, unread, read: [None; _] };
        Ok(Self { concrete: family.build(&mut arguments)?, family, arguments: arguments.read })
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
            Self::Whole(value) => write!(f, "{value}"),
        }
    }
}

/// Text that parses back to the same distribution.
impl fmt::Display for Dynamic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.family.name())?;
        for (i, argument) in self.arguments.iter().flatten().enumerate() {
            write!(f, "{}{argument}", if i == 0 { "(" } else { ", " })?;
        }
        f.write_str(")")
    }
}

impl fmt::Debug for Dynamic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Dynamic({self})")
    }
}
