use core::f64::consts::{PI, TAU};

use super::Cauchy;
use crate::dist::method::check::{finite, within};
use crate::dist::method::given::Given;
use crate::dist::method::private_stream::Purpose;
use crate::dist::method::rounds::{Verdict, map_rounds, until_accepted};
use crate::dist::sampler::one_word;
use crate::error::{Error, or_panic};
use crate::math::{atan, atan2, cos, exp_moderate, inverse_root, lesser, root, sin};
use crate::simd::{self, lane};

/// The von Mises distribution of angles, of density proportional to `exp(concentration cos(x - mean))`
/// on `[-π, π]`.
///
/// Sampled by rejection from a wrapped Cauchy distribution, as the tangent of half the angle. That form
/// has no cancellation at any concentration, and accepts at least 65% of its tries.
///
/// ```
/// use congruent::{dist::VonMises, presets::Xoshiro256PlusPlus};
///
/// let heading = VonMises::new(0.0, 4.0).sample(&mut Xoshiro256PlusPlus::seeded(1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct VonMises {
    mean: f64,
    concentration: f64,
    /// Proposes `t = tan(angle / 2)`.
    tangent: Cauchy,
    /// The `c` of an angle of 0; see `attempt`.
    least: f64,
    pub(in crate::dist) given: Given<(f64, f64)>,
}

impl VonMises {
    /// Creates the distribution with this mean direction, in radians. A concentration of 0 gives a uniform angle.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn new(mean: f64, concentration: f64) -> Self {
        or_panic!(Self::try_new(mean, concentration))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless `mean` is finite and `concentration` is from 0 to 1e300.
    #[inline]
    pub const fn try_new(mean: f64, concentration: f64) -> Result<Self, Error> {
        finite!("VonMises", mean);
        within!("VonMises", concentration, from: 0, to: 1e300);
        let given = Given((mean, concentration));
        let mean = if mean.abs() <= PI { mean } else { atan2(sin(mean), cos(mean)) };
        // Any value would be exact. This one rejects least.
        let twice = lesser(2.0 * concentration, 1e100);
        let least = 0.5 + 0.5 / (root(1.0 + twice * twice) + twice);
        Ok(Self {
            mean,
            concentration,
            tangent: Cauchy::new(0.0, inverse_root(1.0 + 2.0 * concentration / least)),
            least,
            given,
        })
    }

    /// Turns one random word into a variate.
    #[inline]
    pub const fn transform(&self, word: u64) -> f64 {
        self.angle(until_accepted!(word, self.attempt(word)))
    }

    /// With `c = least + 2 concentration sin²(angle / 2)`, the ratio of the densities is proportional to
    /// `c e^(1 - c)`, which is at most 1.
    #[inline(always)]
    const fn attempt(&self, word: u64) -> (f64, Verdict) {
        let t = self.tangent.transform(word);
        let c = lesser(self.least + 2.0 * self.concentration * (t * t / (1.0 + t * t)), 700.0);
        (t, Verdict::of(Purpose::Accept.unit(word) < c * exp_moderate(1.0 - c)))
    }

    #[inline(always)]
    const fn angle(&self, t: f64) -> f64 {
        let angle = self.mean + 2.0 * atan(t);
        if angle.abs() > PI { angle - TAU.copysign(angle) } else { angle }
    }

    #[inline]
    fn map_words(&self, words: &[u64], out: &mut [f64]) {
        map_rounds(words, out, lane!(|word| self.attempt(word)), |_| unreachable!("every try is sure"));
        simd::map(words, out, lane!(|_, t| self.angle(t)));
    }
}

one_word! { distribution: VonMises, value: f64 }
