//! The arithmetic behind every `lfsr!` type.

mod declare;
mod fills;
mod register;
pub mod step;

pub use fills::Fills;
pub use register::{Refused, Register, Stuck};

/// Declares shift registers, xorshifts and other generators that are linear over GF(2) from their own
/// code, and proves their period while compiling.
///
/// ```
/// congruent::lfsr! {
///     /// Compiles only because its period is the full 2^32 - 1.
///     pub struct Quick { step: |x: u32| -> u32 { x ^= x << 13; x ^= x >> 17; x ^= x << 5; x } }
/// }
///
/// const FIRST: u32 = Quick::new(1).next_output();
/// assert_eq!(FIRST, 270369);
/// ```
///
/// [`Xoshiro256PlusPlus`](crate::presets::Xoshiro256PlusPlus) shows the methods that such a type has.
///
#[doc = include_str!("../../manual/links.md")]
#[doc = include_str!("../../../docs/lfsr.md")]
#[macro_export]
macro_rules! lfsr {
    ($($declarations:tt)*) => {
        $crate::__private::lfsr! { $crate; $($declarations)* }
    };
}
