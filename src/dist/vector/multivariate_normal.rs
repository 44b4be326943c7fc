use crate::dist::method::covariance::{Shape, factorise};
use crate::dist::method::private_stream::{Purpose, map_coordinate};
use crate::dist::method::ziggurat::Ziggurat;
use crate::dist::sampler::one_word;
use crate::error::{Error, attempt, or_panic, require};
use crate::simd::{self, lane};

/// The normal distribution in `N` dimensions, sampled as `mean + L z` for the Cholesky factor `L` of
/// the covariance. That may be singular, and then the variates keep to its subspace.
///
/// ```
/// use congruent::{dist::MultivariateNormal, presets::Xoshiro256PlusPlus};
///
/// const RETURNS: MultivariateNormal<2> = MultivariateNormal::new([0.05, 0.02], [[4.0, 1.2], [1.2, 1.0]]);
/// let [stocks, bonds] = RETURNS.sample(&mut Xoshiro256PlusPlus::seeded(1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MultivariateNormal<const N: usize> {
    mean: [f64; N],
    factor: [[f64; N]; N],
    shape: Shape,
}

impl<const N: usize> MultivariateNormal<N> {
    /// Creates the distribution with this mean and covariance matrix.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn new(mean: [f64; N], covariance: [[f64; N]; N]) -> Self {
        or_panic!(Self::try_new(mean, covariance))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless all entries are finite and the matrix is symmetric and positive semidefinite. Rounding
    /// is forgiven: as correlations, an asymmetry of 1e-6, and an excess of 1e-8.
    #[inline]
    pub const fn try_new(mean: [f64; N], mut covariance: [[f64; N]; N]) -> Result<Self, Error> {
        attempt!(check_mean(&mean));
        let mut factor = [[0.0; N]; N];
        let shape = attempt!(factorise(N, covariance.as_flattened_mut(), factor.as_flattened_mut()));
        Ok(Self { mean, factor, shape })
    }

    /// Turns one random word into a variate.
    #[inline]
    pub const fn transform(&self, word: u64) -> [f64; N] {
        self.finish(standard_normals(word), self.shape)
    }

    #[inline(always)]
    const fn finish(&self, standard: [f64; N], shape: Shape) -> [f64; N] {
        let mut point = [0.0; N];
        correlate(&self.mean, self.factor.as_flattened(), shape, &standard, &mut point);
        point
    }

    #[inline]
    fn map_words(&self, words: &[u64], out: &mut [[f64; N]]) {
        map_standard_normals(words, out);
        match self.shape {
            Shape::Triangular => simd::map(words, out, lane!(|_, point| self.finish(point, Shape::Triangular))),
            Shape::Full => simd::map(words, out, lane!(|_, point| self.finish(point, Shape::Full))),
        }
    }
}

one_word! { generics: [const N: usize], distribution: MultivariateNormal<N>, value: [f64; N] }

pub(super) const fn check_mean(mean: &[f64]) -> Result<(), Error> {
    let mut i = 0;
    while i < mean.len() {
        require!(
            mean[i].is_finite(),
            "MultivariateNormal: `mean[{}]` is {}, but must be finite",
            Whole(i),
            Float(mean[i])
        );
        i += 1;
    }
    Ok(())
}

/// `point = mean + factor standard`.
#[inline(always)]
pub(super) const fn correlate(mean: &[f64], factor: &[f64], shape: Shape, standard: &[f64], point: &mut [f64]) {
    let n = mean.len();
    let mut row = 0;
    while row < n {
        let mut offset = 0.0;
        let mut column = 0;
        while column < shape.columns(row, n) {
            offset += factor[row * n + column] * standard[column];
            column += 1;
        }
        point[row] = mean[row] + offset;
        row += 1;
    }
}

#[inline]
pub(super) const fn standard_normals<const N: usize>(word: u64) -> [f64; N] {
    let mut point = [0.0; N];
    write_standard_normals(word, &mut point);
    point
}

#[inline(always)]
pub(super) const fn write_standard_normals(word: u64, point: &mut [f64]) {
    let mut i = 0;
    while i < point.len() {
        point[i] = Ziggurat::Normal.variate(Purpose::Part.word(word, i as u64));
        i += 1;
    }
}

pub(super) fn map_standard_normals<const N: usize>(words: &[u64], out: &mut [[f64; N]]) {
    for i in 0..N {
        map_coordinate(words, out.as_flattened_mut(), (i, N), |parts, column| {
            Ziggurat::Normal.map_standard(parts, column)
        });
    }
}
