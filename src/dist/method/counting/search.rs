//! Inversion by search from 0: the count is how many cumulative masses lie below a uniform.

use super::Recurrence;
use crate::dist::method::thresholds::{BATCH, map_thresholds};
use crate::math::word::unit_f64;
use crate::simd::lane;

/// A mass this small cannot change a sum near 1.
const NEGLIGIBLE: f64 = 5e-17;

/// `1 / (k + 1)`. For the means searched, every mass is negligible before the table ends.
static RECIPROCALS: [[f64; BATCH]; 9] = {
    let mut table = [[0.0; BATCH]; 9];
    let mut k = 0;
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

/// The ratio of one mass to the last is `gain / (k + 1) - loss`.
struct Walk {
    gain: f64,
    loss: f64,
    batches: usize,
    mass: f64,
    cumulative: f64,
}

impl Walk {
    /// For the next few `k`, the probability of at most `k`.
    #[inline(always)]
    const fn next_thresholds(&mut self) -> [f64; BATCH] {
        let mut thresholds = [0.0; BATCH];
        let reciprocals = &RECIPROCALS[self.batches];
        let mut i = 0;
        while i < BATCH {
            thresholds[i] = self.cumulative;
            self.mass *= self.gain * reciprocals[i] - self.loss;
            self.cumulative += self.mass;
            i += 1;
        }
        self.batches += 1;
        thresholds
    }
}

#[inline(always)]
const fn count_below(thresholds: &[f64; BATCH], u: f64) -> u64 {
    let mut count = 0;
    let mut i = 0;
    while i < BATCH {
        count += (thresholds[i] < u) as u64;
        i += 1;
    }
    count
}

impl Search {
    /// The most batches that any search takes.
    pub(super) const BATCHES: usize = RECIPROCALS.len();

    /// One batch of a search that is run beside others. The arguments after `u`, which it moves on, start
    /// as the mass at 0. Returns how many of the batch's thresholds lie below `u`.
    #[inline(always)]
    pub(super) const fn resume(
        recurrence: Recurrence,
        batches: usize,
        u: f64,
        mass: &mut f64,
        cumulative: &mut f64,
    ) -> u64 {
        let mut walk = Walk { batches, cumulative: *cumulative, ..Self::new(*mass, recurrence).walk() };
        let count = count_below(&walk.next_thresholds(), u);
        *mass = walk.mass;
        *cumulative = walk.cumulative;
        count
    }

    #[inline(always)]
    pub(super) const fn new(mass_at_zero: f64, recurrence: Recurrence) -> Self {
        Self { recurrence, mass_at_zero }
    }

    #[inline(always)]
    const fn walk(&self) -> Walk {
        let gain = self.recurrence.numerator(-1.0);
        let loss = self.recurrence.scale * self.recurrence.depletion;
        Walk { gain, loss, batches: 0, mass: self.mass_at_zero, cumulative: self.mass_at_zero }
    }

    #[inline]
    pub(super) const fn count(&self, word: u64) -> u64 {
        let mut walk = self.walk();
        let u = unit_f64(word);
        let mut count = 0;
        loop {
            let thresholds = walk.next_thresholds();
            count += count_below(&thresholds, u);
            if thresholds[BATCH - 1] >= u && count <= self.recurrence.last() {
                return count;
            }
            if walk.mass < NEGLIGIBLE {
                return self.last_likely_count();
            }
        }
    }

    /// The answer for a uniform so near 1 that rounding keeps the sum below it.
    #[cold]
    const fn last_likely_count(&self) -> u64 {
        let mut count = 0;
        let mut mass = self.mass_at_zero * self.recurrence.ratio(0);
        while mass >= NEGLIGIBLE {
            count += 1;
            mass *= self.recurrence.ratio(count);
        }
        count
    }

    #[inline]
    pub(super) fn map(&self, words: &[u64], out: &mut [u64]) {
        let mut walk = self.walk();
        map_thresholds(words, out, lane!(|()| walk.next_thresholds()), |word| self.count(word));
    }
}
