use crate::dist::method::check::{explain, not_negative};
use crate::dist::method::private_stream::Purpose;
use crate::dist::sampler::{branch_free, panicking};
use crate::error::Error;
use crate::math::word::unit_f64;
use crate::math::{root, sin_cos_turns};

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
    panicking! {
        /// Creates the distribution with this radius.
        new = try_new(radius: f64)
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

    #[doc = explain!(transform)]
    #[inline(always)]
    pub const fn transform(&self, word: u64) -> [f64; 2] {
        let distance = self.radius * root(unit_f64(word));
        let (sine, cosine) = sin_cos_turns(Purpose::Part.unit(word));
        [distance * cosine, distance * sine]
    }
}

branch_free!(Disc => [f64; 2]);
