//! What the xoshiro generators have beyond their `lfsr!` declarations.

mod eightfold;
#[cfg(target_arch = "x86_64")]
mod fills;
mod jumps;

pub use eightfold::Xoshiro256x8;

#[cfg(not(target_arch = "x86_64"))]
impl crate::generator::lfsr::Fills for crate::presets::Xoshiro256PlusPlus {}
