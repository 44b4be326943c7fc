//! `lfsr!`: parse, check, expand.
//!
//! To check a step, `read` turns its body into a small typed `program`, and `run` runs that with each
//! bit standing for an affine function of the state. The reader keeps `notes` of what it takes for granted.
//! `confirm` picks those that the proof depends on, and `emit` writes the body so that rustc refuses it
//! unless they hold. Last, `cross_check` has rustc run the body on enough states to decide its map.
//!
//! ```text
//! lfsr! { struct Quick { step: |x: u32| -> u32 { x ^= x << 13; x ^= x >> 17; x ^= x << 5; x } } }
//! ```
//!
//! expands to this, in outline:
//!
//! ```text
//! __lfsr_type! {
//!     struct Quick;
//!     state: u32,
//!     output: u32,
//!     register: const __REGISTER = Register { bits: 32, polynomial: /* what was proved */, /* … */ },
//!     next_output: {
//!         let mut x = self.state;
//!         let __output: u32 = { x ^= x << 13; x ^= x >> 17; x ^= x << 5; x };
//!         self.state = x;
//!         __output
//!     },
//!     next_u64: { let _ = self.next_output(); __REGISTER.word(self.__bits()) },
//!     /* … */
//! }
//!
//! const _: () = { /* the cross-check */ };
//! impl Fills for Quick {}
//! ```
//!
//! The runtime's `__lfsr_type!` then writes the struct and all its other methods.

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
