//! The prime factors of 2^n - 1, some of which no macro could find.

use crate::U256;

/// Row `d` has the primes of the `d`th cyclotomic polynomial at 2. 2^n - 1 is the product of the rows
/// that divide `n`. `scripts/mersenne_factors.gp` prints it.
const CYCLOTOMIC: &str = include_str!("cyclotomic.txt");

/// 2^`n` - 1, for `n` up to 256.
pub const fn mersenne(n: u32) -> U256 {
    let ones = super::Polynomial::new(u128::MAX, u128::MAX).truncated(n);
    U256 { high: ones.high, low: ones.low }
}

/// The primes of 2^`n` - 1, each as often as it divides.
pub(super) fn primes(n: u32) -> impl Iterator<Item = U256> {
    let rows = (1..=n).zip(CYCLOTOMIC.lines()).filter(move |&(d, _)| n.is_multiple_of(d));
    let append = |number: U256, digit: u8| number.times(U256::new(10)).plus(U256::new((digit - b'0').into()));
    rows.flat_map(|(_, row)| row.split(' ').skip(1)).map(move |digits| digits.bytes().fold(U256::ZERO, append))
}

#[cfg(test)]
mod tests {
    extern crate std;
    use std::string::ToString;

    use num_bigint::BigUint;

    use super::*;

    fn big(number: U256) -> BigUint {
        number.to_string().parse().unwrap()
    }

    /// Miller and Rabin's test on 24 bases, which is a proof up to 81 bits. The script proves the rest.
    fn passes_as_prime(n: &BigUint) -> bool {
        let less = n - 1u8;
        let twos = less.trailing_zeros().unwrap();
        (2u8..90).filter(|&base| crate::is_prime(base.into())).map(BigUint::from).all(|base| {
            let first = base.modpow(&(&less >> twos), n);
            let mut squares = core::iter::successors(Some(first.clone()), |x| Some(x * x % n)).take(twos as usize);
            base == *n || first == BigUint::from(1u8) || squares.any(|x| x == less)
        })
    }

    #[test]
    fn the_stored_factors_are_prime_and_complete() {
        let mut seen = std::collections::BTreeSet::new();
        for n in 1..=256 {
            let expected = (BigUint::from(1u8) << n) - 1u8;
            assert_eq!((primes(n).map(big).product::<BigUint>(), big(mersenne(n))), (expected.clone(), expected));
            assert!(primes(n).filter(|&prime| seen.insert(prime)).all(|prime| passes_as_prime(&big(prime))), "{n}");
            assert!(primes(n).count() <= super::super::order::MAX_PRIMES);
        }
        assert!(!passes_as_prime(&big(mersenne(251))));
    }
}
