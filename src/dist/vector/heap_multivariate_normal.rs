use alloc::{vec, vec::Vec};

use super::multivariate_normal::{check_mean, correlate, write_standard_normals};
use super::rows::heap_rows;
use crate::dist::method::covariance::{Shape, factorise};
use crate::dist::method::private_stream::with_part;
use crate::dist::method::ziggurat::Ziggurat;
use crate::error::{Error, or_panic, require};
use crate::simd::{self, lane};

/// A [`MultivariateNormal`](super::MultivariateNormal) whose dimension is known only at run time. It gives the same values.
///
/// ```
/// use congruent::{dist::HeapMultivariateNormal, presets::Xoshiro256PlusPlus};
///
/// let covariance = vec![vec![4.0, 1.2], vec![1.2, 1.0]];
/// let returns = HeapMultivariateNormal::new(&[0.05, 0.02], &covariance);
/// let mut days = vec![0.0; 250 * returns.dimension()];
/// returns.fill_rows(&mut Xoshiro256PlusPlus::seeded(1), &mut days)?;
/// # Ok::<(), congruent::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct HeapMultivariateNormal {
    mean: Vec<f64>,
    factor: Vec<f64>,
    shape: Shape,
}

impl HeapMultivariateNormal {
    /// Creates the distribution with this mean, and these rows of the covariance matrix.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error.
    #[must_use]
    #[track_caller]
    pub fn new(mean: &[f64], covariance: &[impl AsRef<[f64]>]) -> Self {
        or_panic!(Self::try_new(mean, covariance))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless all entries are finite, and the matrix is symmetric and positive semidefinite, to within the rounding
    /// that [`MultivariateNormal::try_new`](super::MultivariateNormal::try_new) forgives. Also unless the matrix
    /// is square and as long as the mean.
    #[inline]
    pub fn try_new(mean: &[f64], covariance: &[impl AsRef<[f64]>]) -> Result<Self, Error> {
        let n = mean.len();
        for len in covariance.iter().map(|row| row.as_ref().len()).chain([covariance.len()]) {
            require!(Dimension: len == n, "HeapMultivariateNormal: `covariance` has a side of {}, but `mean` has {} entries", Whole(len), Whole(n));
        }
        check_mean(mean)?;
        let mut flat: Vec<f64> = covariance.iter().flat_map(AsRef::as_ref).copied().collect();
        let mut factor = vec![0.0; n * n];
        let shape = factorise(n, &mut flat, &mut factor)?;
        Ok(Self { mean: mean.to_vec(), factor, shape })
    }

    /// Returns how many numbers a variate has.
    pub fn dimension(&self) -> usize {
        self.mean.len()
    }

    #[inline]
    fn write_row(&self, word: u64, row: &mut [f64]) {
        let mut standard = vec![0.0; row.len()];
        write_standard_normals(word, &mut standard);
        correlate(&self.mean, &self.factor, self.shape, &standard, row);
    }

    #[inline]
    fn map_rows(&self, words: &[u64], rows: &mut [f64]) {
        // A column for each coordinate, so that the sums run across the words.
        let n = self.dimension();
        let len = words.len();
        let mut standard = vec![0.0; n * len];
        for (i, column) in standard.chunks_mut(len).enumerate() {
            with_part(words, i, |parts| Ziggurat::Normal.map_standard(parts, column));
        }
        for (i, (&mean, factors)) in self.mean.iter().zip(self.factor.chunks(n)).enumerate() {
            simd::with_scratch(len, |offsets: &mut [f64]| {
                for (&factor, column) in factors[..self.shape.columns(i, n)].iter().zip(standard.chunks(len)) {
                    simd::map(column, offsets, lane!(|z, offset| offset + factor * z));
                }
                rows.chunks_mut(n).zip(offsets).for_each(|(row, offset)| row[i] = mean + *offset);
            });
        }
    }
}

heap_rows! { distribution: HeapMultivariateNormal, item: f64 }
