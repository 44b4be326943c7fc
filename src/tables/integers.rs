//! Tables of words, of distinct keys and of a permutation.

use super::shape::PATIENCE;
use crate::dist::uniform_int::up_to;
use crate::word::GOLDEN;

/// An unsigned integer, or nested arrays of them.
#[diagnostic::on_unimplemented(message = "`words`, `keys` and `permutation` need unsigned integers, not `{Self}`")]
pub trait Integers {
    /// The integer type.
    type Leaf;
    /// Its width.
    const BITS: u32;
    /// How many there are.
    const LEN: usize;
}

macro_rules! leaves {
    ($($int:ty: $bits:expr),*) => {$(
        impl Integers for $int {
            type Leaf = Self;
            const BITS: u32 = $bits;
            const LEN: usize = 1;
        }
    )*};
}

// A `usize` takes 32 bits everywhere, so that its tables do not depend on the target.
leaves!(u8: 8, u16: 16, u32: 32, u64: 64, u128: 128, usize: 32);

impl<T: Integers, const N: usize> Integers for [T; N] {
    type Leaf = T::Leaf;
    const BITS: u32 = T::BITS;
    const LEN: usize = N * T::LEN;
}

/// The keys drawn so far, by open addressing. Zero marks a free slot.
#[derive(Debug)]
pub struct KeySet<const SLOTS: usize> {
    slots: [u128; SLOTS],
    /// How many keys of this width are still free, and how many there are in all.
    free: u128,
    total: u128,
}

impl<const SLOTS: usize> KeySet<SLOTS> {
    /// An empty set for the keys of `Table`.
    #[track_caller]
    pub const fn new<Table: Integers>() -> Self {
        let total = u128::MAX >> (128 - Table::BITS);
        check_room(Table::LEN, total);
        Self { slots: [0; SLOTS], free: total, total }
    }

    /// Adds `key`, and says whether it was new and not zero.
    pub const fn insert(&mut self, key: u128) -> bool {
        let hash = (key as u64 ^ (key >> 64) as u64).wrapping_mul(GOLDEN);
        let mut slot = ((hash as u128 * SLOTS as u128) >> 64) as usize;
        while self.slots[slot] != 0 && self.slots[slot] != key {
            slot = (slot + 1) % SLOTS;
        }
        let is_new = self.slots[slot] != key;
        self.slots[slot] = key;
        self.free -= is_new as u128;
        is_new
    }

    /// Repeats become common as the free keys run out.
    pub const fn patience(&self) -> usize {
        PATIENCE + 50 * (self.total / self.free) as usize
    }
}

/// The Fisher–Yates shuffle of `0..LEN`, one place at a time.
#[derive(Debug)]
pub struct Deck<const LEN: usize> {
    /// Each card plus one, or zero if it has not moved.
    moved: [usize; LEN],
    dealt: usize,
}

impl<const LEN: usize> Deck<LEN> {
    /// An unshuffled deck for the entries of `Table`.
    #[track_caller]
    pub const fn new<Table: Integers>() -> Self {
        check_room(LEN, (u128::MAX >> (128 - Table::BITS)).saturating_add(1));
        Self { moved: [0; LEN], dealt: 0 }
    }

    /// The next card, or `None` if the word must be redrawn.
    pub const fn deal(&mut self, word: u64) -> Option<usize> {
        if LEN == 0 {
            return Some(0);
        }
        let Some(offset) = up_to((LEN - 1 - self.dealt) as u64, word) else { return None };
        let other = self.dealt + offset as usize;
        let card = self.card(other);
        self.moved[other] = self.card(self.dealt) + 1;
        self.dealt += 1;
        Some(card)
    }

    const fn card(&self, place: usize) -> usize {
        if self.moved[place] == 0 { place } else { self.moved[place] - 1 }
    }
}

#[track_caller]
const fn check_room(len: usize, values: u128) {
    if len as u128 > values {
        let template = "table!: {} entries cannot all differ, as their type has only {} usable values; widen it";
        crate::error::error!(Parameter: template, Whole(len), Whole(values)).panic();
    }
}
