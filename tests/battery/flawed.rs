//! Generators with well-known flaws, as the battery's sources.

use congruent::battery::Source;
use congruent::presets::Pcg64Dxsm;

pub fn xorshift64() -> Source<'static> {
    let mut x = 88_172_645_463_325_252u64;
    Source::from_words(64, move || {
        x ^= x << 13;
        x ^= x >> 7;
        x ^= x << 17;
        x
    })
}

/// The leading `bits` of `X(n) = combine(X(n - long), X(n - short))`.
pub fn lagged(bits: u32, (long, short): (usize, usize), combine: fn(u64, u64) -> u64) -> Source<'static> {
    let mut ring = vec![0; long];
    let mut i = 0;
    Pcg64Dxsm::seeded(1).fill_u64(&mut ring);
    Source::from_words(bits, move || {
        i = (i + 1) % long;
        ring[i] = combine(ring[i], ring[(i + long - short) % long]);
        ring[i] >> (64 - bits)
    })
}

/// The leading `bits` of an LCG modulo `2^width`.
pub fn top_of_lcg(bits: u32, width: u32) -> Source<'static> {
    let mut x = 1u128;
    Source::from_words(bits, move || {
        x = x.wrapping_mul(0x2360_ed05_1fc6_5da4_4385_df64_9fcc_f645).wrapping_add(1);
        (x << (128 - width) >> (128 - bits)) as u64
    })
}

/// A counter of `bits` bits, through a bijection that mixes well.
pub fn hashed_counter(bits: u32) -> Source<'static> {
    let mut counter = 0u64;
    let mask = (1 << bits) - 1;
    Source::from_words(bits, move || {
        counter += 1;
        (0..4).fold(counter, |x, _| (x ^ x >> (bits / 2)).wrapping_mul(0x9e37_79b9_7f4a_7c15) & mask)
    })
}

/// An LCG modulo 2^61 - 1 whose multiplier is two shifts, so that it keeps much of each value's weight.
pub fn two_shifts() -> Source<'static> {
    let mut x = 0x0123_4567_89ab_cdefu128;
    Source::from_words(61, move || {
        x = x * ((1 << 30) - (1 << 19)) % ((1 << 61) - 1);
        x as u64
    })
}

/// Sound, but for a visit to the lowest 256th that is forced after 1200 values without one.
pub fn no_long_droughts() -> Source<'static> {
    let mut rng = Pcg64Dxsm::seeded(1);
    let mut waited = 0;
    Source::from_words(64, move || {
        let word = rng.next_u64() >> if waited == 1200 { 8 } else { 0 };
        waited = if word >> 56 == 0 { 0 } else { waited + 1 };
        word
    })
}
