//! How a declaration's steps become words. docs/words.md states the rule. Released values depend on every line here.

use crate::{Affine, Effort, HullDobell, Modulus, Output, Structure};

/// Up to this many bits of modulus, words must not skip any state of the period.
const SMALL_BITS: u32 = 30;
/// Joined halves may clump 2^-10 of the states that share a leading half, and 2^-34 of all.
const HALF_CLUMP_BITS: u32 = 10;
const WHOLE_CLUMP_BITS: u32 = 34;

/// Where a word's bits come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Packing {
    /// The outputs of all its steps, the first on top.
    Joined,
    /// `X / m` of its first step, and then hashed bits.
    Fraction,
}

/// The rule for one declaration's words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Words {
    /// Where their bits come from.
    pub packing: Packing,
    /// The bits in one step's output.
    pub width: u32,
    /// The steps that a `u32` takes.
    pub steps_32: u32,
    /// The steps that a `u64` takes.
    pub steps_64: u32,
}

impl Words {
    /// The rule for `map`, whose numbers are below `m`.
    pub const fn of(m: &Modulus, map: Affine, output: Output) -> Self {
        let width = output.width(m);
        let steps_32 = 32u32.div_ceil(width);
        let steps_64 = 64u32.div_ceil(width);
        let joined = Self { packing: Packing::Joined, width, steps_32, steps_64 };
        if !matches!(output, Output::Plain) || halves_join_evenly(m, map.a, width) {
            return joined;
        }
        let mut words = Self { packing: Packing::Fraction, ..joined };
        if m.bits() <= SMALL_BITS {
            let period = period_bound(m, map);
            words.steps_32 = if crate::gcd(period, steps_32 as u128) == 1 { steps_32 } else { 1 };
            words.steps_64 = if crate::gcd(period, steps_64 as u128) == 1 { steps_64 } else { 1 };
        }
        words
    }

    /// The steps that a word of 32 or 64 `bits` takes.
    #[inline(always)]
    pub const fn steps(&self, bits: u32) -> u32 {
        if bits == 32 { self.steps_32 } else { self.steps_64 }
    }
}

/// A multiple of every period, and the period itself if that is the longest possible.
const fn period_bound(m: &Modulus, map: Affine) -> u128 {
    if map.c != 0 && HullDobell::check(m, map.a, map.c).all_hold() {
        return m.max() + 1;
    }
    match Structure::new(*m, &[], Effort::RUN_TIME).lambda() {
        Ok(lambda) if map.c == 0 => lambda,
        Ok(lambda) => lambda * (m.max() + 1),
        Err(_) => panic!("a small modulus is easy to factor"),
    }
}

/// Whether the states that share a leading half spread each later state of the word evenly.
const fn halves_join_evenly(m: &Modulus, a: u128, width: u32) -> bool {
    if width == 64 {
        return true;
    }
    let size = m.max() + 1;
    let neighbours = size >> width;
    if largest_clump(size, a, neighbours) > size >> WHOLE_CLUMP_BITS {
        return false;
    }
    let mut power = a;
    let mut filled = width;
    while filled < 64 {
        if largest_clump(size, power, neighbours) > neighbours >> HALF_CLUMP_BITS {
            return false;
        }
        power = m.mul(power, a);
        filled += width;
    }
    true
}

/// The largest partial quotient of `a / m` that `count` multiples of it can show: how many of them
/// fall side by side before any lands in the next gap.
const fn largest_clump(m: u128, a: u128, count: u128) -> u128 {
    let (mut dividend, mut divisor) = (m, a);
    let mut previous = 0;
    let mut denominator = 1;
    let mut largest = 1;
    while denominator < count {
        let room = count.div_ceil(denominator);
        if divisor == 0 || dividend / divisor >= room {
            return if room > largest { room } else { largest };
        }
        let quotient = dividend / divisor;
        largest = if quotient > largest { quotient } else { largest };
        (dividend, divisor) = (divisor, dividend % divisor);
        (previous, denominator) = (denominator, quotient * denominator + previous);
    }
    largest
}
