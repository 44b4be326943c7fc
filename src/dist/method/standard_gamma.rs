//! Gamma variates of scale 1, by Marsaglia and Tsang's method (2000).
//!
//! A variate is `base * exp(log_boost)`. Below shape 1, the base has one more than the shape and
//! the boost is `U^(1 / shape)`; otherwise the boost is 1.

use super::private_stream::Purpose;
use super::ziggurat::Ziggurat;
use crate::math::{exp_core, inverse_root, lesser, ln_1p_core};
use crate::simd::{self, lane};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::dist) struct StandardGamma {
    /// The base's shape, less 1/3.
    d: f64,
    /// `1 / √(9d)`, or 0 if the base is simply exponential.
    c: f64,
    /// `1 / shape` below shape 1, and otherwise 0. At shape 0 it is infinite, and so the boost is 0.
    boost_exponent: f64,
}

impl StandardGamma {
    #[inline(always)]
    pub(in crate::dist) const fn new(shape: f64) -> Self {
        let (d, boost_exponent) =
            if shape < 1.0 { (shape + 2.0 / 3.0, 1.0 / shape.abs()) } else { (shape - 1.0 / 3.0, 0.0) };
        Self { d, c: if shape == 1.0 { 0.0 } else { inverse_root(9.0 * d) }, boost_exponent }
    }

    /// 2^128. From this shape on, every variate rounds to the mean.
    pub(in crate::dist) const POINT_SHAPE: f64 = u128::MAX as f64;

    /// A factor for all the shapes of a beta or Dirichlet distribution, which keeps the boost of
    /// the `largest` finite. With shapes this small, only their ratios matter.
    #[inline(always)]
    pub(in crate::dist) const fn rescue(largest: f64) -> f64 {
        if largest < 1e-200 { 1e150 } else { 1.0 }
    }

    /// A bound on every variate: `d (1 + 13c)^3` is below this.
    #[inline]
    pub(in crate::dist) const fn reach(shape: f64) -> f64 {
        2.0 * shape + 300.0
    }

    #[inline(always)]
    pub(in crate::dist) const fn is_boosted(&self) -> bool {
        self.boost_exponent > 0.0
    }

    /// Always above 0.
    #[inline(always)]
    pub(in crate::dist) const fn base(&self, word: u64) -> f64 {
        if self.c == 0.0 {
            return Ziggurat::Exponential.variate(word);
        }
        match self.attempt(word) {
            (value, true) => value,
            _ => self.base_in_full(word),
        }
    }

    #[inline(always)]
    pub(in crate::dist) const fn log_boost(&self, word: u64) -> f64 {
        if !self.is_boosted() {
            return 0.0;
        }
        -self.boost_exponent * Ziggurat::Exponential.variate(Purpose::Boost.word(word, 0))
    }

    /// `out[i] = base(words[i]) * scale`.
    #[inline]
    pub(in crate::dist) fn map_base(&self, words: &[u64], out: &mut [f64], scale: f64) {
        if self.c == 0.0 {
            return Ziggurat::Exponential.scaled(scale).map(words, out);
        }
        Ziggurat::Normal.map_standard(words, out);
        let attempt = lane!(|word, normal| {
            let (base, accepted) = self.squeeze(self.c * normal, Purpose::Accept.unit(word));
            (base * scale, accepted)
        });
        simd::map_or_redo(words, out, attempt, |word| self.base_in_full(word) * scale);
    }

    #[inline]
    pub(in crate::dist) fn map_log_boost(&self, words: &[u64], out: &mut [f64]) {
        if !self.is_boosted() {
            return out.fill(0.0);
        }
        map_boost_exponentials(words, out, -self.boost_exponent);
    }

    /// `out[i] = new(shapes[i]).base(words[i])`.
    #[inline]
    pub(in crate::dist) fn map_bases(shapes: &[f64], words: &[u64], out: &mut [f64]) {
        let attempt = lane!(|shape, word, _| match Self::new(shape).attempt(word) {
            (base, true) if shape != 1.0 => base,
            _ => 0.0,
        });
        simd::map_pairs(shapes, words, out, attempt);
        let failed = simd::places_where(out, words, lane!(|base, _| base == 0.0));
        failed.for_each(|i| out[i] = Self::new(shapes[i]).base(words[i]));
    }

    /// `out[i] = new(shapes[i]).log_boost(words[i])`.
    #[inline]
    pub(in crate::dist) fn map_log_boosts(shapes: &[f64], words: &[u64], out: &mut [f64]) {
        map_boost_exponentials(words, out, 1.0);
        simd::map(shapes, out, lane!(|shape, standard| -Self::new(shape).boost_exponent * standard));
    }

    #[inline(always)]
    const fn attempt(&self, word: u64) -> (f64, bool) {
        let (normal, hit) = Ziggurat::Normal.attempt(word);
        let (value, accepted) = self.squeeze(self.c * normal, Purpose::Accept.unit(word));
        (value, hit & accepted)
    }

    /// The candidate `d (1 + t)^3`, and whether `u` surely accepts it.
    ///
    /// The chance of acceptance is `exp(3d (ln(1 + t) - t + t²/2 - t³/3))`, which is at least
    /// `1 - 3d t⁴ / (4 min(1, 1 + t))`. Unlike the paper's squeeze, this tightens as `d` grows.
    #[inline(always)]
    const fn squeeze(&self, t: f64, u: f64) -> (f64, bool) {
        let s = 1.0 + t;
        let square = t * t;
        (self.d * s * (s * s), u * lesser(s, 1.0) > 0.75 * self.d * (square * square))
    }

    #[inline(never)]
    const fn base_in_full(&self, first: u64) -> f64 {
        let mut word = first;
        let mut round = 0;
        loop {
            let t = self.c * Ziggurat::Normal.variate(word);
            let u = Purpose::Accept.unit(word);
            let (value, accepted) = self.squeeze(t, u);
            if accepted || (t > -1.0 && 1.0 - u < self.chance(t)) {
                return value;
            }
            round += 1;
            word = Purpose::Retry.word(first, round);
        }
    }

    /// Cancellation spoils this for a huge `d`, but the squeeze then leaves only `1 / 36d` to it.
    #[inline(always)]
    const fn chance(&self, t: f64) -> f64 {
        exp_core(3.0 * self.d * (ln_1p_core(t) - t + t * t * (0.5 - t * (1.0 / 3.0))))
    }
}

#[inline]
fn map_boost_exponentials(words: &[u64], out: &mut [f64], scale: f64) {
    simd::with_scratch(words.len(), |keys| {
        simd::map(words, keys, lane!(|word, _| Purpose::Boost.word(word, 0)));
        Ziggurat::Exponential.scaled(scale).map(keys, out);
    });
}
