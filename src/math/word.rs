//! What a random 64-bit word can be turned into.

/// 2^64 divided by the golden ratio, made odd.
pub(crate) const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;

/// The midpoint of one of 2^52 equal cells of (0, 1), chosen by the word's high bits.
#[inline(always)]
pub const fn unit_f64(word: u64) -> f64 {
    unit!(word)
}

/// [`unit_f64`] in line, because const evaluation charges for every call.
macro_rules! unit {
    ($word:ident) => {
        // A float in [1, 2), less 1 - 2^-53. The subtraction is exact.
        f64::from_bits(($word >> 12) | 0x3ff0_0000_0000_0000) - 0.999_999_999_999_999_9
    };
}
pub(crate) use unit;

/// The midpoint of one of 2^23 equal cells of (0, 1), chosen by the word's high bits.
#[inline(always)]
pub const fn unit_f32(word: u32) -> f32 {
    f32::from_bits((word >> 9) | 0x3f80_0000) - (1.0 - f32::EPSILON / 2.0)
}

/// Word `index` of the private stream that `seed` starts: SplitMix64, counting from 1.
///
/// Each index gives a bijection of the seed, and the stream visits every word.
#[inline(always)]
pub(crate) const fn spill(seed: u64, index: u64) -> u64 {
    let mut z = seed.wrapping_add(GOLDEN.wrapping_mul(index));
    z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ (z >> 31)
}

/// The high and low halves of `word * factor`, from the 32-bit products that vector units have.
#[inline(always)]
pub(crate) const fn scale_narrow(word: u64, factor: u32) -> (u32, u64) {
    let low = (word & u32::MAX as u64) * factor as u64;
    let high = (word >> 32) * factor as u64 + (low >> 32);
    ((high >> 32) as u32, (high << 32) | (low & u32::MAX as u64))
}

/// The same for a factor of 64 bits.
#[inline(always)]
pub(crate) const fn scale_wide(word: u64, factor: u64) -> (u64, u64) {
    let (low_top, low) = scale_narrow(word, factor as u32);
    let (high_top, high) = scale_narrow(word, (factor >> 32) as u32);
    let (fraction, carry) = low.overflowing_add(high << 32);
    // The parts are those of a product below 2^128, so their sum fits.
    ((((high_top as u64) << 32) | (high >> 32)) + low_top as u64 + carry as u64, fraction)
}
