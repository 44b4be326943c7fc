//! `lcg!`: parse, check, expand.
//!
//! ```text
//! lcg! { pub struct Quick { m: 2^32, a: 1664525, c: 1013904223 } }
//! ```
//!
//! expands to this, once `check` has proved its period:
//!
//! ```text
//! impl Declared for Quick {
//!     type State = u32;
//!     const SPEC: &'static Spec = &Spec::new(4294967295, 1664525, 1013904223, Output::Plain, Period::Longest);
//! }
//!
//! __lcg_type! {
//!     pub struct Quick;
//!     state: u32,
//!     distance_method: distance,
//!     step: |self| { /* one multiplication and one addition, from `recurrence` */ },
//!     next_output: { /* a step, and its leading 16 bits */ },
//!     next_u64: { /* four steps */ },
//!     next_u32: { /* two steps */ },
//!     other_methods: {},
//! }
//! ```
//!
//! The runtime's `__lcg_type!` then writes the struct and all its other methods. If a number is a named constant, the
//! macro cannot prove anything, so it also emits a `const` in which rustc does.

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
