//! The loop shapes that fills are made of.

use super::vectorised;

/// Values per pass. The few buffers of one pass stay in the first-level cache.
pub(crate) const BLOCK: usize = 256;
const SHORT_BLOCK: usize = 32;
/// Lanes per bit mask.
const GROUP: usize = 64;

#[repr(align(64))]
struct Aligned<T>(T);

/// Lends a buffer of `len <= BLOCK` values, without clearing a long one for a short job.
#[inline(always)]
pub(crate) fn with_scratch<T: Copy + Default, R>(len: usize, job: impl FnOnce(&mut [T]) -> R) -> R {
    let (mut short, mut long);
    let buffer: &mut [T] = if len <= SHORT_BLOCK {
        short = Aligned([T::default(); SHORT_BLOCK]);
        &mut short.0
    } else {
        long = Aligned([T::default(); BLOCK]);
        &mut long.0
    };
    job(&mut buffer[..len])
}

/// `out[i] = lane(input[i], out[i])`.
#[inline(always)]
pub(crate) fn map<I: Copy, T: Copy>(input: &[I], out: &mut [T], lane: impl Fn(I, T) -> T) {
    vectorised(
        #[inline(always)]
        move || map_inline(input, out, lane),
    );
}

// A function of its own, so that the optimiser knows that the slices and the lane's parameters
// do not overlap.
#[inline(always)]
fn map_inline<I: Copy, T: Copy>(input: &[I], out: &mut [T], lane: impl Fn(I, T) -> T) {
    for (slot, &value) in out.iter_mut().zip(input) {
        *slot = lane(value, *slot);
    }
}

/// Like [`map`], but `lane` also says whether it succeeded, and `redo` replaces the failures.
#[inline(always)]
pub(crate) fn map_or_redo<T: Copy>(
    words: &[u64],
    out: &mut [T],
    lane: impl Fn(u64, T) -> (T, bool),
    redo: impl Fn(u64) -> T,
) {
    vectorised(
        #[inline(always)]
        move || {
            for (words, out) in words.chunks(GROUP).zip(out.chunks_mut(GROUP)) {
                for_each_bit(failures(words, out, &lane), |i| out[i] = redo(words[i]));
            }
        },
    );
}

/// For an `attempt` that fails too often to redo in scalar: the failures are packed together and
/// tried again as vectors, on the word `next(word, round)`, until none is left.
#[inline(always)]
pub(crate) fn map_with_retries<T: Copy + Default>(
    words: &[u64],
    out: &mut [T],
    attempt: impl Fn(u64) -> (T, bool),
    next: impl Fn(u64, u64) -> u64,
) {
    // Retries are padded to whole vectors, which cost less than a scalar remainder.
    const PADDING: usize = 8;
    vectorised(
        #[inline(always)]
        move || {
            let (mut inputs, mut results) = (Aligned([0; BLOCK]), Aligned([T::default(); BLOCK]));
            let mut places: [u8; BLOCK] = core::array::from_fn(|i| i as u8);
            inputs.0[..words.len()].copy_from_slice(words);
            let (mut pending, mut round) = (words.len(), 0);
            while pending > 0 {
                let (padded, mut failed) = (pending.next_multiple_of(PADDING), 0);
                for start in (0..padded).step_by(GROUP) {
                    let (lanes, live) = (start..padded.min(start + GROUP), start..pending.min(start + GROUP));
                    let mask = failures(
                        &inputs.0[lanes.clone()],
                        &mut results.0[lanes],
                        #[inline(always)]
                        |word, _| attempt(word),
                    );
                    if round == 0 {
                        out[live.clone()].copy_from_slice(&results.0[live.clone()]);
                    } else {
                        live.clone().for_each(|i| out[usize::from(places[i])] = results.0[i]);
                    }
                    for_each_bit(mask & (u64::MAX >> (GROUP - live.len())), |i| {
                        places[failed] = places[start + i];
                        failed += 1;
                    });
                }
                (pending, round) = (failed, round + 1);
                for (input, &place) in inputs.0.iter_mut().zip(&places[..pending]) {
                    *input = next(words[usize::from(place)], round);
                }
            }
        },
    );
}

/// Maps up to `GROUP` lanes, and sets a bit for each that failed.
#[inline(always)]
fn failures<T: Copy>(words: &[u64], out: &mut [T], lane: impl Fn(u64, T) -> (T, bool)) -> u64 {
    static BITS: [u64; GROUP] = {
        let (mut bits, mut i) = ([1; GROUP], 0);
        while i < GROUP {
            bits[i] <<= i;
            i += 1;
        }
        bits
    };
    let mut mask = 0;
    for ((slot, &word), &bit) in out.iter_mut().zip(words).zip(&BITS) {
        let succeeded;
        (*slot, succeeded) = lane(word, *slot);
        mask |= if succeeded { 0 } else { bit };
    }
    mask
}

#[inline(always)]
fn for_each_bit(mut mask: u64, mut visit: impl FnMut(usize)) {
    while mask != 0 {
        visit(mask.trailing_zeros() as usize);
        mask &= mask - 1;
    }
}

/// A closure that is sure to be inlined into the vector loop that calls it.
macro_rules! lane {
    (|| $body:expr) => {
        $crate::simd::lane!(| | $body)
    };
    (|$($parameter:pat_param),*| $body:expr) => {{
        #[inline(always)]
        |$($parameter),*| $body
    }};
}
pub(crate) use lane;
