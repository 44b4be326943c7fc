//! What games and firmware draw: enums, dice, characters, and seeds and bytes in a `const`.

#[path = "../common/mod.rs"]
mod common;

mod characters;
mod const_seeds;
mod dice;
mod enums;
mod packed_tables;
