//! Keeps the values in a temporary file, and their extent in memory.

use std::fs::File;
use std::io::{self, BufReader, BufWriter, Read, Seek, Write};

use super::extremes::{Extremes, Located};
use super::message::excerpt;
use super::number::{Cell, Number, is_missing};
use super::options::Reading;
use super::vocabulary::Vocabulary;
use super::zeros::Zeros;
use crate::Outcome;

/// So many cells in a row that are not numbers are no stray gap.
const MOST_SKIPPED_IN_A_ROW: u64 = 1 << 20;
/// Skipped cells that would be numbers in hex are slips up to this many, and one more for each `VALUES_PER_HEX_SLIP`.
/// Beyond that the file is in hex, and leaving them out would bias the rest.
const MOST_HEX_SLIPS: u64 = 10;
const VALUES_PER_HEX_SLIP: u64 = 100;
/// From here up, a fraction that was cut to significant figures has the fewest decimal places.
const TOP_DECADE: f64 = 0.1;

// An entry of the file is a tag and 8 bytes. The tag's low two bits say what the bytes are. The rest of it counts the
// lines since the last entry, or is `FAR` if 8 more bytes give the line.
const UNSIGNED: u8 = 0;
const NEGATIVE: u8 = 1;
const REAL: u8 = 2;
/// The bytes count the digits of a zero.
const ZERO: u8 = 3;
const FAR: u8 = 63;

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
    /// The most decimal places of any value, as written.
    most_places: u32,
    /// The same among the values from `TOP_DECADE` up.
    most_places_at_top: u32,
    pub zeros: Zeros,
    /// The place of the last value that was kept.
    pub last_at: u64,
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
            most_places: 0,
            most_places_at_top: 0,
            zeros: Zeros::default(),
            last_at: 0,
        })
    }

    pub fn is_full(&self) -> bool {
        self.count >= self.most_read
    }

    /// The decimal places with which the larger values were written.
    pub fn written_places(&self) -> u32 {
        if self.most_places_at_top > 0 { self.most_places_at_top } else { self.most_places }
    }

    pub fn push(&mut self, cell: Cell, at: u64) -> io::Result<()> {
        let value = Located { number: cell.number, at, zeros: 0 };
        self.extremes.add(value);
        self.zeros.add(cell);
        if let Number::Real(real) = cell.number {
            self.first_real.get_or_insert(value);
            self.most_places = self.most_places.max(cell.places);
            if real.abs() >= TOP_DECADE {
                self.most_places_at_top = self.most_places_at_top.max(cell.places);
            }
        }
        self.count += 1;
        self.skipped_in_a_row = 0;
        if self.count <= self.most_kept { self.write_entry(cell, at) } else { Ok(()) }
    }

    fn write_entry(&mut self, cell: Cell, at: u64) -> io::Result<()> {
        let (kind, bits) = match cell.number {
            Number::Whole(0) if cell.digits > 0 => (ZERO, cell.digits.into()),
            Number::Whole(whole @ 0..) => (UNSIGNED, whole as u64),
            Number::Whole(whole) => (NEGATIVE, whole as u64),
            Number::Real(real) => (REAL, real.to_bits()),
        };
        let lines = at.wrapping_sub(self.last_at).min(FAR.into()) as u8;
        self.last_at = at;
        self.file.write_all(&[lines << 2 | kind])?;
        self.file.write_all(&bits.to_le_bytes())?;
        if lines == FAR { self.file.write_all(&at.to_le_bytes()) } else { Ok(()) }
    }

    pub fn reject(&mut self, text: &str, at: u64) -> Outcome {
        self.reject_as("a number", text, at)
    }

    /// Leaving out a cell is advised only if it holds no value, as any other could bias the rest.
    pub fn reject_as(&mut self, wanted: &str, text: &str, at: u64) -> Outcome {
        let is_hex = !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_hexdigit());
        let has_digit = text.contains(|c: char| c.is_ascii_digit());
        self.skipped_hex += u64::from(is_hex && has_digit);
        self.skipped += 1;
        self.skipped_in_a_row += 1;
        let fault =
            || if text.is_empty() { "the cell is empty".into() } else { format!("{} is not {wanted}", excerpt(text)) };
        let remedy = match text {
            _ if self.skipped_in_a_row > MOST_SKIPPED_IN_A_ROW => "neither were the million before it",
            _ if self.skipped_hex > MOST_HEX_SLIPS + self.count / VALUES_PER_HEX_SLIP => {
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
    ///
    /// All such iterators share one position in the file, so only the newest may be used.
    pub(super) fn values(&mut self) -> io::Result<impl Iterator<Item = io::Result<Located>> + use<>> {
        self.file.rewind()?;
        let mut file = BufReader::new(self.file.get_ref().try_clone()?);
        let ranks = self.vocabulary.ranks();
        let mut at = 0;
        Ok((0..self.count.min(self.most_kept)).map(move |_| {
            let [tag, bytes @ ..] = read_bytes::<9>(&mut file)?;
            at = match tag >> 2 {
                FAR => u64::from_le_bytes(read_bytes(&mut file)?),
                lines => at + u64::from(lines),
            };
            let number = match tag & 3 {
                UNSIGNED if !ranks.is_empty() => Number::Whole(ranks[u64::from_le_bytes(bytes) as usize].into()),
                UNSIGNED => Number::Whole(u64::from_le_bytes(bytes).into()),
                NEGATIVE => Number::Whole(i64::from_le_bytes(bytes).into()),
                REAL => Number::Real(f64::from_le_bytes(bytes)),
                _ => return Ok(Located { number: Number::Whole(0), at, zeros: bytes[0] }),
            };
            Ok(Located { number, at, zeros: 0 })
        }))
    }
}

fn read_bytes<const N: usize>(file: &mut impl Read) -> io::Result<[u8; N]> {
    let mut bytes = [0; N];
    file.read_exact(&mut bytes)?;
    Ok(bytes)
}
