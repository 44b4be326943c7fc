//! The calls whose value is a vector.

use alloc::{vec, vec::Vec};

use super::counts::binomial;
use super::gamma::{beta, gamma};
use super::{Api, Source};
use crate::compat::demand;
use crate::compat::population::{running_sums, total_weight};
use crate::dist::method::covariance::cholesky;

/// Each count is a binomial share of the trials that are left.
#[track_caller]
pub(super) fn multinomial(source: &mut impl Source, trials: u64, chances: &[f64]) -> Vec<u64> {
    demand!(i64::try_from(trials).is_ok(), "multinomial: `n` is {}, but must be below 2^63", Whole(trials));
    demand!(!chances.is_empty(), "multinomial: `pvals` is empty, but needs at least one probability");
    for &pvals in chances {
        demand!("multinomial", pvals is a probability);
    }
    let leading = &chances[..chances.len() - 1];
    let sum: f64 = leading.iter().sum();
    demand!(
        sum <= 1.0 + 1e-12 + leading.len() as f64 * f64::EPSILON,
        "multinomial: all but the last of `pvals` sum to {}, but must sum to at most 1; divide them by their sum",
        Float(sum)
    );
    let (mut counts, mut left, mut rest) = (Vec::with_capacity(chances.len()), trials, 1.0);
    for &chance in leading {
        // `RandomState` shares the newer binomial here.
        let count =
            binomial(source, Api::Generator, left as i64, if chance < rest { chance / rest } else { 1.0 }) as u64;
        counts.push(count);
        (left, rest) = (left - count, rest - chance);
    }
    counts.push(left);
    counts
}

#[track_caller]
pub(super) fn dirichlet<S: Source>(source: &mut S, weights: &[f64]) -> Vec<f64> {
    total_weight(weights, weights.len() as u64);
    demand!(
        S::API == Api::Generator || !weights.contains(&0.0),
        "dirichlet: a weight is 0, but `RandomState` needs all above 0"
    );
    if S::API == Api::Generator && weights.iter().all(|&weight| weight < 0.1) {
        return by_breaking(source, weights);
    }
    let parts: Vec<_> = weights.iter().map(|&weight| gamma(source, weight)).collect();
    let factor = 1.0 / parts.iter().sum::<f64>();
    demand!(
        factor.is_finite(),
        "dirichlet: every part underflowed, where NumPy gives NaN; use larger weights, or `Generator`"
    );
    parts.into_iter().map(|part| part * factor).collect()
}

/// Gammas of small shapes underflow, so each part is broken off what is left.
fn by_breaking(source: &mut impl Source, weights: &[f64]) -> Vec<f64> {
    let from_end: Vec<_> = running_sums(weights.iter().rev().copied()).collect();
    let (mut parts, mut left) = (vec![0.0; weights.len()], 1.0);
    for ((part, &weight), &later) in parts.iter_mut().zip(weights).zip(from_end.iter().rev().skip(1)) {
        let share = beta(source, weight, later);
        (*part, left) = (left * share, left * (1.0 - share));
        if later == 0.0 {
            break;
        }
    }
    parts[weights.len() - 1] = left;
    parts
}

#[track_caller]
pub(super) fn multivariate_normal(
    source: &mut impl Source,
    mean: &[f64],
    covariance: &[impl AsRef<[f64]>],
) -> Vec<f64> {
    let n = mean.len();
    for side in covariance.iter().map(|row| row.as_ref().len()).chain([covariance.len()]) {
        demand!(
            side == n,
            "multivariate_normal: `cov` has a side of {}, but `mean` has {} entries",
            Whole(side),
            Whole(n)
        );
    }
    // LAPACK reads only the lower triangle.
    let entry = |cell: usize| covariance[(cell / n).max(cell % n)].as_ref()[(cell / n).min(cell % n)];
    let (matrix, mut factor) = (Vec::from_iter((0..n * n).map(entry)), vec![0.0; n * n]);
    demand!(
        cholesky(n, &matrix, &mut factor) && factor.iter().chain(mean).all(|x| x.is_finite()),
        "multivariate_normal: `mean` must be finite and `cov` positive definite; for a singular one use `dist::MultivariateNormal`"
    );
    let normals: Vec<_> = mean.iter().map(|_| source.unit_normal()).collect();
    let offset = |row: usize| factor[row * n..].iter().zip(&normals).map(|(entry, z)| entry * z).sum::<f64>();
    (0..n).map(|row| mean[row] + offset(row)).collect()
}
