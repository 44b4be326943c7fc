//! Generators that are not LCGs. They work with every distribution and with `table!`.

mod mersenne_twister;
mod mrg32k3a;
mod twister_jump;

pub use mersenne_twister::{Mt19937, Mt19937_64};
pub use mrg32k3a::Mrg32k3a;

/// Gives an engine the rest of its methods and traits. It must have inherent `next_u64`,
/// `next_u32`, `fill_u64`, `fill_u32`, `advance` and `step`.
macro_rules! complete_engine {
    ($name:ident, steps_per_word: $steps:expr, outputs: $first:expr, $last:expr) => {
        impl $name {
            /// A value strictly between 0 and 1, from [`next_u64`](Self::next_u64).
            #[inline]
            pub const fn next_f64(&mut self) -> f64 {
                $crate::word::unit_f64(self.next_u64())
            }

            /// A value strictly between 0 and 1, from [`next_u32`](Self::next_u32).
            #[inline]
            pub const fn next_f32(&mut self) -> f32 {
                $crate::word::unit_f32(self.next_u32())
            }

            /// The values and final state of a loop over `next_f64`, faster.
            pub fn fill_f64(&mut self, out: &mut [f64]) {
                $crate::engine::fill_f64_by_words(self, out);
            }

            /// The values and final state of a loop over `next_f32`, faster.
            pub fn fill_f32(&mut self, out: &mut [f32]) {
                $crate::engine::fill_f32_by_words(self, out);
            }

            /// The little-endian bytes of successive [`next_u64`](Self::next_u64) words. What is
            /// left of the last word is discarded.
            pub fn fill_bytes(&mut self, out: &mut [u8]) {
                $crate::engine::fill_bytes_by_words(self, out);
            }
        }

        impl $crate::Engine for $name {
            $crate::__forward_engine!(Self);

            fn native_max(&self) -> u128 {
                u128::from($last) - $first
            }

            fn next_native(&mut self) -> u128 {
                u128::from(self.step()) - $first
            }
        }

        impl $crate::Jump for $name {
            fn skip_words(&mut self, words: u64) {
                self.advance(u128::from(words) * $steps);
            }
        }

        $crate::__impl_rand_core!($name);
    };
}
use complete_engine;
