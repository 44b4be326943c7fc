use crate::dist::method::counting::{Counter, map_binomials};
use crate::dist::method::private_stream::{Purpose, map_coordinate};
use crate::dist::method::weight::from_weights;
use crate::dist::sampler::one_word;
use crate::error::{Error, attempt, or_panic, require};
use crate::math::{greater, lesser};
use crate::simd::{self, lane};

/// How many of `n` trials fall in each of `N` classes.
///
/// Each count in turn is binomial, in the trials that are left.
///
/// ```
/// use congruent::{dist::Multinomial, presets::Xoshiro256PlusPlus};
///
/// let [win, draw, loss] = Multinomial::new(38, [0.5, 0.2, 0.3]).sample(&mut Xoshiro256PlusPlus::seeded(1));
/// assert_eq!(win + draw + loss, 38);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Multinomial<const N: usize> {
    n: u64,
    splits: [Split; N],
}

impl<const N: usize> Multinomial<N> {
    /// Creates the distribution with probabilities in proportion to `weights`.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn new(n: u64, weights: [f64; N]) -> Self {
        or_panic!(Self::try_new(n, weights))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// If a weight is negative or not finite, or none is above 0.
    #[inline]
    pub const fn try_new(n: u64, weights: [f64; N]) -> Result<Self, Error> {
        let mut splits = [Split::ALL; N];
        attempt!(prepare(&weights, &mut splits));
        Ok(Self { n, splits })
    }

    from_weights! { weights: array, count: n }

    /// Turns one random word into a variate.
    #[inline]
    pub const fn transform(&self, word: u64) -> [u64; N] {
        let mut counts = [0; N];
        write_counts(self.n, &self.splits, word, &mut counts);
        counts
    }

    #[inline]
    fn map_words(&self, words: &[u64], out: &mut [[u64; N]]) {
        map_counts(self.n, &self.splits, words, out.as_flattened_mut());
    }
}

one_word! { generics: [const N: usize], distribution: Multinomial<N>, value: [u64; N] }

/// A class against all later ones. The rarer side's probability is kept, as `1 - p` could round it away.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Split {
    rarer: f64,
    counts_later: bool,
}

impl Split {
    pub(super) const ALL: Self = Self { rarer: 0.0, counts_later: true };

    #[inline(always)]
    const fn taken(self, left: u64, count: u64) -> u64 {
        if self.counts_later { left - count } else { count }
    }
}

pub(super) const fn prepare(weights: &[f64], splits: &mut [Split]) -> Result<(), Error> {
    let mut largest = 0.0;
    let mut i = 0;
    while i < weights.len() {
        require!(
            weights[i] >= 0.0 && weights[i].is_finite(),
            "Multinomial: `weights[{}]` is {}, but must be finite and at least 0",
            Whole(i),
            Float(weights[i])
        );
        largest = greater(largest, weights[i]);
        i += 1;
    }
    require!(largest > 0.0, "Multinomial: none of the {} `weights` is above 0, but at least one must be", Whole(i));
    let mut later = 0.0;
    while i > 0 {
        i -= 1;
        // Dividing by the largest keeps the sum finite.
        let own = weights[i] / largest;
        if later > 0.0 {
            splits[i] = Split { rarer: lesser(own, later) / (own + later), counts_later: own > later };
        }
        later += own;
    }
    Ok(())
}

#[inline]
pub(super) const fn write_counts(mut left: u64, splits: &[Split], word: u64, counts: &mut [u64]) {
    let mut i = 0;
    while i < splits.len() {
        let count = match left > 0 && splits[i].rarer > 0.0 {
            true => Counter::binomial(left, splits[i].rarer).count(Purpose::Part.word(word, i as u64)),
            false => 0,
        };
        counts[i] = splits[i].taken(left, count);
        left -= counts[i];
        i += 1;
    }
}

#[inline]
pub(super) fn map_counts(n: u64, splits: &[Split], words: &[u64], rows: &mut [u64]) {
    let left = &mut [n; simd::BLOCK][..words.len()];
    for (i, &split) in splits.iter().enumerate() {
        map_coordinate(words, rows, (i, splits.len()), |parts, counts| {
            if i == 0 {
                Counter::binomial(n, split.rarer).map(parts, counts);
            } else if split.rarer > 0.0 {
                map_binomials(left, &[split.rarer; simd::BLOCK][..parts.len()], parts, counts);
            }
            simd::map(left, counts, lane!(|left, count| split.taken(left, count)));
            simd::map(counts, left, lane!(|taken, left| left - taken));
        });
    }
}
