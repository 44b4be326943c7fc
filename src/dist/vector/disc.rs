use crate::dist::method::check::not_negative;
use crate::dist::method::private_stream::Purpose;
use crate::dist::sampler::one_word;
use crate::error::{Error, or_panic};
use crate::math::word::unit_f64;
use crate::math::{root, sin_cos_turns};
use crate::simd::{self, lane};

/// A uniform point in a disc about the origin, at the distance `radius √u` and a uniform angle.
///
/// ```
/// use congruent::{dist::Disc, presets::Xoshiro256PlusPlus};
///
/// let [x, y] = Disc::new(1.0).sample(&mut Xoshiro256PlusPlus::seeded(1));
/// assert!(x.hypot(y) <= 1.0);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Disc {
    pub(in crate::dist) radius: f64,
}

impl Disc {
    /// Creates the distribution with this radius.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn new(radius: f64) -> Self {
        or_panic!(Self::try_new(radius))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless `radius` is finite and at least 0.
    #[inline(always)]
    pub const fn try_new(radius: f64) -> Result<Self, Error> {
        not_negative!("Disc", radius);
        Ok(Self { radius })
    }

    /// Turns one random word into a variate.
    #[inline(always)]
    pub const fn transform(&self, word: u64) -> [f64; 2] {
        let distance = self.radius * root(unit_f64(word));
        let (sine, cosine) = sin_cos_turns(Purpose::Part.unit(word));
        [distance * cosine, distance * sine]
    }

    /// `transform` has no branch, so it is a lane of the fill as it stands.
    #[inline]
    fn map_words(&self, words: &[u64], out: &mut [[f64; 2]]) {
        simd::map(words, out, lane!(|word, _| self.transform(word)));
    }
}

one_word! { distribution: Disc, value: [f64; 2] }
