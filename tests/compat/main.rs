//! The numbers of other languages, against recordings of the originals.

#[path = "../common/mod.rs"]
mod common;

// `scripts/same-bits.sh` cross-compiles this program with no other crate, and so leaves this module out.
#[cfg(feature = "serde")]
mod programs;
mod replay;
mod streams;
