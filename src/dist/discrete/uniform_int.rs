//! Exactly unbiased integers. A rejected word is replaced by the generator's next one.

use core::ops::{Bound, RangeBounds, RangeInclusive};

use crate::Engine;
use crate::dist::method::check::probability;
use crate::dist::method::number::{ConstNumber, NumberType, from_bits, narrow, to_bits, widen};
use crate::dist::method::ranges::{fill_in_runs, fill_up_to, suits_runs};
use crate::dist::method::unbiased::{redraw, up_to, wide_up_to};
use crate::dist::sampler::sampler;
use crate::error::{Error, error, or_panic, template};
use crate::generator::engine::{FillGain, SHORTEST_RUN};
use crate::simd;

/// Every integer of a range with exactly the same probability, for each primitive integer type.
///
/// Up to 64 bits it uses Lemire's multiplication (2019) on one word, whatever the type, so `usize`
/// gives the same values on every target. The 128-bit types take two words and mask them.
///
/// `sample` and `fill` panic if 1000 draws in a row are rejected, which means a stuck generator.
///
/// ```
/// use congruent::{dist::UniformInt, presets::Mix64};
///
/// const DIE: UniformInt<u8> = UniformInt::new(1..=6);
/// assert!((1..=6).contains(&DIE.sample(&mut Mix64::seeded(1))));
///
/// // Outside a `const`, `over` takes any range.
/// let len = 10;
/// let mut picks = [0usize; 100];
/// UniformInt::over(0..len).fill(&mut Mix64::seeded(1), &mut picks);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct UniformInt<T> {
    pub(in crate::dist) low: T,
    pub(in crate::dist) high: T,
}

/// A primitive integer type. It is sealed.
pub trait Integer: RangeDraws {}

pub trait RangeDraws: ConstNumber {
    /// `u64`, or `[u64; 2]` for the 128-bit types.
    type Words: ConstNumber;

    fn closed(low: Bound<&Self>, high: Bound<&Self>) -> Result<UniformInt<Self>, Error>;
    fn sample<E: Engine + ?Sized>(range: &UniformInt<Self>, rng: &mut E) -> Self;
    fn fill<E: Engine + ?Sized>(range: &UniformInt<Self>, rng: &mut E, out: &mut [Self]);
}

impl<T: Integer> UniformInt<T> {
    /// Creates the distribution over this range, with both of its ends.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn new(range: RangeInclusive<T>) -> Self {
        or_panic!(Self::try_new(range))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// If the range is empty.
    #[inline(always)]
    pub const fn try_new(range: RangeInclusive<T>) -> Result<Self, Error> {
        let (low, high) = (*range.start(), *range.end());
        if is_below(high, low) {
            Err(empty_range(T::TYPE, to_bits(low), to_bits(high), End::Included))
        } else {
            Ok(Self { low, high })
        }
    }

    /// Creates the distribution over any range, such as `0..len` or `1..=6`. It gives the values of `new`, but is
    /// not `const`.
    ///
    /// # Panics
    /// If [`try_over`](Self::try_over) would return an error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub fn over(range: impl RangeBounds<T>) -> Self {
        or_panic!(Self::try_over(range))
    }

    /// Creates the distribution as [`over`](Self::over) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// If the range is empty.
    #[inline(always)]
    pub fn try_over(range: impl RangeBounds<T>) -> Result<Self, Error> {
        T::closed(range.start_bound(), range.end_bound())
    }

    /// Returns the variate that a `u64` stands for, or `None` if it must be redrawn. The 128-bit types take two
    /// successive words, as a `[u64; 2]`.
    #[inline(always)]
    pub const fn transform(&self, word: T::Words) -> Option<T> {
        let Some(sign) = T::SIGN else { return self.transform_wide(word) };
        let low = widen!(T, self.low) as u64 ^ sign;
        match up_to((widen!(T, self.high) as u64 ^ sign) - low, widen!(T::Words, word) as u64) {
            Some(offset) => Some(narrow!(T, ((low + offset) ^ sign) as u128)),
            None => None,
        }
    }

    #[inline(always)]
    const fn transform_wide(&self, words: T::Words) -> Option<T> {
        match wide_up_to(self.max(), to_bits(words)) {
            Some(offset) => Some(from_bits(to_bits(self.low).wrapping_add(offset))),
            None => None,
        }
    }

    /// Returns the probability of a variate at most `x`.
    pub const fn cdf(&self, x: T) -> f64 {
        let share = (to_bits(x).wrapping_sub(to_bits(self.low)) as f64 + 1.0) / (self.max() as f64 + 1.0);
        if is_below(x, self.low) { 0.0 } else { share.min(1.0) }
    }

    /// Returns the value whose cell holds `u`, when [0, 1) is cut into equal cells; 1 gives the last.
    ///
    /// # Panics
    /// Unless `u` is from 0 to 1.
    #[track_caller]
    pub const fn quantile(&self, u: f64) -> T {
        let offset = (probability(u) * (self.max() as f64 + 1.0)) as u128;
        if offset < self.max() { from_bits(to_bits(self.low).wrapping_add(offset)) } else { self.high }
    }

    #[inline(always)]
    const fn max(&self) -> u128 {
        to_bits(self.high).wrapping_sub(to_bits(self.low))
    }

    /// Draws one variate.
    #[inline]
    pub fn sample<E: Engine + ?Sized>(&self, rng: &mut E) -> T {
        T::sample(self, rng)
    }

    /// Fills `out` with variates. The values and the generator's final state are those of a loop over
    /// [`sample`](Self::sample), but this is faster.
    #[inline]
    pub fn fill<E: Engine + ?Sized>(&self, rng: &mut E, out: &mut [T]) {
        T::fill(self, rng, out);
    }
}

