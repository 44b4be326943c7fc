//! Inversion of a large count's CDF at `Φ(w)`, for a standard normal `w`, after Giles (2016) and
//! Giles and Beentjes (2024).
//!
//! A polynomial in `w` gives the inverse to within a known margin. Rounding it down is exact
//! unless it lies within that margin of an integer, and then the masses are summed instead.

use super::Recurrence;
use crate::dist::method::ziggurat::Ziggurat;
use crate::math::{ROUNDER, inverse_root, normal};
use crate::simd::{self, lane};

/// From this variance on, the polynomial's CDF is right to 1e-13 and is trusted outright. That
/// also bounds the length of a sum.
const TRUSTED_VARIANCE: f64 = (1 << 20) as f64;
/// A mass this far below the probability sought cannot change a sum.
const NEGLIGIBLE: f64 = 1e-18;

/// Counts are handled as offsets from the mean's integer part, which floats hold exactly.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::dist) struct Expansion {
    pub(super) base: u64,
    /// Lowest power first, and less 1/2, so that rounding to the nearest rounds down.
    pub(super) coefficients: [f64; 5],
    /// `1 / sd^3`, or 0 if the polynomial is trusted.
    pub(super) error_scale: f64,
    pub(super) recurrence: Recurrence,
}

impl Expansion {
    /// `p` is at most 1/2, and is 0 for the Poisson.
    #[inline(always)]
    pub(super) const fn new(mean: f64, p: f64, recurrence: Recurrence) -> Self {
        Self::around(mean as u64, mean, p, recurrence)
    }

    /// `base` is the mean's integer part.
    #[inline(always)]
    pub(super) const fn around(base: u64, mean: f64, p: f64, recurrence: Recurrence) -> Self {
        let q = 1.0 - p;
        let variance = mean * q;
        let pq = p * q;
        let skew = q - p;
        let inverse_sd = inverse_root(variance);
        let inverse_variance = inverse_sd * inverse_sd;
        let third = inverse_sd * (1.0 / 72.0);
        let fourth = skew * (2.0 + pq) * (1.0 / 1620.0) * inverse_variance;
        let coefficients = [
            (mean - base as f64) + ((1.0 + p) * (1.0 / 3.0) - 0.5) - 16.0 * fourth,
            variance * inverse_sd + (14.0 * pq - 2.0) * third,
            skew * (1.0 / 6.0) + 7.0 * fourth,
            -(1.0 + 2.0 * pq) * third,
            3.0 * fourth,
        ];
        let error_scale = if variance < TRUSTED_VARIANCE { inverse_variance * inverse_sd } else { 0.0 };
        Self { base, coefficients, error_scale, recurrence }
    }

    #[inline]
    pub(super) const fn count(&self, word: u64) -> u64 {
        self.count_at(Ziggurat::Normal.variate(word))
    }

    #[inline(always)]
    pub(super) const fn count_at(&self, w: f64) -> u64 {
        match self.estimate(w) {
            (count, true) => count,
            _ => self.by_summing(w),
        }
    }

    #[inline]
    pub(super) fn map(&self, words: &[u64], out: &mut [u64]) {
        let attempt = lane!(|word, _| {
            let (w, hit) = Ziggurat::Normal.attempt(word);
            let (count, is_sure) = self.estimate(w);
            (count, hit & is_sure)
        });
        simd::map_or_redo(words, out, attempt, |word| self.count(word));
    }

    /// Whether the variance is so large that the polynomial needs no margin.
    #[inline]
    pub(super) fn is_trusted(&self) -> bool {
        self.error_scale == 0.0
    }

    /// The count, and whether it is sure. The tests check the margin, which has 15% to spare.
    #[inline(always)]
    pub(super) const fn estimate(&self, w: f64) -> (u64, bool) {
        let [c0, c1, c2, c3, c4] = self.coefficients;
        let square = w * w;
        let offset = (c0 + c1 * w) + square * ((c2 + c3 * w) + c4 * square);
        let margin = self.error_scale * (0.025 + (0.001 * square) * (square * square));
        let rounded = offset + ROUNDER;
        let count = rounded.to_bits().wrapping_add(self.base.wrapping_sub(ROUNDER.to_bits()));
        // A count below 0 wraps round, and so is past the end too.
        (count, ((offset - (rounded - ROUNDER)).abs() + margin <= 0.5) & (count <= self.recurrence.last()))
    }

