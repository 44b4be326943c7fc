use core::fmt;

/// An unsigned 256-bit integer. A modulus, a period and ν² can each exceed `u128::MAX`.
///
/// It parses the same spellings as `lcg!`.
///
/// ```
/// # use congruent_theory::U256;
/// let m: U256 = "2^31 - 1".parse().unwrap();
/// assert_eq!(m.to_u128(), Some(2_147_483_647));
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct U256 {
    pub(crate) high: u128,
    pub(crate) low: u128,
}

const TWO_TO_128: f64 = u128::MAX as f64;
const HALF_MASK: u128 = u64::MAX as u128;

impl U256 {
    pub(crate) const ZERO: Self = Self::new(0);
    pub(crate) const ONE: Self = Self::new(1);

    /// Widens a `u128`.
    pub const fn new(value: u128) -> Self {
        Self { high: 0, low: value }
    }

    /// The value, if it fits a `u128`.
    pub const fn to_u128(self) -> Option<u128> {
        if self.high == 0 { Some(self.low) } else { None }
    }

    /// The value as a float, to within one rounding of each half.
    pub const fn to_f64(self) -> f64 {
        self.high as f64 * TWO_TO_128 + self.low as f64
    }

    #[inline(always)]
    pub(crate) const fn product(a: u128, b: u128) -> Self {
        let a0 = a & HALF_MASK;
        let a1 = a >> 64;
        let b0 = b & HALF_MASK;
        let b1 = b >> 64;
        // A product of two halves plus two more halves is at most 2^128 - 1.
        let bottom = a0 * b0;
        let left = a1 * b0 + (bottom >> 64);
        let right = a0 * b1 + (left & HALF_MASK);
        Self { high: a1 * b1 + (left >> 64) + (right >> 64), low: (right << 64) | (bottom & HALF_MASK) }
    }

    pub(crate) const fn bits(self) -> u32 {
        if self.high == 0 { 128 - self.low.leading_zeros() } else { 256 - self.high.leading_zeros() }
    }

    // The arithmetic below wraps, so it also serves for two's complement signed values.

    #[inline(always)]
    pub(crate) const fn plus(self, other: Self) -> Self {
        let (low, carry) = self.low.overflowing_add(other.low);
        Self { high: self.high.wrapping_add(other.high).wrapping_add(carry as u128), low }
    }

    pub(crate) const fn negated(self) -> Self {
        Self { high: !self.high, low: !self.low }.plus(Self::ONE)
    }

    pub(crate) const fn times(self, other: Self) -> Self {
        let Self { high, low } = Self::product(self.low, other.low);
        let cross = self.high.wrapping_mul(other.low).wrapping_add(self.low.wrapping_mul(other.high));
        Self { high: high.wrapping_add(cross), low }
    }

    pub(crate) const fn is_negative(self) -> bool {
        self.high >> 127 == 1
    }

    pub(crate) const fn magnitude(self) -> Self {
        if self.is_negative() { self.negated() } else { self }
    }

    pub(crate) const fn signed_to_f64(self) -> f64 {
        if self.is_negative() { -self.negated().to_f64() } else { self.to_f64() }
    }

    /// An integer next to `value`, which must be below 2^255 in magnitude.
    pub(crate) const fn signed_from_f64(value: f64) -> Self {
        let size = value.abs() + 0.5;
        let high = (size / TWO_TO_128) as u128;
        let rounded = Self { high, low: (size - high as f64 * TWO_TO_128) as u128 };
        if value < 0.0 { rounded.negated() } else { rounded }
    }

    /// Long division, one bit at a time. Only set-up code and printing use it.
    pub(crate) const fn div_rem(self, divisor: u128) -> (Self, u128) {
        if self.high == 0 {
            return (Self::new(self.low / divisor), self.low % divisor);
        }
        let mut low = 0;
        let mut remainder = self.high % divisor;
        let mut bit = 128;
        while bit > 0 {
            bit -= 1;
            let overflows = remainder >> 127 == 1;
            remainder = (remainder << 1) | ((self.low >> bit) & 1);
            if overflows || remainder >= divisor {
                remainder = remainder.wrapping_sub(divisor);
                low |= 1 << bit;
            }
        }
        (Self { high: self.high / divisor, low }, remainder)
    }
}

impl From<u128> for U256 {
    fn from(value: u128) -> Self {
        Self::new(value)
    }
}

impl fmt::Display for U256 {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut digits = [0; 78];
        let mut start = digits.len();
        let mut rest = *self;
        loop {
            let (quotient, digit) = rest.div_rem(10);
            start -= 1;
            digits[start] = b'0' + digit as u8;
            rest = quotient;
            if rest == Self::ZERO {
                let text = str::from_utf8(&digits[start..]).map_err(|_| fmt::Error)?;
                return f.pad_integral(true, "", text);
            }
        }
    }
}

impl fmt::Debug for U256 {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
