//! What the macros accept and refuse. Most of these tests wait for rustc, so they share a program and run side by side.

mod differential;
mod errors;
mod periods;
mod registers;
mod rustc;
mod sound_steps;
