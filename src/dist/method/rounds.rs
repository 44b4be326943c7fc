//! Rejection within one word. Each try after the first takes the next word of its private stream.

use crate::dist::method::private_stream::Purpose;
use crate::simd::{self, lane};

/// What a branch-free look at one try can tell.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::dist) enum Verdict {
    Accept,
    Reject,
    /// Only the slow test can say.
    Unsure,
}

impl Verdict {
    #[inline(always)]
    pub(in crate::dist) const fn of(is_accepted: bool) -> Self {
        if is_accepted { Self::Accept } else { Self::Reject }
    }
}

/// The first accepted `$attempt`. An unsure one is left to `$settle`, which gives an `Option`.
macro_rules! until_accepted {
    ($word:ident, $attempt:expr $(, |$candidate:pat_param| $settle:expr)?) => {{
        let first = $word;
        let mut $word = $word;
        let mut round = 0;
        loop {
            match $attempt {
                (value, $crate::dist::method::rounds::Verdict::Accept) => break value,
                $(($candidate, $crate::dist::method::rounds::Verdict::Unsure) => {
                    if let Some(value) = $settle {
                        break value;
                    }
                })?
                _ => {}
            }
            round += 1;
            $word = $crate::dist::method::private_stream::Purpose::Retry.word(first, round);
        }
    }};
}
pub(in crate::dist) use until_accepted;

/// The same for up to `BLOCK` words. The rejected lanes are packed together and go round again; an
/// unsure one is redone `in_full`.
#[inline(always)]
pub(in crate::dist) fn map_rounds<T: Copy + Default>(
    words: &[u64],
    out: &mut [T],
    attempt: impl Fn(u64) -> (T, Verdict) + Copy,
    in_full: impl Fn(u64) -> T,
) {
    /// A few spare lanes cost less than a scalar remainder.
    const VECTOR: usize = 8;
    let flagged = lane!(|key| {
        let (value, verdict) = attempt(key);
        (value, [verdict == Verdict::Reject, verdict == Verdict::Unsure])
    });
    let mut keys = [0; simd::BLOCK];
    let mut values = [T::default(); simd::BLOCK];
    let mut pending = [0u8; simd::BLOCK];
    let mut len = words.len();
    let mut round = 0;
    while len > 0 {
        let padded = len.next_multiple_of(VECTOR);
        let (tries, results) = if round == 0 {
            (words, &mut *out)
        } else {
            simd::map(&[(); simd::BLOCK], &mut keys[..padded], lane!(|(), first| Purpose::Retry.word(first, round)));
            (&keys[..padded], &mut values[..padded])
        };
        let [rejected, unsure] = simd::map_sorting(tries, results, flagged);
        let places = pending;
        let mut kept = 0;
        let place = |i: usize| if round == 0 { i } else { usize::from(places[i]) };
        if round > 0 {
            places.iter().zip(&values[..len]).for_each(|(&place, &value)| out[usize::from(place)] = value);
        }
        unsure.below(len).for_each(|i| out[place(i)] = in_full(words[place(i)]));
        rejected.below(len).for_each(|i| {
            (pending[kept], keys[kept]) = (place(i) as u8, words[place(i)]);
            kept += 1;
        });
        len = kept;
        round += 1;
    }
}
