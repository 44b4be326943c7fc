//! The short forms. Each is a spelling of a longer call, and gives its values.

pub mod acceptor;
mod characters;
pub mod constant;
pub mod seed_path;

use core::ops::{Range, RangeInclusive};

use characters::CharRange;

use crate::dist::discrete::uniform_int::End;
use crate::dist::method::unbiased::redraw;
use crate::dist::{Bernoulli, Uniform, UniformF32, UniformInt};
use crate::seq::{self, weighted::WeightList};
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
    /// Draws a uniform integer, float or `char` from `low..high` or `low..=high`.
    ///
    /// A number is a sample of [`UniformInt`], [`Uniform`] or [`UniformF32`]. For floats the two kinds of range are
    /// the same, and equal ends give that number. A range of `char`s skips the surrogates, which are no characters.
    ///
    /// ```
    /// use congruent::{prelude::*, presets::Xoshiro256PlusPlus};
    ///
    /// let mut rng = Xoshiro256PlusPlus::seeded(1);
    /// assert!((1..=6).contains(&rng.range(1..=6)));
    /// assert!(rng.range(0.0..360.0) < 360.0);
    /// assert!(rng.range('a'..='z').is_ascii_lowercase());
    /// ```
    ///
    /// # Panics
    /// If a range of integers or `char`s is empty, or one of floats is reversed or not finite.
    #[inline(always)]
    #[track_caller]
    fn range<T>(&mut self, range: impl Interval<T>) -> T {
        range.draw(self)
    }

    /// Returns `true` with the probability `p`. This is a sample of [`Bernoulli`].
    ///
    /// ```
    /// use congruent::{prelude::*, presets::Xoshiro256PlusPlus};
    ///
    /// let mut rng = Xoshiro256PlusPlus::seeded(1);
    /// let hits = (0..10_000).filter(|_| rng.chance(0.3)).count();
    /// assert!((2800..3200).contains(&hits));
    /// ```
    ///
    /// # Panics
    /// Unless `p` is from 0 to 1.
    #[inline(always)]
    #[track_caller]
    fn chance(&mut self, p: f64) -> bool {
        Bernoulli::new(p).sample(self)
    }

    /// Picks one of `items`, or returns `None` if there are none. This is [`seq::choose`].
    ///
    /// ```
    /// use congruent::{prelude::*, presets::Xoshiro256PlusPlus};
    ///
    /// let mut rng = Xoshiro256PlusPlus::seeded(1);
    /// assert!(matches!(rng.choose(&["heads", "tails"]), Some(&"heads" | &"tails")));
    /// assert_eq!(rng.choose::<u8>(&[]), None);
    /// ```
    #[inline]
    fn choose<'a, T>(&mut self, items: &'a [T]) -> Option<&'a T> {
        seq::choose(self, items)
    }

    /// Picks one of `items` in proportion to its weight, as [`seq::choose_weighted`] does.
    ///
    /// The weights are integers or floats, in an array, a slice or an iterator that is `Clone`. They are not a closure,
    /// as they are in `rand`; rustc answers one with "type annotations needed". To take each from its item, map the items:
    ///
    /// ```
    /// use congruent::{prelude::*, presets::Xoshiro256PlusPlus};
    ///
    /// const LOOT: [(&str, u32); 3] = [("copper", 90), ("silver", 10), ("gold", 0)];
    /// let mut rng = Xoshiro256PlusPlus::seeded(1);
    /// let (name, _) = rng.choose_weighted(&LOOT, LOOT.iter().map(|item| item.1))?;
    /// assert_ne!(*name, "gold");
    /// # Ok::<(), congruent::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a weight is negative or not finite, if none is above 0, or if there is not one weight for each item.
    #[inline]
    fn choose_weighted<'a, T>(&mut self, items: &'a [T], weights: impl WeightList) -> Result<&'a T, Error> {
        seq::choose_weighted(self, items, weights)
    }

    /// Puts `items` in a random order. This is [`seq::shuffle`].
    ///
    /// ```
    /// use congruent::{prelude::*, presets::Xoshiro256PlusPlus};
    ///
    /// let mut order = [1, 2, 3, 4, 5];
    /// Xoshiro256PlusPlus::seeded(1).shuffle(&mut order);
    /// assert_eq!(order.iter().sum::<i32>(), 15);
    /// ```
    #[inline]
    fn shuffle<T>(&mut self, items: &mut [T]) {
        seq::shuffle(self, items);
    }
}

impl<E: Engine + ?Sized> Draw for E {}

/// What [`Draw::range`] takes: `low..high` or `low..=high`, of any integer, float or `char`. It is sealed.
#[diagnostic::on_unimplemented(
    message = "`range` takes `low..high` or `low..=high`, of integers, floats or `char`s, not `{Self}`"
)]
pub trait Interval<T>: sealed::Interval<T> {}

// One impl for each kind of range, so that the range and the result infer each other's type.
impl<T: sealed::Number> Interval<T> for Range<T> {}
impl<T: sealed::Number> Interval<T> for RangeInclusive<T> {}

mod sealed {
    use core::ops::{Bound, RangeBounds};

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

    #[diagnostic::on_unimplemented(message = "`range` takes integers, floats or `char`s, not `{Self}`")]
    pub trait Number: crate::dist::method::number::ConstNumber {
        #[track_caller]
        fn draw<E: Engine + ?Sized>(ends: (Self, Self), range: impl RangeBounds<Self>, rng: &mut E) -> Self;
    }

    macro_rules! integers {
        ($($integer:ty),*) => {$(
            impl Number for $integer {
                #[inline(always)]
                fn draw<E: Engine + ?Sized>(_: (Self, Self), range: impl RangeBounds<Self>, rng: &mut E) -> Self {
                    UniformInt::over(range).sample(rng)
                }
            }
        )*};
    }

    integers!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);

    impl Number for f64 {
        #[inline(always)]
        fn draw<E: Engine + ?Sized>((low, high): (Self, Self), _: impl RangeBounds<Self>, rng: &mut E) -> Self {
            Uniform::new(low, high).sample(rng)
        }
    }

    impl Number for f32 {
        #[inline(always)]
        fn draw<E: Engine + ?Sized>((low, high): (Self, Self), _: impl RangeBounds<Self>, rng: &mut E) -> Self {
            UniformF32::new(low, high).sample(rng)
        }
    }

    impl Number for char {
        #[inline]
        fn draw<E: Engine + ?Sized>((low, high): (Self, Self), range: impl RangeBounds<Self>, rng: &mut E) -> Self {
            let end = if matches!(range.end_bound(), Bound::Included(_)) { End::Included } else { End::Excluded };
            let characters = CharRange::new(low, high, end);
            redraw(|| characters.transform(rng.next_u64()))
        }
    }
}
