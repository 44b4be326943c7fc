//! Reads every value of a text in turn. It holds no line, so one may be of any length.

use std::io::{BufRead, BufReader, Read};

use super::remark::is_remark;
use crate::Outcome;
use crate::input::message::{LONGEST, endless, excerpt};
use crate::input::notation::Notation;
use crate::input::number::{Decimal, is_number, trim};
use crate::input::options::Reading;
use crate::input::spool::Spool;

/// A string is read in pieces of this many bytes.
const PIECE: usize = 1024;
/// A double that is written out in full has under 1100 characters.
const LONGEST_NUMBER: usize = 2000;
/// A pasted list is looked for in this many lines, which leaves room for the commands above it.
const LEADING_LINES: usize = 20;
/// What Python, NumPy and R print around their numbers.
const WRAPPERS: [&str; 6] = ["array", "np.array", "np.float64", "np.int64", "tensor", "c"];

#[derive(Clone, Copy, PartialEq)]
enum Dialect {
    Rows {
        separator: u8,
    },
    /// Each line starts with an index, such as `[12]`.
    RConsole,
    /// In brackets, as in Python or JSON.
    Bracketed(Decimal),
}

pub struct List {
    dialect: Dialect,
    first_line: u64,
    /// Bytes of the first line that come before the list, such as `x = `.
    lead: usize,
}

fn is_r_index(word: &str) -> bool {
    word.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).is_some_and(|index| index.parse::<u64>().is_ok())
}

impl List {
    pub fn rows(first_line: u64, separator: u8) -> Self {
        Self { dialect: Dialect::Rows { separator }, first_line, lead: 0 }
    }

    /// Recognises what was pasted from a console or a program, by its first line with numbers.
    pub fn pasted(lines: &[(u64, &str)], reading: &Reading) -> Outcome<Option<(Self, Notation)>> {
        for (i, &(first_line, line)) in lines.iter().enumerate().take(LEADING_LINES) {
            let first_word = line.split_whitespace().next().unwrap_or_default();
            let is_value = |text: &str| {
                let is_quoted = text.len() > 2 && text.starts_with(['\'', '"']) && text.ends_with(['\'', '"']);
                is_number(text) || is_quoted || ["true", "false"].contains(&&*text.to_lowercase())
            };
            let first_inside = |text: &str| {
                let mut words = text.split(|c: char| c.is_whitespace() || "[](),".contains(c));
                words.find(|word| !word.is_empty() && !WRAPPERS.contains(word)).map(is_value)
            };
            let lead = line.find('[').or(line.find("c(")).or(line.starts_with('(').then_some(0));
            let is_assignment = |lead: &usize| {
                let before = line[..*lead].trim_end_matches(|c: char| c.is_alphabetic() || ".(".contains(c)).trim();
                before.is_empty() && !line[..*lead].ends_with(' ')
                    || line[..*lead].trim().is_empty()
                    || before.ends_with(['=', ':'])
                    || before.ends_with("<-")
            };
            let (dialect, lead) = if first_word.starts_with("[,") || first_word.ends_with(",]") {
                return Err(
                    format!("line {first_line}: this is a matrix as R prints it; paste `as.vector` of it").into()
                );
            } else if is_r_index(first_word) && line.split_whitespace().nth(1).is_some_and(is_value) {
                (Dialect::RConsole, 0)
            } else if let Some(lead) = lead.filter(is_assignment)
                && first_inside(&line[lead..]).or_else(|| first_inside(lines.get(i + 1)?.1)) == Some(true)
            {
                (Dialect::Bracketed(reading.decimal.unwrap_or(Decimal::Point)), lead)
            } else if is_number(first_word) {
                break;
            } else {
                continue;
            };
            if let Some(column) = reading.column.as_ref().filter(|column| *column != "all") {
                return Err(format!(
                    "line {first_line}: this is a list, with no column {}; leave out --column",
                    excerpt(column)
                )
                .into());
            }
            let inferred =
                if dialect == Dialect::RConsole && line.contains(',') { Decimal::Comma } else { Decimal::Point };
            let list = Self { dialect, first_line, lead };
            let mark = reading.decimal.unwrap_or(inferred);
            let texts = lines[i..].iter().map(|later| &later.1[if later.0 == first_line { lead } else { 0 }..]);
            let words = texts.flat_map(|text| text.split(|c: char| c.is_ascii() && list.parts(c as u8)));
            let notation = Notation::guess(words.filter(|word| !list.is_wrapper(word)).map(trim), mark, reading.format);
            return Ok(Some((list, notation.unwrap_or(Notation::Decimal(mark)))));
        }
        Ok(None)
    }

    fn parts(&self, byte: u8) -> bool {
        byte == b'\n'
            || match self.dialect {
                Dialect::Rows { separator } => byte == separator || (separator == b' ' && byte == b'\t'),
                Dialect::RConsole => byte.is_ascii_whitespace(),
                Dialect::Bracketed(mark) => {
                    byte.is_ascii_whitespace() || b"[]();".contains(&byte) || (byte == b',' && mark == Decimal::Point)
                }
            }
    }

    fn is_wrapper(&self, text: &str) -> bool {
        match self.dialect {
            Dialect::Rows { .. } => false,
            Dialect::RConsole => is_r_index(text),
            Dialect::Bracketed(_) => WRAPPERS.contains(&text) || text.starts_with("dtype="),
        }
    }

    pub fn read(self, text: impl Read, notation: &Notation, spool: &mut Spool) -> Outcome {
        spool.origin = match self.dialect {
            Dialect::Rows { .. } => "rows, left to right",
            Dialect::RConsole => "an R console's output",
            Dialect::Bracketed(_) => "a list in brackets",
        }
        .into();
        spool.first_line = self.first_line;
        let mut text = BufReader::new(text);
        for _ in 1..self.first_line {
            text.skip_until(b'\n')?;
        }
        let mut line = self.first_line;
        let mut word = Vec::new();
        let mut idle = 0;
        let mut starts_line = true;
        let mut in_remark = false;
        for byte in text.bytes().skip(self.lead) {
            let byte = byte?;
            idle += 1;
            if idle > LONGEST {
                return Err(endless(line));
            } else if !self.parts(byte) {
                word.extend((!in_remark && word.len() <= LONGEST_NUMBER).then_some(byte));
                if !notation.is_string() || word.len() < PIECE {
                    continue;
                }
            }
            let owned = String::from_utf8_lossy(&word);
            let text = trim(&owned);
            if !text.is_empty() {
                if starts_line && is_remark(text) {
                    in_remark = true;
                    spool.passed_over += 1;
                } else if word.len() > LONGEST_NUMBER {
                    spool.reject(text, line)?;
                } else if !self.is_wrapper(owned.trim()) {
                    notation.read(text, line, spool)?;
                    idle = 0;
                }
                starts_line = false;
            }
            word.clear();
            if byte == b'\n' {
                line += 1;
                starts_line = true;
                in_remark = false;
            }
            if spool.is_full() {
                break;
            }
        }
        Ok(())
    }
}
