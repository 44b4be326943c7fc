//! The coordinates that a chain moves in: `x = L u`, where `L Lᵀ` is near the target's covariance.

use alloc::{vec, vec::Vec};

use crate::dist::method::covariance::cholesky;
use crate::error::{Error, require};
use crate::math::{ln, sqrt};

/// Up to this dimension, warm-up learns correlations. A dense step costs `dimension²`.
const MOST_DENSE: usize = 50;

/// The matrix `L`. Its columns are the chain's *axes*.
#[derive(Clone, Debug, PartialEq)]
pub enum Metric {
    Unit,
    Diagonal(Vec<f64>),
    /// Lower triangular, by rows.
    Dense(Vec<f64>),
}

impl Metric {
    pub(in crate::mcmc) fn from_scales(scales: &[f64], dimension: usize) -> Result<Self, Error> {
        require!(Dimension: scales.len() == dimension, "Chain: there are {} `scales` for {} coordinates; give one each", Whole(scales.len()), Whole(dimension));
        for (i, &scale) in scales.iter().enumerate() {
            require!(
                (1e-130..=1e130).contains(&scale),
                "Chain: `scales[{}]` is {}, but must be from 1e-130 to 1e130",
                Whole(i),
                Float(scale)
            );
        }
        Ok(Self::Diagonal(scales.to_vec()))
    }

    pub(in crate::mcmc) fn from_covariance(rows: &[impl AsRef<[f64]>], n: usize) -> Result<Self, Error> {
        for len in rows.iter().map(|row| row.as_ref().len()).chain([rows.len()]) {
            require!(Dimension: len == n, "Chain: `covariance` has a side of {}, but the chain has {} coordinates", Whole(len), Whole(n));
        }
        let entry = |i: usize, j: usize| rows[i].as_ref()[j];
        let mut symmetric = Vec::with_capacity(n * n);
        for (i, j) in (0..n * n).map(|cell| (cell / n, cell % n)) {
            require!(entry(i, j).is_finite(), "Chain: `covariance[{}][{}]` must be finite", Whole(i), Whole(j));
            let rounding = 1e-6 * sqrt(entry(i, i).abs()) * sqrt(entry(j, j).abs());
            require!(
                (entry(i, j) - entry(j, i)).abs() <= rounding || !entry(j, i).is_finite() || !rounding.is_finite(),
                "Chain: `covariance[{}][{}]` differs from its mirror image; give the whole symmetric matrix",
                Whole(i),
                Whole(j)
            );
            symmetric.push(entry(i.max(j), i.min(j)));
        }
        let mut factor = vec![0.0; n * n];
        require!(
            cholesky(n, &symmetric, &mut factor),
            "Chain: `covariance` must be positive definite, or the chain could not move in some direction; add a little to its diagonal"
        );
        Ok(Self::Dense(factor))
    }

    /// The same matrix, in the form that warm-up learns.
    pub(in crate::mcmc) fn to_learn(&self, n: usize) -> Self {
        match self {
            Self::Dense(_) => self.clone(),
            _ if n > MOST_DENSE => Self::Diagonal(self.scales(n)),
            _ => {
                let scales = self.scales(n);
                Self::Dense((0..n * n).map(|cell| if cell / n == cell % n { scales[cell / n] } else { 0.0 }).collect())
            }
        }
    }

    /// Whether warm-up should learn correlations.
    pub(in crate::mcmc) fn learns_correlations(&self, n: usize) -> bool {
        matches!(self, Self::Dense(_)) && (2..=MOST_DENSE).contains(&n)
    }

    /// Each coordinate's standard deviation.
    pub(in crate::mcmc) fn scales(&self, n: usize) -> Vec<f64> {
        match self {
            Self::Unit => vec![1.0; n],
            Self::Diagonal(scales) => scales.clone(),
            Self::Dense(rows) => rows.chunks_exact(n).map(|row| sqrt(dot(row, row))).collect(),
        }
    }

    /// The logarithm of the volume that the axes span.
    pub(in crate::mcmc) fn log_volume(&self, n: usize) -> f64 {
        match self {
            Self::Unit => 0.0,
            Self::Diagonal(scales) => scales.iter().copied().map(ln).sum(),
            Self::Dense(rows) => rows.iter().step_by(n + 1).map(|entry| ln(entry.abs())).sum(),
        }
    }

    /// Turns a move `u` along the axes into the move `L u`.
    #[inline]
    pub(in crate::mcmc) fn to_move(&self, u: &mut [f64]) {
        match self {
            Self::Unit => {}
            Self::Diagonal(scales) => u.iter_mut().zip(scales).for_each(|(u, scale)| *u *= scale),
            Self::Dense(rows) => {
                let n = u.len();
                (0..n).rev().for_each(|i| u[i] = dot(&rows[i * n..][..=i], &u[..=i]));
            }
        }
    }

