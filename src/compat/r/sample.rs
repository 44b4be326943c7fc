//! R's `sample` without weights.

use core::f64::consts::LN_2;

use super::{RRandom, RngKind};
use crate::compat::demand;

/// The method of `sample` that R's `sample.kind` selects.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SampleKind {
    /// The default since R 3.6.
    #[default]
    Rejection,
    /// That of earlier versions, which is uneven for a large `n`.
    Rounding,
}

impl<E: RngKind> RRandom<E> {
    /// Does the work of `RNGkind(sample.kind = kind)`. A paper from before April 2019 needs `Rounding`.
    ///
    /// ```
    /// use congruent::compat::{RRandom, SampleKind};
    ///
    /// let mut r = RRandom::mersenne_twister(1).with_sample_kind(SampleKind::Rounding);
    /// assert_eq!(r.sample(10, 4), [3, 4, 5, 7]);
    /// ```
    #[must_use]
    pub fn with_sample_kind(self, kind: SampleKind) -> Self {
        Self { sample_kind: kind, ..self }
    }

    /// Returns the result of `sample(n, 1)`, from 1 to `n`. Repeated, it is `sample(n, size, replace = TRUE)`.
    ///
    /// # Panics
    /// Unless `n` is from 1 to 4.5e15, as in R.
    #[track_caller]
    pub fn sample_one(&mut self, n: u64) -> u64 {
        demand!((1..=4_500_000_000_000_000).contains(&n), "RRandom: `n` is {}, but must be from 1 to 4.5e15", Whole(n));
        1 + match self.sample_kind {
            SampleKind::Rejection => self.below_by_rejection(n),
            SampleKind::Rounding => self.below_by_rounding(n),
        }
    }

    fn below_by_rejection(&mut self, n: u64) -> u64 {
        // R takes the logarithm as a float, which rounds down to k for the first few n above 2^k.
        let (k, excess) = (f64::from(n.ilog2()), (n - (1 << n.ilog2())) as f64);
        let span = if k + excess / (n as f64 * LN_2) == k { 1 << n.ilog2() } else { n.next_power_of_two() };
        loop {
            let pieces = span.ilog2() / 16 + 1;
            let drawn = (0..pieces).fold(0, |drawn: u64, _| (drawn << 16) | (self.runif() * 65536.0) as u64) % span;
            if drawn < n {
                return drawn;
            }
        }
    }

    fn below_by_rounding(&mut self, n: u64) -> u64 {
        let fraction = if n > i32::MAX as u64 { self.fine_uniform(25) } else { self.runif() };
        ((n as f64 * fraction) as u64).min(n - 1)
    }

    /// Returns the result of `sample(n, size)`: distinct numbers from 1 to `n`. `sample(n)` has `size = n`.
    ///
    /// # Panics
    /// If `size` exceeds `n`, or as for [`sample_one`](Self::sample_one).
    #[cfg(feature = "alloc")]
    #[track_caller]
    pub fn sample(&mut self, n: u64, size: usize) -> alloc::vec::Vec<u64> {
        use crate::compat::population::{deal, redrawing_repeats};
        demand!(size as u64 <= n, "RRandom: `size` is {}, but must be at most `n` = {}", Whole(size), Whole(n));
        // For a small share of a large population, R redraws repeats instead of shuffling.
        if n > 10_000_000 && size as u64 <= n / 2 {
            return redrawing_repeats(size, || self.sample_one(n));
        }
        deal(n, size, |left| self.sample_one(left) - 1).into_iter().map(|index| index + 1).collect()
    }
}

#[cfg(feature = "serde")]
impl crate::generator::saved::Numbers for SampleKind {
    const LEN: usize = 1;

    fn write(&self) -> impl Iterator<Item = u128> {
        core::iter::once(*self as u128)
    }

    fn read(numbers: &mut impl Iterator<Item = u128>) -> Result<Self, crate::Error> {
        Ok([Self::Rejection, Self::Rounding][crate::generator::saved::at_most(1, numbers)? as usize])
    }
}
