//! `#[derive(Random)]`: parse, check, expand.
//!
//! ```text
//! #[derive(Clone, Copy, Random)]
//! enum Loot { #[weight(9)] Copper, #[weight(RARE)] Gold }
//! ```
//!
//! expands to this, where the functions are those of the runtime's `variants` module:
//!
//! ```text
//! impl Loot {
//!     pub const RANDOM: Variants<Self> = distribution(
//!         &[Self::Copper, Self::Gold],
//!         &const { columns("Loot", [weight("Copper", 9u128), weight("Gold", RARE)]) },
//!     );
//! }
//! const _: Variants<Loot> = Loot::RANDOM;
//! ```
//!
//! A macro cannot see a constant's value, so every weight is checked by const evaluation. The last line makes rustc
//! do that even if nothing uses the distribution. The type is really written through `IfChecked`, for an enum that
//! is not `Copy`.

mod check;
mod expand;
mod parse;

pub use expand::expand;
