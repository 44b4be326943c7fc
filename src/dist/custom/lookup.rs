use crate::dist::method::check::probability;
use crate::dist::sampler::one_word;
use crate::error::{Error, or_panic, require};
use crate::math::word::unit_f64;
use crate::simd::{self, lane};

/// Any finite mass function, by the textbook look-up in a table of cumulative probabilities.
///
/// It is monotone in the word, which common random numbers need, and takes O(log `N`).
/// [`Alias`](crate::dist::Alias) takes constant time.
///
/// ```
/// use congruent::{dist::Lookup, presets::Xoshiro256PlusPlus};
///
/// const DEMAND: Lookup<u32, 3> = Lookup::new([(0, 0.5), (10, 0.3), (25, 0.2)]);
/// assert_eq!(DEMAND.quantile(0.73), 10);
/// let today = DEMAND.sample(&mut Xoshiro256PlusPlus::seeded(1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lookup<T, const N: usize> {
    /// Each value with the probability of it or an earlier one.
    rows: [(T, f64); N],
    /// The last row with any mass, which may be too little to change the sum.
    last: usize,
}

impl<T: Copy, const N: usize> Lookup<T, N> {
    /// Creates the table from each value with its probability.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn new(masses: [(T, f64); N]) -> Self {
        or_panic!(Self::try_new(masses))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless the probabilities are at least 0, and sum to 1 within 1e-9.
    pub const fn try_new(masses: [(T, f64); N]) -> Result<Self, Error> {
        let mut rows = masses;
        let mut total = 0.0;
        let mut last = 0;
        let mut i = 0;
        while i < N {
            let mass = rows[i].1;
            require!(
                mass >= 0.0 && mass <= 1.0,
                "Lookup: `masses[{}]` is {}, but must be from 0 to 1; for weights that need not sum to 1, use `Alias`",
                Whole(i),
                Float(mass)
            );
            last = if mass > 0.0 { i } else { last };
            total += mass;
            rows[i].1 = total;
            i += 1;
        }
        require!(
            (total - 1.0).abs() <= 1e-9,
            "Lookup: the `masses` sum to {}, but must sum to 1; divide them by that, or use `Alias`",
            Float(total)
        );
        while i > 0 {
            i -= 1;
            rows[i].1 /= total;
        }
        Ok(Self { rows, last })
    }

    /// Turns one random word into a variate.
    #[inline]
    pub const fn transform(&self, word: u64) -> T {
        self.at(unit_f64(word))
    }

    /// Returns the first possible value whose cumulative probability reaches `u`.
    ///
    /// # Panics
    /// Unless `u` is from 0 to 1.
    #[inline]
    #[track_caller]
    pub const fn quantile(&self, u: f64) -> T {
        if probability(u) == 1.0 { self.rows[self.last].0 } else { self.at(u.max(0f64.next_up())) }
    }

    #[inline(always)]
    const fn at(&self, u: f64) -> T {
        let mut first = 0;
        let mut len = N;
        while len > 1 {
            first += (len / 2) * (self.rows[first + len / 2 - 1].1 < u) as usize;
            len -= len / 2;
        }
        self.rows[first].0
    }

    /// `transform` has no branch, so it is a lane of the fill as it stands.
    #[inline]
    fn map_words(&self, words: &[u64], out: &mut [T]) {
        simd::map(words, out, lane!(|word, _| self.transform(word)));
    }
}

one_word! { generics: [T: Copy, const N: usize], distribution: Lookup<T, N>, value: T }
