use congruent_theory::gf2::{Polynomial, Vector};

use crate::Seed;
use crate::error::{Error, error, or_panic, require};
use crate::math::word::{GOLDEN, spill};

/// Gives a declaration that did not compile a state type that matches anything.
pub trait Refused {
    /// The error.
    type State;
}

/// What `lfsr!` proved of a step.
#[derive(Clone, Copy, Debug)]
pub struct Register {
    /// The size of the state.
    pub bits: u32,
    /// It annuls the change that any step makes to the state.
    pub polynomial: Polynomial,
    /// Which states get stuck.
    pub stuck: Stuck,
    /// Whether each state has one predecessor.
    pub is_reversible: bool,
    /// How many steps `next_u64` takes.
    pub steps_in_word: u32,
    /// A hash of all that decides the states and the words.
    pub fingerprint: u64,
}

/// Which states end at one that the step leaves alone.
#[derive(Clone, Copy, Debug)]
pub enum Stuck {
    /// All, which only `allow: short_period` lets through.
    Always,
    /// Some may.
    Within {
        /// The most steps that they take to get there.
        steps: u32,
        /// A state that never does.
        lively: Vector,
    },
}

#[allow(missing_docs, reason = "each backs a method that `declare.rs` documents")]
impl Register {
    pub const REFUSED: Self = Self {
        bits: 256,
        polynomial: Polynomial::ONE,
        stuck: Stuck::Always,
        is_reversible: true,
        steps_in_word: 1,
        fingerprint: 0,
    };

    /// The body of a method of a refused type. A plain panic there would draw a warning of dead code.
    pub const fn never<T>() -> T {
        panic!("a refused declaration does not compile")
    }

    #[inline(always)]
    pub const fn check_size(&self, state: Vector) -> Result<(), Error> {
        require!(
            State: state.plus(state.truncated(self.bits)).is_zero(),
            "the state has {} bits, but must have at most {}; mask it, or use `seeded`",
            Whole(state.degree() + 1),
            Whole(self.bits)
        );
        Ok(())
    }

    /// Refuses a state that is its own `next`, unless there is none better.
    #[inline(always)]
    pub const fn check_moves(&self, state: Vector, next: Vector) -> Result<(), Error> {
        if !state.plus(next).is_zero() || matches!(self.stuck, Stuck::Always) {
            return Ok(());
        }
        Err(if state.is_zero() {
            error!(State: "the state is all zeros, where this generator is stuck for ever; pass any other, or use `seeded`")
        } else if state.plus(Vector::new(u128::MAX, u128::MAX)).truncated(self.bits).is_zero() {
            error!(State: "the state is all ones, where this generator is stuck for ever; pass any other, or use `seeded`")
        } else {
            error!(
                State: "the state whose low bits are {} is where this generator is stuck for ever; pass another, or use `seeded`",
                Whole(state.low)
            )
        })
    }

    #[inline(always)]
    #[track_caller]
    pub const fn expect(checked: Result<(), Error>) {
        or_panic!(checked);
    }

    /// SplitMix64's first four words, the first lowest.
    #[inline(always)]
    pub const fn seeded(&self, seed: u64) -> Vector {
        let low = spill(seed, 1) as u128 | (spill(seed, 2) as u128) << 64;
        Vector::new(low, spill(seed, 3) as u128 | (spill(seed, 4) as u128) << 64).truncated(self.bits)
    }

    #[inline(always)]
    pub const fn started_by(&self, seed: Seed) -> Vector {
        Vector::new(seed.block(0), if self.bits > 128 { seed.block(1) } else { 0 }).truncated(self.bits)
    }

    /// The hashed word of a state.
    #[inline(always)]
    pub const fn word(&self, Vector { low, high, .. }: Vector) -> u64 {
        let hash = spill(low as u64, 1);
        match self.bits {
            // The top is a permutation of the states, so a whole period fills the range evenly.
            ..64 => self.permuted(low as u64) << (64 - self.bits) | hash >> self.bits,
            64 => hash,
            65..=128 => spill(hash ^ (low >> 64) as u64, 1),
            _ => spill(spill(spill(hash ^ (low >> 64) as u64, 1) ^ high as u64, 1) ^ (high >> 64) as u64, 1),
        }
    }

    /// Each line is a bijection of numbers of `bits` bits.
    #[inline(always)]
    const fn permuted(&self, x: u64) -> u64 {
        let mask = u64::MAX >> (64 - self.bits);
        let half = self.bits.div_ceil(2);
        let x = x.wrapping_add(GOLDEN) & mask;
        let x = (x ^ x >> half).wrapping_mul(0xbf58_476d_1ce4_e5b9) & mask;
        let x = (x ^ x >> half).wrapping_mul(0x94d0_49bb_1331_11eb) & mask;
        let x = (x ^ x >> half).wrapping_mul(GOLDEN) & mask;
        x ^ x >> half
    }

    /// Which of the next changes add up to this many steps.
    pub const fn changes_ahead(&self, steps: u128) -> Polynomial {
        if self.polynomial.degree() == 0 { Polynomial::ZERO } else { self.polynomial.sum_of_powers(steps) }
    }

    #[track_caller]
    pub const fn changes_back(&self, steps: u128) -> Polynomial {
        assert!(
            self.is_reversible,
            "cannot rewind: the step loses bits, so a state has no single predecessor; keep a clone instead"
        );
        if self.polynomial.degree() == 0 { Polynomial::ZERO } else { self.polynomial.sum_of_inverse_powers(steps) }
    }

    #[cfg(feature = "serde")]
    pub fn saved_name(&self) -> impl core::fmt::Display {
        core::fmt::from_fn(|f| write!(f, "lfsr bits={} step={:016x}", self.bits, self.fingerprint))
    }

    /// The state of saved items, the first lowest.
    #[cfg(feature = "serde")]
    pub fn loaded<T: Into<u128>, const N: usize>(items: [T; N]) -> Vector {
        let place = |(offset, item): (usize, T)| match offset {
            ..128 => Vector::new(item.into() << offset, 0),
            _ => Vector::new(0, item.into() << (offset - 128)),
        };
        (0..).step_by(8 * size_of::<T>()).zip(items).map(place).fold(Vector::ZERO, Vector::plus)
    }

    /// The items of a state, of the type `T`.
    #[cfg(feature = "serde")]
    pub fn saved<T, const N: usize>(state: Vector) -> [u128; N] {
        let width = 8 * size_of::<T>();
        core::array::from_fn(|i| {
            ([state.low, state.high][i * width / 128] >> (i * width % 128)) & u128::MAX >> (128 - width)
        })
    }
}
