//! Infers a notation from some cells of the data.

use std::collections::{HashMap, HashSet};

use super::Notation;
use crate::input::number::{Cell, Decimal, is_missing};
use crate::input::options::Kind;
use crate::input::vocabulary::MOST_WORDS;

/// Cells that are neither empty nor missing.
struct Sample<'a>(Vec<&'a str>);

impl Notation {
    /// `None` if the cells are in no notation.
    pub fn guess<'a>(cells: impl Iterator<Item = &'a str>, mark: Decimal, stated: Option<Kind>) -> Option<Self> {
        let sample = Sample(cells.filter(|cell| !cell.is_empty() && !is_missing(cell)).collect());
        let numbers = sample.count(|cell| Cell::parse(cell, mark).is_some());
        match stated {
            Some(Kind::Hex) => Some(sample.hex()),
            Some(Kind::Digits) => Some(Self::Digits { radix: 10, each: 1 }),
            Some(Kind::Symbols) => Some(sample.words()),
            _ if sample.0.is_empty() => None,
            _ if sample.is_hex(numbers) => Some(sample.hex()),
            _ if 10 * numbers > sample.0.len() => sample.digits().or(Some(Self::Decimal(mark))),
            _ => sample.digits().or_else(|| sample.symbols()),
        }
    }
}

impl Sample<'_> {
    fn count(&self, test: impl Fn(&str) -> bool) -> usize {
        self.0.iter().filter(|cell| test(cell)).count()
    }

    /// A few bad cells are named later.
    fn mostly(&self, test: impl Fn(&str) -> bool) -> bool {
        20 * self.count(test) >= 19 * self.0.len()
    }

    fn mostly_of(&self, test: fn(&u8) -> bool) -> bool {
        self.mostly(|cell| cell.as_bytes().iter().all(test))
    }

    fn distinct(&self, test: fn(&u8) -> bool) -> usize {
        let bytes = self.0.iter().flat_map(|cell| cell.bytes()).filter(test);
        bytes.map(|byte| byte.to_ascii_lowercase()).collect::<HashSet<_>>().len()
    }

    fn usual_len(&self) -> usize {
        let mut lens: Vec<_> = self.0.iter().map(|cell| cell.len()).collect();
        lens.sort_unstable();
        lens.get(lens.len() / 2).copied().unwrap_or_default()
    }

    fn has_leading_zeros(&self) -> bool {
        self.count(|cell| cell.len() > 1 && cell.starts_with('0') && !cell.starts_with("0x")) > 0
    }

    /// The length of every cell, if they are padded to one.
    fn padded_len(&self) -> Option<usize> {
        let len = self.usual_len();
        let is_even = 100 * self.count(|cell| cell.len() != len || cell.starts_with("0x")) <= self.0.len();
        (len > 0 && is_even && (self.has_leading_zeros() || self.0.len() >= 200)).then_some(len)
    }

    fn is_hex(&self, numbers: usize) -> bool {
        self.mostly_of(u8::is_ascii_hexdigit)
            && 20 * numbers < 19 * self.0.len()
            && self.distinct(|byte| byte.is_ascii_hexdigit() && byte.is_ascii_alphabetic()) >= 2
            && self.distinct(u8::is_ascii_digit) > 0
    }

    fn hex(&self) -> Notation {
        match self.usual_len() {
            ..=16 => Notation::Based { radix: 16, digits: self.padded_len() },
            _ if self.mostly(|cell| cell.len().is_multiple_of(2)) => Notation::BYTES,
            _ => Notation::Digits { radix: 16, each: 1 },
        }
    }

    /// For cells of digits that are not decimal numbers.
    fn digits(&self) -> Option<Notation> {
        let (digits, len) = (Notation::Digits { radix: 10, each: 1 }, self.usual_len());
        if !self.mostly(|cell| digits.peek(cell).is_some()) || self.count(|cell| cell.contains('.')) > 1 {
            return None;
        }
        // Numbers have no leading zeros, so their digits are not uniform.
        let is_string = self.has_leading_zeros() || self.0.len() < 20 || len > 80;
        let is_binary = len > 1 && self.mostly_of(|byte| matches!(byte, b'0' | b'1'));
        // The words of `od -An`.
        let first_octal =
            self.padded_len().and_then(|len| [(3, '3'), (6, '1'), (11, '3')].into_iter().find(|word| word.0 == len));
        let is_octal = |(_, first)| {
            self.0.len() >= 200
                && self.has_leading_zeros()
                && self.count(|cell| cell.contains(['8', '9']) || cell.starts_with(|c| c > first)) == 0
                && self.distinct(u8::is_ascii_digit) == 8
        };
        match len {
            // Padded 64-bit numbers. Four in five strings of 20 digits are larger.
            20 if !is_binary && self.0.len() >= 20 && self.mostly(|cell| cell.parse::<u64>().is_ok()) => None,
            _ if is_string && (is_binary || len >= 20) => Some(digits),
            4..=64 if is_binary => Some(Notation::Based { radix: 2, digits: None }),
            _ if first_octal.is_some_and(is_octal) => Some(Notation::Based { radix: 8, digits: Some(len) }),
            _ => None,
        }
    }

    fn tally(&self) -> HashMap<String, usize> {
        let mut tally = HashMap::new();
        self.0.iter().for_each(|cell| *tally.entry(cell.to_lowercase()).or_default() += 1);
        tally
    }

    /// Cells with digits are more often numbers with units, so they need `--format symbols`.
    fn symbols(&self) -> Option<Notation> {
        let (words, letters) = (self.tally().len(), self.distinct(u8::is_ascii_alphabetic));
        let repeats = 10 * words <= 9 * self.0.len() && words <= MOST_WORDS;
        let is_string = (self.usual_len() >= 20 && !repeats) || (letters <= 4 && words > 2 * letters);
        match self.mostly_of(|byte| !byte.is_ascii_digit()) {
            true if is_string && self.mostly_of(u8::is_ascii_alphabetic) => Some(Notation::Letters),
            true if repeats => Some(self.words()),
            _ => None,
        }
    }

    fn words(&self) -> Notation {
        let tally = self.tally();
        // The share of words seen once is the chance that the next is new.
        let has_unseen = 100 * tally.values().filter(|&&count| count == 1).count() > self.0.len();
        let longest_unknown = tally.keys().map(String::len).max().filter(|_| has_unseen).unwrap_or_default();
        Notation::Words { known: tally.into_keys().collect(), longest_unknown }
    }
}
