use crate::modulus::lcm;
use crate::structure::greatest_order;
use crate::{Affine, Error, Modulus, Structure, U256};

/// Where a sequence ends up: after `tail` steps it repeats every `period` steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Cycle {
    /// How many states come before the first one that recurs.
    pub tail: u64,
    /// The length of the cycle.
    pub period: U256,
}

impl Cycle {
    #[doc(hidden)]
    pub const fn new(tail: u64, period: U256) -> Self {
        Self { tail, period }
    }

    /// The cycle of two sequences run side by side.
    fn combined(self, other: Self) -> Self {
        // A period of 2^128 means `m = 2^128`, where every other period divides it.
        let period = other.period.to_u128().map_or(other.period, |period| lcm(self.period, period));
        Self { tail: self.tail.max(other.tail), period }
    }
}

impl Structure {
    /// Returns the cycle that `seed` leads to, found one prime power of `m` at a time.
    pub fn cycle(&self, map: Affine, seed: u128) -> Result<Cycle, Error> {
        if self.factors().unfactored() != 1 {
            return Err(Error::Unfactored(self.factors().unfactored()));
        }
        self.factors().powers().iter().try_fold(Cycle::new(0, U256::ONE), |cycle, &power| {
            Ok(cycle.combined(self.cycle_modulo(power, map, seed)?))
        })
    }

    /// Returns the longest period that any seed gives.
    pub fn longest_period(&self, map: Affine) -> Result<U256, Error> {
        // Modulo a prime power, the period grows as the prime divides the first step
        // `(a - 1) x + c` less often, and `x = 0` or `x = 1` makes that least.
        Ok(self.cycle(map, 0)?.combined(self.cycle(map, 1)?).period)
    }

    fn cycle_modulo(&self, (prime, exponent): (u128, u32), map: Affine, seed: u128) -> Result<Cycle, Error> {
        let m = &Modulus::above(prime.wrapping_pow(exponent).wrapping_sub(1));
        let mut map = Affine { a: m.reduce(map.a.into()), c: m.reduce(map.c.into()) };
        let mut x = m.reduce(seed.into());
        let mut cycle = Cycle::new(0, U256::ONE);
        if map.a.is_multiple_of(prime) {
            // Each step gains a factor of the prime, so this ends within `exponent` steps.
            while map.apply(m, x) != x {
                x = map.apply(m, x);
                cycle.tail += 1;
            }
        } else if map.a % prime == 1 {
            // The period is a power of the prime.
            while map.apply(m, x) != x {
                map = map.repeated(m, prime);
                cycle.period = cycle.period.times(prime.into());
            }
        } else if map.apply(m, x) != x {
            // The map multiplies by `a` about a fixed point, so the period divides λ.
            self.lambda()?;
            let mut period = greatest_order((prime, exponent));
            for &(divisor, _) in self.lambda_factors().powers() {
                while period.is_multiple_of(divisor) && map.repeated(m, period / divisor).apply(m, x) == x {
                    period /= divisor;
                }
            }
            cycle.period = period.into();
        }
        Ok(cycle)
    }
}
