//! Jump-ahead for Mersenne Twisters (Haramoto and others, 2008): `n` steps are the polynomial
//! `t^n`, reduced modulo the recurrence's characteristic polynomial over GF(2).

pub(super) const DEGREE: usize = 19937;
const LIMBS: usize = DEGREE / 64 + 1;
/// The 32-bit twister's polynomial has 135 terms, and the 64-bit one's 285.
const MAX_TERMS: usize = 285;

/// Coefficients as bits, with room for a square times `t`.
pub(super) type Polynomial = [u64; 2 * LIMBS + 1];

pub(super) struct Recurrence {
    pub len: usize,
    pub middle: usize,
    pub width: u32,
    pub low_bits: u32,
    pub matrix: u64,
}

impl Recurrence {
    /// `t^steps` modulo the characteristic polynomial.
    pub(super) fn jump_polynomial(&self, steps: u128) -> Polynomial {
        let characteristic = self.characteristic();
        let powers = (0..DEGREE).filter(|power| (characteristic[power / 64] >> (power % 64)) & 1 == 1);
        let mut terms = [0; MAX_TERMS];
        let mut count = 0;
        for (term, power) in terms.iter_mut().zip(powers) {
            *term = power;
            count += 1;
        }

        let mut result = [0; _];
        result[0] = 1;
        for bit in (0..u128::BITS - steps.leading_zeros()).rev() {
            result = squared(&result, (steps >> bit) as usize & 1);
            reduce(&mut result, &terms[..count]);
        }
        result
    }

    /// The closed form from the twister's paper, by Horner's rule over the matrix's bits.
    fn characteristic(&self) -> Polynomial {
        let mut result: Polynomial = [0; _];
        result[0] = 1;
        for bit in 0..self.width {
            let lag = usize::from(bit < self.low_bits);
            let mut next = [0; _];
            next[0] = (self.matrix >> bit) & 1;
            for (i, &limb) in result[..LIMBS].iter().enumerate() {
                add_at(&mut next, 64 * i + self.len - lag, limb);
                add_at(&mut next, 64 * i + self.middle - lag, limb);
            }
            result = next;
        }
        result
    }
}

/// Adds `limb * t^power`.
#[inline]
fn add_at(polynomial: &mut Polynomial, power: usize, limb: u64) {
    polynomial[power / 64] ^= limb << (power % 64);
    polynomial[power / 64 + 1] ^= limb >> 1 >> (63 - power % 64);
}

/// The square times `t^shift`. Over GF(2), squaring only spreads the bits out.
fn squared(polynomial: &Polynomial, shift: usize) -> Polynomial {
    let mut result = [0; _];
    for (i, slot) in result[..2 * LIMBS].iter_mut().enumerate() {
        let half = polynomial[i / 2] >> (32 * (i % 2));
        *slot = (0..32).fold(0, |spread, bit| spread | (((half >> bit) & 1) << (2 * bit + shift)));
    }
    result
}

/// Folds the high limbs down. The lower terms trail the leading one by over 64, so a fold never
/// touches the limb that it came from.
fn reduce(polynomial: &mut Polynomial, lower_terms: &[usize]) {
    for i in (LIMBS - 1..2 * LIMBS).rev() {
        let kept = DEGREE.saturating_sub(64 * i);
        let excess = polynomial[i] >> kept;
        if excess != 0 {
            polynomial[i] ^= excess << kept;
            for term in lower_terms {
                add_at(polynomial, 64 * i + kept - DEGREE + term, excess);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use num_bigint::BigUint;

    use super::*;
    use crate::engines::{Mt19937, Mt19937_64};

    /// Lucas and Lehmer's test.
    fn is_mersenne_prime(exponent: usize) -> bool {
        let number = (BigUint::from(1u8) << exponent) - 1u8;
        let fold = |x: BigUint| (&x & &number) + (x >> exponent);
        (2..exponent).fold(BigUint::from(4u8), |x, _| fold(fold(&x * &x + &number - 2u8))) % &number == BigUint::ZERO
    }

    /// The outputs obey an irreducible polynomial whose degree is the size of the state. So the
    /// period divides 2^19937 - 1, and that is prime.
    #[test]
    fn both_twisters_have_their_stated_period() {
        assert!(is_mersenne_prime(DEGREE) && !is_mersenne_prime(11));
        let mut narrow = Mt19937::new(1);
        let mut wide = Mt19937_64::new(1);
        let twisters: [(_, &mut dyn FnMut() -> u64); 2] =
            [(Mt19937::RECURRENCE, &mut || narrow.step().into()), (Mt19937_64::RECURRENCE, &mut || wide.step())];
        for (recurrence, step) in twisters {
            assert_eq!(recurrence.len * recurrence.width as usize - recurrence.low_bits as usize, DEGREE);
            let polynomial = recurrence.characteristic();
            let mut terms: Vec<_> =
                (0..64 * polynomial.len()).filter(|i| (polynomial[i / 64] >> (i % 64)) & 1 == 1).collect();
            // Tempering is a bijection, so `len` outputs in a row show a whole state.
            let outputs: Vec<_> = core::iter::repeat_with(step).take(DEGREE + recurrence.len + 1).collect();
            assert!(outputs.windows(DEGREE + 1).all(|run| terms.iter().fold(0, |sum, &term| sum ^ run[term]) == 0));

            // Of a prime degree, it is irreducible if it has no root and divides t^(2^degree) - t.
            assert!(terms[0] == 0 && terms.len() % 2 == 1 && terms.pop() == Some(DEGREE));
            let t = recurrence.jump_polynomial(1);
            let square = |power: Polynomial, _| {
                let mut power = squared(&power, 0);
                reduce(&mut power, &terms);
                power
            };
            assert!((0..DEGREE).fold(t, square) == t && t[0] == 2);
        }
    }
}
