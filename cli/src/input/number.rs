//! Reads one number.

use std::{borrow::Cow, fmt};

use clap::ValueEnum;

/// The decimal places of a binary float. It is more than any grid that is looked for.
const ALL_PLACES: u32 = 99;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Decimal {
    /// 1,234.5
    Point,
    /// 1.234,5
    Comma,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    /// From -2^63 to 2^64 - 1.
    Whole(i128),
    Real(f64),
}

impl Number {
    pub fn is_below(self, other: Self) -> bool {
        if let (Self::Whole(a), Self::Whole(b)) = (self, other) { a < b } else { self.float() < other.float() }
    }

    pub fn float(self) -> f64 {
        match self {
            Self::Whole(whole) => whole as f64,
            Self::Real(real) => real,
        }
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Whole(whole) => write!(f, "{whole}"),
            Self::Real(real) => write!(f, "{real:?}"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cell {
    pub number: Number,
    /// The decimal places as written, less trailing zeros.
    pub places: u32,
    /// For a number below 10 that is written in digits alone, how many they are; or else 0. It tells `00` from `0`.
    pub digits: u8,
}

impl Cell {
    pub fn whole(value: impl Into<i128>) -> Self {
        Self { number: Number::Whole(value.into()), places: 0, digits: 0 }
    }

    pub fn of_float(value: f64) -> Option<Self> {
        value.is_finite().then(|| Self::with_places(value, ALL_PLACES))
    }

    /// `3.0` and `1e+05` are whole.
    fn with_places(value: f64, places: u32) -> Self {
        match value.fract() == 0.0 && value.abs() <= 2f64.powi(53) {
            true => Self::whole(value as i128),
            false => Self { number: Number::Real(value), places, digits: 0 },
        }
    }

    pub fn parse(text: &str, decimal: Decimal) -> Option<Self> {
        let mut text = Cow::from(trim(text));
        if let Some(percentage) = text.strip_suffix('%') {
            text = format!("{}e-2", percentage.trim_end()).into();
        }
        if !text
            .bytes()
            .all(|byte| matches!(byte, b'0'..=b'9' | b'-' | b'e') || (byte == b'.' && decimal == Decimal::Point))
        {
            text = plain(&text, decimal)?.into();
        }
        let whole = match text.strip_prefix("0x") {
            Some(digits) => u64::from_str_radix(digits, 16).ok().map(i128::from),
            None => text.parse().ok().filter(|whole| (i64::MIN.into()..=u64::MAX.into()).contains(whole)),
        };
        if let Some(whole) = whole {
            let is_digit = whole < 10 && text.bytes().all(|byte| byte.is_ascii_digit());
            let digits = if is_digit { u8::try_from(text.len()).unwrap_or(0) } else { 0 };
            return Some(Self { digits, ..Self::whole(whole) });
        }
        let value = text.parse().ok().filter(|value: &f64| value.is_finite())?;
        let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
        let fraction = mantissa.split_once('.').map_or(0, |(_, digits)| digits.trim_end_matches('0').len());
        let places = fraction as i64 - i64::from(exponent.parse::<i32>().ok()?);
        Some(Self::with_places(value, places.clamp(0, ALL_PLACES.into()) as u32))
    }
}

pub fn trim(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '"' | '\'' | '\u{feff}' | '\u{200b}'))
}

/// Under either decimal mark.
pub fn is_number(text: &str) -> bool {
    Cell::parse(text, Decimal::Point).or(Cell::parse(text, Decimal::Comma)).is_some()
}

/// Such as `#DIV/0!` or `#N/A`.
pub fn is_excel_error(text: &str) -> bool {
    text.starts_with('#') && text.contains(['/', '!', '?']) && !text.contains(|c: char| c.is_lowercase() || c == ' ')
}

/// Whether it stands where a value went missing.
pub fn is_missing(text: &str) -> bool {
    is_excel_error(text)
        || ["na", "nan", "n/a", "inf", "-inf", "null"].iter().any(|word| text.eq_ignore_ascii_case(word))
}

/// With a decimal point, a plain minus sign and no grouping.
fn plain(text: &str, decimal: Decimal) -> Option<String> {
    let (mark, other) = if decimal == Decimal::Point { ('.', ',') } else { (',', '.') };
    let narrow = |c: char| if ('＋'..='９').contains(&c) { char::from((c as u32 - 0xfee0) as u8) } else { c };
    let mut text = text.chars().map(narrow).collect::<String>().to_lowercase().replace('−', "-");
    if !text.starts_with("0x") {
        // Fortran's exponent.
        text = text.replace("d+", "e+").replace("d-", "e-");
    }
    let (whole, rest) = text.split_at(text.find(mark).unwrap_or(text.len()));
    let groupers = [other, ' ', '\'', '’', '\u{a0}', '\u{202f}'];
    (!whole.contains(groupers) || is_grouped(whole, &groupers))
        .then(|| whole.replace(groupers, "") + &rest.replacen(mark, ".", 1))
}

/// Whether it is like `12,345,678`.
pub fn is_grouped(text: &str, groupers: &[char]) -> bool {
    let mut groups = text.trim_start_matches('-').split(groupers);
    let is_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    groups.next().is_some_and(|first| (1..=3).contains(&first.len()) && is_digits(first) && !first.starts_with('0'))
        && groups.all(|group| group.len() == 3 && is_digits(group))
}

#[test]
fn numbers_keep_their_value_and_places() {
    let read = |text, decimal| Cell::parse(text, decimal).map(|cell| (cell.number, cell.places));
    for text in ["0.0125", " .012500", "1.25E-02", "1.25%", "+1.25D-2", "０．０１２５", "\"0.0125\""] {
        assert_eq!(read(text, Decimal::Point), Some((Number::Real(0.0125), 4)), "{text}");
    }
    for text in ["100000", "1e+05", "100,000", "100 000", "100000.00", "0x186A0"] {
        assert_eq!(read(text, Decimal::Point), Some((Number::Whole(100_000), 0)), "{text}");
    }
    assert_eq!(read("−1.234,5", Decimal::Comma), Some((Number::Real(-1234.5), 1)));
    assert_eq!(read("18446744073709551615", Decimal::Point), Some((Number::Whole(u64::MAX.into()), 0)));
    for text in ["", "NaN", "inf", "1e999", "0,125", "1,23", "1.2.3", "...", "-"] {
        assert_eq!(read(text, Decimal::Point), None, "{text}");
    }
    assert_eq!(read("0.125", Decimal::Comma), None);
}
