//! Counts by stretch of a sequence whose length is not known, in constant memory.

use std::{vec, vec::Vec};

use super::tails::most_extreme;

/// There are from half this many to this many.
const MOST: usize = 32;

pub(super) struct Stretches {
    /// Each but the last has `length` values.
    counts: Vec<Vec<u64>>,
    length: u64,
    room: u64,
}

/// One symbol's count in a part of the sequence.
pub(super) struct Part {
    pub start: u64,
    pub len: u64,
    pub symbol: usize,
    pub count: u64,
}

impl Stretches {
    pub(super) fn new(symbols: usize) -> Self {
        Self { counts: vec![vec![0; symbols]], length: 1, room: 1 }
    }

    pub(super) fn add(&mut self, mut symbols: &[u16]) {
        while !symbols.is_empty() {
            if self.room == 0 {
                if self.counts.len() == MOST {
                    self.counts = self.counts.chunks(2).map(sum).collect();
                    self.length *= 2;
                }
                self.counts.push(vec![0; self.counts[0].len()]);
                self.room = self.length;
            }
            let (now, later) = symbols.split_at(self.room.min(symbols.len() as u64) as usize);
            let counts = self.counts.last_mut().expect("there is always one");
            now.iter().for_each(|&symbol| counts[usize::from(symbol)] += 1);
            self.room -= now.len() as u64;
            symbols = later;
        }
    }

    pub(super) fn totals(&self) -> Vec<u64> {
        sum(&self.counts)
    }

    /// The most extreme count in any half, quarter or single stretch, and the chance of one such.
    pub(super) fn worst_part(&self) -> (Part, f64) {
        let sizes = [self.counts.len().div_ceil(2), self.counts.len().div_ceil(4), 1];
        let parts = sizes.into_iter().flat_map(|size| {
            // Each size has an equal share of the chance of a false alarm.
            let share = (sizes.len() * self.counts.len().div_ceil(size)) as f64;
            self.counts.chunks(size).enumerate().map(move |(index, stretches)| {
                let counts = sum(stretches);
                let (symbol, chance) = most_extreme(&counts);
                let start = (index * size) as u64 * self.length;
                (Part { start, len: counts.iter().sum(), symbol, count: counts[symbol] }, (chance * share).min(1.0))
            })
        });
        parts.min_by(|a, b| a.1.total_cmp(&b.1)).expect("there is always one")
    }

    /// By how many standard deviations the symbols rise from start to end.
    pub(super) fn trend(&self) -> f64 {
        let k = self.counts[0].len() as f64;
        let sized = || {
            (0u32..)
                .map(f64::from)
                .zip(&self.counts)
                .map(|(place, counts)| (place, counts, counts.iter().sum::<u64>() as f64))
        };
        let middle =
            sized().map(|(place, _, len)| place * len).sum::<f64>() / sized().map(|(.., len)| len).sum::<f64>();
        let excess = |counts: &[u64]| {
            (0u32..)
                .zip(counts)
                .map(|(symbol, &count)| (f64::from(symbol) - (k - 1.0) / 2.0) * count as f64)
                .sum::<f64>()
        };
        let variance =
            sized().map(|(place, _, len)| (place - middle).powi(2) * len).sum::<f64>() * (k * k - 1.0) / 12.0;
        sized().map(|(place, counts, _)| (place - middle) * excess(counts)).sum::<f64>() / variance.sqrt()
    }
}

fn sum(stretches: &[Vec<u64>]) -> Vec<u64> {
    (0..stretches[0].len()).map(|symbol| stretches.iter().map(|counts| counts[symbol]).sum()).collect()
}
