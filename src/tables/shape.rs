//! Fills an array of any nesting from draws that may be rejected.

use core::marker::PhantomData;

use crate::dist::discrete::dice::roll::Roll;
use crate::draw::acceptor::Acceptor;
use crate::error::error;

/// Relates a nested array to the type of its entries. A `const` cannot call a trait's method, so each depth of nesting has
/// an inherent impl with the same methods, and rustc picks one by type.
#[derive(Debug)]
pub struct Shape<Table, Entry>(pub(super) PhantomData<(Table, Entry)>);

/// A nested array whose entries, at some depth, are what an [`Acceptor`] makes of a `Drawn`.
#[diagnostic::on_unimplemented(
    message = "a table of type `{Self}` cannot hold the `{Drawn}` that this gives",
    label = "this gives `{Drawn}`",
    note = "change the table's type, or convert each entry: `|rng| const_draw!(DISTRIBUTION.sample(rng)) as f32`",
    note = "for a vector, convert each part: `|rng| {{ let [x, y] = const_draw!(DISTRIBUTION.sample(rng)); [x as f32, y as f32] }}`",
    note = "a random table is an array, nested at most four deep, and one of `Dice` holds `i64`"
)]
pub trait Holds<Drawn> {
    /// This is always a `Shape` and an `Acceptor`. It is an associated type so that, if a table lacks this trait, the type is
    /// unknown, and rustc reports nothing about the code that uses it.
    type Helpers;
    /// The helpers, which hold no data.
    const HELPERS: Self::Helpers;
}

/// Passes the table's type to [`helpers_of`] as a value. In a turbofish there, rustc would report a missing `Holds` twice.
pub const fn type_of<Table>() -> PhantomData<Table> {
    PhantomData
}

/// Infers `Drawn`, and gives the table's `Shape` and `Acceptor`.
pub const fn helpers_of<Table: Holds<Drawn>, Drawn>(_: PhantomData<Table>, _: &Drawn) -> Table::Helpers {
    Table::HELPERS
}

/// One level of a table.
#[diagnostic::on_unimplemented(
    message = "there is no array left for this index, only `{Self}`",
    note = "give one index for each level of the table"
)]
pub trait Array {
    /// The type of the items at this level, which may be arrays themselves.
    type Entry;
    /// This is always `usize`. It is an associated type for the reason that `Holds::Helpers` is.
    type Len;
    /// The number of items at this level.
    const LEN: Self::Len;
}

#[diagnostic::do_not_recommend]
impl<T, const N: usize> Array for [T; N] {
    type Entry = T;
    type Len = usize;
    const LEN: usize = N;
}

/// Returns 0. With a literal 0 as the index, rustc would refuse `if i == 0 { 0 } else { i - 1 }` as an overflow.
pub const fn first_index() -> usize {
    0
}

/// Returns the index, in a level of `len` rows of `row` entries each, of the entry at `place`.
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

/// `nested!(T; A B)` is `[[T; B]; A]`, as a type or as a value.
macro_rules! nested {
    ($entry:tt;) => { $entry };
    ($entry:tt; $outer:tt $($inner:tt)*) => { [nested!($entry; $($inner)*); $outer] };
}

/// Implements `Holds` and `Shape` for the arrays of one depth. The other depths are given as empty arrays.
macro_rules! depth {
    (lengths: [$outer:ident $($inner:ident)*], shallower: [$($shallower:ty),*], deeper: [$($deeper:ty),*]) => {
        depth!(impl[T] Holds<T> as T, lengths: [$outer $($inner)*]);
        depth!(impl[T] Holds<Option<T>> as T, lengths: [$outer $($inner)*]);
        depth!(impl Holds<Roll> as i64, lengths: [$outer $($inner)*]);

        impl<T, const $outer: usize $(, const $inner: usize)*> Shape<nested!(T; $outer $($inner)*), T> {
            /// Returns a table of copies of one entry.
            pub const fn repeat(&self, entry: T) -> nested!(T; $outer $($inner)*)
            where
                T: Copy,
            {
                nested!(entry; $outer $($inner)*)
            }

            /// Takes an array of each depth, and gives the one that has the table's.
            pub const fn one_of(
                &self,
                $(_: $shallower,)*
                table: nested!(T; $outer $($inner)*),
                $(_: $deeper),*
            ) -> nested!(T; $outer $($inner)*) {
                table
            }

            /// Returns all the entries, in memory order.
            pub const fn flatten<'a>(&self, table: &'a mut nested!(T; $outer $($inner)*)) -> &'a mut [T] {
                let entries = table.as_mut_slice();
                $(let entries = <[[_; $inner]]>::as_flattened_mut(entries);)*
                entries
            }
        }
    };
    (impl $([$generic:ident])? Holds<$drawn:ty> as $entry:tt, lengths: [$($length:ident)*]) => {
        #[diagnostic::do_not_recommend]
        impl<$($generic,)? $(const $length: usize),*> Holds<$drawn> for nested!($entry; $($length)*) {
            type Helpers = (Shape<Self, $entry>, Acceptor<$drawn, $entry>);
            const HELPERS: Self::Helpers = (Shape(PhantomData), Acceptor::NEW);
        }
    };
}

type Empty1<T> = [T; 0];
type Empty2<T> = [Empty1<T>; 0];
type Empty3<T> = [Empty2<T>; 0];
type Empty4<T> = [Empty3<T>; 0];

depth!(lengths: [A], shallower: [], deeper: [Empty2<T>, Empty3<T>, Empty4<T>]);
depth!(lengths: [A B], shallower: [Empty1<T>], deeper: [Empty3<T>, Empty4<T>]);
depth!(lengths: [A B C], shallower: [Empty1<T>, Empty2<T>], deeper: [Empty4<T>]);
depth!(lengths: [A B C D], shallower: [Empty1<T>, Empty2<T>, Empty3<T>], deeper: []);

/// One integer is a table too, for `words`, `keys` and the like.
impl<T> Shape<T, T> {
    /// Returns the one entry.
    pub const fn flatten<'a>(&self, entry: &'a mut T) -> &'a mut [T] {
        core::slice::from_mut(entry)
    }
}
