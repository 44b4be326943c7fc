//! Dice as games write them, such as `2d6 + d4 - 1`.

mod handful;
mod parse;
pub mod roll;

use core::fmt;
use core::str::FromStr;

use handful::{Handful, Keep, Sign};
use roll::Roll;

use crate::Engine;
use crate::dist::sampler::sampler;
use crate::error::{Error, or_panic};

/// The most terms with a `d` that one sum can have.
const MAX_HANDFULS: usize = 4;

/// The total of dice that are written as games write them, such as `3d6 + 2`.
///
/// ```
/// use congruent::{dist::Dice, prelude::*, presets::Xoshiro256PlusPlus};
///
/// // In a `const`, a mistyped string is a compile error.
/// const DAMAGE: Dice = Dice::new("4d6kh3 + 2");
/// assert_eq!((DAMAGE.min(), DAMAGE.max()), (5, 20));
///
/// let bonus = -5;
/// let attack: Dice = format!("1d20+{bonus}").parse()?;
/// assert_eq!(attack.to_string(), "1d20 - 5");
///
/// let mut rng = Xoshiro256PlusPlus::seeded(1);
/// let by_hand = rng.clone().range(1..=20) - 5;
/// assert_eq!(attack.sample(&mut rng), by_hand);
/// # Ok::<(), congruent::Error>(())
/// ```
///
/// The text is a sum or difference of these terms. Case and spaces do not count.
///
/// | Term | Meaning |
/// |---|---|
/// | `3d6` | The sum of three dice with the faces 1 to 6 |
/// | `d20`, `d%` | `1d20` and `1d100` |
/// | `4d6kh3`, `2d20kl1` | Only the three highest dice, or the one lowest. `kh` and `kl` alone keep one. |
/// | `2`, `-5` | A modifier. It may have a sign of its own, as in `1d20 + -5`. |
///
/// Each die takes one [`range`](crate::Draw::range), in the order written, whether or not it is kept. Dice work in
/// [`const_draw!`](crate::const_draw) and in a [`table!`](crate::table) of `i64`. With the `serde` feature they
/// save as their text.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Dice {
    /// The first `len` are in use.
    handfuls: [Handful; MAX_HANDFULS],
    len: u8,
    modifier: i32,
}

impl Dice {
    /// Reads dice such as `3d6 + 2`.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error. In a `const`, that is a compile error.
    #[must_use]
    #[track_caller]
    pub const fn new(text: &str) -> Self {
        or_panic!(Self::try_new(text))
    }

    /// Reads dice such as `3d6 + 2`, and returns an error where [`new`](Self::new) would panic.
    ///
    /// # Errors
    /// If the text is not such a sum, if it keeps more dice than it rolls, or if it passes one of these limits:
    ///
    /// - four terms of dice, each of up to 65,535 dice with 1 to 2^32 - 1 sides;
    /// - modifiers whose sum fits an `i32`;
    /// - with `kh` or `kl`, either up to 64 dice kept or up to 64 dropped.
    pub const fn try_new(text: &str) -> Result<Self, Error> {
        parse::dice(text)
    }

    /// Returns the least total that can be rolled.
    pub const fn min(&self) -> i64 {
        self.ends().0
    }

    /// Returns the greatest total that can be rolled.
    pub const fn max(&self) -> i64 {
        self.ends().1
    }

    const fn ends(&self) -> (i64, i64) {
        let mut min = self.modifier as i64;
        let mut max = min;
        let mut handfuls = self.handfuls();
        while let [handful, rest @ ..] = handfuls {
            let all_ones = handful.kept() as i64;
            let all_highest = all_ones * handful.sides as i64;
            (min, max) = match handful.sign {
                Sign::Plus => (min + all_ones, max + all_highest),
                Sign::Minus => (min - all_highest, max - all_ones),
            };
            handfuls = rest;
        }
        (min, max)
    }

    /// Rolls the dice, and returns their total.
    #[inline]
    pub fn sample<E: Engine + ?Sized>(&self, rng: &mut E) -> i64 {
        // Each handful is below 2^48, so nothing overflows, and the total is exact in an `f64` too.
        self.handfuls().iter().map(|handful| handful.sample(rng)).sum::<i64>() + i64::from(self.modifier)
    }

    /// Fills `out` with the totals of a loop over [`sample`](Self::sample).
    pub fn fill<E: Engine + ?Sized>(&self, rng: &mut E, out: &mut [i64]) {
        crate::simd::looped!(out, self.sample(rng));
    }

    /// Starts a roll with its first word. The macros know dice by this method's type, and give the roll the rest.
    #[doc(hidden)]
    pub const fn transform(&self, word: u64) -> Roll {
        let mut roll = Roll::new(self);
        if roll.needs_word() {
            roll.take(word);
        }
        roll
    }

    const fn handfuls(&self) -> &[Handful] {
        self.handfuls.split_at(self.len as usize).0
    }

    /// The number that this is, if it was written with no `d`.
    pub(in crate::dist) fn as_number(&self) -> Option<i32> {
        (self.len == 0).then_some(self.modifier)
    }
}

sampler! { distribution: Dice, value: i64 }

impl FromStr for Dice {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::try_new(text)
    }
}

/// Prints text that parses back to the same dice, with the modifiers summed at the end.
impl fmt::Display for Dice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::padding::padded(f, |out| self.write_notation(out))
    }
}

impl Dice {
    fn write_notation(&self, f: &mut dyn fmt::Write) -> fmt::Result {
        if let Some(number) = self.as_number() {
            return write!(f, "{number}");
        }
        for (index, Handful { sign, count, sides, keep }) in self.handfuls().iter().enumerate() {
            let sign = match (index, sign) {
                (0, Sign::Plus) => "",
                (0, Sign::Minus) => "-",
                (_, Sign::Plus) => " + ",
                (_, Sign::Minus) => " - ",
            };
            write!(f, "{sign}{count}d{sides}")?;
            match keep {
                Keep::All => {}
                Keep::Highest(kept) => write!(f, "kh{kept}")?,
                Keep::Lowest(kept) => write!(f, "kl{kept}")?,
            }
        }
        match self.modifier {
            0 => Ok(()),
            1.. => write!(f, " + {}", self.modifier),
            _ => write!(f, " - {}", self.modifier.unsigned_abs()),
        }
    }
}

impl fmt::Debug for Dice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Dice({self})")
    }
}
