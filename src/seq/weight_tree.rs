use alloc::{vec, vec::Vec};
use core::hint::select_unpredictable;

use super::Weight;
use crate::Engine;
use crate::error::{Error, or_panic, require};
use crate::math::word::unit_f64;

/// So that no total that fits in memory overflows.
const MAX_WEIGHT: f64 = 1e288;

/// Weights that change between draws. A change and a draw each take O(log n).
///
/// Every sum is computed afresh from the two below it, so the draws depend only on the weights as they
/// stand, however often they have changed. For weights that stay, [`HeapAlias`](crate::dist::HeapAlias) is faster.
///
/// ```
/// use congruent::{presets::Xoshiro256PlusPlus, seq::WeightTree};
///
/// let mut rng = Xoshiro256PlusPlus::seeded(1);
/// let mut urn = WeightTree::new([3, 0, 1]);
/// while let Some(colour) = urn.sample(&mut rng) {
///     urn.set(colour, urn.weights()[colour] - 1.0)?;
/// }
/// assert_eq!(urn.total(), 0.0);
/// # Ok::<(), congruent::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct WeightTree {
    /// Node `i` is the sum of nodes `2i` and `2i + 1`. The second half is the weights, padded with zeros.
    sums: Vec<f64>,
    len: usize,
}

impl WeightTree {
    /// Creates the tree from weights of any integer or float type. There may be none, and all may be 0.
    ///
    /// ```
    /// use congruent::seq::WeightTree;
    ///
    /// assert_eq!(WeightTree::new([0.5, 1.5]).total(), 2.0);
    /// ```
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error.
    #[must_use]
    #[track_caller]
    pub fn new(weights: impl IntoIterator<Item: Weight>) -> Self {
        or_panic!(Self::try_new(weights))
    }

    /// Creates the tree as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// ```
    /// use congruent::seq::WeightTree;
    ///
    /// assert!(WeightTree::try_new([1, -1]).is_err());
    /// ```
    ///
    /// # Errors
    /// Unless every weight is from 0 to 1e288.
    pub fn try_new(weights: impl IntoIterator<Item: Weight>) -> Result<Self, Error> {
        let weights = weights.into_iter().enumerate().map(|(index, weight)| checked(index, weight));
        Ok(Self::of(&weights.collect::<Result<Vec<_>, _>>()?))
    }

    fn of(weights: &[f64]) -> Self {
        let leaves = weights.len().next_power_of_two();
        let mut sums = vec![0.0; 2 * leaves];
        sums[leaves..][..weights.len()].copy_from_slice(weights);
        (1..leaves).rev().for_each(|node| sums[node] = sums[2 * node] + sums[2 * node + 1]);
        Self { sums, len: weights.len() }
    }

    #[inline]
    fn leaves(&self) -> usize {
        self.sums.len() / 2
    }

    /// Returns the weights, by index.
    ///
    /// ```
    /// use congruent::seq::WeightTree;
    ///
    /// assert_eq!(WeightTree::new([3, 0, 1]).weights(), [3.0, 0.0, 1.0]);
    /// ```
    #[inline]
    pub fn weights(&self) -> &[f64] {
        &self.sums[self.leaves()..][..self.len]
    }

    /// Returns the sum of the weights.
    ///
    /// ```
    /// use congruent::seq::WeightTree;
    ///
    /// assert_eq!(WeightTree::new([3, 0, 1]).total(), 4.0);
    /// ```
    #[inline]
    pub fn total(&self) -> f64 {
        self.sums[1]
    }

    /// Changes one weight.
    ///
    /// ```
    /// use congruent::seq::WeightTree;
    ///
    /// let mut tree = WeightTree::new([3, 0, 1]);
    /// tree.set(1, 6)?;
    /// assert_eq!(tree.total(), 10.0);
    /// # Ok::<(), congruent::Error>(())
    /// ```
    ///
    /// # Errors
    /// Unless `index` has a weight, and the new one is from 0 to 1e288. Nothing is then changed.
    #[inline]
    pub fn set(&mut self, index: usize, weight: impl Weight) -> Result<(), Error> {
        require!(
            Dimension: index < self.len,
            "WeightTree: `index` is {}, but must be below the length {}; `push` adds a weight",
            Whole(index),
            Whole(self.len)
        );
        let mut node = self.leaves() + index;
        let mut sum = checked(index, weight)?;
        while node > 1 {
            self.sums[node] = sum;
            sum += self.sums[node ^ 1];
            node /= 2;
        }
        self.sums[1] = sum;
        Ok(())
    }

    /// Adds a weight at the end, and returns its index.
    ///
    /// ```
    /// use congruent::seq::WeightTree;
    ///
    /// let mut tree = WeightTree::new([3, 0, 1]);
    /// assert_eq!(tree.push(2.5)?, 3);
    /// # Ok::<(), congruent::Error>(())
    /// ```
    ///
    /// # Errors
    /// Unless it is from 0 to 1e288. Nothing is then changed.
    pub fn push(&mut self, weight: impl Weight) -> Result<usize, Error> {
        let index = self.len;
        let weight = checked(self.len, weight)?;
        if index == self.leaves() {
            *self = Self::of(&[self.weights(), &[weight]].concat());
        } else {
            self.len += 1;
            self.set(index, weight)?;
        }
        Ok(index)
    }

    /// Draws an index in proportion to its weight, from one word. One of weight 0 is never chosen. If all are
    /// 0 it gives `None`, and leaves the generator alone.
    ///
    /// ```
    /// use congruent::{presets::Xoshiro256PlusPlus, seq::WeightTree};
    ///
    /// let mut rng = Xoshiro256PlusPlus::seeded(1);
    /// assert_eq!(WeightTree::new([0, 5, 0]).sample(&mut rng), Some(1));
    /// assert_eq!(WeightTree::new([0, 0]).sample(&mut rng), None);
    /// ```
    #[inline]
    pub fn sample<E: Engine + ?Sized>(&self, rng: &mut E) -> Option<usize> {
        match self.total() {
            0.0 => None,
            // A share of so small a total would underflow.
            ..1e-280 => Some(self.descend(rng.next_u64(), |sum| sum * 1e100)),
            _ => Some(self.descend(rng.next_u64(), |sum| sum)),
        }
    }

    #[inline(always)]
    fn descend(&self, word: u64, scaled: impl Fn(f64) -> f64) -> usize {
        let pairs = self.sums.as_chunks::<2>().0;
        let mut node = 1;
        let mut goal = unit_f64(word) * scaled(self.total());
        let mut below = 0.0;
        while let Some(&[left, right]) = pairs.get(node) {
            goal -= below;
            // Rounding may leave the goal past a sum, so an empty side is refused outright.
            let goes_right = (goal >= scaled(left)) & (right > 0.0);
            below = f64::from_bits(select_unpredictable(goes_right, scaled(left).to_bits(), 0));
            node = 2 * node + usize::from(goes_right);
        }
        node - pairs.len()
    }
}

#[inline(always)]
fn checked(index: usize, weight: impl Weight) -> Result<f64, Error> {
    let weight = weight.value();
    require!(
        (0.0..=MAX_WEIGHT).contains(&weight),
        "WeightTree: the weight at index {} is {}, but must be from 0 to 1e288",
        Whole(index),
        Float(weight)
    );
    Ok(weight)
}
