//! Tests that drop a few points into very many cells, and count coincidences.

use std::vec::Vec;

use super::cells::grid_cell;
use super::{Fit, Tally};

/// Points in each round.
const POINTS: usize = 1 << 14;

struct Sparse {
    dimension: usize,
    bits: u32,
    /// Turns the sorted cells into the sorted values whose repeats are counted.
    prepare: fn(&mut Vec<u64>),
    mean_per_round: f64,
    rounds: u32,
    repeats: u64,
    cells: Vec<u64>,
}

impl Tally for Sparse {
    fn feed(&mut self, block: &[u64]) {
        for round in block.chunks_exact(POINTS * self.dimension) {
            self.cells.clear();
            self.cells.extend(round.chunks_exact(self.dimension).map(|point| grid_cell(point, self.bits)));
            self.cells.sort_unstable();
            (self.prepare)(&mut self.cells);
            self.repeats += self.cells.windows(2).filter(|pair| pair[0] == pair[1]).count() as u64;
            self.rounds += 1;
        }
    }

    fn fit(&self) -> Fit {
        Fit::poisson(self.repeats, f64::from(self.rounds) * self.mean_per_round)
    }
}

/// Points that land in an occupied cell, among 2^24 cells in four dimensions.
pub(super) fn collision() -> impl Tally {
    let (points, cells) = (POINTS as f64, 2f64.powi(24));
    let mean_per_round = points + cells * (points * (-1.0 / cells).ln_1p()).exp_m1();
    Sparse { dimension: 4, bits: 6, prepare: |_| {}, mean_per_round, rounds: 0, repeats: 0, cells: Vec::new() }
}

/// Marsaglia's test: repeats among the distances between neighbours, in 2^40 cells of the plane.
pub(super) fn birthday_spacings() -> impl Tally {
    fn spacings(cells: &mut Vec<u64>) {
        for i in 1..cells.len() {
            cells[i - 1] = cells[i] - cells[i - 1];
        }
        cells.pop();
        cells.sort_unstable();
    }
    let mean_per_round = (POINTS as f64).powi(3) / (4.0 * 2f64.powi(40));
    Sparse { dimension: 2, bits: 20, prepare: spacings, mean_per_round, rounds: 0, repeats: 0, cells: Vec::new() }
}
