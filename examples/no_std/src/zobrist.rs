//! Zobrist hashing of chess positions.

use dice::{presets::Mix64, table};

table! {
    /// A distinct, non-zero key for each of 12 pieces on each of 64 squares.
    static KEYS: [[u64; 64]; 12] = Mix64::seeded(1970) => keys;
}

/// The hash after `piece` moves between two squares. Making the same move again undoes it.
#[must_use]
pub fn after_move(hash: u64, piece: usize, from: usize, to: usize) -> u64 {
    hash ^ KEYS[piece][from] ^ KEYS[piece][to]
}

#[test]
fn only_the_position_matters() {
    let direct = after_move(0, 3, 0, 16);
    let other = after_move(0, 4, 0, 16);
    assert_eq!(after_move(after_move(0, 3, 0, 8), 3, 8, 16), direct);
    assert!(direct != 0 && direct != other);
}
