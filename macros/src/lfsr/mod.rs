//! `lfsr!`: parse, check, expand.
//!
//! To check a step, `read` turns its body into a small typed `program`, and `run` runs that with each
//! bit standing for an affine function of the state. The reader keeps `notes` of what it takes for granted.
//! `confirm` picks those that the proof depends on, and `emit` writes the body so that rustc refuses it
//! unless they hold. Last, `cross_check` has rustc run the body on enough states to decide its map.

mod check;
mod confirm;
mod congruential;
mod cross_check;
mod emit;
mod expand;
mod fields;
mod inline;
mod loops;
mod normalise;
mod notes;
mod pasted;
mod program;
mod read;
mod repair;
mod run;
mod trial;
mod words;

pub use expand::expand;

#[cfg(test)]
mod tests;
