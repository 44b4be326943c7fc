//! The number theory that `congruent` and its macro must agree on.
//!
//! This crate is an implementation detail. Its stable part is re-exported as `congruent::theory`.

#![no_std]
#![forbid(unsafe_code)]

mod affine;
mod cycle;
mod error;
mod factor;
pub mod gf2;
mod hull_dobell;
mod lattice;
mod modulus;
mod nearness;
mod output;
mod parameters;
mod primality;
mod search;
mod spectral;
pub mod spelling;
mod structure;
mod u256;
mod words;

pub use affine::Affine;
pub use cycle::Cycle;
pub use error::Error;
pub use factor::{Effort, Factors};
pub use hull_dobell::HullDobell;
pub use modulus::{Modulus, gcd};
pub use nearness::{edit_distance, modulus_meant};
pub use output::Output;
pub use parameters::{Parameters, Verdict};
pub use primality::is_prime;
pub use search::{Candidate, best_multiplier};
pub use spectral::Spectrum;
pub use structure::Structure;
pub use u256::U256;
pub use words::{Packing, Words};
