//! The Mersenne Twisters: Matsumoto and Nishimura's of 32 bits (1998), and Nishimura's of 64 (2000).

mod jump;

use core::fmt;

use jump::{DEGREE, Recurrence};

use super::shell::GeneratorCore;
use crate::error::{Error, require};
use crate::generator::blocks::fill_converted;
use crate::math::word::spill;
use crate::simd::{self, BLOCK, lane};

/// How many low bits of a word the twist takes from the next one.
const LOW_BITS: u32 = 31;
/// Up to this many twists are quicker done than jumped over.
const WALKING_DISTANCE: u128 = 4000;

macro_rules! twister {
    (
        $(#[$doc:meta])* $name:ident: [$word:ty; $len:literal], middle: $middle:literal, matrix: $matrix:literal,
        seeding: $seeding:literal, tempering: ($u:literal & $d:literal, $s:literal & $b:literal, $t:literal & $c:literal, $l:literal)
    ) => {
        $(#[$doc])*
        #[derive(Clone, PartialEq, Eq, Hash)]
        pub struct $name {
            words: [$word; $len],
            /// How many of the words have been output.
            used: usize,
        }

        impl $name {
            const RECURRENCE: Recurrence =
                Recurrence { len: $len, middle: $middle, width: <$word>::BITS, low_bits: LOW_BITS, matrix: $matrix };

            /// Starts the generator by the authors' own seeding, which C++ also uses.
            #[must_use]
            pub const fn new(seed: $word) -> Self {
                let mut words = [seed; $len];
                let mut i = 1;
                while i < $len {
                    words[i] = Self::scramble(words[i - 1]).wrapping_mul($seeding).wrapping_add(i as $word);
                    i += 1;
                }
                Self { words, used: $len }
            }

            /// Hashes any number to a whole state. Near seeds give unrelated streams.
            #[must_use]
            pub const fn seeded(seed: u64) -> Self {
                let mut words = [0; $len];
                let mut i = 0;
                while i < $len {
                    words[i] = spill(seed, i as u64 + 1) as $word;
                    i += 1;
                }
                Self::never_zero(words)
            }

            #[doc(hidden)]
            pub const fn __start(seed: crate::Seed) -> Self {
                const PER_BLOCK: usize = (128 / <$word>::BITS) as usize;
                let mut words = [0; $len];
                let mut bits = 0;
                let mut i = 0;
                while i < $len {
                    bits = if i % PER_BLOCK == 0 { seed.block((i / PER_BLOCK) as u64) } else { bits >> <$word>::BITS };
                    words[i] = bits as $word;
                    i += 1;
                }
                Self::never_zero(words)
            }

            /// Takes up a state of which `used` words have been output.
            #[allow(dead_code, reason = "only loading needs the 64-bit one")]
            pub(crate) const fn from_words(words: [$word; $len], used: usize) -> Result<Self, Error> {
                require!(State: used <= $len, "the Mersenne Twister's position is {}, but must be at most {}", Whole(used), Whole($len));
                let mut any = words[0] >> LOW_BITS;
                let mut i = 1;
                while any == 0 && i < $len {
                    any = words[i];
                    i += 1;
                }
                require!(State: any != 0, "the Mersenne Twister is all zero; the state is damaged");
                Ok(Self { words, used })
            }

            const fn never_zero(mut words: [$word; $len]) -> Self {
                words[0] |= 1 << (<$word>::BITS - 1);
                Self { words, used: $len }
            }

            /// Takes one step and returns its tempered output.
            #[inline]
            pub const fn step(&mut self) -> $word {
                let mut used = self.used;
                if used >= $len {
                    self.refill();
                    used = 0;
                }
                self.used = used + 1;
                Self::temper(self.words[used])
            }

            /// Jumps `steps` steps ahead in O(log `steps`), which takes some milliseconds.
            pub fn advance(&mut self, steps: u128) {
                if steps == 0 {
                    return;
                }
                let place = self.used + ((steps - 1) % $len) as usize;
                let mut twists = (steps - 1) / $len + (place / $len) as u128;
                if twists > WALKING_DISTANCE {
                    // The jump leaves the first word's low bits undefined; a real twist drops them.
                    self.jump((twists - 1) * $len);
                    twists = 1;
                }
                (0..twists).for_each(|_| self.refill());
                self.used = place % $len + 1;
            }

            /// Sums the shifted states that the jump polynomial selects.
            fn jump(&mut self, steps: u128) {
                let polynomial = Self::RECURRENCE.jump_polynomial(steps);
                let mut windows = [self.words; 2];
                let mut sum = [0; $len];
                for power in 0..DEGREE {
                    if power % $len == 0 {
                        windows[0] = windows[1];
                        Self::twist(&mut windows[1]);
                    }
                    if (polynomial[power / 64] >> (power % 64)) & 1 == 1 {
                        sum.iter_mut().zip(&windows.as_flattened()[power % $len..]).for_each(|(sum, word)| *sum ^= word);
                    }
                }
                self.words = sum;
            }

            #[inline]
            fn fill_steps(&mut self, out: &mut [$word]) {
                if !simd::pays_off(out.len()) {
                    return simd::looped!(out, self.step());
                }
                simd::vectorised(out, lane!(|mut out| {
                    while !out.is_empty() {
                        if self.used >= $len {
                            Self::twist(&mut self.words);
                            self.used = 0;
                        }
                        let count = out.len().min($len - self.used);
                        let (now, later) = core::mem::take(&mut out).split_at_mut(count);
                        now.iter_mut().zip(&self.words[self.used..]).for_each(|(slot, &word)| *slot = Self::temper(word));
                        self.used += count;
                        out = later;
                    }
                }));
            }

            #[inline(never)]
            const fn refill(&mut self) {
                Self::twist(&mut self.words);
                self.used = 0;
            }

            #[inline(always)]
            const fn twist(words: &mut [$word; $len]) {
                const LOW: $word = (1 << LOW_BITS) - 1;
                // Replaces the word at `$i`, from the one after it and one far ahead. A `const fn` cannot call a closure.
                macro_rules! update {
                    (word: $i:expr, next: $next:expr, far: $far:expr) => {{
                        let joined = (words[$i] & !LOW) | (words[$next] & LOW);
                        words[$i] = words[$far] ^ (joined >> 1) ^ ((joined & 1).wrapping_neg() & $matrix);
                    }};
                }
                let mut i = 0;
                while i < $len - $middle {
                    update!(word: i, next: i + 1, far: i + $middle);
                    i += 1;
                }
                while i < $len - 1 {
                    update!(word: i, next: i + 1, far: i + $middle - $len);
                    i += 1;
                }
                update!(word: $len - 1, next: 0, far: $middle - 1);
            }

            #[inline(always)]
            const fn temper(mut y: $word) -> $word {
                y ^= (y >> $u) & $d;
                y ^= (y << $s) & $b;
                y ^= (y << $t) & $c;
                y ^ (y >> $l)
            }

            const fn scramble(word: $word) -> $word {
                word ^ (word >> (<$word>::BITS - 2))
            }
        }

        #[cfg(feature = "serde")]
        impl crate::generator::saved::Numbers for $name {
            const LEN: usize = $len + 1;

            fn write(&self) -> impl Iterator<Item = u128> {
                self.words.write().chain([self.used as u128])
            }

            fn read(numbers: &mut impl Iterator<Item = u128>) -> Result<Self, Error> {
                Self::from_words(crate::generator::saved::Numbers::read(numbers)?, crate::generator::saved::at_most($len, numbers)? as usize)
            }
        }

        impl fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($name)).field("used", &self.used).finish_non_exhaustive()
            }
        }

        impl crate::Jump for $name {
            fn skip_words(&mut self, words: u64) {
                self.advance(u128::from(words) * u128::from(64 / <$word>::BITS));
            }
        }
    };
}

