//! Large hypergeometric counts, by the ratio of uniforms.
//!
//! The four cells of the two-by-two table move by `±j` from their counts at the mode. With `y` a cell's
//! count and a half, `ln c! = y ln y - y + ln √(2π) + gap(c)`, and `ln(P(mode + j) / P(mode))` is a sum of
//! differences of those. Its Taylor polynomial in `j`, with a bound on the rest, settles most tries.

use crate::dist::method::private_stream::Purpose;
use crate::dist::method::rounds::{Verdict, map_rounds, until_accepted};
use crate::dist::method::whole::whole_part;
use crate::math::word::unit_f64;
use crate::math::{greater, lesser, ln_1p_core, ln_core, normal, polynomial, root};
use crate::simd::lane;

const DIRECTIONS: [f64; 4] = [1.0, -1.0, -1.0, 1.0];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::dist) struct Urn {
    mode: u64,
    cells: [f64; 4],
    /// A try is `j = floor(centre + width (v - 1/2) / u)`, and is accepted if `u² <= P(mode + j) / P(mode)`.
    centre: f64,
    width: f64,
    /// The coefficients of `j` up to `j^5`.
    coefficients: [f64; 5],
    /// The bounds on the rest, as multiples of `|j|` and of `j^6`. They hold up to `limit`.
    errors: [f64; 2],
    limit: f64,
}

impl Urn {
    /// For `marked` and `drawn` of at most half the `total`, and a mean of at least 20.
    #[inline]
    pub(in crate::dist) const fn new(marked: u64, drawn: u64, total: u128) -> Self {
        let product = marked as u128 * drawn as u128;
        let size = total as f64;
        let mode = (product + marked as u128 + drawn as u128).saturating_add(1) / (total + 2);
        let cells = [mode, marked as u128 - mode, drawn as u128 - mode, total + mode - marked as u128 - drawn as u128];
        let mut counts = [0.0; 4];
        let mut sums = [0.0; 4];
        let mut errors = [0.0; 2];
        let mut least = f64::MAX;
        let mut i = 0;
        while i < 4 {
            counts[i] = cells[i] as f64;
            let inverse = 1.0 / (counts[i] + 0.5);
            let direction = DIRECTIONS[i];
            let square = inverse * inverse;
            sums = [
                sums[0] + inverse,
                sums[1] + direction * square,
                sums[2] + square * inverse,
                sums[3] + direction * square * square,
            ];
            errors = [errors[0] + square / 12.0, errors[1] + square * square * inverse / 15.0];
            least = lesser(least, counts[i]);
            i += 1;
        }
        let slope = ln_core((counts[0] + 0.5) * (counts[3] + 0.5) / ((counts[1] + 0.5) * (counts[2] + 0.5)));
        let share = marked as f64 / size;
        let sampled = drawn as f64 / size;
        let sd = root(drawn as f64 * share * (1.0 - share) * (1.0 - sampled) * (size / (size - 1.0)));
        Self {
            mode: mode as u64,
            cells: counts,
            centre: product.wrapping_sub(mode.wrapping_mul(total)) as i128 as f64 / size + 0.5,
            // A normal curve needs 2 √(2 / e) sd. The steps and the skew need less than the rest.
            width: 1.715_527_769_921_413_5 * sd + 1.1,
            coefficients: [-slope, -sums[0] / 2.0, sums[1] / 6.0, -sums[2] / 12.0, sums[3] / 20.0],
            errors,
            limit: whole_part(lesser(0.5 * least, 1e15)).0,
        }
    }

    #[inline(always)]
    const fn attempt(&self, word: u64) -> (u64, Verdict) {
        let u = Purpose::Accept.unit(word);
        let (j, offset) =
            whole_part(lesser(greater(self.centre + self.width * (unit_f64(word) - 0.5) / u, -2e15), 2e15));
        let near = lesser(greater(j, -self.limit), self.limit);
        let goal = 2.0 * ln_core(u);
        let [c1, c2, c3, c4, c5] = self.coefficients;
        let cube = near * near * near;
        let estimate = near * polynomial!(near; c1, c2, c3, c4, c5);
        let margin = self.errors[0] * near.abs() + self.errors[1] * cube * cube;
        // The logarithm of the masses is concave, so past the limit it lies below the chord from 0.
        let is_above = goal * self.limit > (estimate + margin) * greater(j.abs(), self.limit);
        let verdict = if is_above | (j < -self.cells[0]) | (j > lesser(self.cells[1], self.cells[2])) {
            Verdict::Reject
        } else if (j == near) & (goal <= estimate - margin) {
            Verdict::Accept
        } else {
            Verdict::Unsure
        };
        (self.mode.wrapping_add(offset), verdict)
    }

