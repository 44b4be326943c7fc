use alloc::{vec, vec::Vec};

use super::multinomial::{Split, map_counts, prepare, write_counts};
use super::rows::heap_rows;
use crate::dist::method::weight::from_weights;
use crate::error::{Error, or_panic};

/// A [`Multinomial`](super::Multinomial) whose dimension is known only at run time. It gives the same values.
///
/// ```
/// use congruent::{dist::HeapMultinomial, presets::Xoshiro256PlusPlus};
///
/// let resampled = HeapMultinomial::new(1000, &vec![1.0; 40]).sample(&mut Xoshiro256PlusPlus::seeded(1));
/// assert_eq!(resampled.iter().sum::<u64>(), 1000);
/// # Ok::<(), congruent::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct HeapMultinomial {
    n: u64,
    splits: Vec<Split>,
}

impl HeapMultinomial {
    /// Creates the distribution with probabilities in proportion to `weights`.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error.
    #[must_use]
    #[track_caller]
    pub fn new(n: u64, weights: &[f64]) -> Self {
        or_panic!(Self::try_new(n, weights))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// If a weight is negative or not finite, or none is above 0.
    #[inline]
    pub fn try_new(n: u64, weights: &[f64]) -> Result<Self, Error> {
        let mut splits = vec![Split::ALL; weights.len()];
        prepare(weights, &mut splits)?;
        Ok(Self { n, splits })
    }

    from_weights! { weights: iterator, count: n }

    /// Returns how many numbers a variate has.
    pub fn dimension(&self) -> usize {
        self.splits.len()
    }

    #[inline]
    fn write_row(&self, word: u64, row: &mut [u64]) {
        write_counts(self.n, &self.splits, word, row);
    }

    #[inline]
    fn map_rows(&self, words: &[u64], rows: &mut [u64]) {
        map_counts(self.n, &self.splits, words, rows);
    }
}

heap_rows! { distribution: HeapMultinomial, item: u64 }
