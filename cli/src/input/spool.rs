//! Keeps the values in a temporary file, and their extent in memory.

use std::fs::File;
use std::io::{self, BufReader, BufWriter, Read, Seek, Write};

use super::extremes::{Extremes, Located};
use super::message::excerpt;
use super::number::{Cell, Number, is_missing};
use super::options::Reading;
use super::vocabulary::Vocabulary;
use crate::Outcome;

/// So many cells in a row that are not numbers are no stray gap.
const MOST_SKIPPED_IN_A_ROW: u64 = 1 << 20;

pub struct Spool {
    file: BufWriter<File>,
    /// Later values are counted and checked, but not kept.
    most_kept: u64,
    /// Reading stops here, as a pipe may have no end.
    most_read: u64,
    skips_invalid: bool,
    skipped_in_a_row: u64,
    /// How many of the skipped cells would be numbers in hexadecimal.
    skipped_hex: u64,
    /// What part of the input was read.
    pub origin: String,
    pub first_line: u64,
    /// What a value's place counts.
    pub place: &'static str,
    pub count: u64,
    pub skipped: u64,
    /// Rows among the data that are comments, or whose cells are all empty.
    pub passed_over: u64,
    /// The width of each value, if the file states it.
    pub bits: Option<u32>,
    /// Empty, unless the values are words.
    pub vocabulary: Vocabulary,
    pub extremes: Extremes,
    /// The first that is not whole.
    pub first_real: Option<Located>,
    /// The most decimal places of any value; and of any from 0.1 up, which is fewer if the digits are significant ones.
    pub places: [u32; 2],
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
            skipped_hex: 0,
            passed_over: 0,
            bits: None,
            vocabulary: Vocabulary::default(),
            extremes: Extremes::default(),
            first_real: None,
            places: [0; 2],
        })
    }

    pub fn is_full(&self) -> bool {
        self.count >= self.most_read
    }

    pub fn push(&mut self, Cell { number, places }: Cell, at: u64) -> io::Result<()> {
        let value = Located { number, at };
        self.extremes.add(value);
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
        self.reject_as("a number", text, at)
    }

    /// Leaving out a cell is advised only if it holds no value, as any other could bias the rest.
    pub fn reject_as(&mut self, wanted: &str, text: &str, at: u64) -> Outcome {
        let is_hex = !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_hexdigit());
        let has_digit = text.contains(|c: char| c.is_ascii_digit());
        self.skipped_hex += u64::from(is_hex && has_digit);
        (self.skipped, self.skipped_in_a_row) = (self.skipped + 1, self.skipped_in_a_row + 1);
        let fault =
            || if text.is_empty() { "the cell is empty".into() } else { format!("{} is not {wanted}", excerpt(text)) };
        let remedy = match text {
            _ if self.skipped_in_a_row > MOST_SKIPPED_IN_A_ROW => "neither were the million before it",
            _ if self.skipped_hex > 10 + self.count / 100 => {
                "too many are like it to leave out; for hex, add --format hex"
            }
            _ if self.skips_invalid => return Ok(()),
            "..." | "…" => "the printout was cut short, so save the whole array",
            _ if is_hex && wanted == "a number" => "correct it, or if the file is in hex, add --format hex",
            _ if has_digit && !is_missing(text) => "correct it",
            _ => "correct it, or leave such cells out with --skip-invalid",
        };
        Err(format!("{} {at}: {}; {remedy}", self.place, fault()).into())
    }

    /// The values that were kept, from the start. A word gives its rank.
    pub fn values(&mut self) -> io::Result<impl Iterator<Item = io::Result<Number>> + use<>> {
        self.file.rewind()?;
        let mut file = BufReader::new(self.file.get_ref().try_clone()?);
        let ranks = self.vocabulary.ranks();
        Ok((0..self.count.min(self.most_kept)).map(move |_| {
            let mut entry = [0; 9];
            file.read_exact(&mut entry)?;
            let [tag, bytes @ ..] = entry;
            Ok(match tag {
                0 if !ranks.is_empty() => Number::Whole(ranks[u64::from_le_bytes(bytes) as usize].into()),
                0 => Number::Whole(u64::from_le_bytes(bytes).into()),
                1 => Number::Whole(i64::from_le_bytes(bytes).into()),
                _ => Number::Real(f64::from_le_bytes(bytes)),
            })
        }))
    }
}
