use crate::dist::method::check::{finite, fits, not_negative};
use crate::dist::method::given::Given;
use crate::dist::method::private_stream::{Purpose, with_part};
use crate::dist::method::ziggurat::{NORMAL_REACH, Ziggurat, map_with_normal};
use crate::dist::sampler::one_word;
use crate::error::{Error, or_panic};
use crate::math::root;
use crate::simd::lane;

/// The skew normal distribution, of density `2 φ(z) Φ(shape z) / scale` with `z = (x - location) / scale`.
///
/// Sampled as `δ |Z| + √(1 - δ²) W` for standard normals `Z` and `W`, with `δ = shape / √(1 + shape²)`.
///
/// ```
/// use congruent::{dist::SkewNormal, presets::Xoshiro256PlusPlus};
///
/// let score = SkewNormal::new(70.0, 10.0, -3.0).sample(&mut Xoshiro256PlusPlus::seeded(1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SkewNormal {
    location: f64,
    /// The factors of `|Z|` and of `W`.
    folded: f64,
    plain: f64,
    pub(in crate::dist) given: Given<(f64, f64, f64)>,
}

impl SkewNormal {
    /// Creates the distribution. A positive `shape` skews it to the right, and 0 gives the normal.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn new(location: f64, scale: f64, shape: f64) -> Self {
        or_panic!(Self::try_new(location, scale, shape))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless all are finite, `scale` is at least 0, and no variate overflows.
    #[inline]
    pub const fn try_new(location: f64, scale: f64, shape: f64) -> Result<Self, Error> {
        fits!("SkewNormal", location and scale: scale >= 0.0 && (location.abs() + 2.0 * NORMAL_REACH * scale).is_finite(), {
            finite!("SkewNormal", location);
            not_negative!("SkewNormal", scale);
        });
        finite!("SkewNormal", shape);
        let norm = if shape.abs() < 1e100 { root(1.0 + shape * shape) } else { shape.abs() };
        Ok(Self {
            location,
            folded: scale * (shape / norm),
            plain: scale / norm,
            given: Given((location, scale, shape)),
        })
    }

    /// Turns one random word into a variate.
    #[inline]
    pub const fn transform(&self, word: u64) -> f64 {
        self.finish(Ziggurat::Normal.variate(word), Ziggurat::Normal.variate(Purpose::Part.word(word, 0)))
    }

    #[inline(always)]
    const fn finish(&self, z: f64, w: f64) -> f64 {
        self.location + (self.folded * z.abs() + self.plain * w)
    }

    #[inline]
    fn map_words(&self, words: &[u64], out: &mut [f64]) {
        with_part(words, 0, |parts| Ziggurat::Normal.map_standard(parts, out));
        map_with_normal(words, out, lane!(|z, w| self.finish(z, w)));
    }
}

one_word! { distribution: SkewNormal, value: f64 }
