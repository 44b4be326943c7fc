//! L'Ecuyer's combined multiple recursive generator (1999), with the streams of RngStreams (2002).

mod lanes;
mod leap;

use lanes::{LANES, fill_block};
use leap::Leap;

use super::shell::GeneratorCore;
use crate::error::{Error, or_panic, require};
use crate::generator::blocks::fill_converted;
use crate::math::word::spill;
use crate::simd::{self, lane};

const MODULI: [u64; 2] = [(1 << 32) - 209, (1 << 32) - 22853];
/// `1 / (m1 + 1)`.
const NORM: f64 = 2.328_306_549_295_728e-10;

/// The last three values of each component, oldest first.
pub(crate) type State = [[u32; 3]; 2];

/// The output, from 1 to `m1`.
#[inline(always)]
const fn combine(first: u64, second: u64) -> u64 {
    let difference = first as i64 - second as i64;
    (if difference > 0 { difference } else { difference + MODULI[0] as i64 }) as u64
}

/// Two outputs as the digits of a word. The first is stretched to span all 64 bits.
#[inline(always)]
const fn word(first: u64, second: u64) -> u64 {
    (first - 1) * (u64::MAX / MODULI[0]) + (second - 1)
}

/// MRG32k3a, of period near 2^191, cut into streams of 2^127 steps and substreams of 2^76.
///
/// Give each source of randomness in a model a stream, and each replication a substream.
///
/// ```
/// use congruent::engines::Mrg32k3a;
///
/// let mut arrivals = Mrg32k3a::stream(42, 1);
/// let first = arrivals.next_f64();
/// arrivals.reset_substream(); // the same replication under another design
/// assert_eq!(arrivals.next_f64(), first);
/// arrivals.next_substream(); // a new replication
/// assert_ne!(arrivals.next_f64(), first);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Mrg32k3a {
    current: State,
    substream_start: State,
    stream_start: State,
}

impl Mrg32k3a {
    /// The period, `(m1^3 - 1)(m2^3 - 1) / 2`, over 2^127 and rounded down.
    pub(crate) const WHOLE_STREAMS: u64 = 18_446_446_923_712_103_913;

    /// Starts a stream at exactly this state: three values of each component, oldest first.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error. In a `const`, that is a compile error.
    #[must_use]
    #[track_caller]
    pub const fn new(state: [u32; 6]) -> Self {
        or_panic!(Self::try_new(state))
    }

    /// Starts the generator as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless the first three are below 4294967087, the last three are below 4294944443, and
    /// neither three are all zero.
    pub const fn try_new(state: [u32; 6]) -> Result<Self, Error> {
        let mut i = 0;
        while i < 6 {
            require!(
                State: (state[i] as u64) < MODULI[i / 3],
                "Mrg32k3a: a `state` value is {}, but must be below its modulus {}; or use `seeded`",
                Whole(state[i]),
                Whole(MODULI[i / 3])
            );
            i += 1;
        }
        let [a, b, c, d, e, f] = state;
        require!(State: a | b | c != 0 && d | e | f != 0, "Mrg32k3a: one half of `state` is all 0; change a value, or use `seeded`");
        Ok(Self::starting_at([[a, b, c], [d, e, f]]))
    }

    /// Hashes any number to a valid state. Near seeds give unrelated streams.
    #[must_use]
    pub const fn seeded(seed: u64) -> Self {
        let mut state = [[0; 3]; 2];
        let mut i = 0;
        while i < 6 {
            state[i / 3][i % 3] = (1 + spill(seed, i as u64 + 1) % (MODULI[i / 3] - 1)) as u32;
            i += 1;
        }
        Self::starting_at(state)
    }

    #[doc(hidden)]
    pub const fn __start(seed: crate::Seed) -> Self {
        let mut state = [[0; 3]; 2];
        let mut i = 0;
        while i < 3 {
            let block = seed.block(i as u64);
            state[0][i] = (1 + block as u64 % (MODULI[0] - 1)) as u32;
            state[1][i] = (1 + (block >> 64) as u64 % (MODULI[1] - 1)) as u32;
            i += 1;
        }
        Self::starting_at(state)
    }

    const fn starting_at(state: State) -> Self {
        Self { current: state, substream_start: state, stream_start: state }
    }

