//! Finds, from the start of a text, how its values are arranged and written.

use std::io::Read;

use super::columns::{self, Row, Sheet};
use super::dump::Dump;
use super::header::{first_data, header};
use super::list::List;
use super::marks;
use super::remark::{is_remark, is_remark_row};
use super::table::{self, Table};
use crate::Outcome;
use crate::input::json::RECORDS;
use crate::input::message::excerpt;
use crate::input::notation::Notation;
use crate::input::number::{Cell, Decimal};
use crate::input::options::Reading;
use crate::input::spool::Spool;

/// A text of this many lines that all look like comments is data, as it has enough lines for a test.
const MOST_COMMENTS: usize = 50;
/// Fewer rows than these cannot show each column's notation, so then all the cells are taken together.
const FEWEST_ROWS_TO_GUESS: usize = 20;

enum Walk {
    List(List),
    Table(Table),
    Dump(Dump),
}

pub struct Layout {
    walk: Walk,
    notation: Notation,
    /// The width of each value, where more than the notation states it.
    bits: Option<u32>,
}

impl Layout {
    pub fn of(head: &str, reading: &Reading) -> Outcome<Self> {
        let all: Vec<(u64, &str)> = (1..).zip(head.lines()).filter(|(_, line)| !line.trim().is_empty()).collect();
        let lines: Vec<_> = all.iter().copied().filter(|(_, line)| !is_remark(line)).collect();
        if let Some((dump, notation, bits)) = Dump::of(&lines).filter(|_| reading.column.is_none()) {
            return Ok(Self { walk: Walk::Dump(dump), notation, bits });
        }
        if let Some((list, notation)) = List::pasted(&lines, reading)? {
            return Ok(Self { walk: Walk::List(list), notation, bits: None });
        }
        let start = lines.iter().flat_map(|line| line.1.chars()).filter(|c| !c.is_whitespace());
        if start.skip_while(|&c| c == '[').take(2).eq(['{', '"']) {
            return Err(format!("line {}: {RECORDS}", lines[0].0).into());
        }
        // Every row may have a label that starts as a comment does.
        let are_labels = lines.len() <= 1 && all.len() >= MOST_COMMENTS;
        let layout = Self::of_rows(head, if are_labels { &all } else { &lines }, reading)?;
        Ok(Self { bits: dieharder_bits(&lines), ..layout })
    }

    fn of_rows(head: &str, lines: &[(u64, &str)], reading: &Reading) -> Outcome<Self> {
        // Titles and headers are few or short, so the later part of the text shows the data.
        let start = head.floor_char_boundary(head.trim_end().len() / 2);
        let first_of_body = head[..start].matches('\n').count() as u64 + 1;
        let body = &lines[lines.partition_point(|line| line.0 < first_of_body).min(lines.len().saturating_sub(1))..];
        let declared = head.strip_prefix("sep=").and_then(|rest| rest.bytes().next());
        let separator = match reading.separator.or(declared) {
            Some(separator) => separator,
            None => marks::separator(body, lines, reading.decimal)?,
        };

        let rows = rows(head, separator)?;
        let body = &rows[rows.partition_point(|row| row.line < first_of_body).min(rows.len().saturating_sub(1))..];
        let mark = reading.decimal.map_or_else(|| marks::decimal(body), Ok)?;
        let notation = notation(&rows, body, mark, reading);
        let first = first_data(&rows, body, &notation, separator).ok_or_else(|| no_numbers(body.last()))?;
        let (above, data) = rows.split_at(first);
        let sheet = Sheet::new(header(above, separator), data, &notation);
        let first_line = data[0].line;
        let walk = match sheet.choose(reading.column.as_deref())? {
            // A table's rows are held whole, and a string may be of any length.
            Some(columns) if sheet.width > 1 || !notation.is_string() => {
                let origin = sheet.origin(&columns);
                Walk::Table(Table { separator, first_line, width: sheet.width, columns, origin })
            }
            _ => Walk::List(List::rows(first_line, separator)),
        };
        Ok(Self { walk, notation, bits: None })
    }

