//! Factors a covariance matrix as `F Fᵀ`. Matrices are slices of `n` rows of `n`.

use crate::error::{Error, attempt, require};
use crate::math::{greater, sqrt};

/// The asymmetry that is put down to rounding, as a share of the two standard deviations.
const ASYMMETRY: f64 = 1e-6;
/// The same for what a factor leaves unexplained. Both allow for a matrix that was computed in `f32`.
const RESIDUE: f64 = 1e-6;
/// The plain method needs this little asymmetry, and each variance this much its own.
const PLAIN_LIMIT: f64 = 1e-12;

/// Where a factor has entries other than 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::dist) enum Shape {
    Triangular,
    Full,
}

impl Shape {
    /// How many entries of this row, from its start, may be other than 0.
    #[inline(always)]
    pub(in crate::dist) const fn columns(self, row: usize, n: usize) -> usize {
        if matches!(self, Self::Full) { n } else { row + 1 }
    }
}

/// Writes `F` to `factor`, and uses `covariance` as scratch space.
pub(in crate::dist) const fn factorise(n: usize, covariance: &mut [f64], factor: &mut [f64]) -> Result<Shape, Error> {
    let mut largest = 0.0;
    let mut cell = 0;
    while cell < n * n {
        require!(
            covariance[cell].is_finite(),
            "MultivariateNormal: `covariance[{}][{}]` must be finite",
            Whole(cell / n),
            Whole(cell % n)
        );
        largest = greater(largest, covariance[cell]);
        cell += 1;
    }
    if cholesky(n, covariance, factor) {
        return Ok(Shape::Triangular);
    }
    attempt!(correlate(n, covariance, factor, 4.0 * f64::EPSILON * largest));
    attempt!(pivoted_cholesky(n, covariance, factor));
    Ok(Shape::Full)
}

/// The plain method. Returns whether the matrix is symmetric and definite enough for it.
pub(crate) const fn cholesky(n: usize, covariance: &[f64], factor: &mut [f64]) -> bool {
    let mut cell = 0;
    while cell < n * n {
        let row = cell / n;
        let column = cell % n;
        let entry = covariance[cell];
        let mirror = covariance[column * n + row];
        let mut rest = entry;
        let mut k = 0;
        while k < column && column <= row {
            rest -= factor[row * n + k] * factor[column * n + k];
            k += 1;
        }
        factor[cell] = if column > row {
            0.0
        } else if column == row && rest > PLAIN_LIMIT * entry.abs() {
            sqrt(rest)
        } else if column < row
            && (entry == mirror
                || (entry - mirror).abs()
                    <= PLAIN_LIMIT * (sqrt(covariance[row * n + row].abs()) * sqrt(covariance[column * n + column])))
        {
            rest / factor[column * n + column]
        } else {
            return false;
        };
        cell += 1;
    }
    true
}

/// Turns the matrix into correlations, so that units do not matter, and fills each row of `factor`
/// with its standard deviation. A constant coordinate may have entries up to `noise`.
const fn correlate(n: usize, matrix: &mut [f64], factor: &mut [f64], noise: f64) -> Result<(), Error> {
    let mut cell = 0;
    while cell < n * n {
        let row = cell / n;
        let variance = matrix[row * (n + 1)];
        require!(
            variance >= -noise,
            "MultivariateNormal: the variance of coordinate {} is {}, but must be at least 0",
            Whole(row),
            Float(variance)
        );
        factor[cell] = if cell % n == 0 { sqrt(greater(variance, 0.0)) } else { factor[cell - 1] };
        cell += 1;
    }
    while cell > 0 {
        cell -= 1;
        let row = cell / n;
        let column = cell % n;
        if column > row {
            continue;
        }
        let entry = matrix[cell];
        let mirror = matrix[column * n + row];
        let row_sd = factor[row * n];
        let column_sd = factor[column * n];
        let is_constant = row_sd == 0.0 || column_sd == 0.0;
        require!(
            (entry - mirror).abs() <= if is_constant { 2.0 * noise } else { ASYMMETRY * row_sd * column_sd },
            "MultivariateNormal: `covariance[{}][{}]` differs from its mirror image, but the matrix must be symmetric",
            Whole(row),
            Whole(column)
        );
        // Any other entry beside a constant coordinate becomes infinite, and so is refused later.
        let correlation =
            if is_constant && entry.abs() <= noise { 0.0 } else { entry.midpoint(mirror) / row_sd / column_sd };
        matrix[cell] = correlation;
        matrix[column * n + row] = correlation;
    }
    Ok(())
}

/// Takes out the coordinate with the most variance left, until only rounding remains. Column `p` of
/// `factor` is scaled by the part that coordinate `p` explains.
const fn pivoted_cholesky(n: usize, rest: &mut [f64], factor: &mut [f64]) -> Result<(), Error> {
    while let Some(pivot) = next_pivot(n, rest) {
        let variance = rest[pivot * (n + 1)];
        let sd = sqrt(variance);
        let mut cell = 0;
        while cell < n * n {
            let row = cell / n;
            let column = cell % n;
            if column == pivot {
                factor[cell] *= rest[cell] / sd;
            } else if row != pivot {
                rest[cell] -= rest[row * n + pivot] * rest[pivot * n + column] / variance;
            }
            cell += 1;
        }
        let mut other = 0;
        while other < n {
            rest[other * n + pivot] = 0.0;
            rest[pivot * n + other] = 0.0;
            other += 1;
        }
        rest[pivot * (n + 1)] = CLAIMED;
    }
    let mut cell = 0;
    while cell < n * n {
        if rest[cell % n * (n + 1)] != CLAIMED {
            require!(
                rest[cell].abs() <= RESIDUE,
                "MultivariateNormal: `covariance` is indefinite, but must be positive definite or singular; \
                 check the correlations of coordinate {}, which are off by {}",
                Whole(cell / n),
                Float(rest[cell].abs())
            );
            factor[cell] = 0.0;
        }
        cell += 1;
    }
    Ok(())
}

/// Stands on the diagonal for a coordinate that has been a pivot.
const CLAIMED: f64 = f64::NEG_INFINITY;

const fn next_pivot(n: usize, rest: &[f64]) -> Option<usize> {
    let mut pivot = 0;
    let mut i = 0;
    while i < n {
        pivot = if rest[i * (n + 1)] > rest[pivot * (n + 1)] { i } else { pivot };
        i += 1;
    }
    let variance = rest[pivot * (n + 1)];
    while i > 0 {
        i -= 1;
        // No covariance can exceed the largest variance; dividing by it would magnify the fault.
        if rest[pivot * n + i].abs() > 2.0 * variance {
            return None;
        }
    }
    if variance > 4.0 * n as f64 * f64::EPSILON { Some(pivot) } else { None }
}
