//! Whether whole values repeat as often as chance has it. A permutation of a counter never does.

use std::vec::Vec;

use super::{Fit, Plan, Tally};

/// The most values that are held: safely above half of a quick run.
const CAPACITY: usize = (1 << 20) + (1 << 14);
/// With this many cells for each value, the repeats are a Poisson count, to 2% in variance.
const LEAST_ROOM: u128 = 64;

/// Holds the values below a limit, which halves when there are too many. Equal values stay together.
pub(super) struct Repeats {
    range: u128,
    limit: u128,
    unread: u128,
    held: Vec<u64>,
}

impl Repeats {
    pub(super) fn new(plan: Plan) -> Option<Self> {
        let unread = plan.range / LEAST_ROOM;
        (unread >= 128).then_some(Self {
            range: plan.range,
            limit: plan.range,
            unread,
            held: Vec::with_capacity(if plan.is_short() { plan.len } else { CAPACITY + 1 }),
        })
    }
}

impl Tally for Repeats {
    fn feed(&mut self, block: &[u64]) {
        let block = &block[..self.unread.min(block.len() as u128) as usize];
        self.unread -= block.len() as u128;
        for &fraction in block {
            let value = (u128::from(fraction) * self.range) >> 64;
            if self.held.len() == CAPACITY && value < self.limit && self.limit > 1 {
                self.limit /= 2;
                self.held.retain(|&value| u128::from(value) < self.limit);
            }
            // Without a branch, which would be a coin toss.
            let kept = CAPACITY.min(self.held.len() + usize::from(value < self.limit));
            self.held.push(value as u64);
            self.held.truncate(kept);
        }
    }

    fn fit(&mut self) -> Option<Fit> {
        // Halving leaves half of sound data.
        if self.limit < self.range && self.held.len() < CAPACITY / 4 {
            return Some(Fit::HOPELESS);
        }
        let values = self.held.len() as f64;
        let cells = self.limit as f64;
        self.held.sort_unstable();
        let repeats = self.held.windows(2).filter(|pair| pair[0] == pair[1]).count();
        // Pairs that agree, less triples, and so on; the fourth term is under 1e-6 of the first.
        let load = values / cells;
        Some(Fit::poisson(repeats as u64, (values - 1.0) * load * (0.5 - load / 6.0 + load * load / 24.0)))
    }
}
