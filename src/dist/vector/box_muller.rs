use crate::dist::Normal;
use crate::dist::method::check::explain;
use crate::dist::method::private_stream::Purpose;
use crate::dist::sampler::{branch_free, panicking};
use crate::error::{Error, attempt};
use crate::math::word::unit_f64;
use crate::math::{ln_core, root, sin_cos_turns};

/// Two independent normal variates, by Box and Muller's transform (1958).
///
/// It needs no tables, and reaches 8.57 standard deviations.
///
/// ```
/// use congruent::{dist::BoxMuller, presets::Xoshiro256PlusPlus};
///
/// let [x, y] = BoxMuller::new(0.0, 1.0).sample(&mut Xoshiro256PlusPlus::seeded(1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BoxMuller {
    normal: Normal,
}

impl BoxMuller {
    panicking! {
        /// Creates the distribution with this mean and standard deviation for both.
        new = try_new(mean: f64, sd: f64)
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless both are finite, `sd` is at least 0, and no variate overflows.
    #[inline(always)]
    pub const fn try_new(mean: f64, sd: f64) -> Result<Self, Error> {
        Ok(Self { normal: attempt!(Normal::try_new(mean, sd)) })
    }

    #[doc = explain!(transform)]
    #[inline(always)]
    pub const fn transform(&self, word: u64) -> [f64; 2] {
        let distance = root(-2.0 * ln_core(unit_f64(word)));
        let (sine, cosine) = sin_cos_turns(Purpose::Part.unit(word));
        [self.normal.finish(distance * cosine), self.normal.finish(distance * sine)]
    }
}

branch_free!(BoxMuller => [f64; 2]);
