//! What a generator saves: a fixed count of numbers, which `interop::serde` names and frames.

use crate::error::{Error, require};

/// A generator, or a part of one, as numbers.
pub trait Numbers: Sized {
    /// How many numbers it saves.
    const LEN: usize;
    /// Returns the numbers to save.
    fn write(&self) -> impl Iterator<Item = u128>;
    /// Takes the saved numbers, and refuses an impossible state.
    fn read(numbers: &mut impl Iterator<Item = u128>) -> Result<Self, Error>;
}

pub(crate) fn at_most(max: u128, numbers: &mut impl Iterator<Item = u128>) -> Result<u128, Error> {
    let number = numbers.next().unwrap_or_default();
    require!(State: number <= max, "a saved number is {}, but must be at most {}; the state is damaged", Whole(number), Whole(max));
    Ok(number)
}

/// An unsigned integer that a generator saves.
trait Word: Copy + Default + Into<u128> + TryFrom<u128> {
    const MAX: u128 = u128::MAX >> (128 - 8 * size_of::<Self>());

    /// Takes the next number, and refuses one above `max`, which must fit in this type.
    fn read_at_most(max: u128, numbers: &mut impl Iterator<Item = u128>) -> Result<Self, Error> {
        Ok(Self::try_from(at_most(max, numbers)?).unwrap_or_default())
    }
}

impl Word for u8 {}
impl Word for u16 {}
impl Word for u32 {}
impl Word for u64 {}
impl Word for u128 {}

impl<W: Word, const N: usize> Numbers for [W; N] {
    const LEN: usize = N;

    fn write(&self) -> impl Iterator<Item = u128> {
        self.iter().map(|&word| word.into())
    }

    fn read(numbers: &mut impl Iterator<Item = u128>) -> Result<Self, Error> {
        let mut words = [W::default(); N];
        for word in &mut words {
            *word = W::read_at_most(W::MAX, numbers)?;
        }
        Ok(words)
    }
}

/// `Some(word)` is saved as 1 and the word, and `None` as 0 and 0.
impl<W: Word> Numbers for Option<W> {
    const LEN: usize = 2;

    fn write(&self) -> impl Iterator<Item = u128> {
        [self.is_some().into(), self.unwrap_or_default().into()].into_iter()
    }

    fn read(numbers: &mut impl Iterator<Item = u128>) -> Result<Self, Error> {
        let is_some = at_most(1, numbers)? == 1;
        let word = W::read_at_most(if is_some { W::MAX } else { 0 }, numbers)?;
        Ok(is_some.then_some(word))
    }
}
