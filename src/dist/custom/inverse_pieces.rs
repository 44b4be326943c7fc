//! Cuts a CDF into pieces on which a polynomial inverts it.

use alloc::vec::Vec;

use crate::error::{Error, require};
use crate::math::{greater, lesser};

const DEGREE: usize = 5;
/// Chebyshev's points on [0, 1], with both ends.
const NODES: [f64; DEGREE + 1] = [0.0, 0.095_491_5, 0.345_491_5, 0.654_508_5, 0.904_508_5, 1.0];
const MAX_PIECES: usize = 100_000;
/// How many floats from the exact quantile are as near as rounding lets an interpolant come.
const SLACK: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::dist) struct Point {
    x: f64,
    pub(in crate::dist) u: f64,
}

/// A polynomial in Newton's form, of the share of the piece's probability.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::dist) struct Piece {
    pub(in crate::dist) start: Point,
    pub(in crate::dist) end: Point,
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

    pub(in crate::dist) fn at_share(&self, share: f64) -> f64 {
        self.position(self.along(share))
    }

    fn along(&self, share: f64) -> f64 {
        let terms = self.coefficients.iter().zip(&self.shares).rev();
        terms.fold(0.0, |sum, (coefficient, node)| coefficient + (share - node) * sum)
    }

    /// The shares inside at which the polynomial is all but level, so that the density has a peak
    /// or a pole.
    fn level_shares(&self) -> impl Iterator<Item = f64> {
        const STEP: f64 = 1.0 / 32.0;
        let rise = |share: f64| self.along(share + STEP) - self.along(share - STEP);
        let is_dip = move |&share: &f64| {
            rise(share) < 0.5 * STEP && rise(share) <= lesser(rise(share - STEP), rise(share + STEP))
        };
        (0..=32).map(|i| f64::from(i) * STEP).filter(is_dip).map(move |mut share| {
            // The slope is least where the second difference changes sign.
            let mut step = STEP;
            for _ in 0..16 {
                step /= 2.0;
                let bend = self.along(share + 1e-4) - 2.0 * self.along(share) + self.along(share - 1e-4);
                share -= step.copysign(bend);
            }
            share
        })
    }
}

/// What an interpolant must meet at the points spread over its piece.
#[derive(Clone, Copy, PartialEq)]
enum Goal {
    Tolerance,
    /// For a CDF that rises by more than the tolerance from one float to the next.
    ToleranceOrNearFloat,
}

struct Builder<F> {
    cdf: F,
    tolerance: f64,
    low: f64,
    high: f64,
    goal: Goal,
}

/// The pieces from the lower end of `cdf` to the upper, in order.
pub(in crate::dist) fn pieces(
    cdf: impl Fn(f64) -> f64,
    low: f64,
    high: f64,
    tolerance: f64,
) -> Result<Vec<Piece>, Error> {
    let builder =
        Builder { cdf, tolerance, low: greater(low, f64::MIN), high: lesser(high, f64::MAX), goal: Goal::Tolerance };
    builder.pieces().or_else(|_| Builder { goal: Goal::ToleranceOrNearFloat, ..builder }.pieces())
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
        let mut piece = Piece::line(start, end);
        let mass = end.u - start.u;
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
                if !self.meets(&piece, share, self.tolerance / 2.0, self.goal)? {
                    return Ok(None);
                }
            }
        }
        Ok(self.holds_near_poles(&piece)?.then_some(piece))
    }

    /// Beside a pole, the least error in `x` is a large one in `u`, on a stretch too short for evenly
    /// spread points to find. So these close in on each place where there may be one.
    fn holds_near_poles(&self, piece: &Piece) -> Result<bool, Error> {
        for centre in [0.0, 1.0].into_iter().chain(piece.level_shares()) {
            // A few points with a wide margin settle most pieces.
            if !self.holds_towards(piece, centre, 0.5)? && !self.holds_towards(piece, centre, 0.97)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Each point is `ratio` as far from `centre` as the last, and gets that share of the tolerance.
    fn holds_towards(&self, piece: &Piece, centre: f64, ratio: f64) -> Result<bool, Error> {
        let mut distance = 0.125;
        while distance * (piece.end.u - piece.start.u) > self.tolerance / 4.0 {
            for share in [centre - distance, centre + distance] {
                if (0.0..=1.0).contains(&share)
                    && !self.meets(piece, share, ratio * self.tolerance, Goal::ToleranceOrNearFloat)?
                {
                    return Ok(false);
                }
            }
            distance *= ratio;
        }
        Ok(true)
    }

    fn meets(&self, piece: &Piece, share: f64, tolerance: f64, goal: Goal) -> Result<bool, Error> {
        let x = piece.at_share(share);
        let u = piece.start.u + share * (piece.end.u - piece.start.u);
        let excess = self.point(x)?.u - u;
        if excess.abs() <= tolerance || goal == Goal::Tolerance {
            return Ok(excess.abs() <= tolerance);
        }
        let nearer = (0..SLACK).fold(x, |x, _| if excess > 0.0 { x.next_down() } else { x.next_up() });
        Ok((self.point(nearer.clamp(self.low, self.high))?.u - u) * excess.signum() <= tolerance)
    }

    /// Whether the rise between two neighbouring floats goes on beside them, as a jump's does not.
    fn is_merely_steep(&self, start: Point, end: Point) -> Result<bool, Error> {
        let before = self.point(greater(start.x.next_down(), self.low))?;
        let after = self.point(lesser(end.x.next_up(), self.high))?;
        Ok(greater(start.u - before.u, after.u - end.u) > 1e-3 * (end.u - start.u))
    }

    fn pieces(&self) -> Result<Vec<Piece>, Error> {
        let (low, high) = (self.low, self.high);
        let anchor = 0f64.clamp(low, high);
        let mut start = self.end(anchor, low, 0.0)?;
        let mut pieces = Vec::new();
        let mut ends = alloc::vec![self.end(anchor, high, 1.0)?];
        let mut budget = MAX_PIECES;
        while let Some(&end) = ends.last() {
            require!(
                Function: end.u >= start.u - self.tolerance / 4.0,
                "NumericalInverse: the CDF falls between {} and {}, but must never decrease",
                Float(start.x),
                Float(end.x)
            );
            let middle = start.x.midpoint(end.x);
            let is_divisible = start.x < middle && middle < end.x;
            let fitted = match self.fit(start, end)? {
                None if !is_divisible
                    && self.goal == Goal::ToleranceOrNearFloat
                    && self.is_merely_steep(start, end)? =>
                {
                    Some(Piece::line(start, end))
                }
                fitted => fitted,
            };
            if let Some(piece) = fitted {
                pieces.extend((end.u > start.u).then_some(piece));
                start = Point { x: end.x, u: greater(start.u, end.u) };
                ends.pop();
                continue;
            }
            require!(
                Function: is_divisible,
                "NumericalInverse: the CDF jumps by {} from one float to the next at {}, but must be continuous; use `Lookup` for point masses, \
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
