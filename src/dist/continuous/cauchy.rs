use core::f64::consts::{FRAC_PI_4, PI};

use crate::dist::method::check::{finite, fits, not_negative, point, probability};
use crate::dist::method::spread::standardised;
use crate::dist::sampler::one_word;
use crate::error::{Error, or_panic};
use crate::math::word::unit_f64;
use crate::math::{atan, polynomial};
use crate::simd::{self, lane};

/// The Cauchy distribution, of density `scale / (π (scale² + (x - median)²))`, sampled by inversion.
///
/// ```
/// use congruent::{dist::Cauchy, presets::Xoshiro256PlusPlus};
///
/// let noise = Cauchy::new(0.0, 1.0).sample(&mut Xoshiro256PlusPlus::seeded(1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cauchy {
    pub(in crate::dist) median: f64,
    pub(in crate::dist) scale: f64,
}

impl Cauchy {
    /// Creates the distribution with its quartiles at `median ± scale`.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn new(median: f64, scale: f64) -> Self {
        or_panic!(Self::try_new(median, scale))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless both are finite, `scale` is at least 0, and no variate overflows.
    #[inline(always)]
    pub const fn try_new(median: f64, scale: f64) -> Result<Self, Error> {
        // The farthest variate is 2^53 / π scales away.
        fits!("Cauchy", median and scale: scale >= 0.0 && (median.abs() + 3e15 * scale).is_finite(), {
            finite!("Cauchy", median);
            not_negative!("Cauchy", scale);
        });
        Ok(Self { median, scale })
    }

    /// Turns one random word into a variate.
    #[inline(always)]
    pub const fn transform(&self, word: u64) -> f64 {
        self.at(unit_f64(word))
    }

    /// Returns the probability of a variate at most `x`.
    ///
    /// # Panics
    /// If `x` is NaN.
    #[track_caller]
    pub const fn cdf(&self, x: f64) -> f64 {
        let z = standardised(point(x) - self.median, self.scale);
        // The first form keeps the lower tail accurate.
        if z < 0.0 { atan(-1.0 / z) / PI } else { 0.5 + atan(z) / PI }
    }

    /// Returns the value at which [`cdf`](Self::cdf) is `u`. 0 and 1 give the ends of the support, which may be infinite.
    ///
    /// # Panics
    /// Unless `u` is from 0 to 1.
    #[inline]
    #[track_caller]
    pub const fn quantile(&self, u: f64) -> f64 {
        let u = probability(u);
        if self.scale > 0.0 { self.at(u) } else { self.median }
    }

    #[inline(always)]
    const fn at(&self, u: f64) -> f64 {
        // tan(πx) = x P(x²) / (1/4 - x²), where P is smooth enough for a short Chebyshev fit.
        let x = u - 0.5;
        let z = x * x;
        let w = z * z;
        let even = polynomial!(w; FRAC_PI_4, -0.13476940053235573, -0.022512862353590672, -0.0043618610703329026, -0.0006843001468136772);
        let odd = polynomial!(w; -0.5577362635652504, -0.05263664718783052, -0.009880986335100364, -0.001994997722640045, -0.0006840931945004193);
        self.median + self.scale * (x / (u * (1.0 - u)).abs()) * (even + z * odd)
    }

    /// `transform` has no branch, so it is a lane of the fill as it stands.
    #[inline]
    fn map_words(&self, words: &[u64], out: &mut [f64]) {
        simd::map(words, out, lane!(|word, _| self.transform(word)));
    }
}

one_word! { distribution: Cauchy, value: f64 }
