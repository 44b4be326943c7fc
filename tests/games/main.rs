//! What games and firmware draw: enums, dice, characters, and seeds and bytes in a `const`.

#[path = "../common/mod.rs"]
mod common;

mod characters;
mod dice;
mod packed_tables;
