use super::GeneratorCore;
use crate::Engine;
use crate::generator::blocks::fill_converted;
use crate::generator::engine::{fill_f32_by_words, fill_f64_by_words};
use crate::math::word::{unit_f32, unit_f64};

/// What a fill makes of each word.
pub trait Item: Sized {
    /// The width of the word.
    const BITS: u32;
    /// From a word that is aligned to the top.
    fn from_word(word: u64) -> Self;
    /// From the next word of `rng`.
    fn draw(rng: &mut impl Engine) -> Self;
    /// From the fills of words that `rng` has.
    fn fill_from_words<G: GeneratorCore>(rng: &mut G, out: &mut [Self]);
}

macro_rules! items {
    ($($item:ty: $word_type:ident $next:ident, |$word:ident| $value:expr, $fill:expr;)*) => {$(
        impl Item for $item {
            const BITS: u32 = $word_type::BITS;

            #[inline(always)]
            fn from_word(word: u64) -> Self {
                let $word = (word >> (64 - $word_type::BITS)) as $word_type;
                $value
            }

            #[inline(always)]
            fn draw(rng: &mut impl Engine) -> Self {
                let $word = rng.$next();
                $value
            }

            #[inline(always)]
            fn fill_from_words<G: GeneratorCore>(rng: &mut G, out: &mut [Self]) {
                $fill(rng, out);
            }
        }
    )*};
}

items! {
    u64: u64 next_u64, |word| word, G::fill_words_64;
    u32: u32 next_u32, |word| word, G::fill_words_32;
    f64: u64 next_u64, |word| unit_f64(word), fill_f64_by_words;
    f32: u32 next_u32, |word| unit_f32(word), fill_f32_by_words;
    [u8; 8]: u64 next_u64, |word| word.to_le_bytes(), fill_bytes;
}

#[inline]
fn fill_bytes<G: GeneratorCore>(rng: &mut G, out: &mut [[u8; 8]]) {
    fill_converted(rng, out, (G::next_u64, G::fill_words_64), u64::to_le_bytes);
}
