//! The generators, their traits, and the ways to seed them.

pub(crate) mod blocks;
pub mod cautionary;
mod cycle;
pub(crate) mod engine;
pub mod engines;
pub(crate) mod lcg;
pub(crate) mod lfsr;
mod mrg32k3a;
mod narrow;
pub mod presets;
#[cfg(feature = "serde")]
pub(crate) mod saved;
pub(crate) mod seed;
pub(crate) mod shell;
mod streams;
pub mod theory;
mod twister;
mod xoshiro;
