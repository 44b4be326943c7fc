//! Which vector instructions the fills use. The choice changes their speed, never their values.
//!
//! A fill is a branch-free loop over the same `const fn`s that the scalar methods call, compiled once
//! for each instruction set. Only `Xoshiro256x8` and the ziggurat's layers have vector code of their own.

#![allow(unsafe_code)]

pub(crate) mod layers;
mod loops;
pub(crate) mod xoshiro;

use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

pub(crate) use loops::{
    Aligned, BLOCK, Places, lane, looped, map, map_or_redo, map_pairs, map_sorting, places_where, with_scratch,
};

use crate::error::{Error, require};

/// An instruction set for fills.
///
/// With `std`, the best one is detected at run time. Without it, the compiler's target features
/// decide. A build with `opt-level = 0` starts on `Portable`, because nothing would vectorise the others.
///
/// ```
/// use congruent::simd::Backend;
///
/// println!("fills use {:?}", Backend::current());
/// Backend::Portable.select()?;
/// # Ok::<(), congruent::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Backend {
    /// The scalar loop, on any target. It needs no buffers on the stack.
    Portable,
    /// NEON, on AArch64.
    Neon,
    /// AVX2 with BMI2, on x86-64.
    Avx2,
    /// AVX-512 F, DQ, BW and VL, on x86-64.
    Avx512,
}

const WORST_FIRST: [Backend; 4] = [Backend::Portable, Backend::Neon, Backend::Avx2, Backend::Avx512];

/// An index into `WORST_FIRST`, or out of range before detection. Only ever a supported back end.
static CURRENT: AtomicU8 = AtomicU8::new(u8::MAX);

#[cfg(target_arch = "x86_64")]
macro_rules! cpu_has {
    ($($feature:tt),*) => {{
        #[cfg(feature = "std")]
        let present = $(std::is_x86_feature_detected!($feature))&&*;
        #[cfg(not(feature = "std"))]
        let present = cfg!(all($(target_feature = $feature),*));
        present
    }};
}

impl Backend {
    /// Returns the back end in use.
    #[inline]
    pub fn current() -> Self {
        if !cfg!(any(target_arch = "x86_64", target_arch = "aarch64")) {
            return Self::Portable;
        }
        match CURRENT.load(Relaxed) {
            0 => Self::Portable,
            1 => Self::Neon,
            2 => Self::Avx2,
            3 => Self::Avx512,
            _ => Self::detect(),
        }
    }

    /// Returns every back end that this CPU can run, the best last.
    pub fn available() -> impl Iterator<Item = Self> {
        WORST_FIRST.into_iter().filter(|backend| backend.is_supported())
    }

    /// Makes all later fills in the process use this back end.
    ///
    /// # Errors
    /// If this CPU cannot run it.
    pub fn select(self) -> Result<(), Error> {
        require!(Platform: self.is_supported(), "this CPU lacks that back end; pick one from `Backend::available()`");
        CURRENT.store(self as u8, Relaxed);
        Ok(())
    }

    #[cold]
    fn detect() -> Self {
        let best = Self::available().last().filter(|_| !cfg!(unoptimised)).unwrap_or(Self::Portable);
        CURRENT.store(best as u8, Relaxed);
        best
    }

    fn is_supported(self) -> bool {
        match self {
            Self::Portable => true,
            Self::Neon => cfg!(all(target_arch = "aarch64", target_feature = "neon")),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 => cpu_has!("avx2", "bmi1", "bmi2", "popcnt"),
            // The compiler takes AVX-512 to imply FMA and F16C.
            #[cfg(target_arch = "x86_64")]
            Self::Avx512 => {
                Self::Avx2.is_supported() && cpu_has!("avx512f", "avx512dq", "avx512bw", "avx512vl", "fma", "f16c")
            }
            #[cfg(not(target_arch = "x86_64"))]
            Self::Avx2 | Self::Avx512 => false,
        }
    }
}

/// Whether a fill of `len` values repays its passes through vector code.
#[inline(always)]
pub(crate) fn pays_off(len: usize) -> bool {
    len >= 16 && Backend::current() != Backend::Portable
}

/// Runs `kernel(out)` compiled for the current back end. The kernel, and all it calls, must be
/// `#[inline(always)]`: code that is not inlined keeps the baseline instruction set.
///
/// `out` is an argument rather than a capture so that the optimiser knows that nothing else
/// points into it.
#[inline(always)]
pub(crate) fn vectorised<T, R>(out: &mut [T], kernel: impl FnOnce(&mut [T]) -> R) -> R {
    #[inline(never)]
    fn baseline<T, R>(out: &mut [T], kernel: impl FnOnce(&mut [T]) -> R) -> R {
        kernel(out)
    }

    #[cfg(target_arch = "x86_64")]
    {
        #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
        fn avx2<T, R>(out: &mut [T], kernel: impl FnOnce(&mut [T]) -> R) -> R {
            kernel(out)
        }
        #[target_feature(enable = "avx512f,avx512dq,avx512bw,avx512vl,bmi1,bmi2,popcnt")]
        fn avx512<T, R>(out: &mut [T], kernel: impl FnOnce(&mut [T]) -> R) -> R {
            kernel(out)
        }

        match Backend::current() {
            // SAFETY: `CURRENT` holds only a back end for which `is_supported` found these features.
            Backend::Avx512 => unsafe { avx512(out, kernel) },
            // SAFETY: as above.
            Backend::Avx2 => unsafe { avx2(out, kernel) },
            _ => baseline(out, kernel),
        }
    }
    // NEON is part of AArch64's baseline.
    #[cfg(not(target_arch = "x86_64"))]
    baseline(out, kernel)
}

/// Asks for `values` to be brought into the cache, so that waiting for memory overlaps other work.
#[inline(always)]
pub(crate) fn prefetch<T>(values: &[T]) {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse"))]
    for offset in (0..size_of_val(values)).step_by(64) {
        use core::arch::x86_64::{_MM_HINT_T1, _mm_prefetch};
        // SAFETY: SSE is enabled, and a prefetch never faults.
        unsafe { _mm_prefetch::<_MM_HINT_T1>(values.as_ptr().cast::<i8>().wrapping_add(offset)) };
    }
    let _ = values;
}
