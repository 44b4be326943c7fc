//! Distributions whose values are the same in a `const`, a loop and a SIMD fill.
//!
#![doc = include_str!("../manual/links.md")]
#![doc = include_str!("../../docs/distributions.md")]

mod continuous;
mod custom;
pub(crate) mod discrete;
pub(crate) mod dynamic;
mod each;
pub(crate) mod method;
mod rounded;
mod sampler;
mod vector;

pub use continuous::*;
pub use custom::*;
pub use discrete::*;
pub use dynamic::Dynamic;
pub use each::Each;
pub use rounded::Rounded;
pub use sampler::{OneWord, Sampler, Variates};
pub use vector::*;
