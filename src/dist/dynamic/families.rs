//! The one list of the scalar families, and all that makes data of them.

use core::fmt;
use core::str::FromStr;

use super::call::{Arguments, Call, Parameter};
use super::constant::Constant;
use super::scalar::Scalar;
use crate::dist::discrete::negative_binomial::Spelling;
use crate::dist::method::number::{from_bits, to_bits, to_f64};
use crate::dist::*;
use crate::error::{Excerpt, error};
use crate::{Engine, Error};

/// A way to build a distribution from text.
pub(super) struct Constructor {
    /// Such as `normal(mean, sd)`.
    pub signature: &'static str,
    pub build: fn(&mut Arguments<'_>) -> Result<Concrete, Error>,
}

macro_rules! signature {
    ($name:ident($first:ident $(, $later:ident)*)) => {
        concat!(stringify!($name), "(", stringify!($first), $(", ", stringify!($later),)* ")")
    };
}

/// Implements `Display`, `FromStr`, serde's traits and the conversion into `Dynamic`, all by way of a `Concrete`.
macro_rules! as_text {
    (
        generics: [$($generics:tt)*],
        distribution: $type:ty,
        name_in_errors: $label:expr,
        into_concrete: |$this:ident| $widened:expr,
        from_concrete: |$concrete:ident| $narrowed:expr,
    ) => {
        impl<$($generics)*> From<$type> for Dynamic {
            fn from($this: $type) -> Self {
                Self($widened)
            }
        }

        /// The text that [`Dynamic`] parses.
        impl<$($generics)*> fmt::Display for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                Dynamic::from(*self).fmt(f)
            }
        }

        /// Reads what it prints.
        impl<$($generics)*> FromStr for $type {
            type Err = Error;

            fn from_str(text: &str) -> Result<Self, Error> {
                let $concrete = text.parse::<Dynamic>()?.0;
                $narrowed.ok_or_else(|| {
                    error!(Parameter: "`{}` is no `{}`; to take any distribution, use `Dynamic`", Excerpt(Excerpt::of(text)), Name($label))
                })
            }
        }

        #[cfg(feature = "serde")]
        crate::interop::serde::saved_as_text! { generics: [$($generics)*], type: $type, expected: "a distribution in quotes, such as \"normal(10, 2)\"" }
    };
}

/// Defines `Concrete`, the constructors that text can name, and each family's `parameters` and text.
///
/// A row of `families` reads `Type: name_in_text(parameters of try_new) = what those were, from the value`. If it ends in
/// `or by_mean`, that method may give another call to print. A row of `other_constructors` names the method to call.
macro_rules! families {
    (
        value: $d:ident,
        families: {
            $($type:ident: $name:ident($($parameter:ident: $number:ty),*) = $parameters:expr $(, or $by_mean:ident)?;)*
        },
        integer_ranges: { $($range:ident: $range_name:ident($integer:ty);)* },
        other_constructors: { $($other:ident: $other_name:ident($($argument:ident),*) by $constructor:ident;)* },
    ) => {
        #[derive(Clone, Copy, PartialEq)]
        pub(super) enum Concrete {
            $($type($type),)*
            $($range(UniformInt<$integer>),)*
            Dice(Dice),
            Constant(Constant),
        }

        pub(super) const CONSTRUCTORS: &[Constructor] = &[
            $(Constructor {
                signature: signature!($name($($parameter),*)),
                build: |arguments| $type::try_new($(arguments.next::<$number>()?),*).map(Concrete::$type),
            },)*
            $(Constructor {
                signature: signature!($range_name(low, high)),
                build: |arguments| UniformInt::try_new(arguments.next()?..=arguments.next()?).map(Concrete::$range),
            },)*
            $(Constructor {
                signature: signature!($other_name($($argument),*)),
                build: |arguments| {
                    $(let $argument = arguments.next()?;)*
                    $other::$constructor($($argument),*).map(Concrete::$other)
                },
            },)*
        ];

        impl Concrete {
            #[inline(never)]
            pub(super) fn sample<E: Engine + ?Sized>(&self, rng: &mut E) -> f64 {
                match self {
                    $(Self::$type(distribution) => distribution.sample(rng).widened(),)*
                    $(Self::$range(range) => range.sample(rng).widened(),)*
                    Self::Dice(dice) => dice.sample(rng).widened(),
                    Self::Constant(constant) => constant.sample(rng),
                }
            }

            pub(super) fn fill<E: Engine + ?Sized>(&self, rng: &mut E, out: &mut [f64]) {
                match self {
                    $(Self::$type(distribution) => Scalar::fill(distribution, rng, out),)*
                    $(Self::$range(range) => Scalar::fill(range, rng, out),)*
                    Self::Dice(dice) => out.fill_with(|| dice.sample(rng).widened()),
                    Self::Constant(constant) => constant.fill(rng, out),
                }
            }

            /// A call that builds exactly this again. Dice and constants have none.
            pub(super) fn call(&self) -> Option<Call> {
                Some(match self {
                    $(Self::$type($d) => {
                        $(if let Some(call) = $d.$by_mean() {
                            return Some(call);
                        })?
                        #[allow(unused_parens)]
                        let ($($parameter),*) = $d.parameters();
                        Call::new(stringify!($name), &[$($parameter.argument()),*])
                    })*
                    $(Self::$range(range) => Call::new(stringify!($range_name), &[range.low.argument(), range.high.argument()]),)*
                    Self::Dice(_) | Self::Constant(_) => return None,
                })
            }
        }

        $(
            impl $type {
                #[doc = concat!("Returns the arguments of [`new`](Self::new): `", stringify!($($parameter),*), "`.")]
                #[allow(unused_parens)]
                pub const fn parameters(&self) -> ($($number),*) {
                    let $d = self;
                    $parameters
                }
            }

            as_text! {
                generics: [],
                distribution: $type,
                name_in_errors: signature!($name($($parameter),*)),
                into_concrete: |this| Concrete::$type(this),
                from_concrete: |concrete| match concrete {
                    Concrete::$type(this) => Some(this),
                    _ => None,
                },
            }
        )*

        macro_rules! list {
            () => {
                concat!(
                    $("- `", stringify!($name), "(", stringify!($($parameter),*), ")`\n",)*
                    $("- `", stringify!($range_name), "(low, high)`\n",)*
                    $("- `", stringify!($other_name), "(", stringify!($($argument),*), ")`\n",)*
                )
            };
        }
        pub(super) use list;
    };
}