twister! {
    /// The 32-bit Mersenne Twister, of period 2^19937 - 1.
    ///
    /// ```
    /// use congruent::engines::Mt19937;
    ///
    /// let mut rng = Mt19937::new(5489);
    /// rng.advance(9999);
    /// assert_eq!(rng.next_u32(), 4_123_659_995); // as the C++ standard requires
    /// ```
    Mt19937: [u32; 624], middle: 397, matrix: 0x9908_b0df,
    seeding: 1_812_433_253, tempering: (11 & 0xffff_ffff, 7 & 0x9d2c_5680, 15 & 0xefc6_0000, 18)
}

twister! {
    /// The 64-bit Mersenne Twister, of period 2^19937 - 1.
    ///
    /// ```
    /// use congruent::engines::Mt19937_64;
    ///
    /// let mut rng = Mt19937_64::new(5489);
    /// rng.advance(9999);
    /// assert_eq!(rng.next_u64(), 9_981_545_732_273_789_042); // as the C++ standard requires
    /// ```
    Mt19937_64: [u64; 312], middle: 156, matrix: 0xb502_6f5a_a966_19e9, seeding: 6_364_136_223_846_793_005,
    tempering: (29 & 0x5555_5555_5555_5555, 17 & 0x71d6_7fff_eda6_0000, 37 & 0xfff7_eee0_0000_0000, 43)
}

