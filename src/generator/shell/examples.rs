//! The examples in the rustdoc of the methods that all generators share.
//!
//! Those methods expand in users' crates, where an example in a doc comment would become a doctest of theirs, once
//! for each type. So the methods take their examples from here only to show them, and this file tests each one once.

/// Gives the example of a method, as Markdown.
#[doc(hidden)]
#[macro_export]
macro_rules! __example {
    (next_f64) => {
        "```
use congruent::presets::Xoshiro256PlusPlus;

let uniform = Xoshiro256PlusPlus::seeded(1).next_f64();
assert!(0.0 < uniform && uniform < 1.0);
```"
    };
    (next_f32) => {
        "```
use congruent::presets::Xoshiro256PlusPlus;

let uniform = Xoshiro256PlusPlus::seeded(1).next_f32();
assert!(0.0 < uniform && uniform < 1.0);
```"
    };
    (fill_u64) => {
        "```
use congruent::presets::Xoshiro256PlusPlus;

let mut values = [0; 100];
Xoshiro256PlusPlus::seeded(1).fill_u64(&mut values);
assert_eq!(values[0], Xoshiro256PlusPlus::seeded(1).next_u64());
```"
    };
    (fill_u32) => {
        "```
use congruent::presets::Xoshiro256PlusPlus;

let mut values = [0; 100];
Xoshiro256PlusPlus::seeded(1).fill_u32(&mut values);
assert_eq!(values[0], Xoshiro256PlusPlus::seeded(1).next_u32());
```"
    };
    (fill_f64) => {
        "```
use congruent::presets::Xoshiro256PlusPlus;

let mut values = [0.0; 100];
Xoshiro256PlusPlus::seeded(1).fill_f64(&mut values);
assert_eq!(values[0], Xoshiro256PlusPlus::seeded(1).next_f64());
```"
    };
    (fill_f32) => {
        "```
use congruent::presets::Xoshiro256PlusPlus;

let mut values = [0.0; 100];
Xoshiro256PlusPlus::seeded(1).fill_f32(&mut values);
assert_eq!(values[0], Xoshiro256PlusPlus::seeded(1).next_f32());
```"
    };
    (fill_bytes) => {
        "```
use congruent::presets::Xoshiro256PlusPlus;

let mut bytes = [0; 20];
Xoshiro256PlusPlus::seeded(1).fill_bytes(&mut bytes);
assert_eq!(bytes[..8], Xoshiro256PlusPlus::seeded(1).next_u64().to_le_bytes());
```"
    };
    (lcg_new) => {
        "```
use congruent::presets::Minstd;

assert_eq!(Minstd::new(1).state(), 1);
```"
    };
    (lcg_try_new) => {
        "```
use congruent::presets::Minstd;

// With no increment, a state of 0 would never change.
assert!(Minstd::try_new(0).is_err());
```"
    };
    (lcg_seeded) => {
        "```
use congruent::presets::Minstd;

assert_eq!(Minstd::seeded(0), Minstd::seeded(0));
assert_ne!(Minstd::seeded(0), Minstd::seeded(1));
```"
    };
    (lcg_state) => {
        "```
use congruent::presets::Minstd;

let rng = Minstd::seeded(1);
assert_eq!(Minstd::new(rng.state()), rng);
```"
    };
    (lcg_step) => {
        "```
use congruent::presets::Minstd;

let mut rng = Minstd::new(1);
assert_eq!(rng.step(), 48271);
assert_eq!(rng.step(), 182605794);
```"
    };
    (lcg_next_fraction) => {
        "```
use congruent::presets::Minstd;

assert_eq!(Minstd::new(1).next_fraction(), 48271.0 / 2147483647.0);
```"
    };
    (lcg_next_output) => {
        "```
use congruent::presets::Mmix;

assert_eq!(Mmix::new(1).next_output(), Mmix::new(1).step() >> 32);
```"
    };
    (lcg_next_u64) => {
        "```
use congruent::presets::Pcg32;

let mut rng = Pcg32::seeded(1);
let joined = rng.next_output() << 32 | rng.next_output();
assert_eq!(Pcg32::seeded(1).next_u64(), joined);
```"
    };
    (lcg_next_u32) => {
        "```
use congruent::presets::Pcg32;

assert_eq!(u64::from(Pcg32::seeded(1).next_u32()), Pcg32::seeded(1).next_output());
```"
    };
    (lcg_advance) => {
        "```
use congruent::presets::Minstd;

let mut rng = Minstd::new(1);
rng.advance(10_000);
assert_eq!(rng.state(), 399268537);
```"
    };
    (lcg_rewind) => {
        "```
use congruent::presets::Minstd;

let mut rng = Minstd::new(48271);
rng.rewind(1);
assert_eq!(rng.state(), 1);
```"
    };
    (lcg_distance) => {
        "```
use congruent::presets::Pcg32;

let mut later = Pcg32::seeded(1);
later.advance(1_000_000);
assert_eq!(Pcg32::seeded(1).distance(&later), Some(1_000_000));
```"
    };
    (lcg_with_increment) => {
        "```
use congruent::presets::Pcg32;

assert_eq!(Pcg32::new(0).with_increment(3).step(), 3);
```"
    };
    (lcg_try_with_increment) => {
        "```
use congruent::presets::Pcg32;

assert!(Pcg32::new(0).try_with_increment(4).is_err());
```"
    };
    (lcg_increment) => {
        "```
use congruent::presets::Pcg32;

assert_eq!(Pcg32::new(0).increment(), 1442695040888963407);
```"
    };
    (lcg_states) => {
        "```
use congruent::presets::Minstd;

let states: Vec<u32> = Minstd::new(1).states().take(2).collect();
assert_eq!(states, [48271, 182605794]);
```"
    };
    (lfsr_new) => {
        "```
use congruent::presets::Xoshiro256PlusPlus;

assert_eq!(Xoshiro256PlusPlus::new([1, 2, 3, 4]).state(), [1, 2, 3, 4]);
```"
    };
    (lfsr_try_new) => {
        "```
use congruent::presets::Xoshiro256PlusPlus;

// A state of all zeros would never change.
assert!(Xoshiro256PlusPlus::try_new([0; 4]).is_err());
```"
    };
    (lfsr_seeded) => {
        "```
use congruent::presets::Xoshiro256PlusPlus;

assert_eq!(Xoshiro256PlusPlus::seeded(0), Xoshiro256PlusPlus::seeded(0));
assert_ne!(Xoshiro256PlusPlus::seeded(0), Xoshiro256PlusPlus::seeded(1));
```"
    };
    (lfsr_state) => {
        "```
use congruent::presets::Xoshiro256PlusPlus;

let rng = Xoshiro256PlusPlus::seeded(1);
assert_eq!(Xoshiro256PlusPlus::new(rng.state()), rng);
```"
    };
    (lfsr_step) => {
        "```
use congruent::presets::Xoshiro256PlusPlus;

let mut rng = Xoshiro256PlusPlus::new([1, 2, 3, 4]);
assert_eq!(rng.step(), [7, 0, 262146, 6 << 45]);
```"
    };
    (lfsr_next_output) => {
        "```
use congruent::presets::Xoshiro256PlusPlus;

let mut rng = Xoshiro256PlusPlus::new([1, 2, 3, 4]);
assert_eq!(rng.next_output(), 41943041);
```"
    };
    (lfsr_next_u64) => {
        "```
use congruent::presets::Xoshiro256PlusPlus;

// This generator's outputs are sound words as they are.
let mut rng = Xoshiro256PlusPlus::new([1, 2, 3, 4]);
assert_eq!(rng.next_u64(), 41943041);
```"
    };
    (lfsr_next_u32) => {
        "```
use congruent::presets::Xoshiro256PlusPlus;

let word = Xoshiro256PlusPlus::seeded(1).next_u64();
assert_eq!(Xoshiro256PlusPlus::seeded(1).next_u32(), (word >> 32) as u32);
```"
    };
    (lfsr_advance) => {
        "```
use congruent::presets::Xoshiro256PlusPlus;

let mut rng = Xoshiro256PlusPlus::seeded(1);
rng.advance(1000);
assert_eq!(Some(rng.state()), Xoshiro256PlusPlus::seeded(1).states().nth(999));
```"
    };
    (lfsr_rewind) => {
        "```
use congruent::presets::Xoshiro256PlusPlus;

let mut rng = Xoshiro256PlusPlus::seeded(1);
let word = rng.next_u64();
rng.rewind(1);
assert_eq!(rng.next_u64(), word);
```"
    };
    (lfsr_states) => {
        "```
use congruent::presets::Xoshiro256PlusPlus;

let mut rng = Xoshiro256PlusPlus::seeded(1);
let tenth = rng.states().nth(9);
assert_eq!(tenth, Some(rng.state()));
```"
    };
}

#[cfg(doctest)]
#[doc = __example!(next_f64)]
#[doc = __example!(next_f32)]
#[doc = __example!(fill_u64)]
#[doc = __example!(fill_u32)]
#[doc = __example!(fill_f64)]
#[doc = __example!(fill_f32)]
#[doc = __example!(fill_bytes)]
#[doc = __example!(lcg_new)]
#[doc = __example!(lcg_try_new)]
#[doc = __example!(lcg_seeded)]
#[doc = __example!(lcg_state)]
#[doc = __example!(lcg_step)]
#[doc = __example!(lcg_next_fraction)]
#[doc = __example!(lcg_next_output)]
#[doc = __example!(lcg_next_u64)]
#[doc = __example!(lcg_next_u32)]
#[doc = __example!(lcg_advance)]
#[doc = __example!(lcg_rewind)]
#[doc = __example!(lcg_distance)]
#[doc = __example!(lcg_with_increment)]
#[doc = __example!(lcg_try_with_increment)]
#[doc = __example!(lcg_increment)]
#[doc = __example!(lcg_states)]
#[doc = __example!(lfsr_new)]
#[doc = __example!(lfsr_try_new)]
#[doc = __example!(lfsr_seeded)]
#[doc = __example!(lfsr_state)]
#[doc = __example!(lfsr_step)]
#[doc = __example!(lfsr_next_output)]
#[doc = __example!(lfsr_next_u64)]
#[doc = __example!(lfsr_next_u32)]
#[doc = __example!(lfsr_advance)]
#[doc = __example!(lfsr_rewind)]
#[doc = __example!(lfsr_states)]
mod tested {}
