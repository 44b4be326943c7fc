//! Gaussian elimination.

use super::{MAX_BITS, Polynomial, Vector};

/// The span of some vectors, each with a tag that is added along with it.
pub(super) struct Span {
    /// By highest bit. Zero marks a free place.
    basis: [(Vector, Polynomial); MAX_BITS as usize],
}

impl Span {
    pub(super) const EMPTY: Self = Self { basis: [(Vector::ZERO, Polynomial::ZERO); _] };

    /// Adds `vector`. If it was in the span already, returns the sum of the tags that cancel with it.
    pub(super) fn insert(&mut self, mut vector: Vector, mut tag: Polynomial) -> Option<Polynomial> {
        while !vector.is_zero() {
            let place = &mut self.basis[vector.degree() as usize];
            if place.0.is_zero() {
                *place = (vector, tag);
                return None;
            }
            vector = vector.plus(place.0);
            tag = tag.plus(place.1);
        }
        Some(tag)
    }

    /// Adds `vector`, and returns whether the span grew.
    pub(super) fn grows_by(&mut self, vector: Vector) -> bool {
        self.insert(vector, Polynomial::ZERO).is_none()
    }
}

/// How many of these functions of a state are independent. Their constant terms do not count.
pub fn rank(functions: impl IntoIterator<Item = Vector>) -> u32 {
    let mut span = Span::EMPTY;
    functions.into_iter().filter(|&function| span.grows_by(Vector { top: false, ..function })).count() as u32
}
