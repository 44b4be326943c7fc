use alloc::vec::Vec;

use super::check::{explain, ordered, probability, within};
use super::sampler::one_word;
use crate::error::{Error, or_panic, require};
use crate::math::{greater, lesser};
use crate::word::unit_f64;

const DEGREE: usize = 5;
/// Chebyshev's points on [0, 1], with both ends.
const NODES: [f64; DEGREE + 1] = [0.0, 0.095_491_5, 0.345_491_5, 0.654_508_5, 0.904_508_5, 1.0];
const MAX_PIECES: usize = 100_000;

/// Your own continuous distribution, from its CDF alone.
///
/// The inverse is interpolated by polynomials of degree 5, on pieces that are halved until
/// `|cdf(quantile(u)) - u|` is within half the tolerance at 15 points of each. Tails that hold
/// less than the tolerance are cut off. The CDF is not kept.
///
/// ```
/// use congruent::{dist::NumericalInverse, presets::Mix64};
///
/// let logistic = NumericalInverse::new(|x| 1.0 / (1.0 + (-x).exp()), f64::NEG_INFINITY, f64::INFINITY);
/// assert!((logistic.quantile(0.75) - 3f64.ln()).abs() < 1e-9);
/// let x = logistic.sample(&mut Mix64::seeded(1));
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct NumericalInverse {
    pieces: Vec<Piece>,
    /// For each of equal cells of [0, 1], the piece where it starts.
    guide: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Point {
    x: f64,
    u: f64,
}

/// A polynomial in Newton's form, of the share of the piece's probability.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Piece {
    start: Point,
    end: Point,
    shares: [f64; DEGREE + 1],
    coefficients: [f64; DEGREE + 1],
}

impl Piece {
    fn line(start: Point, end: Point) -> Self {
        Self { start, end, shares: NODES, coefficients: [0.0, 1.0, 0.0, 0.0, 0.0, 0.0] }
    }

    /// The `x` that is this far along. The width itself could overflow.
    fn position(&self, along: f64) -> f64 {
        let half = (0.5 * self.end.x - 0.5 * self.start.x) * greater(along, 0.0);
        lesser(self.start.x + half + half, self.end.x)
    }

    fn at_share(&self, share: f64) -> f64 {
        let terms = self.coefficients.iter().zip(&self.shares).rev();
        self.position(terms.fold(0.0, |sum, (coefficient, node)| coefficient + (share - node) * sum))
    }
}

struct Builder<F> {
    cdf: F,
    tolerance: f64,
}

impl<F: Fn(f64) -> f64> Builder<F> {
    fn point(&self, x: f64) -> Result<Point, Error> {
        let u = (self.cdf)(x);
        require!(
            Function: (-self.tolerance..=1.0 + self.tolerance).contains(&u),
            "NumericalInverse: the CDF at {} is {}, but must be from 0 to 1",
            Float(x),
            Float(u)
        );
        Ok(Point { x, u })
    }

    /// Doubles the distance from `anchor` towards `limit` until the CDF is all but `goal`.
    fn end(&self, anchor: f64, limit: f64, goal: f64) -> Result<Point, Error> {
        let limit = limit.clamp(f64::MIN, f64::MAX);
        let mut step = if goal == 0.0 { -1.0 } else { 1.0 };
        loop {
            let point = self.point((anchor + step).clamp(lesser(anchor, limit), greater(anchor, limit)))?;
            if (point.u - goal).abs() <= self.tolerance / 4.0 {
                return Ok(point);
            }
            require!(
                Function: point.x != limit,
                "NumericalInverse: the CDF at {} is {}, but must run from 0 at `low` to 1 at `high`; \
                 widen the range or rescale it",
                Float(point.x),
                Float(point.u)
            );
            step *= 2.0;
        }
    }

