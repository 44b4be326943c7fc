//! Tables of words, of distinct keys and of a permutation.

use core::marker::PhantomData;

use super::shape::Shape;
use crate::math::word::GOLDEN;

/// An integer, or nested arrays of them.
#[diagnostic::on_unimplemented(
    message = "`words`, `keys`, `bits` and `permutation` need a table of integers, not of `{Self}`",
    note = "for floats, write `|rng| rng.next_f64()`; to shuffle any array, `permutation of ARRAY`"
)]
pub trait Integers: Copy {
    /// The integer type.
    type Leaf;
    /// The same arrays, with room for two keys in the place of each integer.
    type Slots: Copy;
    /// `NarrowWords` or `WideWords`.
    type Words;
    /// The value of that type, which holds no data.
    const WORDS: Self::Words;
    /// The integer's width.
    const BITS: u32;
    /// Whether it has a sign.
    const IS_SIGNED: bool;
    /// A zero of the integer type. The expansion uses it only to test for this trait.
    const LEAF: Self::Leaf;
    /// A table of zeros.
    const ZERO: Self;
    /// Slots that are all free.
    const EMPTY_SLOTS: Self::Slots;
}

macro_rules! leaves {
    (words: $words:ident, bits: [$($int:ty: $bits:expr),*]) => {$(
        #[diagnostic::do_not_recommend]
        impl Integers for $int {
            type Leaf = Self;
            type Slots = [u128; 2];
            type Words = $words;
            const WORDS: $words = $words;
            const BITS: u32 = $bits;
            const IS_SIGNED: bool = <$int>::MIN != 0;
            const LEAF: Self = 0;
            const ZERO: Self = 0;
            const EMPTY_SLOTS: Self::Slots = [0; 2];
        }
    )*};
}

// A `usize` takes 32 bits everywhere, so that its tables do not depend on the target.
leaves!(words: NarrowWords, bits: [u8: 8, u16: 16, u32: 32, usize: 32, i8: 8, i16: 16, i32: 32, isize: 32]);
leaves!(words: WideWords, bits: [u64: 64, u128: 128, i64: 64, i128: 128]);

impl<T: Integers, const N: usize> Integers for [T; N] {
    type Leaf = T::Leaf;
    type Slots = [T::Slots; N];
    type Words = T::Words;
    const WORDS: T::Words = T::WORDS;
    const BITS: u32 = T::BITS;
    const IS_SIGNED: bool = T::IS_SIGNED;
    const LEAF: T::Leaf = T::LEAF;
    const ZERO: Self = [T::ZERO; N];
    const EMPTY_SLOTS: Self::Slots = [T::EMPTY_SLOTS; N];
}

/// Integers of up to 32 bits, which are drawn by `next_u32`.
#[derive(Debug)]
pub struct NarrowWords;

impl NarrowWords {
    /// What the expansion calls `next_u32` on.
    pub const fn source_of_u32<G>(self, generator: &mut G) -> &mut G {
        generator
    }
}

/// Wider integers. The expansion has a branch for every width, and each must compile, so this stands in for a
/// generator that may have no `next_u32`.
#[derive(Debug)]
pub struct WideWords;

#[allow(missing_docs, reason = "these match `NarrowWords` and a generator")]
impl WideWords {
    pub const fn source_of_u32<G>(self, _: &mut G) -> Self {
        self
    }

    pub const fn next_u32(&self) -> u32 {
        panic!("wide integers are drawn by `next_u64`")
    }
}

/// A `u8`, or nested arrays of them.
#[diagnostic::on_unimplemented(
    message = "`bytes` needs a table of `u8`, not of `{Self}`",
    note = "for other integers, write `words`"
)]
pub trait Bytes: Integers {
    /// This is always `u8`. If a table lacks this trait the type is unknown, so rustc reports nothing about its uses.
    type Byte;
    /// A zero. The expansion uses it only to test for this trait.
    const BYTE: Self::Byte;
}

#[diagnostic::do_not_recommend]
impl Bytes for u8 {
    type Byte = u8;
    const BYTE: u8 = 0;
}

impl<T: Bytes, const N: usize> Bytes for [T; N] {
    type Byte = T::Byte;
    const BYTE: T::Byte = T::BYTE;
}

/// What the expansion needs to know of a table of integers.
#[derive(Debug)]
pub struct IntegerTable<Table>(PhantomData<Table>);

impl<Table> IntegerTable<Table> {
    /// The value of this type, which holds no data.
    pub const NEW: Self = Self(PhantomData);
}

#[allow(missing_docs)]
impl<Table: Integers> IntegerTable<Table> {
    pub const fn bits(&self) -> u32 {
        Table::BITS
    }

    pub const fn words(&self) -> Table::Words {
        Table::WORDS
    }

    pub const fn is_signed(&self) -> bool {
        Table::IS_SIGNED
    }

    pub const fn zeroed(&self) -> Table {
        Table::ZERO
    }

    pub const fn shape(&self) -> Shape<Table, Table::Leaf> {
        Shape(PhantomData)
    }

    pub const fn empty_slots(&self) -> Table::Slots {
        Table::EMPTY_SLOTS
    }

    pub const fn slot_shape(&self) -> Shape<Table::Slots, [u128; 2]> {
        Shape(PhantomData)
    }

    #[track_caller]
    pub const fn check_room_for_keys(&self, len: usize) {
        check_room(len, u128::MAX >> (128 - Table::BITS));
    }

    #[track_caller]
    pub const fn check_room_for_indices(&self, len: usize) {
        check_room(len, (u128::MAX >> (128 - Table::BITS) >> Table::IS_SIGNED as u32).saturating_add(1));
    }
}

/// The keys drawn so far, by open addressing. Zero marks a free slot.
#[derive(Debug)]
pub struct KeySet<'a> {
    slots: &'a mut [u128],
    /// How many keys of this width are still free, and how many there are in all.
    free: u128,
    total: u128,
}

impl<'a> KeySet<'a> {
    /// An empty set for keys of this many bits, in zeroed `slots` that outnumber them.
    pub const fn new(slots: &'a mut [u128], bits: u32) -> Self {
        let total = u128::MAX >> (128 - bits);
        Self { slots, free: total, total }
    }

    /// Adds `key`, and says whether it was new and not zero.
    pub const fn insert(&mut self, key: u128) -> bool {
        let hash = (key as u64 ^ (key >> 64) as u64).wrapping_mul(GOLDEN);
        let len = self.slots.len();
        let mut slot = ((hash as u128 * len as u128) >> 64) as usize;
        while self.slots[slot] != 0 && self.slots[slot] != key {
            slot = (slot + 1) % len;
        }
        let is_new = self.slots[slot] != key;
        self.slots[slot] = key;
        self.free -= is_new as u128;
        is_new
    }

    /// Returns how many repeats in a row to tolerate beyond the usual limit. They become common as the free keys run out.
    pub const fn tolerated_repeats(&self) -> usize {
        50 * (self.total / self.free) as usize
    }
}

#[track_caller]
const fn check_room(len: usize, values: u128) {
    if len as u128 > values {
        const TEMPLATE: &str =
            "table!: {} entries cannot all differ, as their type has only {} usable values; widen it";
        crate::error::error!(Parameter: TEMPLATE, Whole(len), Whole(values)).panic();
    }
}
