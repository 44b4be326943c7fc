//! `const_draw!`, and what it expands to.
//!
//! A `const fn` cannot call a trait's method, so no function here can take a generator. The expansion calls the generator's
//! inherent `next_u64` itself, and passes each word to one of these functions. That returns the draw's value, or asks for
//! another word. Const evaluation is slow for each call, so a draw makes as few as it can.

#![allow(missing_docs, missing_debug_implementations, reason = "only the macro names these")]

use core::marker::PhantomData;
use core::ops::{Range, RangeInclusive};

pub use super::acceptor::Acceptor;
use super::characters::CharRange;
use super::sealed::Number;
use crate::Error;
pub use crate::dist::discrete::uniform_int::End;
use crate::dist::discrete::uniform_int::empty_range;
pub use crate::dist::method::number::from_bits;
use crate::dist::method::number::{ConstNumber, NumberType, narrow, to_bits, to_f64};
pub use crate::dist::method::unbiased::up_to;
use crate::dist::method::unbiased::{Rejections, wide_up_to};
use crate::dist::{Uniform, UniformF32};
use crate::error::{attempt, or_panic};
use crate::math::word::unit_f64;
use crate::seq::Weight;
pub use crate::seq::partners::StepwiseShuffle;
use crate::seq::weighted::WeightSummary;

/// Makes everyday draws work in a `const`, a `const fn` or a [`table!`](crate::table).
///
/// It takes ordinary code, an expression or statements, and gives the values and the final state that the
/// code gives at run time. Everything else in it is left as it is.
///
/// ```
/// use congruent::{const_draw, dist::Normal, prelude::*, presets::Xoshiro256PlusPlus, table};
///
/// table! { static DITHER: [i16; 256] = Xoshiro256PlusPlus::seeded(1) => |rng| const_draw!(rng.range(-8..=8)); }
///
/// const fn deal(rng: &mut Xoshiro256PlusPlus) -> (&'static str, f64) {
///     const_draw! {
///         let mut deck = ["ace", "king", "queen", "jack"];
///         rng.shuffle(&mut deck);
///         (deck[0], Normal::new(0.0, 1.0).sample(rng))
///     }
/// }
///
/// const HAND: (&str, f64) = deal(&mut Xoshiro256PlusPlus::seeded(1));
/// assert_eq!(DITHER[0], Xoshiro256PlusPlus::seeded(1).range(-8..=8));
/// ```
///
/// | Call | In a `const` |
/// |---|---|
/// | `rng.range(..)`, `rng.chance(p)`, `rng.choose(items)`, `rng.shuffle(items)` | As at run time |
/// | `rng.choose_weighted(items, weights)` | The weights are an array or a slice. `?`, `unwrap` and `expect` work directly on it. |
/// | `seq::choose`, `seq::choose_weighted`, `seq::shuffle` | The same, when written with `seq::` |
/// | `distribution.sample(rng)` | [`Dice`](crate::dist::Dice), and any distribution with a `const fn transform`, your own too |
/// | `distribution.sample(rng, extra)` | `distribution.transform(word, extra)` of one word, as for [`PoissonProcess`](crate::dist::PoissonProcess) |
///
/// Any generator works that has an inherent `const fn next_u64`.
///
/// A macro sees names, not types, so it goes by two rules:
///
/// - Every call by one of these names is taken for a draw, also among another macro's arguments. Keep a method of
///   your own that shares one outside `const_draw!`.
/// - A generator whose name starts with a capital is taken for a `const`, and any other for a variable. A `const`
///   that is named like a variable would repeat its first word in a draw that takes several; `shuffle` refuses one.
#[macro_export]
macro_rules! const_draw {
    ($($code:tt)*) => {
        $crate::__private::const_draw! { $crate; $($code)* }
    };
}

/// What a draw remembers from one word to the next.
pub struct Attempt {
    pub rejections: Rejections,
    /// For a draw that takes two words at a time, the first, while it waits for the second.
    held: Option<u64>,
}

impl Attempt {
    pub const NEW: Self = Self { rejections: Rejections::NONE, held: None };

    /// Returns the argument for a `transform`, which is one word or a pair. For a pair, every other call returns `None`.
    pub const fn gather<W: ConstNumber>(&mut self, word: u64) -> Option<W> {
        if const { W::SPARE > 0 } { Some(narrow!(W, word as u128)) } else { self.gather_pair(word) }
    }

