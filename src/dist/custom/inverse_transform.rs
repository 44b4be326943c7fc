use crate::dist::sampler::one_word;
use crate::error::error;
use crate::math::word::unit_f64;

/// Your own distribution, from its quantile function.
///
/// ```
/// use congruent::{dist::InverseTransform, presets::Xoshiro256PlusPlus};
///
/// // The density 2x on [0, 1] has the CDF x², whose inverse is the square root.
/// let ramp = InverseTransform::new(f64::sqrt);
/// assert_eq!(ramp.sample(&mut Xoshiro256PlusPlus::seeded(1)), Xoshiro256PlusPlus::seeded(1).next_f64().sqrt());
/// ```
#[derive(Clone, Copy)]
pub struct InverseTransform<F> {
    quantile: F,
}

impl<F: Fn(f64) -> f64> InverseTransform<F> {
    /// Creates the distribution from a quantile function that is defined strictly between 0 and 1.
    pub const fn new(quantile: F) -> Self {
        Self { quantile }
    }

    /// Turns one random word into a variate.
    ///
    /// # Panics
    /// If the quantile function returns NaN or an infinity. So do `sample` and `fill`.
    #[inline]
    pub fn transform(&self, word: u64) -> f64 {
        let u = unit_f64(word);
        let value = (self.quantile)(u);
        if !value.is_finite() {
            error!(Function: "InverseTransform: the quantile at {} is {}; make it finite on all of (0, 1)", Float(u), Float(value))
                .panic();
        }
        value
    }

    #[inline]
    fn map_words(&self, words: &[u64], out: &mut [f64]) {
        crate::simd::map(words, out, |word, _| self.transform(word));
    }
}

impl<F> core::fmt::Debug for InverseTransform<F> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("InverseTransform").finish_non_exhaustive()
    }
}

one_word! { generics: [F: Fn(f64) -> f64], distribution: InverseTransform<F>, value: f64 }
