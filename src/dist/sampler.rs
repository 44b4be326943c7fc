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

/// Fills as many whole parts as `out` has, and returns the rest. It is never inlined, so that a short fill
/// does not reserve its buffer on the stack.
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

/// Completes a distribution that has its own `sample` and `fill`. It adds the iterators, `Sampler` and `rand`'s traits.
macro_rules! sampler {
    ($(generics: [$($generics:tt)*],)? distribution: $name:ty, value: $value:ty) => {
        impl<$($($generics)*)?> $name {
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
        impl<$($($generics)*)?> ::rand::distr::Distribution<$value> for $name {
            #[inline]
            fn sample<R: ::rand::Rng + ?Sized>(&self, rng: &mut R) -> $value {
                Self::sample(self, &mut $crate::generator::engine::FromFn(|| rng.next_u64()))
            }
        }

        #[cfg(feature = "rand_0_9")]
        impl<$($($generics)*)?> ::rand_0_9::distr::Distribution<$value> for $name {
            #[inline]
            fn sample<R: ::rand_0_9::Rng + ?Sized>(&self, rng: &mut R) -> $value {
                Self::sample(self, &mut $crate::generator::engine::FromFn(|| rng.next_u64()))
            }
        }

        impl<$($($generics)*)?> $crate::dist::Sampler for $name {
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

/// Completes a distribution that has a `transform` of one word. It adds `sample`, `fill`, and all that `sampler!` does.
///
/// The type must also have a `map_words`, which gives the `transform` of each of up to `BLOCK` words, in vectors. If it
/// has a faster way to do a whole fill, it names that method as `fill` instead.
macro_rules! one_word {
    ($(generics: [$($generics:tt)*],)? distribution: $name:ty, value: $value:ty) => {
        impl<$($($generics)*)?> $name {
            #[inline(always)]
            fn fill_in_blocks(&self, rng: &mut (impl $crate::Engine + ?Sized), out: &mut [$value]) {
                $crate::generator::blocks::in_blocks(rng, out, |words, out| self.map_words(words, out));
            }
        }

        $crate::dist::sampler::one_word! {
            $(generics: [$($generics)*],)? distribution: $name, value: $value, fill: fill_in_blocks
        }
    };
    ($(generics: [$($generics:tt)*],)? distribution: $name:ty, value: $value:ty, fill: $fill:ident) => {
        impl<$($($generics)*)?> $name {
            /// Draws one variate, from one word.
            #[inline]
            pub fn sample<E: $crate::Engine + ?Sized>(&self, rng: &mut E) -> $value {
                self.transform(rng.next_u64())
            }

            /// Fills `out` with variates. The values and the generator's final state are those of a loop over
            /// [`sample`](Self::sample), but this is faster.
            #[inline]
            pub fn fill<E: $crate::Engine + ?Sized>(&self, rng: &mut E, out: &mut [$value]) {
                if $crate::simd::pays_off(out.len()) {
                    self.$fill(rng, out);
                } else {
                    $crate::simd::looped!(out, self.sample(rng));
                }
            }
        }

        impl<$($($generics)*)?> $crate::dist::OneWord for $name {}

        $crate::dist::sampler::sampler! { $(generics: [$($generics)*],)? distribution: $name, value: $value }
    };
}

/// Completes a distribution whose variate is a formula of one `standard` variate, `normal` or `exponential`, and perhaps
/// of its word. It adds `transform`, `map_words`, and all that `one_word!` does.
///
/// The formula is not a method, because const evaluation would charge for the call.
macro_rules! from_standard_variate {
    (
        distribution: $name:ident,
        standard: $ziggurat:ident,
        variate: |$self:ident, $standard:ident $(, $word:ident)?| $formula:expr,
    ) => {
        impl $name {
            /// Turns one random word into a variate.
            #[inline]
            pub const fn transform(&$self, word: u64) -> f64 {
                let $standard = $crate::dist::method::ziggurat::variate!($ziggurat, word);
                $(let $word = word;)?
                $formula
            }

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

        $crate::dist::sampler::one_word! { distribution: $name, value: f64 }
    };
}

pub(super) use {from_standard_variate, one_word, sampler};
