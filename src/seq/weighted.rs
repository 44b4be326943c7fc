//! Choices in proportion to weights, with no table. For many draws on the same weights,
//! [`Alias`](crate::dist::Alias) is faster.

use crate::Engine;
use crate::dist::method::weight::{Weight, WeightValue};
use crate::error::{Error, require};
use crate::math::word::unit_f64;

/// Any list of weights that can be read twice. It is a trait of its own for the sake of its error.
#[diagnostic::on_unimplemented(
    message = "the weights must be a list of numbers that can be read twice, not `{Self}`",
    label = "this is no list of weights",
    note = "pass an array, a slice or an iterator that is `Clone`",
    note = "in place of a closure, map the items: `choose_weighted(&LOOT, LOOT.iter().map(|item| item.1))`"
)]
pub trait WeightList: IntoIterator<Item: Weight, IntoIter: Clone> {}

#[diagnostic::do_not_recommend]
impl<L: IntoIterator<Item: Weight, IntoIter: Clone>> WeightList for L {}

/// What one pass over valid weights finds.
#[derive(Clone, Copy)]
pub(crate) struct WeightSummary {
    pub len: usize,
    above_zero: usize,
    total: f64,
}

impl WeightSummary {
    pub(crate) const EMPTY: Self = Self { len: 0, above_zero: 0, total: 0.0 };

    #[inline]
    fn of(mut weights: impl Iterator<Item: Weight>) -> Result<Self, Error> {
        weights.try_fold(Self::EMPTY, |summary, weight| summary.with(weight.value()))
    }

    #[inline(always)]
    pub(crate) const fn with(self, weight: f64) -> Result<Self, Error> {
        require!(
            weight >= 0.0 && weight <= f64::MAX,
            "`weights[{}]` is {}, but must be finite and at least 0",
            Whole(self.len),
            Float(weight)
        );
        Ok(Self {
            len: self.len + 1,
            above_zero: self.above_zero + (weight > 0.0) as usize,
            total: self.total + weight,
        })
    }

    #[inline(always)]
    pub(crate) const fn check_len(&self, items: usize) -> Result<(), Error> {
        require!(Dimension: self.len <= items, "there are more `weights` than the {} `items`; give one for each", Whole(items));
        require!(Dimension: self.len == items, "there are {} `weights` for {} `items`; give one for each", Whole(self.len), Whole(items));
        Ok(())
    }

    /// A factor for the weights, if their total overflows or a share of it would underflow.
    #[inline(always)]
    pub(crate) const fn scale(&self) -> Result<f64, Error> {
        require!(self.above_zero > 0, "none of the {} `weights` is above 0, but at least one must be", Whole(self.len));
        Ok(match self.total {
            ..1e-280 => 1e100,
            f64::INFINITY => 1e-100,
            _ => 1.0,
        })
    }

    #[inline]
    fn pick(
        &self,
        rng: &mut (impl Engine + ?Sized),
        weights: impl Iterator<Item: Weight> + Clone,
    ) -> Result<usize, Error> {
        let scale = self.scale()?;
        let weights = weights.map(|weight| weight.value() * scale);
        let goal = unit_f64(rng.next_u64()) * if scale == 1.0 { self.total } else { weights.clone().sum() };
        // Counting the sums that fall short has no branch to mispredict. The last sum is the total.
        let sums = weights.take(self.len - 1).scan(0.0, |sum, weight| {
            *sum += weight;
            Some(*sum)
        });
        Ok(sums.filter(|&sum| sum < goal).count())
    }
}

/// Draws an index in proportion to its weight, from one word. One of weight 0 is never chosen.
///
/// ```
/// use congruent::{presets::Xoshiro256PlusPlus, seq};
///
/// let index = seq::weighted_index(&mut Xoshiro256PlusPlus::seeded(1), [3, 0, 1])?;
/// assert!(index == 0 || index == 2);
/// # Ok::<(), congruent::Error>(())
/// ```
///
/// # Errors
/// If a weight is negative or not finite, or none is above 0. The generator is then untouched.
#[inline]
pub fn weighted_index(
    rng: &mut (impl Engine + ?Sized),
    weights: impl IntoIterator<Item: Weight, IntoIter: Clone>,
) -> Result<usize, Error> {
    let weights = weights.into_iter();
    WeightSummary::of(weights.clone())?.pick(rng, weights)
}

