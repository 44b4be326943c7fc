//! Rust's integer operations, as circuits on [`Bit`]s.
//!
//! No spelling is special. `bit.wrapping_neg() & mask` and `bit * mask` come out affine because every
//! carry in them does.

use std::rc::Rc;

use congruent_advice::lfsr::Fault;

use super::bit::Bit::{self, Known};
use crate::lfsr::program::{Cause, Operation, Overflow, Scalar, Site};

/// An integer or a `bool`, lowest bit first.
#[derive(Clone, Debug, PartialEq)]
pub struct Word {
    pub ty: Scalar,
    pub bits: Rc<[Bit]>,
}

impl Word {
    pub fn from_fn(ty: Scalar, bit: impl FnMut(usize) -> Bit) -> Self {
        Self { ty, bits: (0..ty.width()).map(bit).collect() }
    }

    pub fn number(ty: Scalar, value: u128) -> Self {
        Self::from_fn(ty, |i| Known((value >> i) & 1 == 1))
    }

    fn truth(bit: Bit) -> Self {
        Self::from_fn(Scalar::Bool, |_| bit)
    }

    /// Its value with the sign extended, if no bit varies.
    pub fn constant(&self) -> Option<u128> {
        let mut value = if self.sign() == Known(true) { u128::MAX } else { 0 };
        for bit in self.bits.iter().rev() {
            let &Known(bit) = bit else { return None };
            value = (value << 1) | bit as u128;
        }
        Some(value)
    }

    /// Why it is no constant: its own reason if it has one.
    pub fn varies(&self, otherwise: Cause) -> Cause {
        self.bits.iter().find_map(|bit| bit.function().err()).unwrap_or(otherwise)
    }

    fn sign(&self) -> Bit {
        if self.ty.is_signed() { self.bits[self.bits.len() - 1] } else { Known(false) }
    }

    /// Bit `i`, with the sign extended for ever.
    fn bit(&self, i: usize) -> Bit {
        if i < self.bits.len() { self.bits[i] } else { self.sign() }
    }

    pub fn cast(&self, ty: Scalar, site: Site) -> Self {
        Self::from_fn(ty, |i| self.bit(i)).portable(site)
    }

    /// A `usize` may have only 32 bits, so any higher one that could be set is unknown.
    fn portable(self, site: Site) -> Self {
        let is_lost = |i: usize| i >= 32 - usize::from(self.ty.is_signed()) && self.bits[i] != Known(false);
        if !self.ty.is_pointer_sized() || !(0..64).any(is_lost) {
            return self;
        }
        Self::from_fn(self.ty, |i| if is_lost(i) { Bit::opaque(site.cause(Fault::PointerWidth)) } else { self.bits[i] })
    }

    pub fn zip(&self, other: &Self, combine: impl Fn(Bit, Bit) -> Bit) -> Self {
        Self::from_fn(self.ty, |i| combine(self.bits[i], other.bits[i]))
    }

    pub fn rotated_left(&self, distance: usize) -> Self {
        let width = self.bits.len();
        Self::from_fn(self.ty, |i| self.bits[(i + width - distance % width) % width])
    }

    pub fn unary(&self, operation: Operation, site: Site) -> Result<Self, Cause> {
        let ty = self.ty;
        let width = self.bits.len();
        Ok(match operation {
            Operation::Not => Self::from_fn(ty, |i| self.bits[i].not()).portable(site),
            // The least of a signed type is written as a negated literal that is too large.
            Operation::Negate(_) if let Some(value) = self.constant() => {
                Self::number(ty, value.wrapping_neg()).portable(site)
            }
            Operation::Negate(overflow) => Self::number(ty, 0).binary(Operation::Subtract(overflow), self, site)?,
            _ if ty.is_pointer_sized() => return Err(site.cause(Fault::PointerWidth)),
            Operation::CastSigned => self.cast(Scalar::Signed(width as u8), site),
            Operation::CastUnsigned => self.cast(Scalar::Unsigned(width as u8), site),
            Operation::ReverseBits => Self::from_fn(ty, |i| self.bits[width - 1 - i]),
            Operation::SwapBytes if width >= 8 => Self::from_fn(ty, |i| self.bits[i ^ (width - 8)]),
            Operation::CountZeros => self.unary(Operation::Not, site)?.count_ones(site),
            Operation::CountOnes => self.count_ones(site),
            _ => return Err(site.cause(Fault::Mismatch)),
        })
    }

