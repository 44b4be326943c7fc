use super::check::{explain, resolves};
use super::private_stream::{Purpose, map_coordinate};
use super::sampler::{one_word, panicking};
use super::ziggurat::Ziggurat;
use crate::error::{Error, require};
use crate::math::sqrt;
use crate::simd::{self, lane};

/// The normal distribution in `N` dimensions, sampled as `mean + L z` for the Cholesky factor `L` of
/// the covariance.
///
/// ```
/// use congruent::{dist::MultivariateNormal, presets::Mix64};
///
/// const RETURNS: MultivariateNormal<2> = MultivariateNormal::new([0.05, 0.02], [[4.0, 1.2], [1.2, 1.0]]);
/// let [stocks, bonds] = RETURNS.sample(&mut Mix64::seeded(1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MultivariateNormal<const N: usize> {
    mean: [f64; N],
    factor: [[f64; N]; N],
}

impl<const N: usize> MultivariateNormal<N> {
    panicking! {
        /// With this mean and covariance matrix.
        new = try_new(mean: [f64; N], covariance: [[f64; N]; N])
    }

    /// Like [`new`](Self::new).
    ///
    /// # Errors
    /// Unless all entries are finite and the matrix is symmetric and positive definite, to 1e-12.
    #[inline]
    pub const fn try_new(mean: [f64; N], covariance: [[f64; N]; N]) -> Result<Self, Error> {
        let mut factor = [[0.0; N]; N];
        let mut cell = 0;
        while cell < N * N {
            let (row, column) = (cell / N, cell % N);
            cell += 1;
            let (entry, mirror) = (covariance[row][column], covariance[column][row]);
            require!(
                entry.is_finite(),
                "MultivariateNormal: `covariance[{}][{}]` must be finite",
                Whole(row),
                Whole(column)
            );
            if column > row {
                continue;
            }
            let (mut rest, mut k) = (entry, 0);
            while k < column {
                rest -= factor[row][k] * factor[column][k];
                k += 1;
            }
            if column < row {
                let scale = sqrt(covariance[row][row].abs()) * sqrt(covariance[column][column]);
                require!(
                    entry == mirror || (entry - mirror).abs() <= TOLERANCE * scale,
                    "MultivariateNormal: `covariance[{}][{}]` differs from its mirror image, but the matrix must be symmetric",
                    Whole(row),
                    Whole(column)
                );
                factor[row][column] = rest / factor[column][column];
                continue;
            }
            require!(
                rest > TOLERANCE * entry.abs(),
                "MultivariateNormal: `covariance` leaves coordinate {} a conditional variance of {}, but must be positive \
                 definite; check the correlations, or drop a dependent coordinate",
                Whole(row),
                Float(rest)
            );
            factor[row][row] = sqrt(rest);
            require!(
                mean[row].is_finite() && resolves(factor[row][row], mean[row]),
                "MultivariateNormal: `mean[{}]` is {}, but must be finite and within 2^44 standard deviations of 0",
                Whole(row),
                Float(mean[row])
            );
        }
        Ok(Self { mean, factor })
    }

    #[doc = explain!(transform)]
    #[inline]
    pub const fn transform(&self, word: u64) -> [f64; N] {
        self.finish(standard_normals(word))
    }

    #[inline(always)]
    const fn finish(&self, standard: [f64; N]) -> [f64; N] {
        let (mut point, mut row) = (self.mean, 0);
        while row < N {
            let (mut offset, mut column) = (0.0, 0);
            while column <= row {
                offset += self.factor[row][column] * standard[column];
                column += 1;
            }
            point[row] += offset;
            row += 1;
        }
        point
    }

    #[inline]
    fn map_words(&self, words: &[u64], out: &mut [[f64; N]]) {
        map_standard_normals(words, out);
        simd::map(words, out, lane!(|_, point| self.finish(point)));
    }
}

one_word!([const N: usize] MultivariateNormal<N> => [f64; N]);

/// The relative asymmetry that is forgiven, and the least share of a variance that must be its own.
const TOLERANCE: f64 = 1e-12;

#[inline]
pub(super) const fn standard_normals<const N: usize>(word: u64) -> [f64; N] {
    let (mut point, mut i) = ([0.0; N], 0);
    while i < N {
        point[i] = Ziggurat::Normal.variate(Purpose::Part.word(word, i as u64));
        i += 1;
    }
    point
}

pub(super) fn map_standard_normals<const N: usize>(words: &[u64], out: &mut [[f64; N]]) {
    for i in 0..N {
        map_coordinate(words, out, i, |parts, column| Ziggurat::Normal.map(parts, column, lane!(|z| z)));
    }
}
