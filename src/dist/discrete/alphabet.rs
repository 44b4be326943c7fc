use crate::Engine;
use crate::dist::UniformInt;
use crate::dist::method::utf8::{char_at, split_first};
use crate::dist::sampler::{fill_converted, sampler};
use crate::error::{Error, or_panic, require};

/// A choice among the characters of some text, for names, identifiers and test data.
///
/// **It is not for passwords or tokens**, since every generator here can be predicted from a few outputs.
///
/// ```
/// use congruent::{dist::Alphabet, prelude::*, presets::Xoshiro256PlusPlus};
///
/// let mut rng = Xoshiro256PlusPlus::seeded(1);
/// assert_eq!(Alphabet::ALPHANUMERIC.string(&mut rng, 12).len(), 12);
///
/// const BASES: Alphabet = Alphabet::new("ACGT");
/// let by_hand = rng.clone().choose(&['A', 'C', 'G', 'T']).copied();
/// assert_eq!(Some(BASES.sample(&mut rng)), by_hand);
/// ```
///
/// Each `char` of the text has the same chance, so one that is written twice comes twice as often. A letter with a
/// combining accent, or a flag, is several `char`s; to keep such clusters whole, [`choose`](crate::Draw::choose)
/// among strings.
///
/// A draw takes constant time if every character takes as many bytes. If not, it reads the text up to the one drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Alphabet<'a> {
    text: &'a str,
    /// The index of a character.
    index: UniformInt<usize>,
    /// How many bytes each character takes, if all take the same.
    width: Option<usize>,
}

impl Alphabet<'static> {
    /// `A` to `Z`, `a` to `z`, and `0` to `9`.
    pub const ALPHANUMERIC: Self = Self::new("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789");
    /// `A` to `Z`, and `a` to `z`.
    pub const ALPHABETIC: Self = Self::new("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz");
    /// `A` to `Z`.
    pub const UPPERCASE: Self = Self::new("ABCDEFGHIJKLMNOPQRSTUVWXYZ");
    /// `a` to `z`.
    pub const LOWERCASE: Self = Self::new("abcdefghijklmnopqrstuvwxyz");
    /// `0` to `9`.
    pub const DIGITS: Self = Self::new("0123456789");
    /// `0` to `9`, and `a` to `f`.
    pub const HEX: Self = Self::new("0123456789abcdef");
}

impl<'a> Alphabet<'a> {
    /// Makes a choice among the characters of `text`.
    ///
    /// # Panics
    /// If the text is empty. In a `const`, that is a compile error.
    #[must_use]
    #[track_caller]
    pub const fn new(text: &'a str) -> Self {
        or_panic!(Self::try_new(text))
    }

    /// Makes a choice among the characters of `text`, and returns an error where [`new`](Self::new) would panic.
    ///
    /// # Errors
    /// If the text is empty.
    pub const fn try_new(text: &'a str) -> Result<Self, Error> {
        require!(!text.is_empty(), "Alphabet: the `text` is empty, but must have at least one character");
        let first_width = char_at(text, 0).len_utf8();
        let mut width = Some(first_width);
        let mut count = 0;
        let mut unread = text;
        while let Some((character, rest)) = split_first(unread) {
            if character.len_utf8() != first_width {
                width = None;
            }
            count += 1;
            unread = rest;
        }
        Ok(Self { text, index: UniformInt::new(0..=count - 1), width })
    }

    /// Returns the character that `word` stands for, or `None` for the rare word that must be redrawn.
    #[inline]
    pub const fn transform(&self, word: u64) -> Option<char> {
        match self.index.transform(word) {
            Some(index) => Some(self.character(index)),
            None => None,
        }
    }

    /// Draws one character.
    #[inline]
    pub fn sample<E: Engine + ?Sized>(&self, rng: &mut E) -> char {
        self.character(self.index.sample(rng))
    }

    /// Fills `out` with the characters of a loop over [`sample`](Self::sample), and leaves the generator as that would.
    #[inline]
    pub fn fill<E: Engine + ?Sized>(&self, rng: &mut E, out: &mut [char]) {
        fill_converted(&self.index, rng, out, |index| self.character(index));
    }

    /// Draws `len` characters, one [`sample`](Self::sample) each, and returns them as a string.
    #[cfg(feature = "alloc")]
    pub fn string<E: Engine + ?Sized>(&self, rng: &mut E, len: usize) -> alloc::string::String {
        if self.width != Some(1) {
            return self.iter(rng).take(len).collect();
        }
        // Pushing each character would check the string's room and the character's width every time.
        let bytes = (0..len).map(|_| self.text.as_bytes()[self.index.sample(rng)]).collect();
        alloc::string::String::from_utf8(bytes).expect("characters of one byte are ASCII")
    }

    #[inline]
    const fn character(&self, index: usize) -> char {
        if let Some(width) = self.width {
            return char_at(self.text, index * width);
        }
        let mut start = 0;
        let mut skipped = 0;
        while skipped < index {
            start += char_at(self.text, start).len_utf8();
            skipped += 1;
        }
        char_at(self.text, start)
    }
}

sampler! { generics: ['a], distribution: Alphabet<'a>, value: char }
