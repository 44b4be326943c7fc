//! Periods, from the order of `t` modulo a polynomial.

use super::Polynomial;
use super::mersenne::{mersenne, primes};
use crate::U256;

/// No 2^n - 1 has more, up to `n` = 256.
pub(super) const MAX_PRIMES: usize = 40;
const T: Polynomial = Polynomial::term(1);

/// Whether a shift register with this polynomial has the period 2^degree - 1.
pub fn is_primitive(polynomial: Polynomial) -> bool {
    let degree = polynomial.degree();
    // `t + 1` divides any with an even number of terms.
    if degree == 0 || !polynomial.has(0) || (degree > 1 && polynomial.weight().is_multiple_of(2)) {
        return false;
    }
    let t = polynomial.reduce(T);
    (0..degree).fold(t, |x, _| polynomial.product(x, x)) == t && order(polynomial, t, degree) == mersenne(degree)
}

/// The longest cycle of an affine map, from its [`polynomial`](super::AffineMap::polynomial).
///
/// A state returns after `k` steps if its `k` changes cancel, and so all do once `(t + 1) polynomial`,
/// less its factors `t`, divides `t^k + 1`. Some state needs the least such `k`.
pub fn longest_cycle(mut polynomial: Polynomial) -> U256 {
    while !polynomial.has(0) {
        polynomial = polynomial.over_t();
    }
    let mut rest = polynomial;
    let mut odd_part = U256::ONE;
    let mut most_repeats = 1u32;
    let mut degree = 0;
    let mut frobenius = polynomial.reduce(T);
    while rest.degree() > 0 {
        degree += 1;
        // The irreducible factors of this degree, once each. Past half way only one can be left.
        let factors = if 2 * degree > rest.degree() {
            degree = rest.degree();
            rest
        } else {
            frobenius = polynomial.product(frobenius, frobenius);
            rest.gcd(frobenius.plus(T))
        };
        let mut common = factors;
        let mut repeats = u32::from(degree == 1);
        while common.degree() > 0 {
            rest = rest.div_rem(common).0;
            common = rest.gcd(common);
            repeats += 1;
        }
        most_repeats = most_repeats.max(repeats);
        if factors.degree() > 0 {
            odd_part = odd_part.times(order(factors, factors.power(factors.reduce(T), odd_part), degree));
        }
    }
    odd_part.times(U256::new(most_repeats.next_power_of_two().into()))
}

/// The order of `element`, which divides 2^`n` - 1.
fn order(modulus: Polynomial, element: Polynomial, n: u32) -> U256 {
    let mut needed = [U256::ONE; MAX_PRIMES];
    let count = needed.iter_mut().zip(primes(n)).map(|(slot, prime)| *slot = prime).count();
    let product = |factors: &[U256]| factors.iter().fold(U256::ONE, |product, &factor| product.times(factor));
    for i in 0..count {
        let prime = core::mem::replace(&mut needed[i], U256::ONE);
        if modulus.power(element, product(&needed[..count])) != Polynomial::ONE {
            needed[i] = prime;
        }
    }
    product(&needed[..count])
}
