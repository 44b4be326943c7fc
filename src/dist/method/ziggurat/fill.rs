//! The ziggurat on many words.

use super::{Leftovers, Ziggurat, position};
use crate::Engine;
use crate::generator::blocks::{for_each_block, in_blocks};
use crate::simd::layers::{Float, Layers};
use crate::simd::{self, Places, lane};

/// `shift + scale * variate`, which takes no longer than the variate.
#[derive(Clone, Copy)]
pub(in crate::dist) struct Affine {
    ziggurat: Ziggurat,
    shift: f64,
    scale: f64,
}

impl Ziggurat {
    #[inline(always)]
    pub(in crate::dist) fn affine(self, shift: f64, scale: f64) -> Affine {
        Affine { ziggurat: self, shift, scale }
    }

    #[inline(always)]
    pub(in crate::dist) fn scaled(self, scale: f64) -> Affine {
        // Adding this changes no float, not even a zero's sign.
        self.affine(-0.0, scale)
    }

    /// `out[i] = variate(words[i])`.
    #[inline]
    pub(in crate::dist) fn map_standard<T: Float>(self, words: &[u64], out: &mut [T]) {
        self.scaled(1.0).map(words, out);
    }

    /// `out[i] = finish(variate(words[i]), words[i])`.
    #[inline(always)]
    pub(in crate::dist) fn map(self, words: &[u64], out: &mut [f64], finish: impl Fn(f64, u64) -> f64) {
        self.map_standard(words, out);
        simd::map(words, out, lane!(|word, standard| finish(standard, word)));
    }

    /// `out[i] = finish(variate(words[i]), words[i])`, where the results are counts.
    #[inline(always)]
    pub(in crate::dist) fn map_counts(self, words: &[u64], out: &mut [u64], finish: impl Fn(f64, u64) -> u64) {
        simd::with_scratch(words.len(), |standards| {
            self.map_standard(words, standards);
            simd::map_pairs(standards, words, out, lane!(|standard, word, _| finish(standard, word)));
        });
    }
}

/// `out[i] = finish(the normal variate of words[i], out[i])`.
#[inline(always)]
pub(in crate::dist) fn map_with_normal(words: &[u64], out: &mut [f64], finish: impl Fn(f64, f64) -> f64) {
    simd::with_scratch(words.len(), |normals| {
        Ziggurat::Normal.map_standard(words, normals);
        simd::map(normals, out, finish);
    });
}

impl Affine {
    /// The values of up to `BLOCK` words.
    #[inline(always)]
    pub(in crate::dist) fn map<T: Float>(self, words: &[u64], out: &mut [T]) {
        self.map_layers(words, out).for_each(|i| out[i] = self.finish(self.ziggurat.leftover(words[i])));
    }

    /// The values of the generator's next words.
    #[inline(always)]
    pub(in crate::dist) fn fill<T: Float>(self, rng: &mut (impl Engine + ?Sized), out: &mut [T]) {
        if out.len() < Leftovers::WORTHWHILE_FROM {
            return in_blocks(rng, out, |words, out| self.map(words, out));
        }
        let mut leftovers = Leftovers::new(self.ziggurat);
        for_each_block(rng, out, |words, start, out| {
            let places = self.map_layers(words, &mut out[start..][..words.len()]);
            leftovers.add(places, words, start, |place, standard| out[place] = self.finish(standard));
        });
        leftovers.settle(|place, standard| out[place] = self.finish(standard));
    }

    /// The values of up to `BLOCK` words, but for the leftover ones, whose places it returns.
    #[inline(always)]
    pub(in crate::dist) fn map_layers<T: Float>(self, words: &[u64], out: &mut [T]) -> Places {
        let (bits, origin) = match self.ziggurat {
            Ziggurat::Normal => (position!(bits of normal), position!(origin of normal)),
            Ziggurat::Exponential => (position!(bits of exponential), position!(origin of exponential)),
        };
        Layers { widths: &self.ziggurat.tables().width, bits, origin, shift: self.shift, scale: self.scale }
            .map(words, out)
    }

    #[inline(always)]
    fn finish<T: Float>(self, standard: f64) -> T {
        T::rounded(self.shift + self.scale * standard)
    }
}
