//! L'Ecuyer's combined multiple recursive generator (1999), with the streams of RngStreams (2002).

use super::complete::complete_engine;
use crate::engine::fill_converted;
use crate::error::{Error, or_panic, require};
use crate::simd::{self, lane};
use crate::word::spill;

const MODULI: [u64; 2] = [(1 << 32) - 209, (1 << 32) - 22853];
/// `1 / (m1 + 1)`.
const NORM: f64 = 2.328_306_549_295_728e-10;

/// The last three values of each component, oldest first.
pub(crate) type State = [[u32; 3]; 2];

/// A matrix for each component, which takes a state some steps on.
#[derive(Clone, Copy)]
struct Leap([[[u32; 3]; 3]; 2]);

impl Leap {
    const STEP: Self = Self([
        [[0, 1, 0], [0, 0, 1], [MODULI[0] as u32 - 810_728, 1_403_580, 0]],
        [[0, 1, 0], [0, 0, 1], [MODULI[1] as u32 - 1_370_589, 0, 527_612]],
    ]);
    const SUBSTREAM: Self = Self::STEP.doubled(76);
    const STREAM: Self = Self::SUBSTREAM.doubled(127 - 76);

    const fn apply(&self, state: State) -> State {
        let (mut next, mut i) = (state, 0);
        while i < 6 {
            next[i / 3][i % 3] = dot(self.0[i / 3][i % 3], state[i / 3], MODULI[i / 3]);
            i += 1;
        }
        next
    }

    const fn repeat(mut self, mut times: u128, mut state: State) -> State {
        while times > 0 {
            if times & 1 == 1 {
                state = self.apply(state);
            }
            (self, times) = (self.doubled(1), times >> 1);
        }
        state
    }

    const fn doubled(mut self, mut times: u32) -> Self {
        while times > 0 {
            (self, times) = (self.after(&self), times - 1);
        }
        self
    }

    const fn after(&self, first: &Self) -> Self {
        let (mut product, mut i) = (*self, 0);
        while i < 18 {
            let (part, row, column) = (i / 9, i / 3 % 3, i % 3);
            let [top, middle, bottom] = first.0[part];
            product.0[part][row][column] =
                dot(self.0[part][row], [top[column], middle[column], bottom[column]], MODULI[part]);
            i += 1;
        }
        product
    }
}

/// `a · b mod m`, by folding at bit 32, which vector units can do.
#[inline(always)]
const fn dot(a: [u32; 3], b: [u32; 3], m: u64) -> u32 {
    let products = [a[0] as u64 * b[0] as u64, a[1] as u64 * b[1] as u64, a[2] as u64 * b[2] as u64];
    let high = (products[0] >> 32) + (products[1] >> 32) + (products[2] >> 32);
    // The sum less `high * m` is below 2^49, so wrapping loses nothing. One more fold is below 2m.
    let once = products[0].wrapping_add(products[1]).wrapping_add(products[2]).wrapping_sub(high.wrapping_mul(m));
    let twice = (once & u32::MAX as u64) + (once >> 32) * ((1 << 32) - m);
    (if twice >= m { twice - m } else { twice }) as u32
}

/// The output, from 1 to `m1`.
#[inline(always)]
const fn combine(first: u32, second: u32) -> u32 {
    first.wrapping_sub(second).wrapping_add(if first > second { 0 } else { MODULI[0] as u32 })
}

/// Two outputs as the digits of a word. The first is stretched to span all 64 bits.
#[inline(always)]
const fn word(first: u32, second: u32) -> u64 {
    (first as u64 - 1) * (u64::MAX / MODULI[0]) + (second as u64 - 1)
}

const LANES: usize = 64;

/// `ROWS[step][component][column][lane]` gives the value at that step of the lane's word.
static ROWS: [[[[u32; LANES]; 3]; 2]; 2] = {
    let (mut rows, mut leap, mut step) = ([[[[0; LANES]; 3]; 2]; 2], Leap::STEP, 0);
    while step < 2 * LANES {
        let mut i = 0;
        while i < 6 {
            rows[step % 2][i / 3][i % 3][step / 2] = leap.0[i / 3][2][i % 3];
            i += 1;
        }
        (leap, step) = (Leap::STEP.after(&leap), step + 1);
    }
    rows
};

