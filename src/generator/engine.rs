//! The traits that generators share.

use core::ops::ControlFlow;

use super::blocks::fill_converted;
use crate::math::word::{unit_f32, unit_f64};
use crate::simd;

/// A source of uniform random words. Implement [`next_u64`](Self::next_u64) to plug your own
/// generator into every distribution.
///
/// **All 64 bits must be random.** Samplers read the low bits as well as the high ones: with only
/// the top 32 or 53 set, a standard normal has a variance of 5.4. Plug in a generator of fewer bits
/// through [`Narrow`](crate::engines::Narrow).
///
/// The crate's generators have these methods inherently, and `const` where they can be, so this
/// trait is needed only in generic code. An override must keep the relations stated here.
///
/// ```
/// use congruent::{Engine, dist::Normal};
///
/// struct Xorshift(u64);
///
/// impl Engine for Xorshift {
///     fn next_u64(&mut self) -> u64 {
///         self.0 ^= self.0 << 13;
///         self.0 ^= self.0 >> 7;
///         self.0 ^= self.0 << 17;
///         self.0
///     }
/// }
///
/// assert!(Normal::new(0.0, 1.0).sample(&mut Xorshift(1)).is_finite());
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not one of congruent's generators, as it does not implement `Engine`",
    note = "wrap a generator from `rand` in `congruent::FromRand`, which needs the `rand_core` feature",
    note = "for a generator of your own, implement `Engine::next_u64`"
)]
pub trait Engine {
    /// Returns the next 64 random bits.
    fn next_u64(&mut self) -> u64;

    /// Returns the next 32 random bits.
    #[inline]
    fn next_u32(&mut self) -> u32 {
        (self.next_u64() >> 32) as u32
    }

    /// Returns a value strictly between 0 and 1, from the top 52 bits of [`next_u64`](Self::next_u64).
    #[inline]
    fn next_f64(&mut self) -> f64 {
        unit_f64(self.next_u64())
    }

    /// Returns a value strictly between 0 and 1, from the top 23 bits of [`next_u32`](Self::next_u32).
    #[inline]
    fn next_f32(&mut self) -> f32 {
        unit_f32(self.next_u32())
    }

    /// Fills `out`, giving the values and the final state of a loop over [`next_u64`](Self::next_u64).
    #[inline]
    fn fill_u64(&mut self, out: &mut [u64]) {
        simd::looped!(out, self.next_u64());
    }

    /// Fills `out`, giving the values and the final state of a loop over [`next_u32`](Self::next_u32).
    #[inline]
    fn fill_u32(&mut self, out: &mut [u32]) {
        simd::looped!(out, self.next_u32());
    }

    /// Fills `out`, giving the values and the final state of a loop over [`next_f64`](Self::next_f64).
    #[inline]
    fn fill_f64(&mut self, out: &mut [f64]) {
        fill_f64_by_words(self, out);
    }

    /// Fills `out`, giving the values and the final state of a loop over [`next_f32`](Self::next_f32).
    #[inline]
    fn fill_f32(&mut self, out: &mut [f32]) {
        fill_f32_by_words(self, out);
    }

    /// Fills `out` with the little-endian bytes of successive [`next_u64`](Self::next_u64) words. What is left of
    /// the last word is discarded.
    ///
    /// In a `const`, a [`table!`](crate::table) of `bytes` gives the same:
    ///
    /// ```
    /// use congruent::{presets::Xoshiro256PlusPlus, table};
    ///
    /// table! { const SALT: [u8; 20] = Xoshiro256PlusPlus::seeded(2) => bytes; }
    ///
    /// let mut salt = [0; 20];
    /// Xoshiro256PlusPlus::seeded(2).fill_bytes(&mut salt);
    /// assert_eq!(salt, SALT);
    /// ```
    #[inline]
    fn fill_bytes(&mut self, out: &mut [u8]) {
        fill_bytes_by_words(self, out);
    }

    /// The largest value of `next_native`.
    #[doc(hidden)]
    fn native_max(&self) -> u128 {
        u64::MAX.into()
    }

    /// What one step yields, before words are built from it. The battery judges this.
    #[doc(hidden)]
    fn next_native(&mut self) -> u128 {
        self.next_u64().into()
    }

    /// Decides between words in bulk and single ones, where the values are the same.
    #[doc(hidden)]
    #[inline(always)]
    fn fill_gain(&self) -> FillGain {
        FillGain::Large
    }

    /// Hands `visit` as many of the next `len` words as vector lanes can make at once, and returns their count.
    ///
    /// The generator ends after just those words. `visit` gets each of them in one block, but not in order.
    /// If it breaks, the count leaves out the words of some blocks that it has already seen.
    #[doc(hidden)]
    #[inline(always)]
    fn __lend_blocks(&mut self, _len: usize, _visit: BlockVisitor<'_>) -> usize {
        0
    }
}

