//! The two ends of a value, as the tests see them.

use std::vec::Vec;

use super::Bits;
use crate::presets::Pcg64Dxsm;

/// Low bits count as uniform if their bias is below 2 to minus this.
const FAIRNESS_BITS: u32 = 20;

#[derive(Clone, Copy)]
enum ViewedBits {
    High { max: u128 },
    Low { bits: u32 },
}

/// Turns values into 64-bit fractions. Bits that the source does not have come from a sound
/// generator, so a source is never failed for being narrow.
pub(super) struct View {
    viewed: ViewedBits,
    filler: Pcg64Dxsm,
}

impl View {
    /// The high view, and the low one if any low bits are uniform.
    pub(super) fn all(max: u128) -> impl Iterator<Item = Self> {
        let bits = max.ilog2() + 1;
        let unused = (u128::MAX >> (128 - bits)) - max;
        let fair_bits = match unused <= max >> FAIRNESS_BITS {
            true => bits,
            false => max.trailing_ones().max(bits.saturating_sub(FAIRNESS_BITS + 1)),
        };
        let mut choices = Vec::from([ViewedBits::High { max }]);
        choices.extend((fair_bits > 0).then_some(ViewedBits::Low { bits: fair_bits.min(32) }));
        // Any fixed stream will do that no source under test is likely to be.
        choices.into_iter().map(|viewed| View { viewed, filler: Pcg64Dxsm::stream(u64::MAX, 1 << 31) })
    }

    /// How many values it tells apart, up to 2^64.
    pub(super) fn range(&self) -> u128 {
        match self.viewed {
            ViewedBits::High { max } => max.min(u64::MAX.into()) + 1,
            ViewedBits::Low { bits } => 1 << bits,
        }
    }

    pub(super) fn bits(&self) -> Bits {
        match self.viewed {
            ViewedBits::High { .. } => Bits::High,
            ViewedBits::Low { .. } => Bits::Low,
        }
    }

    pub(super) fn convert(&mut self, values: &[u128], fractions: &mut [u64]) {
        self.filler.fill_u64(fractions);
        let pairs = fractions.iter_mut().zip(values);
        match self.viewed {
            // The next arm's values, without its division.
            ViewedBits::High { max } if max <= u64::MAX.into() && (max + 1).is_power_of_two() => {
                let bits = max.ilog2() + 1;
                pairs.for_each(|(slot, &value)| *slot = (value as u64) << (64 - bits) | slot.unbounded_shr(bits));
            }
            ViewedBits::High { max } => {
                let excess = (max.ilog2() + 1).saturating_sub(64);
                let range = (max >> excess) + 1;
                pairs.for_each(|(slot, value)| *slot = (((value >> excess << 64) | u128::from(*slot)) / range) as u64);
            }
            // Reversed, so that the lowest bit leads.
            ViewedBits::Low { bits } => {
                pairs
                    .for_each(|(slot, &value)| *slot = ((*slot << bits) | (value as u64 % (1 << bits))).reverse_bits());
            }
        }
    }
}
