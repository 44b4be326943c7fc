//! The front of a shuffled `0..population`, in memory proportional to its length.

use alloc::{vec, vec::Vec};

use super::partners::{partner, shuffle_front};
use crate::Engine;
use crate::math::word::GOLDEN;

/// Up to this many times the sample, the whole population is quicker to write out than to hash.
const DENSE: u64 = 32;
/// Up to this many moves are quicker searched than hashed.
const FEW: usize = 8;

#[inline]
pub(super) fn distinct(rng: &mut (impl Engine + ?Sized), population: u64, amount: usize) -> Vec<u64> {
    if amount <= FEW {
        return few(rng, population, amount);
    }
    // The narrowest deck touches the least memory.
    match population {
        _ if population / DENSE > amount as u64 => hashed(rng, population, amount),
        0..=0xffff => dense(rng, (0..population as u16).collect(), amount),
        0x1_0000..=0xffff_ffff => dense(rng, (0..population as u32).collect(), amount),
        _ => hashed(rng, population, amount),
    }
}

/// Shuffles the front of a `deck` that holds the whole population.
#[inline]
fn dense<T: Copy + Into<u64>>(rng: &mut (impl Engine + ?Sized), mut deck: Vec<T>, amount: usize) -> Vec<u64> {
    shuffle_front(rng, &mut deck, amount);
    deck[..amount].iter().map(|&index| index.into()).collect()
}

/// Undoes the swaps so far, last first, to find where the item now at a place began.
#[inline]
fn few(rng: &mut (impl Engine + ?Sized), population: u64, amount: usize) -> Vec<u64> {
    let mut partners = [0; FEW];
    let take = |place: usize| {
        partners[place] = partner(rng, place as u64, population);
        (0..place).rev().fold(partners[place], |at, earlier| if at == partners[earlier] { earlier as u64 } else { at })
    };
    (0..amount).map(take).collect()
}

/// Makes the swaps on the front alone, and keeps a hash table of the places behind it that were swapped.
///
/// When front place `p` is the first to swap with place `q` behind, it takes the index `q` away, and leaves another there.
/// The table then stores `p + 1`, as 0 marks a free slot. So the key is `items[p]`, and `displaced[p]` is what `q` now holds.
fn hashed(rng: &mut (impl Engine + ?Sized), population: u64, amount: usize) -> Vec<u64> {
    let mut front: Vec<_> = (0..amount as u64).collect();
    // A collision costs a mispredicted branch, so the table is sparse while it fits in the cache.
    let mut table = vec![0; (amount.saturating_mul(if amount < 1 << 16 { 8 } else { 2 })).next_power_of_two()];
    let mut displaced = vec![0; amount];
    let shift = u64::BITS - table.len().ilog2();
    let mask = table.len() - 1;
    let items = &mut front[..];
    let table = &mut table[..];
    let displaced = &mut displaced[..];
    for place in 0..amount {
        let other = partner(rng, place as u64, population);
        if other < amount as u64 {
            items.swap(place, other as usize);
            continue;
        }
        let mut slot = (other.wrapping_mul(GOLDEN) >> shift) as usize;
        while table[slot] != 0 && items[table[slot] - 1] != other {
            slot = (slot + 1) & mask;
        }
        if table[slot] == 0 {
            table[slot] = place + 1;
            displaced[place] = core::mem::replace(&mut items[place], other);
        } else {
            core::mem::swap(&mut displaced[table[slot] - 1], &mut items[place]);
        }
    }
    front
}
