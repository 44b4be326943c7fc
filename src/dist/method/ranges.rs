//! Fills of integers from 0 to a `max`, with the values and the rejections of `up_to`.

use core::ops::ControlFlow;

use crate::Engine;
use crate::dist::method::unbiased::{Rejections, excess, redraw, up_to};
use crate::math::word::{scale_narrow, scale_wide};
use crate::simd::{self, Aligned, BLOCK, lane};

/// The shortest fills take one row and then single draws, as code for a fixed length has next to no set-up.
const ROW: usize = 16;
const BLOCKS_FROM: usize = 24;
/// The values that are drawn in order after a run has failed. It is as long as the longest run.
const RETRY_AFTER: usize = 1 << 16;

/// Fills `out` with `finish` of values up to `max`. It never draws more words than the slots
/// still empty, so it leaves the generator where the scalar loop would.
#[inline]
pub(in crate::dist) fn fill_up_to<T: Copy>(
    max: u64,
    rng: &mut (impl Engine + ?Sized),
    out: &mut [T],
    finish: impl Fn(u64) -> T + Copy,
) {
    let (Ok(span), ROW..BLOCKS_FROM) = (u32::try_from(max as u128 + 1), out.len()) else {
        return in_blocks(max, Rejections::NONE, rng, out, finish);
    };
    let mut words = Aligned([0; ROW]);
    rng.fill_u64(&mut words.0);
    let words = &words.0;
    if !simd::vectorised(out, lane!(|out| map_narrow(span, words, &mut out[..ROW], finish))) {
        return resume(max, words, rng, out, finish);
    }
    out[ROW..].fill_with(|| finish(redraw(|| up_to(max, rng.next_u64()))));
}

/// Goes on from `words` that are in doubt.
#[cold]
fn resume<T: Copy>(
    max: u64,
    words: &[u64],
    rng: &mut (impl Engine + ?Sized),
    out: &mut [T],
    finish: impl Fn(u64) -> T + Copy,
) {
    let mut rejections = Rejections::NONE;
    let filled = keep_accepted(max + 1, &mut rejections, words, out, finish);
    in_blocks(max, rejections, rng, &mut out[filled..], finish);
}

#[inline(never)]
fn in_blocks<T: Copy>(
    max: u64,
    mut rejections: Rejections,
    rng: &mut (impl Engine + ?Sized),
    mut out: &mut [T],
    finish: impl Fn(u64) -> T + Copy,
) {
    simd::with_scratch(out.len().min(BLOCK), |words| {
        while !out.is_empty() {
            let words = &mut words[..out.len().min(BLOCK)];
            rng.fill_u64(words);
            let words = &*words;
            let filled = if map_block(max, words, out, finish) {
                rejections = Rejections::NONE;
                words.len()
            } else {
                keep_accepted(max + 1, &mut rejections, words, out, finish)
            };
            out = &mut core::mem::take(&mut out)[filled..];
        }
    });
}

/// Fills `out` in runs of words that come in any order, which works as long as none of them is rejected.
#[inline(never)]
pub(in crate::dist) fn fill_in_runs<T: Copy>(
    max: u64,
    rng: &mut (impl Engine + ?Sized),
    mut out: &mut [T],
    finish: impl Fn(u64) -> T + Copy,
) {
    while !out.is_empty() {
        let lent = rng.__lend_blocks(out.len(), &mut |start, words| {
            if map_block(max, words, &mut out[start..], finish) {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        });
        // What follows is too short for a run, or has a word in doubt somewhere.
        let (in_order, rest) = out.split_at_mut(out.len().min(lent + RETRY_AFTER));
        if max > u32::MAX.into() {
            in_order[lent..].fill_with(|| finish(redraw(|| up_to(max, rng.next_u64()))));
        } else {
            in_blocks(max, Rejections::NONE, rng, &mut in_order[lent..], finish);
        }
        out = rest;
    }
}

/// Whether a run is likely to have no rejected word.
#[inline]
pub(in crate::dist) fn suits_runs(max: u64) -> bool {
    max == u64::MAX || excess(max + 1) < u64::MAX / (8 * RETRY_AFTER as u64)
}

/// Maps up to `BLOCK` words onto the front of `out`, and returns whether all were surely accepted.
#[inline(always)]
fn map_block<T: Copy>(max: u64, words: &[u64], out: &mut [T], finish: impl Fn(u64) -> T + Copy) -> bool {
    let span = max as u128 + 1;
    match u32::try_from(span) {
        Ok(span) => simd::vectorised(out, lane!(|out| map_narrow(span, words, out, finish))),
        // A power of two takes a word's top bits, and rejects none.
        Err(_) if span.is_power_of_two() => {
            let spare_bits = max.leading_zeros();
            simd::map(words, out, lane!(|word, _| finish(word >> spare_bits)));
            true
        }
        Err(_) => map_wide(span as u64, words, out, finish),
    }
}

/// Maps every word, and returns whether all were surely accepted. One in 2^32 is in doubt.
#[inline(always)]
fn map_narrow<T>(span: u32, words: &[u64], out: &mut [T], finish: impl Fn(u64) -> T) -> bool {
    let mut least = u32::MAX;
    for (slot, &word) in out.iter_mut().zip(words) {
        let (value, fraction) = scale_narrow(word, span);
        *slot = finish(value.into());
        least = least.min((fraction >> 32) as u32);
    }
    least > 0
}

/// The same for any span. It declines where a block would seldom be free of rejections.
#[inline]
fn map_wide<T>(span: u64, words: &[u64], out: &mut [T], finish: impl Fn(u64) -> T) -> bool {
    let excess = excess(span);
    excess < u64::MAX / (4 * BLOCK as u64)
        && simd::vectorised(
            out,
            lane!(|out| {
                let mut rejected = 0;
                for (slot, &word) in out.iter_mut().zip(words) {
                    let (value, fraction) = scale_wide(word, span);
                    *slot = finish(value);
                    rejected |= u64::from(fraction < excess);
                }
                rejected == 0
            }),
        )
}

/// Packs the values of the accepted words at the front of `out`, and counts them. `rejections` are those in a row.
#[inline]
fn keep_accepted<T>(
    span: u64,
    rejections: &mut Rejections,
    words: &[u64],
    out: &mut [T],
    finish: impl Fn(u64) -> T,
) -> usize {
    let excess = excess(span);
    let mut filled = 0;
    let is_rejected = |word: &&u64| word.wrapping_mul(span) < excess;
    let scale = |word: u64| u128::from(word) * u128::from(span);
    if excess < u64::MAX / 8 {
        for word in words.iter().filter(|word| !is_rejected(word)) {
            out[filled] = finish((scale(*word) >> 64) as u64);
            filled += 1;
        }
    } else {
        // Each place waits for the last product, but no branch is mispredicted.
        for &word in words {
            out[filled] = finish((scale(word) >> 64) as u64);
            filled += usize::from(scale(word) as u64 >= excess);
        }
    }
    // Only the rejections at the block's two ends can be part of a long run of them.
    rejections.count_several(words.iter().take_while(is_rejected).count(), 0);
    if filled > 0 {
        *rejections = Rejections::NONE;
        rejections.count_several(words.iter().rev().take_while(is_rejected).count(), 0);
    }
    filled
}
