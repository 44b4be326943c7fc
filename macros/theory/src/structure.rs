use crate::modulus::lcm;
use crate::{Effort, Error, Factors, Modulus, U256};

/// A modulus with the factors that periods depend on: its own, and those of Carmichael's λ(m).
#[derive(Clone, Copy, Debug)]
pub struct Structure {
    modulus: Modulus,
    factors: Factors,
    lambda: u128,
    lambda_factors: Factors,
}

impl Structure {
    /// Factors what it can within `effort`.
    pub const fn new(modulus: Modulus, hints: &[u128], mut effort: Effort) -> Self {
        let factors = Factors::of_modulus(&modulus, hints, &mut effort);
        let mut lambda = U256::ONE;
        let mut i = 0;
        while i < factors.powers().len() {
            lambda = lcm(lambda, greatest_order(factors.powers()[i]));
            i += 1;
        }
        // Each `p - 1` is easier to factor than their least common multiple, so they lead.
        let mut parts = [1; MAX_HINTS];
        let mut len = 0;
        while len < hints.len() && len < MAX_HINTS - factors.powers().len() {
            parts[len] = hints[len];
            len += 1;
        }
        while i > 0 {
            i -= 1;
            parts[len + i] = factors.powers()[i].0 - 1;
        }
        let lambda_factors = Factors::of(lambda.low, &parts, &mut effort);
        Self { modulus, factors, lambda: lambda.low, lambda_factors }
    }

    /// The modulus.
    pub const fn modulus(&self) -> &Modulus {
        &self.modulus
    }

    /// The factors of the modulus, which may be incomplete.
    pub const fn factors(&self) -> &Factors {
        &self.factors
    }

    /// λ(m), the greatest order that a multiplier can have, once it is fully factored.
    pub const fn lambda(&self) -> Result<u128, Error> {
        match (self.factors.unfactored(), self.lambda_factors.unfactored()) {
            (1, 1) => Ok(self.lambda),
            (1, number) | (number, _) => Err(Error::Unfactored(number)),
        }
    }

    pub(crate) const fn lambda_factors(&self) -> &Factors {
        &self.lambda_factors
    }

    /// Whether the order of `a` is λ(m).
    pub const fn has_greatest_order(&self, a: u128) -> Result<bool, Error> {
        if !self.modulus.is_coprime_to(a) {
            return Ok(false);
        }
        if self.modulus.is_power_of_two() && self.modulus.bits() > 3 {
            return Ok(matches!(a % 8, 3 | 5));
        }
        let lambda = match self.lambda() {
            Ok(lambda) => lambda,
            Err(error) => return Err(error),
        };
        let primes = self.lambda_factors.powers();
        let mut i = 0;
        while i < primes.len() && self.modulus.pow(a, lambda / primes[i].0) != 1 {
            i += 1;
        }
        Ok(i == primes.len())
    }
}

/// Room for every prime of `m`, of λ(m) and every `p - 1`, at most 26 of each.
const MAX_HINTS: usize = 78;

/// λ of a prime power.
pub(crate) const fn greatest_order((prime, exponent): (u128, u32)) -> u128 {
    if prime == 2 && exponent > 2 { 1 << (exponent - 2) } else { prime.pow(exponent - 1) * (prime - 1) }
}
