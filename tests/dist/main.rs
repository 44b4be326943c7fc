//! The distributions, and the maths that they are built on.

#[path = "../common/mod.rs"]
mod common;

mod as_data;
mod cdf_and_quantile;
mod characters;
mod degenerate_parameters;
mod dice;
mod enums;
mod fill_each;
mod goodness_of_fit;
mod hostile_parameters;
mod math;
