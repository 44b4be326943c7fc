use crate::dist::method::private_stream::{Purpose, map_coordinate};
use crate::dist::method::standard_gamma::StandardGamma;
use crate::dist::sampler::one_word;
use crate::error::{Error, attempt, or_panic, require};
use crate::math::{exp_core, greater};
use crate::simd::{self, lane};

/// The Dirichlet distribution: `N` shares that sum to 1.
///
/// Sampled as gamma variates over their sum, with their small factors kept as logarithms.
///
/// ```
/// use congruent::{dist::Dirichlet, presets::Xoshiro256PlusPlus};
///
/// let shares = Dirichlet::new([1.0, 2.0, 3.0]).sample(&mut Xoshiro256PlusPlus::seeded(1));
/// assert!((shares.iter().sum::<f64>() - 1.0).abs() < 1e-15);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Dirichlet<const N: usize> {
    parts: [StandardGamma; N],
    is_boosted: bool,
}

impl<const N: usize> Dirichlet<N> {
    /// Creates the distribution with mean shares in proportion to `alpha`.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn new(alpha: [f64; N]) -> Self {
        or_panic!(Self::try_new(alpha))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless each is from 0 to 1e300, and one is above 0. A weight of 0 gets the share 0.
    #[inline]
    pub const fn try_new(alpha: [f64; N]) -> Result<Self, Error> {
        let mut parts = [StandardGamma::new(1.0); N];
        let is_boosted = attempt!(prepare(&alpha, &mut parts));
        Ok(Self { parts, is_boosted })
    }

    /// Turns one random word into a variate.
    #[inline]
    pub const fn transform(&self, word: u64) -> [f64; N] {
        let mut shares = [0.0; N];
        write_bases(&self.parts, word, &mut shares);
        self.finish(word, shares, self.is_boosted)
    }

    #[inline(always)]
    const fn finish(&self, word: u64, mut shares: [f64; N], is_boosted: bool) -> [f64; N] {
        if is_boosted {
            boost(&self.parts, word, &mut [0.0; N], &mut shares);
        }
        normalise(&mut shares);
        shares
    }

    #[inline]
    fn map_words(&self, words: &[u64], out: &mut [[f64; N]]) {
        map_bases(&self.parts, words, out.as_flattened_mut());
        if self.is_boosted {
            simd::map(words, out, lane!(|word, bases| self.finish(word, bases, true)));
        } else {
            simd::map(words, out, lane!(|word, bases| self.finish(word, bases, false)));
        }
    }
}

one_word! { generics: [const N: usize], distribution: Dirichlet<N>, value: [f64; N] }

/// Sets the gamma of each weight, and returns whether any is boosted.
#[inline]
pub(super) const fn prepare(alpha: &[f64], parts: &mut [StandardGamma]) -> Result<bool, Error> {
    let mut largest = 0.0;
    let mut i = 0;
    while i < alpha.len() {
        require!(
            alpha[i] >= 0.0 && alpha[i] <= 1e300,
            "Dirichlet: `alpha[{}]` is {}, but must be from 0 to 1e300",
            Whole(i),
            Float(alpha[i])
        );
        largest = greater(largest, alpha[i]);
        i += 1;
    }
    require!(
        largest > 0.0,
        "Dirichlet: none of the {} entries of `alpha` is above 0, but at least one must be",
        Whole(alpha.len())
    );
    let mut is_boosted = false;
    while i > 0 {
        i -= 1;
        parts[i] = StandardGamma::new(alpha[i] * StandardGamma::rescue(largest));
        is_boosted |= parts[i].is_boosted();
    }
    Ok(is_boosted)
}

#[inline(always)]
pub(super) const fn write_bases(parts: &[StandardGamma], word: u64, bases: &mut [f64]) {
    let mut i = 0;
    while i < parts.len() {
        bases[i] = parts[i].base(Purpose::Part.word(word, i as u64));
        i += 1;
    }
}

#[inline(always)]
pub(super) fn map_bases(parts: &[StandardGamma], words: &[u64], rows: &mut [f64]) {
    for (i, part) in parts.iter().enumerate() {
        map_coordinate(words, rows, (i, parts.len()), |keys, column| part.map_base(keys, column, 1.0));
    }
}

/// Boosts are taken relative to the greatest, so that they cannot all underflow. `logs` is scratch space.
#[inline(always)]
pub(super) const fn boost(parts: &[StandardGamma], word: u64, logs: &mut [f64], bases: &mut [f64]) {
    let mut greatest = f64::NEG_INFINITY;
    let mut i = 0;
    while i < parts.len() {
        logs[i] = parts[i].log_boost(Purpose::Part.word(word, i as u64));
        greatest = greater(greatest, logs[i]);
        i += 1;
    }
    while i > 0 {
        i -= 1;
        bases[i] *= exp_core(logs[i] - greatest);
    }
}

#[inline(always)]
pub(super) const fn normalise(values: &mut [f64]) {
    let mut sum = 0.0;
    let mut i = 0;
    while i < values.len() {
        sum += values[i];
        i += 1;
    }
    while i > 0 {
        i -= 1;
        values[i] /= sum;
    }
}
