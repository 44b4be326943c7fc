//! What a user can settle about a file.

use std::str::FromStr;

use clap::ValueEnum;

use super::number::{Cell, Decimal, Number};
use crate::numbers;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum StatedFormat {
    Text,
    /// Text of hexadecimal numbers or bytes
    Hex,
    /// Text in which each digit is a value
    Digits,
    /// Text in which each cell is a symbol, such as `heads` or `10H`
    Symbols,
    /// Little-endian words; see --bits
    Words,
    /// Little-endian floats
    F32,
    /// Little-endian floats
    F64,
}

#[derive(clap::Args, Default, PartialEq)]
#[command(next_help_heading = "Reading a file")]
pub struct Reading {
    /// The column to test, by name or by number from 1; or a list such as 2-11, or `all`, to read row by row
    ///
    /// Where the names are numbers too, write positions as @2 or @2-11
    #[arg(long)]
    pub column: Option<String>,
    /// The range of the numbers, with both ends, such as 1..6 [default: inferred]
    #[arg(long, value_name = "LOW..HIGH", allow_hyphen_values = true)]
    pub range: Option<Range>,
    /// Judge this many decimal places of each uniform [default: inferred]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=15), conflicts_with = "bits")]
    pub decimals: Option<u32>,
    /// The bits in each binary word [default: 32], or the bits of each number to judge [default: inferred]
    #[arg(long, value_name = "N", value_parser = numbers::unsigned::<u32>)]
    pub bits: Option<u32>,
    /// The decimal mark [default: inferred]
    #[arg(long, value_name = "MARK")]
    pub decimal: Option<Decimal>,
    /// What stands between cells: one character, `tab` or `space` [default: inferred]
    #[arg(long, value_name = "CHARACTER", value_parser = separator)]
    pub separator: Option<u8>,
    /// Leave out cells that are not numbers
    #[arg(long)]
    pub skip_invalid: bool,
    /// The kind of file [default: inferred]
    #[arg(long)]
    pub format: Option<StatedFormat>,
}

fn separator(text: &str) -> Result<u8, &'static str> {
    match text.as_bytes() {
        b"tab" | b"\\t" => Ok(b'\t'),
        b"space" => Ok(b' '),
        &[byte] if byte != b'"' && !byte.is_ascii_alphanumeric() => Ok(byte),
        _ => Err("write one punctuation mark, `tab` or `space`"),
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct Range(pub [Number; 2]);

impl FromStr for Range {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let end = |text: &str| {
            let spelt = || {
                let value = numbers::integer(text).ok()?;
                let magnitude = i128::from(u64::try_from(value.magnitude().to_u128()?).ok()?);
                Some(Number::Whole(if value.is_negative() { -magnitude } else { magnitude }))
            };
            Cell::parse(text, Decimal::Point).map(|cell| cell.number).or_else(spelt)
        };
        let (low, high) = text.split_once("..").ok_or("write both ends, as in 1..6 or 0..2^32-1")?;
        match (end(low), end(high.trim_start_matches('='))) {
            (Some(low), Some(high)) if low.float() < high.float() && (high.float() - low.float()).is_finite() => {
                Ok(Self([low, high]))
            }
            _ => Err("write two numbers, the lower first, as in 1..6 or 0..2^32-1"),
        }
    }
}
