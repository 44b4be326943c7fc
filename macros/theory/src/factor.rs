use crate::{Modulus, gcd, is_prime};

/// How many rounds of Pollard's rho are left. Counting rounds instead of seconds makes the
/// outcome the same on every machine.
#[derive(Clone, Copy, Debug)]
pub struct Effort(u32);

impl Effort {
    /// About a second of const evaluation.
    pub const CONST: Self = Self(1 << 12);
    /// About two seconds in an unoptimised macro.
    pub const MACRO: Self = Self(1 << 24);
    /// About a second of optimised code.
    pub const RUN_TIME: Self = Self(1 << 26);
}

/// The product of the first 27 primes exceeds 2^128.
const MAX_PRIMES: usize = 26;
const TRIAL_LIMIT: u128 = 256;
/// Rounds of rho that share one gcd.
const BATCH: u32 = 64;

/// The prime factors of a number, as far as they could be found.
#[derive(Clone, Copy, Debug)]
pub struct Factors {
    powers: [(u128, u32); MAX_PRIMES],
    len: usize,
    unfactored: u128,
}

impl Factors {
    /// Factors `n >= 1`. Any hint that shares a factor with it saves work; none is trusted.
    pub const fn of(n: u128, hints: &[u128], effort: &mut Effort) -> Self {
        let mut factors = Self { powers: [(0, 0); MAX_PRIMES], len: 0, unfactored: n };
        let mut divisor = 2;
        while divisor < TRIAL_LIMIT {
            factors.divide_out(divisor);
            divisor += 1 + divisor % 2;
        }
        let mut i = 0;
        while i < hints.len() {
            factors.split(gcd(hints[i], factors.unfactored), effort);
            i += 1;
        }
        factors.split(factors.unfactored, effort);
        factors
    }

    /// Factors a modulus, which may be 2^128.
    pub const fn of_modulus(m: &Modulus, hints: &[u128], effort: &mut Effort) -> Self {
        if m.is_power_of_two() {
            Self { powers: [(2, m.bits()); MAX_PRIMES], len: 1, unfactored: 1 }
        } else {
            Self::of(m.max() + 1, hints, effort)
        }
    }

    /// Each prime found with its exponent, smallest first.
    pub const fn powers(&self) -> &[(u128, u32)] {
        self.powers.split_at(self.len).0
    }

    /// The composite part that resisted, or 1.
    pub const fn unfactored(&self) -> u128 {
        self.unfactored
    }

    const fn divide_out(&mut self, prime: u128) {
        let mut exponent = 0;
        while self.unfactored.is_multiple_of(prime) {
            self.unfactored /= prime;
            exponent += 1;
        }
        if exponent > 0 {
            let mut slot = self.len;
            while slot > 0 && self.powers[slot - 1].0 > prime {
                self.powers[slot] = self.powers[slot - 1];
                slot -= 1;
            }
            self.powers[slot] = (prime, exponent);
            self.len += 1;
        }
    }

    const fn split(&mut self, part: u128, effort: &mut Effort) {
        if part == 1 {
            return;
        }
        if is_prime(part) {
            self.divide_out(part);
        } else if let Some(divisor) = find_divisor(part, effort) {
            self.split(divisor, effort);
            self.split(gcd(part, self.unfactored), effort);
        }
    }
}

/// A proper divisor of the composite `n`, by Brent's form of Pollard's rho.
const fn find_divisor(n: u128, effort: &mut Effort) -> Option<u128> {
    let root = n.isqrt();
    if root * root == n {
        return Some(root);
    }
    let m = Modulus::above(n - 1);
    let mut increment = 1;
    let mut batch = BATCH;
    let mut tortoise = 2;
    let mut hare = 2;
    let mut rounds = 0u32;
    while effort.0 >= batch {
        effort.0 -= batch;
        let mut product = 1;
        let end = rounds + batch;
        while rounds < end {
            if rounds.is_power_of_two() {
                tortoise = hare;
            }
            hare = m.mul_add(hare, hare, increment);
            product = m.mul_add(product, hare.abs_diff(tortoise), 0);
            rounds += 1;
        }
        let divisor = gcd(product, n);
        if divisor == n {
            // All factors showed in one batch: start another walk, looking more often.
            increment = increment % (n - 1) + 1;
            batch = batch.div_ceil(4);
            tortoise = 2;
            hare = 2;
            rounds = 0;
        } else if divisor > 1 {
            return Some(divisor);
        }
    }
    None
}
