//! Finds the cells of a text.

mod columns;
mod layout;
mod list;
mod table;

pub use layout::Layout;
