//! Tells when `0` and `00` are different symbols, as on an American roulette wheel.

use std::collections::BTreeMap;

use super::extremes::is_lone;
use super::number::{Cell, Number};

/// How the numbers from 0 to 9 were written.
#[derive(Default)]
pub struct Zeros {
    /// How often 0 was written with each number of digits.
    counts: BTreeMap<u8, u64>,
    /// The digits with which each other number was last written.
    others: [u8; 10],
    /// Whether there were both `7` and `07`, or the like. Then `00` is only padded too.
    is_padding_mixed: bool,
}

impl Zeros {
    pub fn add(&mut self, cell: Cell) {
        match cell.number {
            _ if cell.digits == 0 => {}
            Number::Whole(0) => *self.counts.entry(cell.digits).or_default() += 1,
            Number::Whole(other) => {
                let before = std::mem::replace(&mut self.others[other as usize], cell.digits);
                self.is_padding_mixed |= before != 0 && before != cell.digits;
            }
            Number::Real(_) => {}
        }
    }

    /// The digits of each further symbol that is written as zeros, such as `[2]` for `00` beside `0`.
    /// A spelling that is far rarer than another is a slip or a header, and no symbol.
    pub fn further_symbols(&self) -> Vec<u8> {
        let commonest = self.counts.values().copied().max().unwrap_or_default();
        let spellings = self.counts.iter().filter(|&(_, &count)| !is_lone(count, commonest as f64));
        spellings.map(|(&digits, _)| digits).skip(1).filter(|_| !self.is_padding_mixed).collect()
    }
}
