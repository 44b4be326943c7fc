use crate::Engine;
use crate::dist::Exponential;
use crate::dist::method::check::positive;
use crate::error::{Error, attempt, error, or_panic};
use crate::math::lost_in_sum;

/// The times of events that come independently at a steady rate: running sums of
/// [`Exponential`] gaps, one word each.
///
/// ```
/// use congruent::{dist::PoissonProcess, presets::Xoshiro256PlusPlus};
///
/// let customers = PoissonProcess::new(2.0);
/// let mut rng = Xoshiro256PlusPlus::seeded(1);
/// let first_hour = customers.iter(&mut rng, 0.0).take_while(|&minute| minute < 60.0);
/// assert!((80..160).contains(&first_hour.count()));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PoissonProcess {
    gap: Exponential,
}

impl PoissonProcess {
    /// Creates the distribution with this many events per unit of time, on average.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn new(rate: f64) -> Self {
        or_panic!(Self::try_new(rate))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless `rate` is finite and above 0, and not so small that the gaps overflow.
    pub const fn try_new(rate: f64) -> Result<Self, Error> {
        positive!("PoissonProcess", rate);
        Ok(Self { gap: attempt!(Exponential::try_new(rate)) })
    }

    /// Returns the first arrival after `now` that `word` stands for.
    ///
    /// # Panics
    /// If `now` is NaN, as do the other methods. Also if floats near `now` are over 1/32 of the mean
    /// gap apart: a clock stepped by rounded gaps would then run at the wrong rate.
    /// [`fill`](Self::fill) and [`iter`](Self::iter) have no such limit.
    #[inline]
    #[track_caller]
    pub const fn transform(&self, word: u64, now: f64) -> f64 {
        if self.is_coarse(checked(now)) {
            error!(
                Parameter: "PoissonProcess: floats near `now` = {} are too coarse for gaps of {}; use `iter` or `fill`, \
                            or count time from a nearer origin",
                Float(now),
                Float(self.gap.mean)
            )
            .panic();
        }
        now + self.gap.transform(word)
    }

    /// Draws the first arrival after `now`. It panics where [`transform`](Self::transform) does.
    #[inline]
    #[track_caller]
    pub fn sample<E: Engine + ?Sized>(&self, rng: &mut E, now: f64) -> f64 {
        self.transform(rng.next_u64(), now)
    }

    /// Fills `out` with the successive arrivals after `now`. Several may round to one float.
    #[track_caller]
    pub fn fill<E: Engine + ?Sized>(&self, rng: &mut E, now: f64, out: &mut [f64]) {
        let mut clock = self.clock(now);
        self.gap.fill(rng, out);
        out.iter_mut().for_each(|slot| *slot = clock(*slot));
    }

    /// Returns an endless iterator of the arrivals after `now`.
    #[track_caller]
    pub fn iter<E: Engine + ?Sized>(&self, rng: &mut E, now: f64) -> impl Iterator<Item = f64> {
        self.gap.iter(rng).map(self.clock(now))
    }

    /// Adds up gaps. Where floats are coarse, what rounding takes from one is carried to the next.
    #[track_caller]
    fn clock(&self, now: f64) -> impl FnMut(f64) -> f64 {
        let mut now = checked(now);
        let mut carry = 0.0;
        move |gap| {
            let gap = gap + carry;
            carry = if self.is_coarse(now) { lost_in_sum(now, gap) } else { 0.0 };
            now += gap;
            now
        }
    }

    /// Short of this, rounding each gap changes the rate by under 1 in 24,000.
    #[inline]
    const fn is_coarse(&self, now: f64) -> bool {
        32.0 * (now.abs().next_up() - now.abs()) > self.gap.mean
    }
}

#[track_caller]
const fn checked(now: f64) -> f64 {
    assert!(!now.is_nan(), "PoissonProcess: `now` is NaN, but must be a time");
    now
}
