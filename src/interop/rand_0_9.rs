/// Lets a `rand` 0.9 generator, or a `&mut` to one, drive this crate's distributions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FromRand09<R>(pub R);

super::adapter! { wrapper: FromRand09, rng_trait: rand_0_9::RngCore, seedable_trait: rand_0_9::SeedableRng }

/// Implements the generator traits of `rand` 0.9 by `Engine` and `seeded`.
#[doc(hidden)]
#[macro_export]
macro_rules! __impl_rand_0_9 {
    (Rng for $name:ty) => {
        impl $crate::__private::rand_0_9::RngCore for $name {
            #[inline]
            fn next_u32(&mut self) -> u32 {
                $crate::Engine::next_u32(self)
            }

            #[inline]
            fn next_u64(&mut self) -> u64 {
                $crate::Engine::next_u64(self)
            }

            #[inline]
            fn fill_bytes(&mut self, out: &mut [u8]) {
                $crate::Engine::fill_bytes(self, out);
            }
        }
    };
    (SeedableRng for $name:ty) => {
        $crate::__impl_seedable_rng!(rand_0_9, $name);
    };
}