    /// Undoes [`to_move`](Self::to_move).
    pub(in crate::mcmc) fn to_axes(&self, x: &mut [f64]) {
        match self {
            Self::Unit => {}
            Self::Diagonal(scales) => x.iter_mut().zip(scales).for_each(|(x, scale)| *x /= scale),
            Self::Dense(rows) => {
                let n = x.len();
                (0..n).for_each(|i| x[i] = (x[i] - dot(&rows[i * n..][..i], &x[..i])) / rows[i * n + i]);
            }
        }
    }

    /// Turns a gradient `g` into the slopes along the axes, `Lᵀ g`.
    #[inline]
    pub(in crate::mcmc) fn to_slopes(&self, gradient: &mut [f64]) {
        let Self::Dense(rows) = self else { return self.to_move(gradient) };
        let n = gradient.len();
        for i in 0..n {
            let slope = core::mem::take(&mut gradient[i]);
            gradient[..=i].iter_mut().zip(&rows[i * n..]).for_each(|(sum, entry)| *sum += slope * entry);
        }
    }

    /// Moves `x` this far along an axis.
    pub(in crate::mcmc) fn advance(&self, x: &mut [f64], axis: usize, distance: f64) {
        match self {
            Self::Unit => x[axis] += distance,
            Self::Diagonal(scales) => x[axis] += distance * scales[axis],
            Self::Dense(rows) => {
                let column = rows[axis..].iter().step_by(x.len());
                x.iter_mut().zip(column).for_each(|(x, entry)| *x += distance * entry);
            }
        }
    }

    /// Lengthens an axis, and returns how far it then moves its own coordinate.
    pub(in crate::mcmc) fn stretch(&mut self, n: usize, axis: usize, factor: f64) -> f64 {
        match self {
            Self::Unit => 1.0,
            Self::Diagonal(scales) => {
                scales[axis] *= factor;
                scales[axis]
            }
            Self::Dense(rows) => {
                rows[axis..].iter_mut().step_by(n).for_each(|entry| *entry *= factor);
                rows[axis * n + axis]
            }
        }
    }

    /// Takes up the covariance `F Fᵀ` that was found along the axes, for a lower triangular `F`.
    pub(in crate::mcmc) fn correlate(&mut self, n: usize, factor: Vec<f64>) {
        let (Self::Dense(rows), factor) = (self, Self::Dense(factor)) else { return };
        rows.chunks_exact_mut(n).for_each(|row| factor.to_slopes(row));
    }
}

/// Warm-up lengthens an axis without end only if the density has no finite integral.
pub(in crate::mcmc) fn check_scale(coordinate: usize, scale: f64) -> Result<(), Error> {
    require!(
        Diverged: scale <= 1e100,
        "Chain: the log density does not fall along coordinate {}, alone or with others, so it is not a distribution; \
         add a prior, or drop a redundant coordinate",
        Whole(coordinate)
    );
    Ok(())
}

/// The Cholesky factor of a matrix with a diagonal near 1. If it is not positive definite, the
/// diagonal is first raised until it is.
pub(in crate::mcmc) fn damped_factor(n: usize, matrix: &[f64]) -> Option<Vec<f64>> {
    let mut damped = matrix.to_vec();
    let mut factor = vec![0.0; n * n];
    let mut factorise = |damping: f64| {
        (0..n).for_each(|i| damped[i * n + i] = matrix[i * n + i] + damping);
        cholesky(n, &damped, &mut factor)
    };
    let enough = core::iter::successors(Some(1e-9), |damping| Some(2.0 * damping))
        .take(80)
        .find(|&damping| factorise(damping))?;
    // Twice that leaves no pivot near 0.
    factorise(2.0 * enough).then_some(factor)
}

/// In four running sums, which are faster than one and as reproducible.
#[inline]
pub(in crate::mcmc) fn dot(a: &[f64], b: &[f64]) -> f64 {
    let len = a.len().min(b.len());
    let (a_quads, a_rest) = a[..len].as_chunks::<4>();
    let (b_quads, b_rest) = b[..len].as_chunks::<4>();
    let sums =
        a_quads.iter().zip(b_quads).fold([0.0; 4], |sums, (a, b)| core::array::from_fn(|i| sums[i] + a[i] * b[i]));
    a_rest.iter().zip(b_rest).fold((sums[0] + sums[2]) + (sums[1] + sums[3]), |sum, (a, b)| sum + a * b)
}
