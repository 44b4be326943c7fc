use core::iter::FusedIterator;
use core::ops::RangeInclusive;

use crate::error::error;
use crate::math::word::spill;
use crate::presets::Xoshiro256PlusPlus;
use crate::{Seed, const_draw, const_rng};

/// Up to this many items are shuffled outright. A Feistel network on so few would need many rounds.
const FEW: usize = 64;
const MAX_ROUNDS: usize = 6;

/// A random order of `0..len`, in constant memory. Any place in it can be found in constant time.
///
/// Up to 64 items, every order is equally likely. More go through a Feistel network on two digits, of
/// 6 to 12 rounds, whose sums make odd orders as common as even ones. It is no cipher.
///
/// ```
/// use congruent::{Seed, seq::Permutation};
///
/// let order = Permutation::new(Seed::new(1), 10u64.pow(12));
/// assert_eq!(order.position(order.get(7)), 7);
///
/// let mut pixels: Vec<u64> = Permutation::new(Seed::new(1), 320 * 200).iter().collect();
/// pixels.sort();
/// assert!(pixels.into_iter().eq(0..64_000));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Permutation {
    /// `None` if it is empty.
    last: Option<u64>,
    method: Method,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Method {
    Listed([u8; FEW]),
    Network(Network),
}

impl Permutation {
    /// Creates the order of `0..len` that this seed gives. Each length has an unrelated one.
    ///
    /// ```
    /// use congruent::{Seed, seq::Permutation};
    ///
    /// const ORDER: Permutation = Permutation::new(Seed::new(1), 52);
    /// assert_eq!(ORDER.iter().count(), 52);
    /// ```
    #[must_use]
    pub const fn new(seed: Seed, len: u64) -> Self {
        match len.checked_sub(1) {
            Some(last) => Self::inclusive(seed, last),
            None => Self { last: None, method: Method::Listed([0; FEW]) },
        }
    }

    /// Creates the order of `0..=last`. It equals `new(seed, last + 1)`, but can hold all 2^64 numbers.
    ///
    /// ```
    /// use congruent::{Seed, seq::Permutation};
    ///
    /// let ids = Permutation::inclusive(Seed::new(1), u64::MAX);
    /// assert_ne!(ids.get(0), ids.get(u64::MAX));
    /// ```
    #[must_use]
    pub const fn inclusive(seed: Seed, last: u64) -> Self {
        let seed = seed.child_text("permutation").child_int(last as i128);
        if last >= FEW as u64 {
            return Self { last: Some(last), method: Method::Network(Network::new(seed, last)) };
        }
        let mut items = [0; FEW];
        let mut item = 0;
        while item <= last {
            items[item as usize] = item as u8;
            item += 1;
        }
        const_draw!(const_rng!(Xoshiro256PlusPlus, seed).shuffle(items.split_at_mut(last as usize + 1).0));
        Self { last: Some(last), method: Method::Listed(items) }
    }

    /// Returns the item at `position`.
    ///
    /// ```
    /// use congruent::{Seed, seq::Permutation};
    ///
    /// let order = Permutation::new(Seed::new(1), 1000);
    /// assert_eq!(Some(order.get(7)), order.iter().nth(7));
    /// ```
    ///
    /// # Panics
    /// Unless `position` is below the length.
    #[inline]
    #[track_caller]
    pub const fn get(&self, position: u64) -> u64 {
        let last = self.check(position);
        match &self.method {
            Method::Listed(items) => items[position as usize] as u64,
            Method::Network(network) => {
                // The network also permutes a few numbers past the end. Following the cycle skips them.
                let mut item = network.forward(position);
                while item > last {
                    item = network.forward(item);
                }
                item
            }
        }
    }

    /// Returns the position of `item`. This is the inverse of [`get`](Self::get).
    ///
    /// ```
    /// use congruent::{Seed, seq::Permutation};
    ///
    /// let order = Permutation::new(Seed::new(1), 1000);
    /// assert_eq!(order.get(order.position(7)), 7);
    /// ```
    ///
    /// # Panics
    /// Unless `item` is below the length.
    #[inline]
    #[track_caller]
    pub const fn position(&self, item: u64) -> u64 {
        let last = self.check(item);
        match &self.method {
            Method::Listed(items) => {
                let mut position = 0;
                while items[position] as u64 != item {
                    position += 1;
                }
                position as u64
            }
            Method::Network(network) => {
                let mut position = network.backward(item);
                while position > last {
                    position = network.backward(position);
                }
                position
            }
        }
    }

    /// Returns an iterator over the items. It owns a copy of the permutation, and `nth` and `skip` take constant time.
    ///
    /// ```
    /// use congruent::{Seed, seq::Permutation};
    ///
    /// let order = Permutation::new(Seed::new(1), 1000);
    /// assert_eq!(order.iter().sum::<u64>(), 999 * 1000 / 2);
    /// ```
    pub fn iter(&self) -> PermutationIter {
        self.clone().into_iter()
    }

