//! Words each refusal: what is wrong, what it costs, and what to write instead.
//!
//! This crate is an implementation detail, shared by the macros and the `congruent` command.

mod lcg;
pub mod lfsr;
mod spelling;

pub use lcg::lattice::is_weak;
pub use lcg::range::{bad_modulus, residue};
pub use lcg::unfactored::unfactored;
pub use lcg::{Advisor, Increment, Number, Options};
pub use spelling::{spell, spell_merit, spell_period};
