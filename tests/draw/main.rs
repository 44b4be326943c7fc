//! The short forms, `seq`, and their twins in a `const` and a table.

#[path = "../common/mod.rs"]
mod common;

mod const_draw;
mod packed_tables;
mod permutation_and_weight_tree;
mod short_forms;
mod tables;
