//! The distributions and `shuffle` of GCC's C++ library, as libstdc++ 12 gives them on 64-bit Linux.
//!
//! The C++ standard fixes the [engines](super::cpp) but not these, so libc++ and MSVC give other
//! numbers.
//!
//! ```
//! use congruent::compat::{cpp, libstdcxx::*};
//!
//! let mut engine = cpp::mt19937(42);
//! assert_eq!(UniformIntDistribution::new(1, 6).sample(&mut engine), 3);
//!
//! let mut noise = NormalDistribution::<f64>::new(0.0, 2.0); // it keeps a spare, as in C++
//! let x = noise.sample(&mut engine);
//! ```

use core::ops::Range;

use super::demand;
use super::integer::Integer;
use super::spare::Spare;
use crate::engines::{Mt19937, Mt19937_64};
use crate::math::{nearest, sqrt};
use crate::presets::{Minstd, Minstd0, Pcg32, Pcg64};

/// An engine from [`cpp`](super::cpp). It is sealed.
pub trait CppEngine: sealed::Outputs {}

mod sealed {
    pub trait Outputs {
        /// `max() - min()`.
        const SPAN: u64;
        /// `engine() - min()`.
        fn output(&mut self) -> u64;
    }
}

macro_rules! engines {
    ($($engine:ty: $draw:ident from $min:literal to $max:expr;)*) => {$(
        impl CppEngine for $engine {}

        impl sealed::Outputs for $engine {
            const SPAN: u64 = $max as u64 - $min;

            fn output(&mut self) -> u64 {
                u64::from(self.$draw()) - $min
            }
        }
    )*};
}

engines! {
    Minstd0: step from 1 to i32::MAX - 1;
    Minstd: step from 1 to i32::MAX - 1;
    Mt19937: next_u32 from 0 to u32::MAX;
    Mt19937_64: next_u64 from 0 to u64::MAX;
    Pcg32: next_u32 from 0 to u32::MAX;
    Pcg64: next_u64 from 0 to u64::MAX;
}

/// From 0 to `span`.
fn up_to<E: CppEngine>(engine: &mut E, span: u64) -> u64 {
    let (outputs, values) = (u128::from(E::SPAN) + 1, u128::from(span) + 1);
    loop {
        let value = if span > E::SPAN {
            let leading = up_to(engine, (u128::from(span) / outputs) as u64);
            u128::from(leading) * outputs + u128::from(engine.output())
        } else if outputs.is_power_of_two() {
            // Lemire's method.
            let product = u128::from(engine.output()) * values;
            if product % outputs < values && product % outputs < outputs % values {
                continue;
            }
            product / outputs
        } else {
            (engine.output() / (E::SPAN / (span + 1)).max(1)).into()
        };
        if value < values {
            return value as u64;
        }
    }
}

/// Does the work of `std::shuffle(items.begin(), items.end(), engine)`.
pub fn shuffle<T, E: CppEngine>(items: &mut [T], engine: &mut E) {
    let count = items.len() as u64;
    // Where the engine has room, one draw places two items.
    let singles = if count.checked_mul(count).is_some_and(|square| square <= E::SPAN) { 2 - count % 2 } else { count };
    for i in 1..singles.min(count) {
        items.swap(i as usize, up_to(engine, i) as usize);
    }
    for i in (singles..count).step_by(2) {
        let both = up_to(engine, (i + 1) * (i + 2) - 1);
        items.swap(i as usize, (both / (i + 2)) as usize);
        items.swap(i as usize + 1, (both % (i + 2)) as usize);
    }
}

/// `std::uniform_int_distribution<T>`. Every integer type gives the same values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct UniformIntDistribution<T = i32> {
    low: T,
    span: u64,
}

impl<T: Integer> UniformIntDistribution<T> {
    /// Creates the distribution from `a` to `b`, both included.
    ///
    /// # Panics
    /// If `a` is above `b`.
    #[track_caller]
    pub fn new(a: T, b: T) -> Self {
        let (low, high) = (a.widened(), b.widened());
        demand!(
            low <= high,
            "uniform_int_distribution: `a` is {} and `b` is {}; put the lower first",
            Signed(low),
            Signed(high)
        );
        Self { low: a, span: (high - low) as u64 }
    }

    /// Returns the result of `distribution(engine)`.
    pub fn sample(&self, engine: &mut impl CppEngine) -> T {
        T::narrowed(self.low.widened() + i128::from(up_to(engine, self.span)))
    }
}

/// `std::uniform_real_distribution<T>`, for `f64` and `f32`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct UniformRealDistribution<T = f64> {
    low: T,
    width: T,
}

/// `std::normal_distribution<T>`, for `f64` and `f32`.
#[derive(Clone, Debug, PartialEq)]
pub struct NormalDistribution<T = f64> {
    mean: T,
    stddev: T,
    spare: Spare,
}

/// `f64` or `f32`. It is sealed.
pub trait Real: real::Rounding {}
impl Real for f64 {}
impl Real for f32 {}

mod real {
    /// An `f32` operation is the `f64` one, rounded.
    pub trait Rounding: Copy + Into<f64> {
        const DIGITS: u32;
        const BELOW_ONE: f64;
        fn of(value: f64) -> Self;
        fn of_output(output: u64) -> f64;

