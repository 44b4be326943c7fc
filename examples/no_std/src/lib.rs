//! Tables made while compiling, in a crate with no `std` and no allocator.
//!
//! It also shows that the macros work when `congruent` is renamed, here to `dice`.

#![no_std]
#![forbid(unsafe_code)]
#![deny(clippy::pedantic)]

pub mod noise;
pub mod zobrist;

#[cfg(all(feature = "bare", not(test)))]
#[panic_handler]
fn halt(_: &core::panic::PanicInfo) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
