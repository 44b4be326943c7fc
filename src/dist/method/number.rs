//! Generic numbers in a `const fn`, which cannot call a trait.
//!
//! `widen!` and `narrow!` are the only `unsafe` outside `simd`. They are macros because const evaluation
//! charges for every call.

/// A primitive number, a `char`, or two words: at most 16 bytes, with no padding. All but `char` may hold any
/// bits. The conversions rely on that, so only this file implements it.
pub trait ConstNumber: Copy {
    /// What kind of number this is.
    const TYPE: NumberType;
    /// The bits of a `u128` that it leaves free.
    const SPARE: u32 = 128 - 8 * size_of::<Self>() as u32;
    /// Whether some bits are not valid for it.
    const IS_CHAR: bool = matches!(Self::TYPE, NumberType::Char);
    /// For an integer of up to 64 bits, what to flip so that its bits rise with its value.
    const SIGN: Option<u64> = match Self::TYPE {
        NumberType::Unsigned => Some(0),
        NumberType::Signed => Some(1 << (127 - Self::SPARE)),
        _ => None,
    };
}

#[derive(Clone, Copy, Debug)]
pub enum NumberType {
    Unsigned,
    Signed,
    U128,
    I128,
    F32,
    F64,
    Char,
    Pair,
}

macro_rules! number_types {
    ($($variant:ident: $($type:ty),*;)*) => {$($(
        impl ConstNumber for $type {
            const TYPE: NumberType = NumberType::$variant;
        }
    )*)*};
}

number_types! {
    Unsigned: u8, u16, u32, u64, usize;
    Signed: i8, i16, i32, i64, isize;
    U128: u128;
    I128: i128;
    F32: f32;
    F64: f64;
    Char: char;
    Pair: [u64; 2];
}

#[repr(C)]
pub union NumberOrBits<T: ConstNumber> {
    pub number: T,
    pub bits: u128,
}

/// The bits of a `$type`, with zeros above them. The order of a pair's words depends on the target.
macro_rules! widen {
    ($type:ty, $number:expr) => {{
        let mut cell = $crate::dist::method::number::NumberOrBits::<$type> { bits: 0 };
        cell.number = $number;
        #[allow(unsafe_code)]
        // SAFETY: all 16 bytes were set, and a `ConstNumber` has no padding to unset any.
        let bits = unsafe { cell.bits };
        #[cfg(target_endian = "big")]
        let bits = bits >> <$type as $crate::dist::method::number::ConstNumber>::SPARE;
        bits
    }};
}

/// Undoes `widen!`, dropping the bits that do not fit.
macro_rules! narrow {
    ($type:ty, $bits:expr) => {{
        let bits: u128 = $bits;
        if <$type as $crate::dist::method::number::ConstNumber>::IS_CHAR {
            assert!(char::from_u32(bits as u32).is_some(), "these bits are no `char`");
        }
        #[cfg(target_endian = "big")]
        let bits = bits << <$type as $crate::dist::method::number::ConstNumber>::SPARE;
        #[allow(unsafe_code)]
        // SAFETY: a `ConstNumber` has at most the 16 bytes that are set, and any bits are valid but for a `char`,
        // which was checked above.
        let number = unsafe { $crate::dist::method::number::NumberOrBits::<$type> { bits }.number };
        number
    }};
}

pub(crate) use {narrow, widen};

/// An integer with its sign extended, a float's bits, or two words with the first on top.
#[inline(always)]
pub const fn to_bits<T: ConstNumber>(number: T) -> u128 {
    match T::TYPE {
        NumberType::Pair if cfg!(target_endian = "little") => widen!(T, number).rotate_left(64),
        NumberType::Signed => ((widen!(T, number) << T::SPARE) as i128 >> T::SPARE) as u128,
        _ => widen!(T, number),
    }
}

/// Undoes `to_bits`.
#[inline(always)]
pub const fn from_bits<T: ConstNumber>(bits: u128) -> T {
    narrow!(
        T,
        if cfg!(target_endian = "little") && matches!(T::TYPE, NumberType::Pair) { bits.rotate_left(64) } else { bits }
    )
}

/// `number as f64`.
#[inline(always)]
pub const fn to_f64<T: ConstNumber>(number: T) -> f64 {
    match (T::TYPE, to_bits(number)) {
        (NumberType::F32, bits) => f32::from_bits(bits as u32) as f64,
        (NumberType::F64, bits) => f64::from_bits(bits as u64),
        (NumberType::U128, bits) => bits as f64,
        (_, bits) => bits as i128 as f64,
    }
}