    fn count_ones(&self, site: Site) -> Self {
        let mut count = [Known(false); 8];
        for &bit in self.bits.iter().filter(|&&bit| bit != Known(false)) {
            let mut carry = bit;
            for digit in &mut count {
                (*digit, carry) = (digit.xor(carry), digit.and(carry, site.cause(Fault::Count)));
            }
        }
        Self::from_fn(Scalar::Unsigned(32), |i| count.get(i).copied().unwrap_or(Known(false)))
    }

    pub fn binary(&self, operation: Operation, other: &Self, site: Site) -> Result<Self, Cause> {
        use Operation::*;
        let result = match operation {
            ShiftLeft(_) | ShiftRight(_) | RotateLeft | RotateRight => self.moved(operation, other, site)?,
            Power => {
                let power =
                    self.constant().zip(other.constant()).ok_or_else(|| self.varies(site.cause(Fault::Product)))?;
                Self::number(self.ty, power.0.wrapping_pow(power.1 as u32))
            }
            _ if self.ty != other.ty => return Err(site.cause(Fault::Mismatch)),
            Xor => self.zip(other, Bit::xor),
            And => self.zip(other, |a, b| a.and(b, site.cause(Fault::Conjunction))),
            Or => self.zip(other, |a, b| a.or(b, site.cause(Fault::Overlap))),
            Add(overflow) | Subtract(overflow) => self.checked(overflow, 1, site, |width| {
                let flip = Known(matches!(operation, Subtract(_)));
                let cause = site.cause(Fault::Sum);
                let mut sum: Vec<_> = (0..width).map(|i| self.bit(i)).collect();
                add(&mut sum, |i| other.bit(i).xor(flip), flip, cause);
                sum
            }),
            Multiply(overflow) => {
                self.checked(overflow, self.bits.len(), site, |width| self.product(other, width, site))
            }
            Divide | Remainder => self.divided(operation, other, site)?,
            IsMultipleOf => self.divided(Remainder, other, site)?.binary(Equal, &Self::number(self.ty, 0), site)?,
            Equal => Self::truth(self.differs(other, site).not()),
            NotEqual => Self::truth(self.differs(other, site)),
            Less => Self::truth(self.is_below(other, site)),
            Greater => Self::truth(other.is_below(self, site)),
            AtLeast => Self::truth(self.is_below(other, site).not()),
            AtMost => Self::truth(other.is_below(self, site).not()),
            _ => return Err(site.cause(Fault::Mismatch)),
        };
        Ok(result.portable(site))
    }

    fn moved(&self, operation: Operation, distance: &Self, site: Site) -> Result<Self, Cause> {
        let width = self.bits.len() as u128;
        let distance = distance.constant().ok_or_else(|| distance.varies(site.cause(Fault::VariableShift)))?;
        let (Operation::ShiftLeft(overflow) | Operation::ShiftRight(overflow)) = operation else {
            let left = if operation == Operation::RotateLeft { distance % width } else { width - distance % width };
            return if self.ty.is_pointer_sized() {
                Err(site.cause(Fault::PointerWidth))
            } else {
                Ok(self.rotated_left(left as usize))
            };
        };
        let distance = match overflow {
            _ if self.ty.is_pointer_sized() && distance >= 32 => return Err(site.cause(Fault::PointerWidth)),
            Overflow::Panics if distance >= width => return Err(site.cause(Fault::LongShift { width: width as u8 })),
            Overflow::Wraps => distance % width,
            _ => distance.min(width),
        } as usize;
        Ok(Self::from_fn(self.ty, |i| match operation {
            Operation::ShiftLeft(_) if i < distance => Known(false),
            Operation::ShiftLeft(_) => self.bits[i - distance],
            _ => self.bit(i + distance),
        }))
    }

