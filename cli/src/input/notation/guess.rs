//! Infers a notation from some cells of the data.

use std::collections::{HashMap, HashSet};
use std::ops::RangeInclusive;

use super::Notation;
use crate::input::number::{Cell, Decimal, is_missing};
use crate::input::options::StatedFormat;
use crate::input::vocabulary::MOST_WORDS;

/// One cell in this many may break a rule that the rest keep. It is named later, as a bad cell.
const CELLS_PER_BAD_CELL: usize = 20;
/// A column is one of numbers, with gaps, if more than one cell in this many is a number.
const CELLS_PER_NUMBER: usize = 10;
/// Padded cells have at most one of another length in this many. Unpadded hex has one in 16.
const CELLS_PER_ODD_LENGTH: usize = 100;
/// So many digits show every digit that they can have, but for a chance of 1 in a billion.
const ENOUGH_DIGITS: usize = 200;
/// Fewer cells than these cannot show that they lack leading zeros, and are too few to test as numbers.
const FEWEST_NUMBERS: usize = 20;
/// The digits of `u64::MAX`, in decimal and in hex. Longer cells are strings.
const DIGITS_OF_U64: usize = 20;
const HEX_DIGITS_OF_U64: usize = 16;
/// A longer cell is a string even without leading zeros, as a number of 256 bits has 78 digits.
const LONGEST_NUMBER: usize = 80;
/// Binary numbers have this many digits. Shorter ones are as likely to be decimal.
const BINARY_DIGITS: RangeInclusive<usize> = 4..=64;
/// The length and the greatest first digit of the bytes, and of the 16- and 32-bit words, that `od -An` prints.
const OCTAL_WORDS: [(usize, char); 3] = [(3, '3'), (6, '1'), (11, '3')];
/// Words are symbols if at least one cell in this many repeats another.
const CELLS_PER_REPEAT: usize = 10;
/// Cells of this many letters are strings, as few words are so long.
const SHORTEST_STRING: usize = 20;
/// Words that are made of so few letters, as with `HT` or `ACGT`, are strings too.
const SMALL_ALPHABET: usize = 4;
/// More words are likely to follow if over one cell in this many is a word that was seen once.
const CELLS_PER_NEW_WORD: usize = 100;

/// Cells that are neither empty nor missing.
struct Sample<'a>(Vec<&'a str>);

impl Notation {
    /// `None` if the cells are in no notation.
    pub fn guess<'a>(
        cells: impl Iterator<Item = &'a str>,
        mark: Decimal,
        stated: Option<StatedFormat>,
    ) -> Option<Self> {
        let sample = Sample(cells.filter(|cell| !cell.is_empty() && !is_missing(cell)).collect());
        let numbers = sample.count(|cell| Cell::parse(cell, mark).is_some());
        match stated {
            Some(StatedFormat::Hex) => Some(sample.hex()),
            Some(StatedFormat::Digits) => Some(Self::Digits { radix: 10, each: 1 }),
            Some(StatedFormat::Symbols) => Some(sample.words()),
            _ if sample.0.is_empty() => None,
            _ if sample.is_hex(numbers) => Some(sample.hex()),
            _ if CELLS_PER_NUMBER * numbers > sample.0.len() => sample.digits().or(Some(Self::Decimal(mark))),
            _ => sample.digits().or_else(|| sample.symbols()),
        }
    }
}

