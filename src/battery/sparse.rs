//! Tests that drop a few points into very many cells, and count coincidences.

use std::vec::Vec;

use super::{Bits, Fit, Level, Plan, Tally};

/// How values become the points of one round.
#[derive(Clone, Copy)]
pub(super) struct Layout {
    dimension: u32,
    /// Leading bits of each coordinate.
    bits: u32,
    points: usize,
    /// One value in this many is used.
    stride: usize,
    /// At the quick level, which must be quick. The thorough one has 16 times as many.
    most_rounds: u32,
}

pub(super) const PLANE: Layout = Layout { dimension: 2, bits: 20, points: 1 << 14, stride: 1, most_rounds: u32::MAX };
pub(super) const LINE: Layout = Layout { dimension: 1, bits: 32, points: 1 << 12, stride: 1, most_rounds: 128 };
pub(super) const FOUR_DIMENSIONS: Layout = Layout { dimension: 4, bits: 10, most_rounds: 8, ..PLANE };
pub(super) const EIGHT_DIMENSIONS: Layout = Layout { dimension: 8, bits: 5, ..FOUR_DIMENSIONS };
pub(super) const DECIMATED: Layout = Layout { dimension: 8, bits: 4, stride: 64, ..LINE };
const FEWEST_POINTS: usize = 256;

struct Sparse {
    layout: Layout,
    view: Bits,
    /// Turns the sorted cells into the sorted values whose repeats are counted.
    prepare: fn(&mut Vec<u64>),
    mean_per_round: f64,
    rounds: u32,
    repeats: u64,
    cells: Vec<u64>,
}

impl Tally for Sparse {
    fn feed(&mut self, block: &[u64]) {
        let Layout { dimension, bits, points, stride, most_rounds } = self.layout;
        for values in block.chunks_exact(dimension as usize * stride) {
            if self.rounds == most_rounds {
                return;
            }
            // Low bits lie on their lattice only in their own order.
            let coordinate = |value: u64| match self.view {
                Bits::High => value >> (64 - bits),
                Bits::Low => value.reverse_bits() & ((1 << bits) - 1),
            };
            let cell = (0..dimension as usize).fold(0, |cell, i| cell << bits | coordinate(values[i * stride]));
            self.cells.push(cell);
            if self.cells.len() == points {
                self.cells.sort_unstable();
                (self.prepare)(&mut self.cells);
                self.repeats += self.cells.windows(2).filter(|pair| pair[0] == pair[1]).count() as u64;
                self.rounds += 1;
                self.cells.clear();
            }
        }
    }

    fn fit(&mut self) -> Option<Fit> {
        (self.rounds > 0).then(|| Fit::poisson(self.repeats, f64::from(self.rounds) * self.mean_per_round))
    }
}

/// Points that land in an occupied cell, among 2^24 cells in four dimensions.
pub(super) fn collision(plan: Plan) -> impl Tally {
    let layout = Layout { dimension: 4, bits: 6, ..PLANE };
    let points = layout.points as f64;
    let cells = 2f64.powi(24);
    let mean_per_round = points + cells * (points * (-1.0 / cells).ln_1p()).exp_m1();
    Sparse { layout, view: plan.bits, prepare: |_| {}, mean_per_round, rounds: 0, repeats: 0, cells: Vec::new() }
}

/// Marsaglia's test: repeats among the distances between neighbouring cells.
pub(super) fn birthdays(plan: Plan, mut layout: Layout) -> Option<impl Tally> {
    fn spacings(cells: &mut Vec<u64>) {
        for i in 1..cells.len() {
            cells[i - 1] = cells[i] - cells[i - 1];
        }
        cells.pop();
        cells.sort_unstable();
    }
    // Half the points in an eighth of the cells give the same mean.
    let mut all_bits = layout.bits * layout.dimension;
    while plan.is_short() && layout.points * layout.dimension as usize * layout.stride > plan.len {
        if layout.points == FEWEST_POINTS {
            return None;
        }
        layout.points /= 2;
        all_bits -= 3;
    }
    layout.most_rounds = layout.most_rounds.saturating_mul(if plan.level == Level::Quick { 1 } else { 16 });
    layout.bits = all_bits.div_ceil(layout.dimension);
    let mean_per_round = (layout.points as f64).powi(3) / (4.0 * 2f64.powi((layout.bits * layout.dimension) as i32));
    Some(Sparse {
        layout,
        view: plan.bits,
        prepare: spacings,
        mean_per_round,
        rounds: 0,
        repeats: 0,
        cells: Vec::new(),
    })
}