    const fn gather_pair<W: ConstNumber>(&mut self, word: u64) -> Option<W> {
        match self.held.replace(word) {
            Some(first) => {
                self.held = None;
                Some(from_bits((first as u128) << 64 | word as u128))
            }
            None => None,
        }
    }
}

/// Tells the expansion whether a range's type is an integer of up to 64 bits. It draws such a range by itself, with
/// [`up_to`] and casts, in two thirds of the time that a call of [`range`] takes.
pub struct IntegerWidth<T> {
    pub is_narrow: bool,
    number: PhantomData<T>,
}

impl<T: ConstNumber> IntegerWidth<T> {
    pub const OF: Self = Self { is_narrow: T::SIGN.is_some(), number: PhantomData };

    /// Lets rustc infer `T` from one end of the range. The call is compiled, but never run.
    pub const fn infer(&self, _: T) {}
}

/// Does the work of `Draw::range` with one word, or returns `None` if it needs another.
#[inline]
#[track_caller]
pub const fn range<T: Number>(low: T, high: T, end: End, word: u64, attempt: &mut Attempt) -> Option<T> {
    let (low, high) = (to_bits(low), to_bits(high));
    let is_reversed = if matches!(T::TYPE, NumberType::U128) { low > high } else { low as i128 > high as i128 };
    let bits = match (T::TYPE, high.wrapping_sub(low).checked_sub(end as u128)) {
        (NumberType::F64, _) => Some(to_bits(Uniform::new(from_bits(low), from_bits(high)).transform(word))),
        (NumberType::F32, _) => Some(to_bits(UniformF32::new(from_bits(low), from_bits(high)).transform(word))),
        (NumberType::Char, _) => match CharRange::new(from_bits(low), from_bits(high), end).transform(word) {
            Some(character) => Some(character as u128),
            None => None,
        },
        (_, max) if is_reversed || max.is_none() => empty_range(T::TYPE, low, high, end).panic(),
        (NumberType::U128 | NumberType::I128, Some(max)) => {
            let Some(words) = attempt.gather::<[u64; 2]>(word) else { return None };
            if let Some(offset) = wide_up_to(max, to_bits(words)) { Some(low.wrapping_add(offset)) } else { None }
        }
        (_, Some(max)) if let Some(offset) = up_to(max as u64, word) => Some(low.wrapping_add(offset as u128)),
        _ => None,
    };
    match bits {
        Some(bits) => Some(from_bits(bits)),
        None => {
            attempt.rejections.count();
            None
        }
    }
}

/// A range whose ends a `const` can read.
///
/// A `const` cannot call a trait's method, but it can use a trait's constant. So the trait gives a reader, whose type has an
/// inherent `const fn read`. For any other range the reader's type is unknown, and rustc reports only the missing trait.
#[diagnostic::on_unimplemented(
    message = "`range` takes `low..high` or `low..=high`, of integers, floats or `char`s, not `{Self}`"
)]
pub trait HasEnds {
    type Reader;
    const READER: Self::Reader;
}

pub struct EndsReader<R>(PhantomData<R>);

#[diagnostic::do_not_recommend]
impl<T> HasEnds for Range<T> {
    type Reader = EndsReader<Self>;
    const READER: Self::Reader = EndsReader(PhantomData);
}

#[diagnostic::do_not_recommend]
impl<T> HasEnds for RangeInclusive<T> {
    type Reader = EndsReader<Self>;
    const READER: Self::Reader = EndsReader(PhantomData);
}

impl<T: Copy> EndsReader<Range<T>> {
    pub const fn read(&self, range: &Range<T>) -> (T, T, End) {
        (range.start, range.end, End::Excluded)
    }
}

impl<T: Copy> EndsReader<RangeInclusive<T>> {
    pub const fn read(&self, range: &RangeInclusive<T>) -> (T, T, End) {
        (*range.start(), *range.end(), End::Included)
    }
}

/// Returns the reader of a range. The expansion passes the range twice; see `call_with_one_error` in the macro crate.
pub const fn ends_reader<R: HasEnds>(_: &R, _: &R) -> R::Reader {
    R::READER
}

