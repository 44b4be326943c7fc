//! Decides from its first bytes what kind of file this is.

use encoding_rs::Encoding;

use super::binary::{Float, widest_word};
use super::options::{Reading, StatedFormat};
use super::text::{encoding, is_text};
use crate::Outcome;

/// Words of up to this many bits are recognised unasked, as NIST saves one bit in each byte.
const SMALL_BITS: u32 = 4;

/// Where a tar archive names its format.
const TAR_MARK: usize = 257;

/// Files whose bytes are not the numbers that they hold.
const CONTAINERS: &[(&[u8], &str)] = &[
    (b"PK\x03\x04", "a spreadsheet or a zip archive; save the numbers as CSV"),
    (b"\xd0\xcf\x11\xe0", "a spreadsheet; save it as CSV"),
    (b"\x1f\x8b\x08", "compressed with gzip; pipe it through `zcat`"),
    (b"\xfd7zXZ\0", "compressed with xz; pipe it through `xzcat`"),
    (b"\x5d\0\0\x80\0", "compressed with LZMA; pipe it through `xzcat`"),
    (b"\x28\xb5\x2f\xfd", "compressed with Zstandard; pipe it through `zstdcat`"),
    (b"\x04\x22\x4d\x18", "compressed with LZ4; pipe it through `lz4cat`"),
    (b"\x1f\x9d\x90", "compressed; pipe it through `zcat`"),
    (b"LZIP\x01", "compressed with lzip; pipe it through `lzip -cd`"),
    (b"7z\xbc\xaf\x27\x1c", "a 7-Zip archive; unpack it"),
    (b"Rar!\x1a\x07", "a RAR archive; unpack it"),
    (b"\x89PNG", "a compressed image; save the numbers themselves"),
    (b"\xff\xd8\xff\xe0", "a compressed image; save the numbers themselves"),
    (b"\x89HDF", "an HDF5 file; save the numbers as CSV"),
    (b"\x93NUMPY", "a NumPy array; write it with `savetxt` or `tofile`"),
    (b"%PDF-", "a PDF; copy the numbers into a text file"),
    (b"PAR1", "a Parquet table; save it as CSV"),
    (b"MATLAB ", "a MAT-file; write the numbers with `writematrix`"),
    (b"\xff\xfe\0\0", "in UTF-32; save it as UTF-8"),
    (b"\0\0\xfe\xff", "in UTF-32; save it as UTF-8"),
];

fn container(head: &[u8]) -> Option<&'static str> {
    match head {
        [b'B', b'Z', b'h', b'1'..=b'9', b'1', b'A', b'Y', ..] => Some("compressed with bzip2; pipe it through `bzcat`"),
        _ if head.get(TAR_MARK..).is_some_and(|rest| rest.starts_with(b"ustar")) => Some("a tar archive; unpack it"),
        _ => CONTAINERS.iter().find(|(mark, _)| head.starts_with(mark)).map(|(_, what)| *what),
    }
}

/// A `width` is in bytes.
pub enum Format {
    Text(&'static Encoding),
    Floats(Float),
    Words { bits: u32, width: usize },
    Small { width: usize },
}

impl Format {
    pub fn of(head: &[u8], reading: &Reading) -> Outcome<Self> {
        match reading.format {
            Some(StatedFormat::Text | StatedFormat::Hex | StatedFormat::Digits | StatedFormat::Symbols) => {
                Ok(Self::Text(encoding(head)))
            }
            Some(StatedFormat::Words) => Self::words(head, reading.bits),
            Some(StatedFormat::F32) => Ok(Self::Floats(Float::F32)),
            Some(StatedFormat::F64) => Ok(Self::Floats(Float::F64)),
            None => Self::inferred(head, reading.bits),
        }
    }

    fn inferred(head: &[u8], bits: Option<u32>) -> Outcome<Self> {
        if let Some(what) = container(head) {
            return Err(format!("this is {what}. To judge its bytes, add --format words").into());
        }
        let small = widest_word(head, SMALL_BITS).filter(|_| head.iter().any(|&byte| byte > 0));
        let float = [Float::F32, Float::F64].into_iter().find(|float| small.is_none() && float.suits(head));
        match (small, float) {
            _ if is_text(head) => Ok(Self::Text(encoding(head))),
            (Some(width), _) if bits.is_none() => Ok(Self::Small { width }),
            (_, Some(float)) => Ok(Self::Floats(float)),
            _ => Self::words(head, bits),
        }
    }

    fn words(head: &[u8], bits: Option<u32>) -> Outcome<Self> {
        match bits.unwrap_or(32) {
            bits @ (8 | 16 | 32 | 64) => Ok(Self::Words { bits, width: bits as usize / 8 }),
            bits @ 1..64 => widest_word(head, bits).map(|width| Self::Words { bits, width }).ok_or_else(|| {
                let word = bits.next_power_of_two().max(8);
                format!("--bits is {bits}, but these words have higher bits set; if all are random, give --bits {word}")
                    .into()
            }),
            bits => Err(format!("--bits is {bits}, but a binary word has 1 to 64").into()),
        }
    }
}