    /// The interpolant between two points, if it is accurate enough.
    fn fit(&self, start: Point, end: Point) -> Result<Option<Piece>, Error> {
        let (mut piece, mass) = (Piece::line(start, end), end.u - start.u);
        if mass <= self.tolerance / 2.0 {
            return Ok(Some(piece));
        }
        for (i, &node) in NODES.iter().enumerate().take(DEGREE).skip(1) {
            piece.shares[i] = (self.point(piece.position(node))?.u - start.u) / mass;
        }
        if !piece.shares.is_sorted_by(|a, b| a < b) {
            return Ok(None);
        }
        piece.coefficients = NODES;
        for order in 1..=DEGREE {
            for i in (order..=DEGREE).rev() {
                let rise = piece.coefficients[i] - piece.coefficients[i - 1];
                piece.coefficients[i] = rise / (piece.shares[i] - piece.shares[i - order]);
            }
        }
        for gap in piece.shares.windows(2) {
            for along in [0.2, 0.5, 0.8] {
                let share = gap[0] + along * (gap[1] - gap[0]);
                if (self.point(piece.at_share(share))?.u - (start.u + share * mass)).abs() > self.tolerance / 2.0 {
                    return Ok(None);
                }
            }
        }
        Ok(Some(piece))
    }

    fn pieces(&self, low: f64, high: f64) -> Result<Vec<Piece>, Error> {
        let anchor = 0f64.clamp(low, high);
        let mut start = self.end(anchor, low, 0.0)?;
        let (mut pieces, mut ends) = (Vec::new(), alloc::vec![self.end(anchor, high, 1.0)?]);
        let mut budget = MAX_PIECES;
        while let Some(&end) = ends.last() {
            require!(
                Function: end.u >= start.u - self.tolerance / 4.0,
                "NumericalInverse: the CDF falls between {} and {}, but must never decrease",
                Float(start.x),
                Float(end.x)
            );
            if let Some(piece) = self.fit(start, end)? {
                pieces.extend((end.u > start.u).then_some(piece));
                start = Point { x: end.x, u: greater(start.u, end.u) };
                ends.pop();
                continue;
            }
            let middle = start.x.midpoint(end.x);
            require!(
                Function: start.x < middle && middle < end.x,
                "NumericalInverse: the CDF jumps by {} at {}, but must be continuous; use `Lookup` for point masses, \
                 or a larger tolerance",
                Float(end.u - start.u),
                Float(middle)
            );
            require!(GaveUp: budget > 0, "NumericalInverse: the CDF is too rough near {}; use a larger tolerance", Float(middle));
            budget -= 1;
            ends.push(self.point(middle)?);
        }
        Ok(pieces)
    }
}

impl NumericalInverse {
    /// Inverts `cdf` to within 1e-10 in `u`. Its support is from `low` to `high`, which may be
    /// infinite.
    ///
    /// # Panics
    /// Where [`try_new`](Self::try_new) fails.
    #[must_use]
    #[track_caller]
    pub fn new(cdf: impl Fn(f64) -> f64, low: f64, high: f64) -> Self {
        or_panic!(Self::try_new(cdf, low, high))
    }

    /// Like [`new`](Self::new).
    ///
    /// # Errors
    /// Unless `low < high`, and `cdf` rises continuously from 0 to 1 between them.
    pub fn try_new(cdf: impl Fn(f64) -> f64, low: f64, high: f64) -> Result<Self, Error> {
        Self::try_with_tolerance(cdf, low, high, 1e-10)
    }

    /// Like [`try_new`](Self::try_new), to within `tolerance` in `u`.
    ///
    /// # Errors
    /// As for `try_new`, and unless `tolerance` is from 1e-14 to 1e-3.
    pub fn try_with_tolerance(cdf: impl Fn(f64) -> f64, low: f64, high: f64, tolerance: f64) -> Result<Self, Error> {
        within!("NumericalInverse", tolerance, 1e-14, 1e-3);
        ordered!("NumericalInverse", low, high);
        let pieces = Builder { cdf, tolerance }.pieces(low, high)?;
        let cells = (2 * pieces.len()).next_power_of_two();
        let first_piece = |cell| pieces.partition_point(|piece| piece.end.u < cell as f64 / cells as f64);
        let guide = (0..=cells).map(|cell| first_piece(cell).min(pieces.len() - 1)).collect();
        Ok(Self { pieces, guide })
    }

    #[doc = explain!(transform)]
    #[inline]
    pub fn transform(&self, word: u64) -> f64 {
        self.quantile(unit_f64(word))
    }

    /// The `x` at which the CDF is `u`, to within the tolerance.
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

one_word!(NumericalInverse => f64);
