//! **Bad generators**, kept to show why "complicated" does not mean "random". Never simulate with
//! them. [`find_cycle`](crate::theory::find_cycle) shows how soon they repeat.

use congruent_theory::Modulus;

use crate::error::{Error, or_panic, require};
use crate::generator::shell::GeneratorCore;

/// **Flawed.** Von Neumann's middle-square method: the next state is the middle of the square.
///
/// ```
/// use congruent::cautionary::MiddleSquare;
///
/// let mut rng = MiddleSquare::new(2, 23);
/// assert_eq!([(); 5].map(|()| rng.step()), [52, 70, 90, 10, 10]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct MiddleSquare {
    digits: u32,
    state: u64,
}

impl MiddleSquare {
    /// Works on numbers of this many decimal digits, from the state `x0`.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error.
    #[must_use]
    #[track_caller]
    pub const fn new(digits: u32, x0: u64) -> Self {
        or_panic!(Self::try_new(digits, x0))
    }

    /// Starts the generator as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless `digits` is even and from 2 to 18, and `x0` has at most that many.
    pub const fn try_new(digits: u32, x0: u64) -> Result<Self, Error> {
        require!(
            matches!(digits, 2..=18) && digits.is_multiple_of(2),
            "MiddleSquare: `digits` is {}, but must be even and from 2 to 18",
            Whole(digits)
        );
        require!(State: x0 < 10u64.pow(digits), "MiddleSquare: `x0` is {}, but must have at most {} digits", Whole(x0), Whole(digits));
        Ok(Self { digits, state: x0 })
    }

    /// Hashes any number to a state of ten digits, the size that von Neumann used.
    #[must_use]
    pub const fn seeded(seed: u64) -> Self {
        Self { digits: 10, state: AlgorithmK::seeded(seed).state }
    }

    /// Takes one step and returns the new state.
    pub const fn step(&mut self) -> u64 {
        self.state = middle(self.state, self.state, self.digits);
        self.state
    }

    const fn digits(&self) -> u32 {
        self.digits
    }
}

/// The middle digits of a product.
const fn middle(a: u64, b: u64, digits: u32) -> u64 {
    (a as u128 * b as u128 / 10u128.pow(digits / 2) % 10u128.pow(digits)) as u64
}

/// **Flawed.** Knuth's "super-random" Algorithm K, which scrambles ten digits in ten ways.
///
/// ```
/// use congruent::cautionary::AlgorithmK;
///
/// assert_eq!(AlgorithmK::new(6_065_038_420).step(), 6_065_038_420);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct AlgorithmK {
    state: u64,
}

const TEN_DIGITS: u64 = 10_000_000_000;

impl AlgorithmK {
    /// Starts from the state `x0`.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error.
    #[must_use]
    #[track_caller]
    pub const fn new(x0: u64) -> Self {
        or_panic!(Self::try_new(x0))
    }

    /// Starts the generator as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// If `x0` has over ten digits.
    pub const fn try_new(x0: u64) -> Result<Self, Error> {
        require!(State: x0 < TEN_DIGITS, "AlgorithmK: `x0` is {}, but must have at most 10 digits", Whole(x0));
        Ok(Self { state: x0 })
    }

    /// Hashes any number to a state.
    #[must_use]
    pub const fn seeded(seed: u64) -> Self {
        Self { state: crate::math::word::spill(seed, 1) % TEN_DIGITS }
    }

    /// Takes one step and returns the new state.
    pub const fn step(&mut self) -> u64 {
        // The first digit counts the rounds, and the second picks where each round starts.
        let mut rounds = self.state / 1_000_000_000 + 1;
        while rounds > 0 {
            let mut stage = self.state / 100_000_000 % 10;
            while stage < 10 {
                self.state = scramble(stage, self.state);
                stage += 1;
            }
            rounds -= 1;
        }
        self.state
    }

    const fn digits(&self) -> u32 {
        10
    }
}

const fn scramble(stage: u64, mut x: u64) -> u64 {
    match stage {
        0 if x < TEN_DIGITS / 2 => x + TEN_DIGITS / 2,
        0 => x,
        1 => middle(x, x, 10),
        2 | 5 => (x as u128 * 1_001_001_001 % TEN_DIGITS as u128) as u64,
        3 if x < 100_000_000 => x + 9_814_055_677,
        3 => TEN_DIGITS - x,
        4 => x % 100_000 * 100_000 + x / 100_000,
        6 => {
            let mut place = 1;
            while place < TEN_DIGITS {
                x -= if (x / place).is_multiple_of(10) { 0 } else { place };
                place *= 10;
            }
            x
        }
        7 if x < 100_000 => x * x + 99_999,
        7 => x - 99_999,
        // `x` is not 0: the stage before leaves at least 1, and starting here needs a digit 8.
        8 => x * 10u64.pow(9 - x.ilog10()),
        _ => middle(x, x - 1, 10),
    }
}

macro_rules! decimal_engine {
    ($($name:ident),*) => {$(
        impl $name {
            #[doc(hidden)]
            pub const fn __start(seed: crate::Seed) -> Self {
                Self::seeded(seed.block(0) as u64)
            }

            /// Returns the current state.
            #[must_use]
            pub const fn state(&self) -> u64 {
                self.state
            }

            /// Takes one step and returns the state as a decimal fraction, always below 1.
            pub const fn next_fraction(&mut self) -> f64 {
                (self.step() as f64 / 10u64.pow(self.digits()) as f64).min(1f64.next_down())
            }

            /// Returns 64 bits, which are the leading halves of successive states, the first on top.
            pub const fn next_u64(&mut self) -> u64 {
                let m = Modulus::above(10u128.pow(self.digits()) - 1);
                let width = m.bits().div_ceil(2);
                let mut word = 0;
                let mut filled = 0;
                while filled < 64 {
                    word |= (m.leading_bits(self.step() as u128, width) as u64) << (64 - width) >> filled;
                    filled += width;
                }
                word
            }

            /// Returns the high half of [`next_u64`](Self::next_u64).
            pub const fn next_u32(&mut self) -> u32 {
                (self.next_u64() >> 32) as u32
            }
        }

        impl GeneratorCore for $name {
            fn native_max(&self) -> u128 {
                10u128.pow(self.digits()) - 1
            }

            fn next_native(&mut self) -> u128 {
                self.step().into()
            }
        }

        crate::__shell! { generator: $name, traits: [Seedable] }
    )*};
}

decimal_engine!(MiddleSquare, AlgorithmK);
