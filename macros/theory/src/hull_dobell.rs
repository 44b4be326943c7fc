use crate::{Modulus, gcd};

/// The three conditions under which `c != 0` gives the full period. Gcds decide them all.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct HullDobell {
    shared_factor: u128,
    uncovered_part: u128,
    four_holds: bool,
}

impl HullDobell {
    /// Needs `a < m` and `0 < c < m`.
    pub(crate) const fn check(m: &Modulus, a: u128, c: u128) -> Self {
        let a_minus_one = m.sub(a, 1);
        // For this purpose a power of two, which may not fit, is just its prime.
        let mut rest = if m.is_power_of_two() { 2 } else { m.max() + 1 };
        while gcd(rest, a_minus_one) > 1 {
            rest /= gcd(rest, a_minus_one);
        }
        let four_holds = m.max() % 4 != 3 || a_minus_one.is_multiple_of(4);
        Self { shared_factor: m.gcd(c), uncovered_part: rest, four_holds }
    }

    /// Returns whether each condition holds, in order: `c` is coprime to `m`; every prime factor of `m`
    /// divides `a - 1`; if 4 divides `m`, it divides `a - 1`.
    pub const fn conditions(&self) -> [bool; 3] {
        [self.shared_factor == 1, self.uncovered_part == 1, self.four_holds]
    }

    /// Returns the greatest common divisor of `c` and `m`.
    pub const fn shared_factor(&self) -> u128 {
        self.shared_factor
    }

    /// Returns a divisor of `m` made of exactly the primes that do not divide `a - 1`.
    pub const fn uncovered_part(&self) -> u128 {
        self.uncovered_part
    }

    pub(crate) const fn all_hold(&self) -> bool {
        matches!(self.conditions(), [true, true, true])
    }
}
