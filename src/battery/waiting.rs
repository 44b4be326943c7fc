//! Tests of how long it takes for something to happen. They see a fixed count of values, so a
//! generator that never makes it happen fails rather than hangs.

use std::{vec, vec::Vec};

use super::cells::distinct_digits;
use super::{Fit, Plan, Tally};

/// Waits until every octal digit in `wanted`, a set of bits, has been seen.
struct Wait {
    plan: Plan,
    wanted: u8,
    missing: u8,
    waited: usize,
    /// By length less one. The last cell takes all longer waits.
    counts: Vec<u64>,
    probabilities: Vec<f64>,
}

impl Tally for Wait {
    fn feed(&mut self, block: &[u64]) {
        let last = self.counts.len() - 1;
        for value in block {
            self.missing &= !(1 << (value >> 61));
            if self.missing == 0 {
                self.counts[self.waited.min(last)] += 1;
                self.missing = self.wanted;
                self.waited = 0;
            } else {
                self.waited += 1;
            }
        }
    }

    fn fit(&mut self) -> Option<Fit> {
        // An unfinished wait this long has a chance below 2^-190.
        Some(if self.waited > 1000 { Fit::HOPELESS } else { self.plan.judge()(&self.counts, &self.probabilities) })
    }
}

/// `unfinished(n)` is the chance that a wait takes over `n` values.
fn wait(plan: Plan, wanted: u8, unfinished: impl Fn(usize) -> f64) -> impl Tally {
    const CELLS: usize = 64;
    let probabilities =
        (0..CELLS).map(|n| unfinished(n) - if n + 1 < CELLS { unfinished(n + 1) } else { 0.0 }).collect();
    Wait { plan, wanted, missing: wanted, waited: 0, counts: vec![0; CELLS], probabilities }
}

/// The gaps between visits to the lowest eighth of the range.
pub(super) fn gap(plan: Plan) -> impl Tally {
    wait(plan, 1, |n| 0.875f64.powi(n as i32))
}

/// The time to see all eight octal digits.
pub(super) fn coupon_collector(plan: Plan) -> impl Tally {
    wait(plan, u8::MAX, |n| 1.0 - distinct_digits(n)[8])
}

/// The gaps between visits to the lowest 256th of the range, which span the lags of most generators.
pub(super) struct LongGap {
    waited: usize,
    counts: [u64; Self::CELLS],
}

impl LongGap {
    const CELLS: usize = 128;
    /// Lengths in each cell.
    const WIDTH: usize = 32;

    pub(super) fn new() -> Self {
        Self { waited: 0, counts: [0; Self::CELLS] }
    }
}

impl Tally for LongGap {
    fn feed(&mut self, block: &[u64]) {
        for value in block {
            self.waited += 1;
            if value >> 56 == 0 {
                self.counts[((self.waited - 1) / Self::WIDTH).min(Self::CELLS - 1)] += 1;
                self.waited = 0;
            }
        }
    }

    fn fit(&mut self) -> Option<Fit> {
        let reaches =
            |cell| if cell < Self::CELLS { (255.0f64 / 256.0).powi((cell * Self::WIDTH) as i32) } else { 0.0 };
        let probabilities: Vec<_> = (0..Self::CELLS).map(|cell| reaches(cell) - reaches(cell + 1)).collect();
        Some(Fit::likelihood_ratio(&self.counts, &probabilities))
    }
}
