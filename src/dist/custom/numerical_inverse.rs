use alloc::vec::Vec;

use super::inverse_pieces::{Piece, pieces};
use crate::dist::method::check::{probability, within};
use crate::dist::sampler::one_word;
use crate::error::{Error, or_panic, require};
use crate::math::word::unit_f64;

/// Your own continuous distribution, from its CDF alone.
///
/// The inverse is interpolated by polynomials of degree 5, on pieces that are halved until
/// `|cdf(quantile(u)) - u|` is within half the tolerance at 15 points of each, and within all
/// of it beside any pole of the density. Tails that hold less than the tolerance are cut off. The
/// CDF is not kept.
///
/// Floats cannot meet the tolerance where the CDF rises by more than that from one to the next: at
/// a pole away from 0, or for a normal whose mean is 10^7 standard deviations. There the result is
/// within a few floats of the exact quantile.
///
/// ```
/// use congruent::{dist::NumericalInverse, presets::Xoshiro256PlusPlus};
///
/// let logistic = NumericalInverse::new(|x| 1.0 / (1.0 + (-x).exp()), f64::NEG_INFINITY, f64::INFINITY);
/// assert!((logistic.quantile(0.75) - 3f64.ln()).abs() < 1e-9);
/// let x = logistic.sample(&mut Xoshiro256PlusPlus::seeded(1));
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct NumericalInverse {
    pieces: Vec<Piece>,
    /// For each of equal cells of [0, 1], the piece where it starts.
    guide: Vec<usize>,
}

impl NumericalInverse {
    /// Inverts `cdf` to within 1e-10 in `u`. Its support is from `low` to `high`, which may be
    /// infinite.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error.
    #[must_use]
    #[track_caller]
    pub fn new(cdf: impl Fn(f64) -> f64, low: f64, high: f64) -> Self {
        or_panic!(Self::try_new(cdf, low, high))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless `low < high`, and `cdf` rises continuously from 0 to 1 between them.
    pub fn try_new(cdf: impl Fn(f64) -> f64, low: f64, high: f64) -> Result<Self, Error> {
        Self::try_with_tolerance(cdf, low, high, 1e-10)
    }

    /// Inverts `cdf` to within `tolerance` in `u`. Its support is from `low` to `high`, which may be infinite.
    ///
    /// # Errors
    /// Unless `low < high`, `cdf` rises continuously from 0 to 1 between them, and `tolerance` is from 1e-14 to 1e-3.
    pub fn try_with_tolerance(cdf: impl Fn(f64) -> f64, low: f64, high: f64, tolerance: f64) -> Result<Self, Error> {
        within!("NumericalInverse", tolerance, from: 1e-14, to: 1e-3);
        require!(
            low < high,
            "NumericalInverse: `low` is {} and `high` is {}, but `low` must be below `high`",
            Float(low),
            Float(high)
        );
        let pieces = pieces(cdf, low, high, tolerance)?;
        let cells = (2 * pieces.len()).next_power_of_two();
        let first_piece = |cell| pieces.partition_point(|piece| piece.end.u < cell as f64 / cells as f64);
        let guide = (0..=cells).map(|cell| first_piece(cell).min(pieces.len() - 1)).collect();
        Ok(Self { pieces, guide })
    }

    /// Turns one random word into a variate.
    #[inline]
    pub fn transform(&self, word: u64) -> f64 {
        self.quantile(unit_f64(word))
    }

    /// Returns the `x` at which the CDF is `u`, to within the tolerance.
    ///
    /// # Panics
    /// Unless `u` is from 0 to 1.
    #[inline]
    #[track_caller]
    pub fn quantile(&self, u: f64) -> f64 {
        let mut index = self.guide[(probability(u) * (self.guide.len() - 1) as f64) as usize];
        while index + 1 < self.pieces.len() && self.pieces[index].end.u < u {
            index += 1;
        }
        let piece = &self.pieces[index];
        piece.at_share(((u - piece.start.u) / (piece.end.u - piece.start.u)).clamp(0.0, 1.0))
    }

    #[inline]
    fn map_words(&self, words: &[u64], out: &mut [f64]) {
        crate::simd::map(words, out, |word, _| self.transform(word));
    }
}

one_word! { distribution: NumericalInverse, value: f64 }
