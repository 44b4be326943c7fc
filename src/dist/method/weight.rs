//! Weights of any numeric type.

use super::number::{ConstNumber, to_f64};

/// An integer or a float, or a reference to one. It is sealed.
pub trait Weight: WeightValue {}

pub trait WeightValue {
    fn value(&self) -> f64;
}

macro_rules! weights {
    ($($number:ty),*) => {$(
        impl Weight for $number {}

        impl WeightValue for $number {
            #[inline]
            fn value(&self) -> f64 {
                *self as f64
            }
        }
    )*};
}

weights!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize, f32, f64);

impl<W: Weight> Weight for &W {}

impl<W: Weight> WeightValue for &W {
    #[inline]
    fn value(&self) -> f64 {
        W::value(self)
    }
}

pub(crate) const fn float_array<W: Weight + ConstNumber, const N: usize>(weights: [W; N]) -> [f64; N] {
    let mut floats = [0.0; N];
    let mut i = 0;
    while i < N {
        floats[i] = to_f64(weights[i]);
        i += 1;
    }
    floats
}

#[cfg(feature = "alloc")]
pub(crate) fn floats(weights: impl IntoIterator<Item: Weight>) -> alloc::vec::Vec<f64> {
    weights.into_iter().map(|weight| weight.value()).collect()
}

/// Adds `from_weights` and `try_from_weights` to a type whose `new` takes weights in `f64`, perhaps after a `count`.
macro_rules! from_weights {
    (weights: array $(, count: $count:ident)?) => {
        from_weights! {
            qualifier: [const],
            count: [$($count)?],
            weights: [impl $crate::dist::method::weight::Weight + $crate::dist::method::number::ConstNumber; N],
            as_floats: |weights| $crate::dist::method::weight::float_array(weights),
        }
    };
    (weights: iterator $(, count: $count:ident)?) => {
        from_weights! {
            qualifier: [],
            count: [$($count)?],
            weights: impl IntoIterator<Item: $crate::dist::method::weight::Weight>,
            as_floats: |weights| &$crate::dist::method::weight::floats(weights),
        }
    };
    (qualifier: [$($const:tt)?], count: [$($count:ident)?], weights: $type:ty, as_floats: |$weights:ident| $floats:expr,) => {
        /// Creates the distribution from weights of any integer or float type.
        ///
        /// # Panics
        /// If [`try_new`](Self::try_new) would return an error.
        #[must_use]
        #[track_caller]
        pub $($const)? fn from_weights($($count: u64,)? $weights: $type) -> Self {
            $crate::error::or_panic!(Self::try_new($($count,)? $floats))
        }

        /// Creates the distribution from weights of any integer or float type, or returns an error.
        ///
        /// # Errors
        /// If [`try_new`](Self::try_new) refuses the weights as `f64`s, as it does one that is negative or not
        /// finite, or all zeros.
        pub $($const)? fn try_from_weights($($count: u64,)? $weights: $type) -> Result<Self, $crate::Error> {
            Self::try_new($($count,)? $floats)
        }
    };
}
pub(in crate::dist) use from_weights;
