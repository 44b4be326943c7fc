//! Inversion by search from 0: the count is how many cumulative masses lie below a uniform.

use super::Recurrence;
use crate::simd::{self, lane};
use crate::word::unit_f64;

/// The search ends at a mass this small, in case rounding keeps the sum below the uniform.
const NEGLIGIBLE: f64 = 1e-18;
/// Thresholds are compared this many at a time, which spares most mispredicted branches.
const BATCH: usize = 8;

/// `1 / (k + 1)`. For the means searched, every mass is negligible before the table ends.
static RECIPROCALS: [[f64; BATCH]; 9] = {
    let (mut table, mut k) = ([[0.0; BATCH]; 9], 0);
    while k < 9 * BATCH {
        table[k / BATCH][k % BATCH] = 1.0 / (k + 1) as f64;
        k += 1;
    }
    table
};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::dist) struct Search {
    recurrence: Recurrence,
    mass_at_zero: f64,
}

struct Walk {
    recurrence: Recurrence,
    batches: usize,
    mass: f64,
    cumulative: f64,
}

impl Walk {
    /// For the next few `k`, the probability of at most `k`, taken as 1 if nothing lies beyond.
    #[inline(always)]
    const fn next_thresholds(&mut self) -> [f64; BATCH] {
        let (mut thresholds, reciprocals, mut i) = ([0.0; BATCH], &RECIPROCALS[self.batches], 0);
        let first = (self.batches * BATCH) as i32 as f64;
        while i < BATCH {
            self.mass *= self.recurrence.numerator(first + i as f64) * reciprocals[i];
            thresholds[i] = if self.mass < NEGLIGIBLE { 1.0 } else { self.cumulative };
            self.cumulative += self.mass;
            i += 1;
        }
        self.batches += 1;
        thresholds
    }
}

#[inline(always)]
const fn count_below(thresholds: &[f64; BATCH], u: f64) -> u64 {
    let (mut count, mut i) = (0, 0);
    while i < BATCH {
        count += (thresholds[i] < u) as u64;
        i += 1;
    }
    count
}

impl Search {
    #[inline(always)]
    pub(super) const fn new(mass_at_zero: f64, recurrence: Recurrence) -> Self {
        Self { recurrence, mass_at_zero }
    }

    #[inline(always)]
    const fn walk(&self) -> Walk {
        Walk { recurrence: self.recurrence, batches: 0, mass: self.mass_at_zero, cumulative: self.mass_at_zero }
    }

    #[inline]
    pub(super) const fn count(&self, word: u64) -> u64 {
        let (mut walk, u, mut count) = (self.walk(), unit_f64(word), 0);
        loop {
            let thresholds = walk.next_thresholds();
            count += count_below(&thresholds, u);
            if thresholds[BATCH - 1] >= u {
                return count;
            }
        }
    }

    /// Compares all lanes with each batch, until even the largest is passed.
    pub(super) fn map(&self, words: &[u64], out: &mut [u64]) {
        simd::vectorised(
            out,
            lane!(|out| {
                let (mut walk, largest) =
                    (self.walk(), unit_f64(words.iter().fold(0, |largest, &word| largest.max(word))));
                out.fill(0);
                loop {
                    let thresholds = walk.next_thresholds();
                    for (count, &word) in out.iter_mut().zip(words) {
                        *count += count_below(&thresholds, unit_f64(word));
                    }
                    if thresholds[BATCH - 1] >= largest {
                        return;
                    }
                }
            }),
        );
    }
}
