//! Vector fills for LCGs.
//!
//! With `d = X(n+1) - X(n)` and `G(k) = 1 + a + ... + a^(k-1)`, `X(n+k) = X(n) + G(k) d`. So one
//! constant table of `G`, whatever the increment, turns a block of steps into independent lanes.

use core::marker::PhantomData;

use congruent_theory::{Affine, Output};

use super::{Declared, Spec};
use crate::Engine;
use crate::generator::engine::FillGain;
use crate::generator::shell::{Item, fill_by_loop};
use crate::simd::{self, Backend, lane};

const LANES: usize = 64;

/// `G` for the first step of each lane's word, in 64-bit halves.
#[repr(align(64))]
struct Strides {
    low: [u64; LANES],
    high: [u64; LANES],
}

/// Lets a fill read and set the fields of an `lcg!` type.
pub trait Stateful: Declared + Engine {
    /// `X` and `c`.
    fn state_and_increment(&self) -> (u128, u128);
    /// Sets `X`.
    fn set_state(&mut self, state: u128);
}

struct Table<G, const BITS: u32>(PhantomData<G>);

impl<G: Declared, const BITS: u32> Table<G, BITS> {
    const STRIDES: &'static Strides = &{
        let Spec { m, a, words, .. } = G::SPEC;
        let one_word = Affine { a: *a, c: 1 }.repeated(m, words.steps(BITS) as u128);
        let mut strides = Strides { low: [0; LANES], high: [0; LANES] };
        let mut sum = 1;
        let mut lane = 0;
        while lane < LANES {
            strides.low[lane] = sum as u64;
            strides.high[lane] = (sum >> 64) as u64;
            sum = one_word.apply(m, sum);
            lane += 1;
        }
        strides
    };
}

/// Fills `out`, giving the values and the final state of a loop over the words of `rng`.
#[inline(always)]
pub fn fill<G: Stateful, T: Item>(rng: &mut G, out: &mut [T]) {
    if const { T::BITS == 64 } { fill_from::<G, 64, T>(rng, out) } else { fill_from::<G, 32, T>(rng, out) }
}

#[inline(always)]
fn fill_from<G: Stateful, const BITS: u32, T: Item>(rng: &mut G, out: &mut [T]) {
    if G::SUITS_VECTORS && pays_off::<G>(out.len()) {
        let (x, c) = rng.state_and_increment();
        return rng.set_state(simd::vectorised(out, lane!(|out| fill_lanes::<G, BITS, T>(x, c, out))));
    }
    fill_by_loop(rng, out);
}

/// Narrow vectors gain little on a word of one step.
#[inline(always)]
pub fn gain<G: Declared>() -> FillGain {
    match const { (G::SUITS_VECTORS, G::SPEC.words.steps(64)) } {
        (false, _) => FillGain::Nothing,
        (true, 1) if Backend::current() != Backend::Avx512 => FillGain::Slight,
        _ => FillGain::Large,
    }
}

/// A single pass with no set-up pays off early, except for 128-bit states on narrow vectors.
#[inline(always)]
fn pays_off<G: Declared>(len: usize) -> bool {
    len >= 8
        && match Backend::current() {
            Backend::Portable => false,
            Backend::Avx512 => true,
            _ => G::SPEC.m.bits() <= 64 || len >= LANES,
        }
}

#[inline(always)]
fn fill_lanes<G: Declared, const BITS: u32, T: Item>(mut x: u128, c: u128, out: &mut [T]) -> u128 {
    let (blocks, rest) = out.as_chunks_mut::<LANES>();
    for block in blocks {
        x = fill_block::<G, BITS, T>(x, c, block);
    }
    if rest.is_empty() { x } else { fill_block::<G, BITS, T>(x, c, rest) }
}

#[inline(always)]
fn fill_block<G: Declared, const BITS: u32, T: Item>(x: u128, c: u128, out: &mut [T]) -> u128 {
    let spec = G::SPEC;
    let strides = Table::<G, BITS>::STRIDES;
    let d = spec.m.sub(spec.step(x, c), x);
    for (slot, (&low, &high)) in out.iter_mut().zip(strides.low.iter().zip(&strides.high)) {
        let first = if spec.m.bits() > 64 {
            wide_mul_add((low, high), d, x) & spec.m.max()
        } else {
            spec.m.mul_add(low.into(), d, x)
        };
        *slot = T::from_word(word_from::<G, BITS>(first, c).1);
    }
    let last = out.len() - 1;
    let stride = (u128::from(strides.high[last]) << 64) | u128::from(strides.low[last]);
    word_from::<G, BITS>(spec.m.mul_add(stride, d, x), c).0
}

/// [`Spec::word_from`], but also for a closure, which a `const fn` cannot be handed.
#[inline(always)]
fn word_from<G: Declared, const BITS: u32>(mut x: u128, c: u128) -> (u128, u64) {
    let Output::Closure { width } = G::SPEC.output else { return G::SPEC.word_from(x, c, BITS) };
    let mut word = G::output_of(x) << (64 - width);
    for taken in 1..G::SPEC.words.steps(BITS) {
        x = G::SPEC.step(x, c);
        word |= G::output_of(x) << (64 - width) >> (taken * width);
    }
    (x, word)
}

/// `a * b + c` modulo 2^128, from the 32-bit products that vector units have.
#[inline(always)]
fn wide_mul_add((a_low, a_high): (u64, u64), b: u128, c: u128) -> u128 {
    const HALF: u64 = u32::MAX as u64;
    let b_low = b as u64;
    let c_low = c as u64;
    let a0 = a_low & HALF;
    let a1 = a_low >> 32;
    let b0 = b_low & HALF;
    let b1 = b_low >> 32;
    // A product of two halves plus two more halves is at most 2^64 - 1.
    let bottom = a0 * b0 + (c_low & HALF);
    let left = a1 * b0 + (bottom >> 32) + (c_low >> 32);
    let right = a0 * b1 + (left & HALF);
    let high = (a1 * b1 + (left >> 32) + (right >> 32))
        .wrapping_add(a_low.wrapping_mul((b >> 64) as u64))
        .wrapping_add(a_high.wrapping_mul(b_low))
        .wrapping_add((c >> 64) as u64);
    (u128::from(high) << 64) | u128::from((right << 32) | (bottom & HALF))
}
