//! Bridges to other crates, each behind the feature of its name.
//!
//! `lcg!` expands in the user's crate, where this crate's features cannot be tested. So each
//! bridge has a macro that is empty when its feature is off.

#[cfg(feature = "getrandom")]
pub mod getrandom;
#[cfg(feature = "rand_core")]
pub mod rand_core;
#[cfg(feature = "serde")]
pub mod serde;

#[cfg(not(feature = "rand_core"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __impl_rand_core {
    ($($ignored:tt)*) => {};
}

#[cfg(not(feature = "serde"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __impl_lcg_serde {
    ($($ignored:tt)*) => {};
}
