//! Ranges of `char`s.

use crate::dist::discrete::uniform_int::End;
use crate::dist::method::unbiased::up_to;
use crate::error::{Excerpt, error, template};

/// The codes from here on are surrogates, which are no characters.
const FIRST_SURROGATE: u32 = 0xd800;
const SURROGATES: u32 = 0x800;

/// The valid characters between two ends.
pub(super) struct CharRange {
    /// The place of the lowest among all characters.
    first_place: u32,
    /// The number of characters in the range, less one.
    max_offset: u32,
}

impl CharRange {
    /// Panics if the range is empty.
    #[inline]
    #[track_caller]
    pub const fn new(low: char, high: char, end: End) -> Self {
        let first_place = place_of(low);
        match place_of(high).checked_sub(first_place + end as u32) {
            Some(max_offset) => Self { first_place, max_offset },
            None => refuse_empty(low, high, end),
        }
    }

    /// Returns the character that `word` stands for, or `None` if it must be redrawn.
    #[inline]
    pub const fn transform(&self, word: u64) -> Option<char> {
        let Some(offset) = up_to(self.max_offset as u64, word) else { return None };
        let place = self.first_place + offset as u32;
        let code = if place < FIRST_SURROGATE { place } else { place + SURROGATES };
        Some(char::from_u32(code).expect("the surrogates are skipped"))
    }
}

/// How many characters come before this one.
#[inline]
const fn place_of(character: char) -> u32 {
    let code = character as u32;
    if code < FIRST_SURROGATE { code } else { code - SURROGATES }
}

#[cold]
#[track_caller]
const fn refuse_empty(low: char, high: char, end: End) -> ! {
    let template = match end {
        End::Included => template!("the range '{}'..='{}' is empty; put the lower end first"),
        End::Excluded => template!("the range '{}'..'{}' is empty; its end must be above its start"),
    };
    let low = Excerpt::of(low.encode_utf8(&mut [0; 4]));
    let high = Excerpt::of(high.encode_utf8(&mut [0; 4]));
    error!(Parameter from template, Excerpt(low), Excerpt(high)).panic()
}
