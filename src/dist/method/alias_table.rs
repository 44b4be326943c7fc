//! Walker's alias method. Each column holds one word: the share that the column keeps for itself
//! in the high bits, and the index of its alias in the low bits.

use crate::simd::{self, lane};

/// The bits of a column that hold its alias.
#[inline(always)]
const fn alias_mask(len: usize) -> u64 {
    (1 << (usize::BITS - (len - 1).leading_zeros())) - 1
}

/// `word * len` picks a column with its high half, and tosses the column's coin with its low half.
#[inline(always)]
pub(in crate::dist) const fn pick(columns: &[u64], word: u64) -> usize {
    let scaled = word as u128 * columns.len() as u128;
    settle(columns, (scaled >> 64) as usize, scaled as u64)
}

#[inline(always)]
const fn settle(columns: &[u64], index: usize, coin: u64) -> usize {
    // The index is in range; saying so spares a bounds check, which would stop vectorisation. AVX2 makes
    // this a branch, so it must always go one way.
    let column = columns[if index < columns.len() { index } else { 0 }];
    let mask = alias_mask(columns.len());
    // A mask rather than a branch, which the coin would mispredict.
    let keep = (((coin | mask) < column) as usize).wrapping_neg();
    (index & keep) | ((column & mask) as usize & !keep)
}

#[inline(always)]
pub(in crate::dist) fn map_picks<T: Copy>(columns: &[u64], words: &[u64], out: &mut [T], finish: impl Fn(usize) -> T) {
    simd::vectorised(
        out,
        lane!(|out| {
            assert!(!columns.is_empty());
            for (slot, &word) in out.iter_mut().zip(words) {
                let (index, coin) = crate::math::word::scale_narrow(word, columns.len() as u32);
                *slot = finish(settle(columns, index as usize, coin));
            }
        }),
    );
}

/// Builds the table in one sweep, in integers, with no work lists. The weights are finite, at
/// least 0, and not all 0.
pub(in crate::dist) const fn build(weights: &[f64], columns: &mut [u64]) {
    const COLUMN: u128 = 1 << 64;
    let len = weights.len();
    let mask = alias_mask(len);
    // Dividing by the largest first keeps the sum finite.
    let mut largest = 0;
    let mut i = 0;
    while i < len {
        largest = if weights[i] > weights[largest] { i } else { largest };
        i += 1;
    }
    let mut sum = 0;
    while i > 0 {
        i -= 1;
        sum += (weights[i] / weights[largest] * COLUMN as f64) as u128;
    }
    let scale = len as f64 * COLUMN as f64 * (COLUMN as f64 / sum as f64);
    // A `const fn` cannot call a closure.
    macro_rules! mass {
        ($i:expr) => {
            (weights[$i] / weights[largest] * scale) as u128
        };
    }

    // The donor tops up each light column in turn. Once it has less than a column left, it is
    // itself topped up by the next heavy one. The largest is the last donor, so that it absorbs
    // the rounding.
    let mut donor = usize::MAX;
    let mut left = 0;
    let mut light = 0;
    let mut heavy = 0;
    while light < len || donor != largest {
        if donor != largest && (left < COLUMN || light == len) {
            while heavy < len && (heavy == largest || mass!(heavy) < COLUMN) {
                heavy += 1;
            }
            let next = if heavy < len { heavy } else { largest };
            let kept = if donor == usize::MAX || left > COLUMN { COLUMN } else { left };
            if donor != usize::MAX {
                columns[donor] = if kept == COLUMN { donor as u64 } else { (kept as u64 & !mask) | next as u64 };
            }
            (donor, left) = (next, mass!(next).saturating_sub(COLUMN - kept));
            heavy += 1;
        } else {
            let own = mass!(light);
            if light != largest && own < COLUMN {
                columns[light] = (own as u64 & !mask) | donor as u64;
                left = left.saturating_sub(COLUMN - own);
            }
            light += 1;
        }
    }
    columns[largest] = largest as u64;
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::presets::Mix64;

    #[test]
    fn columns_add_up_to_the_weights() {
        let mut rng = Mix64::seeded(1);
        for len in (1..=40).cycle().take(2000) {
            let mut weights = [0.0; 40];
            let mut columns = [0; 40];
            let mut shares = [0.0; 40];
            let weights = &mut weights[..len];
            let columns = &mut columns[..len];
            weights.fill_with(|| [0.0, 0.1, 0.1, 1e-12, rng.next_f64()][rng.next_u32() as usize % 5]);
            weights[len / 2] = 0.1;
            build(weights, columns);
            for (i, &column) in columns.iter().enumerate() {
                let kept = (column & !alias_mask(len)) as f64 / 2f64.powi(64);
                shares[i] += kept / len as f64;
                shares[(column & alias_mask(len)) as usize] += (1.0 - kept) / len as f64;
            }
            let total: f64 = weights.iter().sum();
            for (weight, share) in weights.iter().zip(shares) {
                assert!((share - weight / total).abs() < 2e-15 && (*weight > 0.0 || share == 0.0), "{weights:?}");
            }
        }
    }
}
