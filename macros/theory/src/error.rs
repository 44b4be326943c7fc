use core::fmt;

use crate::U256;

/// Why a question about a generator has no answer.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Error {
    /// The modulus is not from 2 to 2^128.
    Modulus(U256),
    /// The multiplier is not below the modulus.
    Multiplier(u128),
    /// The increment is not below the modulus.
    Increment(u128),
    /// The seed is not below the modulus.
    Seed(u128),
    /// The answer needs the factors of this number, and the effort allowed did not find them.
    Unfactored(u128),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, value) = match *self {
            Self::Modulus(m) => return write!(f, "the modulus is {m}, but must be from 2 to 2^128"),
            Self::Unfactored(n) => {
                return write!(f, "the answer needs the prime factors of {n}, which are too hard to find; supply them");
            }
            Self::Multiplier(a) => ("multiplier", a),
            Self::Increment(c) => ("increment", c),
            Self::Seed(seed) => ("seed", seed),
        };
        write!(f, "the {name} is {value}, but must be below the modulus; use its remainder")
    }
}

impl core::error::Error for Error {}
