//! Inversion by search from 0: the count is how many cumulative masses lie below a uniform.

use super::Recurrence;
use crate::simd::{self, lane};
use crate::word::unit_f64;

/// The search ends at a mass this small, in case rounding keeps the sum below the uniform.
const NEGLIGIBLE: f64 = 1e-18;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::dist) struct Inversion {
    recurrence: Recurrence,
    k: u64,
    mass: f64,
    cumulative: f64,
}

impl Inversion {
    #[inline]
    pub(super) const fn new(mass_at_zero: f64, recurrence: Recurrence) -> Self {
        Self { recurrence, k: 0, mass: mass_at_zero, cumulative: mass_at_zero }
    }

    /// The probability of at most `k`, taken as 1 if nothing lies beyond. Then moves to `k + 1`.
    #[inline(always)]
    const fn next_threshold(&mut self) -> f64 {
        let threshold = self.cumulative;
        self.mass *= self.recurrence.ratio(self.k);
        self.cumulative += self.mass;
        self.k += 1;
        if self.mass < NEGLIGIBLE { 1.0 } else { threshold }
    }

    #[inline]
    pub(super) const fn count(mut self, word: u64) -> u64 {
        let u = unit_f64(word);
        while self.next_threshold() < u {}
        self.k - 1
    }

    /// Compares all lanes with a few thresholds at a time, until even the largest is passed.
    pub(super) fn map(mut self, words: &[u64], out: &mut [u64]) {
        simd::vectorised(lane!(|| {
            let largest = unit_f64(words.iter().fold(0, |largest, &word| largest.max(word)));
            out.fill(0);
            loop {
                let mut thresholds = [0.0; 8];
                for threshold in &mut thresholds {
                    *threshold = self.next_threshold();
                }
                for (count, &word) in out.iter_mut().zip(words) {
                    let u = unit_f64(word);
                    for threshold in thresholds {
                        *count += u64::from(threshold < u);
                    }
                }
                if thresholds[7] >= largest {
                    return;
                }
            }
        }));
    }
}
