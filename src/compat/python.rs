use core::ops::Range;

use super::twister_double;
use crate::engines::Mt19937;
use crate::error::error;

/// CPython's `random.Random`, with an integer seed.
///
/// ```
/// use congruent::compat::PythonRandom;
///
/// assert_eq!(PythonRandom::new(42).randrange(0..1000), 654);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct PythonRandom(Mt19937);

impl PythonRandom {
    /// `Random(seed)`, which ignores the sign.
    #[must_use]
    pub const fn new(seed: i128) -> Self {
        let size = seed.unsigned_abs();
        Self::from_digits(&[size as u32, (size >> 32) as u32, (size >> 64) as u32, (size >> 96) as u32])
    }

    /// `Random(seed)` for a seed of any size, from its digits in base 2^32, lowest first.
    #[must_use]
    pub const fn from_digits(mut digits: &[u32]) -> Self {
        while let [significant @ .., 0] = digits {
            digits = significant;
        }
        Self(Mt19937::from_key(if digits.is_empty() { &[0] } else { digits }))
    }

    /// `random()`.
    pub const fn random(&mut self) -> f64 {
        twister_double(&mut self.0)
    }

    /// `getrandbits(count)`.
    ///
    /// # Panics
    /// If `count` exceeds 128. Longer values come 128 bits at a time, lowest first.
    #[track_caller]
    pub const fn getrandbits(&mut self, count: u32) -> u128 {
        if count > u128::BITS {
            error!(Parameter: "PythonRandom: `count` is {}, but must be at most 128; join several calls", Whole(count))
                .panic();
        }
        let (mut value, mut filled) = (0, 0);
        while filled < count {
            value |= ((self.0.step() >> (filled + 32).saturating_sub(count)) as u128) << filled;
            filled += 32;
        }
        value
    }

    /// `randrange(start, stop)`.
    ///
    /// # Panics
    /// If the range is empty.
    #[track_caller]
    pub const fn randrange(&mut self, Range { start, end }: Range<i128>) -> i128 {
        if start >= end {
            error!(Parameter: "PythonRandom: the range {}..{} is empty; put the lower end first", Signed(start), Signed(end)).panic();
        }
        let width = end.abs_diff(start);
        loop {
            let offset = self.getrandbits(width.ilog2() + 1);
            if offset < width {
                return start.wrapping_add_unsigned(offset);
            }
        }
    }

    /// `shuffle(items)`.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.randrange(0..last as i128 + 1) as usize);
        }
    }
}
