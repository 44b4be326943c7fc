//! A ziggurat's common case: the width that a word's low bits pick, times the position that its high bits give.
//!
//! On x86 it is explicit vector code. The optimiser works out the indices in vectors and then gathers or extracts
//! them, which takes twice as long as loading each from its word.

#[cfg(target_arch = "x86_64")]
use super::{Aligned, BLOCK, Backend};
use super::{Places, lane, map_sorting};

pub(crate) const SLOTS: usize = 1024;

/// The map from a word to `shift + scale * (width * position)`.
#[derive(Clone, Copy)]
pub(crate) struct Layers {
    /// None is negative or subnormal.
    pub widths: &'static [f64; SLOTS],
    /// A position is the float with these bits and the word's top 52, less `origin`.
    pub bits: u64,
    pub origin: f64,
    pub shift: f64,
    pub scale: f64,
}

/// What the map can store: `f64`, or `f32` by rounding.
pub(crate) trait Float: Copy {
    fn rounded(value: f64) -> Self;
}

impl Float for f64 {
    #[inline(always)]
    fn rounded(value: f64) -> Self {
        value
    }
}

impl Float for f32 {
    #[inline(always)]
    fn rounded(value: f64) -> Self {
        value as f32
    }
}

impl Layers {
    /// Maps up to `BLOCK` words, and returns where the width was 0.
    #[inline(always)]
    pub(crate) fn map<T: Float>(&self, words: &[u64], out: &mut [T]) -> Places {
        #[cfg(target_arch = "x86_64")]
        {
            let mut zeros = Aligned([0; BLOCK / 8]);
            match Backend::current() {
                // SAFETY: the current back end is one whose features this CPU has.
                Backend::Avx512 => unsafe { x86::avx512(self, words, out, &mut zeros.0) },
                // SAFETY: as above.
                Backend::Avx2 => unsafe { x86::avx2(self, words, out, &mut zeros.0) },
                _ => return self.map_by_lanes(words, out),
            }
            Places::from_bytes(&zeros.0)
        }
        #[cfg(not(target_arch = "x86_64"))]
        self.map_by_lanes(words, out)
    }

    #[inline]
    fn map_by_lanes<T: Float>(&self, words: &[u64], out: &mut [T]) -> Places {
        let layers = *self;
        let flagged = lane!(|word| {
            let (value, is_zero) = layers.lane(word);
            (value, [is_zero, false])
        });
        map_sorting(words, out, flagged)[0]
    }

    #[inline(always)]
    fn lane<T: Float>(&self, word: u64) -> (T, bool) {
        let width = self.widths[word as usize % SLOTS];
        let position = f64::from_bits((word >> 12) | self.bits) - self.origin;
        (T::rounded(self.shift + self.scale * (width * position)), width == 0.0)
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use core::arch::x86_64::*;
    use core::mem::transmute;
    use core::ptr;

    use super::{Float, Layers, SLOTS};
    use crate::simd::BLOCK;

    /// The reads are volatile so that they stay scalar.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn four_widths(widths: &[f64; SLOTS], words: &[u64]) -> __m256d {
        let width = |i: usize| {
            // SAFETY: a word's first four bytes are an aligned `u32`, which on x86 is its low half.
            let low = unsafe { ptr::from_ref(&words[i]).cast::<u32>().read_volatile() };
            // SAFETY: a reference is valid to read.
            unsafe { ptr::read_volatile(&widths[low as usize % SLOTS]) }
        };
        _mm256_setr_pd(width(0), width(1), width(2), width(3))
    }

    /// Maps each eight words by `row`, which also gives a bit for each width of 0.
    #[inline(always)]
    fn by_rows<T: Float>(
        layers: &Layers,
        words: &[u64],
        out: &mut [T],
        zeros: &mut [u8; BLOCK / 8],
        row: impl Fn(&[u64; 8]) -> ([f64; 8], u8),
    ) {
        let (rows, rest) = words.as_chunks::<8>();
        let (out_rows, out_rest) = out.as_chunks_mut::<8>();
        for ((words, out), zeros) in rows.iter().zip(out_rows).zip(&mut *zeros) {
            let values;
            (values, *zeros) = row(words);
            *out = values.map(T::rounded);
        }
        for i in 0..rest.len() {
            let is_zero;
            (out_rest[i], is_zero) = layers.lane(rest[i]);
            zeros[rows.len()] |= u8::from(is_zero) << i;
        }
    }

    #[target_feature(enable = "avx2")]
    pub(super) fn avx2<T: Float>(layers: &Layers, words: &[u64], out: &mut [T], zeros: &mut [u8; BLOCK / 8]) {
        let [origin, shift, scale] = [layers.origin, layers.shift, layers.scale].map(|x| _mm256_set1_pd(x));
        let table = layers.widths;
        let bits = _mm256_set1_epi64x(layers.bits as i64);
        let half = |words: &[u64]| {
            let widths = four_widths(table, words);
            // SAFETY: a vector is its lanes.
            let words = unsafe { transmute::<[u64; 4], __m256i>([words[0], words[1], words[2], words[3]]) };
            let floats = _mm256_castsi256_pd(_mm256_or_si256(_mm256_srli_epi64::<12>(words), bits));
            let standard = _mm256_mul_pd(widths, _mm256_sub_pd(floats, origin));
            (_mm256_add_pd(shift, _mm256_mul_pd(scale, standard)), _mm256_castpd_ps(widths))
        };
        by_rows(layers, words, out, zeros, |words| {
            let (low, low_widths) = half(&words[..4]);
            let (high, high_widths) = half(&words[4..]);
            // The widths' top halves tell, and share one vector.
            let tops = _mm256_castps_si256(_mm256_shuffle_ps::<0b11_01_11_01>(low_widths, high_widths));
            let are_zero = _mm256_cmpeq_epi32(_mm256_permute4x64_epi64::<0b11_01_10_00>(tops), _mm256_setzero_si256());
            // SAFETY: as above.
            let values = unsafe { transmute::<[__m256d; 2], [f64; 8]>([low, high]) };
            (values, _mm256_movemask_ps(_mm256_castsi256_ps(are_zero)) as u8)
        })
    }

    #[target_feature(enable = "avx512f,avx512dq")]
    pub(super) fn avx512<T: Float>(layers: &Layers, words: &[u64], out: &mut [T], zeros: &mut [u8; BLOCK / 8]) {
        let [origin, shift, scale] = [layers.origin, layers.shift, layers.scale].map(|x| _mm512_set1_pd(x));
        let table = layers.widths;
        let bits = _mm512_set1_epi64(layers.bits as i64);
        by_rows(layers, words, out, zeros, |words| {
            let widths = _mm512_insertf64x4::<1>(
                _mm512_castpd256_pd512(four_widths(table, &words[..4])),
                four_widths(table, &words[4..]),
            );
            // SAFETY: a vector is its lanes.
            let words = unsafe { transmute::<[u64; 8], __m512i>(*words) };
            let floats = _mm512_castsi512_pd(_mm512_or_si512(_mm512_srli_epi64::<12>(words), bits));
            let standard = _mm512_mul_pd(widths, _mm512_sub_pd(floats, origin));
            let values = _mm512_add_pd(shift, _mm512_mul_pd(scale, standard));
            // SAFETY: as above.
            (unsafe { transmute::<__m512d, [f64; 8]>(values) }, _mm512_cmpeq_pd_mask(widths, _mm512_setzero_pd()))
        })
    }
}