impl Sample<'_> {
    fn count(&self, test: impl Fn(&str) -> bool) -> usize {
        self.0.iter().filter(|cell| test(cell)).count()
    }

    fn is_nearly_all(&self, count: usize) -> bool {
        CELLS_PER_BAD_CELL * (self.0.len() - count) <= self.0.len()
    }

    fn mostly(&self, test: impl Fn(&str) -> bool) -> bool {
        self.is_nearly_all(self.count(test))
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
        let is_even =
            CELLS_PER_ODD_LENGTH * self.count(|cell| cell.len() != len || cell.starts_with("0x")) <= self.0.len();
        (len > 0 && is_even && (self.has_leading_zeros() || self.0.len() >= ENOUGH_DIGITS)).then_some(len)
    }

    fn is_hex(&self, numbers: usize) -> bool {
        self.mostly_of(u8::is_ascii_hexdigit)
            && !self.is_nearly_all(numbers)
            && self.distinct(|byte| byte.is_ascii_hexdigit() && byte.is_ascii_alphabetic()) >= 2
            && self.distinct(u8::is_ascii_digit) > 0
    }

    fn hex(&self) -> Notation {
        match self.usual_len() {
            ..=HEX_DIGITS_OF_U64 => Notation::Based { radix: 16, digits: self.padded_len() },
            _ if self.mostly(|cell| cell.len().is_multiple_of(2)) => Notation::BYTES,
            _ => Notation::Digits { radix: 16, each: 1 },
        }
    }

    /// For cells of digits that are not decimal numbers.
    fn digits(&self) -> Option<Notation> {
        let digits = Notation::Digits { radix: 10, each: 1 };
        let len = self.usual_len();
        if !self.mostly(|cell| digits.peek(cell).is_some()) || self.count(|cell| cell.contains('.')) > 1 {
            return None;
        }
        // Numbers have no leading zeros, so their digits are not uniform.
        let is_string = self.has_leading_zeros() || self.0.len() < FEWEST_NUMBERS || len > LONGEST_NUMBER;
        let is_binary = len > 1 && self.mostly_of(|byte| matches!(byte, b'0' | b'1'));
        let first_octal = self.padded_len().and_then(|len| OCTAL_WORDS.into_iter().find(|word| word.0 == len));
        let is_octal = |(_, first)| {
            self.0.len() >= ENOUGH_DIGITS
                && self.has_leading_zeros()
                && self.count(|cell| cell.contains(['8', '9']) || cell.starts_with(|c| c > first)) == 0
                && self.distinct(u8::is_ascii_digit) == 8
        };
        // Four in five strings of 20 digits are too large to be padded 64-bit numbers.
        let is_u64 = !is_binary && self.0.len() >= FEWEST_NUMBERS && self.mostly(|cell| cell.parse::<u64>().is_ok());
        match len {
            DIGITS_OF_U64 if is_u64 => None,
            _ if is_string && (is_binary || len >= DIGITS_OF_U64) => Some(digits),
            _ if is_binary && BINARY_DIGITS.contains(&len) => Some(Notation::Based { radix: 2, digits: None }),
            _ if first_octal.is_some_and(is_octal) => Some(Notation::Based { radix: 8, digits: Some(len) }),
            _ => self.has_few_digits_everywhere(len).then_some(digits),
        }
    }

    /// Whether every position shows the same digits, and not all ten, as in lines of die faces.
    fn has_few_digits_everywhere(&self, len: usize) -> bool {
        let digits_at = |position: usize| -> HashSet<u8> {
            self.0.iter().filter(|cell| cell.len() == len).map(|cell| cell.as_bytes()[position]).collect()
        };
        if len.saturating_sub(1) * self.0.len() < ENOUGH_DIGITS || !self.mostly(|cell| cell.len() == len) {
            return false;
        }
        let leading = digits_at(0);
        leading.len() < 10
            // The numbers 11, 22 and 33 are no pairs of faces.
            && self.tally().len() > 2 * leading.len()
            && (1..len).all(|position| digits_at(position) == leading)
    }

    fn tally(&self) -> HashMap<String, usize> {
        let mut tally = HashMap::new();
        self.0.iter().for_each(|cell| *tally.entry(cell.to_lowercase()).or_default() += 1);
        tally
    }

    /// Cells with digits are more often numbers with units, so they need `--format symbols`.
    fn symbols(&self) -> Option<Notation> {
        let words = self.tally().len();
        let letters = self.distinct(u8::is_ascii_alphabetic);
        let repeats = CELLS_PER_REPEAT * (self.0.len() - words) >= self.0.len() && words <= MOST_WORDS;
        let is_string =
            (self.usual_len() >= SHORTEST_STRING && !repeats) || (letters <= SMALL_ALPHABET && words > 2 * letters);
        match self.mostly_of(|byte| !byte.is_ascii_digit()) {
            true if is_string && self.mostly_of(u8::is_ascii_alphabetic) => Some(Notation::Letters),
            true if repeats => Some(self.words()),
            _ => None,
        }
    }

    fn words(&self) -> Notation {
        let tally = self.tally();
        // The share of words seen once is the chance that the next is new.
        let has_unseen = CELLS_PER_NEW_WORD * tally.values().filter(|&&count| count == 1).count() > self.0.len();
        let longest_unknown = tally.keys().map(String::len).max().filter(|_| has_unseen).unwrap_or_default();
        Notation::Words { known: tally.into_keys().collect(), longest_unknown }
    }
}