families! {
    value: d,
    families: {
        Bernoulli: bernoulli(p: f64) = d.given.0;
        Beta: beta(a: f64, b: f64) = d.given.0;
        Binomial: binomial(n: u64, p: f64) = d.given.0;
        Cauchy: cauchy(median: f64, scale: f64) = (d.median, d.scale);
        ChiSquared: chi_squared(freedom: f64) = d.given.0;
        Exponential: exponential(rate: f64) = d.rate.0, or by_mean;
        ExponentialF32: exponential_f32(rate: f32) = d.wide.rate.0 as f32, or by_mean;
        FisherF: fisher_f(d1: f64, d2: f64) = d.given.0;
        Frechet: frechet(shape: f64, scale: f64, location: f64) = d.given.0;
        Gamma: gamma(shape: f64, scale: f64) = d.given.0;
        Geometric: geometric(p: f64) = d.given.0;
        Gumbel: gumbel(location: f64, scale: f64) = (d.location, d.scale);
        Hypergeometric: hypergeometric(good: u64, bad: u64, draws: u64) = d.given.0;
        InverseGaussian: inverse_gaussian(mean: f64, shape: f64) = d.given.0;
        Laplace: laplace(location: f64, scale: f64) = (d.location, d.scale);
        LogNormal: log_normal(mu: f64, sigma: f64) = (d.mu, d.sigma);
        LogUniform: log_uniform(low: f64, high: f64) = (d.low, d.high);
        Logarithmic: logarithmic(p: f64) = d.given.0;
        Logistic: logistic(location: f64, scale: f64) = (d.location, d.scale);
        NegativeBinomial: negative_binomial(successes: f64, p: f64) = d.successes_and_p(), or by_mean;
        NoncentralChiSquared: noncentral_chi_squared(freedom: f64, noncentrality: f64) = d.given.0;
        NoncentralF: noncentral_f(d1: f64, d2: f64, noncentrality: f64) = d.given.0;
        Normal: normal(mean: f64, sd: f64) = (d.mean, d.sd);
        NormalF32: normal_f32(mean: f32, sd: f32) = (d.wide.mean as f32, d.wide.sd as f32);
        NormalInverseGaussian: normal_inverse_gaussian(alpha: f64, beta: f64, location: f64, scale: f64) = d.given.0;
        Pareto: pareto(shape: f64, scale: f64) = d.given.0;
        Pert: pert(low: f64, mode: f64, high: f64) = d.given.0;
        Poisson: poisson(mean: f64) = d.given.0;
        Rayleigh: rayleigh(sigma: f64) = d.sigma;
        Semicircle: semicircle(center: f64, radius: f64) = d.given.0;
        SkewNormal: skew_normal(location: f64, scale: f64, shape: f64) = d.given.0;
        StudentT: student_t(freedom: f64) = d.given.0;
        Triangular: triangular(low: f64, mode: f64, high: f64) = d.given.0;
        TruncatedNormal: truncated_normal(mean: f64, sd: f64, low: f64, high: f64) = (d.mean, d.sd, d.low, d.high);
        Uniform: uniform(low: f64, high: f64) = (d.low, d.high);
        UniformF32: uniform_f32(low: f32, high: f32) = (d.low, d.high);
        VonMises: von_mises(mean: f64, concentration: f64) = d.given.0;
        Weibull: weibull(shape: f64, scale: f64) = d.given.0;
        Zeta: zeta(exponent: f64) = d.given.0;
        Zipf: zipf(n: u64, exponent: f64) = d.given.0;
    },
    integer_ranges: {
        Int: uniform_int(i64);
        U64: uniform_u64(u64);
        I128: uniform_i128(i128);
        U128: uniform_u128(u128);
    },
    other_constructors: {
        Beta: beta_with_mean_sd(mean, sd) by try_with_mean_sd;
        Exponential: exponential_with_mean(mean) by try_with_mean;
        ExponentialF32: exponential_f32_with_mean(mean) by try_with_mean;
        Gamma: gamma_with_mean_sd(mean, sd) by try_with_mean_sd;
        LogNormal: log_normal_with_mean_sd(mean, sd) by try_with_mean_sd;
        NegativeBinomial: negative_binomial_with_mean(mean, dispersion) by try_with_mean;
    },
}

