//! Blackman and Vigna's xoshiro256++ (2021), eight times over.

use crate::error::{Error, or_panic, require};
use crate::generator::shell::{GeneratorCore, Item, fill_by_loop};
use crate::math::word::spill;
use crate::presets::Xoshiro256PlusPlus;
use crate::simd::xoshiro::{LANES, State, fill_rows, step_lane};
use crate::simd::{self, lane};

/// Eight xoshiro256++ generators that take turns, each of period 2^256 - 1.
///
/// Its lanes are always ready, so even a short fill uses SIMD. [`Xoshiro256PlusPlus`] must start its lanes for each
/// fill, which pays from about a thousand values, but it is faster for single draws and far smaller.
///
/// ```
/// use congruent::{dist::Normal, engines::Xoshiro256x8};
///
/// let mut noise = vec![0.0; 100_000];
/// Normal::new(0.0, 1.0).fill(&mut Xoshiro256x8::seeded(7), &mut noise);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Xoshiro256x8 {
    state: State,
    /// Whose turn it is.
    lane: usize,
}

impl Xoshiro256x8 {
    /// Starts each lane from exactly this state. Output `i` comes from lane `i % 8`.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error. In a `const`, that is a compile error.
    #[must_use]
    #[track_caller]
    pub const fn new(lanes: [[u64; 4]; 8]) -> Self {
        or_panic!(Self::try_new(lanes))
    }

    /// Starts the generator as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// If a lane is all 0, or the same as another.
    pub const fn try_new(lanes: [[u64; 4]; 8]) -> Result<Self, Error> {
        let mut state = [[0; LANES]; 4];
        let mut lane = 0;
        while lane < LANES {
            let [a, b, c, d] = lanes[lane];
            require!(State: a | b | c | d != 0, "Xoshiro256x8: lane {} is all 0; change a value, or use `seeded`", Whole(lane));
            let mut other = 0;
            while other < lane {
                let [e, f, g, h] = lanes[other];
                let differs = (a ^ e) | (b ^ f) | (c ^ g) | (d ^ h) != 0;
                require!(State: differs, "Xoshiro256x8: lanes {} and {} are the same, so values would repeat; use `seeded`", Whole(other), Whole(lane));
                other += 1;
            }
            state[0][lane] = a;
            state[1][lane] = b;
            state[2][lane] = c;
            state[3][lane] = d;
            lane += 1;
        }
        Ok(Self { state, lane: 0 })
    }

    /// Hashes any number to a whole state. Near seeds give unrelated streams.
    #[must_use]
    pub const fn seeded(seed: u64) -> Self {
        Self::__start(crate::Seed::new(seed))
    }

    #[doc(hidden)]
    pub const fn __start(seed: crate::Seed) -> Self {
        // The words of one hash stream all differ, so no lane is 0 or like another.
        let hash = seed.block(0);
        let mut state = [[0; LANES]; 4];
        let mut i = 0;
        while i < 4 * LANES {
            state[i / LANES][i % LANES] =
                spill(if i < 2 * LANES { hash as u64 } else { (hash >> 64) as u64 }, i as u64 + 1);
            i += 1;
        }
        Self { state, lane: 0 }
    }

    /// Steps the lane whose turn it is, and returns its output.
    #[inline]
    pub const fn step(&mut self) -> u64 {
        let lane = self.lane % LANES;
        self.lane = (lane + 1) % LANES;
        step_lane(&mut self.state, lane)
    }

    /// Returns the next output.
    #[inline]
    pub const fn next_u64(&mut self) -> u64 {
        self.step()
    }

    /// Returns the high half of one output.
    #[inline]
    pub const fn next_u32(&mut self) -> u32 {
        (self.step() >> 32) as u32
    }

    /// Jumps `steps` steps ahead in O(log `steps`).
    pub const fn advance(&mut self, steps: u128) {
        let jump = Xoshiro256PlusPlus::__POLYNOMIAL.power_of_t(steps / LANES as u128);
        let mut sum = [[0; LANES]; 4];
        let mut power = 0;
        while power < 256 {
            let mask = (jump.has(power) as u64).wrapping_neg();
            let mut lane = 0;
            while lane < LANES {
                let mut word = 0;
                while word < 4 {
                    sum[word][lane] ^= self.state[word][lane] & mask;
                    word += 1;
                }
                step_lane(&mut self.state, lane);
                lane += 1;
            }
            power += 1;
        }
        self.state = sum;
        let mut singles = steps % LANES as u128;
        while singles > 0 {
            self.step();
            singles -= 1;
        }
    }
}

impl crate::Jump for Xoshiro256x8 {
    fn skip_words(&mut self, words: u64) {
        self.advance(words.into());
    }
}

impl GeneratorCore for Xoshiro256x8 {
    fn native_max(&self) -> u128 {
        u64::MAX.into()
    }

    fn next_native(&mut self) -> u128 {
        self.step().into()
    }

    #[inline]
    fn fill<T: Item>(&mut self, mut out: &mut [T]) {
        if simd::pays_off(out.len()) {
            let (head, rest) = out.split_at_mut((LANES - self.lane) % LANES);
            fill_by_loop(self, head);
            let rows;
            (rows, out) = rest.as_chunks_mut();
            fill_rows(&mut self.state, rows, lane!(|word| T::from_word(word)));
        }
        fill_by_loop(self, out);
    }
}

crate::__shell! { generator: Xoshiro256x8, traits: [Seedable, Rng, SeedableRng], saved_name: "xoshiro256++ x8" }

#[cfg(feature = "serde")]
impl crate::generator::saved::Numbers for Xoshiro256x8 {
    const LEN: usize = 4 * LANES + 1;

    fn write(&self) -> impl Iterator<Item = u128> {
        (0..LANES).flat_map(|lane| self.state.map(|words| words[lane].into())).chain([self.lane as u128])
    }

    fn read(numbers: &mut impl Iterator<Item = u128>) -> Result<Self, Error> {
        let words = <[u64; 4 * LANES]>::read(numbers)?;
        let state = core::array::from_fn(|word| core::array::from_fn(|lane| words[4 * lane + word]));
        require!(State: words.as_chunks().0.iter().all(|&lane| lane != [0; 4]), "a saved lane is all zero; the state is damaged");
        Ok(Self { state, lane: crate::generator::saved::at_most(LANES as u128 - 1, numbers)? as usize })
    }
}
