//! `table!`.

pub mod bits;
pub mod integers;
pub mod shape;

/// Declares `const` or `static` arrays, random or not, computed while compiling.
///
#[doc = include_str!("../manual/links.md")]
#[doc = include_str!("../../docs/tables.md")]
#[macro_export]
macro_rules! table {
    ($($tables:tt)*) => {
        $crate::__private::table! { $crate; $($tables)* }
    };
}
