//! What a generator saves: a fixed count of numbers, which `interop::serde` names and frames.

use crate::error::{Error, require};

/// A generator, or a part of one, as numbers.
pub trait Numbers: Sized {
    /// How many.
    const LEN: usize;
    /// Gives them.
    fn write(&self) -> impl Iterator<Item = u128>;
    /// Takes them, and refuses an impossible state.
    fn read(numbers: &mut impl Iterator<Item = u128>) -> Result<Self, Error>;
}

pub(crate) fn at_most(max: u128, numbers: &mut impl Iterator<Item = u128>) -> Result<u128, Error> {
    let number = numbers.next().unwrap_or_default();
    require!(State: number <= max, "a saved number is {}, but must be at most {}; the state is damaged", Whole(number), Whole(max));
    Ok(number)
}

macro_rules! words {
    ($($word:ty),*) => {$(
        impl<const N: usize> Numbers for [$word; N] {
            const LEN: usize = N;

            fn write(&self) -> impl Iterator<Item = u128> {
                self.iter().map(|&word| word.into())
            }

            fn read(numbers: &mut impl Iterator<Item = u128>) -> Result<Self, Error> {
                let mut words = [0; N];
                for word in &mut words {
                    *word = at_most(<$word>::MAX.into(), numbers)? as $word;
                }
                Ok(words)
            }
        }
    )*};
}
words!(u8, u16, u32, u64, u128);

macro_rules! optional_words {
    ($($word:ty),*) => {$(
        impl Numbers for Option<$word> {
            const LEN: usize = 2;

            fn write(&self) -> impl Iterator<Item = u128> {
                [self.is_some().into(), self.unwrap_or(0).into()].into_iter()
            }

            fn read(numbers: &mut impl Iterator<Item = u128>) -> Result<Self, Error> {
                let is_some = at_most(1, numbers)? == 1;
                Ok(is_some.then_some(at_most(if is_some { <$word>::MAX.into() } else { 0 }, numbers)? as $word))
            }
        }
    )*};
}
optional_words!(u32, u64);