    /// `ln(P(mode + j) / P(mode))`.
    #[cold]
    const fn log_ratio_at(&self, j: f64) -> f64 {
        let mut log = self.coefficients[0] * j;
        let mut i = 0;
        while i < 4 {
            let count = self.cells[i];
            let step = DIRECTIONS[i] * j;
            log -= (count + 0.5 + step) * ln_1p_core(step / (count + 0.5)) - step + gap(count + step) - gap(count);
            i += 1;
        }
        log
    }

    #[inline]
    pub(in crate::dist) const fn count(&self, word: u64) -> u64 {
        until_accepted!(word, self.attempt(word), |count| {
            let log = self.log_ratio_at(count.wrapping_sub(self.mode) as i64 as f64);
            if 2.0 * ln_core(Purpose::Accept.unit(word)) <= log { Some(count) } else { None }
        })
    }

    #[inline]
    pub(in crate::dist) fn map(&self, words: &[u64], out: &mut [u64]) {
        let urn = *self;
        map_rounds(words, out, lane!(|word| urn.attempt(word)), |word| self.count(word));
    }
}

/// What Stirling's formula about `count + 1/2` lacks of `ln count!`.
const fn gap(count: f64) -> f64 {
    let y = count + 0.5;
    if count >= 16.0 {
        let z = 1.0 / (y * y);
        return polynomial!(z; -1.0 / 24.0, 7.0 / 2880.0, -31.0 / 40_320.0, 127.0 / 215_040.0) / y;
    }
    let mut factorial = 1.0;
    let mut factor = count;
    while factor > 1.0 {
        factorial *= factor;
        factor -= 1.0;
    }
    ln_core(factorial * normal::DENSITY_AT_ZERO) - y * ln_core(y) + y
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Beside the masses' own recurrence: the exact logarithm, the polynomial's bound, and the hat.
    #[test]
    fn every_count_lies_within_the_bounds() {
        for mean in (0..200).map(|i| 20.0 * 1.017f64.powi(i)) {
            for (share, sampled) in [(0.5, 0.5), (0.5, 0.01), (0.3, 0.41), (0.1, 0.1), (1e-3, 1e-4), (1e-8, 0.5)] {
                let total = (mean / share / sampled) as u64 + 20;
                let marked = (total as f64 * share) as u64;
                let drawn = (total as f64 * sampled) as u64;
                let urn = Urn::new(marked, drawn, total.into());
                let ratio = |k: u64| {
                    (marked - k) as f64 * (drawn - k) as f64
                        / ((k + 1) as f64 * (total - marked - drawn + k + 1) as f64)
                };
                let mut log = -(0..urn.mode).map(|k| ratio(k).ln()).sum::<f64>();
                for k in 0..=marked.min(drawn).min(4 * urn.mode) {
                    let j = k as f64 - urn.mode as f64;
                    assert!(log < 1e-9 && (urn.log_ratio_at(j) - log).abs() < 1e-9, "{j} {urn:?}");
                    let reach = (j - urn.centre).abs().max((j + 1.0 - urn.centre).abs());
                    assert!(reach * (0.5 * log).exp() <= 0.5 * urn.width, "{j} {urn:?}");
                    let estimate = urn.coefficients.iter().rev().fold(0.0, |sum, coefficient| (sum + coefficient) * j);
                    let margin = urn.errors[0] * j.abs() + urn.errors[1] * j.powi(6);
                    assert!(j.abs() > urn.limit || (estimate - log).abs() <= margin + 1e-10, "{j} {urn:?}");
                    log += ratio(k).ln();
                }
            }
        }
    }
}
