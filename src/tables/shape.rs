//! Fills an array of any nesting from draws that may be rejected.

use core::marker::PhantomData;

use crate::dist::uniform_int::{MAX_REJECTIONS, stuck};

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
