use crate::U256;

/// A modulus from 2 to 2^128, with the cheapest division-free way to reduce by it.
///
/// The hot methods are always inlined, so that a constant modulus leaves one arm of each `match`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Modulus {
    max: u128,
    bits: u32,
    reduction: Reduction,
    reciprocal: u128,
}

/// The number in each name is the width of the arithmetic's operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Reduction {
    Mask32,
    Mask64,
    Mask128,
    Mersenne32,
    Mersenne64,
    Mersenne128,
    Barrett32,
    Reciprocal64,
    Reciprocal128,
}

/// Möller and Granlund's division of two words by a normalised one, given `high < divisor` and
/// the two words of `reciprocal * high + (high, low)`.
macro_rules! divide_by_reciprocal {
    ($low:expr, $divisor:expr, $estimate_high:expr, $estimate_low:expr) => {{
        let mut quotient = $estimate_high.wrapping_add(1);
        let mut remainder = $low.wrapping_sub(quotient.wrapping_mul($divisor));
        if remainder > $estimate_low {
            quotient = quotient.wrapping_sub(1);
            remainder = remainder.wrapping_add($divisor);
        }
        if remainder >= $divisor { (quotient + 1, remainder - $divisor) } else { (quotient, remainder) }
    }};
}

impl Modulus {
    /// The modulus `value`, if it is from 2 to 2^128.
    pub const fn new(value: U256) -> Option<Self> {
        match value.plus(U256::ONE.negated()).to_u128() {
            None | Some(0) => None,
            Some(max) => Some(Self::above(max)),
        }
    }

    /// The modulus `max + 1`, for `max >= 1`.
    pub const fn above(max: u128) -> Self {
        use Reduction::*;
        let bits = 128 - max.leading_zeros();
        let ones = u128::MAX >> (128 - bits);
        let width = (bits > 32) as usize + (bits > 64) as usize;
        let reduction = match ones - max {
            0 => [Mask32, Mask64, Mask128][width],
            1 => [Mersenne32, Mersenne64, Mersenne128][width],
            _ => [Barrett32, Reciprocal64, Reciprocal128][width],
        };
        let reciprocal = match reduction {
            Barrett32 => u64::MAX as u128 / (max + 1),
            Reciprocal64 => u128::MAX / ((max + 1) << (64 - bits)) - (1 << 64),
            Reciprocal128 => U256::ONE.negated().div_rem((max + 1) << (128 - bits)).0.low,
            _ => 0,
        };
        Self { max, bits, reduction, reciprocal }
    }

    /// `m`.
    pub const fn value(&self) -> U256 {
        U256::new(self.max).plus(U256::ONE)
    }

    /// `m - 1`.
    #[inline(always)]
    pub const fn max(&self) -> u128 {
        self.max
    }

    /// The number of bits in `m - 1`.
    #[inline(always)]
    pub const fn bits(&self) -> u32 {
        self.bits
    }

    /// The size of the narrowest of `u32`, `u64` and `u128` that holds `m - 1`.
    pub const fn state_bytes(&self) -> usize {
        self.bits.div_ceil(32).next_power_of_two() as usize * 4
    }

    /// Whether `m` is 2^k.
    #[inline(always)]
    pub const fn is_power_of_two(&self) -> bool {
        matches!(self.reduction, Reduction::Mask32 | Reduction::Mask64 | Reduction::Mask128)
    }

    /// Whether [`mul_add`](Self::mul_add) needs nothing but masks, shifts and 64-bit products.
    #[inline(always)]
    pub const fn suits_vectors(&self) -> bool {
        self.is_power_of_two() || matches!(self.reduction, Reduction::Mersenne32)
    }

    /// `value mod m`.
    #[inline(always)]
    pub const fn reduce(&self, value: U256) -> u128 {
        if self.is_power_of_two() { value.low & self.max } else { value.div_rem(self.max + 1).1 }
    }

    /// `gcd(value, m)`, for `0 < value`.
    pub const fn gcd(&self, value: u128) -> u128 {
        gcd(value, (self.max % value + 1) % value)
    }

    /// Whether `value` shares no factor with `m`.
    #[inline(always)]
    pub const fn is_coprime_to(&self, value: u128) -> bool {
        if self.is_power_of_two() { value & 1 == 1 } else { gcd(self.max + 1, value) == 1 }
    }

    /// `(a - b) mod m`, for operands below `m`.
    #[inline(always)]
    pub const fn sub(&self, a: u128, b: u128) -> u128 {
        if self.is_power_of_two() {
            a.wrapping_sub(b) & self.max
        } else if a >= b {
            a - b
        } else {
            self.max - (b - a - 1)
        }
    }

    /// `(a * x + c) mod m`, for operands below `m`.
    #[inline(always)]
    pub const fn mul_add(&self, a: u128, x: u128, c: u128) -> u128 {
        // `a * x + c <= m (m - 1)`, so it fits twice the operand width. It also keeps the two
        // halves of a Mersenne fold below `2m` together, so one subtraction finishes the job.
        match self.reduction {
            Reduction::Mask32 => ((a as u32).wrapping_mul(x as u32).wrapping_add(c as u32) & self.max as u32) as u128,
            Reduction::Mask64 => ((a as u64).wrapping_mul(x as u64).wrapping_add(c as u64) & self.max as u64) as u128,
            Reduction::Mask128 => a.wrapping_mul(x).wrapping_add(c) & self.max,
            Reduction::Mersenne32 => {
                let m = self.max as u64 + 1;
                let wide = a as u32 as u64 * (x as u32 as u64) + c as u64;
                let folded = (wide & m) + (wide >> self.bits);
                (if folded >= m { folded - m } else { folded }) as u128
            }
            Reduction::Mersenne64 => {
                let m = self.max as u64 + 1;
                let wide = a as u64 as u128 * (x as u64 as u128) + c;
                let low = wide as u64 & m;
                let room = m - (wide >> self.bits) as u64;
                (if low >= room { low - room } else { low + (m - room) }) as u128
            }
            Reduction::Mersenne128 => {
                let m = self.max + 1;
                let wide = U256::product(a, x).plus(U256::new(c));
                let high = (wide.high << (128 - self.bits)) | (wide.low >> 1 >> (self.bits - 1));
                self.sub(high, m - (wide.low & m))
            }
            _ => self.div_rem(a, x, c).1,
        }
    }

