/// Lets a `rand` 0.10 generator, or a `&mut` to one, drive this crate's distributions.
///
/// One from `rand` 0.9 takes `FromRand09`, with the `rand_0_9` feature; here rustc would ask it for `DerefMut`.
///
/// The other direction needs no adapter: this crate's generators implement `rand_core::Rng`.
///
/// ```
/// use congruent::{FromRand, dist::Normal};
/// use rand::{SeedableRng, rngs::StdRng};
///
/// let mut rng = FromRand(StdRng::seed_from_u64(1));
/// let x = Normal::new(0.0, 1.0).sample(&mut rng);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FromRand<R>(pub R);

super::adapter! { wrapper: FromRand, rng_trait: rand_core::Rng, seedable_trait: rand_core::SeedableRng }

/// Implements `rand_core`'s traits by `Engine` and `seeded`.
#[doc(hidden)]
#[macro_export]
macro_rules! __impl_rand_core {
    (Rng for $name:ty) => {
        impl $crate::__private::rand_core::TryRng for $name {
            type Error = ::core::convert::Infallible;

            #[inline]
            fn try_next_u32(&mut self) -> ::core::result::Result<u32, Self::Error> {
                ::core::result::Result::Ok($crate::Engine::next_u32(self))
            }

            #[inline]
            fn try_next_u64(&mut self) -> ::core::result::Result<u64, Self::Error> {
                ::core::result::Result::Ok($crate::Engine::next_u64(self))
            }

            #[inline]
            fn try_fill_bytes(&mut self, out: &mut [u8]) -> ::core::result::Result<(), Self::Error> {
                $crate::Engine::fill_bytes(self, out);
                ::core::result::Result::Ok(())
            }
        }
    };
    (SeedableRng for $name:ty) => {
        $crate::__impl_seedable_rng!(rand_core, $name);
    };
}
