//! What the xoshiro generators have beyond their `lfsr!` declarations.

mod eightfold;

pub use eightfold::Xoshiro256x8;
