use crate::Engine;
use crate::generator::engine::{FillGain, SHORTEST_RUN};
use crate::simd::{self, lane};

/// A distribution, for generic code. Each of the crate's also has these methods inherently.
///
/// ```
/// use congruent::{dist::{Exponential, Sampler}, presets::Xoshiro256PlusPlus};
///
/// fn mean(of: &impl Sampler<Value = f64>) -> f64 {
///     of.iter(&mut Xoshiro256PlusPlus::seeded(1)).take(10_000).sum::<f64>() / 10_000.0
/// }
///
/// assert!((mean(&Exponential::new(2.0)) - 0.5).abs() < 0.02);
/// ```
pub trait Sampler {
    /// The type of a variate.
    type Value;

    /// Draws one variate.
    fn sample<E: Engine + ?Sized>(&self, rng: &mut E) -> Self::Value;

    /// Fills `out` with variates. The values and the generator's final state are those of a loop over
    /// [`sample`](Self::sample).
    fn fill<E: Engine + ?Sized>(&self, rng: &mut E, out: &mut [Self::Value]) {
        crate::simd::looped!(out, self.sample(rng));
    }

    /// Returns an endless iterator that calls [`sample`](Self::sample).
    fn iter<E: Engine + ?Sized>(&self, rng: &mut E) -> impl Iterator<Item = Self::Value> {
        core::iter::repeat_with(|| self.sample(rng))
    }

    /// Returns an endless iterator of variates that owns the distribution and the generator.
    fn variates<E: Engine>(self, rng: E) -> Variates<Self, E>
    where
        Self: Sized,
    {
        Variates { distribution: self, rng }
    }
}

/// An endless iterator of variates that can be stored or returned.
///
/// ```
/// use congruent::{dist::{Exponential, Variates}, presets::Mix64};
///
/// fn gaps(seed: u64) -> Variates<Exponential, Mix64> {
///     Exponential::new(2.0).variates(Mix64::seeded(seed))
/// }
///
/// let tenth_arrival: f64 = gaps(1).take(10).sum();
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Variates<D, E> {
    distribution: D,
    rng: E,
}

impl<D, E> Variates<D, E> {
    /// Returns the generator, to save or to draw something else from.
    pub const fn rng(&mut self) -> &mut E {
        &mut self.rng
    }
}

impl<D: Sampler, E: Engine> Iterator for Variates<D, E> {
    type Item = D::Value;

    #[inline]
    fn next(&mut self) -> Option<D::Value> {
        Some(self.distribution.sample(&mut self.rng))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::MAX, None)
    }
}

impl<D: Sampler, E: Engine> core::iter::FusedIterator for Variates<D, E> {}

/// Promises that each variate takes exactly one [`next_u64`](Engine::next_u64), so that variate
/// `i` can be reached by jumping.
#[diagnostic::on_unimplemented(
    message = "`{Self}` may take several words for one variate, so its fill cannot be split",
    note = "give each task its own `stream`, and call `fill` there"
)]
pub trait OneWord: Sampler {}

/// Fills `out` with `convert` of each variate.
#[inline]
pub(super) fn fill_converted<D: Sampler<Value: Copy + Default>, T: Copy>(
    distribution: &D,
    rng: &mut (impl Engine + ?Sized),
    mut out: &mut [T],
    convert: impl Fn(D::Value) -> T + Copy,
) {
    if out.len() >= LONG_PART && FillGain::of(rng) == FillGain::InLongFills {
        out = fill_long_parts(distribution, rng, out, convert);
    }
    let draws = (|rng: &mut _| distribution.sample(rng), |rng: &mut _, values: &mut _| distribution.fill(rng, values));
    crate::generator::blocks::fill_converted(rng, out, draws, convert);
}

/// Long enough for a generator that gains only in long fills, and 32 KB of most variates.
const LONG_PART: usize = 4 * SHORTEST_RUN;

