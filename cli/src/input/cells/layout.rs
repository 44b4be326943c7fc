//! Finds, from the start of a text, how its numbers are arranged.

use super::columns::{Row, Sheet, median};
use super::list::List;
use super::table::{self, Table};
use crate::Outcome;
use crate::input::number::{self as cell, Cell};
use crate::input::{Decimal, Reading};

pub enum Layout {
    List(List),
    Table(Table),
}

/// A comment, a command at a prompt, a Markdown fence, or Excel's note of the separator.
pub fn is_remark(line: &str) -> bool {
    let line = line.trim_start();
    (line.starts_with('#') && !is_excel_error(line))
        || ["//", ">", "```", "In [", "sep="].iter().any(|mark| line.starts_with(mark))
}

/// Such as `#DIV/0!` or `#N/A`.
fn is_excel_error(text: &str) -> bool {
    text.starts_with('#') && text.contains(['/', '!', '?']) && !text.contains(|c: char| c.is_lowercase() || c == ' ')
}

/// Whether it is a number, or stands where one went missing.
fn is_value(text: &str, decimal: Decimal) -> bool {
    let missing = ["na", "nan", "n/a", "inf", "-inf", "null", "none"];
    Cell::parse(text, decimal).is_some() || is_excel_error(text) || missing.contains(&&*text.to_lowercase())
}

impl Layout {
    pub fn of(head: &str, reading: &Reading) -> Outcome<Self> {
        let lines: Vec<(u64, &str)> =
            (1..).zip(head.lines()).filter(|(_, line)| !line.trim().is_empty() && !is_remark(line)).collect();
        if let Some(list) = List::pasted(&lines, reading)? {
            return Ok(Self::List(list));
        }
        // Titles and headers are few or short, so the later part of the text shows the data.
        let start = head.floor_char_boundary(head.trim_end().len() / 2);
        let first_of_body = head[..start].matches('\n').count() as u64 + 1;
        let body = &lines[lines.partition_point(|line| line.0 < first_of_body).min(lines.len().saturating_sub(1))..];
        let declared = head.strip_prefix("sep=").and_then(|rest| rest.bytes().next());
        let separator = match reading.separator.or(declared) {
            Some(separator) => separator,
            None => separator(body, &lines, reading.decimal)?,
        };

        let mut reader = table::reader(head.as_bytes(), separator);
        let (mut rows, mut record) = (Vec::new(), csv::StringRecord::new());
        while reader.read_record(&mut record)? {
            let cells: Vec<String> = table::cells(&record, separator).map(String::from).collect();
            if !table::is_blank(&record) {
                let is_ended = head.as_bytes()[..reader.position().byte() as usize].ends_with(b"\n");
                rows.push(Row { line: reader.position().line() - u64::from(is_ended), cells });
            }
        }
        let body = &rows[rows.partition_point(|row| row.line < first_of_body).min(rows.len().saturating_sub(1))..];
        let decimal = reading.decimal.map_or_else(|| decimal(body), Ok)?;
        let words = |row: &Row| row.cells.iter().filter(|cell| !cell.is_empty() && !is_value(cell, decimal)).count();
        let usual_words = median(body.iter().map(words));
        let is_data = |row: &Row| words(row) <= usual_words && row.cells.iter().any(|cell| is_value(cell, decimal));
        let Some(mut first) = rows.iter().position(is_data) else {
            let Some(row) = body.last() else { return Err("there are no numbers in the first 64 KB".into()) };
            let text = crate::input::spool::excerpt(&row.cells.join(" "));
            return Err(format!(
                "line {}: {text} holds no number; name what stands between them with --separator",
                row.line
            )
            .into());
        };
        // pandas numbers its columns, and leaves that of the index blank.
        let is_unnamed = |row: &Row| row.cells[0].is_empty();
        first += usize::from(is_unnamed(&rows[first]) && rows.len() > first + 1 && !body.iter().any(is_unnamed));

        // Under a header, a row with some numbers is damaged data.
        let is_damaged = |row: &Row, next: &Row| {
            row.cells.len() == next.cells.len()
                && separator != b' '
                && row.cells.iter().any(|cell| is_value(cell, decimal))
        };
        while first > 1 && !is_unnamed(&rows[first - 1]) && is_damaged(&rows[first - 1], &rows[first]) {
            first -= 1;
        }

        let (above, data) = rows.split_at(first);
        let sheet = Sheet::new(header(above, separator), data, decimal);
        let first_line = data[0].line;
        match sheet.choose(reading.column.as_deref())? {
            None => Ok(Self::List(List::rows(first_line, separator, decimal))),
            Some(columns) => {
                let origin = sheet.origin(&columns);
                Ok(Self::Table(Table { separator, decimal, first_line, width: sheet.width, columns, origin }))
            }
        }
    }
}

