//! Reads numbers from files as people save them, by stages. None knows of those before it.
//!
//! | Stage | Finds |
//! |---|---|
//! | `format` | What kind of file it is |
//! | `binary`, `text` | Its words, or its characters |
//! | `json`, `cells` | Where the values stand in a text |
//! | `notation` | What each cell means |
//! | `spool` | Their extent, while they wait on disk |
//! | `rounding` | The grid that they lie on |
//!
//! The result is `Values`, from which every test starts. For the battery, `scale` then turns them into whole numbers
//! that should be uniform.

mod binary;
mod cells;
mod extremes;
mod format;
mod json;
mod message;
mod notation;
mod number;
mod options;
mod precision;
mod rounding;
mod scale;
mod spool;
mod text;
mod values;
mod vocabulary;
mod zeros;

use std::io::{self, Read};

use cells::Layout;
use format::Format;

pub use binary::words;
pub use extremes::{Located, is_lone};
pub use message::printable;
pub use options::Reading;
pub use rounding::Rounding;
pub use scale::Scale;
pub use spool::Spool;
pub use values::{IF_STRAY, Values};

use crate::Outcome;

/// The bytes that decide the format and the layout.
const HEAD: usize = 1 << 16;

pub enum Data<'a> {
    /// Binary words of `width` bytes, which need no first pass.
    Words {
        bits: u32,
        width: usize,
        reader: Box<dyn Read + 'a>,
    },
    Numbers(Box<Values>),
}

/// Reads as much of `input` as `spool` wants.
pub fn read<'a>(mut input: impl Read + 'a, reading: &Reading, mut spool: Spool) -> Outcome<Data<'a>> {
    let mut head = Vec::new();
    input.by_ref().take(HEAD as u64).read_to_end(&mut head)?;
    let format = Format::of(&head, reading)?;
    let input = io::Cursor::new(head).chain(input);
    let of_text = reading.column.is_some() || reading.decimal.is_some() || reading.separator.is_some();
    match format {
        Format::Text(encoding) => read_text(text::decoded(input, encoding), reading, &mut spool)?,
        _ if of_text => {
            return Err("this is binary, so it has no columns or separators; if it is not, add --format text".into());
        }
        Format::Floats(float) => float.read(input, &mut spool)?,
        Format::Small { width } => binary::read_small(input, width, &mut spool)?,
        Format::Words { .. } if reading.range.is_some() || reading.decimals.is_some() => {
            return Err("these are binary words, whose range is set by --bits alone".into());
        }
        Format::Words { bits, width } => return Ok(Data::Words { bits, width, reader: Box::new(input) }),
    }
    Ok(Data::Numbers(Box::new(Values::of(spool)?)))
}

fn read_text(mut text: impl Read, reading: &Reading, spool: &mut Spool) -> Outcome {
    let mut head = Vec::new();
    text.by_ref().take(HEAD as u64).read_to_end(&mut head)?;
    if json::starts_object(&head) {
        return json::read(io::Cursor::new(head).chain(text), reading, spool);
    }
    let is_cut = head.len() == HEAD;
    // The last cell may be cut, so it must not sway the layout.
    let whole = head.iter().rposition(|&byte| byte == b'\n').filter(|&end| end > HEAD / 2);
    let end =
        whole.or(head.iter().rposition(|byte| b" \t\n,;".contains(byte))).filter(|_| is_cut).unwrap_or(head.len());
    let layout = Layout::of(&String::from_utf8_lossy(&head[..end]), reading)?;
    // The last line break ends the last cell.
    layout.read(io::Cursor::new(head).chain(text).chain(&b"\n"[..]), spool)
}
