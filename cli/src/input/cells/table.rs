//! Reads chosen columns of delimited text.

use std::io::Read;

use super::layout::is_remark;
use crate::Outcome;
use crate::input::number::{self as cell, Cell};
use crate::input::{Decimal, LONGEST, Spool};

pub struct Table {
    pub separator: u8,
    pub decimal: Decimal,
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
    record.iter().map(cell::trim).filter(move |cell| separator != b' ' || !cell.is_empty())
}

pub fn is_blank(record: &csv::StringRecord) -> bool {
    record.iter().map(cell::trim).find(|cell| !cell.is_empty()).is_none_or(is_remark)
}

impl Table {
    pub fn read(self, text: impl Read, spool: &mut Spool) -> Outcome {
        spool.origin = self.origin;
        spool.first_line = self.first_line;
        let (mut reader, mut record) = (reader(text.take(LONGEST as u64), self.separator), csv::StringRecord::new());
        let mut last_line = 0;
        while !spool.is_full() {
            let found = reader.read_record(&mut record);
            if reader.get_ref().limit() == 0 {
                return Err(super::list::endless(last_line + 1));
            }
            if !found? {
                break;
            }
            let line = reader.position().line() - 1;
            if line < self.first_line || is_blank(&record) {
                continue;
            }
            if cells(&record, self.separator).skip(self.width).any(|cell| !cell.is_empty()) {
                let text =
                    cells(&record, self.separator).collect::<Vec<_>>().join(&char::from(self.separator).to_string());
                spool.reject(&text, line)?;
                continue;
            }
            let (mut row, mut next) = (cells(&record, self.separator), 0);
            for &column in &self.columns {
                let text = row.nth(column - next).unwrap_or_default();
                next = column + 1;
                match Cell::parse(text, self.decimal) {
                    Some(cell) => spool.push(cell, line)?,
                    None => spool.reject(text, line)?,
                }
            }
            drop(row);
            reader.get_mut().set_limit(LONGEST as u64);
            last_line = line;
        }
        Ok(())
    }
}
