//! What a cell means: a number, a string of digits or letters, or a word.

mod guess;

use std::collections::HashSet;

use super::number::{Cell, Decimal, Number, is_missing};
use super::spool::Spool;
use crate::Outcome;

pub enum Notation {
    Decimal(Decimal),
    /// A whole number in a base of 2, 8 or 16. If all have as many digits, that states their range.
    Based {
        radix: u32,
        digits: Option<usize>,
    },
    /// A string, in which so many digits make each value.
    Digits {
        radix: u32,
        each: usize,
    },
    /// A string, in which each letter is a symbol.
    Letters,
    /// Any word is a symbol. These were seen, which tells the data from a header.
    Words {
        known: HashSet<String>,
        longest_unknown: usize,
    },
}

impl Notation {
    pub const BYTES: Self = Self::Digits { radix: 16, each: 2 };

    /// Whether a cell can be read in pieces.
    pub fn is_string(&self) -> bool {
        matches!(self, Self::Digits { .. } | Self::Letters)
    }

    pub fn name(&self) -> Option<&'static str> {
        Some(match self {
            Self::Decimal(_) => return None,
            Self::Based { radix: 2, .. } => "binary numbers",
            Self::Based { radix: 8, .. } => "octal numbers",
            Self::Based { .. } => "hex numbers",
            Self::Digits { each: 2, .. } => "hex bytes",
            Self::Digits { .. } => "single digits",
            Self::Letters => "single letters",
            Self::Words { .. } => "words",
        })
    }

    /// The width of each value, where the digits state it.
    pub fn bits(&self) -> Option<u32> {
        match *self {
            // A word's first octal digit is partial.
            Self::Based { radix: 8, digits } => digits.map(|digits| 3 * digits as u32 / 8 * 8),
            Self::Based { radix, digits } => digits.map(|digits| digits as u32 * radix.ilog2()),
            Self::Digits { radix: 16, each } => Some(4 * each as u32),
            _ => None,
        }
    }

    /// A cell's first value, if the cell is in this notation. A word gives a hash.
    pub fn peek(&self, text: &str) -> Option<Number> {
        let whole = match self {
            Self::Decimal(mark) => return Cell::parse(text, *mark).map(|cell| cell.number),
            &Self::Based { radix, digits } => {
                let text = text.strip_prefix("0x").unwrap_or(text);
                u64::from_str_radix(text, radix).ok().filter(|_| digits.is_none_or(|digits| digits == text.len()))?
            }
            &Self::Digits { radix, each } => {
                // The digits of a constant start with a point.
                let is_digit = |(i, c): (usize, char)| c.is_digit(radix) || (i, c, radix) == (1, '.', 10);
                let is_whole = text.char_indices().all(is_digit) && text.len().is_multiple_of(each);
                text.chars().next().filter(|_| is_whole)?.to_digit(radix)?.into()
            }
            Self::Letters => {
                text.bytes().next().filter(|_| text.bytes().all(|byte| byte.is_ascii_alphabetic()))?.into()
            }
            Self::Words { known, longest_unknown } => {
                let is_word = (1..=*longest_unknown).contains(&text.len()) || known.contains(&text.to_lowercase());
                is_word.then(|| text.to_lowercase().bytes().map(u64::from).sum())?
            }
        };
        Some(Number::Whole(whole.into()))
    }

    pub fn read(&self, text: &str, line: u64, spool: &mut Spool) -> Outcome {
        let push_word = |word: &str, spool: &mut Spool| -> Outcome {
            let id = spool.vocabulary.id(word, line)?;
            Ok(spool.push(Cell::whole(id), line)?)
        };
        match self {
            Self::Decimal(mark) => match Cell::parse(text, *mark) {
                Some(cell) => Ok(spool.push(cell, line)?),
                None => spool.reject(text, line),
            },
            Self::Words { .. } if text.is_empty() || is_missing(text) => spool.reject_as("a symbol", text, line),
            Self::Words { .. } => push_word(text, spool),
            _ => match (self, self.peek(text).filter(|_| spool.count == 0 || !text.contains('.'))) {
                (_, None) => {
                    spool.reject_as(&format!("like the other {}", self.name().unwrap_or_default()), text, line)
                }
                (&Self::Digits { radix, each }, _) => {
                    let digits: Vec<_> = text.chars().filter_map(|c| c.to_digit(radix)).collect();
                    let mut values =
                        digits.chunks(each).map(|digits| digits.iter().fold(0, |high, low| high * radix + low));
                    Ok(values.try_for_each(|value| spool.push(Cell::whole(value), line))?)
                }
                (Self::Letters, _) => (0..text.len()).try_for_each(|i| push_word(&text[i..=i], spool)),
                (_, Some(number)) => Ok(spool.push(Cell { number, places: 0, digits: 0 }, line)?),
            },
        }
    }
}