/// Reborrows a generator, as passing it to a function does.
#[inline(always)]
pub const fn lent<G: ?Sized>(generator: &mut G) -> &mut G {
    generator
}

/// Turns a reference to an array into a slice, as passing it to the real method does.
#[inline(always)]
pub const fn slice<T>(items: &[T]) -> &[T] {
    items
}

/// Does the work of `Draw::choose` with one word, or returns `None` if it needs another. `items` must not be empty.
#[inline]
#[track_caller]
pub const fn choose<'a, T>(items: &'a [T], word: u64, attempt: &mut Attempt) -> Option<&'a T> {
    match up_to(items.len() as u64 - 1, word) {
        Some(index) => Some(&items[index as usize]),
        None => {
            attempt.rejections.count();
            None
        }
    }
}

/// A list of weights that a `const` can read as a slice. It gives a reader, for the reason that [`HasEnds`] does.
#[diagnostic::on_unimplemented(
    message = "in a `const`, the weights must be an array or a slice of numbers, not `{Self}`",
    note = "a `const fn` has no iterators"
)]
pub trait HasWeights {
    type Reader;
    const READER: Self::Reader;
}

pub struct WeightsReader<W>(PhantomData<W>);

#[diagnostic::do_not_recommend]
impl<W: ConstNumber, const N: usize> HasWeights for [W; N] {
    type Reader = WeightsReader<W>;
    const READER: Self::Reader = WeightsReader(PhantomData);
}

#[diagnostic::do_not_recommend]
impl<W: ConstNumber, const N: usize> HasWeights for &[W; N] {
    type Reader = WeightsReader<W>;
    const READER: Self::Reader = WeightsReader(PhantomData);
}

#[diagnostic::do_not_recommend]
impl<W: ConstNumber> HasWeights for &[W] {
    type Reader = WeightsReader<W>;
    const READER: Self::Reader = WeightsReader(PhantomData);
}

impl<W> WeightsReader<W> {
    pub const fn read<'w>(&self, weights: &'w [W]) -> &'w [W] {
        weights
    }
}

/// Returns the reader of a list. The expansion passes the list twice; see `call_with_one_error` in the macro crate.
pub const fn weights_reader<L: HasWeights>(_: &L, _: &L) -> L::Reader {
    L::READER
}

/// The arguments of a `choose_weighted`, once checked. The check comes first so that an error takes no word, as at run time.
pub struct Weighted<'a, 'w, T, W> {
    items: &'a [T],
    weights: &'w [W],
    scale: f64,
}

impl<'a, 'w, T, W: Weight + ConstNumber> Weighted<'a, 'w, T, W> {
    pub const fn new(items: &'a [T], weights: &'w [W]) -> Result<Self, Error> {
        let mut summary = WeightSummary::EMPTY;
        while summary.len < weights.len() && summary.len <= items.len() {
            summary = attempt!(summary.with(to_f64(weights[summary.len])));
        }
        attempt!(summary.check_len(items.len()));
        Ok(Self { items, weights, scale: attempt!(summary.scale()) })
    }

    pub const fn take(&self, word: u64) -> &'a T {
        let mut total = 0.0;
        let mut index = 0;
        while index < self.weights.len() {
            total += self.weight(index);
            index += 1;
        }
        let goal = unit_f64(word) * total;
        let mut sum = self.weight(0);
        let mut index = 0;
        while sum < goal {
            index += 1;
            sum += self.weight(index);
        }
        &self.items[index]
    }

    const fn weight(&self, index: usize) -> f64 {
        to_f64(self.weights[index]) * self.scale
    }
}

/// Stands in for `Result::unwrap`, which is not `const`.
#[track_caller]
pub const fn unwrap<T>(result: Result<&T, Error>) -> &T {
    or_panic!(result)
}

/// Stands in for `Result::expect`, which is not `const`.
#[track_caller]
pub const fn expect<'a, T>(result: Result<&'a T, Error>, message: &str) -> &'a T {
    match result {
        Ok(item) => item,
        Err(error) => error.panic_after(message),
    }
}

/// Gives an argument of any type to a call of `transform` that is compiled for the type of its result, but never run.
pub const fn unused_argument<T>() -> T {
    panic!("only a type is needed")
}
