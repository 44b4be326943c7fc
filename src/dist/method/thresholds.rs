//! The vector form of inversion by search.

use crate::math::lesser;
use crate::simd::{self, lane};

/// Thresholds are compared this many at a time, which spares most mispredicted branches.
pub(in crate::dist) const BATCH: usize = 8;

/// For each word, how many thresholds lie below its uniform.
///
/// Compares only the leading 16 bits, of which a vector holds four times as many. A word that
/// ties with a threshold there is redone in full.
#[inline(always)]
pub(in crate::dist) fn map_thresholds(
    words: &[u64],
    out: &mut [u64],
    mut next_batch: impl FnMut(()) -> [f64; BATCH],
    in_full: impl Fn(u64) -> u64,
) {
    /// Marks a tie, above any count.
    const TIE: u16 = 1 << 15;
    simd::with_scratch(words.len(), |leading: &mut [u16]| {
        simd::with_scratch(words.len(), |counts: &mut [u16]| {
            simd::vectorised(
                counts,
                lane!(|counts| {
                    leading.iter_mut().zip(words).for_each(|(slot, word)| *slot = (word >> 48) as u16);
                    let largest = leading.iter().fold(0, |largest, &bits| largest.max(bits));
                    loop {
                        let mut thresholds = [0; BATCH];
                        for (slot, exact) in thresholds.iter_mut().zip(next_batch(())) {
                            *slot = (lesser(exact + 1.0, 2f64.next_down()).to_bits() >> 36) as u16;
                        }
                        for (count, &bits) in counts.iter_mut().zip(&*leading) {
                            let mut below = 0;
                            let mut nearest = u16::MAX;
                            for threshold in thresholds {
                                below += u16::from(threshold < bits);
                                nearest = nearest.min(threshold ^ bits);
                            }
                            *count = (*count + below) | if nearest == 0 { TIE } else { 0 };
                        }
                        if thresholds[BATCH - 1] >= largest {
                            return;
                        }
                    }
                }),
            );
            let counts = &*counts;
            let any_tie = simd::vectorised(
                out,
                lane!(|out| {
                    out.iter_mut().zip(counts).for_each(|(slot, &count)| *slot = count.into());
                    counts.iter().fold(0, |all, count| all | count) >= TIE
                }),
            );
            if any_tie {
                out.iter_mut()
                    .zip(words)
                    .filter(|(count, _)| **count >= TIE.into())
                    .for_each(|(count, &word)| *count = in_full(word));
            }
        })
    });
}
