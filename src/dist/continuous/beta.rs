use crate::dist::method::check::{not_negative, within};
use crate::dist::method::given::Given;
use crate::dist::method::private_stream::{Purpose, with_part};
use crate::dist::method::standard_gamma::StandardGamma;
use crate::dist::sampler::one_word;
use crate::error::{Error, or_panic, require};
use crate::math::{exp_core, greater, lesser, sqrt};
use crate::simd::{self, lane};

/// The beta distribution, of density proportional to `x^(a - 1) (1 - x)^(b - 1)` on `[0, 1]`.
///
/// Sampled as `X / (X + Y)` for gamma variates, whose small factors are kept as logarithms.
///
/// ```
/// use congruent::{dist::Beta, presets::Xoshiro256PlusPlus};
///
/// let click_rate = Beta::new(3.0, 97.0).sample(&mut Xoshiro256PlusPlus::seeded(1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Beta {
    a: StandardGamma,
    b: StandardGamma,
    pub(in crate::dist) given: Given<(f64, f64)>,
}

impl Beta {
    /// Creates the distribution with mean `a / (a + b)`.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn new(a: f64, b: f64) -> Self {
        or_panic!(Self::try_new(a, b))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless both are from 0 to 1e300, and one is above 0.
    #[inline(always)]
    pub const fn try_new(a: f64, b: f64) -> Result<Self, Error> {
        within!("Beta", a, from: 0, to: 1e300);
        within!("Beta", b, from: 0, to: 1e300);
        require!(a + b > 0.0, "Beta: `a` and `b` are both 0, but at least one must be above 0");
        let factor = StandardGamma::rescue(a + b);
        Ok(Self { a: StandardGamma::new(a * factor), b: StandardGamma::new(b * factor), given: Given((a, b)) })
    }

    /// Creates the distribution with this mean and standard deviation.
    ///
    /// # Panics
    /// If [`try_with_mean_sd`](Self::try_with_mean_sd) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn with_mean_sd(mean: f64, sd: f64) -> Self {
        or_panic!(Self::try_with_mean_sd(mean, sd))
    }

    /// Creates the distribution as [`with_mean_sd`](Self::with_mean_sd) does, but returns an error where that would
    /// panic.
    ///
    /// # Errors
    /// Unless `mean` is from 0 to 1, and `sd` from 0 to `√(mean (1 - mean))`, where every variate is 0 or 1.
    pub const fn try_with_mean_sd(mean: f64, sd: f64) -> Result<Self, Error> {
        within!("Beta", mean, from: 0, to: 1);
        not_negative!("Beta", sd);
        let rest = 1.0 - mean;
        let most = sqrt(mean * rest);
        require!(
            sd <= most * (1.0 + 2.0 * f64::EPSILON),
            "Beta: `sd` is {}, but must be at most {} for that mean, as variates are from 0 to 1",
            Float(sd),
            Float(most)
        );
        // `a + b`. Past either limit, the variates are those of the limit.
        let ratio = if sd > 0.0 { most / sd } else { f64::INFINITY };
        let point = StandardGamma::POINT_SHAPE / lesser(mean, rest).abs();
        let total = greater(lesser((ratio - 1.0) * (ratio + 1.0), lesser(point, 1e300)), 1e-30);
        Self::try_new(mean * total, rest * total)
    }

    /// Turns one random word into a variate.
    #[inline]
    pub const fn transform(&self, word: u64) -> f64 {
        let part = Purpose::Part.word(word, 0);
        let (x, mut y) = (self.a.base(word), self.b.base(part));
        if self.is_boosted() {
            y *= exp_core(self.b.log_boost(part) - self.a.log_boost(word));
        }
        x / (x + y)
    }

    #[inline(always)]
    const fn is_boosted(&self) -> bool {
        self.a.is_boosted() || self.b.is_boosted()
    }

    #[inline]
    pub(super) fn map_words(&self, words: &[u64], out: &mut [f64]) {
        with_part(words, 0, |parts| {
            simd::with_scratch(words.len(), |ys| {
                self.b.map_base(parts, ys, 1.0);
                if self.is_boosted() {
                    self.a.map_log_boost(words, out);
                    simd::with_scratch(words.len(), |logs| {
                        self.b.map_log_boost(parts, logs);
                        simd::map(logs, out, lane!(|log_b, log_a| exp_core(log_b - log_a)));
                    });
                    simd::map(out, ys, lane!(|boost, y| y * boost));
                }
                self.a.map_base(words, out, 1.0);
                simd::map(ys, out, lane!(|y, x| x / (x + y)));
            })
        });
    }
}

one_word! { distribution: Beta, value: f64 }
