//! Tells text from binary, and decodes it.

use std::io::{self, Read};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

/// A text has at most one control character in this many, where random bytes have one in nine.
const CHARACTERS_PER_CONTROL: usize = 100;
/// A text in a code page has an ASCII character in at least every this many, for its digits and line breaks.
const CHARACTERS_PER_ASCII: usize = 4;

/// Only names can be misread by a wrong guess, as every code page agrees on the digits.
pub fn encoding(head: &[u8]) -> &'static Encoding {
    let mostly = |is_ascii: fn(&[u8; 2]) -> bool| {
        let units = head.as_chunks().0;
        2 * units.iter().filter(|unit| is_ascii(unit)).count() > units.len()
    };
    match Encoding::for_bom(head) {
        Some((encoding, _)) => encoding,
        None if mostly(|unit| matches!(unit, [1..128, 0])) => UTF_16LE,
        None if mostly(|unit| matches!(unit, [0, 1..128])) => UTF_16BE,
        None if str::from_utf8(head).is_err_and(|error| error.error_len().is_some()) => WINDOWS_1252,
        None => UTF_8,
    }
}

pub fn is_text(head: &[u8]) -> bool {
    let (text, encoding, _) = encoding(head).decode(head);
    let count = |test: fn(&char) -> bool| text.chars().filter(test).count();
    let controls = count(|character| character.is_ascii_control() && !"\t\n\r\x0c\x1a".contains(*character));
    // Any bytes are valid in a code page, so there the text must be partly ASCII.
    let is_valid = encoding == UTF_8 && count(|&character| character == char::REPLACEMENT_CHARACTER) <= 1;
    let all = count(|_| true);
    CHARACTERS_PER_CONTROL * controls <= all && (is_valid || CHARACTERS_PER_ASCII * count(char::is_ascii) >= all)
}

/// UTF-8 with no byte-order mark, whose lines end in `\n`.
pub fn decoded(input: impl Read, encoding: &'static Encoding) -> impl Read {
    let text = DecodeReaderBytesBuilder::new().encoding(Some(encoding)).strip_bom(true).build(input);
    LineBreaks { text, after_return: false }
}

struct LineBreaks<R> {
    text: R,
    after_return: bool,
}

impl<R: Read> Read for LineBreaks<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let read = self.text.read(buffer)?;
            let mut kept = 0;
            for i in 0..read {
                let byte = buffer[i];
                // DOS ends a file with 0x1a.
                buffer[kept] = if matches!(byte, b'\r' | 0x1a) { b'\n' } else { byte };
                kept += usize::from(!(self.after_return && byte == b'\n'));
                self.after_return = byte == b'\r';
            }
            if kept > 0 || read == 0 {
                return Ok(kept);
            }
        }
    }
}
