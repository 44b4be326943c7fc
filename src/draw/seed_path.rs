//! `const_seed!`, and what it expands to.
//!
//! A `const fn` cannot call the trait behind `Seed::child`, but rustc can pick an inherent method by type. So the keys
//! that are still to be mixed in are kept in a type, as a list `(first, (second, ()))`. Each kind of first key has its
//! own `step`, which mixes it in or takes it apart, and the expansion calls `step` until the list must be empty.

#![allow(missing_docs, missing_debug_implementations, reason = "only the macro names these")]

use crate::dist::method::number::{ConstNumber, NumberType, to_bits};
use crate::{Key, Seed};

/// Derives a [`Seed`], or starts its generator, in a `const`, a `const fn` or a [`table!`](crate::table).
///
/// It takes a chain of [`child`](Seed::child) calls as you would write it at run time, and gives the same value. The
/// keys may be integers of any type, text, bytes and tuples of them. The chain may end in
/// [`rng::<G>()`](Seed::rng), where `G` is one of this crate's generators or your own `lcg!` or `lfsr!` type.
///
/// ```
/// use congruent::{Seed, const_seed, presets::Xoshiro256PlusPlus, table};
///
/// const WORLD: Seed = Seed::from_text("my island");
/// const CAVE: Seed = const_seed!(WORLD.child("cave").child((3, -2)));
/// assert_eq!(CAVE, WORLD.child("cave").child((3, -2)));
///
/// table! {
///     static PERLIN: [u8; 256] = const_seed!(WORLD.child("noise").rng::<Xoshiro256PlusPlus>()) => permutation;
///     const LEVELS: [Seed; 10] = |depth| const_seed!(WORLD.child(("level", depth)));
/// }
/// assert_eq!(LEVELS[7], WORLD.child("level").child(7));
/// ```
#[macro_export]
macro_rules! const_seed {
    ($($chain:tt)*) => {
        $crate::__private::const_seed! { $crate; $($chain)* }
    };
}

/// A seed, and the keys that are still to be mixed into it.
#[derive(Clone, Copy)]
pub struct Pending<Keys> {
    seed: Seed,
    keys: Keys,
}

pub const fn start<K: Key + ?Sized>(seed: Seed, key: &K) -> Pending<(&K, ())> {
    Pending { seed, keys: (key, ()) }
}

/// The empty list.
#[diagnostic::on_unimplemented(
    message = "this key has too many parts for `const_seed!`",
    note = "write its parts out, as in `child((key.0, key.1))`"
)]
pub trait NoKeys: Copy {}

#[diagnostic::do_not_recommend]
impl NoKeys for () {}

pub const fn finish(pending: Pending<impl NoKeys>) -> Seed {
    pending.seed
}

impl Pending<()> {
    pub const fn step(self) -> Self {
        self
    }
}

// One impl serves all integers, so that a literal's type need not be known yet. It also takes a float or a `char`,
// which `start` has refused, so that the mistake gives one error.
impl<T: ConstNumber, Rest: Copy> Pending<(&T, Rest)> {
    pub const fn step(self) -> Pending<Rest> {
        let (&key, keys) = self.keys;
        let seed = match T::TYPE {
            NumberType::U128 => self.seed.natural(to_bits(key)),
            _ => self.seed.child_int(to_bits(key) as i128),
        };
        Pending { seed, keys }
    }
}

impl<Rest: Copy> Pending<(&str, Rest)> {
    pub const fn step(self) -> Pending<Rest> {
        let (key, keys) = self.keys;
        Pending { seed: self.seed.child_text(key), keys }
    }
}

impl<Rest: Copy> Pending<(&[u8], Rest)> {
    pub const fn step(self) -> Pending<Rest> {
        let (key, keys) = self.keys;
        Pending { seed: self.seed.child_bytes(key), keys }
    }
}

impl<const N: usize, Rest: Copy> Pending<(&[u8; N], Rest)> {
    pub const fn step(self) -> Pending<Rest> {
        let (key, keys) = self.keys;
        Pending { seed: self.seed.child_bytes(key), keys }
    }
}

/// A list that starts with references to two keys.
type Two<'a, A, B, Rest> = (&'a A, (&'a B, Rest));

impl<'a, A, B, Rest: Copy> Pending<(&'a (A, B), Rest)> {
    pub const fn step(self) -> Pending<Two<'a, A, B, Rest>> {
        let ((a, b), rest) = self.keys;
        Pending { seed: self.seed, keys: (a, (b, rest)) }
    }
}

impl<'a, A, B, C, Rest: Copy> Pending<(&'a (A, B, C), Rest)> {
    pub const fn step(self) -> Pending<Two<'a, A, B, (&'a C, Rest)>> {
        let ((a, b, c), rest) = self.keys;
        Pending { seed: self.seed, keys: (a, (b, (c, rest))) }
    }
}

impl<'a, A, B, C, D, Rest: Copy> Pending<(&'a (A, B, C, D), Rest)> {
    pub const fn step(self) -> Pending<Two<'a, A, B, Two<'a, C, D, Rest>>> {
        let ((a, b, c, d), rest) = self.keys;
        Pending { seed: self.seed, keys: (a, (b, (c, (d, rest)))) }
    }
}

/// Gives a reference to each of these keys a step that takes the reference off. One impl for every `&K` would
/// overlap the integers', as rustc must allow for another crate that implements `ConstNumber` for a reference.
macro_rules! dereference {
    ($($key:ty $(where [$($generics:tt)*])?;)*) => {$(
        impl<'a, Rest: Copy, $($($generics)*)?> Pending<(&&'a $key, Rest)> {
            pub const fn step(self) -> Pending<(&'a $key, Rest)> {
                let (&key, rest) = self.keys;
                Pending { seed: self.seed, keys: (key, rest) }
            }
        }
    )*};
}

dereference! {
    u8; u16; u32; u64; u128; usize;
    i8; i16; i32; i64; i128; isize;
    str;
    &'a str;
    [u8];
    [u8; N] where [const N: usize];
    (A, B) where [A, B];
    (A, B, C) where [A, B, C];
    (A, B, C, D) where [A, B, C, D];
}
