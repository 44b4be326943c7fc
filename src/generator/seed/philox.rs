//! Philox2x64-10, from Salmon, Moraes, Dror and Shaw's Random123 (2011).

use crate::math::word::GOLDEN;

const MULTIPLIER: u128 = 0xd2b7_4407_b1ce_6e93;

/// A permutation of the counter for each key. The counter's first word is its low half.
#[inline]
pub(super) const fn philox(counter: u128, mut key: u64) -> u128 {
    let mut first = counter as u64;
    let mut second = (counter >> 64) as u64;
    let mut round = 0;
    while round < 10 {
        let product = first as u128 * MULTIPLIER;
        (first, second) = ((product >> 64) as u64 ^ key ^ second, product as u64);
        key = key.wrapping_add(GOLDEN);
        round += 1;
    }
    ((second as u128) << 64) | first as u128
}

#[test]
fn matches_the_known_answers_of_random123() {
    assert_eq!(philox(0, 0), 0x66c24222c9a845b5_ca00a0459843d731);
    assert_eq!(philox(u128::MAX, u64::MAX), 0x4d02f3222f86df20_65b021d60cd8310f);
    assert_eq!(philox(0x13198a2e03707344_243f6a8885a308d3, 0xa4093822299f31d0), 0xb0f883d38000de5d_0a5e742c2997341c);
}
