use congruent_theory::{Affine, Modulus, Output, Packing, Parameters, Words};

use crate::error::{Error, error, or_panic, require};
use crate::math::word::spill;

/// Ties an `lcg!` type to its constants, so that generic code is specialised for them.
pub trait Declared {
    /// The narrowest of `u32`, `u64` and `u128` that holds `m - 1`.
    type State;
    /// The declared recurrence.
    const SPEC: &'static Spec;
    /// Whether lanes are faster than a plain loop.
    const SUITS_VECTORS: bool = Self::SPEC.m.suits_vectors();

    /// The output of a state. A type with a closure overrides this.
    #[inline(always)]
    fn output_of(state: u128) -> u64 {
        Self::SPEC.output(state)
    }
}

/// A recurrence and its output. Methods take the increment, because some types choose theirs at
/// run time. Everything is `u128` here; inlining with a constant `Spec` narrows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Spec {
    /// The modulus.
    pub m: Modulus,
    /// The multiplier.
    pub a: u128,
    /// The declared increment.
    pub c: u128,
    pub(crate) output: Output,
    pub(crate) words: Words,
    pub(crate) period: Period,
    /// Spares the gcd in checking a state, and so the flash that a 128-bit division takes.
    is_known_prime: bool,
}

/// What a declaration promises of its period.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Period {
    /// The longest possible, so a state that would shorten it is refused.
    Longest,
    /// Nothing: `allow: short_period`.
    Any,
}

#[allow(missing_docs, reason = "each backs the method of its name that `declare.rs` documents")]
impl Spec {
    pub const fn new(max: u128, a: u128, c: u128, output: Output, period: Period) -> Self {
        let m = Modulus::above(max);
        Self { m, a, c, output, words: Words::of(&m, Affine { a, c }, output), period, is_known_prime: false }
    }

    pub const fn with_prime_modulus(self) -> Self {
        Self { is_known_prime: true, ..self }
    }

    #[inline(always)]
    const fn is_coprime(&self, x: u128) -> bool {
        if self.is_known_prime { x != 0 } else { self.m.is_coprime_to(x) }
    }

