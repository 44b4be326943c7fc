//! R's `sample` with `prob`: a search from the likeliest item down, or Walker's aliases.

use alloc::vec::Vec;

use super::{RRandom, RngKind, SampleKind};
use crate::compat::population::{Replacement, check_enough, running_sums, total_weight};

/// A probability, and its item's number from 1.
type Entry = (f64, u64);

impl<E: RngKind> RRandom<E> {
    /// Returns the result of `sample(length(prob), size, replace, prob)`: numbers from 1. `prob` need not sum to 1.
    ///
    /// # Panics
    /// Unless the weights are finite and at least 0, and enough of them are above 0.
    #[track_caller]
    pub fn sample_weighted(&mut self, size: usize, replace: Replacement, prob: &[f64]) -> Vec<u64> {
        let total = total_weight(prob, prob.len() as u64);
        let mut entries: Vec<Entry> = prob.iter().map(|weight| weight / total).zip(1..).collect();
        if replace == Replacement::With && entries.iter().filter(|(p, _)| prob.len() as f64 * p > 0.1).count() > 200 {
            let table = aliases(&entries);
            return (0..size).map(|_| self.pick_by_alias(&table)).collect();
        }
        heapsort_descending(&mut entries);
        if replace == Replacement::With {
            let sums: Vec<_> = running_sums(entries[..entries.len() - 1].iter().map(|entry| entry.0)).collect();
            return (0..size).map(|_| self.runif()).map(|u| entries[sums.partition_point(|&sum| sum < u)].1).collect();
        }
        check_enough(size, prob.iter().filter(|&&weight| weight > 0.0).count() as u64);
        let mut mass_left = 1.0;
        let mut pick = || {
            let target = mass_left * self.runif();
            let place = running_sums(entries.iter().map(|entry| entry.0)).position(|sum| target <= sum);
            let (p, item) = entries.remove(place.unwrap_or(entries.len() - 1));
            mass_left -= p;
            item
        };
        (0..size).map(|_| pick()).collect()
    }

    fn pick_by_alias(&mut self, table: &[Entry]) -> u64 {
        let (column, point) = if self.sample_kind == SampleKind::Rounding {
            let point = self.runif() * table.len() as f64;
            (point as u64, point)
        } else {
            let column = self.sample_one(table.len() as u64) - 1;
            (column, column as f64 + self.runif())
        };
        let (own_share, alias) = table[column as usize];
        if point < own_share + column as f64 { column + 1 } else { alias }
    }
}

/// Each column's own share and its alias. Short columns are topped up in order, from the first tall
/// one counting back from the end; a tall one that becomes short waits its turn.
fn aliases(entries: &[Entry]) -> Vec<Entry> {
    let mut table: Vec<Entry> = entries.iter().map(|&(p, item)| (p * entries.len() as f64, item)).collect();
    let (short, mut tall): (Vec<_>, Vec<_>) = (0..table.len()).partition(|&column| table[column].0 < 1.0);
    let mut waiting = alloc::collections::VecDeque::from(short);
    while let (Some(column), Some(&donor)) = (waiting.pop_front(), tall.last()) {
        table[column].1 = donor as u64 + 1;
        table[donor].0 += table[column].0 - 1.0;
        if table[donor].0 < 1.0 {
            waiting.extend(tall.pop());
        }
    }
    table
}

/// Williams's heapsort. No other sort will do: equal probabilities must end in R's order.
fn heapsort_descending(entries: &mut [Entry]) {
    fn sink(heap: &mut [Entry], mut parent: usize) {
        while 2 * parent + 1 < heap.len() {
            let left = 2 * parent + 1;
            let least = left + usize::from(heap.get(left + 1).is_some_and(|right| right.0 < heap[left].0));
            if heap[parent].0 <= heap[least].0 {
                return;
            }
            heap.swap(parent, least);
            parent = least;
        }
    }
    (0..entries.len() / 2).rev().for_each(|parent| sink(entries, parent));
    for end in (1..entries.len()).rev() {
        entries.swap(0, end);
        sink(&mut entries[..end], 0);
    }
}
