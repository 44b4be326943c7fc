//! The swaps of a Fisher–Yates shuffle from the front: each place in turn swaps with its *partner*, a random place at
//! or after it.
//!
//! There are three ways to make the same swaps. `shuffle_singly` is the plain loop. `in_rounds` finds a block of
//! partners in vectors. `StepwiseShuffle` is handed one word at a time, for code that cannot call a generator. It stores
//! its progress between words, so the plain loop would be slower on top of it.

use crate::Engine;
use crate::dist::method::unbiased::{Rejections, redraw, up_to};
use crate::generator::engine::FillGain;
use crate::simd::{self, Aligned, lane};

/// Words drawn at a time. A deck of cards takes one round, and clears little.
const ROUND: usize = 64;

/// A uniform index from `place` to `len - 1`.
#[inline(always)]
pub(super) fn partner(rng: &mut (impl Engine + ?Sized), place: u64, len: u64) -> u64 {
    place + redraw(lane!(|| up_to(len - 1 - place, rng.next_u64())))
}

/// A shuffle that is handed its words one at a time.
#[derive(Debug)]
pub struct StepwiseShuffle<'a, T> {
    items: &'a mut [T],
    /// How many places have not had their swap yet. Each needs at least one word.
    pub left: usize,
    rejections: Rejections,
}

impl<'a, T> StepwiseShuffle<'a, T> {
    /// Starts to shuffle all of `items`.
    pub const fn new(items: &'a mut [T]) -> Self {
        Self { left: items.len(), items, rejections: Rejections::NONE }
    }

    /// Makes the next swap, unless this word would bias it.
    #[inline]
    #[track_caller]
    pub const fn take(&mut self, word: u64) {
        let Some(offset) = up_to(self.left as u64 - 1, word) else { return self.rejections.count() };
        let place = self.items.len() - self.left;
        self.items.swap(place, place + offset as usize);
        self.left -= 1;
        self.rejections = Rejections::NONE;
    }
}

/// Swaps each of the first `amount` items with its partner.
#[inline]
pub(super) fn shuffle_front<T>(rng: &mut (impl Engine + ?Sized), items: &mut [T], amount: usize) {
    let pays_off = amount >= ROUND / 2 && simd::pays_off(amount) && FillGain::of(rng) == FillGain::Large;
    match u32::try_from(items.len()) {
        Ok(len) if pays_off => in_rounds(rng, items, len, amount),
        _ => shuffle_singly(rng, items, amount),
    }
}

/// This is never inlined, so that the optimiser knows that no swap touches the generator, and keeps that in registers.
#[cfg_attr(target_pointer_width = "64", inline(never))]
fn shuffle_singly<T>(rng: &mut (impl Engine + ?Sized), mut items: &mut [T], amount: usize) {
    let spared = items.len() - amount;
    while items.len() > spared {
        items.swap(0, partner(rng, 0, items.len() as u64) as usize);
        items = &mut items[1..];
    }
}

/// This is never inlined, so that a short shuffle does not set up its buffers.
#[inline(never)]
fn in_rounds<T>(rng: &mut (impl Engine + ?Sized), items: &mut [T], len: u32, amount: usize) {
    let mut place = 0;
    let mut rejections = Rejections::NONE;
    let mut words = Aligned([0; ROUND]);
    let mut partners = Aligned([0; ROUND]);
    while place < amount {
        // Never more words than there are places left, so that it stops where the plain loop would.
        let count = (amount - place).min(ROUND);
        rng.fill_u64(&mut words.0[..count]);
        if find_partners(&words.0, count as u32, place as u32, len, &mut partners.0) {
            swap_all(items, place, &partners.0[..count]);
            place += count;
            rejections = Rejections::NONE;
            continue;
        }
        core::hint::cold_path();
        let mut shuffle = StepwiseShuffle { left: items.len() - place, items, rejections };
        for &word in &words.0[..count] {
            shuffle.take(word);
        }
        place = len as usize - shuffle.left;
        rejections = shuffle.rejections;
    }
}

/// Swaps the items from `place` on with their `partners`.
#[inline(always)]
fn swap_all<T>(items: &mut [T], mut place: usize, partners: &[u32]) {
    let (fours, rest) = partners.as_chunks::<4>();
    for &four in fours {
        // Checking all four first also loads them first, so that none waits behind a swap's stores.
        assert!(place < items.len().saturating_sub(3) && four.iter().all(|&other| (other as usize) < items.len()));
        for other in four {
            items.swap(place, other as usize);
            place += 1;
        }
    }
    (place..).zip(rest).for_each(|(place, &other)| items.swap(place, other as usize));
}

/// Maps the high half of every word, and returns whether that surely settled the first `count`.
#[inline(always)]
fn find_partners(words: &[u64; ROUND], count: u32, first: u32, len: u32, partners: &mut [u32; ROUND]) -> bool {
    simd::vectorised(
        partners,
        lane!(|partners| {
            let mut is_in_doubt = false;
            for ((slot, &word), i) in partners[..ROUND].iter_mut().zip(words).zip(0..) {
                let place = first.wrapping_add(i);
                let scaled = (word >> 32) * u64::from(len.wrapping_sub(place));
                *slot = place.wrapping_add((scaled >> 32) as u32);
                // The low half adds less than `len` to the fraction. It matters only if that could carry, and
                // only a fraction of 0 can be rejected.
                is_in_doubt |= (i < count) & ((scaled as u32).wrapping_add(len) <= len);
            }
            !is_in_doubt
        }),
    )
}
