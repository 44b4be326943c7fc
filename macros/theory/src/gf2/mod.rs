//! Polynomials and affine maps over GF(2), of up to 256 bits.

mod map;
mod mersenne;
mod order;
mod polynomial;
mod span;

pub use map::AffineMap;
pub use mersenne::mersenne;
pub use order::{is_primitive, longest_cycle};
pub use polynomial::{MAX_BITS, Polynomial, Vector};
pub use span::rank;
