//! `lcg!`: parse, check, expand.

mod check;
mod closure;
mod expand;
mod expression;
mod fields;
mod recurrence;
mod summary;

pub use expand::expand;

#[cfg(test)]
mod tests;
