use crate::U256;

/// The most bits that a state can have, and so the highest degree.
pub const MAX_BITS: u32 = 256;

/// A polynomial in `t` of degree at most 256, whose bit `i` is the coefficient of `t^i`.
///
/// The arithmetic is written flat, since it runs in unoptimised macros and in const evaluation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Polynomial {
    /// Bits 0 to 127.
    pub low: u128,
    /// Bits 128 to 255.
    pub high: u128,
    /// Bit 256.
    pub top: bool,
}

/// The bits of a state; or of an affine function of one, with its constant term in `top`.
pub type Vector = Polynomial;

impl Polynomial {
    /// No terms.
    pub const ZERO: Self = Self::new(0, 0);
    /// The constant term alone.
    pub const ONE: Self = Self::new(1, 0);

    /// From bits 0 to 127, and 128 to 255.
    #[inline(always)]
    pub const fn new(low: u128, high: u128) -> Self {
        Self { low, high, top: false }
    }

    /// `t^power`, for a power of at most 256.
    #[inline(always)]
    pub const fn term(power: u32) -> Self {
        match power {
            0..128 => Self::new(1 << power, 0),
            128..256 => Self::new(0, 1 << (power - 128)),
            _ => Self { low: 0, high: 0, top: true },
        }
    }

    /// Whether `t^power` is a term.
    #[inline(always)]
    pub const fn has(&self, power: u32) -> bool {
        match power {
            0..128 => (self.low >> power) & 1 == 1,
            128..256 => (self.high >> (power - 128)) & 1 == 1,
            _ => self.top && power == 256,
        }
    }

    /// Whether it has no terms.
    #[inline(always)]
    pub const fn is_zero(&self) -> bool {
        self.low | self.high == 0 && !self.top
    }

    /// The highest power, or 0 if there is none.
    #[inline(always)]
    pub const fn degree(&self) -> u32 {
        if self.top {
            256
        } else if self.high != 0 {
            255 - self.high.leading_zeros()
        } else {
            127 - (self.low | 1).leading_zeros()
        }
    }

    /// How many terms it has.
    pub const fn weight(&self) -> u32 {
        self.low.count_ones() + self.high.count_ones() + self.top as u32
    }

    /// The terms below `t^bits`, for at most 256 bits.
    #[inline(always)]
    pub const fn truncated(self, bits: u32) -> Self {
        Self::new(
            self.low & !u128::MAX.unbounded_shl(bits),
            self.high & !u128::MAX.unbounded_shl(bits.saturating_sub(128)),
        )
    }

    /// The sum, which is also the difference.
    #[inline(always)]
    pub const fn plus(self, other: Self) -> Self {
        Self { low: self.low ^ other.low, high: self.high ^ other.high, top: self.top ^ other.top }
    }

    /// The product with `t`. The degree must be below 256.
    #[inline(always)]
    pub(super) const fn times_t(self) -> Self {
        Self { low: self.low << 1, high: (self.high << 1) | (self.low >> 127), top: self.high >> 127 == 1 }
    }

    /// The quotient by `t`.
    #[inline(always)]
    pub const fn over_t(self) -> Self {
        Self::new((self.low >> 1) | (self.high << 127), (self.high >> 1) | ((self.top as u128) << 127))
    }

    /// The product, whose degree must be at most 256.
    pub(super) fn times(self, other: Self) -> Self {
        let add_term = |sum: Self, power| if other.has(power) { sum.times_t().plus(self) } else { sum.times_t() };
        (0..=other.degree()).rev().fold(Self::ZERO, add_term)
    }

    /// The quotient and remainder by a divisor that is not zero.
    pub const fn div_rem(self, divisor: Self) -> (Self, Self) {
        let degree = divisor.degree();
        let mut power = self.degree() + 1;
        let mut quotient = Self::ZERO;
        let mut rest = Self::ZERO;
        while power > 0 {
            power -= 1;
            quotient = quotient.times_t();
            rest = rest.times_t();
            rest.low |= self.has(power) as u128;
            if rest.has(degree) {
                quotient.low |= 1;
                rest = rest.plus(divisor);
            }
        }
        (quotient, rest)
    }

    pub(super) const fn gcd(mut self, mut other: Self) -> Self {
        while !other.is_zero() {
            (self, other) = (other, self.div_rem(other).1);
        }
        self
    }

    // In the rest, `self` is a modulus of degree 1 or more, and the other arguments are below it.

    /// For a value of at most the modulus's own degree.
    #[inline(always)]
    pub(super) const fn reduce(&self, value: Self) -> Self {
        if value.has(self.degree()) { value.plus(*self) } else { value }
    }

    /// `a b` modulo this.
    pub const fn product(&self, a: Self, b: Self) -> Self {
        let last = Self::term(self.degree() - 1);
        let mut power = b.degree() + 1;
        let (mut low, mut high) = (0u128, 0u128);
        while power > 0 {
            power -= 1;
            // Masks, because branches on these bits cannot be predicted. Each is 0 or all ones.
            let wraps = -(((low & last.low) | (high & last.high) != 0) as i128) as u128;
            let adds = -(((if power < 128 { b.low } else { b.high }) >> (power & 127) & 1) as i128) as u128;
            high = ((high << 1) | (low >> 127)) ^ (self.high & wraps) ^ (a.high & adds);
            low = (low << 1) ^ (self.low & wraps) ^ (a.low & adds);
        }
        Self::new(low, high)
    }

    pub(super) const fn power(&self, base: Self, exponent: U256) -> Self {
        let mut bit = exponent.bits();
        let exponent = Self::new(exponent.low, exponent.high);
        let mut result = Self::ONE;
        while bit > 0 {
            bit -= 1;
            result = self.product(result, result);
            if exponent.has(bit) {
                result = self.product(result, base);
            }
        }
        result
    }

    /// `base^exponent` modulo this.
    pub const fn power_of(&self, base: Self, exponent: u64) -> Self {
        self.power(base, U256::new(exponent as u128))
    }

    /// `t^exponent` modulo this.
    pub const fn power_of_t(&self, exponent: u128) -> Self {
        self.power(self.reduce(Self::term(1)), U256::new(exponent))
    }

    /// `1 + t + … + t^(steps - 1)` modulo this.
    pub const fn sum_of_powers(&self, steps: u128) -> Self {
        let mut sum = Self::ZERO;
        let mut bit = u128::BITS - steps.leading_zeros();
        while bit > 0 {
            bit -= 1;
            sum = self.doubled(sum);
            if (steps >> bit) & 1 == 1 {
                sum = self.reduce(sum.times_t()).plus(Self::ONE);
            }
        }
        sum
    }

    /// `t^-1 + … + t^-steps` modulo this, which must have a constant term.
    pub const fn sum_of_inverse_powers(&self, steps: u128) -> Self {
        let mut sum = Self::ZERO;
        let mut bit = u128::BITS - steps.leading_zeros();
        while bit > 0 {
            bit -= 1;
            sum = self.doubled(sum);
            if (steps >> bit) & 1 == 1 {
                // One more than the sum, made divisible by `t`.
                sum = if sum.has(0) { sum.over_t() } else { sum.plus(*self).over_t() };
            }
        }
        sum
    }

    /// Either sum `S` for twice the steps is `S (1 + t^±steps)`, and that factor is `(1 + t) S`.
    const fn doubled(&self, sum: Self) -> Self {
        let square = self.product(sum, sum);
        self.reduce(square.times_t()).plus(square)
    }
}
