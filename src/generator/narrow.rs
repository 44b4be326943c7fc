use core::fmt;

use crate::Engine;
use crate::error::{Error, error, or_panic, require};
use crate::math::word::spill;

/// Makes an [`Engine`] of a generator that gives fewer than 64 good bits at a time.
///
/// A word takes as many values as add up to 64 bits. The first goes on top, and the rest of the word
/// is a hash of them all, so a lattice between successive values does not show in it.
///
/// ```
/// use congruent::{dist::Normal, engines::Narrow};
///
/// let mut state = 1u32;
/// let mut xorshift32 = Narrow::new(32, || {
///     state ^= state << 13;
///     state ^= state >> 17;
///     state ^= state << 5;
///     state
/// });
/// let power: f64 = Normal::new(0.0, 1.0).iter(&mut xorshift32).take(10_000).map(|x| x * x).sum();
/// assert!((power / 10_000.0 - 1.0).abs() < 0.06);
/// ```
#[derive(Clone)]
pub struct Narrow<F> {
    bits: u32,
    next: F,
}

impl<T: Into<u64>, F: FnMut() -> T> Narrow<F> {
    /// Wraps a closure whose values are uniform from 0 to 2^`bits` - 1. If only the high bits of
    /// yours are good, shift them down.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error. A draw panics on a value of over `bits` bits.
    #[must_use]
    #[track_caller]
    pub fn new(bits: u32, next: F) -> Self {
        or_panic!(Self::try_new(bits, next))
    }

    /// Starts the generator as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless `bits` is from 1 to 64.
    pub fn try_new(bits: u32, next: F) -> Result<Self, Error> {
        require!(matches!(bits, 1..=64), "Narrow: `bits` is {}, but must be from 1 to 64", Whole(bits));
        Ok(Self { bits, next })
    }

    fn value(&mut self) -> u64 {
        let value = (self.next)().into();
        if value.unbounded_shr(self.bits) != 0 {
            error!(Function: "Narrow: the value {} has over {} bits; shift it down, or raise `bits`", Whole(value), Whole(self.bits))
                .panic();
        }
        value
    }
}

impl<T: Into<u64>, F: FnMut() -> T> Engine for Narrow<F> {
    fn next_u64(&mut self) -> u64 {
        let first = self.value();
        let hash = (1..64u32.div_ceil(self.bits)).fold(spill(first, 1), |hash, _| spill(hash ^ self.value(), 1));
        (first << (64 - self.bits)) | hash.unbounded_shr(self.bits)
    }
}

impl<F> fmt::Debug for Narrow<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Narrow").field("bits", &self.bits).finish_non_exhaustive()
    }
}
