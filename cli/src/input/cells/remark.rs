//! Tells comments from data.

use crate::input::number::{is_excel_error, is_number, trim};

/// A comment, a command at a prompt, a Markdown fence, or Excel's note of the separator.
pub fn is_remark(line: &str) -> bool {
    let line = line.trim_start();
    (line.starts_with('#') && !is_excel_error(line))
        || ["//", ">", "```", "In [", "sep="].iter().any(|mark| line.starts_with(mark))
}

/// A label such as `#ff0000` or `>50` starts as a comment does, but has numbers beside it.
pub fn is_remark_row(record: &csv::StringRecord, separator: u8) -> bool {
    let mut cells = record.iter().map(trim).filter(|cell| !cell.is_empty());
    let Some(first) = cells.next().filter(|first| is_remark(first)) else { return false };
    let is_label = match first.split_at(1) {
        ("#", colour) if colour.len() == 6 && colour.bytes().all(|byte| byte.is_ascii_hexdigit()) => true,
        _ if separator == b' ' || first.contains(char::is_whitespace) => false,
        ("#", rest) => !rest.is_empty() && !is_number(rest),
        (mark, _) => mark == ">",
    };
    !(is_label && cells.any(is_number))
}