/// Fills as many whole parts as `out` has, and returns the rest. It is apart so that only it takes the stack.
#[inline(never)]
fn fill_long_parts<'a, D: Sampler<Value: Copy + Default>, T: Copy>(
    distribution: &D,
    rng: &mut (impl Engine + ?Sized),
    out: &'a mut [T],
    convert: impl Fn(D::Value) -> T + Copy,
) -> &'a mut [T] {
    let mut variates = [D::Value::default(); LONG_PART];
    let (parts, rest) = out.as_chunks_mut::<LONG_PART>();
    for part in parts {
        distribution.fill(rng, &mut variates);
        simd::map(&variates, part, lane!(|variate, _| convert(variate)));
    }
    rest
}

/// Implements `Sampler` by the inherent `sample` and `fill`, and adds the inherent iterators.
macro_rules! sampler {
    ([$($generics:tt)*] $name:ty => $value:ty) => {
        impl<$($generics)*> $name {
            /// Returns an endless iterator that calls [`sample`](Self::sample).
            #[inline]
            pub fn iter<E: $crate::Engine + ?Sized>(&self, rng: &mut E) -> impl Iterator<Item = $value> {
                $crate::dist::Sampler::iter(self, rng)
            }

            /// Returns an endless iterator of variates that owns the distribution and the generator.
            #[inline]
            pub fn variates<E: $crate::Engine>(self, rng: E) -> $crate::dist::Variates<Self, E> {
                $crate::dist::Sampler::variates(self, rng)
            }
        }

        #[cfg(feature = "rand")]
        $crate::dist::sampler::foreign_distribution!(rand, [$($generics)*] $name => $value);
        #[cfg(feature = "rand_0_9")]
        $crate::dist::sampler::foreign_distribution!(rand_0_9, [$($generics)*] $name => $value);

        impl<$($generics)*> $crate::dist::Sampler for $name {
            type Value = $value;

            #[inline]
            fn sample<E: $crate::Engine + ?Sized>(&self, rng: &mut E) -> $value {
                Self::sample(self, rng)
            }

            #[inline]
            fn fill<E: $crate::Engine + ?Sized>(&self, rng: &mut E, out: &mut [$value]) {
                Self::fill(self, rng, out);
            }
        }
    };
}

/// Implements the `Distribution` of one version of `rand`.
#[cfg(any(feature = "rand", feature = "rand_0_9"))]
macro_rules! foreign_distribution {
    ($rand:ident, [$($generics:tt)*] $name:ty => $value:ty) => {
        impl<$($generics)*> ::$rand::distr::Distribution<$value> for $name {
            #[inline]
            fn sample<R: ::$rand::Rng + ?Sized>(&self, rng: &mut R) -> $value {
                Self::sample(self, &mut $crate::generator::engine::FromFn(|| rng.next_u64()))
            }
        }
    };
}
#[cfg(any(feature = "rand", feature = "rand_0_9"))]
pub(super) use foreign_distribution;

/// Builds `sample`, `fill` and `iter` on a type's `transform` and on its `map_words`, which must
/// equal `transform` on each of up to `BLOCK` words.
macro_rules! one_word {
    ([$($generics:tt)*] $name:ty => $value:ty) => {
        $crate::dist::sampler::one_word!([$($generics)*] $name => $value, |self, rng, out| {
            $crate::generator::blocks::in_blocks(rng, out, |words, out| self.map_words(words, out))
        });
    };
    ([$($generics:tt)*] $name:ty => $value:ty, |$self:ident, $rng:ident, $out:ident| $in_vectors:expr) => {
        impl<$($generics)*> $name {
            /// Draws one variate, from one word.
            #[inline]
            pub fn sample<E: $crate::Engine + ?Sized>(&self, rng: &mut E) -> $value {
                self.transform(rng.next_u64())
            }

            /// Fills `out` with variates. The values and the generator's final state are those of a loop over
            /// [`sample`](Self::sample), but this is faster.
            #[inline]
            pub fn fill<E: $crate::Engine + ?Sized>(&$self, $rng: &mut E, $out: &mut [$value]) {
                if $crate::simd::pays_off($out.len()) {
                    $in_vectors;
                } else {
                    $crate::simd::looped!($out, $self.sample($rng));
                }
            }
        }

        impl<$($generics)*> $crate::dist::OneWord for $name {}
        $crate::dist::sampler::sampler!([$($generics)*] $name => $value);
    };
    ($name:ident => $value:ty) => { $crate::dist::sampler::one_word!([] $name => $value); };
}