    pub fn read(self, text: impl Read, spool: &mut Spool) -> Outcome {
        spool.bits = self.bits.or(self.notation.bits());
        match self.walk {
            Walk::List(list) => list.read(text, &self.notation, spool),
            Walk::Table(table) => table.read(text, &self.notation, spool),
            Walk::Dump(dump) => dump.read(text, &self.notation, spool),
        }?;
        spool.origin.extend(self.notation.name().map(|name| format!(", as {name}")));
        Ok(())
    }
}

fn rows(head: &str, separator: u8) -> Outcome<Vec<Row>> {
    let mut reader = table::reader(head.as_bytes(), separator);
    let mut rows = Vec::new();
    let mut record = csv::StringRecord::new();
    while reader.read_record(&mut record)? {
        if !table::is_blank(&record) && !is_remark_row(&record, separator) {
            let is_ended = head.as_bytes()[..reader.position().byte() as usize].ends_with(b"\n");
            let cells = table::cells(&record, separator).map(String::from).collect();
            rows.push(Row { line: reader.position().line() - u64::from(is_ended), cells });
        }
    }
    Ok(rows)
}

/// That of the columns asked for. Otherwise decimal numbers come first, as words beside them are labels.
fn notation(rows: &[Row], body: &[Row], mark: Decimal, reading: &Reading) -> Notation {
    let width = columns::median(body.iter().map(|row| row.cells.len()));
    let guess = |columns: &[usize], stated| {
        let cells = body.iter().flat_map(|row| columns.iter().filter_map(|&column| row.cells.get(column)));
        Notation::guess(cells.map(String::as_str), mark, stated)
    };
    let is_index = |&column: &usize| {
        let number = |row: &Row| {
            Cell::parse(row.cells.get(column)?, mark).filter(|cell| cell.places == 0).map(|cell| cell.number.float())
        };
        body.iter().map(number).is_sorted_by(|a, b| a.is_some() && a < b)
    };
    let mut columns: Vec<_> = (0..width).collect();
    if let Some(wanted) = reading.column.as_deref().and_then(|wanted| columns::find(wanted, rows, width)) {
        columns = wanted;
    } else if body.len() >= FEWEST_ROWS_TO_GUESS && width > 1 && reading.format.is_none() {
        // All the cells together show padding that one column is too short to.
        if let Some(padded @ Notation::Based { digits: Some(_), .. }) = guess(&columns, None) {
            return padded;
        }
        columns.retain(|column| !is_index(column) && guess(&[*column], None).is_some());
        let is_decimal = |&column: &usize| matches!(guess(&[column], None), Some(Notation::Decimal(_)));
        if columns.iter().any(is_decimal) {
            return Notation::Decimal(mark);
        }
    }
    guess(&columns, reading.format).unwrap_or(Notation::Decimal(mark))
}

fn no_numbers(row: Option<&Row>) -> String {
    let Some(Row { line, cells }) = row else { return "there are no numbers in the first 64 KB".into() };
    let text = cells.join(" ");
    let remedy = match text.split(|c: char| !c.is_ascii_digit() && c != '.').filter(|part| !part.is_empty()).count() {
        0 => "if such words are the symbols, add --format symbols",
        1 => "remove what stands beside the digits, or judge such cells as symbols with --format symbols",
        _ => "name what stands between them with --separator",
    };
    format!("line {line}: {} holds no number; {remedy}", excerpt(&text))
}

/// Its files start with `type: d`, `count: 1000` and `numbit: 32`.
fn dieharder_bits(lines: &[(u64, &str)]) -> Option<u32> {
    let field = |name| lines.iter().take(3).find_map(|line| Some(line.1.strip_prefix(name)?.trim()));
    field("numbit:").filter(|_| field("type:") != Some("f"))?.parse().ok().filter(|bits| (1..=64).contains(bits))
}