    /// Returns the current state, in the order that [`new`](Self::new) takes.
    #[must_use]
    pub const fn state(&self) -> [u32; 6] {
        let [[a, b, c], [d, e, f]] = self.current;
        [a, b, c, d, e, f]
    }

    /// Takes one step and returns its output, from 1 to 4294967087.
    #[inline]
    pub const fn step(&mut self) -> u32 {
        let [[a, b, c], [d, e, f]] = self.current;
        let [m1, m2] = MODULI;
        let first = ((1_403_580 * b as u64 + 810_728 * (m1 - a as u64)) % m1) as u32;
        let second = ((527_612 * f as u64 + 1_370_589 * (m2 - d as u64)) % m2) as u32;
        self.current = [[b, c, first], [e, f, second]];
        combine(first as u64, second as u64) as u32
    }

    /// Takes one step and returns L'Ecuyer's uniform, strictly between 0 and 1.
    #[inline]
    pub const fn next_fraction(&mut self) -> f64 {
        self.step() as f64 * NORM
    }

    /// Returns 64 random bits, from two steps. One word in 10^7, evenly spread, cannot occur.
    #[inline]
    pub const fn next_u64(&mut self) -> u64 {
        word(self.step() as u64, self.step() as u64)
    }

    /// Returns the high half of [`next_u64`](Self::next_u64).
    #[inline]
    pub const fn next_u32(&mut self) -> u32 {
        (self.next_u64() >> 32) as u32
    }

    /// Jumps `steps` steps ahead in O(log `steps`).
    pub const fn advance(&mut self, steps: u128) {
        self.current = Leap::STEP.repeat(steps, self.current);
    }

    /// Returns to the start of the stream, and so of its first substream.
    pub const fn reset_stream(&mut self) {
        *self = Self::starting_at(self.stream_start);
    }

    /// Returns to the start of the current substream.
    pub const fn reset_substream(&mut self) {
        self.current = self.substream_start;
    }

    /// Moves to the start of the next substream. A stream has 2^51.
    pub const fn next_substream(&mut self) {
        self.substream_start = Leap::SUBSTREAM.apply(self.substream_start);
        self.reset_substream();
    }

    /// Moves to the start of the next stream.
    pub const fn next_stream(&mut self) {
        self.advance_streams(1);
    }

    pub(crate) const fn advance_streams(&mut self, count: u64) {
        *self = Self::starting_at(Leap::STREAM.repeat(count as u128, self.stream_start));
    }
}

impl crate::Jump for Mrg32k3a {
    fn skip_words(&mut self, words: u64) {
        self.advance(2 * u128::from(words));
    }
}

impl GeneratorCore for Mrg32k3a {
    fn native_max(&self) -> u128 {
        (MODULI[0] - 1).into()
    }

    fn next_native(&mut self) -> u128 {
        (self.step() - 1).into()
    }

    #[inline]
    fn fill_words_64(&mut self, out: &mut [u64]) {
        if !simd::pays_off(out.len()) {
            return simd::looped!(out, self.next_u64());
        }
        simd::vectorised(
            out,
            lane!(|out| {
                let (blocks, rest) = out.as_chunks_mut::<LANES>();
                let mut state = self.current;
                for block in blocks {
                    state = fill_block(state, block);
                }
                self.current = state;
                match rest {
                    [] => {}
                    [only] => *only = self.next_u64(),
                    _ => self.current = fill_block(state, rest),
                }
            }),
        );
    }

    #[inline]
    fn fill_words_32(&mut self, out: &mut [u32]) {
        fill_converted(self, out, (Self::next_u64, Self::fill_words_64), |word| (word >> 32) as u32);
    }
}

crate::__shell! { generator: Mrg32k3a, traits: [Seedable, Rng, SeedableRng], saved_name: "mrg32k3a" }

#[cfg(feature = "serde")]
impl crate::generator::saved::Numbers for Mrg32k3a {
    const LEN: usize = 18;

    fn write(&self) -> impl Iterator<Item = u128> {
        [self.current, self.substream_start, self.stream_start].into_iter().flatten().flatten().map(u128::from)
    }

    fn read(numbers: &mut impl Iterator<Item = u128>) -> Result<Self, Error> {
        let mut state = || Ok::<_, Error>(Self::try_new(<[u32; 6]>::read(numbers)?)?.current);
        Ok(Self { current: state()?, substream_start: state()?, stream_start: state()? })
    }
}
