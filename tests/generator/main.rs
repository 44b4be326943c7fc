//! The generators: their declarations, words, seeds, streams and saved states.

#[allow(dead_code, unused_macros, reason = "these tests take only some of its generators")]
#[path = "../common/catalogue.rs"]
mod catalogue;
#[path = "../common/mod.rs"]
mod common;

mod const_seeds;
mod lcg;
mod lfsr;
mod output_closures;
mod rand_traits;
mod released_spellings;
mod saved_states;
mod seeds;
mod theory;
mod twisters_and_streams;
mod words;
mod xoshiro;