/// Picks one of `items` in proportion to its weight. It is the item at the [`weighted_index`].
///
/// The weights are integers or floats, in an array, a slice or an iterator that is `Clone`. They are not a closure, as
/// they are in `rand`. To take each from its item, map the items:
///
/// ```
/// use congruent::{presets::Xoshiro256PlusPlus, seq};
///
/// let loot = [("copper", 90), ("silver", 9), ("gold", 0)];
/// let (name, _) = seq::choose_weighted(&mut Xoshiro256PlusPlus::seeded(1), &loot, loot.iter().map(|item| item.1))?;
/// assert_ne!(*name, "gold");
/// # Ok::<(), congruent::Error>(())
/// ```
///
/// # Errors
/// If a weight is negative or not finite, if none is above 0, or if there is not one weight for each item.
#[inline]
pub fn choose_weighted<'a, T>(
    rng: &mut (impl Engine + ?Sized),
    items: &'a [T],
    weights: impl WeightList,
) -> Result<&'a T, Error> {
    let weights = weights.into_iter();
    // One more than is needed, so that endless weights end.
    let summary = WeightSummary::of(weights.clone().take(items.len().saturating_add(1)))?;
    summary.check_len(items.len())?;
    Ok(&items[summary.pick(rng, weights.take(items.len()))?])
}

/// Samples `amount` indices without replacement: each in turn is drawn in proportion to its weight,
/// from those that are left. It takes one word for each weight.
///
/// ```
/// use congruent::{presets::Xoshiro256PlusPlus, seq};
///
/// let tickets = [5, 1, 0, 2];
/// let winners = seq::distinct_weighted_indices(&mut Xoshiro256PlusPlus::seeded(1), tickets, 2)?;
/// assert!(winners[0] != winners[1] && !winners.contains(&2));
/// # Ok::<(), congruent::Error>(())
/// ```
///
/// # Errors
/// If a weight is negative or not finite, or fewer than `amount` are above 0. The generator is then
/// untouched.
#[cfg(feature = "alloc")]
pub fn distinct_weighted_indices(
    rng: &mut (impl Engine + ?Sized),
    weights: impl IntoIterator<Item: Weight>,
    amount: usize,
) -> Result<alloc::vec::Vec<usize>, Error> {
    use alloc::vec::Vec;

    let weights = crate::dist::method::weight::floats(weights);
    let above_zero = WeightSummary::of(weights.iter())?.above_zero;
    require!(
        amount <= above_zero,
        "`amount` is {}, but must be at most the {} weights above 0",
        Whole(amount),
        Whole(above_zero)
    );
    // A race: each index finishes after an exponential time whose rate is its weight.
    let mut times = alloc::vec![0.0; weights.len()];
    crate::dist::Exponential::new(1.0).fill(rng, &mut times);
    let runners = times.iter().zip(&weights).zip(0..).filter(|((_, weight), _)| **weight > 0.0);
    let mut finishes: Vec<(u64, usize)> =
        runners.map(|((&time, &weight), index)| (quotient_rank(time, weight), index)).collect();
    if amount < finishes.len() {
        finishes.select_nth_unstable(amount);
        finishes.truncate(amount);
    }
    finishes.sort_unstable();
    Ok(finishes.into_iter().map(|(_, index)| index).collect())
}

/// The bits of `time / weight` as a float with a twelfth bit of exponent, so that it cannot overflow.
#[cfg(feature = "alloc")]
fn quotient_rank(time: f64, weight: f64) -> u64 {
    const SHIFT: u64 = 200;
    let (factor, offset) = if weight < 1.0 { (1023 + SHIFT, 2 * SHIFT) } else { (1023 - SHIFT, 0) };
    (time / (weight * f64::from_bits(factor << 52))).to_bits() + (offset << 52)
}