    #[inline(always)]
    #[track_caller]
    const fn check(&self, number: u64) -> u64 {
        match self.last {
            Some(last) if number <= last => last,
            Some(last) => {
                error!(Parameter: "Permutation: {} is out of range; pass at most {}", Whole(number), Whole(last))
                    .panic()
            }
            None => error!(Parameter: "Permutation: {} is out of range, as it is empty", Whole(number)).panic(),
        }
    }
}

/// Each round adds a hash of the high digit to the low one, and then of the low to the high.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Network {
    keys: [[u64; 2]; MAX_ROUNDS],
    rounds: usize,
    /// The base of the low digit is 2 to this.
    low_bits: u32,
    high_base: u64,
}

impl Network {
    const fn new(seed: Seed, last: u64) -> Self {
        let bits = u64::BITS - last.leading_zeros();
        let block = seed.block(0);
        let mut keys = [[0; 2]; MAX_ROUNDS];
        let mut i = 0;
        while i < 2 * MAX_ROUNDS {
            keys[i / 2][i % 2] = spill(spill(block as u64, i as u64 + 1) ^ (block >> 64) as u64, 1);
            i += 1;
        }
        // Two numbers keep a digit in common through a round by a chance of one in its base.
        let rounds = match bits {
            ..16 => MAX_ROUNDS,
            16..32 => 4,
            _ => 3,
        };
        Self { keys, rounds, low_bits: bits / 2, high_base: (last >> (bits / 2)) + 1 }
    }

    /// A hash whose high bits are sound.
    #[inline(always)]
    const fn hash(digit: u64, key: u64) -> u64 {
        let mixed = (digit ^ key).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        (mixed ^ mixed >> 32).wrapping_mul(0x94d0_49bb_1331_11eb)
    }

    #[inline(always)]
    const fn low_shift(&self, high: u64, round: usize) -> u64 {
        Self::hash(high, self.keys[round][0]) >> (64 - self.low_bits)
    }

    #[inline(always)]
    const fn high_shift(&self, low: u64, round: usize) -> u64 {
        ((Self::hash(low, self.keys[round][1]) as u128 * self.high_base as u128) >> 64) as u64
    }

    /// For a sum below twice the base.
    #[inline(always)]
    const fn wrapped(&self, sum: u64) -> u64 {
        if sum >= self.high_base { sum - self.high_base } else { sum }
    }

    #[inline(always)]
    const fn forward(&self, number: u64) -> u64 {
        let mask = (1 << self.low_bits) - 1;
        let mut low = number & mask;
        let mut high = number >> self.low_bits;
        let mut round = 0;
        while round < self.rounds {
            low = (low + self.low_shift(high, round)) & mask;
            high = self.wrapped(high + self.high_shift(low, round));
            round += 1;
        }
        high << self.low_bits | low
    }

    #[inline(always)]
    const fn backward(&self, number: u64) -> u64 {
        let mask = (1 << self.low_bits) - 1;
        let mut low = number & mask;
        let mut high = number >> self.low_bits;
        let mut round = self.rounds;
        while round > 0 {
            round -= 1;
            high = self.wrapped(high + self.high_base - self.high_shift(low, round));
            low = low.wrapping_sub(self.low_shift(high, round)) & mask;
        }
        high << self.low_bits | low
    }
}

/// The items of a [`Permutation`], in order.
#[derive(Clone, Debug)]
pub struct PermutationIter {
    permutation: Permutation,
    positions: RangeInclusive<u64>,
}

impl IntoIterator for Permutation {
    type Item = u64;
    type IntoIter = PermutationIter;

    fn into_iter(self) -> PermutationIter {
        let positions = self.last.map_or(RangeInclusive::new(1, 0), |last| 0..=last);
        PermutationIter { permutation: self, positions }
    }
}

impl IntoIterator for &Permutation {
    type Item = u64;
    type IntoIter = PermutationIter;

    fn into_iter(self) -> PermutationIter {
        self.iter()
    }
}

impl Iterator for PermutationIter {
    type Item = u64;

    #[inline]
    fn next(&mut self) -> Option<u64> {
        self.positions.next().map(|position| self.permutation.get(position))
    }

    fn nth(&mut self, n: usize) -> Option<u64> {
        self.positions.nth(n).map(|position| self.permutation.get(position))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.positions.size_hint()
    }

    fn last(mut self) -> Option<u64> {
        self.next_back()
    }

    fn count(self) -> usize {
        self.positions.count()
    }
}

impl DoubleEndedIterator for PermutationIter {
    #[inline]
    fn next_back(&mut self) -> Option<u64> {
        self.positions.next_back().map(|position| self.permutation.get(position))
    }

    fn nth_back(&mut self, n: usize) -> Option<u64> {
        self.positions.nth_back(n).map(|position| self.permutation.get(position))
    }
}

impl FusedIterator for PermutationIter {}
