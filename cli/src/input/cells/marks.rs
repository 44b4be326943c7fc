//! Infers the separator and the decimal mark.

use super::columns::Row;
use crate::Outcome;
use crate::input::message::excerpt;
use crate::input::number::{self as cell, Cell, Decimal, is_number};

/// `body` is the later part of `all` the lines.
pub fn separator(body: &[(u64, &str)], all: &[(u64, &str)], stated: Option<Decimal>) -> Outcome<u8> {
    let unquoted: Vec<String> = body.iter().map(|line| line.1.split('"').step_by(2).collect()).collect();
    let is_usual =
        |mark: u8| 2 * unquoted.iter().filter(|line| line.contains(char::from(mark))).count() >= body.len().max(1);
    let parts_numbers = |mark: u8| unquoted.iter().any(|line| line.split(char::from(mark)).any(is_number));
    // A mark may be inside the labels, as in `Action|Comedy`.
    let is_separator = |&mark: &u8| is_usual(mark) && (parts_numbers(mark) || !(is_usual(b',') && parts_numbers(b',')));
    if let Some(mark) = b";\t|".iter().copied().find(is_separator) {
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
    let may_group = words.iter().all(|word| {
        let (whole, fraction) = word.split_once('.').unwrap_or((word, ""));
        cell::is_grouped(whole, &[',']) && !fraction.contains(',')
    });
    let has_comma_header = all.iter().take_while(|line| line.0 < body[0].0).any(|line| {
        line.1.split_once(',').is_some_and(|(left, right)| {
            !right.starts_with(' ')
                && !right.is_empty()
                && Cell::parse(left, Decimal::Point).is_none()
                && !cell::is_missing(left)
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
            excerpt(words[0]),
            if may_group { ", or --decimal point if it groups thousands" } else { "" }
        )
        .into()),
    }
}

/// The mark under which more cells are numbers.
pub fn decimal(body: &[Row]) -> Outcome<Decimal> {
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