/// All of a distribution that is a formula of one standard variate, and perhaps of its word. One that only scales
/// and shifts also says so, and is filled in one pass.
macro_rules! formula {
    ($name:ident => f64, $ziggurat:ident, |$self:ident, $standard:ident $(, $word:ident)?| $formula:expr) => {
        impl $name {
            formula!(@transform f64, $ziggurat, |$self, $standard $(, $word)?| $formula);

            #[inline]
            pub(in crate::dist) fn map_words(&$self, words: &[u64], out: &mut [f64]) {
                let finish = $crate::simd::lane!(|$standard, _word| {
                    let $standard: f64 = $standard;
                    $(let $word: u64 = _word;)?
                    $formula
                });
                $crate::dist::method::ziggurat::$ziggurat::ZIGGURAT.map(words, out, finish);
            }
        }

        $crate::dist::sampler::one_word!($name => f64);
    };
    ($name:ident => $value:ty, $ziggurat:ident, |$self:ident, $standard:ident| $formula:expr, $affine:ident($($number:expr),*)) => {
        impl $name {
            formula!(@transform $value, $ziggurat, |$self, $standard| $formula);
        }

        $crate::dist::sampler::one_word!([] $name => $value, |$self, rng, out| {
            $crate::dist::method::ziggurat::$ziggurat::ZIGGURAT.$affine($($number),*).fill(rng, out)
        });
    };
    (@transform $value:ty, $ziggurat:ident, |$self:ident, $standard:ident $(, $word:ident)?| $formula:expr) => {
        #[doc = $crate::dist::method::check::explain!(transform)]
        #[inline]
        pub const fn transform(&$self, word: u64) -> $value {
            let $standard = $crate::dist::method::ziggurat::variate!($ziggurat, word);
            $(let $word = word;)?
            $formula
        }
    };
}

/// The rest of a distribution whose `transform` has no branch, and so is a lane of its fill.
macro_rules! branch_free {
    ([$($generics:tt)*] $name:ty => $value:ty) => {
        impl<$($generics)*> $name {
            #[inline]
            fn map_words(&self, words: &[u64], out: &mut [$value]) {
                $crate::simd::map(words, out, $crate::simd::lane!(|word, _| self.transform(word)));
            }
        }

        $crate::dist::sampler::one_word!([$($generics)*] $name => $value);
    };
    ($name:ident => $value:ty) => { $crate::dist::sampler::branch_free!([] $name => $value); };
}

/// `cdf` and `quantile` for an `f32` twin, from the distribution in its field `wide`.
macro_rules! rounded_inverse {
    () => {
        #[doc = $crate::dist::method::check::explain!(cdf)]
        #[track_caller]
        pub const fn cdf(&self, x: f32) -> f64 {
            self.wide.cdf(x as f64)
        }

        #[doc = $crate::dist::method::check::explain!(quantile)]
        #[inline]
        #[track_caller]
        pub const fn quantile(&self, u: f64) -> f32 {
            self.wide.quantile(u) as f32
        }
    };
}

/// The `const` constructor that panics where its `try_` twin returns an error.
macro_rules! panicking {
    ($(#[$doc:meta])* $new:ident = $try_new:ident($($parameter:ident: $type:ty),*)) => {
        $(#[$doc])*
        ///
        /// # Panics
        #[doc = concat!("If [`", stringify!($try_new), "`](Self::", stringify!($try_new), ") would return an error.")]
        /// In a `const`, that is a compile error.
        #[inline(always)]
        #[must_use]
        #[track_caller]
        pub const fn $new($($parameter: $type),*) -> Self {
            $crate::error::or_panic!(Self::$try_new($($parameter),*))
        }
    };
}

pub(super) use {branch_free, formula, one_word, panicking, rounded_inverse, sampler};