/// The last row above the data, unless that only adds units to the one before.
fn header(above: &[Row], separator: u8) -> Option<&Row> {
    let filled = |row: &Row| row.cells.iter().filter(|cell| !cell.is_empty()).count();
    match above {
        [.., names, units]
            if separator != b' '
                && names.line + 1 == units.line
                && names.cells.len() == units.cells.len()
                && names.cells.last().is_some_and(|cell| !cell.is_empty())
                && filled(names) >= filled(units) =>
        {
            Some(names)
        }
        _ => above.last(),
    }
}

fn separator(body: &[(u64, &str)], all: &[(u64, &str)], stated: Option<Decimal>) -> Outcome<u8> {
    let unquoted: Vec<String> = body.iter().map(|line| line.1.split('"').step_by(2).collect()).collect();
    let is_usual =
        |mark: u8| 2 * unquoted.iter().filter(|line| line.contains(char::from(mark))).count() >= body.len().max(1);
    if let Some(mark) = b";\t|".iter().copied().find(|&mark| is_usual(mark)) {
        return Ok(mark);
    }
    let words: Vec<&str> =
        unquoted.iter().flat_map(|line| line.split_whitespace()).filter(|word| word.contains(',')).collect();
    if !is_usual(b',') || stated == Some(Decimal::Comma) {
        return Ok(b' ');
    }
    // The commas may be inside the numbers.
    let may_be_decimal = words.iter().all(|word| {
        !word.contains('.')
            && !word.starts_with(',')
            && !word.ends_with(',')
            && Cell::parse(word, Decimal::Comma).is_some()
    });
    let may_group = words.iter().all(|word| cell::is_grouped(word.split('.').next().unwrap_or(word), &[',']));
    let has_comma_header = all.iter().take_while(|line| line.0 < body[0].0).any(|line| {
        line.1.split_once(',').is_some_and(|(left, right)| {
            !right.starts_with(' ')
                && !right.is_empty()
                && !is_value(left, Decimal::Point)
                && !line.1.starts_with(|c: char| c.is_ascii_digit() || c == '-')
        })
    });
    let has_leading_zero =
        words.iter().any(|word| word.split(',').skip(1).any(|part| part.len() > 1 && part.starts_with('0')));
    let is_fraction = words.iter().all(|word| word.trim_start_matches('-').starts_with("0,"));
    match stated {
        _ if !may_be_decimal && !may_group => Ok(b','),
        Some(_) => Ok(if may_group { b' ' } else { b',' }),
        None if has_leading_zero && (is_fraction || may_be_decimal != may_group) => Ok(b' '),
        None if has_comma_header => Ok(b','),
        None if is_fraction => Ok(b' '),
        None => Err(format!(
            "line {}: the comma in {} is ambiguous; add --decimal comma if it is the decimal mark, --separator , if it \
             parts columns{}",
            body[0].0,
            crate::input::spool::excerpt(words[0]),
            if may_group { ", or --decimal point if it groups thousands" } else { "" }
        )
        .into()),
    }
}

/// The mark under which more cells are numbers.
fn decimal(body: &[Row]) -> Outcome<Decimal> {
    let cells = || body.iter().flat_map(|row| row.cells.iter().map(move |cell| (row.line, cell)));
    let numbers = |decimal| cells().filter(|(_, cell)| Cell::parse(cell, decimal).is_some()).count();
    match numbers(Decimal::Comma).cmp(&numbers(Decimal::Point)) {
        std::cmp::Ordering::Greater => Ok(Decimal::Comma),
        std::cmp::Ordering::Less => Ok(Decimal::Point),
        std::cmp::Ordering::Equal => match cells()
            .find(|(_, cell)| cell.contains(',') && Cell::parse(cell, Decimal::Comma).is_some())
        {
            None => Ok(Decimal::Point),
            Some((line, cell)) => Err(format!(
                "line {line}: the comma in `{cell}` is ambiguous; add --decimal comma if it is the decimal mark, or \
                 --decimal point if it groups thousands"
            )
            .into()),
        },
    }
}
