//! `table!`: parse, expand. Types and expressions keep the user's spans, and rustc judges them.

mod expand;
mod parse;

pub use expand::expand;
