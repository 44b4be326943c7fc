//! The check that a table of `bits` loses none.

use crate::error::error;
use crate::generator::shell::DeclaredOutput;

/// Returns the largest value of the generator's `next_output`.
///
/// With one argument, rustc would report a missing trait twice: there, and at the call.
pub const fn largest_output<G: DeclaredOutput>(_: &G, _: &G) -> G::Largest {
    G::LARGEST
}

/// Refuses a generator whose output is wider than one bit.
#[track_caller]
pub const fn check_one_bit(largest_output: u128) {
    if largest_output > 1 {
        const TEMPLATE: &str = "table!: `bits` needs outputs of one bit, but this generator's have {}; \
            let its step give a `bool`, or take `bytes` or `words`";
        error!(Parameter: TEMPLATE, Whole(largest_output.ilog2() + 1)).panic();
    }
}
