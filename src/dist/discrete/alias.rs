use crate::dist::method::alias_table::{build, map_picks, pick};
use crate::dist::method::weight::from_weights;
use crate::dist::sampler::one_word;
use crate::error::{Error, attempt, or_panic, require};
use crate::simd::lane;

/// A choice among `N` indices with the given weights, in constant time, by Walker's alias method.
///
/// Each probability is right to about `N 2^-53`, and an index of weight 0 is never chosen.
///
/// ```
/// use congruent::{dist::Alias, presets::Xoshiro256PlusPlus};
///
/// const LOOT: Alias<3> = Alias::new([90.0, 9.0, 1.0]);
/// let item = ["copper", "silver", "gold"][LOOT.sample(&mut Xoshiro256PlusPlus::seeded(1))];
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Alias<const N: usize> {
    columns: [u64; N],
}

impl<const N: usize> Alias<N> {
    /// Creates the distribution that chooses index `i` in proportion to `weights[i]`.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn new(weights: [f64; N]) -> Self {
        or_panic!(Self::try_new(weights))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// If a weight is negative or not finite, or none is above 0.
    pub const fn try_new(weights: [f64; N]) -> Result<Self, Error> {
        attempt!(check(&weights));
        let mut columns = [0; N];
        build(&weights, &mut columns);
        Ok(Self { columns })
    }

    from_weights! { weights: array }

    /// Turns one random word into a variate.
    #[inline]
    pub const fn transform(&self, word: u64) -> usize {
        pick(&self.columns, word)
    }

    #[inline]
    fn map_words(&self, words: &[u64], out: &mut [usize]) {
        map_picks(&self.columns, words, out, lane!(|index| index));
    }
}

one_word! { generics: [const N: usize], distribution: Alias<N>, value: usize }

/// An [`Alias`] whose size is known only at run time. It gives the same values.
///
/// ```
/// use congruent::{dist::HeapAlias, presets::Xoshiro256PlusPlus};
///
/// let zipf: Vec<f64> = (1..=1000).map(|rank| 1.0 / f64::from(rank)).collect();
/// assert!(HeapAlias::new(&zipf).sample(&mut Xoshiro256PlusPlus::seeded(1)) < 1000);
/// ```
#[cfg(feature = "alloc")]
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HeapAlias {
    columns: alloc::boxed::Box<[u64]>,
}

#[cfg(feature = "alloc")]
impl HeapAlias {
    /// Chooses index `i` in proportion to `weights[i]`.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error.
    #[must_use]
    #[track_caller]
    pub fn new(weights: &[f64]) -> Self {
        or_panic!(Self::try_new(weights))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// If a weight is negative or not finite, or none is above 0.
    pub fn try_new(weights: &[f64]) -> Result<Self, Error> {
        check(weights)?;
        let mut columns = alloc::vec![0; weights.len()].into_boxed_slice();
        build(weights, &mut columns);
        Ok(Self { columns })
    }

    from_weights! { weights: iterator }

    /// Turns one random word into a variate.
    #[inline]
    pub const fn transform(&self, word: u64) -> usize {
        pick(&self.columns, word)
    }

    #[inline]
    fn map_words(&self, words: &[u64], out: &mut [usize]) {
        map_picks(&self.columns, words, out, lane!(|index| index));
    }
}

#[cfg(feature = "alloc")]
one_word! { distribution: HeapAlias, value: usize }

const fn check(weights: &[f64]) -> Result<(), Error> {
    require!(
        weights.len() <= u32::MAX as usize,
        "Alias: there are {} weights, but at most 2^32 - 1 fit",
        Whole(weights.len())
    );
    let mut any = false;
    let mut i = 0;
    while i < weights.len() {
        require!(
            weights[i] >= 0.0 && weights[i].is_finite(),
            "Alias: `weights[{}]` is {}, but must be finite and at least 0",
            Whole(i),
            Float(weights[i])
        );
        any |= weights[i] > 0.0;
        i += 1;
    }
    require!(any, "Alias: none of the {} `weights` is above 0, but at least one must be", Whole(weights.len()));
    Ok(())
}
