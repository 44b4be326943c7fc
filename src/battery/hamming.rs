//! Whether the number of one bits in a value depends on that in the value before it.

use std::{vec, vec::Vec};

use statrs::function::factorial::binomial;

use super::cells::cells;
use super::{Plan, Tally};

/// The weights of separate pairs of values, in a table whose outer classes take the tails.
pub(super) fn weight_pairs(plan: Plan) -> impl Tally {
    let bits = u64::from(plan.own_bits().max(8));
    // The rarest pair of classes is then expected ten times in a block.
    let least_chance = (20.0 / plan.len as f64).sqrt();
    let mut chances = vec![0.0];
    let mut classes = Vec::new();
    let mut left = 1.0;
    for weight in 0..=bits {
        if chances[chances.len() - 1] >= least_chance && left >= least_chance {
            chances.push(0.0);
        }
        let class = chances.len() - 1;
        let chance = binomial(bits, weight) / 2f64.powi(bits as i32);
        chances[class] += chance;
        left -= chance;
        classes.push(class);
    }
    let pairs = chances.iter().flat_map(|first| chances.iter().map(move |second| first * second)).collect();
    cells::<2>(plan, pairs, move |pair| {
        let [first, second] = pair.map(|value| classes[(value >> (64 - bits)).count_ones() as usize]);
        first * chances.len() + second
    })
}
