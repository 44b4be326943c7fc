//! Distributions of counts and choices.

mod alias;
mod alphabet;
mod bernoulli;
mod binomial;
pub(crate) mod dice;
mod geometric;
mod hypergeometric;
mod logarithmic;
pub(super) mod negative_binomial;
mod poisson;
mod tabulated;
pub(crate) mod uniform_int;
pub(crate) mod variants;
mod zeta;
mod zipf;

pub use alias::Alias;
#[cfg(feature = "alloc")]
pub use alias::HeapAlias;
pub use alphabet::Alphabet;
pub use bernoulli::Bernoulli;
pub use binomial::Binomial;
pub use dice::Dice;
pub use geometric::Geometric;
pub use hypergeometric::Hypergeometric;
pub use logarithmic::Logarithmic;
pub use negative_binomial::NegativeBinomial;
pub use poisson::Poisson;
pub use tabulated::Tabulated;
pub use uniform_int::{Integer, UniformInt};
pub use variants::Variants;
pub use zeta::Zeta;
pub use zipf::Zipf;