        fn round(value: f64) -> f64 {
            Self::of(value).into()
        }
    }

    macro_rules! reals {
        ($($real:ident),*) => {$(
            impl Rounding for $real {
                const DIGITS: u32 = $real::MANTISSA_DIGITS;
                const BELOW_ONE: f64 = $real::next_down(1.0) as f64;

                fn of(value: f64) -> Self {
                    value as Self
                }

                fn of_output(output: u64) -> f64 {
                    (output as Self).into()
                }
            }
        )*};
    }
    reals!(f64, f32);
}

/// `generate_canonical`, as the standard defines it: enough outputs as the digits of a fraction.
fn canonical<T: Real, E: CppEngine>(engine: &mut E) -> f64 {
    let outputs = u128::from(E::SPAN) + 1;
    let (mut sum, mut place) = (0.0, 1.0);
    for _ in 0..T::DIGITS.div_ceil(outputs.ilog2()) {
        sum = T::round(sum + T::round(T::of_output(engine.output()) * place));
        place = T::round(place * outputs as f64);
    }
    T::round(sum / place).min(T::BELOW_ONE)
}

impl<T: Real> UniformRealDistribution<T> {
    /// Creates the distribution over `a..b`.
    ///
    /// # Panics
    /// If `a` is above `b`, or the width is not finite.
    #[track_caller]
    pub fn new(Range { start, end }: Range<T>) -> Self {
        let (a, b) = (start.into(), end.into());
        demand!(
            a <= b && T::round(b - a).is_finite(),
            "uniform_real_distribution: the range is {}..{}, but must rise, by a finite amount",
            Float(a),
            Float(b)
        );
        Self { low: start, width: T::of(b - a) }
    }

    /// Returns the result of `distribution(engine)`.
    pub fn sample<E: CppEngine>(&self, engine: &mut E) -> T {
        T::of(T::round(canonical::<T, E>(engine) * self.width.into()) + self.low.into())
    }
}

impl<T: Real> NormalDistribution<T> {
    /// Creates the distribution, with no spare variate yet.
    ///
    /// # Panics
    /// Unless both are finite and `stddev` is at least 0.
    #[track_caller]
    pub fn new(mean: T, stddev: T) -> Self {
        let normal = Self { mean, stddev, spare: Spare::NONE };
        let (mean, stddev): (f64, f64) = (mean.into(), stddev.into());
        demand!("normal_distribution", mean is finite);
        demand!("normal_distribution", stddev is not negative);
        normal
    }

    /// Returns the result of `distribution(engine)`. Variates come in pairs, so keep one distribution wherever the
    /// C++ does.
    pub fn sample<E: CppEngine>(&mut self, engine: &mut E) -> T {
        let standard = self.spare.take_or(|| {
            loop {
                let [x, y] = [(); 2].map(|()| T::round(2.0 * canonical::<T, E>(engine) - 1.0));
                let square = T::round(T::round(x * x) + T::round(y * y));
                if square <= 1.0 && square > 0.0 {
                    let scale = T::round(sqrt(T::round(-2.0 * T::round(nearest::ln(square)) / square)));
                    return (T::round(y * scale), T::round(x * scale));
                }
            }
        });
        T::of(T::round(standard * self.stddev.into()) + self.mean.into())
    }
}

/// `std::bernoulli_distribution`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BernoulliDistribution(f64);

impl BernoulliDistribution {
    /// Creates a trial that is `true` with the probability `p`.
    ///
    /// # Panics
    /// Unless `p` is from 0 to 1.
    #[track_caller]
    pub fn new(p: f64) -> Self {
        demand!("bernoulli_distribution", p is a probability);
        Self(p)
    }

    /// Returns the result of `distribution(engine)`.
    pub fn sample<E: CppEngine>(&self, engine: &mut E) -> bool {
        canonical::<f64, E>(engine) < self.0
    }
}

#[cfg(feature = "serde")]
mod saved {
    use super::*;
    use crate::generator::saved::Numbers;

    impl<T: Real> Numbers for NormalDistribution<T> {
        const LEN: usize = 2 + Spare::LEN;

        fn write(&self) -> impl Iterator<Item = u128> {
            [self.mean, self.stddev]
                .into_iter()
                .map(|value| f64::to_bits(value.into()).into())
                .chain(self.spare.write())
        }

        fn read(numbers: &mut impl Iterator<Item = u128>) -> Result<Self, crate::Error> {
            let [mean, stddev] = <[u64; 2]>::read(numbers)?.map(|bits| T::round(f64::from_bits(bits)));
            crate::error::require!(
                State: mean.is_finite() && stddev.is_finite() && stddev >= 0.0,
                "the saved mean and stddev are {} and {}; the state is damaged",
                Float(mean),
                Float(stddev)
            );
            Ok(Self { mean: T::of(mean), stddev: T::of(stddev), spare: Numbers::read(numbers)? })
        }
    }

    crate::__impl_serde!(NormalDistribution<f64>, "libstdc++ normal_distribution<double>");
    crate::__impl_serde!(NormalDistribution<f32>, "libstdc++ normal_distribution<float>");
}
