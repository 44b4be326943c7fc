//! Dice as games write them, such as `2d6 + d4 - 1`, and plain numbers.

use core::fmt;

use crate::Engine;
use crate::dist::{Sampler, UniformInt};
use crate::error::{Error, Excerpt, error, require};

const MAX_KINDS: usize = 4;

/// Some dice of one size.
#[derive(Clone, Copy, Default, PartialEq)]
struct Handful {
    count: u16,
    sides: u32,
    is_subtracted: bool,
}

/// The sum of one `range(1..=sides)` for each die, in the order written.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Dice {
    handfuls: [Handful; MAX_KINDS],
    kinds: u8,
    bonus: i32,
}

impl Dice {
    /// Whether `text` is meant as dice: it has only their letters, with a `d` before a digit.
    pub(super) fn is_meant_by(text: &str) -> bool {
        let has_die =
            |(_, sides): (&str, &str)| sides.trim_start().starts_with(|c: char| c.is_ascii_digit() || c == '%');
        let is_count = |&(count, _): &(&str, &str)| !count.contains(char::is_alphabetic);
        text.split_once(['d', 'D']).filter(is_count).is_some_and(has_die)
    }

    pub(super) fn parse(text: &str) -> Result<Self, Error> {
        let mistake = || {
            error!(
                Parameter: "`{}` is no sum of dice and whole numbers such as `3d6 + 2`, with under 65536 dice of 1 to 2^32 - 1 sides",
                Excerpt(Excerpt::of(text))
            )
        };
        let (mut dice, mut is_subtracted) = (Self::default(), text.starts_with(['-', '−']));
        for piece in text.strip_prefix(['+', '-', '−']).unwrap_or(text).split_inclusive(['+', '-', '−']) {
            let term = piece.trim_end_matches(['+', '-', '−']).trim();
            if let Some((count, sides)) = term.split_once(['d', 'D']) {
                let count = if count.is_empty() { Ok(1) } else { count.trim().parse() }.map_err(|_| mistake())?;
                let sides = if sides == "%" { Some(100) } else { sides.trim().parse().ok() }.filter(|&sides| sides > 0);
                require!(
                    usize::from(dice.kinds) < MAX_KINDS,
                    "`{}` has over {} terms of dice; join those of one size",
                    Excerpt(Excerpt::of(text)),
                    Whole(MAX_KINDS)
                );
                dice.handfuls[usize::from(dice.kinds)] =
                    Handful { count, sides: sides.ok_or_else(mistake)?, is_subtracted };
                dice.kinds += 1;
            } else {
                let add = if is_subtracted { i32::checked_sub } else { i32::checked_add };
                dice.bonus = term.parse().ok().and_then(|number| add(dice.bonus, number)).ok_or_else(mistake)?;
            }
            is_subtracted = piece.ends_with(['-', '−']);
        }
        if text.ends_with(['+', '-', '−']) { Err(mistake()) } else { Ok(dice) }
    }

    fn handfuls(&self) -> &[Handful] {
        &self.handfuls[..self.kinds.into()]
    }
}

impl Sampler for Dice {
    type Value = f64;

    fn sample<E: Engine + ?Sized>(&self, rng: &mut E) -> f64 {
        // Each handful is below 2^48, so the total is exact.
        let roll = |&Handful { count, sides, is_subtracted }: &Handful| {
            let sum: i64 = UniformInt::new(1..=i64::from(sides)).iter(rng).take(count.into()).sum();
            if is_subtracted { -sum } else { sum }
        };
        (self.handfuls().iter().map(roll).sum::<i64>() + i64::from(self.bonus)) as f64
    }
}

impl fmt::Display for Dice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (i, Handful { count, sides, is_subtracted }) in self.handfuls().iter().enumerate() {
            let signs = if i == 0 { ["", "-"] } else { [" + ", " - "] };
            write!(f, "{}{count}d{sides}", signs[usize::from(*is_subtracted)])?;
        }
        match self.bonus {
            0 => Ok(()),
            1.. => write!(f, " + {}", self.bonus),
            _ => write!(f, " - {}", self.bonus.unsigned_abs()),
        }
    }
}

/// Always one number. It takes a word like any other variate, so that a model stays in step when a
/// distribution is swapped for it.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Constant(pub f64);

impl Sampler for Constant {
    type Value = f64;

    fn sample<E: Engine + ?Sized>(&self, rng: &mut E) -> f64 {
        rng.next_u64();
        self.0
    }
}
