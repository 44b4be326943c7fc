use super::GeneratorCore;
use crate::Engine;
use crate::generator::blocks::fill_converted;
use crate::generator::engine::{fill_f32_by_words, fill_f64_by_words};
use crate::math::word::{unit_f32, unit_f64};

/// What a fill makes of each word.
pub trait Item: Sized {
    /// The width of the word.
    const BITS: u32;
    /// Converts a word. One of 32 bits is in the high half.
    fn from_word(word: u64) -> Self;
    /// Draws the next word of `rng`, and converts it.
    fn draw(rng: &mut impl Engine) -> Self;
    /// Fills `out` by way of the generator's fills of words.
    fn fill_from_words<G: GeneratorCore>(rng: &mut G, out: &mut [Self]);
}

impl Item for u64 {
    const BITS: u32 = 64;

    #[inline(always)]
    fn from_word(word: u64) -> Self {
        word
    }

    #[inline(always)]
    fn draw(rng: &mut impl Engine) -> Self {
        rng.next_u64()
    }

    #[inline(always)]
    fn fill_from_words<G: GeneratorCore>(rng: &mut G, out: &mut [Self]) {
        rng.fill_words_64(out);
    }
}

impl Item for u32 {
    const BITS: u32 = 32;

    #[inline(always)]
    fn from_word(word: u64) -> Self {
        (word >> 32) as u32
    }

    #[inline(always)]
    fn draw(rng: &mut impl Engine) -> Self {
        rng.next_u32()
    }

    #[inline(always)]
    fn fill_from_words<G: GeneratorCore>(rng: &mut G, out: &mut [Self]) {
        rng.fill_words_32(out);
    }
}

impl Item for f64 {
    const BITS: u32 = 64;

    #[inline(always)]
    fn from_word(word: u64) -> Self {
        unit_f64(word)
    }

    #[inline(always)]
    fn draw(rng: &mut impl Engine) -> Self {
        unit_f64(rng.next_u64())
    }

    #[inline(always)]
    fn fill_from_words<G: GeneratorCore>(rng: &mut G, out: &mut [Self]) {
        fill_f64_by_words(rng, out);
    }
}

impl Item for f32 {
    const BITS: u32 = 32;

    #[inline(always)]
    fn from_word(word: u64) -> Self {
        unit_f32((word >> 32) as u32)
    }

    #[inline(always)]
    fn draw(rng: &mut impl Engine) -> Self {
        unit_f32(rng.next_u32())
    }

    #[inline(always)]
    fn fill_from_words<G: GeneratorCore>(rng: &mut G, out: &mut [Self]) {
        fill_f32_by_words(rng, out);
    }
}

impl Item for [u8; 8] {
    const BITS: u32 = 64;

    #[inline(always)]
    fn from_word(word: u64) -> Self {
        word.to_le_bytes()
    }

    #[inline(always)]
    fn draw(rng: &mut impl Engine) -> Self {
        rng.next_u64().to_le_bytes()
    }

    #[inline(always)]
    fn fill_from_words<G: GeneratorCore>(rng: &mut G, out: &mut [Self]) {
        fill_converted(rng, out, (G::next_u64, G::fill_words_64), u64::to_le_bytes);
    }
}
