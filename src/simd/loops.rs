//! The loop shapes that fills are made of.

use super::vectorised;

/// Values per pass. The few buffers of one pass stay in the first-level cache.
pub(crate) const BLOCK: usize = 256;
const SHORT_BLOCK: usize = 32;
/// Lanes per bit mask.
const GROUP: usize = 64;

static BITS: [u64; GROUP] = {
    let mut bits = [1; GROUP];
    let mut i = 0;
    while i < GROUP {
        bits[i] <<= i;
        i += 1;
    }
    bits
};

/// A closure that is sure to be inlined into the vector loop that calls it. Pass it on by value:
/// the call through a `&impl Fn` has no such promise.
macro_rules! lane {
    (|| $body:expr) => {{
        #[inline(always)]
        move || $body
    }};
    (|$($parameter:pat_param),*| $body:expr) => {{
        #[inline(always)]
        move |$($parameter),*| $body
    }};
}
pub(crate) use lane;

#[repr(align(64))]
pub(crate) struct Aligned<T>(pub T);

/// Lends a zeroed buffer of `len <= BLOCK` values, without clearing a long one for a short job.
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

/// The scalar fill. It counts by hand, because an unoptimised iterator costs as much as a draw.
macro_rules! looped {
    ($out:ident, $draw:expr) => {{
        let len = $out.len();
        let mut i = 0;
        while i < len {
            $out[i] = $draw;
            i += 1;
        }
    }};
}
pub(crate) use looped;

/// `out[i] = lane(input[i], out[i])`.
#[inline(always)]
pub(crate) fn map<I: Copy, T: Copy>(input: &[I], out: &mut [T], lane: impl Fn(I, T) -> T) {
    vectorised(
        out,
        lane!(|out| {
            for (slot, &value) in out.iter_mut().zip(input) {
                *slot = lane(value, *slot);
            }
        }),
    );
}

/// `out[i] = lane(first[i], second[i], out[i])`.
#[inline(always)]
pub(crate) fn map_pairs<A: Copy, B: Copy, T: Copy>(
    first: &[A],
    second: &[B],
    out: &mut [T],
    lane: impl Fn(A, B, T) -> T,
) {
    vectorised(
        out,
        lane!(|out| {
            for ((slot, &a), &b) in out.iter_mut().zip(first).zip(second) {
                *slot = lane(a, b, *slot);
            }
        }),
    );
}

/// Like [`map`], but `lane` also says whether it succeeded, and `redo` replaces the failures.
/// It takes up to `BLOCK` words.
#[inline(always)]
pub(crate) fn map_or_redo<T: Copy>(
    words: &[u64],
    out: &mut [T],
    lane: impl Fn(u64, T) -> (T, bool) + Copy,
    redo: impl Fn(u64) -> T,
) {
    vectorised(
        out,
        lane!(|out| {
            // All lanes go first, so that no mispredicted branch has to wait for a vector result.
            let mut masks = Places::default();
            for ((words, out), mask) in words.chunks(GROUP).zip(out.chunks_mut(GROUP)).zip(&mut masks.0) {
                *mask = failures(words, out, lane);
            }
            masks.for_each(|i| out[i] = redo(words[i]));
        }),
    );
}

/// Maps up to `GROUP` lanes, and sets a bit for each that failed.
#[inline(always)]
fn failures<T: Copy>(words: &[u64], out: &mut [T], lane: impl Fn(u64, T) -> (T, bool)) -> u64 {
    let mut mask = 0;
    for ((slot, &word), &bit) in out.iter_mut().zip(words).zip(&BITS) {
        let succeeded;
        (*slot, succeeded) = lane(word, *slot);
        mask |= if succeeded { 0 } else { bit };
    }
    mask
}

/// A set of places in a block, as bits.
#[derive(Clone, Copy, Default)]
pub(crate) struct Places([u64; BLOCK / GROUP]);

impl Places {
    /// From the bits of each eight places.
    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    pub(super) fn from_bytes(bytes: &[u8; BLOCK / 8]) -> Self {
        Self(core::array::from_fn(|group| u64::from_le_bytes(bytes.as_chunks().0[group])))
    }

    /// In rising order.
    #[inline(always)]
    pub(crate) fn for_each(self, mut job: impl FnMut(usize)) {
        for (start, mut mask) in (0..).step_by(GROUP).zip(self.0) {
            while mask != 0 {
                job(start + mask.trailing_zeros() as usize);
                mask &= mask - 1;
            }
        }
    }

    /// Calls `job(place, true)` for each place, among some `job(any place, false)`. Where places are rare, this
    /// spares the branch that each would mispredict.
    #[inline(always)]
    pub(crate) fn for_each_padded(self, mut job: impl FnMut(usize, bool)) {
        for (start, mut mask) in (0..).step_by(GROUP).zip(self.0) {
            loop {
                job(start + mask.trailing_zeros() as usize % GROUP, mask != 0);
                mask &= mask.wrapping_sub(1);
                if mask == 0 {
                    break;
                }
            }
        }
    }

    #[inline(always)]
    pub(crate) fn below(mut self, end: usize) -> Self {
        for (start, mask) in (0..).step_by(GROUP).zip(&mut self.0) {
            *mask &= !u64::MAX.unbounded_shl(end.saturating_sub(start) as u32);
        }
        self
    }

    #[inline(always)]
    pub(crate) fn len(self) -> usize {
        self.0.iter().map(|mask| mask.count_ones() as usize).sum()
    }
}

/// Where the `test` of `first[i]` and `second[i]` holds, among up to `BLOCK` pairs.
#[inline(always)]
pub(crate) fn places_where<A: Copy, B: Copy>(first: &[A], second: &[B], test: impl Fn(A, B) -> bool) -> Places {
    let mut places = Places::default();
    vectorised(
        &mut places.0,
        lane!(|masks| {
            for ((first, second), mask) in first.chunks(GROUP).zip(second.chunks(GROUP)).zip(masks) {
                let mut found = 0;
                // A load from `BITS` would become a branch here, where the loop stores nothing.
                for (i, (&a, &b)) in first.iter().zip(second).enumerate() {
                    found |= u64::from(test(a, b)) << i;
                }
                *mask = found;
            }
        }),
    );
    places
}

/// Maps up to `BLOCK` words by a `lane` that also gives two flags, and returns where each was set.
#[inline(always)]
pub(crate) fn map_sorting<T: Copy>(words: &[u64], out: &mut [T], lane: impl Fn(u64) -> (T, [bool; 2])) -> [Places; 2] {
    vectorised(
        out,
        lane!(|out| {
            let mut places = [Places::default(); 2];
            for (group, (words, out)) in words.chunks(GROUP).zip(out.chunks_mut(GROUP)).enumerate() {
                let (mut first, mut second) = (0, 0);
                for ((slot, &word), &bit) in out.iter_mut().zip(words).zip(&BITS) {
                    let flags;
                    (*slot, flags) = lane(word);
                    first |= if flags[0] { bit } else { 0 };
                    second |= if flags[1] { bit } else { 0 };
                }
                places[0].0[group] = first;
                places[1].0[group] = second;
            }
            places
        }),
    )
}
