//! Reading a [`Dynamic`].

use core::str::FromStr;

use congruent_theory::edit_distance;

use super::Dynamic;
use super::call::Arguments;
use super::constant::Constant;
use super::families::{CONSTRUCTORS, Concrete, Constructor};
use crate::dist::Dice;
use crate::error::{Error, Excerpt, error, require};

/// What other libraries call some families, where spelling alone would suggest a wrong one.
const ALIASES: [(&str, &str); 10] = [
    ("f", "fisher_f"),
    ("wald", "inverse_gaussian"),
    ("nbinom", "negative_binomial"),
    ("truncnorm", "truncated_normal"),
    ("gauss", "normal"),
    ("gaussian", "normal"),
    ("t", "student_t"),
    ("chi2", "chi_squared"),
    ("randint", "uniform_int"),
    ("integers", "uniform_int"),
];

impl Constructor {
    fn name(&self) -> &'static str {
        self.signature.split('(').next().unwrap_or_default()
    }

    fn named(written: &str) -> Option<&'static Self> {
        CONSTRUCTORS.iter().find(|known| letters(known.name()).eq(letters(written)))
    }

    /// Finds a constructor whose name `written` abbreviates, extends or misspells.
    fn near(written: &str) -> Option<&'static Self> {
        let alias = ALIASES.iter().find(|(alias, _)| letters(alias).eq(letters(written)));
        let shares_start =
            |known: &Self| letters(known.name()).zip(letters(written)).all(|(a, b)| a == b) && written.len() > 2;
        let ranked =
            CONSTRUCTORS.iter().map(|known| ((!shares_start(known), edit_distance(written, known.name())), known));
        let near =
            ranked.filter(|&((differs, distance), known)| !differs || distance <= known.name().len().div_ceil(3));
        alias.and_then(|(_, name)| Self::named(name)).or(near.min_by_key(|&(rank, _)| rank).map(|(_, known)| known))
    }
}

/// What counts in a name.
fn letters(name: &str) -> impl Iterator<Item = char> {
    name.chars()
        .filter(|&letter| !letter.is_whitespace() && !"_-:".contains(letter))
        .map(|letter| letter.to_ascii_lowercase())
}

fn unknown(name: &str) -> Error {
    match Constructor::near(name) {
        Some(near) => {
            error!(Parameter: "there is no distribution `{}`; the nearest is `{}`", Excerpt(Excerpt::of(name)), Name(near.signature))
        }
        None => error!(
            Parameter: "there is no distribution `{}`; write one that `Dynamic` lists, such as `normal(10, 2)`, dice such as `3d6`, or a number",
            Excerpt(Excerpt::of(name))
        ),
    }
}

fn call(text: &str) -> Result<Concrete, Error> {
    let (name, rest) = text.split_once('(').unwrap_or((text, ""));
    require!(
        !name.is_empty(),
        "`{}` names no distribution; write one such as `normal(10, 2)`",
        Excerpt(Excerpt::of(text))
    );
    let Constructor { signature, build } = Constructor::named(name).ok_or_else(|| unknown(name.trim_end()))?;
    let inside = rest.strip_suffix(')').unwrap_or_default().trim();
    let unread = inside.strip_suffix(',').unwrap_or(inside).split(',');
    require!(
        !inside.is_empty() && unread.clone().count() == signature.split(',').count(),
        "`{}` does not have the form `{}`",
        Excerpt(Excerpt::of(text)),
        Name(*signature)
    );
    build(&mut Arguments { signature, unread })
}

/// Whether the first letter is a `d`, with a number of sides after it.
fn is_meant_as_dice(text: &str) -> bool {
    let Some((count, sides)) = text.split_once(['d', 'D']) else { return false };
    !count.contains(char::is_alphabetic) && sides.trim_start().starts_with(|c: char| c.is_ascii_digit() || c == '%')
}

impl FromStr for Dynamic {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let text = text.trim();
        Ok(Self(if let Ok(number) = text.parse::<f64>() {
            require!(number.is_finite(), "a constant is {}, but must be finite", Float(number));
            Concrete::Constant(Constant(number))
        } else if is_meant_as_dice(text) {
            Concrete::Dice(Dice::try_new(text)?)
        } else {
            call(text)?
        }))
    }
}
