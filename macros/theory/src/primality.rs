use crate::Modulus;

const BASES: [u128; 13] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];

/// Miller–Rabin on `BASES` is a proof below this (Sorenson and Webster).
const PROVEN_BELOW: u128 = 3_317_044_064_679_887_385_961_981;

/// Whether `n` is prime: a proof up to 81 bits, and beyond that the Baillie–PSW test, to which
/// no exception is known.
pub const fn is_prime(n: u128) -> bool {
    if n < 2 {
        return false;
    }
    let m = Modulus::above(n - 1);
    let mut i = 0;
    while i < BASES.len() {
        if n.is_multiple_of(BASES[i]) {
            return n == BASES[i];
        }
        if !is_strong_probable_prime(&m, BASES[i]) {
            return false;
        }
        i += 1;
    }
    n < PROVEN_BELOW || is_strong_lucas_probable_prime(&m)
}

const fn is_strong_probable_prime(m: &Modulus, base: u128) -> bool {
    let mut twos = m.max().trailing_zeros();
    let mut power = m.pow(base, m.max() >> twos);
    if power == 1 {
        return true;
    }
    while twos > 1 && power != m.max() {
        power = m.mul(power, power);
        twos -= 1;
    }
    power == m.max()
}

/// The extra strong Lucas test with `Q = 1`, for odd `n` below `u128::MAX`.
const fn is_strong_lucas_probable_prime(m: &Modulus) -> bool {
    let n = m.max() + 1;
    // No `P` below exists for a square.
    if n.isqrt() * n.isqrt() == n {
        return false;
    }
    let mut p = 3;
    while jacobi(p * p - 4, n) != -1 {
        p += 1;
    }
    let mut twos = (n + 1).trailing_zeros();
    let odd = (n + 1) >> twos;
    let mut v = 2;
    let mut next = p;
    let mut bit = 128 - odd.leading_zeros();
    while bit > 0 {
        bit -= 1;
        let middle = m.sub(m.mul(v, next), p);
        (v, next) = match (odd >> bit) & 1 {
            1 => (middle, m.sub(m.mul(next, next), 2)),
            _ => (m.sub(m.mul(v, v), 2), middle),
        };
    }
    // `U(odd) = 0` exactly when `P V(odd) = 2 V(odd + 1)`.
    if (v == 2 || v == n - 2) && m.mul(p, v) == m.mul(2, next) {
        return true;
    }
    while twos > 1 {
        if v == 0 {
            return true;
        }
        v = m.sub(m.mul(v, v), 2);
        twos -= 1;
    }
    false
}

const fn jacobi(mut top: u128, mut bottom: u128) -> i32 {
    let mut sign = 1;
    top %= bottom;
    while top != 0 {
        let twos = top.trailing_zeros();
        top >>= twos;
        if (twos % 2 == 1 && matches!(bottom % 8, 3 | 5)) != (top % 4 == 3 && bottom % 4 == 3) {
            sign = -sign;
        }
        (top, bottom) = (bottom % top, top);
    }
    if bottom == 1 { sign } else { 0 }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_trial_division() {
        for n in 0..20_000u128 {
            let prime = n > 1 && (2..=n.isqrt()).all(|d| n % d != 0);
            assert_eq!(is_prime(n), prime, "{n}");
            if prime && n > 100 {
                assert!(is_strong_lucas_probable_prime(&Modulus::above(n - 1)), "{n}");
            }
        }
    }

    #[test]
    fn lucas_catches_the_first_number_that_fools_every_base() {
        let m = Modulus::above(PROVEN_BELOW - 1);
        assert!(BASES.iter().all(|&base| is_strong_probable_prime(&m, base)));
        assert!(!is_prime(PROVEN_BELOW));
        assert!(is_prime((1 << 127) - 1) && is_prime(u128::MAX - 158));
    }
}
