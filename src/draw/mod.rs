//! The short forms. Each is a spelling of a longer call, and gives its values.

pub mod constant;

use core::ops::{Range, RangeInclusive};

use crate::dist::{Bernoulli, Uniform, UniformF32, UniformInt};
use crate::seq::{self, Weight};
use crate::{Engine, Error};

/// Everyday draws, on every generator. In a `const`, wrap them in [`const_draw!`](crate::const_draw).
///
/// ```
/// use congruent::{prelude::*, presets::Xoshiro256PlusPlus};
///
/// let mut rng = Xoshiro256PlusPlus::seeded(1);
/// let mut deck = ["ace", "king", "queen", "jack"];
///
/// let roll = rng.range(1..=6);
/// let card = deck[rng.range(0..deck.len())];
/// let angle = rng.range(0.0..360.0);
/// let hit = rng.chance(0.3);
/// let top = rng.choose(&deck);
/// let loot = rng.choose_weighted(&["copper", "silver", "gold"], [90, 9, 1])?;
/// rng.shuffle(&mut deck);
/// # Ok::<(), congruent::Error>(())
/// ```
pub trait Draw: Engine {
    /// A uniform number from `low..high` or `low..=high`: a sample of [`UniformInt`], [`Uniform`] or
    /// [`UniformF32`]. For floats the two ranges are the same, and equal ends give that number.
    ///
    /// # Panics
    /// If a range of integers is empty, or one of floats is reversed or not finite.
    #[inline(always)]
    #[track_caller]
    fn range<T>(&mut self, range: impl Interval<T>) -> T {
        range.draw(self)
    }

    /// `true` with the probability `p`: a sample of [`Bernoulli`].
    ///
    /// # Panics
    /// Unless `p` is from 0 to 1.
    #[inline(always)]
    #[track_caller]
    fn chance(&mut self, p: f64) -> bool {
        Bernoulli::new(p).sample(self)
    }

    /// One of `items`, or `None` if there are none: [`seq::choose`].
    #[inline]
    fn choose<'a, T>(&mut self, items: &'a [T]) -> Option<&'a T> {
        seq::choose(self, items)
    }

    /// One of `items`, in proportion to its weight: [`seq::choose_weighted`].
    ///
    /// # Errors
    /// As for that.
    #[inline]
    fn choose_weighted<'a, T>(
        &mut self,
        items: &'a [T],
        weights: impl IntoIterator<Item: Weight, IntoIter: Clone>,
    ) -> Result<&'a T, Error> {
        seq::choose_weighted(self, items, weights)
    }

    /// Puts `items` in a random order: [`seq::shuffle`].
    #[inline]
    fn shuffle<T>(&mut self, items: &mut [T]) {
        seq::shuffle(self, items);
    }
}

impl<E: Engine + ?Sized> Draw for E {}

/// What [`Draw::range`] takes: `low..high` or `low..=high`, of any integer or float. It is sealed.
#[diagnostic::on_unimplemented(
    message = "`range` takes `low..high` or `low..=high`, of integers or floats, not `{Self}`"
)]
pub trait Interval<T>: sealed::Interval<T> {}

// One impl for each kind of range, so that the range and the result infer each other's type.
impl<T: sealed::Number> Interval<T> for Range<T> {}
impl<T: sealed::Number> Interval<T> for RangeInclusive<T> {}

mod sealed {
    use core::ops::RangeBounds;

    use super::*;

    pub trait Interval<T> {
        #[track_caller]
        fn draw<E: Engine + ?Sized>(self, rng: &mut E) -> T;
    }

    impl<T: Number> Interval<T> for Range<T> {
        #[inline(always)]
        fn draw<E: Engine + ?Sized>(self, rng: &mut E) -> T {
            T::draw((self.start, self.end), self, rng)
        }
    }

    impl<T: Number> Interval<T> for RangeInclusive<T> {
        #[inline(always)]
        fn draw<E: Engine + ?Sized>(self, rng: &mut E) -> T {
            T::draw((*self.start(), *self.end()), self, rng)
        }
    }

    #[diagnostic::on_unimplemented(message = "`range` takes integers or floats, not `{Self}`")]
    pub trait Number: crate::dist::method::number::Plain {
        #[track_caller]
        fn draw<E: Engine + ?Sized>(ends: (Self, Self), range: impl RangeBounds<Self>, rng: &mut E) -> Self;
    }

    macro_rules! numbers {
        (|$ends:pat_param, $range:pat_param| $distribution:expr => $($number:ty),*) => {$(
            impl Number for $number {
                #[inline(always)]
                fn draw<E: Engine + ?Sized>($ends: (Self, Self), $range: impl RangeBounds<Self>, rng: &mut E) -> Self {
                    $distribution.sample(rng)
                }
            }
        )*};
    }

    numbers!(|_, range| UniformInt::over(range) => u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);
    numbers!(|(low, high), _| Uniform::new(low, high) => f64);
    numbers!(|(low, high), _| UniformF32::new(low, high) => f32);
}
