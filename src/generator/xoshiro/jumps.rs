//! The authors' jumps, and the streams that they make.

use congruent_theory::gf2::Polynomial;

use crate::error::{Error, or_panic, require};
use crate::presets::{Xoshiro128PlusPlus, Xoshiro256PlusPlus};

/// Each jump of `n` steps is `t^n` modulo the step's polynomial, as Blackman and Vigna give it.
const JUMP_256: Polynomial = Polynomial::new(0xd5a61266f0c9392c_180ec6d33cfd0aba, 0x39abdc4529b1661c_a9582618e03fc9aa);
const LONG_JUMP_256: Polynomial =
    Polynomial::new(0xc5004e441c522fb3_76e15d3efefdcbbf, 0x39109bb02acbe635_77710069854ee241);
const JUMP_128: Polynomial = Polynomial::new(0x77f2db5b_6fa035c3_f542d2d3_8764000b, 0);
const LONG_JUMP_128: Polynomial = Polynomial::new(0x1c580662_ccf5a0ef_0b6f099f_b523952e, 0);

impl Xoshiro256PlusPlus {
    /// Returns stream `index` of `seed`: `seeded(seed)`, and then `index` [jumps](Self::jump).
    ///
    /// No two streams of one seed overlap within 2^128 steps. This takes O(log `index`).
    ///
    /// ```
    /// use congruent::presets::Xoshiro256PlusPlus;
    ///
    /// let mut rng = Xoshiro256PlusPlus::seeded(42);
    /// rng.jump();
    /// rng.jump();
    /// assert_eq!(rng, Xoshiro256PlusPlus::stream(42, 2));
    /// ```
    #[must_use]
    pub const fn stream(seed: u64, index: u64) -> Self {
        let mut rng = Self::seeded(seed);
        rng.apply_jump(Self::__POLYNOMIAL.power_of(JUMP_256, index));
        rng
    }

    /// Returns [`stream(seed, index)`](Self::stream), in the form that the generators with fewer streams have.
    ///
    /// # Errors
    /// Never, as this generator has a stream for every `u64`.
    pub const fn try_stream(seed: u64, index: u64) -> Result<Self, Error> {
        Ok(Self::stream(seed, index))
    }

    /// Jumps 2^128 steps ahead, to the same place in the next [stream](Self::stream).
    pub const fn jump(&mut self) {
        self.apply_jump(JUMP_256);
    }

    /// Jumps 2^192 steps ahead, past all the [streams](Self::stream) of a seed.
    ///
    /// Use it to give each machine a start from which its own threads can [`jump`](Self::jump).
    pub const fn long_jump(&mut self) {
        self.apply_jump(LONG_JUMP_256);
    }
}

impl Xoshiro128PlusPlus {
    /// Returns stream `index` of `seed`: `seeded(seed)`, and then `index` [jumps](Self::jump).
    ///
    /// No two streams of one seed overlap within 2^64 steps. This takes O(log `index`).
    ///
    /// ```
    /// use congruent::presets::Xoshiro128PlusPlus;
    ///
    /// let mut rng = Xoshiro128PlusPlus::seeded(42);
    /// rng.jump();
    /// assert_eq!(rng, Xoshiro128PlusPlus::stream(42, 1));
    /// ```
    ///
    /// # Panics
    /// If `index` is `u64::MAX`.
    #[must_use]
    #[track_caller]
    pub const fn stream(seed: u64, index: u64) -> Self {
        or_panic!(Self::try_stream(seed, index))
    }

    /// Returns [`stream(seed, index)`](Self::stream), or an error where that would panic.
    ///
    /// # Errors
    /// If `index` is `u64::MAX`. The period is 2^128 - 1, so that stream would run into the first.
    pub const fn try_stream(seed: u64, index: u64) -> Result<Self, Error> {
        require!(
            index < u64::MAX,
            "Xoshiro128PlusPlus: the stream `index` is {}, but must be below 2^64 - 1, or streams would overlap; for more, use `Seed::child`",
            Whole(index)
        );
        let mut rng = Self::seeded(seed);
        rng.apply_jump(Self::__POLYNOMIAL.power_of(JUMP_128, index));
        Ok(rng)
    }

    /// Jumps 2^64 steps ahead, to the same place in the next [stream](Self::stream).
    pub const fn jump(&mut self) {
        self.apply_jump(JUMP_128);
    }

    /// Jumps 2^96 steps ahead, past 2^32 [streams](Self::stream).
    ///
    /// Use it to give each machine a start from which its own threads can [`jump`](Self::jump).
    pub const fn long_jump(&mut self) {
        self.apply_jump(LONG_JUMP_128);
    }
}

/// Gives each generator `apply_jump`. A `const fn` cannot be generic over them.
macro_rules! apply_jump {
    ($($name:ident),*) => {$(
        impl $name {
            /// Moves to the sum of the states that are as many steps on as the terms of `jump` say.
            const fn apply_jump(&mut self, jump: Polynomial) {
                let mut sum = [0; 4];
                let mut steps = 0;
                while steps <= jump.degree() {
                    if jump.has(steps) {
                        let [a, b, c, d] = self.state();
                        sum = [sum[0] ^ a, sum[1] ^ b, sum[2] ^ c, sum[3] ^ d];
                    }
                    self.next_output();
                    steps += 1;
                }
                *self = Self::new(sum);
            }
        }
    )*};
}

apply_jump!(Xoshiro256PlusPlus, Xoshiro128PlusPlus);
