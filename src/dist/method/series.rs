//! Inversion by search from 0, for masses that are the terms of a hypergeometric series.

use super::thresholds::{BATCH, map_thresholds};
use crate::math::word::unit_f64;
use crate::simd::lane;

/// Past the mode, a mass this small cannot change a sum near 1.
const NEGLIGIBLE: f64 = 5e-17;

/// `P(k + 1) / P(k) = scale (a - k) (b - k) / ((k + 1) (d + k))`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::dist) struct Series {
    pub(in crate::dist) mass_at_zero: f64,
    pub(in crate::dist) scale: f64,
    pub(in crate::dist) a: f64,
    pub(in crate::dist) b: f64,
    pub(in crate::dist) d: f64,
}

impl Series {
    #[inline(always)]
    const fn ratio(&self, k: f64) -> f64 {
        self.scale * (self.a - k) * (self.b - k) / ((k + 1.0) * (self.d + k))
    }

    /// Sets the mass at 0 so that the masses sum to 1.
    #[inline]
    pub(in crate::dist) const fn normalised(self) -> Self {
        let mut mass = 1.0;
        let mut total = 1.0;
        let mut k = 0.0;
        while mass > 1e-18 * total {
            mass *= self.ratio(k);
            total += mass;
            k += 1.0;
        }
        Self { mass_at_zero: 1.0 / total, ..self }
    }

    #[inline]
    pub(in crate::dist) const fn count(&self, word: u64) -> u64 {
        let u = unit_f64(word);
        let mut mass = self.mass_at_zero;
        let mut cumulative = self.mass_at_zero;
        let mut count = 0;
        while cumulative < u {
            let ratio = self.ratio(count as f64);
            mass *= ratio;
            if mass < NEGLIGIBLE && ratio < 1.0 {
                break;
            }
            cumulative += mass;
            count += 1u32;
        }
        count as u64
    }

    #[inline]
    pub(in crate::dist) fn map(&self, words: &[u64], out: &mut [u64]) {
        let mut mass = self.mass_at_zero;
        let mut cumulative = self.mass_at_zero;
        let mut k = 0.0;
        let next_batch = lane!(|()| {
            let mut ratios = [0.0; BATCH];
            let mut thresholds = [0.0; BATCH];
            for (ratio, step) in ratios.iter_mut().zip(0u8..) {
                *ratio = self.ratio(k + f64::from(step));
            }
            for (threshold, ratio) in thresholds.iter_mut().zip(ratios) {
                *threshold = cumulative;
                mass *= ratio;
                cumulative += mass;
            }
            k += BATCH as f64;
            thresholds
        });
        map_thresholds(words, out, next_batch, |word| self.count(word));
    }
}