#[inline(always)]
fn lane_value(state: &State, part: usize, lane: usize, step: usize) -> u32 {
    let [first, second, third] = &ROWS[step][part];
    dot([first[lane], second[lane], third[lane]], state[part], MODULI[part])
}

/// Fills from 2 to `LANES` words, and returns the state after them.
#[inline(always)]
fn fill_block(state: State, out: &mut [u64]) -> State {
    assert!(out.len() <= LANES);
    for (lane, slot) in out.iter_mut().enumerate() {
        let output = lane!(|step| combine(lane_value(&state, 0, lane, step), lane_value(&state, 1, lane, step)));
        *slot = word(output(0), output(1));
    }
    let last = out.len() - 1;
    let latest = lane!(|part| {
        [lane_value(&state, part, last - 1, 1), lane_value(&state, part, last, 0), lane_value(&state, part, last, 1)]
    });
    [latest(0), latest(1)]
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
    pub(crate) current: State,
    pub(crate) substream_start: State,
    pub(crate) stream_start: State,
}

impl Mrg32k3a {
    /// The period, `(m1^3 - 1)(m2^3 - 1) / 2`, over 2^127 and rounded down.
    pub(crate) const WHOLE_STREAMS: u64 = 18_446_446_923_712_103_913;

    /// Starts a stream at exactly this state: three values of each component, oldest first.
    ///
    /// # Panics
    /// Where [`try_new`](Self::try_new) fails. In a `const`, that is a compile error.
    #[must_use]
    #[track_caller]
    pub const fn new(state: [u32; 6]) -> Self {
        or_panic!(Self::try_new(state))
    }

    /// Like [`new`](Self::new).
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
        let (mut state, mut i) = ([[0; 3]; 2], 0);
        while i < 6 {
            state[i / 3][i % 3] = (1 + spill(seed, i as u64 + 1) % (MODULI[i / 3] - 1)) as u32;
            i += 1;
        }
        Self::starting_at(state)
    }

    const fn starting_at(state: State) -> Self {
        Self { current: state, substream_start: state, stream_start: state }
    }

    /// The current state, in the order that [`new`](Self::new) takes.
    #[must_use]
    pub const fn state(&self) -> [u32; 6] {
        let [[a, b, c], [d, e, f]] = self.current;
        [a, b, c, d, e, f]
    }

    /// Takes one step and returns its output, from 1 to 4294967087.
    #[inline]
    pub const fn step(&mut self) -> u32 {
        let ([[a, b, c], [d, e, f]], [m1, m2]) = (self.current, MODULI);
        let first = ((1_403_580 * b as u64 + 810_728 * (m1 - a as u64)) % m1) as u32;
        let second = ((527_612 * f as u64 + 1_370_589 * (m2 - d as u64)) % m2) as u32;
        self.current = [[b, c, first], [e, f, second]];
        combine(first, second)
    }

    /// Takes one step and returns L'Ecuyer's uniform, strictly between 0 and 1.
    #[inline]
    pub const fn next_fraction(&mut self) -> f64 {
        self.step() as f64 * NORM
    }

    /// 64 bits, from two steps. One word in 10^7, evenly spread, cannot occur.
    #[inline]
    pub const fn next_u64(&mut self) -> u64 {
        word(self.step(), self.step())
    }

    /// The high half of [`next_u64`](Self::next_u64).
    #[inline]
    pub const fn next_u32(&mut self) -> u32 {
        (self.next_u64() >> 32) as u32
    }

    /// The values and final state of a loop over `next_u64`, faster.
    pub fn fill_u64(&mut self, out: &mut [u64]) {
        if !simd::pays_off(out.len()) {
            return out.fill_with(|| self.next_u64());
        }
        simd::vectorised(
            out,
            lane!(|out| {
                for block in out.chunks_mut(LANES) {
                    match block {
                        [only] => *only = self.next_u64(),
                        _ => self.current = fill_block(self.current, block),
                    }
                }
            }),
        );
    }

    /// The values and final state of a loop over `next_u32`, faster.
    pub fn fill_u32(&mut self, out: &mut [u32]) {
        fill_converted(self, out, (Self::next_u64, Self::fill_u64), |word| (word >> 32) as u32);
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

complete_engine!(Mrg32k3a, |rng| native: (rng.step() - 1).into(), native_max: (MODULI[0] - 1).into());
crate::__impl_rand_core!(Mrg32k3a);
