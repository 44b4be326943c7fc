//! Tests of how neighbouring values relate.

use std::vec::Vec;

use statrs::function::factorial::factorial;

use super::{Fit, Tally};
use crate::math::word::unit_f64;

const LAGS: usize = 8;
/// Runs this long or longer are counted together.
const LONGEST: usize = 6;

/// The autocorrelations at lags 1 to 8, which are independent and normal in the limit.
#[derive(Default)]
pub(super) struct Correlation {
    products: [f64; LAGS],
    terms: usize,
    centred: Vec<f64>,
}

impl Tally for Correlation {
    fn feed(&mut self, block: &[u64]) {
        self.centred.clear();
        self.centred.extend(block.iter().map(|&value| unit_f64(value) - 0.5));
        for window in self.centred.windows(LAGS + 1) {
            self.products.iter_mut().zip(&window[1..]).for_each(|(sum, later)| *sum += window[0] * later);
        }
        self.terms += block.len().saturating_sub(LAGS);
    }

    fn fit(&mut self) -> Option<Fit> {
        // Each product has the variance 1/144.
        Some(Fit::chi_squared(self.products.iter().map(|sum| 144.0 * sum * sum / self.terms as f64).sum(), LAGS))
    }
}

/// The lengths of monotone runs. Neighbouring runs are dependent, so the statistic uses their
/// covariance (Levene and Wolfowitz, 1944; Knuth, section 3.3.2 G).
#[derive(Default)]
pub(super) struct Runs {
    /// All ones turns falling runs into rising ones.
    flip: u64,
    previous: u64,
    length: usize,
    /// Entry `p` counts the runs that reached the length `p`.
    reached: [u64; LONGEST + 2],
}

impl Runs {
    pub(super) fn up() -> Self {
        Self::default()
    }

    pub(super) fn down() -> Self {
        Self { flip: u64::MAX, ..Self::default() }
    }
}

impl Tally for Runs {
    fn feed(&mut self, block: &[u64]) {
        for value in block.iter().map(|value| value ^ self.flip) {
            self.length = self.length * usize::from(value > self.previous) + 1;
            self.reached[self.length.min(LONGEST + 1)] += 1;
            self.previous = value;
        }
    }

    fn fit(&mut self) -> Option<Fit> {
        let n = self.reached.iter().sum::<u64>() as f64;
        let mut excess: [f64; LONGEST] = core::array::from_fn(|i| self.reached[i + 1] as f64 - mean(i as u64 + 1, n));
        let mut matrix: [[f64; LONGEST]; LONGEST] =
            core::array::from_fn(|i| core::array::from_fn(|j| covariance(i as u64 + 1, j as u64 + 1, n)));
        // Gaussian elimination turns the quadratic form into a sum of squares.
        let mut statistic = 0.0;
        for i in 0..LONGEST {
            let pivot = matrix[i];
            statistic += excess[i] * excess[i] / pivot[i];
            for j in i + 1..LONGEST {
                let ratio = pivot[j] / pivot[i];
                excess[j] -= ratio * excess[i];
                matrix[j].iter_mut().zip(pivot).for_each(|(entry, above)| *entry -= ratio * above);
            }
        }
        Some(Fit::chi_squared(statistic, LONGEST))
    }
}

/// The expected number of runs of length at least `p` among `n` values.
fn mean(p: u64, n: f64) -> f64 {
    (n + 1.0) * p as f64 / factorial(p + 1) - (p - 1) as f64 / factorial(p)
}

fn covariance(p: u64, q: u64, n: f64) -> f64 {
    let s = (p + q) as f64;
    let pq = (p * q) as f64;
    let both = factorial(p + 1) * factorial(q + 1);
    mean(p.max(q), n)
        + (n + 1.0) * ((s * (1.0 - pq) + pq) / both - 2.0 * s / factorial(p + q + 1))
        + 2.0 * (s - 1.0) / factorial(p + q)
        + ((s * s - s - 2.0) * pq - s * s - pq * pq + 1.0) / both
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn moments_match_a_count_over_all_permutations() {
        const N: u64 = 8;
        let mut sums = [0.0; 5];
        let mut products = [[0.0; 5]; 5];
        for mut code in 0..factorial(N) as u64 {
            let mut left = (1..=N).collect::<Vec<_>>();
            let mut runs = Runs::up();
            for size in (1..=N).rev() {
                runs.feed(&[left.remove((code % size) as usize)]);
                code /= size;
            }
            for (p, row) in products.iter_mut().enumerate() {
                sums[p] += runs.reached[p] as f64 / factorial(N);
                row.iter_mut()
                    .zip(runs.reached)
                    .for_each(|(sum, other)| *sum += (runs.reached[p] * other) as f64 / factorial(N));
            }
        }
        for (p, q) in (1..=4).flat_map(|p| (1..=4).map(move |q| (p, q))) {
            assert!((sums[p] - mean(p as u64, N as f64)).abs() < 1e-9);
            assert!(
                (products[p][q] - sums[p] * sums[q] - covariance(p as u64, q as u64, N as f64)).abs() < 1e-9,
                "{p} {q}"
            );
        }
    }
}
