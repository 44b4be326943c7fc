//! Reads the output of `xxd`, `od` and `hexdump`, without its offsets and its column of characters.

use std::io::{BufRead, BufReader, Read};

use crate::Outcome;
use crate::input::message::{LONGEST, endless};
use crate::input::notation::Notation;
use crate::input::number::Decimal;
use crate::input::spool::Spool;

/// The usual bytes in a row of `od` and `hexdump`.
const ROW: u64 = 16;
/// The digits in an offset of `xxd`, and the fewest in one of `od` or `hexdump`. A row number has fewer.
const XXD_OFFSET: usize = 8;
const SHORTEST_OFFSET: usize = 6;
/// This many rows are sure to show a digit that tells hex from octal or decimal.
const PROBED_ROWS: usize = 100;

pub struct Dump {
    first_line: u64,
}

/// A row's offset and its cells.
fn split(line: &str) -> (&str, impl Iterator<Item = &str>) {
    let (offset, rest) = line.trim().split_once(' ').unwrap_or((line.trim(), ""));
    let rest = rest.trim_start();
    let end = if offset.ends_with(':') { rest.find("  ") } else { rest.find(['|', '>']) };
    (offset, rest[..end.unwrap_or(rest.len())].split_whitespace())
}

impl Dump {
    /// Recognises one by its offsets. It also gives the notation, and the bits of a decimal word.
    pub fn of(lines: &[(u64, &str)]) -> Option<(Self, Notation, Option<u32>)> {
        let &[(first_line, first), (_, second), ref later @ ..] = lines else { return None };
        let offsets = [first, second, later.first()?.1].map(|line| split(line).0);
        let step_in = |radix| {
            let [a, b, c] = offsets.map(|offset| u64::from_str_radix(offset.trim_end_matches(':'), radix).ok());
            let is_squeezed = offsets.contains(&"*") && a == Some(0);
            let step =
                || b?.checked_sub(a?).filter(|&step| step > 0 && c.and_then(|c| c.checked_sub(b?)) == Some(step));
            if is_squeezed { Some(ROW) } else { step() }
        };
        let cells: Vec<_> = lines.iter().take(PROBED_ROWS).flat_map(|line| split(line.1).1).collect();
        let all =
            |len: usize, radix| cells.iter().all(|cell| cell.len() == len && cell.chars().all(|c| c.is_digit(radix)));
        let dump = Self { first_line };
        let count = split(first).1.count();
        if offsets[0].len() >= XXD_OFFSET && offsets[0].ends_with(':') && step_in(16).is_some() {
            let notation = if all(8, 2) { Notation::Based { radix: 2, digits: Some(8) } } else { Notation::BYTES };
            return Some((dump, notation, None));
        }
        // Offsets of `10` and `20` suit three radixes, so the width of the cells decides.
        let word_bits = |row: u64| {
            let has_offsets =
                offsets[0].len() >= SHORTEST_OFFSET && [8, 10, 16].into_iter().any(|radix| step_in(radix) == Some(row));
            [8, 16, 32, 64].into_iter().find(|bits| has_offsets && (bits * count) as u64 == 8 * row)
        };
        let widths = [ROW, 4, 8, 32, 64].into_iter().filter_map(word_bits);
        let mut forms = widths.flat_map(|bits| [(16, bits / 4), (8, bits.div_ceil(3))]);
        if let Some((radix, digits)) = forms.find(|&(radix, digits)| all(digits, radix)) {
            return Some((dump, Notation::Based { radix, digits: Some(digits) }, None));
        }
        let bits = word_bits(ROW).filter(|_| count > 1)?;
        let is_unsigned = cells.iter().all(|cell| cell.parse::<u64>().is_ok());
        Some((dump, Notation::Decimal(Decimal::Point), is_unsigned.then_some(bits as u32)))
    }

    pub fn read(self, text: impl Read, notation: &Notation, spool: &mut Spool) -> Outcome {
        spool.origin = "a dump".into();
        spool.first_line = self.first_line;
        let mut text = BufReader::new(text).take(LONGEST as u64);
        let mut row = String::new();
        for line in 1.. {
            row.clear();
            if text.read_line(&mut row)? == 0 || spool.is_full() {
                break;
            }
            let (offset, cells) = split(&row);
            if offset == "*" {
                return Err(format!(
                    "line {line}: `*` hides rows that repeat; dump it with `od -v`, `hexdump -v` or plain `xxd`"
                )
                .into());
            }
            for cell in cells.filter(|_| line >= self.first_line) {
                notation.read(cell, line, spool)?;
                text.set_limit(LONGEST as u64);
            }
            if text.limit() == 0 {
                return Err(endless(line));
            }
        }
        Ok(())
    }
}
