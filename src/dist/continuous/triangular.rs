use crate::dist::method::check::{fits, peaked, point, probability};
use crate::dist::method::given::Given;
use crate::dist::method::private_stream::Purpose;
use crate::dist::method::spread::{FAR_TAIL, resolves, standardised};
use crate::dist::sampler::one_word;
use crate::error::{Error, or_panic};
use crate::math::word::unit_f64;
use crate::math::{greater, lesser, sqrt};
use crate::simd::{self, lane};

/// The triangular distribution on `[low, high]` with its peak at `mode`.
///
/// Sampled as a blend of the lesser and the greater of two uniforms (Stein and Keblis, 2009).
///
/// ```
/// use congruent::{dist::Triangular, presets::Xoshiro256PlusPlus};
///
/// let days = Triangular::new(2.0, 3.0, 7.0).sample(&mut Xoshiro256PlusPlus::seeded(1));
/// assert!((2.0..=7.0).contains(&days));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Triangular {
    low: f64,
    high: f64,
    /// The width of each side, times `shrink`.
    rising: f64,
    falling: f64,
    /// 1/2, as the whole width can overflow; or 1 if adding halves would skip floats.
    shrink: f64,
    pub(in crate::dist) given: Given<(f64, f64, f64)>,
}

impl Triangular {
    /// Creates the distribution from its least, its likeliest and its greatest value.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn new(low: f64, mode: f64, high: f64) -> Self {
        or_panic!(Self::try_new(low, mode, high))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless `low <= mode <= high`, and all are finite.
    #[inline(always)]
    pub const fn try_new(low: f64, mode: f64, high: f64) -> Result<Self, Error> {
        let half = (0.5 * mode - 0.5 * low) + (0.5 * high - 0.5 * mode);
        fits!("Triangular", low and high: low <= mode && mode <= high && half < f64::INFINITY, {
            peaked!("Triangular", low, mode, high);
        });
        let shrink = if resolves(half, low) { 0.5 } else { 1.0 };
        Ok(Self {
            low,
            high,
            rising: shrink * mode - shrink * low,
            falling: shrink * high - shrink * mode,
            shrink,
            given: Given((low, mode, high)),
        })
    }

    /// Turns one random word into a variate.
    #[inline(always)]
    pub const fn transform(&self, word: u64) -> f64 {
        let (u, v) = (unit_f64(word), Purpose::Part.unit(word));
        self.at(self.rising * greater(u, v) + self.falling * lesser(u, v))
    }

    /// Returns the probability of a variate at most `x`.
    ///
    /// # Panics
    /// If `x` is NaN.
    #[track_caller]
    pub const fn cdf(&self, x: f64) -> f64 {
        let share = standardised(self.shrink * point(x) - self.shrink * self.low, self.rising + self.falling);
        let peak = self.peak();
        if share <= 0.0 || share >= 1.0 {
            return share.clamp(0.0, 1.0);
        }
        if share < peak {
            return if (share * share).is_normal() { share * share / peak } else { share * (share / peak) };
        }
        match 1.0 - (1.0 - share) * (1.0 - share) / (1.0 - peak) {
            below @ FAR_TAIL.. => below,
            _ => lesser((share * (2.0 - share) - peak) / (1.0 - peak), FAR_TAIL),
        }
    }

    /// Returns the value at which [`cdf`](Self::cdf) is `u`. 0 and 1 give the ends of the support.
    ///
    /// # Panics
    /// Unless `u` is from 0 to 1.
    #[track_caller]
    pub const fn quantile(&self, u: f64) -> f64 {
        if probability(u) == 1.0 || self.low == self.high {
            return self.high;
        }
        let peak = self.peak();
        let share = if u <= peak {
            if (u * peak).is_normal() { sqrt(u * peak) } else { sqrt(u) * sqrt(peak) }
        } else {
            let rest = sqrt((1.0 - u) * (1.0 - peak));
            let share = match 1.0 - rest {
                share @ FAR_TAIL.. => share,
                _ => lesser((u * (1.0 - peak) + peak) / (1.0 + rest), FAR_TAIL),
            };
            greater(share, peak)
        };
        self.at((self.rising + self.falling) * share)
    }

    /// The probability of falling below the mode.
    const fn peak(&self) -> f64 {
        self.rising / (self.rising + self.falling)
    }

    #[inline(always)]
    const fn at(&self, shrunk_offset: f64) -> f64 {
        lesser(self.low + shrunk_offset + shrunk_offset * (2.0 - 2.0 * self.shrink), self.high)
    }

    /// `transform` has no branch, so it is a lane of the fill as it stands.
    #[inline]
    fn map_words(&self, words: &[u64], out: &mut [f64]) {
        simd::map(words, out, lane!(|word, _| self.transform(word)));
    }
}

one_word! { distribution: Triangular, value: f64 }
