//! What every generator offers, written once.
//!
//! A generator supplies its state, its step, `next_u64`, `next_u32`, its jump and a [`GeneratorCore`].
//! `__shell!` adds the rest. It also expands in users' crates, so all that it names has a full path.

mod examples;
mod item;

pub use item::Item;

use crate::Engine;
use crate::generator::engine::{BlockVisitor, FillGain, fill_last_bytes};

/// What a generator supplies, for the shell to build on. The shell passes each method on to the one of its name in
/// [`Engine`].
///
/// The fills are plain loops. A generator that has a faster way overrides either [`fill`](Self::fill), or
/// [`fill_words_64`](Self::fill_words_64) and [`fill_words_32`](Self::fill_words_32).
pub trait GeneratorCore: Engine + Sized {
    /// The largest value of `next_native`.
    fn native_max(&self) -> u128;

    /// What one step yields, before words are built from it. The battery judges this.
    fn next_native(&mut self) -> u128;

    /// How much faster its fills are than their loops.
    #[inline(always)]
    fn fill_gain() -> FillGain {
        FillGain::Large
    }

    /// The values and final state of a loop over `next_u64`.
    #[inline]
    fn fill_words_64(&mut self, out: &mut [u64]) {
        fill_by_loop(self, out);
    }

    /// The values and final state of a loop over `next_u32`.
    #[inline]
    fn fill_words_32(&mut self, out: &mut [u32]) {
        fill_by_loop(self, out);
    }

    /// The values and final state of a loop over `T::draw`.
    #[inline(always)]
    fn fill<T: Item>(&mut self, out: &mut [T]) {
        T::fill_from_words(self, out);
    }

    /// Backs `Engine::__lend_blocks`.
    #[inline(always)]
    fn lend_blocks(&mut self, _len: usize, _visit: BlockVisitor<'_>) -> usize {
        0
    }
}

/// What `table!` must know of the `next_output` of an `lcg!` or `lfsr!` type.
#[diagnostic::on_unimplemented(
    message = "`bits` needs a generator from `lfsr!` or `lcg!` whose output is one bit, not `{Self}`",
    note = "for random bytes, write `bytes`; to pack bits of your own, write a loop in `|rng| entry`"
)]
pub trait DeclaredOutput {
    /// Always `u128`. Where the trait is missing this is unknown, so its uses add no errors.
    type Largest;
    /// No output is above this.
    const LARGEST: Self::Largest;
}

/// Fills `out` one value at a time, for a generator that has no faster way.
#[inline(always)]
pub fn fill_by_loop<T: Item>(rng: &mut impl Engine, out: &mut [T]) {
    crate::simd::looped!(out, T::draw(rng));
}

/// Backs every generator's `fill_bytes`.
#[inline(always)]
pub fn fill_bytes(rng: &mut impl GeneratorCore, out: &mut [u8]) {
    let (whole, rest) = out.as_chunks_mut::<8>();
    rng.fill(whole);
    fill_last_bytes(rest, rng);
}

/// Completes a type that has a [`GeneratorCore`]: floats, fills, bytes, `Engine`, and the traits listed.
///
/// The traits are any of `Seedable`, `Rng` and `SeedableRng`. `Seedable` needs a `const fn __start(Seed)`, and `SeedableRng`
/// needs `seeded`. With a `saved_name`, the type gets serde's traits too, for which it needs `Numbers`.
#[doc(hidden)]
#[macro_export]
macro_rules! __shell {
    (generator: $name:ident, traits: [$($trait:ident),*] $(, saved_name: $saved:expr)? $(,)?) => {
        impl $name {
            /// Returns a value strictly between 0 and 1, from [`next_u64`](Self::next_u64).
            ///
            #[cfg_attr(all(doc, not(doctest)), doc = $crate::__example!(next_f64))]
            #[inline]
            pub const fn next_f64(&mut self) -> f64 {
                $crate::__private::unit_f64(self.next_u64())
            }

            /// Returns a value strictly between 0 and 1, from [`next_u32`](Self::next_u32).
            ///
            #[cfg_attr(all(doc, not(doctest)), doc = $crate::__example!(next_f32))]
            #[inline]
            pub const fn next_f32(&mut self) -> f32 {
                $crate::__private::unit_f32(self.next_u32())
            }

            /// Fills `out` as a loop over [`next_u64`](Self::next_u64) would, with SIMD where that is faster.
            ///
            #[cfg_attr(all(doc, not(doctest)), doc = $crate::__example!(fill_u64))]
            #[inline]
            pub fn fill_u64(&mut self, out: &mut [u64]) {
                $crate::__private::GeneratorCore::fill(self, out);
            }

            /// Fills `out` as a loop over [`next_u32`](Self::next_u32) would, with SIMD where that is faster.
            ///
            #[cfg_attr(all(doc, not(doctest)), doc = $crate::__example!(fill_u32))]
            #[inline]
            pub fn fill_u32(&mut self, out: &mut [u32]) {
                $crate::__private::GeneratorCore::fill(self, out);
            }

            /// Fills `out` as a loop over [`next_f64`](Self::next_f64) would, with SIMD where that is faster.
            ///
            #[cfg_attr(all(doc, not(doctest)), doc = $crate::__example!(fill_f64))]
            #[inline]
            pub fn fill_f64(&mut self, out: &mut [f64]) {
                $crate::__private::GeneratorCore::fill(self, out);
            }

            /// Fills `out` as a loop over [`next_f32`](Self::next_f32) would, with SIMD where that is faster.
            ///
            #[cfg_attr(all(doc, not(doctest)), doc = $crate::__example!(fill_f32))]
            #[inline]
            pub fn fill_f32(&mut self, out: &mut [f32]) {
                $crate::__private::GeneratorCore::fill(self, out);
            }

            /// Fills `out` with the little-endian bytes of successive [`next_u64`](Self::next_u64) words. What is
            /// left of the last word is discarded. In a `const`, write
            /// `table! { const KEY: [u8; 32] = generator => bytes; }`.
            ///
            #[cfg_attr(all(doc, not(doctest)), doc = $crate::__example!(fill_bytes))]
            #[inline]
            pub fn fill_bytes(&mut self, out: &mut [u8]) {
                $crate::__private::fill_bytes(self, out);
            }
        }

        impl $crate::Engine for $name {
            $crate::__forward_engine!(to: Self);

            fn native_max(&self) -> u128 {
                $crate::__private::GeneratorCore::native_max(self)
            }

            #[inline]
            fn next_native(&mut self) -> u128 {
                $crate::__private::GeneratorCore::next_native(self)
            }

            #[inline(always)]
            fn fill_gain(&self) -> $crate::__private::FillGain {
                <Self as $crate::__private::GeneratorCore>::fill_gain()
            }

            #[inline(always)]
            fn __lend_blocks(&mut self, __len: usize, __visit: $crate::__private::BlockVisitor<'_>) -> usize {
                $crate::__private::GeneratorCore::lend_blocks(self, __len, __visit)
            }
        }

        $crate::__private::assert_impl_all!($name: ::core::marker::Send, ::core::marker::Sync);
        $($crate::__shell!(@$trait $name);)*
        $($crate::__impl_serde!($name, $saved);)?
    };
    (@Seedable $name:ident) => {
        impl $crate::Seedable for $name {
            #[inline]
            fn start(seed: $crate::Seed) -> Self {
                Self::__start(seed)
            }
        }
    };
    (@$rand_trait:ident $name:ident) => {
        $crate::__impl_rand_core!($rand_trait for $name);
        $crate::__impl_rand_0_9!($rand_trait for $name);
    };
}
