//! NumPy's `SeedSequence`: O'Neill's pool of four words, stirred by hashes whose multipliers roll on.

use crate::compat::cpp;
use crate::engines::Mt19937;
use crate::error::or_panic;
use crate::presets::Pcg64;

/// How many words the pool has. A shorter seed is padded with zeros.
pub(super) const POOL: u32 = 4;

#[derive(Clone, Copy)]
pub(super) struct SeedSequence {
    pool: [u32; 4],
    /// How many words have gone in.
    pub(super) length: u32,
}

struct RollingHash {
    multiplier: u32,
    ratio: u32,
}

const STIRRING: RollingHash = RollingHash { multiplier: 0x43b0_d7e5, ratio: 0x931e_8875 };
const DRAWING: RollingHash = RollingHash { multiplier: 0x8b51_f9dd, ratio: 0x58f3_8ded };

impl RollingHash {
    const fn after(self, uses: u32) -> Self {
        Self { multiplier: self.multiplier.wrapping_mul(self.ratio.wrapping_pow(uses)), ..self }
    }

    const fn of(&mut self, value: u32) -> u32 {
        let keyed = value ^ self.multiplier;
        self.multiplier = self.multiplier.wrapping_mul(self.ratio);
        fold(keyed.wrapping_mul(self.multiplier))
    }

    #[cfg(feature = "alloc")]
    const fn undo(&mut self, hash: u32) -> u32 {
        let key = self.multiplier;
        self.multiplier = key.wrapping_mul(self.ratio);
        // Odd numbers have order 2^30 at most, and `fold` is its own inverse.
        fold(hash).wrapping_mul(self.multiplier.wrapping_pow((1 << 30) - 1)) ^ key
    }

    const fn stir(&mut self, into: u32, word: u32) -> u32 {
        fold(into.wrapping_mul(0xca01_f9dd).wrapping_sub(self.of(word).wrapping_mul(0x4973_f715)))
    }
}

const fn fold(value: u32) -> u32 {
    value ^ (value >> 16)
}

/// Where word `i` of four goes in a drawn number: two 64-bit halves, the high one first, each little-endian.
const fn shift(i: usize) -> usize {
    32 * ((i + 2) % 4)
}

/// A number's digits in base 2^32, lowest first. 0 has one.
fn digits(number: u128) -> impl Iterator<Item = u32> {
    (0..=(number | 1).ilog2() / 32).map(move |place| (number >> (32 * place)) as u32)
}

impl SeedSequence {
    pub(super) const fn new(seed: u128) -> Self {
        let (mut stirring, mut pool, mut i) = (STIRRING, [0; 4], 0);
        while i < 4 {
            pool[i] = stirring.of((seed >> (32 * i)) as u32);
            i += 1;
        }
        let mut pair = 0;
        while pair < 16 {
            let (from, to) = (pair / 4, pair % 4);
            if from != to {
                pool[to] = stirring.stir(pool[to], pool[from]);
            }
            pair += 1;
        }
        Self { pool, length: POOL }
    }

    pub(super) fn from_list(seeds: &[u128]) -> Self {
        let mut words = seeds.iter().flat_map(|&seed| digits(seed));
        let first =
            (0..POOL).zip(&mut words).fold(0, |first, (place, word)| first | (u128::from(word) << (32 * place)));
        words.fold(Self::new(first), Self::then)
    }

    fn then(self, word: u32) -> Self {
        let mut stirring = STIRRING.after(self.length.wrapping_mul(POOL));
        Self { pool: self.pool.map(|into| stirring.stir(into, word)), length: self.length.saturating_add(1) }
    }

    #[cfg(feature = "alloc")]
    pub(super) fn child(self, index: u64) -> Self {
        digits(index.into()).fold(self, Self::then)
    }

    /// The two pools that give this increment, which has dropped one bit of its stream.
    #[cfg(feature = "alloc")]
    pub(super) fn behind(increment: u128, length: u32) -> [Self; 2] {
        [0, 1 << 127].map(|dropped| {
            let (stream, mut drawing) = (dropped | (increment >> 1), DRAWING.after(POOL));
            Self { pool: core::array::from_fn(|i| drawing.undo((stream >> shift(i)) as u32)), length }
        })
    }

    pub(super) const fn twister(&self) -> Mt19937 {
        let (mut drawing, mut words, mut i) = (DRAWING, [0; 624], 0);
        while i < words.len() {
            words[i] = drawing.of(self.pool[i % 4]);
            i += 1;
        }
        words[0] = 1 << 31;
        // NumPy gives out the last word before it twists.
        or_panic!(Mt19937::from_words(words, words.len() - 1))
    }

    pub(super) const fn pcg64(&self) -> Pcg64 {
        let (mut drawing, mut state_and_stream, mut i) = (DRAWING, [0; 2], 0);
        while i < 8 {
            state_and_stream[i / 4] |= (drawing.of(self.pool[i % 4]) as u128) << shift(i);
            i += 1;
        }
        cpp::pcg64(state_and_stream[0], state_and_stream[1])
    }
}
