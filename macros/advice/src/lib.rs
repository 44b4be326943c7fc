//! Words each refusal: what is wrong, what it costs, and what to write instead.
//!
//! This crate is an implementation detail, shared by `lcg!` and the `congruent check` command.

mod lcg;
mod spelling;

pub use lcg::lattice::is_weak;
pub use lcg::range::{bad_modulus, residue};
pub use lcg::unfactored::unfactored;
pub use lcg::{Advisor, Increment, Number, Options};
pub use spelling::{spell, spell_merit, spell_period};
