//! Bridges to other crates, each behind the feature of its name.
//!
//! A generator's shell expands in the user's crate, where this crate's features cannot be tested. So each
//! bridge has a macro that is empty when its feature is off.

#[cfg(feature = "getrandom")]
pub mod getrandom;
#[cfg(feature = "rand_0_9")]
pub mod rand_0_9;
#[cfg(feature = "rand_core")]
pub mod rand_core;
#[cfg(feature = "serde")]
pub mod serde;

/// Makes one of our generators of a wrapper around one version of `rand`'s.
#[cfg(any(feature = "rand_core", feature = "rand_0_9"))]
macro_rules! adapter {
    (wrapper: $name:ident, rng_trait: $rng:path, seedable_trait: $seedable:path) => {
        impl<R: $rng> crate::Engine for $name<R> {
            #[inline]
            fn next_u64(&mut self) -> u64 {
                self.0.next_u64()
            }

            #[inline]
            fn next_u32(&mut self) -> u32 {
                self.0.next_u32()
            }
        }

        impl<R: $seedable> crate::Seedable for $name<R> {
            fn start(seed: crate::Seed) -> Self {
                let mut bytes = R::Seed::default();
                for (chunk, index) in bytes.as_mut().chunks_mut(16).zip(0..) {
                    chunk.copy_from_slice(&seed.block(index).to_le_bytes()[..chunk.len()]);
                }
                Self(R::from_seed(bytes))
            }
        }
    };
}
#[cfg(any(feature = "rand_core", feature = "rand_0_9"))]
use adapter;

#[cfg(not(feature = "rand_core"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __impl_rand_core {
    ($($ignored:tt)*) => {};
}

#[cfg(not(feature = "rand_0_9"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __impl_rand_0_9 {
    ($($ignored:tt)*) => {};
}

#[doc(hidden)]
#[macro_export]
macro_rules! __impl_seedable_rng {
    ($rand:ident, $name:ty) => {
        impl $crate::__private::$rand::SeedableRng for $name {
            type Seed = [u8; 8];

            #[inline]
            fn from_seed(seed: [u8; 8]) -> Self {
                Self::seeded(u64::from_le_bytes(seed))
            }

            #[inline]
            fn seed_from_u64(seed: u64) -> Self {
                Self::seeded(seed)
            }
        }
    };
}

#[cfg(not(feature = "serde"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_serde {
    ($($ignored:tt)*) => {};
}

/// Implements serde's traits for a type with `Numbers`, under a name that can never change.
#[doc(hidden)]
#[macro_export]
macro_rules! __impl_serde {
    ($name:ty, $saved:expr) => {
        $crate::__if_serde! {
            impl $crate::__private::serde::Serialize for $name {
                fn serialize<__S: $crate::__private::serde::Serializer>(&self, to: __S) -> ::core::result::Result<__S::Ok, __S::Error> {
                    $crate::__private::save::<_, { <$name as $crate::__private::Numbers>::LEN }>(to, &$saved, self)
                }
            }

            impl<'de> $crate::__private::serde::Deserialize<'de> for $name {
                fn deserialize<__D: $crate::__private::serde::Deserializer<'de>>(from: __D) -> ::core::result::Result<Self, __D::Error> {
                    $crate::__private::load::<_, _, { <$name as $crate::__private::Numbers>::LEN }>(from, &$saved)
                }
            }
        }
    };
}
