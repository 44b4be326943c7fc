use core::f64::consts::PI;

use super::Disc;
use super::check::{explain, finite, point, positive, representable, resolves};
use super::sampler::{one_word, panicking};
use crate::error::Error;
use crate::math::{atan, sqrt};
use crate::simd::{self, lane};

/// Wigner's semicircle distribution, of density `2 √(radius² - (x - center)²) / (π radius²)`.
///
/// Sampled as one coordinate of a point in the [`Disc`].
///
/// ```
/// use congruent::{dist::Semicircle, presets::Mix64};
///
/// assert!(Semicircle::new(0.0, 2.0).sample(&mut Mix64::seeded(1)).abs() <= 2.0);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Semicircle {
    center: f64,
    disc: Disc,
}

impl Semicircle {
    panicking! {
        /// On `center ± radius`.
        new = try_new(center: f64, radius: f64)
    }

    /// Like [`new`](Self::new).
    ///
    /// # Errors
    /// Unless both ends are finite, and `radius` is at least 2^-44 of `|center|` and above 0.
    #[inline(always)]
    pub const fn try_new(center: f64, radius: f64) -> Result<Self, Error> {
        finite!("Semicircle", center);
        positive!("Semicircle", radius);
        let reach = center.abs() + radius;
        representable!("Semicircle", center and radius: fits reach.is_finite(), resolves resolves(radius, center));
        Ok(Self { center, disc: Disc { radius } })
    }

    #[doc = explain!(transform)]
    #[inline(always)]
    pub const fn transform(&self, word: u64) -> f64 {
        self.center + self.disc.transform(word)[0]
    }

    #[doc = explain!(cdf)]
    #[track_caller]
    pub const fn cdf(&self, x: f64) -> f64 {
        let z = ((point(x) - self.center) / self.disc.radius).clamp(-1.0, 1.0);
        let height = sqrt((1.0 - z) * (1.0 + z));
        (0.5 + (z * height + atan(z / height)) / PI).clamp(0.0, 1.0)
    }

    #[inline]
    fn map_words(&self, words: &[u64], out: &mut [f64]) {
        simd::map(words, out, lane!(|word, _| self.transform(word)));
    }
}

one_word!(Semicircle => f64);