    /// `floor(x * 2^bits / m)`: the leading binary digits of `x / m`. Needs `bits` from 1 to
    /// `self.bits() - 1`, or all of them for a power of two.
    #[inline(always)]
    pub const fn leading_bits(&self, x: u128, bits: u32) -> u128 {
        match self.reduction {
            // `x / (2^k - 1)` is the k bits of `x` recurring, so a shift serves Mersenne too.
            Reduction::Mask32 | Reduction::Mask64 | Reduction::Mersenne32 | Reduction::Mersenne64 => {
                (x as u64 >> (self.bits - bits)) as u128
            }
            Reduction::Mask128 | Reduction::Mersenne128 => x >> (self.bits - bits),
            _ => self.div_rem(1 << bits, x, 0).0,
        }
    }

    /// `floor(x * 2^64 / m)`.
    #[inline(always)]
    pub const fn fraction(&self, x: u128) -> u64 {
        if self.bits > 64 {
            return self.leading_bits(x, 64) as u64;
        }
        if self.is_power_of_two() {
            return (x as u64) << (64 - self.bits);
        }
        // 2^64 = whole * m + rest, where the rest is a power of two for a Mersenne number.
        let whole = u64::MAX / (self.max as u64 + 1);
        let rest = u64::MAX % (self.max as u64 + 1) + 1;
        let carry = match self.reduction {
            Reduction::Mersenne32 | Reduction::Mersenne64 if rest == 1 => 0,
            Reduction::Mersenne32 | Reduction::Mersenne64 => self.leading_bits(x, rest.trailing_zeros()),
            _ => self.div_rem(rest as u128, x, 0).0,
        };
        x as u64 * whole + carry as u64
    }

    #[inline(always)]
    const fn div_rem(&self, a: u128, x: u128, c: u128) -> (u128, u128) {
        match self.reduction {
            Reduction::Barrett32 => {
                let m = self.max as u64 + 1;
                let wide = a as u64 * x as u64 + c as u64;
                // The estimate is the quotient or one short of it.
                let estimate = ((wide as u128 * (self.reciprocal as u64 as u128)) >> 64) as u64;
                let rest = wide - estimate * m;
                let short = rest >= m;
                ((estimate + short as u64) as u128, (if short { rest - m } else { rest }) as u128)
            }
            Reduction::Reciprocal64 => {
                let shift = 64 - self.bits;
                let divisor = (self.max as u64 + 1) << shift;
                let wide = ((a as u64) << shift) as u128 * (x as u64 as u128) + ((c as u64) << shift) as u128;
                let estimate = (self.reciprocal as u64 as u128 * (wide >> 64)).wrapping_add(wide);
                let (quotient, remainder) =
                    divide_by_reciprocal!(wide as u64, divisor, (estimate >> 64) as u64, estimate as u64);
                (quotient as u128, (remainder >> shift) as u128)
            }
            _ => {
                let shift = 128 - self.bits;
                let divisor = (self.max + 1) << shift;
                let wide = U256::product(a << shift, x).plus(U256::new(c << shift));
                let estimate = U256::product(self.reciprocal, wide.high).plus(wide);
                let (quotient, remainder) = divide_by_reciprocal!(wide.low, divisor, estimate.high, estimate.low);
                (quotient, remainder >> shift)
            }
        }
    }

    /// `a * b mod m`, out of line, for code that is not on a generator's path.
    pub const fn mul(&self, a: u128, b: u128) -> u128 {
        self.mul_add(a, b, 0)
    }

    /// `base^exponent mod m`.
    pub const fn pow(&self, mut base: u128, mut exponent: u128) -> u128 {
        let mut result = 1;
        while exponent > 0 {
            if exponent & 1 == 1 {
                result = self.mul(result, base);
            }
            base = self.mul(base, base);
            exponent >>= 1;
        }
        result
    }

    /// The `b` with `a * b = 1 mod m`, if there is one.
    pub const fn inverse(&self, a: u128) -> Option<u128> {
        if !self.is_coprime_to(a) {
            return None;
        }
        if a == 1 {
            return Some(1);
        }
        // Euclid's algorithm, keeping `remainder = coefficient * a`. The first division is by
        // `m - 1` because `m` may not fit; `a` does not divide `m`, so the quotient is the same.
        let mut previous = (a, 1);
        let mut current = (self.max % a + 1, self.sub(0, self.max / a));
        while current.0 != 1 {
            let quotient = previous.0 / current.0;
            let next = (previous.0 % current.0, self.sub(previous.1, self.mul(quotient, current.1)));
            previous = current;
            current = next;
        }
        Some(current.1)
    }
}

/// The greatest common divisor.
pub const fn gcd(mut a: u128, mut b: u128) -> u128 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

/// The least common multiple, which the caller knows to fit.
pub(crate) const fn lcm(a: U256, b: u128) -> U256 {
    a.times(U256::new(b / gcd(b, a.div_rem(b).1)))
}
