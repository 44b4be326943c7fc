//! One bit, as a function of the state.

use congruent_advice::lfsr::Fault;
use congruent_theory::gf2::Vector;

use crate::lfsr::program::Cause;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Bit {
    Known(bool),
    /// The XOR of at least one of the state's bits, and perhaps of 1.
    Affine(Vector),
    /// A serial number other than 0 marks an unchanged bit of a sum or product, for the rule on words.
    Opaque {
        cause: Cause,
        serial: u32,
    },
}

use Bit::{Affine, Known, Opaque};

impl Bit {
    pub fn opaque(cause: Cause) -> Self {
        Opaque { cause, serial: 0 }
    }

    /// Its function, or why it has none.
    pub fn function(self) -> Result<Vector, Cause> {
        match self {
            Known(value) => Ok(Vector { top: value, ..Vector::ZERO }),
            Affine(function) => Ok(function),
            Opaque { cause, .. } => Err(cause),
        }
    }

    pub fn not(self) -> Self {
        self.xor(Known(true))
    }

    pub fn xor(self, other: Self) -> Self {
        match (self, other) {
            (Known(false), bit) | (bit, Known(false)) => bit,
            (Known(true), Known(true)) => Known(false),
            (Known(true), Affine(function)) | (Affine(function), Known(true)) => {
                Affine(Vector { top: !function.top, ..function })
            }
            (Affine(a), Affine(b)) if a.low == b.low && a.high == b.high => Known(a.top != b.top),
            (Affine(a), Affine(b)) => Affine(a.plus(b)),
            (Opaque { cause, .. }, bit) | (bit, Opaque { cause, .. }) => bit.tainted(cause),
        }
    }

    /// `cause` is blamed if both vary.
    pub fn and(self, other: Self, cause: Cause) -> Self {
        match (self, other) {
            (Known(false), _) | (_, Known(false)) => Known(false),
            (Known(true), bit) | (bit, Known(true)) => bit,
            (Affine(a), Affine(b)) if a.low == b.low && a.high == b.high => {
                if a.top == b.top {
                    self
                } else {
                    Known(false)
                }
            }
            (Affine(_), Affine(_)) => Self::opaque(cause),
            (Opaque { cause, .. }, bit) | (bit, Opaque { cause, .. }) => bit.tainted(cause),
        }
    }

    pub fn or(self, other: Self, cause: Cause) -> Self {
        match (self, other) {
            (Known(false), bit) | (bit, Known(false)) => bit,
            _ => self.not().and(other.not(), cause).not(),
        }
    }

    /// `if self { then } else { otherwise }`, which is affine where the two differ by a constant.
    pub fn select(self, then: Self, otherwise: Self, cause: Cause) -> Self {
        match self {
            Known(true) => then,
            Known(false) => otherwise,
            _ if then == otherwise => then,
            _ => otherwise.xor(self.and(then.xor(otherwise), cause)),
        }
    }

    /// What comes of mixing this with a bit that is opaque for `cause`.
    fn tainted(self, cause: Cause) -> Self {
        match self {
            Opaque { cause: other, .. } => Self::opaque(graver(cause, other)),
            _ => Self::opaque(cause),
        }
    }
}

/// The better one to report. Mending an overflow would not mend the other.
pub fn graver(first: Cause, second: Cause) -> Cause {
    if first.fault == Fault::Overflow { second } else { first }
}
