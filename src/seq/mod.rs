//! Shuffling and choosing, the same on every target.
//!
//! Without weights, all are exactly unbiased. Those on a slice or a population are the Fisher–Yates
//! shuffle run from the front, so on one seed each gives the start of what [`shuffle`] gives.
//! Like [`UniformInt`](crate::dist::UniformInt), they redraw the rare
//! word that would bias them, and panic if the generator is stuck.
//!
//! ```
//! use congruent::{presets::Xoshiro256PlusPlus, seq};
//!
//! let mut deck: [u8; 52] = std::array::from_fn(|card| card as u8);
//! let hand = seq::partial_shuffle(&mut Xoshiro256PlusPlus::seeded(1), &mut deck, 5)?;
//! assert_eq!(hand.len(), 5);
//! # Ok::<(), congruent::Error>(())
//! ```

#[cfg(feature = "alloc")]
mod distinct;
pub(crate) mod partners;
mod permutation;
#[cfg(feature = "alloc")]
mod weight_tree;
pub(crate) mod weighted;

pub use permutation::{Permutation, PermutationIter};
#[cfg(feature = "alloc")]
pub use weight_tree::WeightTree;
#[cfg(feature = "alloc")]
pub use weighted::distinct_weighted_indices;
pub use weighted::{choose_weighted, weighted_index};

use partners::{partner, shuffle_front};

use crate::Engine;
pub use crate::dist::method::weight::Weight;
use crate::error::{Error, require};

/// Puts `items` in a uniformly random order.
///
/// ```
/// use congruent::{presets::Xoshiro256PlusPlus, seq};
///
/// let mut order = [1, 2, 3, 4, 5];
/// seq::shuffle(&mut Xoshiro256PlusPlus::seeded(1), &mut order);
/// order.sort();
/// assert_eq!(order, [1, 2, 3, 4, 5]);
/// ```
pub fn shuffle<T>(rng: &mut (impl Engine + ?Sized), items: &mut [T]) {
    shuffle_front(rng, items, items.len());
}

/// Picks one of `items`, or returns `None` if there are none.
///
/// ```
/// use congruent::{presets::Xoshiro256PlusPlus, seq};
///
/// let mut rng = Xoshiro256PlusPlus::seeded(1);
/// assert!(matches!(seq::choose(&mut rng, &[2, 3, 5]), Some(2 | 3 | 5)));
/// assert_eq!(seq::choose::<u8>(&mut rng, &[]), None);
/// ```
pub fn choose<'a, T>(rng: &mut (impl Engine + ?Sized), items: &'a [T]) -> Option<&'a T> {
    (!items.is_empty()).then(|| &items[partner(rng, 0, items.len() as u64) as usize])
}

/// Samples `amount` items without replacement, by moving them to the front in random order.
///
/// ```
/// use congruent::{presets::Xoshiro256PlusPlus, seq};
///
/// let mut letters = ['a', 'b', 'c', 'd', 'e'];
/// let two = seq::partial_shuffle(&mut Xoshiro256PlusPlus::seeded(1), &mut letters, 2)?;
/// assert_ne!(two[0], two[1]);
/// # Ok::<(), congruent::Error>(())
/// ```
///
/// # Errors
/// If there are fewer than `amount` items.
pub fn partial_shuffle<'a, T>(
    rng: &mut (impl Engine + ?Sized),
    items: &'a mut [T],
    amount: usize,
) -> Result<&'a mut [T], Error> {
    check_amount(amount, items.len() as u64)?;
    shuffle_front(rng, items, amount);
    Ok(&mut items[..amount])
}

/// Samples `amount` distinct numbers below `population`, in memory proportional to `amount`.
///
/// ```
/// use congruent::{presets::Xoshiro256PlusPlus, seq};
///
/// let mut rows = seq::distinct_indices(&mut Xoshiro256PlusPlus::seeded(1), 1_000_000, 100)?;
/// rows.sort();
/// rows.dedup();
/// assert_eq!(rows.len(), 100);
/// # Ok::<(), congruent::Error>(())
/// ```
///
/// # Errors
/// If `amount` exceeds `population`.
#[cfg(feature = "alloc")]
pub fn distinct_indices(
    rng: &mut (impl Engine + ?Sized),
    population: u64,
    amount: usize,
) -> Result<alloc::vec::Vec<u64>, Error> {
    check_amount(amount, population)?;
    Ok(distinct::distinct(rng, population, amount))
}

/// Picks one item of an iterator of unknown length, or returns `None` if it is empty. It draws once for each item.
///
/// ```
/// use congruent::{presets::Xoshiro256PlusPlus, seq};
///
/// let squares = (1..=10).map(|n| n * n);
/// let square = seq::choose_from(&mut Xoshiro256PlusPlus::seeded(1), squares);
/// assert!(matches!(square, Some(1..=100)));
/// ```
pub fn choose_from<T>(rng: &mut (impl Engine + ?Sized), items: impl IntoIterator<Item = T>) -> Option<T> {
    items.into_iter().zip(1..).filter(|&(_, count)| partner(rng, 0, count) == 0).last().map(|(item, _)| item)
}

/// Samples `amount` items of an iterator of unknown length, without replacement and in random order.
/// If there are fewer, it gives them all. It keeps only the sample, and draws once for each item.
///
/// ```
/// use congruent::{presets::Xoshiro256PlusPlus, seq};
///
/// let words = "a long text that is read only once".split(' ');
/// assert_eq!(seq::sample_from(&mut Xoshiro256PlusPlus::seeded(1), words, 3).len(), 3);
/// ```
#[cfg(feature = "alloc")]
pub fn sample_from<T>(
    rng: &mut (impl Engine + ?Sized),
    items: impl IntoIterator<Item = T>,
    amount: usize,
) -> alloc::vec::Vec<T> {
    // The front of a shuffle that grows by putting each item in a random place.
    let mut front = alloc::vec::Vec::new();
    for (item, count) in items.into_iter().zip(1..) {
        let place = partner(rng, 0, count);
        let len = front.len();
        if len < amount {
            front.push(item);
            front.swap(place as usize, len);
        } else if place < amount as u64 {
            front[place as usize] = item;
        }
    }
    front
}

fn check_amount(amount: usize, available: u64) -> Result<(), Error> {
    require!(
        amount as u64 <= available,
        "`amount` is {}, but must be at most the {} there are to sample from",
        Whole(amount),
        Whole(available)
    );
    Ok(())
}
