//! The refusals of `lfsr!`, a file for each kind, and the declarations that the command offers.

mod period;
mod register;
mod unprovable;

pub use period::{KEEP_ON_PURPOSE, loses_bits, never_changes, outgrown, short_cycle, spell_cycle, spell_full_period};
pub use register::{galois_declaration, nearest_primitive, parse_polynomial, sparse_primitives, spell_polynomial};
pub use unprovable::{Fault, MAX_OPERATIONS, NO_ITERATORS, UNSUPPORTED_SYNTAX};
