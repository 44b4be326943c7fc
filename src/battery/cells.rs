//! Tests that sort separate groups of values into cells.

use std::{vec, vec::Vec};

use super::{Fit, Plan, Tally};

struct Cells<const GROUP: usize, F> {
    plan: Plan,
    cell_of: F,
    counts: Vec<u64>,
    probabilities: Vec<f64>,
}

impl<const GROUP: usize, F: Fn(&[u64; GROUP]) -> usize> Tally for Cells<GROUP, F> {
    fn feed(&mut self, block: &[u64]) {
        block.as_chunks().0.iter().for_each(|group| self.counts[(self.cell_of)(group)] += 1);
    }

    fn fit(&mut self) -> Option<Fit> {
        Some(self.plan.judge()(&self.counts, &self.probabilities))
    }
}

pub(super) fn cells<const GROUP: usize>(
    plan: Plan,
    probabilities: Vec<f64>,
    cell_of: impl Fn(&[u64; GROUP]) -> usize,
) -> impl Tally {
    Cells { plan, cell_of, counts: vec![0; probabilities.len()], probabilities }
}

fn equal(count: usize) -> Vec<f64> {
    vec![1.0 / count as f64; count]
}

/// The leading `bits` of each value, side by side.
pub(super) fn grid_cell(point: &[u64], bits: u32) -> u64 {
    point.iter().fold(0, |cell, value| (cell << bits) | (value >> (64 - bits)))
}

/// Points of `T` coordinates, on a grid of `bits` bits a side, or as fine as a short sample can fill.
pub(super) fn serial<const T: usize>(plan: Plan, bits: u32) -> impl Tally {
    let bits = if plan.is_short() { bits.min((plan.len / T / 20).ilog2() / T as u32) } else { bits };
    cells::<T>(plan, equal(1 << (T as u32 * bits)), move |point| grid_cell(point, bits) as usize)
}

/// For each count of distinct digits from 0 to 8, its chance among `draws` octal digits.
pub(super) fn distinct_digits(draws: usize) -> [f64; 9] {
    let start = core::array::from_fn(|seen| f64::from(u8::from(seen == 0)));
    (0..draws).fold(start, |chances: [f64; 9], _| {
        core::array::from_fn(|seen| match seen {
            0 => 0.0,
            _ => (chances[seen] * seen as f64 + chances[seen - 1] * (9 - seen) as f64) / 8.0,
        })
    })
}

/// How many distinct octal digits a hand of five has.
pub(super) fn poker(plan: Plan) -> impl Tally {
    cells::<5>(plan, distinct_digits(5).to_vec(), |hand| {
        hand.iter().fold(0u8, |seen, card| seen | (1 << (card >> 61))).count_ones() as usize
    })
}

/// The eighth power of the largest of eight values is uniform.
pub(super) fn maximum_of_t(plan: Plan) -> impl Tally {
    cells::<8>(plan, equal(64), |group| {
        let largest = crate::math::word::unit_f64(group.iter().copied().fold(0, u64::max));
        (largest.powi(8) * 64.0) as usize
    })
}

/// The distance between the CDFs, measured at 2^16 points so that memory stays constant.
pub(super) struct KolmogorovSmirnov {
    counts: Vec<u64>,
}

impl KolmogorovSmirnov {
    pub(super) fn new() -> Self {
        Self { counts: vec![0; 1 << 16] }
    }
}

impl Tally for KolmogorovSmirnov {
    fn feed(&mut self, block: &[u64]) {
        block.iter().for_each(|value| self.counts[(value >> 48) as usize] += 1);
    }

    fn fit(&mut self) -> Option<Fit> {
        /// How far a Brownian path's maximum exceeds that at unit steps (Siegmund).
        const OVERSHOOT: f64 = 0.5826;
        let total = self.counts.iter().sum::<u64>() as f64;
        let points = self.counts.len() as f64;
        let mut excess = 0.0;
        let mut largest = 0f64;
        for &count in &self.counts {
            excess += count as f64 - total / points;
            largest = largest.max(excess.abs());
        }
        Some(Fit::kolmogorov(largest / total.sqrt() + OVERSHOOT / points.sqrt(), total))
    }
}
