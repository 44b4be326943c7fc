use super::check::{explain, finite, ordered, point, probability, representable, resolves};
use super::private_stream::Purpose;
use super::sampler::{one_word, panicking};
use crate::error::{Error, require};
use crate::math::{greater, lesser, sqrt};
use crate::simd::{self, lane};
use crate::word::unit_f64;

/// The triangular distribution on `[low, high]` with its peak at `mode`.
///
/// Sampled as a blend of the lesser and the greater of two uniforms (Stein and Keblis, 2009).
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
    /// Half the width of each side, as the whole width can overflow.
    rising: f64,
    falling: f64,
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
    #[inline(always)]
    pub const fn try_new(low: f64, mode: f64, high: f64) -> Result<Self, Error> {
        let (rising, falling) = (0.5 * mode - 0.5 * low, 0.5 * high - 0.5 * mode);
        representable!("Triangular", low and high: fits low <= mode && mode <= high && rising + falling < f64::INFINITY, resolves resolves(rising + falling, low), {
            finite!("Triangular", low);
            finite!("Triangular", mode);
            finite!("Triangular", high);
            ordered!("Triangular", low, high);
            require!(
                low <= mode && mode <= high,
                "Triangular: `mode` is {}, but must be from `low` to `high`; the order is (low, mode, high)",
                Float(mode)
            );
        });
        Ok(Self { low, high, rising, falling })
    }

    #[doc = explain!(transform)]
    #[inline(always)]
    pub const fn transform(&self, word: u64) -> f64 {
        let (u, v) = (unit_f64(word), Purpose::Part.unit(word));
        self.at(self.rising * greater(u, v) + self.falling * lesser(u, v))
    }

    #[doc = explain!(cdf)]
    #[track_caller]
    pub const fn cdf(&self, x: f64) -> f64 {
        let (share, peak) = ((0.5 * point(x) - 0.5 * self.low) / (self.rising + self.falling), self.peak());
        if share <= 0.0 || share >= 1.0 {
            share.clamp(0.0, 1.0)
        } else if share < peak {
            share * share / peak
        } else {
            1.0 - (1.0 - share) * (1.0 - share) / (1.0 - peak)
        }
    }

    #[doc = explain!(quantile)]
    #[track_caller]
    pub const fn quantile(&self, u: f64) -> f64 {
        let peak = self.peak();
        let share =
            if probability(u) <= peak { sqrt(u * peak) } else { greater(1.0 - sqrt((1.0 - u) * (1.0 - peak)), peak) };
        self.at((self.rising + self.falling) * share)
    }

    /// The probability of falling below the mode.
    const fn peak(&self) -> f64 {
        self.rising / (self.rising + self.falling)
    }

    #[inline(always)]
    const fn at(&self, half_offset: f64) -> f64 {
        lesser(self.low + half_offset + half_offset, self.high)
    }

    #[inline]
    fn map_words(&self, words: &[u64], out: &mut [f64]) {
        simd::map(words, out, lane!(|word, _| self.transform(word)));
    }
}

one_word!(Triangular => f64);
