//! Reads numbers from files as people save them.
//!
//! `format` tells text from binary, `layout` and `columns` find how text is arranged, `list` and
//! `table` walk it, and `cell` reads one number. The values go to a `spool` on disk, so that
//! `scale` can see them all before any is judged.

mod cells;
mod format;
mod number;
mod precision;
mod scale;
mod spool;

use std::io::{self, Read};

use cells::Layout;
use clap::ValueEnum;
use format::{Float, Format};

pub use number::Number;
pub use scale::{Range, Scale};
pub use spool::{Spool, printable};

use crate::Outcome;

/// The bytes that decide the format and the layout.
const HEAD: usize = 1 << 16;
/// The longest row, and the longest stretch without a number.
const LONGEST: usize = 1 << 20;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Decimal {
    /// 1,234.5
    Point,
    /// 1.234,5
    Comma,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Kind {
    Text,
    /// Little-endian words; see --bits
    Words,
    /// Little-endian floats
    F32,
    /// Little-endian floats
    F64,
}

/// What a user can settle about a file.
#[derive(clap::Args, Default, PartialEq)]
#[command(next_help_heading = "Reading a file")]
pub struct Reading {
    /// The column to test, by name or by number from 1; or `all`, to read row by row
    #[arg(long)]
    column: Option<String>,
    /// The range of the numbers, with both ends, such as 1..6 [default: inferred]
    #[arg(long, value_name = "LOW..HIGH", allow_hyphen_values = true)]
    range: Option<Range>,
    /// Judge this many decimal places of each uniform [default: inferred]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=15), conflicts_with = "bits")]
    pub decimals: Option<u32>,
    /// The width of a binary word [default: 32], or the bits of each number to judge [default: inferred]
    #[arg(long, value_name = "N", value_parser = crate::numbers::unsigned::<u32>)]
    bits: Option<u32>,
    /// The decimal mark [default: inferred]
    #[arg(long, value_name = "MARK")]
    decimal: Option<Decimal>,
    /// What stands between cells: one character, `tab` or `space` [default: inferred]
    #[arg(long, value_name = "CHARACTER", value_parser = separator)]
    separator: Option<u8>,
    /// Leave out cells that are not numbers
    #[arg(long)]
    skip_invalid: bool,
    /// The kind of file [default: inferred]
    #[arg(long)]
    format: Option<Kind>,
}

fn separator(text: &str) -> Result<u8, &'static str> {
    match text.as_bytes() {
        b"tab" | b"\\t" => Ok(b'\t'),
        b"space" => Ok(b' '),
        &[byte] if byte != b'"' && !byte.is_ascii_alphanumeric() => Ok(byte),
        _ => Err("write one punctuation mark, `tab` or `space`"),
    }
}

pub enum Data<'a> {
    /// Binary words, which need no first pass.
    Words {
        bits: u32,
        reader: Box<dyn Read + 'a>,
    },
    Numbers(Box<Spool>),
}

/// Reads as much of `input` as `spool` wants.
pub fn read<'a>(mut input: impl Read + 'a, reading: &Reading, mut spool: Spool) -> Outcome<Data<'a>> {
    let mut head = Vec::new();
    input.by_ref().take(HEAD as u64).read_to_end(&mut head)?;
    let format = Format::of(&head, reading.format)?;
    let input = io::Cursor::new(head).chain(input);
    let of_text = reading.column.is_some() || reading.decimal.is_some() || reading.separator.is_some();
    match format {
        Format::Text(encoding) => read_text(format::decoded(input, encoding), reading, &mut spool)?,
        _ if of_text => {
            return Err("this is binary, so it has no columns or separators; if it is not, add --format text".into());
        }
        Format::Floats(float) => read_floats(input, float, &mut spool)?,
        Format::Words if reading.range.is_some() || reading.decimals.is_some() => {
            return Err("these are binary words, whose range is set by --bits alone".into());
        }
        Format::Words => match reading.bits.unwrap_or(32) {
            bits @ (8 | 16 | 32 | 64) => return Ok(Data::Words { bits, reader: Box::new(input) }),
            bits => return Err(format!("--bits is {bits}, but a binary word has 8, 16, 32 or 64").into()),
        },
    }
    Ok(Data::Numbers(Box::new(spool)))
}

fn read_text(mut text: impl Read, reading: &Reading, spool: &mut Spool) -> Outcome {
    let mut head = Vec::new();
    text.by_ref().take(HEAD as u64).read_to_end(&mut head)?;
    let is_cut = head.len() == HEAD;
    // The last cell may be cut, so it must not sway the layout.
    let whole = head.iter().rposition(|&byte| byte == b'\n').filter(|&end| end > HEAD / 2);
    let end =
        whole.or(head.iter().rposition(|byte| b" \t\n,;".contains(byte))).filter(|_| is_cut).unwrap_or(head.len());
    let layout = Layout::of(&String::from_utf8_lossy(&head[..end]), reading)?;
    // The last line break ends the last cell.
    let text = io::Cursor::new(head).chain(text).chain(&b"\n"[..]);
    match layout {
        Layout::List(list) => list.read(text, spool),
        Layout::Table(table) => table.read(text, spool),
    }
}

fn read_floats(input: impl Read, float: Float, spool: &mut Spool) -> Outcome {
    let (mut input, mut bytes) = (io::BufReader::new(input), [0; 8]);
    spool.origin = format!("binary {}-bit floats", 8 * float.width());
    spool.place = "value";
    for place in 1.. {
        match input.read_exact(&mut bytes[..float.width()]) {
            Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => break,
            read => read?,
        }
        let value = float.value(&bytes);
        match number::Cell::of_float(value) {
            Some(cell) => spool.push(cell, place)?,
            None => spool.reject(&value.to_string(), place)?,
        }
        if spool.is_full() {
            break;
        }
    }
    Ok(())
}
