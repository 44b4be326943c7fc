//! Reads little-endian floats and words.

use std::io::{self, BufReader, Read};

use super::number::Cell;
use super::spool::Spool;
use crate::Outcome;

/// Sizes from the inverse of these up to them are ordinary. They span a third of each type's exponents.
const LARGEST_ORDINARY_F32: f64 = 1e12;
const LARGEST_ORDINARY_F64: f64 = 1e100;
/// A sample of floats has less than one odd size in this many, where random words have two in three.
const VALUES_PER_ODD_SIZE: usize = 10;

#[derive(Clone, Copy)]
pub enum Float {
    F32,
    F64,
}

impl Float {
    fn width(self) -> usize {
        match self {
            Self::F32 => 4,
            Self::F64 => 8,
        }
    }

    fn value(self, bytes: &[u8]) -> f64 {
        match self {
            Self::F32 => f32::from_le_bytes(std::array::from_fn(|i| bytes[i])).into(),
            Self::F64 => f64::from_le_bytes(std::array::from_fn(|i| bytes[i])),
        }
    }

    /// Whether the bytes look like floats of this type.
    pub fn suits(self, head: &[u8]) -> bool {
        let largest = match self {
            Self::F32 => LARGEST_ORDINARY_F32,
            Self::F64 => LARGEST_ORDINARY_F64,
        };
        let values = || head.chunks_exact(self.width()).map(|bytes| self.value(bytes).abs());
        let odd = values().filter(|&value| value != 0.0 && !(1.0 / largest..largest).contains(&value)).count();
        // The low halves of short doubles are zeros.
        VALUES_PER_ODD_SIZE * odd < values().count() && values().step_by(2).any(|value| value != 0.0)
    }

    pub fn read(self, input: impl Read, spool: &mut Spool) -> Outcome {
        spool.origin = format!("binary {}-bit floats", 8 * self.width());
        spool.place = "value";
        for (place, word) in (1..).zip(words(input, self.width())) {
            let value = self.value(&word?.to_le_bytes());
            match Cell::of_float(value) {
                Some(cell) => spool.push(cell, place)?,
                None => spool.reject(&value.to_string(), place)?,
            }
            if spool.is_full() {
                break;
            }
        }
        Ok(())
    }
}

/// Words of this many bytes.
pub fn words(input: impl Read, width: usize) -> impl Iterator<Item = io::Result<u64>> {
    let mut input = BufReader::with_capacity(1 << 16, input);
    std::iter::from_fn(move || {
        let mut bytes = [0; 8];
        match input.read_exact(&mut bytes[..width]) {
            Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => None,
            read => Some(read.map(|()| u64::from_le_bytes(bytes))),
        }
    })
}

/// The bytes in the widest word whose values all have this many bits. A narrower one would count its padding.
pub fn widest_word(head: &[u8], bits: u32) -> Option<usize> {
    let fits = |&width: &usize| 8 * width as u32 > bits && words(head, width).flatten().all(|word| word >> bits == 0);
    [8, 4, 2, 1].into_iter().find(fits).or(bits.is_multiple_of(8).then_some(bits as usize / 8))
}

/// For values so small that their range can be inferred.
pub fn read_small(input: impl Read, width: usize, spool: &mut Spool) -> Outcome {
    spool.origin = format!("binary {}-bit words", 8 * width);
    spool.place = "value";
    for (place, word) in (1..).zip(words(input, width)) {
        spool.push(Cell::whole(word?), place)?;
        if spool.is_full() {
            break;
        }
    }
    Ok(())
}
