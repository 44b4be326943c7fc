//! The least program that does the job that `--cfg job="…"` names. Its inputs are unknown until it
//! runs, and its panic handler ignores the message.

#![no_std]
#![no_main]
#![allow(unexpected_cfgs, unused_imports)]

use core::hint::black_box;

use congruent::dist::{NormalF32, UniformInt};
use congruent::presets::{Minstd, Mix64};
use rand::prelude::*;

congruent::lfsr! {
    pub struct Galois { step: |x: u16| -> bool { let out = x & 1 != 0; x >>= 1; if out { x ^= 0xb400; } out } }
}

#[unsafe(no_mangle)]
extern "C" fn start() {
    #[cfg(job = "die")]
    black_box(UniformInt::<u8>::new(1..=black_box(6)).sample(&mut Mix64::seeded(black_box(1))));
    #[cfg(job = "shuffle")]
    congruent::seq::shuffle(&mut Mix64::seeded(black_box(1)), black_box(&mut [0u8; 52][..]));
    #[cfg(job = "minstd")]
    black_box(Minstd::new(black_box(1)).step());
    #[cfg(job = "register")]
    black_box(Galois::new(black_box(1)).next_output());
    #[cfg(job = "normal")]
    black_box(NormalF32::new(0.0, black_box(1.0)).sample(&mut Mix64::seeded(black_box(1))));
    #[cfg(job = "rand_die")]
    black_box(SmallRng::seed_from_u64(black_box(1)).random_range(1..=black_box(6u8)));
    #[cfg(job = "mistake")]
    black_box(const { Minstd::new(3_000_000_000) });
}

#[panic_handler]
fn halt(_: &core::panic::PanicInfo) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
