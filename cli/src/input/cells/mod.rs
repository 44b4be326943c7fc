//! Finds the cells of a text. `layout` works out from its start how it is arranged, and `list`, `table`
//! or `dump` walks it.

mod columns;
mod dump;
mod header;
mod layout;
mod list;
mod marks;
mod remark;
mod table;

pub use layout::Layout;
