//! Generators that no macro declares, and an adapter for narrow ones of your own.

pub use super::mrg32k3a::Mrg32k3a;
pub use super::narrow::Narrow;
pub use super::twister::{Mt19937, Mt19937_64};
pub use super::xoshiro::Xoshiro256x8;
