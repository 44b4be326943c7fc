use core::f64::consts::PI;

use crate::dist::Disc;
use crate::dist::method::check::{finite, fits, not_negative, point};
use crate::dist::method::given::Given;
use crate::dist::method::spread::{FAR_TAIL, standardised};
use crate::dist::sampler::one_word;
use crate::error::{Error, or_panic};
use crate::math::{atan, greater, lesser, lost_in_sum, polynomial, sqrt};
use crate::simd::{self, lane};

/// Wigner's semicircle distribution, of density `2 √(radius² - (x - center)²) / (π radius²)`.
///
/// Sampled as one coordinate of a point in the [`Disc`].
///
/// ```
/// use congruent::{dist::Semicircle, presets::Xoshiro256PlusPlus};
///
/// assert!(Semicircle::new(0.0, 2.0).sample(&mut Xoshiro256PlusPlus::seeded(1)).abs() <= 2.0);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Semicircle {
    center: f64,
    disc: Disc,
    pub(in crate::dist) given: Given<(f64, f64)>,
}

impl Semicircle {
    /// Creates the distribution on `center ± radius`.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn new(center: f64, radius: f64) -> Self {
        or_panic!(Self::try_new(center, radius))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless `radius` is at least 0 and both ends are finite.
    #[inline(always)]
    pub const fn try_new(center: f64, radius: f64) -> Result<Self, Error> {
        finite!("Semicircle", center);
        not_negative!("Semicircle", radius);
        fits!("Semicircle", center and radius: (center.abs() + radius).is_finite());
        Ok(Self { center, disc: Disc { radius }, given: Given((center, radius)) })
    }

    /// Turns one random word into a variate.
    #[inline(always)]
    pub const fn transform(&self, word: u64) -> f64 {
        self.center + self.disc.transform(word)[0]
    }

    /// Returns the probability of a variate at most `x`.
    ///
    /// # Panics
    /// If `x` is NaN.
    #[track_caller]
    pub const fn cdf(&self, x: f64) -> f64 {
        let z = standardised(point(x) - self.center, self.disc.radius).clamp(-1.0, 1.0);
        let height = sqrt((1.0 - z) * (1.0 + z));
        let below = 0.5 + (z * height + atan(z / height)) / PI;
        if below >= FAR_TAIL { lesser(below, 1.0) } else { lesser(self.lower_tail(x), FAR_TAIL) }
    }

    /// The density's series about the lower end, integrated.
    const fn lower_tail(&self, x: f64) -> f64 {
        let offset = (x - self.center + self.disc.radius) + lost_in_sum(x, -self.center);
        // An infinite `x` makes the offset NaN, which `greater` also turns into 0.
        let depth = greater(offset / self.disc.radius, 0.0);
        let series = polynomial!(depth; 2.0 / 3.0, -1.0 / 10.0, -1.0 / 112.0, -1.0 / 576.0, -5.0 / 11264.0);
        2.0 / PI * depth * sqrt(2.0 * depth) * series
    }

    /// `transform` has no branch, so it is a lane of the fill as it stands.
    #[inline]
    fn map_words(&self, words: &[u64], out: &mut [f64]) {
        simd::map(words, out, lane!(|word, _| self.transform(word)));
    }
}

one_word! { distribution: Semicircle, value: f64 }
