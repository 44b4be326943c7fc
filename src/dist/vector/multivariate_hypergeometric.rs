use crate::dist::Hypergeometric;
use crate::dist::method::private_stream::{Purpose, map_coordinate};
use crate::dist::sampler::one_word;
use crate::error::{Error, or_panic, require};
use crate::simd::{self, lane};

/// How many items of each of `N` kinds are in a sample without replacement.
///
/// Each count in turn is [`Hypergeometric`], in the draws that are left.
///
/// ```
/// use congruent::{dist::MultivariateHypergeometric, presets::Xoshiro256PlusPlus};
///
/// let suits = MultivariateHypergeometric::new([13; 4], 5).sample(&mut Xoshiro256PlusPlus::seeded(1));
/// assert_eq!(suits.iter().sum::<u64>(), 5);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MultivariateHypergeometric<const N: usize> {
    items: [u64; N],
    total: u64,
    draws: u64,
}

impl<const N: usize> MultivariateHypergeometric<N> {
    /// Creates the distribution with this many items of each kind, of which `draws` are taken.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn new(items: [u64; N], draws: u64) -> Self {
        or_panic!(Self::try_new(items, draws))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// If the items add up to less than `draws`, or to more than a `u64` holds.
    #[inline]
    pub const fn try_new(items: [u64; N], draws: u64) -> Result<Self, Error> {
        let mut total = 0;
        let mut i = 0;
        while i < N {
            total += items[i] as u128;
            i += 1;
        }
        require!(
            total <= u64::MAX as u128,
            "MultivariateHypergeometric: the `items` add up to {}, but must be below 2^64",
            Whole(total)
        );
        require!(
            draws as u128 <= total,
            "MultivariateHypergeometric: `draws` is {}, but must be at most the {} `items`",
            Whole(draws),
            Whole(total)
        );
        Ok(Self { items, total: total as u64, draws })
    }

    /// Turns one random word into a variate.
    #[inline]
    pub const fn transform(&self, word: u64) -> [u64; N] {
        let mut counts = [0; N];
        let mut later = self.total;
        let mut left = self.draws;
        let mut i = 0;
        while i < N && left > 0 {
            later -= self.items[i];
            counts[i] = if later == 0 {
                left
            } else {
                Hypergeometric::new(self.items[i], later, left).transform(Purpose::Part.word(word, i as u64))
            };
            left -= counts[i];
            i += 1;
        }
        counts
    }

    #[inline]
    fn map_words(&self, words: &[u64], out: &mut [[u64; N]]) {
        let left = &mut [self.draws; simd::BLOCK][..words.len()];
        let mut later = self.total;
        for (i, &own) in self.items.iter().enumerate() {
            later -= own;
            map_coordinate(words, out.as_flattened_mut(), (i, N), |parts, counts| {
                if later == 0 {
                    counts.copy_from_slice(left)
                } else {
                    map_by_draws(own, later, left, parts, counts)
                }
                simd::map(counts, left, lane!(|taken, left| left - taken));
            });
        }
    }
}

one_word! { generics: [const N: usize], distribution: MultivariateHypergeometric<N>, value: [u64; N] }

/// Few different numbers of draws are left in a block, so the words that share one go together.
#[inline]
fn map_by_draws(good: u64, bad: u64, draws: &[u64], words: &[u64], out: &mut [u64]) {
    let places = by_low_byte(draws);
    let mut keys = [0; simd::BLOCK];
    let mut counts = [0; simd::BLOCK];
    let places = &places[..words.len()];
    let draws_at = |&place: &u8| draws[usize::from(place)];
    for group in places.chunk_by(|a, b| draws_at(a) == draws_at(b)) {
        let law = Hypergeometric::new(good, bad, draws_at(&group[0]));
        let keys = &mut keys[..group.len()];
        let counts = &mut counts[..group.len()];
        keys.iter_mut().zip(group).for_each(|(key, &place)| *key = words[usize::from(place)]);
        if group.len() < 4 {
            counts.iter_mut().zip(keys).for_each(|(count, key)| *count = law.transform(*key));
        } else {
            law.map_words(keys, counts);
        }
        counts.iter().zip(group).for_each(|(&count, &place)| out[usize::from(place)] = count);
    }
}

/// The places of `values`, in the order of their low bytes, by a counting sort.
fn by_low_byte(values: &[u64]) -> [u8; simd::BLOCK] {
    let mut starts = [0u16; 256];
    let mut places = [0; simd::BLOCK];
    values.iter().for_each(|&value| starts[usize::from(value as u8)] += 1);
    starts.iter_mut().fold(0, |total, slot| total + core::mem::replace(slot, total));
    for (place, &value) in values.iter().enumerate() {
        let start = &mut starts[usize::from(value as u8)];
        places[usize::from(*start)] = place as u8;
        *start += 1;
    }
    places
}