    /// The exact answer, summed from the far end of the tail that `w` is in. Masses are relative
    /// to the one at `base`.
    #[cold]
    #[inline(never)]
    const fn by_summing(&self, w: f64) -> u64 {
        let tail = normal::cdf(-w.abs());
        let mut low = self.base;
        let mut low_mass = 1.0;
        let mut high = self.base;
        let mut high_mass = 1.0;
        let (low_floor, high_floor) =
            if w < 0.0 { (NEGLIGIBLE * tail, NEGLIGIBLE) } else { (NEGLIGIBLE, NEGLIGIBLE * tail) };
        let mut total = 1.0;
        while low > 0 && low_mass > low_floor {
            low -= 1;
            low_mass *= self.recurrence.inverse_ratio(low);
            total += low_mass;
        }
        while high < self.recurrence.last() && high_mass > high_floor {
            high_mass *= self.recurrence.ratio(high);
            high += 1;
            total += high_mass;
        }
        let mut left = tail * total;
        if w < 0.0 {
            while left > low_mass {
                left -= low_mass;
                low_mass *= self.recurrence.ratio(low);
                low += 1;
            }
            low
        } else {
            while left >= high_mass {
                high -= 1;
                left -= high_mass;
                high_mass *= self.recurrence.inverse_ratio(high);
            }
            high
        }
    }
}

#[cfg(test)]
mod tests {
    use statrs::distribution::{Binomial, ContinuousCDF, DiscreteCDF, Normal, Poisson};

    use super::super::Counter;
    use super::*;

    /// Just below and above each step of the exact CDF, and all over the range of `w`, a sure
    /// estimate must be right. The sum must always be.
    fn assert_exact(counter: Counter, exact: &impl DiscreteCDF<u64, f64>) {
        let Counter::Expansion(expansion) = counter else { panic!("{counter:?}") };
        let check = |w: f64, count: u64| {
            assert_eq!(expansion.by_summing(w), count, "{w} {expansion:?}");
            let (estimate, is_sure) = expansion.estimate(w);
            assert!(!is_sure || estimate == count, "{w} {expansion:?}");
        };
        let normal = Normal::standard();
        let sd = expansion.coefficients[1];
        let counts = expansion.base.saturating_sub((14.0 * sd) as u64)..expansion.base + (14.0 * sd) as u64 + 60;
        for k in counts.step_by(1 + sd as usize / 20) {
            let (below, above) = (exact.cdf(k), exact.sf(k));
            if below.min(above) > 1e-38 {
                let step = if below < above { normal.inverse_cdf(below) } else { -normal.inverse_cdf(above) };
                check(step - 1e-6, k);
                check(step + 1e-6, k + 1);
            }
        }
        for w in (-650..=650).map(|i| f64::from(i) / 50.0 + 1e-3) {
            check(w, expansion.by_summing(w));
        }
    }

    #[test]
    fn counts_are_the_exact_inverse() {
        // statrs stops short of converging for much larger counts.
        let means = (0..60).map(|i| super::super::EXPANSION_FROM * 1.05f64.powi(i));
        for mean in means.chain([1000.5, 5555.5]) {
            assert_exact(Counter::poisson(mean), &Poisson::new(mean).unwrap());
            for p in [0.5, 0.43, 0.3, 0.2, 0.05] {
                let n = (mean / p).ceil() as u64;
                assert_exact(Counter::binomial(n, p), &Binomial::new(p, n).unwrap());
            }
        }
    }

    #[test]
    fn the_trusted_polynomial_agrees_with_the_sum() {
        for counter in [Counter::poisson(TRUSTED_VARIANCE), Counter::binomial(5_000_000, 0.3)] {
            let Counter::Expansion(expansion) = counter else { panic!("{counter:?}") };
            for w in (-650..=650).map(|i| f64::from(i) / 50.0 + 1e-3) {
                assert_eq!(expansion.estimate(w), (expansion.by_summing(w), true), "{w}");
            }
        }
    }
}
