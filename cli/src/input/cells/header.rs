//! Finds where the data of a table starts, and its header.

use super::columns::{Row, median};
use super::remark::is_remark;
use crate::input::notation::Notation;
use crate::input::number::is_missing;

/// The bytes in a unit such as `km/h` or `µg/m3`. Anything longer is a phrase.
const LONGEST_UNIT: usize = 6;

/// The index of the first row of data, which may be damaged. `body` is the later rows.
pub fn first_data(rows: &[Row], body: &[Row], notation: &Notation, separator: u8) -> Option<usize> {
    let is_value = |cell: &str| notation.peek(cell).is_some() || is_missing(cell) || cell.eq_ignore_ascii_case("none");
    let words = |row: &Row| row.cells.iter().filter(|cell| !cell.is_empty() && !is_value(cell)).count();
    let usual_words = median(body.iter().map(words));
    let is_data = |row: &Row| words(row) <= usual_words && row.cells.iter().any(|cell| is_value(cell));
    // A comment such as `#seed,42` is data only if it joins the rest.
    let joins = |i: usize| rows[i..].iter().find(|row| !is_remark(&row.cells[0])).is_none_or(is_data);
    let mut first = (0..rows.len()).find(|&i| is_data(&rows[i]) && joins(i))?;

    // pandas numbers its columns, and leaves that of the index blank.
    let is_unnamed = |row: &Row| row.cells.len() > 1 && row.cells[0].is_empty();
    let has_header = first > 0
        && rows[first - 1].cells.len() == rows[first].cells.len()
        && !rows[first - 1].cells[1..].iter().any(String::is_empty);
    first +=
        usize::from(is_unnamed(&rows[first]) && rows.len() > first + 1 && !has_header && !body.iter().any(is_unnamed));

    let columns: Vec<_> = (0..rows[first].cells.len()).filter(|&column| is_value(&rows[first].cells[column])).collect();
    let is_damaged = |i: usize| {
        let row = &rows[i];
        let width = rows[i + 1].cells.len();
        let values = columns.iter().filter_map(|&column| row.cells.get(column));
        let is_header = |above: &Row| {
            above.line + 1 + row.cells.concat().matches('\n').count() as u64 == row.line
                && above.cells.len() == width
                && !is_remark(&above.cells[0])
                && above.cells.iter().all(|cell| !cell.is_empty() && !is_value(cell))
        };
        let has_units = row.cells.iter().any(|cell| cell.starts_with(['(', '[']))
            || (matches!(notation, Notation::Decimal(_)) && values.clone().any(|cell| is_unit(cell) || is_name(cell)));
        let is_under_header = i > 0 && (separator != b' ' || width == 1) && is_header(&rows[i - 1]);
        // Such as `about 0.13`, which spaces part into more cells. A setting such as `seed: 42` is no value.
        let is_like_next = |cell: &String| is_value(cell) && cell.contains('.') == rows[i + 1].cells[0].contains('.');
        let is_value_with_words =
            width == 1 && row.cells.iter().any(is_like_next) && !row.cells.concat().contains([':', '=']);
        let has_bad_cell = (i > 0 && separator != b' ' && row.cells.iter().any(|cell| is_value(cell)))
            || values.clone().any(|cell| !is_value(cell) && is_garbled(cell))
            || (is_under_header && !has_units);
        (is_under_header && is_value_with_words) || (row.cells.len() == width && !is_unnamed(row) && has_bad_cell)
    };
    while first > 0 && is_damaged(first - 1) {
        first -= 1;
    }
    Some(first)
}

/// Such as `0.52x` or `O.52`, but not `v1.2` or `2d6`.
fn is_garbled(cell: &str) -> bool {
    let digits = cell.bytes().filter(u8::is_ascii_digit).count();
    2 * digits >= cell.len()
        && cell.contains('.')
        && !cell.starts_with(|c: char| c.is_alphabetic() && !"Ool".contains(c))
}

/// What heads a column under a title of one word.
fn is_name(cell: &str) -> bool {
    let names = ["value", "number", "result", "roll", "sample", "draw", "outcome", "output", "random", "data"];
    names.contains(&cell.to_lowercase().trim_end_matches('s'))
}

fn is_unit(cell: &str) -> bool {
    let units = ["ms", "us", "ns", "mm", "cm", "km", "kg", "mV", "mA", "Hz", "dB", "sec", "min", "deg", "rad"];
    cell.chars().count() == 1 && cell != "?"
        || (cell.len() <= LONGEST_UNIT && cell.contains(['/', '°', 'µ']))
        || units.contains(&cell)
}

/// The last row above the data, unless that only adds units to the one before.
pub fn header(above: &[Row], separator: u8) -> Option<&Row> {
    let filled = |row: &Row| row.cells.iter().filter(|cell| !cell.is_empty()).count();
    match Vec::from_iter(above.iter().filter(|row| !is_remark(&row.cells[0])))[..] {
        [.., names, units]
            if separator != b' '
                && names.line + 1 == units.line
                && names.cells.len() == units.cells.len()
                && names.cells.last().is_some_and(|cell| !cell.is_empty())
                && filled(names) >= filled(units) =>
        {
            Some(names)
        }
        [.., last] => Some(last),
        [] => None,
    }
}
