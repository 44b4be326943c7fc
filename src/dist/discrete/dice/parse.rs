//! Reads dice from text, in a `const fn`.

use super::handful::{Handful, Keep, MAX_REMEMBERED, Sign};
use super::{Dice, MAX_HANDFULS};
use crate::dist::method::utf8::split_first;
use crate::error::{Error, Excerpt, attempt, error, require};

pub(super) const fn dice(text: &str) -> Result<Dice, Error> {
    let mut reader = Reader { text, rest: text };
    let mut dice = Dice { handfuls: [Handful::EMPTY; MAX_HANDFULS], len: 0, modifier: 0 };
    let mut modifier = 0i64;
    let mut sign = match reader.sign() {
        Some(sign) => sign,
        None => Sign::Plus,
    };
    loop {
        match attempt!(reader.term(sign)) {
            Term::Modifier(number) => modifier = modifier.saturating_add(number),
            Term::Handful(handful) => {
                require!(
                    (dice.len as usize) < MAX_HANDFULS,
                    "`{}` has over {} terms of dice; join those of one size",
                    Excerpt(Excerpt::of(text)),
                    Whole(MAX_HANDFULS)
                );
                dice.handfuls[dice.len as usize] = handful;
                dice.len += 1;
            }
        }
        match reader.sign() {
            Some(next) => sign = next,
            None if reader.rest.is_empty() => break,
            None => return Err(reader.mistake()),
        }
    }
    require!(
        modifier as i32 as i64 == modifier,
        "the modifiers of `{}` add up to {}, but must fit an `i32`",
        Excerpt(Excerpt::of(text)),
        Signed(modifier)
    );
    dice.modifier = modifier as i32;
    Ok(dice)
}

enum Term {
    Modifier(i64),
    Handful(Handful),
}

struct Reader<'a> {
    text: &'a str,
    rest: &'a str,
}

impl Reader<'_> {
    const fn mistake(&self) -> Error {
        error!(
            Parameter: "`{}` is no sum of dice and whole numbers such as `3d6 + 2` or `4d6kh3`, with under 65536 dice of 1 to 2^32 - 1 sides",
            Excerpt(Excerpt::of(self.text))
        )
    }

    /// Reads the term after a `+` or a `-`.
    const fn term(&mut self, mut sign: Sign) -> Result<Term, Error> {
        // `format!("1d20 + {bonus}")` gives a term a sign of its own. With a space after it, that is a stray operator.
        if let Some(own_sign) = self.sign() {
            if matches!(split_first(self.rest), Some((next, _)) if next.is_whitespace()) {
                return Err(self.mistake());
            }
            sign = sign.times(own_sign);
        }
        let number = attempt!(self.number(u32::MAX));
        if !self.skip('d') {
            let Some(number) = number else { return Err(self.mistake()) };
            return Ok(Term::Modifier(sign.applied_to(number as i64)));
        }
        let count = match number {
            None => 1,
            Some(count @ ..=0xffff) => count as u16,
            Some(_) => return Err(self.mistake()),
        };
        let sides = match attempt!(self.number(u32::MAX)) {
            Some(sides @ 1..) => sides,
            None if self.skip('%') => 100,
            _ => return Err(self.mistake()),
        };
        let handful = Handful { sign, count, sides, keep: attempt!(self.keep()) };
        require!(
            handful.kept() <= count,
            "`{}` keeps {} dice, but must keep no more than it rolls",
            Excerpt(Excerpt::of(self.text)),
            Whole(handful.kept())
        );
        require!(
            handful.remembered() <= MAX_REMEMBERED,
            "`{}` must keep at most {} dice of a term, or else drop at most as many",
            Excerpt(Excerpt::of(self.text)),
            Whole(MAX_REMEMBERED)
        );
        Ok(Term::Handful(handful))
    }

    /// Reads any `kh3` or `kl`.
    const fn keep(&mut self) -> Result<Keep, Error> {
        if !self.skip('k') {
            return Ok(Keep::All);
        }
        let keeps_highest = self.skip('h');
        if !keeps_highest && !self.skip('l') {
            return Err(self.mistake());
        }
        let kept = match attempt!(self.number(u16::MAX as u32)) {
            Some(kept) => kept as u16,
            None => 1,
        };
        Ok(if keeps_highest { Keep::Highest(kept) } else { Keep::Lowest(kept) })
    }

    const fn sign(&mut self) -> Option<Sign> {
        if self.skip('+') {
            Some(Sign::Plus)
        } else if self.skip('-') || self.skip('−') {
            Some(Sign::Minus)
        } else {
            None
        }
    }

    /// Reads the next digits, if there are any.
    const fn number(&mut self, max: u32) -> Result<Option<u32>, Error> {
        self.skip_spaces();
        let mut number = None;
        while let Some((next, rest)) = split_first(self.rest)
            && let Some(digit) = next.to_digit(10)
        {
            let longer = match number {
                Some(shorter) => shorter as u64 * 10 + digit as u64,
                None => digit as u64,
            };
            if longer > max as u64 {
                return Err(self.mistake());
            }
            number = Some(longer as u32);
            self.rest = rest;
        }
        Ok(number)
    }

    /// Skips any spaces and then `wanted`, in either case, and says whether it was there.
    const fn skip(&mut self, wanted: char) -> bool {
        self.skip_spaces();
        match split_first(self.rest) {
            Some((next, rest)) if next.eq_ignore_ascii_case(&wanted) => {
                self.rest = rest;
                true
            }
            _ => false,
        }
    }

    const fn skip_spaces(&mut self) {
        while let Some((next, rest)) = split_first(self.rest)
            && next.is_whitespace()
        {
            self.rest = rest;
        }
    }
}
