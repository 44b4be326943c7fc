use alloc::{vec, vec::Vec};

use super::dirichlet::{boost, map_bases, normalise, prepare, write_bases};
use super::rows::heap_rows;
use crate::dist::method::standard_gamma::StandardGamma;
use crate::error::{Error, or_panic};

/// A [`Dirichlet`](super::Dirichlet) whose dimension is known only at run time. It gives the same values.
///
/// ```
/// use congruent::{dist::HeapDirichlet, presets::Xoshiro256PlusPlus};
///
/// let topics = HeapDirichlet::new(&vec![0.1; 50]);
/// assert_eq!(topics.sample(&mut Xoshiro256PlusPlus::seeded(1)).len(), 50);
/// # Ok::<(), congruent::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct HeapDirichlet {
    parts: Vec<StandardGamma>,
    is_boosted: bool,
}

impl HeapDirichlet {
    /// Creates the distribution with mean shares in proportion to `alpha`.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error.
    #[must_use]
    #[track_caller]
    pub fn new(alpha: &[f64]) -> Self {
        or_panic!(Self::try_new(alpha))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless each is from 0 to 1e300, and one is above 0. A weight of 0 gets the share 0.
    #[inline]
    pub fn try_new(alpha: &[f64]) -> Result<Self, Error> {
        let mut parts = vec![StandardGamma::new(1.0); alpha.len()];
        let is_boosted = prepare(alpha, &mut parts)?;
        Ok(Self { parts, is_boosted })
    }

    /// Returns how many numbers a variate has.
    pub fn dimension(&self) -> usize {
        self.parts.len()
    }

    #[inline]
    fn write_row(&self, word: u64, row: &mut [f64]) {
        write_bases(&self.parts, word, row);
        self.finish(&[word], row);
    }

    #[inline]
    fn map_rows(&self, words: &[u64], rows: &mut [f64]) {
        map_bases(&self.parts, words, rows);
        self.finish(words, rows);
    }

    #[inline]
    fn finish(&self, words: &[u64], rows: &mut [f64]) {
        let mut logs = vec![0.0; if self.is_boosted { self.dimension() } else { 0 }];
        for (row, &word) in rows.chunks_mut(self.dimension()).zip(words) {
            if self.is_boosted {
                boost(&self.parts, word, &mut logs, row);
            }
            normalise(row);
        }
    }
}

heap_rows! { distribution: HeapDirichlet, item: f64 }
