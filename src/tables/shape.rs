//! Fills an array of any nesting from draws that may be rejected.

use core::marker::PhantomData;

use crate::dist::discrete::uniform_int::{MAX_REJECTIONS, stuck};
use crate::error::error;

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
pub struct Shape<Table, Drawn>(pub(super) PhantomData<(Table, Drawn)>);

/// A nested array whose entries, at some depth, are `Drawn` or what it holds if it is an `Option`.
#[diagnostic::on_unimplemented(
    message = "a table of type `{Self}` cannot hold the `{Drawn}` that this gives",
    label = "this gives `{Drawn}`",
    note = "change the table's type; or for `f32` add `.to_f32()` to the distribution; or convert in `|rng| const_draw!(..)`",
    note = "arrays may be nested at most four deep"
)]
pub trait Holds<Drawn> {
    /// Always `Shape<Self, Drawn>`. Where the trait is missing this is unknown, so its uses add no errors.
    type Shape;
    /// Its one value.
    const SHAPE: Self::Shape;
}

/// Names a type without a span of the user's, where rustc would repeat an error.
pub const fn type_of<Table>() -> PhantomData<Table> {
    PhantomData
}

/// Infers `Drawn`.
pub const fn shape_of<Table: Holds<Drawn>, Drawn>(_: PhantomData<Table>, _: &Drawn) -> Table::Shape {
    Table::SHAPE
}

/// One level of a table.
#[diagnostic::on_unimplemented(
    message = "there is no array left for this index, only `{Self}`",
    note = "give one index for each level of the table"
)]
pub trait Array {
    /// What it holds.
    type Entry;
    /// Always `usize`, but unknown where the trait is missing.
    type Len;
    /// How many.
    const LEN: Self::Len;
}

#[diagnostic::do_not_recommend]
impl<T, const N: usize> Array for [T; N] {
    type Entry = T;
    type Len = usize;
    const LEN: usize = N;
}

/// 0, where rustc's lints cannot see it and take `i - 1` in a later branch for an overflow.
pub const fn first_index() -> usize {
    0
}

/// The index, in a level of `len` rows of `row` entries each, of the entry at `place`.
pub const fn index(place: usize, row: usize, len: usize) -> usize {
    if place == 0 { 0 } else { place / row % len }
}

/// Refuses indices that reach rows, and not the entries that are drawn.
#[track_caller]
pub const fn check_indices(entries: usize, reached: usize) {
    if entries != reached {
        const TEMPLATE: &str =
            "table!: this gives each of {} entries, but the indices run over {}; give one index for each level";
        error!(Parameter: TEMPLATE, Whole(entries), Whole(reached)).panic();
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
    ([$($shallower:ty),*] $outer:ident $($inner:ident)* [$($deeper:ty),*]) => {
        shapes!([$($shallower),*] $outer $($inner)* [$($deeper),*]; T, drawn => Some(drawn), entries => Some(entries));
        shapes!([$($shallower),*] $outer $($inner)* [$($deeper),*]; Option<T>, drawn => drawn, _entries => None);
    };
    ([$($shallower:ty),*] $outer:ident $($inner:ident)* [$($deeper:ty),*]; $drawn:ty, $value:ident => $accepted:expr, $entries:ident => $sure:expr) => {
        #[diagnostic::do_not_recommend]
        impl<T, const $outer: usize $(, const $inner: usize)*> Holds<$drawn> for nested_type!($outer $($inner)*) {
            type Shape = Shape<Self, $drawn>;
            const SHAPE: Self::Shape = Shape(PhantomData);
        }

        #[allow(missing_docs)]
        impl<T, const $outer: usize $(, const $inner: usize)*> Shape<nested_type!($outer $($inner)*), $drawn> {
            pub const fn accept(&self, $value: $drawn) -> Option<T> {
                $accepted
            }

            pub const fn repeat(&self, entry: T) -> nested_type!($outer $($inner)*)
            where
                T: Copy,
            {
                nest!(entry; $outer $($inner)*)
            }

            /// The one that has the table's depth.
            pub const fn one_of(&self, $(_: $shallower,)* table: nested_type!($outer $($inner)*), $(_: $deeper),*) -> nested_type!($outer $($inner)*) {
                table
            }

            pub const fn flatten<'a>(&self, table: &'a mut nested_type!($outer $($inner)*)) -> &'a mut [T] {
                let entries = table.as_mut_slice();
                $(let entries = <[[_; $inner]]>::as_flattened_mut(entries);)*
                entries
            }

            /// The same, if no draw is ever rejected.
            pub const fn flatten_if_sure<'a>(&self, table: &'a mut nested_type!($outer $($inner)*)) -> Option<&'a mut [$drawn]> {
                let $entries = self.flatten(table);
                $sure
            }
        }
    };
}

shapes!([] A [[[T; 0]; 0], [[[T; 0]; 0]; 0], [[[[T; 0]; 0]; 0]; 0]]);
shapes!([[T; 0]] A B [[[[T; 0]; 0]; 0], [[[[T; 0]; 0]; 0]; 0]]);
shapes!([[T; 0], [[T; 0]; 0]] A B C [[[[[T; 0]; 0]; 0]; 0]]);
shapes!([[T; 0], [[T; 0]; 0], [[[T; 0]; 0]; 0]] A B C D []);
