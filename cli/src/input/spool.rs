//! Keeps the values in a temporary file, and their extent in memory.

use std::fs::File;
use std::io::{self, BufReader, BufWriter, Read, Seek, Write};

use super::Reading;
use super::number::{Cell, Number};
use crate::Outcome;

/// So many cells in a row that are not numbers are no stray gap.
const MOST_SKIPPED_IN_A_ROW: u64 = 1 << 20;

/// A user's text without its control characters, which a terminal would obey.
pub fn printable(text: impl Iterator<Item = char>) -> String {
    text.map(|c| if c.is_control() { '\u{fffd}' } else { c }).collect()
}

/// Some of a user's text, safe to print.
pub fn excerpt(text: &str) -> String {
    let start = printable(text.chars().take(40));
    format!("`{start}{}`", if text.chars().nth(40).is_some() { "..." } else { "" })
}

/// A value, and where it was.
#[derive(Clone, Copy)]
pub struct Located {
    pub number: Number,
    pub at: u64,
}

pub struct Spool {
    file: BufWriter<File>,
    /// Later values are counted and checked, but not kept.
    most_kept: u64,
    /// Reading stops here, as a pipe may have no end.
    most_read: u64,
    skips_invalid: bool,
    skipped_in_a_row: u64,
    /// What part of the input was read.
    pub origin: String,
    pub first_line: u64,
    /// What a value's place counts.
    pub place: &'static str,
    pub count: u64,
    pub skipped: u64,
    /// The least and the greatest.
    pub ends: Option<[Located; 2]>,
    /// The first that is not whole.
    pub first_real: Option<Located>,
    /// The most decimal places of any value; and of any from 0.1 up, which is fewer if the digits are significant ones.
    pub places: [u32; 2],
}

fn is_less(a: Number, b: Number) -> bool {
    if let (Number::Whole(a), Number::Whole(b)) = (a, b) { a < b } else { a.float() < b.float() }
}

impl Spool {
    pub fn new(reading: &Reading, most_kept: u64, most_read: u64) -> Outcome<Self> {
        let file =
            tempfile::tempfile().map_err(|error| format!("cannot make a temporary file; set TMPDIR: {error}"))?;
        Ok(Self {
            file: BufWriter::new(file),
            most_kept,
            most_read,
            skips_invalid: reading.skip_invalid,
            skipped_in_a_row: 0,
            origin: String::new(),
            first_line: 1,
            place: "line",
            count: 0,
            skipped: 0,
            ends: None,
            first_real: None,
            places: [0; 2],
        })
    }

    pub fn is_full(&self) -> bool {
        self.count >= self.most_read
    }

    pub fn push(&mut self, Cell { number, places }: Cell, at: u64) -> io::Result<()> {
        let value = Located { number, at };
        let [least, greatest] = self.ends.get_or_insert([value; 2]);
        if is_less(number, least.number) {
            *least = value;
        } else if is_less(greatest.number, number) {
            *greatest = value;
        }
        let (tag, bits) = match number {
            Number::Whole(whole) => (u8::from(whole < 0), whole as u64),
            Number::Real(real) => {
                self.first_real.get_or_insert(value);
                self.places =
                    [self.places[0].max(places), self.places[1].max(if real.abs() < 0.1 { 0 } else { places })];
                (2, real.to_bits())
            }
        };
        (self.count, self.skipped_in_a_row) = (self.count + 1, 0);
        if self.count <= self.most_kept {
            self.file.write_all(&[tag])?;
            self.file.write_all(&bits.to_le_bytes())?;
        }
        Ok(())
    }

    pub fn reject(&mut self, text: &str, at: u64) -> Outcome {
        (self.skipped, self.skipped_in_a_row) = (self.skipped + 1, self.skipped_in_a_row + 1);
        let fault =
            || if text.is_empty() { "the cell is empty".into() } else { format!("{} is not a number", excerpt(text)) };
        let remedy = match text {
            _ if self.skipped_in_a_row > MOST_SKIPPED_IN_A_ROW => "neither were the million before it",
            _ if self.skips_invalid => return Ok(()),
            "..." | "…" => "the printout was cut short, so save the whole array",
            _ => "correct it, or leave such cells out with --skip-invalid",
        };
        Err(format!("{} {at}: {}; {remedy}", self.place, fault()).into())
    }

    /// The values that were kept, from the start.
    pub fn values(&mut self) -> io::Result<impl Iterator<Item = io::Result<Number>> + use<>> {
        self.file.rewind()?;
        let mut file = BufReader::new(self.file.get_ref().try_clone()?);
        Ok((0..self.count.min(self.most_kept)).map(move |_| {
            let mut entry = [0; 9];
            file.read_exact(&mut entry)?;
            let [tag, bytes @ ..] = entry;
            Ok(match tag {
                0 => Number::Whole(u64::from_le_bytes(bytes).into()),
                1 => Number::Whole(i64::from_le_bytes(bytes).into()),
                _ => Number::Real(f64::from_le_bytes(bytes)),
            })
        }))
    }
}