// These were given a mean, and converting it for `new` would change their values.

impl Exponential {
    fn by_mean(&self) -> Option<Call> {
        let is_lost = Self::try_new(self.parameters()) != Ok(*self);
        is_lost.then(|| Call::new("exponential_with_mean", &[self.mean.argument()]))
    }
}

impl ExponentialF32 {
    fn by_mean(&self) -> Option<Call> {
        let is_lost = Self::try_new(self.parameters()) != Ok(*self);
        is_lost.then(|| Call::new("exponential_f32_with_mean", &[(self.wide.mean as f32).argument()]))
    }
}

impl NegativeBinomial {
    fn by_mean(&self) -> Option<Call> {
        let Spelling::Mean { mean, dispersion } = self.given.0 else { return None };
        Some(Call::new("negative_binomial_with_mean", &[mean.argument(), dispersion.argument()]))
    }

    const fn successes_and_p(&self) -> (f64, f64) {
        match self.given.0 {
            Spelling::Successes { successes, p } => (successes, p),
            Spelling::Mean { mean, dispersion } => (dispersion, 1.0 / (1.0 + mean / dispersion)),
        }
    }
}

impl<T: Integer> UniformInt<T> {
    /// Returns the least and the greatest value.
    pub const fn parameters(&self) -> (T, T) {
        (self.low, self.high)
    }

    /// The same range in another type, if that holds it and takes as many words.
    fn converted<U: Integer>(&self) -> Option<UniformInt<U>> {
        let convert = |end: T| {
            let bits = to_bits(end);
            let other = from_bits::<U>(bits);
            (to_bits(other) == bits && (to_f64(other) < 0.0) == (to_f64(end) < 0.0)).then_some(other)
        };
        Some(UniformInt { low: convert(self.low)?, high: convert(self.high)? })
            .filter(|_| (T::SPARE == 0) == (U::SPARE == 0))
    }

    fn concrete(&self) -> Concrete {
        let narrow = || self.converted().map(Concrete::Int).or(self.converted().map(Concrete::U64));
        let wide = || self.converted().map(Concrete::I128).or(self.converted().map(Concrete::U128));
        narrow().or_else(wide).expect("one of the four holds any range")
    }
}

as_text! {
    generics: [T: Integer],
    distribution: UniformInt<T>,
    name_in_errors: core::any::type_name::<Self>().rsplit("::").next().unwrap_or_default(),
    into_concrete: |this| this.concrete(),
    from_concrete: |concrete| match concrete {
        Concrete::Int(range) => range.converted(),
        Concrete::U64(range) => range.converted(),
        Concrete::I128(range) => range.converted(),
        Concrete::U128(range) => range.converted(),
        _ => None,
    },
}