    /// The low bits of what `compute` gives for a width. If overflow panics, `room` more must show none.
    fn checked(&self, overflow: Overflow, room: usize, site: Site, compute: impl Fn(usize) -> Vec<Bit>) -> Self {
        let width = self.bits.len();
        let wide = compute(if overflow == Overflow::Panics { width + room } else { width });
        let result = Self::from_fn(self.ty, |i| wide[i]);
        if wide[width..].iter().all(|bit| bit.xor(result.sign()) == Known(false)) {
            return result;
        }
        Self::from_fn(self.ty, |i| Bit::opaque(wide[i].function().err().unwrap_or(site.cause(Fault::Overflow))))
    }

    fn product(&self, other: &Self, width: usize, site: Site) -> Vec<Bit> {
        let mut sum = vec![Known(false); width];
        let cause = site.cause(Fault::Product);
        for place in (0..width).filter(|&place| other.bit(place) != Known(false)) {
            let factor = other.bit(place);
            add(&mut sum[place..], |i| self.bit(i).and(factor, cause), Known(false), cause);
        }
        sum
    }

    fn divided(&self, operation: Operation, divisor: &Self, site: Site) -> Result<Self, Cause> {
        let unknown = || self.varies(divisor.varies(site.cause(Fault::Quotient)));
        let by = divisor.constant().filter(|&by| by != 0).ok_or_else(unknown)?;
        if let Some(value) = self.constant() {
            let signed = value.cast_signed();
            let signed_by = by.cast_signed();
            let quotient =
                if self.ty.is_signed() { signed.wrapping_div(signed_by).cast_unsigned() } else { value / by };
            let result =
                if operation == Operation::Divide { quotient } else { value.wrapping_sub(quotient.wrapping_mul(by)) };
            return Ok(Self::number(self.ty, result));
        }
        if !by.is_power_of_two() || self.sign() != Known(false) || divisor.sign() != Known(false) {
            return Err(unknown());
        }
        let places = by.trailing_zeros() as usize;
        Ok(Self::from_fn(self.ty, |i| match operation {
            Operation::Divide => self.bit(i + places),
            _ if i < places => self.bits[i],
            _ => Known(false),
        }))
    }

    fn differs(&self, other: &Self, site: Site) -> Bit {
        let differences = self.bits.iter().zip(&*other.bits).map(|(a, &b)| a.xor(b));
        differences.fold(Known(false), |any, difference| any.or(difference, site.cause(Fault::Comparison)))
    }

    /// The highest bit that differs decides.
    fn is_below(&self, other: &Self, site: Site) -> Bit {
        (0..self.bits.len()).fold(Known(false), |below, i| {
            let is_sign = self.ty.is_signed() && i + 1 == self.bits.len();
            let decided = if is_sign { self.bits[i] } else { other.bits[i] };
            self.bits[i].xor(other.bits[i]).select(decided, below, site.cause(Fault::Comparison))
        })
    }
}

/// A ripple-carry adder.
fn add(sum: &mut [Bit], addend: impl Fn(usize) -> Bit, mut carry: Bit, cause: Cause) {
    for (i, digit) in sum.iter_mut().enumerate() {
        let other = addend(i);
        let differs = digit.xor(other);
        // Where one of the three is 0, the carry is the AND of the others, even if they are opaque.
        let next = match (*digit, other, carry) {
            (Known(false), a, b) | (a, Known(false), b) | (a, b, Known(false)) => a.and(b, cause),
            _ => differs.select(carry, *digit, cause),
        };
        *digit = differs.xor(carry);
        carry = next;
    }
}
