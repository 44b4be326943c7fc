//! One seed gives the same bits in a `const`, a loop, a fill on every back end and every release.
//!
//! These tests run the whole catalogue, so they share one program, in which it is optimised once. They need no other
//! crate, so that `scripts/same-bits.sh` can cross-compile them.

#[macro_use]
#[path = "../common/catalogue.rs"]
mod catalogue;
#[path = "../common/mod.rs"]
mod common;

mod consts_and_fills;
mod erased;
mod no_allocation;
mod pinned;
