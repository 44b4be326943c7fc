//! The seeding of C++'s standard engines and of pcg-cpp, where `uint_fast32_t` has 64 bits, as on
//! Linux. Each function says which method stands for `engine()`.
//!
//! ```
//! use congruent::compat::cpp;
//!
//! assert_eq!(cpp::pcg32(42, 54).next_u32(), 0xa15c02b7);
//! ```

use crate::engines::{Mt19937, Mt19937_64};
use crate::presets::{Minstd, Minstd0, Pcg32, Pcg64};

const fn minstd_state(seed: u64) -> u32 {
    match seed % i32::MAX as u64 {
        0 => 1,
        state => state as u32,
    }
}

/// Starts the generator of `std::minstd_rand0(seed)`; draw with `step`.
#[must_use]
pub const fn minstd_rand0(seed: u64) -> Minstd0 {
    Minstd0::new(minstd_state(seed))
}

/// Starts the generator of `std::minstd_rand(seed)`; draw with `step`.
#[must_use]
pub const fn minstd_rand(seed: u64) -> Minstd {
    Minstd::new(minstd_state(seed))
}

/// Starts the generator of `std::mt19937(seed)`, which uses the low 32 bits; draw with `next_u32`.
#[must_use]
pub const fn mt19937(seed: u64) -> Mt19937 {
    Mt19937::new(seed as u32)
}

/// Starts the generator of `std::mt19937_64(seed)`; draw with `next_u64`.
#[must_use]
pub const fn mt19937_64(seed: u64) -> Mt19937_64 {
    Mt19937_64::new(seed)
}

/// Starts the generator of `pcg32(seed, stream)`; draw with `next_u32`.
#[must_use]
pub const fn pcg32(seed: u64, stream: u64) -> Pcg32 {
    // The original permutes the state before a step and we the one after, so we start a step back.
    let increment = (stream << 1) | 1;
    Pcg32::new(seed.wrapping_add(increment)).with_increment(increment)
}

/// Starts the generator of `pcg64(seed, stream)`; draw with `next_u64`.
#[must_use]
pub const fn pcg64(seed: u128, stream: u128) -> Pcg64 {
    let increment = (stream << 1) | 1;
    let mut rng = Pcg64::new(seed.wrapping_add(increment)).with_increment(increment);
    rng.step();
    rng
}
