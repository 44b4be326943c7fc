//! The numbers of other languages, against recordings of the originals.

#[path = "../common/mod.rs"]
mod common;

// `scripts/same-bits.sh` cross-compiles this program without serde, which these two need.
#[cfg(feature = "serde")]
mod programs;
#[cfg(feature = "serde")]
mod replay;
mod streams;
