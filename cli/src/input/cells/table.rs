//! Reads chosen columns of delimited text.

use std::io::Read;

use super::remark::is_remark_row;
use crate::Outcome;
use crate::input::message::{LONGEST, endless};
use crate::input::notation::Notation;
use crate::input::number::trim;
use crate::input::spool::Spool;

pub struct Table {
    pub separator: u8,
    pub first_line: u64,
    pub width: usize,
    pub columns: Vec<usize>,
    pub origin: String,
}

pub fn reader<R: Read>(text: R, separator: u8) -> csv::Reader<R> {
    csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(separator).from_reader(text)
}

/// A run of spaces is one separator.
pub fn cells(record: &csv::StringRecord, separator: u8) -> impl Iterator<Item = &str> {
    record.iter().map(trim).filter(move |cell| separator != b' ' || !cell.is_empty() || record.len() == 1)
}

/// An empty line gives no record, so a lone empty cell was `""`, which is a missing value.
pub fn is_blank(record: &csv::StringRecord) -> bool {
    record.iter().all(|cell| trim(cell).is_empty()) && !record.iter().eq([""])
}

impl Table {
    pub fn read(self, text: impl Read, notation: &Notation, spool: &mut Spool) -> Outcome {
        spool.origin = self.origin;
        spool.first_line = self.first_line;
        let mut reader = reader(text.take(LONGEST as u64), self.separator);
        let mut record = csv::StringRecord::new();
        let mut last_line = 0;
        let mut absent = 0;
        while !spool.is_full() {
            let found = reader.read_record(&mut record);
            if reader.get_ref().limit() == 0 {
                return Err(endless(last_line + 1));
            }
            if !found? {
                break;
            }
            let line = reader.position().line() - 1;
            if line < self.first_line {
                continue;
            }
            if is_blank(&record) || is_remark_row(&record, self.separator) {
                spool.passed_over += u64::from(self.separator != b' ' || !is_blank(&record));
                continue;
            }
            // One sequence broken into rows may end with a short one.
            (0..std::mem::take(&mut absent)).try_for_each(|_| spool.reject("", last_line))?;
            let row: Vec<_> = cells(&record, self.separator).collect();
            if row.iter().skip(self.width).any(|cell| !cell.is_empty()) {
                spool.reject(&row.join(&char::from(self.separator).to_string()), line)?;
                continue;
            }
            for &column in &self.columns {
                match row.get(column) {
                    None if column != self.columns[0] => absent += 1,
                    cell => notation.read(cell.unwrap_or(&""), line, spool)?,
                }
            }
            reader.get_mut().set_limit(LONGEST as u64);
            last_line = line;
        }
        Ok(())
    }
}
