use super::multivariate_normal::{map_standard_normals, standard_normals};
use crate::dist::method::check::not_negative;
use crate::dist::sampler::one_word;
use crate::error::{Error, or_panic, require};
use crate::math::{greater, inverse_root, lesser};
use crate::simd::{self, lane};

/// A uniform point on the surface of a sphere in `N` dimensions, by Muller's method (1959): `N`
/// normal variates, scaled to the radius.
///
/// ```
/// use congruent::{dist::Sphere, presets::Xoshiro256PlusPlus};
///
/// let [x, y, z] = Sphere::<3>::new(1.0).sample(&mut Xoshiro256PlusPlus::seeded(1));
/// assert!((x * x + y * y + z * z - 1.0).abs() < 1e-15);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sphere<const N: usize> {
    radius: f64,
}

impl<const N: usize> Sphere<N> {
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
    #[inline(always)]
    pub const fn try_new(radius: f64) -> Result<Self, Error> {
        require!(N > 0, "Sphere: `N` is 0, but must be at least 1");
        not_negative!("Sphere", radius);
        Ok(Self { radius })
    }

    /// Turns one random word into a variate.
    #[inline]
    pub const fn transform(&self, word: u64) -> [f64; N] {
        scale_to(self.radius, standard_normals(word), 0.0)
    }

    #[inline]
    fn map_words(&self, words: &[u64], out: &mut [[f64; N]]) {
        map_standard_normals(words, out);
        simd::map(words, out, lane!(|_, point| scale_to(self.radius, point, 0.0)));
    }
}

one_word! { generics: [const N: usize], distribution: Sphere<N>, value: [f64; N] }

/// Scales `point` to the `radius`, as if it had more coordinates whose `squares` are given.
#[inline(always)]
pub(super) const fn scale_to<const N: usize>(radius: f64, mut point: [f64; N], mut squares: f64) -> [f64; N] {
    let mut i = 0;
    while i < N {
        squares += point[i] * point[i];
        i += 1;
    }
    // A normal variate is never 0, so neither is the sum.
    let scale = inverse_root(squares);
    while i > 0 {
        i -= 1;
        point[i] = radius * greater(lesser(point[i] * scale, 1.0), -1.0);
    }
    point
}
