use super::Exponential;
use super::check::positive;
use super::sampler::panicking;
use crate::Engine;
use crate::error::{Error, attempt};

/// The times of events that come independently at a steady rate: running sums of
/// [`Exponential`] gaps, one word each.
///
/// ```
/// use congruent::{dist::PoissonProcess, presets::Mix64};
///
/// let (customers, mut rng) = (PoissonProcess::new(2.0), Mix64::seeded(1));
/// let first_hour = customers.iter(&mut rng, 0.0).take_while(|&minute| minute < 60.0);
/// assert!((80..160).contains(&first_hour.count()));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PoissonProcess {
    gap: Exponential,
}

impl PoissonProcess {
    panicking! {
        /// With this many events per unit of time, on average.
        new = try_new(rate: f64)
    }

    /// Like [`new`](Self::new).
    ///
    /// # Errors
    /// As for [`Exponential::try_new`].
    pub const fn try_new(rate: f64) -> Result<Self, Error> {
        positive!("PoissonProcess", rate);
        Ok(Self { gap: attempt!(Exponential::try_new(rate)) })
    }

    /// The first arrival after `now` that `word` stands for.
    ///
    /// # Panics
    /// If `now` is NaN, as do the other methods.
    #[inline]
    #[track_caller]
    pub const fn transform(&self, word: u64, now: f64) -> f64 {
        checked(now) + self.gap.transform(word)
    }

    /// Draws the first arrival after `now`.
    #[inline]
    #[track_caller]
    pub fn sample<E: Engine + ?Sized>(&self, rng: &mut E, now: f64) -> f64 {
        self.transform(rng.next_u64(), now)
    }

    /// Fills `out` with the successive arrivals after `now`.
    #[track_caller]
    pub fn fill<E: Engine + ?Sized>(&self, rng: &mut E, now: f64, out: &mut [f64]) {
        let mut now = checked(now);
        self.gap.fill(rng, out);
        for time in out {
            now += *time;
            *time = now;
        }
    }

    /// The endless sequence of arrivals after `now`.
    pub fn iter<E: Engine + ?Sized>(&self, rng: &mut E, mut now: f64) -> impl Iterator<Item = f64> {
        core::iter::repeat_with(move || {
            now = self.sample(rng, now);
            now
        })
    }
}

#[track_caller]
const fn checked(now: f64) -> f64 {
    assert!(!now.is_nan(), "PoissonProcess: `now` is NaN, but must be a time");
    now
}
