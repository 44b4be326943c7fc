//! `const_seed!` gives what the same calls give at run time.

#![deny(warnings)]

use congruent::engines::{Mrg32k3a, Mt19937, Xoshiro256x8};
use congruent::presets::{Pcg32, Xoshiro256PlusPlus};
use congruent::{Seed, const_seed};

const WORLD: Seed = Seed::from_text("a");

macro_rules! assert_same_in_const {
    ($($chain:expr),* $(,)?) => {$(
        assert!(const { const_seed!($chain) } == $chain, "{}", stringify!($chain));
    )*};
}

#[test]
fn every_kind_of_key() {
    const PLACE: (i16, u8) = (-3, 200);
    type Inner = (u128, &'static [u8], [u8; 2]);
    const NESTED: ((&str, i8), Inner, &str, &(u8, u8)) = (("a", -1), (1 << 127, b"bc", *b"de"), "", &(1, 2));
    const NAME: &str = "a name that is longer than two blocks";
    assert_same_in_const! {
        WORLD,
        WORLD.child(0).child(-1).child(1 + 2).child(u64::MAX).child(i64::MIN).child(usize::MAX).child(-5i8),
        WORLD.child(u128::MAX).child(i128::MIN).child(i128::MAX).child(7u128),
        WORLD.child("").child("cave").child(NAME).child(file!()).child(concat!("a", 1)),
        WORLD.child(b"ab").child(*b"ab").child([1, 2, 3]).child(NAME.as_bytes()).child(b'a'),
        WORLD.child((3, -2)).child(("x", (1, 2), PLACE, b"y")).child(PLACE).child(NESTED),
        Seed::new(1).child(2).child_text("b").child(3),
    }
}

#[test]
fn variables_and_references_in_a_const_fn() {
    const fn room(world: &Seed, name: &str, depth: &u16, place: &(i32, i32)) -> Seed {
        let untyped = 5;
        const_seed!(world.child(name).child(&name).child(depth).child(place).child(&untyped).child((untyped, untyped)))
    }
    const ROOM: Seed = room(&WORLD, "hall", &9, &(-1, 1));
    assert_eq!(ROOM, WORLD.child(("hall", "hall", 9)).child((-1, 1)).child((5, 5, 5)));
}

#[test]
fn a_chain_may_end_in_any_generator() {
    assert_same_in_const! {
        WORLD.child(1).rng::<Xoshiro256PlusPlus>(),
        WORLD.child(1).rng::<Pcg32>(),
        WORLD.child(1).rng::<Mt19937>(),
        WORLD.child(1).rng::<Mrg32k3a>(),
        WORLD.child(1).rng::<Xoshiro256x8>(),
        WORLD.rng::<Pcg32>().next_u64(),
    }
}
