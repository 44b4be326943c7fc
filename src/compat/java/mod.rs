mod ranged;
mod splittable;
mod strict_ln;

use ranged::generator_calls;
pub use splittable::JavaSplittableRandom;
use strict_ln::strict_ln;

use super::TWO_TO_53;
use super::spare::{Spare, polar_pair};
use crate::error::error;
use crate::presets::Rand48;

/// `java.util.Random`, as its API specification defines it.
///
/// ```
/// use congruent::compat::JavaRandom;
///
/// assert_eq!(JavaRandom::new(42).next_int_below(100), 30);
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct JavaRandom {
    lcg: Rand48,
    spare: Spare,
}

impl JavaRandom {
    /// Starts the generator of `new Random(seed)`.
    #[must_use]
    pub const fn new(seed: i64) -> Self {
        Self { lcg: Rand48::new((seed as u64 ^ 0x5_DEEC_E66D) % (1 << 48)), spare: Spare::NONE }
    }

    const fn bits(&mut self, count: u32) -> i32 {
        (self.lcg.step() >> (48 - count)) as i32
    }

    /// Returns the result of `nextInt()`.
    pub const fn next_int(&mut self) -> i32 {
        self.bits(32)
    }

    /// Returns the result of `nextInt(bound)`.
    ///
    /// # Panics
    /// Unless `bound` is positive.
    #[track_caller]
    pub const fn next_int_below(&mut self, bound: i32) -> i32 {
        if bound <= 0 {
            error!(Parameter: "JavaRandom: `bound` is {}, but must be at least 1", Signed(bound)).panic();
        }
        if bound.count_ones() == 1 {
            return ((self.bits(31) as i64 * bound as i64) >> 31) as i32;
        }
        loop {
            let drawn = self.bits(31);
            // Only a complete run of `bound` values is unbiased.
            if (drawn - drawn % bound).checked_add(bound - 1).is_some() {
                return drawn % bound;
            }
        }
    }

    /// Returns the result of `nextLong()`.
    pub const fn next_long(&mut self) -> i64 {
        ((self.bits(32) as i64) << 32).wrapping_add(self.bits(32) as i64)
    }

    /// Returns the result of `nextBoolean()`.
    pub const fn next_boolean(&mut self) -> bool {
        self.bits(1) == 1
    }

    /// Returns the result of `nextFloat()`.
    pub const fn next_float(&mut self) -> f32 {
        self.bits(24) as f32 / (1 << 24) as f32
    }

    /// Returns the result of `nextDouble()`.
    pub const fn next_double(&mut self) -> f64 {
        (((self.bits(26) as i64) << 27) + self.bits(27) as i64) as f64 / TWO_TO_53
    }

    /// Returns the result of `nextGaussian()`.
    pub fn next_gaussian(&mut self) -> f64 {
        let mut spare = self.spare;
        let variate = spare.take_or(|| polar_pair(|| self.next_double(), strict_ln));
        self.spare = spare;
        variate
    }

    /// Does the work of `nextBytes(out)`.
    pub fn next_bytes(&mut self, out: &mut [u8]) {
        for chunk in out.chunks_mut(4) {
            chunk.copy_from_slice(&self.next_int().to_le_bytes()[..chunk.len()]);
        }
    }

    generator_calls!();

    /// Does the work of `Collections.shuffle(items, random)`.
    ///
    /// # Panics
    /// If there are more than `i32::MAX` items, as no Java list has.
    #[track_caller]
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        let count = items.len();
        super::demand!(
            i32::try_from(count).is_ok(),
            "shuffle: there are {} items, but Java takes at most 2^31 - 1",
            Whole(count)
        );
        super::population::shuffle_from_end(items, |last| self.next_int_below(last as i32 + 1) as u64);
    }

    /// Jumps `steps` steps ahead in O(log `steps`). `nextInt()`, `nextFloat()` and `nextBoolean()`
    /// take one step, and `nextLong()` and `nextDouble()` two. A spare normal stays.
    pub const fn advance(&mut self, steps: u128) {
        self.lcg.advance(steps);
    }

    /// Jumps `steps` steps back; see [`advance`](Self::advance).
    pub const fn rewind(&mut self, steps: u128) {
        self.lcg.rewind(steps);
    }
}

#[cfg(feature = "serde")]
mod saved {
    use super::*;
    use crate::generator::saved::Numbers;

    impl Numbers for JavaRandom {
        const LEN: usize = 3;

        fn write(&self) -> impl Iterator<Item = u128> {
            core::iter::once(self.lcg.state().into()).chain(self.spare.write())
        }

        fn read(numbers: &mut impl Iterator<Item = u128>) -> Result<Self, crate::Error> {
            let [state] = Numbers::read(numbers)?;
            Ok(Self { lcg: Rand48::try_new(state)?, spare: Numbers::read(numbers)? })
        }
    }

    crate::__impl_serde!(JavaRandom, "java.util.Random");
}
