use super::Disc;
use super::multivariate_normal::{map_standard_normals, standard_normals};
use super::sphere::scale_to;
use crate::dist::method::check::not_negative;
use crate::dist::method::private_stream::Purpose;
use crate::dist::method::ziggurat::Ziggurat;
use crate::dist::sampler::one_word;
use crate::error::{Error, or_panic, require};
use crate::math::word::unit_f64;
use crate::math::{greater, lesser, root, sin_cos_turns};
use crate::simd::{self, lane};

/// A uniform point inside a ball in `N` dimensions.
///
/// It is `N` normal variates, over the length that they would have with two more. In three dimensions it
/// is a uniform height and angle, at the greatest of three uniform distances; in two, a [`Disc`].
///
/// ```
/// use congruent::{dist::Ball, presets::Xoshiro256PlusPlus};
///
/// let [x, y, z] = Ball::<3>::new(1.0).sample(&mut Xoshiro256PlusPlus::seeded(1));
/// assert!(x * x + y * y + z * z <= 1.0);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ball<const N: usize> {
    radius: f64,
}

impl<const N: usize> Ball<N> {
    /// Creates the distribution with this radius, about the origin.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn new(radius: f64) -> Self {
        or_panic!(Self::try_new(radius))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// If `N` is 0, or unless `radius` is finite and at least 0.
    #[inline]
    pub const fn try_new(radius: f64) -> Result<Self, Error> {
        require!(N > 0, "Ball: `N` is 0, but must be at least 1");
        not_negative!("Ball", radius);
        Ok(Self { radius })
    }

    /// Turns one random word into a variate.
    #[inline]
    pub const fn transform(&self, word: u64) -> [f64; N] {
        if matches!(N, 2 | 3) {
            self.directly(word)
        } else {
            self.project(standard_normals(word), Ziggurat::Exponential.variate(word))
        }
    }

    #[inline(always)]
    const fn directly(&self, word: u64) -> [f64; N] {
        let mut point = [0.0; N];
        if N == 2 {
            [point[0], point[1 % N]] = Disc { radius: self.radius }.transform(word);
            return point;
        }
        let height = 2.0 * unit_f64(word) - 1.0;
        let (sine, cosine) = sin_cos_turns(Purpose::Part.unit(word));
        let first = Purpose::Part.word(word, 1);
        let second = Purpose::Part.word(word, 2);
        let third = Purpose::Part.word(word, 3);
        let distance = self.radius * greater(unit_f64(first), greater(unit_f64(second), unit_f64(third)));
        let ring = distance * lesser(root((1.0 - height) * (1.0 + height)), 1.0);
        [point[0], point[1 % N], point[2 % N]] = [ring * cosine, ring * sine, distance * height];
        point
    }

    /// The squares of two normal variates add up to twice an exponential one.
    #[inline(always)]
    const fn project(&self, point: [f64; N], exponential: f64) -> [f64; N] {
        scale_to(self.radius, point, 2.0 * exponential)
    }

    #[inline]
    fn map_words(&self, words: &[u64], out: &mut [[f64; N]]) {
        if matches!(N, 2 | 3) {
            return simd::map(words, out, lane!(|word, _| self.directly(word)));
        }
        map_standard_normals(words, out);
        simd::with_scratch(words.len(), |exponentials| {
            Ziggurat::Exponential.map_standard(words, exponentials);
            simd::map(exponentials, out, lane!(|exponential, point| self.project(point, exponential)));
        });
    }
}

one_word! { generics: [const N: usize], distribution: Ball<N>, value: [f64; N] }
