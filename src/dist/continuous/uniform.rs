use crate::dist::method::check::{finite, fits, ordered, point, probability};
use crate::dist::method::spread::{resolves, resolves_f32, standardised};
use crate::dist::sampler::one_word;
use crate::error::{Error, or_panic};
use crate::math::word::{unit, unit_f32};
use crate::simd::{self, lane};

/// Defines the distribution for one type of float. A `const fn` cannot be generic over them.
macro_rules! uniform {
    (
        $(#[$doc:meta])*
        distribution: $name:ident,
        name_in_errors: $subject:literal,
        value: $float:ty,
        is_wide_enough: $resolves:ident,
        fraction: |$word:ident| $unit:expr,
    ) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub struct $name {
            pub(in crate::dist) low: $float,
            /// The width in two parts. They are halves, as the whole can overflow, unless the range is so
            /// narrow that adding twice would skip floats.
            parts: [$float; 2],
            pub(in crate::dist) high: $float,
            below_high: $float,
        }

        impl $name {
            /// Creates the distribution from `low` up to, but never reaching, `high`.
            ///
            /// # Panics
            /// If [`try_new`](Self::try_new) would return an error. In a `const`, that is a compile error.
            #[inline(always)]
            #[must_use]
            #[track_caller]
            pub const fn new(low: $float, high: $float) -> Self {
                or_panic!(Self::try_new(low, high))
            }

            /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
            ///
            /// # Errors
            /// Unless both are finite, and `low` is at most `high`.
            #[inline(always)]
            pub const fn try_new(low: $float, high: $float) -> Result<Self, Error> {
                let half = 0.5 * high - 0.5 * low;
                fits!($subject, low and high: low <= high && half < <$float>::INFINITY, {
                    finite!($subject, low);
                    finite!($subject, high);
                    ordered!($subject, low, high);
                });
                let parts = if $resolves(half, low) { [half; 2] } else { [high - low, 0.0] };
                Ok(Self { low, parts, high, below_high: if low < high { high.next_down() } else { low } })
            }

            /// Turns one random word into a variate.
            #[inline(always)]
            pub const fn transform(&self, $word: u64) -> $float {
                self.at($unit)
            }

            /// Returns the value at which [`cdf`](Self::cdf) is `u`. 0 and 1 give the ends of the support.
            ///
            /// # Panics
            /// Unless `u` is from 0 to 1.
            #[inline]
            #[track_caller]
            pub const fn quantile(&self, u: f64) -> $float {
                if probability(u) == 1.0 { self.high } else { self.at(u as $float) }
            }

            #[inline(always)]
            const fn at(&self, u: $float) -> $float {
                let value = self.low + self.parts[0] * u + self.parts[1] * u;
                if value < self.below_high { value } else { self.below_high }
            }

            /// `transform` has no branch, so it is a lane of the fill as it stands.
            #[inline]
            fn map_words(&self, words: &[u64], out: &mut [$float]) {
                simd::map(words, out, lane!(|word, _| self.transform(word)));
            }
        }

        one_word! { distribution: $name, value: $float }
    };
}

uniform! {
    /// The uniform distribution on `[low, high)`.
    ///
    /// `Uniform::new(0.0, 1.0)` gives the values of `next_f64`. If the ends are equal, every variate is
    /// that number.
    ///
    /// ```
    /// use congruent::{dist::Uniform, presets::Xoshiro256PlusPlus};
    ///
    /// let angle = Uniform::new(-180.0, 180.0).sample(&mut Xoshiro256PlusPlus::seeded(1));
    /// assert!((-180.0..180.0).contains(&angle));
    /// ```
    distribution: Uniform,
    name_in_errors: "Uniform",
    value: f64,
    is_wide_enough: resolves,
    fraction: |word| unit!(word),
}

uniform! {
    /// [`Uniform`] in `f32`. It rounds 2^23 equally likely fractions, so it may have fewer values: from
    /// 1 to 2 there are 2^22 + 1.
    ///
    /// ```
    /// use congruent::{dist::UniformF32, presets::Xoshiro256PlusPlus};
    ///
    /// let volume: f32 = UniformF32::new(0.8, 1.0).sample(&mut Xoshiro256PlusPlus::seeded(1));
    /// ```
    distribution: UniformF32,
    name_in_errors: "UniformF32",
    value: f32,
    is_wide_enough: resolves_f32,
    fraction: |word| unit_f32((word >> 32) as u32),
}

impl Uniform {
    /// Returns the probability of a variate at most `x`.
    ///
    /// # Panics
    /// If `x` is NaN.
    #[track_caller]
    pub const fn cdf(&self, x: f64) -> f64 {
        let offset = if self.parts[1] > 0.0 { 0.5 * point(x) - 0.5 * self.low } else { point(x) - self.low };
        standardised(offset, self.parts[0]).clamp(0.0, 1.0)
    }
}

impl UniformF32 {
    /// Returns the probability of a variate at most `x`.
    ///
    /// # Panics
    /// If `x` is NaN.
    #[track_caller]
    pub const fn cdf(&self, x: f32) -> f64 {
        standardised(point(x as f64) - self.low as f64, self.high as f64 - self.low as f64).clamp(0.0, 1.0)
    }
}