    pub const fn parameters(&self) -> Parameters<'static> {
        match Parameters::new(self.m.value(), self.a, self.c) {
            Ok(parameters) => parameters,
            Err(_) => panic!("a declaration's numbers are below its modulus"),
        }
    }

    #[inline(always)]
    pub const fn check_state(&self, x: u128) -> Result<(), Error> {
        require!(
            State: x <= self.m.max(),
            "the state {} is not below the modulus; pass at most {}, or use `seeded`",
            Whole(x),
            Whole(self.m.max())
        );
        require!(
            State: self.c != 0 || matches!(self.period, Period::Any) || self.is_coprime(x),
            "the state {} shares a factor with the modulus, which shortens the period when c = 0; \
             pass a coprime state such as 1, or use `seeded`",
            Whole(x)
        );
        Ok(())
    }

    #[inline(always)]
    pub const fn check_increment(&self, c: u128) -> Result<(), Error> {
        require!(
            State: c & 1 == 1 && c <= self.m.max(),
            "the increment {} would shorten the period; pass an odd number up to {}",
            Whole(c),
            Whole(self.m.max())
        );
        Ok(())
    }

    #[inline(always)]
    pub const fn seeded(&self, seed: u64) -> u128 {
        self.state_from(((spill(seed, 2) as u128) << 64) | spill(seed, 1) as u128)
    }

    /// A selectable increment, from the bits of `hash` that the state has no room for.
    #[inline(always)]
    pub const fn increment_from(&self, hash: u128) -> u128 {
        self.c.wrapping_add(hash.unbounded_shr(self.m.bits()) << 1) & self.m.max()
    }

    /// A state below `m`, which shares no factor with it if `c` is 0.
    #[inline(always)]
    pub(super) const fn coprime_state_from(&self, hash: u128) -> u128 {
        let mut x = self.m.reduce(congruent_theory::U256::new(hash));
        // This stops, because `m - 1` is coprime to `m`.
        while self.c == 0 && !self.is_coprime(x) {
            x += 1;
        }
        x
    }

    #[inline(always)]
    pub const fn state_from(&self, hash: u128) -> u128 {
        let x = self.coprime_state_from(hash);
        if matches!(self.period, Period::Any) && self.c != 0 && self.gets_stuck(x) {
            // If a state and its neighbour both get stuck, all do.
            let neighbour = self.m.sub(x, 1);
            return if self.gets_stuck(neighbour) { x } else { neighbour };
        }
        x
    }

    /// Whether `x` leads to a fixed point. No tail has over 128 steps.
    const fn gets_stuck(&self, x: u128) -> bool {
        let settled = self.advance(x, self.c, 128);
        self.step(settled, self.c) == settled
    }

    #[inline(always)]
    pub const fn step(&self, x: u128, c: u128) -> u128 {
        self.m.mul_add(self.a, x, c)
    }

    #[inline(always)]
    pub const fn fraction(&self, x: u128) -> f64 {
        let x = if self.m.bits() <= 64 { x as u64 as f64 } else { x as f64 };
        (x / self.m.value().to_f64()).min(1f64.next_down())
    }

    #[inline(always)]
    pub const fn output(&self, x: u128) -> u64 {
        self.output.of(x, &self.m, self.words.width)
    }

    /// Builds a word of `bits` bits from `x`, which is already stepped, and the states after it.
    /// Returns the last state used, and the word aligned to the top of a `u64`.
    #[inline(always)]
    pub const fn word_from(&self, mut x: u128, c: u128, bits: u32) -> (u128, u64) {
        let Words { packing, width, .. } = self.words;
        let is_joined = matches!(packing, Packing::Joined);
        let mut word = if is_joined { self.output(x) << (64 - width) } else { self.fraction_word(x) };
        let mut taken = 1;
        while taken < self.words.steps(bits) {
            x = self.m.mul_add(self.a, x, c);
            if is_joined {
                word |= self.output(x) << (64 - width) >> (taken * width);
            }
            taken += 1;
        }
        (x, word)
    }

    #[inline(always)]
    const fn fraction_word(&self, x: u128) -> u64 {
        // A factor 2^t of `m` gives the low t bits short periods. Flipping them by higher bits hides
        // that, and only permutes each aligned block of 2^t states.
        let weak_bits = self.m.max() & !self.m.max().wrapping_add(1);
        let masked = x ^ ((x >> self.words.width) & weak_bits);
        // The hash is below 2^64 / m, so the sum stays below the next state's fraction.
        self.m.fraction(masked) + spill(x as u64, 1).unbounded_shr(self.m.bits())
    }

    #[inline]
    pub const fn advance(&self, x: u128, c: u128, steps: u128) -> u128 {
        Affine { a: self.a, c }.repeated(&self.m, steps).apply(&self.m, x)
    }

    #[inline]
    pub const fn skip_words(&self, x: u128, c: u128, words: u64) -> u128 {
        self.advance(x, c, words as u128 * self.words.steps_64 as u128)
    }

    #[track_caller]
    pub const fn rewind(&self, x: u128, c: u128, steps: u128) -> u128 {
        match (Affine { a: self.a, c }).inverse(&self.m) {
            Some(back) => back.repeated(&self.m, steps).apply(&self.m, x),
            None => error!(
                State: "cannot rewind: the multiplier {} shares a factor with the modulus, so a state has no \
                        single predecessor; keep a clone instead",
                Whole(self.a)
            )
            .panic(),
        }
    }

    #[track_caller]
    pub const fn distance(&self, (from, c): (u128, u128), (to, other_c): (u128, u128)) -> Option<u128> {
        assert!(self.m.is_power_of_two(), "`distance` needs a power-of-two modulus");
        if c == other_c { Affine { a: self.a, c }.distance(&self.m, from, to) } else { None }
    }

    /// A state of 128 bits gains only with a costly output, and a closure may be a single shift.
    pub const fn closure_may_suit_vectors(&self) -> bool {
        self.m.suits_vectors() && self.m.bits() <= 64
    }

    /// Whether an `output` was declared. If so the battery judges that, and otherwise the state.
    #[inline(always)]
    pub const fn has_output(&self) -> bool {
        !matches!(self.output, Output::Plain)
    }

    pub const fn largest_output(&self) -> u128 {
        (1 << self.words.width) - 1
    }

    pub const fn native_max(&self) -> u128 {
        if self.has_output() { self.largest_output() } else { self.m.max() }
    }

    #[inline(always)]
    #[track_caller]
    pub const fn expect<T: Copy>(checked: Result<(), Error>, value: T) -> T {
        or_panic!(checked);
        value
    }
}