impl Mt19937 {
    /// Starts the generator by the authors' seeding from an array, `init_by_array`.
    ///
    /// # Panics
    /// If `key` is empty.
    #[must_use]
    #[track_caller]
    pub const fn from_key(key: &[u32]) -> Self {
        assert!(!key.is_empty(), "Mt19937: `key` is empty, but needs at least one word");
        let mut words = Self::new(19_650_218).words;
        let keyed = if key.len() > words.len() { key.len() } else { words.len() };
        let mut i = 1;
        let mut round = 0;
        while round < keyed + words.len() - 1 {
            let previous = Self::scramble(words[i - 1]);
            let j = round % key.len();
            words[i] = if round < keyed {
                (words[i] ^ previous.wrapping_mul(1_664_525)).wrapping_add(key[j]).wrapping_add(j as u32)
            } else {
                (words[i] ^ previous.wrapping_mul(1_566_083_941)).wrapping_sub(i as u32)
            };
            i += 1;
            round += 1;
            if i == words.len() {
                words[0] = words[i - 1];
                i = 1;
            }
        }
        words[0] = 1 << 31;
        Self { words, used: words.len() }
    }

    /// Returns the next output.
    #[inline]
    pub const fn next_u32(&mut self) -> u32 {
        self.step()
    }

    /// Returns the next two outputs, the first on top.
    #[inline]
    pub const fn next_u64(&mut self) -> u64 {
        ((self.step() as u64) << 32) | self.step() as u64
    }
}

impl GeneratorCore for Mt19937 {
    fn native_max(&self) -> u128 {
        u32::MAX.into()
    }

    fn next_native(&mut self) -> u128 {
        self.step().into()
    }

    #[inline]
    fn fill_words_32(&mut self, out: &mut [u32]) {
        self.fill_steps(out);
    }

    #[inline]
    fn fill_words_64(&mut self, out: &mut [u64]) {
        if !simd::pays_off(out.len()) {
            return simd::looped!(out, self.next_u64());
        }
        simd::with_scratch(out.len().min(BLOCK), |pairs: &mut [[u32; 2]]| {
            for out in out.chunks_mut(BLOCK) {
                self.fill_steps(pairs[..out.len()].as_flattened_mut());
                simd::map(pairs, out, lane!(|[high, low], _| (u64::from(high) << 32) | u64::from(low)));
            }
        });
    }
}

crate::__shell! { generator: Mt19937, traits: [Seedable, Rng, SeedableRng], saved_name: "mt19937" }

impl Mt19937_64 {
    /// Returns the high half of one output.
    #[inline]
    pub const fn next_u32(&mut self) -> u32 {
        (self.step() >> 32) as u32
    }

    /// Returns the next output.
    #[inline]
    pub const fn next_u64(&mut self) -> u64 {
        self.step()
    }
}

impl GeneratorCore for Mt19937_64 {
    fn native_max(&self) -> u128 {
        u64::MAX.into()
    }

    fn next_native(&mut self) -> u128 {
        self.step().into()
    }

    #[inline]
    fn fill_words_32(&mut self, out: &mut [u32]) {
        fill_converted(self, out, (Self::step, Self::fill_steps), |word| (word >> 32) as u32);
    }

    #[inline]
    fn fill_words_64(&mut self, out: &mut [u64]) {
        self.fill_steps(out);
    }
}

crate::__shell! { generator: Mt19937_64, traits: [Seedable, Rng, SeedableRng], saved_name: "mt19937-64" }
