use super::check::{explain, finite, point, probability, representable, resolves};
use super::sampler::{one_word, panicking};
use crate::error::{Error, require};
use crate::math::{greater, lesser, root, sqrt};
use crate::simd::{self, lane};
use crate::word::unit_f64;

/// The triangular distribution on `[low, high]` with its peak at `mode`, sampled by inversion.
///
/// ```
/// use congruent::{dist::Triangular, presets::Mix64};
///
/// let days = Triangular::new(2.0, 3.0, 7.0).sample(&mut Mix64::seeded(1));
/// assert!((2.0..=7.0).contains(&days));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Triangular {
    low: f64,
    high: f64,
    half_width: f64,
    /// The probability of falling below the mode.
    rising: f64,
}

impl Triangular {
    panicking! {
        /// From the least, the likeliest and the greatest value.
        new = try_new(low: f64, mode: f64, high: f64)
    }

    /// Like [`new`](Self::new).
    ///
    /// # Errors
    /// Unless `low <= mode <= high`, all are finite, and the width is at least 2^-43 of their size.
    #[inline]
    pub const fn try_new(low: f64, mode: f64, high: f64) -> Result<Self, Error> {
        finite!("Triangular", low);
        finite!("Triangular", mode);
        finite!("Triangular", high);
        require!(
            low < high,
            "Triangular: `low` is {} and `high` is {}, but `low` must be below `high`",
            Float(low),
            Float(high)
        );
        require!(
            low <= mode && mode <= high,
            "Triangular: `mode` is {}, but must be from `low` to `high`; the order is (low, mode, high)",
            Float(mode)
        );
        let half_width = 0.5 * high - 0.5 * low;
        representable!("Triangular", low and high: fits true, resolves resolves(half_width, low));
        Ok(Self { low, high, half_width, rising: (0.5 * mode - 0.5 * low) / half_width })
    }

    #[doc = explain!(transform)]
    #[inline(always)]
    pub const fn transform(&self, word: u64) -> f64 {
        let u = unit_f64(word);
        self.finish(u, root(self.radicand(u)))
    }

    #[doc = explain!(cdf)]
    #[track_caller]
    pub const fn cdf(&self, x: f64) -> f64 {
        let share = (0.5 * point(x) - 0.5 * self.low) / self.half_width;
        if share <= 0.0 || share >= 1.0 {
            share.clamp(0.0, 1.0)
        } else if share < self.rising {
            share * share / self.rising
        } else {
            1.0 - (1.0 - share) * (1.0 - share) / (1.0 - self.rising)
        }
    }

    #[doc = explain!(quantile)]
    #[inline]
    #[track_caller]
    pub const fn quantile(&self, u: f64) -> f64 {
        self.finish(u, sqrt(self.radicand(probability(u))))
    }

    #[inline(always)]
    const fn radicand(&self, u: f64) -> f64 {
        if u < self.rising { u * self.rising } else { (1.0 - u) * (1.0 - self.rising) }
    }

    #[inline(always)]
    const fn finish(&self, u: f64, root: f64) -> f64 {
        let half = self.half_width * if u < self.rising { root } else { 1.0 - root };
        lesser(greater(self.low + half + half, self.low), self.high)
    }

    fn map_words(&self, words: &[u64], out: &mut [f64]) {
        simd::map(words, out, lane!(|word, _| self.transform(word)));
    }
}

one_word!(Triangular => f64);