sampler! { generics: [T: Integer], distribution: UniformInt<T>, value: T }

#[inline(always)]
const fn is_below<T: ConstNumber>(a: T, b: T) -> bool {
    if matches!(T::TYPE, NumberType::U128) {
        to_bits(a) < to_bits(b)
    } else {
        (to_bits(a) as i128) < to_bits(b) as i128
    }
}

/// Whether a range holds its upper end. As a number, it is how far past the last value that end is.
#[derive(Clone, Copy, Debug)]
pub enum End {
    /// `low..=high`.
    Included = 0,
    /// `low..high`.
    Excluded = 1,
}

/// Returns the error for an empty range. Its ends are the `to_bits` of two numbers of this type.
#[inline(always)]
pub(crate) const fn empty_range(number_type: NumberType, low: u128, high: u128, end: End) -> Error {
    let template = if matches!(end, End::Included) {
        template!("UniformInt: `range` is {}..={}, which is empty; put the lower end first")
    } else {
        template!("UniformInt: the range {}..{} is empty; its end must be above its start")
    };
    match number_type {
        NumberType::U128 => error!(Parameter from template, Whole(low), Whole(high)),
        _ => error!(Parameter from template, Signed(low), Signed(high)),
    }
}

/// Implements `Integer` for types whose variates take `words`.
macro_rules! integers {
    (types: [$($int:ty),*], words: $words:ty, draw_words: |$rng:ident| $draw:expr,) => {$(
        impl Integer for $int {}

        impl RangeDraws for $int {
            type Words = $words;

            #[inline(always)]
            fn closed(low: Bound<&Self>, high: Bound<&Self>) -> Result<UniformInt<Self>, Error> {
                let empty = |low: Self, high: Self| empty_range(Self::TYPE, to_bits(low), to_bits(high), End::Excluded);
                let low = match low {
                    Bound::Included(&low) => low,
                    Bound::Excluded(&low) => low.checked_add(1).ok_or_else(|| empty(low, low))?,
                    Bound::Unbounded => Self::MIN,
                };
                match high {
                    Bound::Included(&high) => UniformInt::<Self>::try_new(low..=high),
                    Bound::Excluded(&high) if low < high => Ok(UniformInt { low, high: high - 1 }),
                    Bound::Excluded(&high) => Err(empty(low, high)),
                    Bound::Unbounded => Ok(UniformInt { low, high: Self::MAX }),
                }
            }

            #[inline]
            fn sample<E: Engine + ?Sized>(range: &UniformInt<Self>, $rng: &mut E) -> Self {
                redraw(|| range.transform($draw))
            }

            #[inline]
            fn fill<E: Engine + ?Sized>(range: &UniformInt<Self>, rng: &mut E, out: &mut [Self]) {
                let low = range.low;
                fill_range(range, rng, out, move |offset| low.wrapping_add(offset as Self));
            }
        }
    )*};
}

integers! {
    types: [u8, u16, u32, u64, usize, i8, i16, i32, i64, isize],
    words: u64,
    draw_words: |rng| rng.next_u64(),
}

integers! {
    types: [u128, i128],
    words: [u64; 2],
    draw_words: |rng| [rng.next_u64(), rng.next_u64()],
}

/// Takes the fastest way to fill `out`. `finish` adds an offset to the range's lower end.
#[inline(always)]
fn fill_range<T: Integer>(
    range: &UniformInt<T>,
    rng: &mut (impl Engine + ?Sized),
    out: &mut [T],
    finish: impl Fn(u64) -> T + Copy,
) {
    // Vectors have no lanes of 128 bits.
    if const { size_of::<T>() > size_of::<u64>() } {
        return simd::looped!(out, range.sample(rng));
    }
    let max = range.max() as u64;
    let gain = FillGain::of(rng);
    // A wide range gains too little from vectors to pay for storing words that come singly.
    let is_loop_better = max > u32::MAX.into() && matches!(gain, FillGain::Nothing | FillGain::InLongFills);
    if gain == FillGain::InLongFills && out.len() >= SHORTEST_RUN && simd::pays_off(out.len()) && suits_runs(max) {
        fill_in_runs(max, rng, out, finish);
    } else if simd::pays_off(out.len()) && !is_loop_better {
        fill_up_to(max, rng, out, finish);
    } else {
        simd::looped!(out, range.sample(rng));
    }
}
