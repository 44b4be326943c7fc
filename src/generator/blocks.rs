//! Fills in two passes over each cache-sized block: first its words are drawn, and then they are converted.

use core::ops::ControlFlow;

use crate::Engine;
use crate::generator::engine::SHORTEST_RUN;
use crate::simd::{self, BLOCK, lane};

/// Fills `out` from one word for each value. `convert` gets up to `BLOCK` words, and their part of `out`.
#[inline]
pub(crate) fn in_blocks<T>(rng: &mut (impl Engine + ?Sized), out: &mut [T], mut convert: impl FnMut(&[u64], &mut [T])) {
    for_each_block(rng, out, |words, start, out| convert(words, &mut out[start..][..words.len()]));
}

/// Does what [`in_blocks`] does, but `convert` gets where the block starts, and all of `out`.
///
/// The blocks may come in any order.
#[inline(always)]
pub(crate) fn for_each_block<T>(
    rng: &mut (impl Engine + ?Sized),
    out: &mut [T],
    mut convert: impl FnMut(&[u64], usize, &mut [T]),
) {
    let mut lent = 0;
    if out.len() >= SHORTEST_RUN {
        lent = rng.__lend_blocks(out.len(), &mut |start, words| {
            prefetch_next_block(out, start);
            convert(words, start, out);
            ControlFlow::Continue(())
        });
    }
    in_order(out, lent, |words| rng.fill_u64(words), convert);
}

/// Fills `out` from the index `first` on.
#[inline(always)]
fn in_order<W: Copy + Default, T>(
    out: &mut [T],
    first: usize,
    mut draw: impl FnMut(&mut [W]),
    mut convert: impl FnMut(&[W], usize, &mut [T]),
) {
    simd::with_scratch((out.len() - first).min(BLOCK), |words| {
        for start in (first..out.len()).step_by(BLOCK) {
            prefetch_next_block(out, start);
            let words = &mut words[..BLOCK.min(out.len() - start)];
            draw(words);
            convert(words, start, out);
        }
    });
}

#[inline(always)]
fn prefetch_next_block<T>(out: &[T], start: usize) {
    /// A buffer this long is unlikely to be in the cache.
    const LONG: usize = 1 << 17;
    if out.len() >= LONG {
        simd::prefetch(out.get(start + BLOCK..start + 2 * BLOCK).unwrap_or_default());
    }
}

/// Fills `out` with `convert` of each word, which `next` draws singly and `fill` in bulk.
#[inline]
pub(crate) fn fill_converted<E: ?Sized, W: Copy + Default, T: Copy>(
    rng: &mut E,
    out: &mut [T],
    (next, fill): (impl Fn(&mut E) -> W, impl Fn(&mut E, &mut [W])),
    convert: impl Fn(W) -> T + Copy,
) {
    if simd::pays_off(out.len()) {
        in_order(
            out,
            0,
            |words| fill(rng, words),
            |words, start, out| {
                simd::map(words, &mut out[start..][..words.len()], lane!(|word, _| convert(word)));
            },
        );
    } else {
        simd::looped!(out, convert(next(rng)));
    }
}
