//! Tests for bits that are exclusive-ors of earlier bits, as in shift registers and twisters.

use std::{vec, vec::Vec};

use super::{Fit, Level, Plan, Tally};

/// The length of the shortest shift register that makes the leading bits. By chance it is near half
/// their number.
pub(super) struct Complexity {
    bits: Vec<u64>,
    len: usize,
    wanted: usize,
}

impl Complexity {
    pub(super) fn new(plan: Plan) -> Self {
        let most = if plan.level == Level::Quick { 1 << 15 } else { 1 << 18 };
        let wanted: usize = if plan.is_short() { most.min(plan.len & !1) } else { most };
        Self { bits: vec![0; wanted.div_ceil(64)], len: 0, wanted }
    }
}

impl Tally for Complexity {
    fn feed(&mut self, block: &[u64]) {
        for value in block.iter().take(self.wanted - self.len) {
            self.bits[self.len / 64] |= (value >> 63) << (self.len % 64);
            self.len += 1;
        }
    }

    fn fit(&mut self) -> Option<Fit> {
        let shortfall = (self.len / 2) as i32 - shortest_register(&self.bits, self.len) as i32;
        let p_value = shortfall_at_least(shortfall);
        let lower_p_value = 1.0 - shortfall_at_least(shortfall + 1);
        Some(Fit { statistic: shortfall.into(), p_value, lower_p_value })
    }
}

/// Of the sequences of an even length `n`, `2^min(2L - 1, 2n - 2L)` have the complexity `L`.
fn shortfall_at_least(shortfall: i32) -> f64 {
    if shortfall >= 0 { 2.0 / 3.0 * 0.25f64.powi(shortfall) } else { 1.0 - 4f64.powi(shortfall) / 3.0 }
}

/// Berlekamp–Massey. It keeps each polynomial's product with the sequence, whose bits are the discrepancies.
fn shortest_register(bits: &[u64], len: usize) -> usize {
    let mut current = bits.to_vec();
    let mut earlier = bits.to_vec();
    let mut spare = bits.to_vec();
    let mut length = 0;
    let mut shift = 0;
    for i in 0..len {
        shift += 1;
        if current[i / 64] >> (i % 64) & 1 == 0 {
            continue;
        }
        let words = shift / 64;
        let offset = shift % 64;
        let start = (i / 64).max(words);
        let grows = 2 * length <= i;
        if grows {
            spare[start..].copy_from_slice(&current[start..]);
        }
        for w in start..current.len() {
            let below = if w > words { earlier[w - words - 1] >> 1 >> (63 - offset) } else { 0 };
            current[w] ^= earlier[w - words] << offset | below;
        }
        if grows {
            core::mem::swap(&mut earlier, &mut spare);
            length = i + 1 - length;
            shift = 0;
        }
    }
    length
}

/// The bits that each value gives to a matrix.
const BITS_PER_VALUE: usize = 16;

/// How far square matrices of leading bits fall short of full rank, in all. Each block gives one.
pub(super) struct Rank {
    /// In words of 64 bits.
    width: usize,
    matrices: usize,
    wanted: usize,
    deficiency: usize,
}

impl Rank {
    pub(super) fn new(plan: Plan) -> Self {
        let wanted = if plan.level == Level::Quick { 4 } else { 256 };
        Self { width: (plan.len * BITS_PER_VALUE).isqrt() / 64, matrices: 0, wanted, deficiency: 0 }
    }
}

impl Tally for Rank {
    fn feed(&mut self, block: &[u64]) {
        if self.matrices < self.wanted {
            let words = block.chunks_exact(64 / BITS_PER_VALUE).take(64 * self.width * self.width);
            let matrix = words.map(|values| super::cells::grid_cell(values, BITS_PER_VALUE as u32)).collect();
            self.deficiency += deficiency(matrix, self.width);
            self.matrices += 1;
        }
    }

    /// A matrix takes a whole block.
    fn feed_rest(&mut self, _: &[u64]) {}

    fn fit(&mut self) -> Option<Fit> {
        let one: Vec<f64> = (0..12).map(chance_of_deficiency).collect();
        let mut masses = vec![1.0];
        for _ in 0..self.matrices {
            let mut sums = vec![0.0; masses.len() + one.len() - 1];
            for (i, mass) in masses.iter().enumerate() {
                sums[i..].iter_mut().zip(&one).for_each(|(sum, chance)| *sum += mass * chance);
            }
            masses = sums;
        }
        let total = |skip, take| masses.iter().skip(skip).take(take).fold(0.0, |sum, mass| sum + mass).min(1.0f64);
        let p_value = total(self.deficiency, usize::MAX);
        let lower_p_value = total(0, self.deficiency + 1);
        Some(Fit { statistic: self.deficiency as f64, p_value, lower_p_value })
    }
}

/// For a large random square matrix over two elements.
fn chance_of_deficiency(deficiency: i32) -> f64 {
    let product = |last: i32| (1..=last).map(|i| 1.0 - 0.5f64.powi(i)).product::<f64>();
    0.5f64.powi(deficiency * deficiency) * product(64) / product(deficiency).powi(2)
}

/// The rows that elimination turns into zeros.
fn deficiency(mut matrix: Vec<u64>, width: usize) -> usize {
    let mut rest = &mut matrix[..];
    let mut zeros = 0;
    while let Some((row, later)) = rest.split_at_mut_checked(width) {
        match row.iter().position(|&word| word != 0) {
            None => zeros += 1,
            Some(pivot) => {
                let bit = row[pivot].trailing_zeros();
                for other in later.chunks_exact_mut(width) {
                    let mask = (other[pivot] >> bit & 1).wrapping_neg();
                    other.iter_mut().zip(&*row).for_each(|(word, above)| *word ^= above & mask);
                }
            }
        }
        rest = later;
    }
    zeros
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn complexities_match_a_count_over_all_sequences() {
        let lengths: Vec<_> = (0..1 << 16).map(|bits| shortest_register(&[bits], 16) as i32).collect();
        for shortfall in -6..=6 {
            let share = lengths.iter().filter(|&&length| 8 - length >= shortfall).count() as f64 / 65_536.0;
            assert!((share - shortfall_at_least(shortfall)).abs() < 1e-5, "{shortfall}");
        }
    }

    #[test]
    fn a_long_register_is_measured_exactly() {
        let mut bits = vec![0u64; 32];
        bits[0] = 1;
        for i in 607..2048 {
            let at = |i: usize| bits[i / 64] >> (i % 64) & 1;
            bits[i / 64] |= (at(i - 607) ^ at(i - 273)) << (i % 64);
        }
        assert_eq!(shortest_register(&bits, 2048), 607);
    }

    #[test]
    fn ranks_have_their_chances() {
        let mut rng = crate::presets::Pcg64Dxsm::seeded(1);
        let mut counts = [0; 12];
        (0..20_000).for_each(|_| counts[deficiency((0..64).map(|_| rng.next_u64()).collect(), 1)] += 1);
        let chances: Vec<_> = (0..12).map(chance_of_deficiency).collect();
        assert!((chances.iter().sum::<f64>() - 1.0).abs() < 1e-14 && Fit::pearson(&counts, &chances).p_value > 1e-3);
    }
}
