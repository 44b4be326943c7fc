//! `table!`, and the `const` machinery that it expands to.

use core::marker::PhantomData;

use crate::dist::uniform_int::{MAX_REJECTIONS, stuck, up_to};
use crate::word::GOLDEN;

/// Declares `const` or `static` arrays of random values, computed while compiling.
///
/// ```
/// use congruent::dist::{Normal, UniformInt};
/// use congruent::{presets::Mix64, table};
///
/// table! {
///     /// Variates, as `fill` would give them.
///     pub static NOISE: [f64; 256] = Mix64::seeded(7) => Normal::new(0.0, 1.0);
///     const ROLLS: [[u8; 3]; 6] = Mix64::seeded(1) => UniformInt::<u8>::new(1..=6);
///     const SALT: [u32; 4] = Mix64::seeded(2) => words;
///     static ZOBRIST: [[u64; 64]; 12] = Mix64::seeded(3) => keys;
///     static PERLIN: [u8; 256] = Mix64::seeded(4) => permutation;
///     const STATES: [u64; 8] = Mix64::new(0) => |rng| rng.step();
/// }
///
/// assert_eq!(NOISE[0], Normal::new(0.0, 1.0).sample(&mut Mix64::seeded(7)));
/// ```
///
/// | After `=>` | Entries |
/// |---|---|
/// | a distribution | Its `const fn transform` of each `next_u64`. It may be your own type. |
/// | `words` | `next_u32` for unsigned types up to 32 bits (the high bits), `next_u64` for `u64`, and two for `u128`. |
/// | `keys` | The same words, skipping zero and repeats. |
/// | `permutation` | `0..len` in the order that [`shuffle`](crate::seq::shuffle) gives. |
/// | `\|rng\| expression` | The expression, evaluated for each entry. An `Option` is retried until it is `Some`. |
///
/// Arrays may be nested four deep, and are filled in memory order. Any generator works that has
/// an inherent `const fn next_u64`; `words` and `keys` also need `next_u32`.
///
/// The macro lifts rustc's limit on `const` evaluation. For a table that takes seconds, rustc
/// still prints a progress warning, which no setting turns off or into an error.
#[macro_export]
macro_rules! table {
    () => {};
    ($(#[$attribute:meta])* $visibility:vis static $($rest:tt)*) => {
        $crate::__table! { [$(#[$attribute])* $visibility static] $($rest)* }
    };
    ($(#[$attribute:meta])* $visibility:vis const $($rest:tt)*) => {
        $crate::__table! { [$(#[$attribute])* $visibility const] $($rest)* }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __table {
    ([$($head:tt)*] $name:ident: $table:ty = $engine:expr => words $(; $($rest:tt)*)?) => {
        $crate::__table! { [$($head)*] $name: $table = $engine => |rng| $crate::__table!(@word rng $table) $(; $($rest)*)? }
    };
    ([$($head:tt)*] $name:ident: $table:ty = $engine:expr => keys $(; $($rest:tt)*)?) => {
        $crate::__table! { @item [$($head)*] $name: $table = {
            let mut rng = $engine;
            let mut seen = $crate::__private::KeySet::<{ 2 * <$table as $crate::__private::Integers>::LEN + 1 }>::new::<$table>();
            $crate::__table!(@fill $table, {
                let key = $crate::__table!(@word rng $table);
                if seen.insert(key as u128) { ::core::option::Option::Some(key) } else { ::core::option::Option::None }
            }, seen.patience())
        }; $($($rest)*)? }
    };
    ([$($head:tt)*] $name:ident: $table:ty = $engine:expr => permutation $(; $($rest:tt)*)?) => {
        $crate::__table! { @item [$($head)*] $name: $table = {
            let mut rng = $engine;
            let mut deck = $crate::__private::Deck::<{ <$table as $crate::__private::Integers>::LEN }>::new::<$table>();
            $crate::__table!(@fill $table, match deck.deal(rng.next_u64()) {
                ::core::option::Option::Some(index) => ::core::option::Option::Some(index as <$table as $crate::__private::Integers>::Leaf),
                ::core::option::Option::None => ::core::option::Option::None,
            }, $crate::__private::PATIENCE)
        }; $($($rest)*)? }
    };
    ([$($head:tt)*] $name:ident: $table:ty = $engine:expr => |$rng:ident| $entry:expr $(; $($rest:tt)*)?) => {
        $crate::__table! { @item [$($head)*] $name: $table = {
            let $rng = &mut { $engine };
            $crate::__table!(@fill $table, $entry, $crate::__private::PATIENCE)
        }; $($($rest)*)? }
    };
    ([$($head:tt)*] $name:ident: $table:ty = $engine:expr => $distribution:expr $(; $($rest:tt)*)?) => {
        $crate::__table! { @item [$($head)*] $name: $table = {
            let (mut rng, distribution) = ($engine, &$distribution);
            $crate::__table!(@fill $table, distribution.transform(rng.next_u64()), $crate::__private::PATIENCE)
        }; $($($rest)*)? }
    };
    (@item [$($head:tt)*] $name:ident: $table:ty = $body:block; $($rest:tt)*) => {
        #[allow(long_running_const_eval)]
        $($head)* $name: $table = $body;
        $crate::table! { $($rest)* }
    };
    (@word $rng:ident $table:ty) => {
        (match <$table as $crate::__private::Integers>::BITS {
            128 => (($rng.next_u64() as u128) << 64) | $rng.next_u64() as u128,
            64 => $rng.next_u64() as u128,
            bits => ($rng.next_u32() >> (32 - bits)) as u128,
        }) as <$table as $crate::__private::Integers>::Leaf
    };
    // The table's shape is inferred from its type and the type of `$entry`, so the first entry
    // has to be drawn before there is an array to put it in.
    (@fill $table:ty, $entry:expr, $patience:expr) => {{
        let mut drawn = $entry;
        let shape = $crate::__private::Shape::<$table, _>::of(&drawn);
        let mut rejections = 0;
        let mut table = loop {
            if let ::core::option::Option::Some(table) = shape.repeat(drawn) {
                break table;
            }
            rejections = $crate::__private::reject(rejections, $patience);
            drawn = $entry;
        };
        let entries = shape.flatten(&mut table);
        let (len, mut filled) = (entries.len(), 1);
        while filled < len {
            if let ::core::option::Option::Some(entry) = shape.accept($entry) {
                entries[filled] = entry;
                filled += 1;
                rejections = 0;
            } else {
                rejections = $crate::__private::reject(rejections, $patience);
            }
        }
        table
    }};
}

/// How many draws in a row may be rejected.
pub const PATIENCE: usize = MAX_REJECTIONS as usize;

/// Counts one more rejection.
#[track_caller]
pub const fn reject(rejections: usize, patience: usize) -> usize {
    if rejections + 1 >= patience { stuck() } else { rejections + 1 }
}

/// Relates a nested array to the type of one draw. Traits cannot be called in a `const`, so
/// inherent impls do the choosing.
#[derive(Debug)]
pub struct Shape<Table, Drawn>(PhantomData<(Table, Drawn)>);

impl<Table, Drawn> Shape<Table, Drawn> {
    /// Infers `Drawn`.
    pub const fn of(_: &Drawn) -> Self {
        Self(PhantomData)
    }
}

macro_rules! nest {
    ($entry:tt;) => { $entry };
    ($entry:tt; $outer:ident $($inner:ident)*) => { [nest!($entry; $($inner)*); $outer] };
}

macro_rules! nested_type {
    () => { T };
    ($outer:ident $($inner:ident)*) => { [nested_type!($($inner)*); $outer] };
}

macro_rules! shapes {
    ($outer:ident $($inner:ident)*) => {
        shapes!($outer $($inner)*; T, drawn => Some(drawn));
        shapes!($outer $($inner)*; Option<T>, drawn => drawn);
    };
    ($outer:ident $($inner:ident)*; $drawn:ty, $value:ident => $accepted:expr) => {
        #[allow(missing_docs)]
        impl<T: Copy, const $outer: usize $(, const $inner: usize)*> Shape<nested_type!($outer $($inner)*), $drawn> {
            pub const fn accept(&self, $value: $drawn) -> Option<T> {
                $accepted
            }

            pub const fn repeat(&self, drawn: $drawn) -> Option<nested_type!($outer $($inner)*)> {
                match self.accept(drawn) {
                    Some(entry) => Some(nest!(entry; $outer $($inner)*)),
                    None => None,
                }
            }

            pub const fn flatten<'a>(&self, table: &'a mut nested_type!($outer $($inner)*)) -> &'a mut [T] {
                let entries = table.as_mut_slice();
                $(let entries = <[[_; $inner]]>::as_flattened_mut(entries);)*
                entries
            }
        }
    };
}

shapes!(A);
shapes!(A B);
shapes!(A B C);
shapes!(A B C D);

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