/// Takes a block of up to `BLOCK` words, after the count of words that come before it in the sequence.
pub type BlockVisitor<'a> = &'a mut dyn FnMut(usize, &[u64]) -> ControlFlow<()>;

/// No generator lends blocks for a fill that is shorter than this.
pub(crate) const SHORTEST_RUN: usize = 1024;

/// How much faster a generator's `fill_u64` is than its loop.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FillGain {
    /// It is the loop.
    Nothing,
    /// It is the loop below `SHORTEST_RUN` words, and much faster above.
    InLongFills,
    /// Under twice as fast.
    Slight,
    /// More, or not known.
    Large,
}

impl FillGain {
    /// Asks through the reference, which takes `dyn` into account.
    #[inline(always)]
    pub(crate) fn of<E: Engine + ?Sized>(rng: &mut E) -> Self {
        <&mut E>::fill_gain(&rng)
    }
}

/// A generator that can skip ahead without generating, which parallel fills need.
pub trait Jump: Engine + Clone {
    /// Leaves the state as `words` calls of [`next_u64`](Engine::next_u64) would.
    fn skip_words(&mut self, words: u64);
}

/// A closure of words, as a generator.
#[cfg(any(feature = "rand", feature = "rand_0_9"))]
pub(crate) struct FromFn<F>(pub F);

#[cfg(any(feature = "rand", feature = "rand_0_9"))]
impl<F: FnMut() -> u64> Engine for FromFn<F> {
    #[inline]
    fn next_u64(&mut self) -> u64 {
        (self.0)()
    }
}

#[inline]
pub(crate) fn fill_f64_by_words<E: Engine + ?Sized>(rng: &mut E, out: &mut [f64]) {
    fill_converted(rng, out, (E::next_u64, E::fill_u64), unit_f64);
}

#[inline]
pub(crate) fn fill_f32_by_words<E: Engine + ?Sized>(rng: &mut E, out: &mut [f32]) {
    fill_converted(rng, out, (E::next_u32, E::fill_u32), unit_f32);
}

#[inline]
fn fill_bytes_by_words<E: Engine + ?Sized>(rng: &mut E, out: &mut [u8]) {
    let (whole, rest) = out.as_chunks_mut();
    fill_converted(rng, whole, (E::next_u64, E::fill_u64), u64::to_le_bytes);
    fill_last_bytes(rest, rng);
}

/// Spends one word on the fewer than eight bytes that end a byte fill.
#[inline]
pub(crate) fn fill_last_bytes(rest: &mut [u8], rng: &mut (impl Engine + ?Sized)) {
    if !rest.is_empty() {
        rest.copy_from_slice(&rng.next_u64().to_le_bytes()[..rest.len()]);
    }
}

/// The body of an `Engine` impl that passes every method on to `$target`.
#[doc(hidden)]
#[macro_export]
macro_rules! __forward_engine {
    (to: $target:ty) => {
        #[inline(always)]
        fn next_u64(&mut self) -> u64 {
            <$target>::next_u64(self)
        }

        #[inline(always)]
        fn next_u32(&mut self) -> u32 {
            <$target>::next_u32(self)
        }

        #[inline]
        fn fill_u64(&mut self, out: &mut [u64]) {
            <$target>::fill_u64(self, out)
        }

        #[inline]
        fn fill_u32(&mut self, out: &mut [u32]) {
            <$target>::fill_u32(self, out)
        }

        #[inline]
        fn fill_f64(&mut self, out: &mut [f64]) {
            <$target>::fill_f64(self, out)
        }

        #[inline]
        fn fill_f32(&mut self, out: &mut [f32]) {
            <$target>::fill_f32(self, out)
        }

        #[inline]
        fn fill_bytes(&mut self, out: &mut [u8]) {
            <$target>::fill_bytes(self, out)
        }
    };
}

/// Implements `Engine` for a pointer to a generator `E`.
macro_rules! forward_through {
    ($pointer:ty) => {
        impl<E: Engine + ?Sized> Engine for $pointer {
            __forward_engine!(to: E);

            fn native_max(&self) -> u128 {
                E::native_max(self)
            }

            fn next_native(&mut self) -> u128 {
                E::next_native(self)
            }

            #[inline(always)]
            fn fill_gain(&self) -> FillGain {
                // Through `dyn`, every single word costs a call.
                if size_of::<&E>() > size_of::<usize>() { FillGain::Large } else { E::fill_gain(self) }
            }

            #[inline(always)]
            fn __lend_blocks(&mut self, len: usize, visit: BlockVisitor<'_>) -> usize {
                E::__lend_blocks(self, len, visit)
            }
        }
    };
}

forward_through!(&mut E);
#[cfg(feature = "alloc")]
forward_through!(alloc::boxed::Box<E>);
