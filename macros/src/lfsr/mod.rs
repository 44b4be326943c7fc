//! `lfsr!`: parse, check, expand.
//!
//! To check a step, `read` turns its body into a small typed `program`, and `run` runs that with each
//! bit standing for an affine function of the state.

mod check;
mod emit;
mod expand;
mod fields;
mod loops;
mod program;
mod read;
mod repair;
mod run;
mod words;

pub use expand::expand;

#[cfg(test)]
mod tests;
