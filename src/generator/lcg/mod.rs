//! The arithmetic behind every `lcg!` type.

mod declare;
pub mod fill;
pub mod named;
mod runtime;
#[cfg(feature = "serde")]
pub mod saved_name;
mod spec;
pub mod survey;

pub use runtime::RuntimeLcg;
pub use spec::{Declared, Period, Spec};

/// Declares linear congruential generators, and proves their period while compiling.
///
/// [`Mix64`](crate::presets::Mix64) shows the methods that such a type has.
///
#[doc = include_str!("../../manual/links.md")]
#[doc = include_str!("../../../docs/lcg.md")]
#[macro_export]
macro_rules! lcg {
    ($($declarations:tt)*) => {
        $crate::__private::lcg! { $crate; $($declarations)* }
    };
}
