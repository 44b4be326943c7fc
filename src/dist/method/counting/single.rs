//! An expansion's counts computed in `f32`, of which a vector holds twice as many as of `f64`.
//!
//! The margin of doubt is widened by all that `f32` can lose, so a count that is sure is still exact.

use super::expansion::Expansion;
use crate::Engine;
use crate::dist::method::ziggurat::{Leftovers, Ziggurat};
use crate::generator::blocks::for_each_block;
use crate::simd::{self, Aligned, BLOCK, lane};

const ROUNDER: f32 = 1.5 * (1 << 23) as f32;
const UNSURE: u32 = 1 << 31;

/// For an expansion that is not trusted outright, and so has counts far below 2^23.
#[derive(Clone, Copy)]
pub(super) struct SinglePrecision<'a> {
    exact: &'a Expansion,
    coefficients: [f32; 5],
    /// The margin is `1/2 - room + slack w² + sextic w⁶`.
    room: f32,
    slack: f32,
    sextic: f32,
    base: u32,
    /// How far from `base` both ends of the support are.
    reach: f32,
}

impl<'a> SinglePrecision<'a> {
    #[inline]
    pub(super) fn new(exact: &'a Expansion) -> Self {
        let coefficients = exact.coefficients.map(|coefficient| coefficient as f32);
        // The terms' sizes sum to less than `(c1 / 2 + 1)(1 + w²)`, and each is rounded under 16 times.
        let scale = 1.001 * exact.error_scale as f32;
        let slack = 8.0 * f32::EPSILON * (0.5 * coefficients[1] + 1.0);
        let room = 0.5 - (0.025 * scale + slack);
        let sextic = 0.001 * scale;
        let reach = exact.base.min(exact.recurrence.last() - exact.base) as f32;
        Self { exact, coefficients, room, slack, sextic, base: exact.base as u32, reach }
    }

    /// The counts of up to `BLOCK` words.
    pub(super) fn map(&self, words: &[u64], out: &mut [u64]) {
        simd::with_scratch(words.len(), |normals| {
            Ziggurat::Normal.map_standard(words, normals);
            self.map_normals(normals, words, out);
        });
    }

    /// The counts of the generator's next words.
    #[inline]
    pub(super) fn fill(&self, rng: &mut (impl Engine + ?Sized), out: &mut [u64]) {
        let mut leftovers = Leftovers::new(Ziggurat::Normal);
        let mut normals = Aligned([0.0; BLOCK]);
        for_each_block(rng, out, |words, start, out| {
            let normals = &mut normals.0[..words.len()];
            let places = Ziggurat::Normal.scaled(1.0).map_layers(words, normals);
            self.map_normals(normals, words, &mut out[start..][..words.len()]);
            leftovers.add(places, words, start, |place, w| out[place] = self.exact.count_at(w));
        });
        leftovers.settle(|place, w| out[place] = self.exact.count_at(w));
    }

    /// Each of `cells` comes in as a word's normal variate, and is then overwritten with its count's bits.
    fn map_normals(&self, cells: &mut [f32], words: &[u64], out: &mut [u64]) {
        let single = *self;
        // Widening is a pass apart, because a loop's widest type sets how many lanes it gets.
        let any = simd::vectorised(
            cells,
            lane!(|cells| {
                let mut any = 0;
                for cell in cells {
                    let count = single.count(*cell);
                    *cell = f32::from_bits(count);
                    any |= count;
                }
                any
            }),
        );
        simd::map(cells, out, lane!(|cell, _| f32::to_bits(cell).into()));
        if any >= UNSURE {
            simd::places_where(cells, cells, lane!(|cell, _| f32::to_bits(cell) == UNSURE))
                .for_each(|i| out[i] = self.exact.count(words[i]));
        }
    }

    #[inline(always)]
    fn count(&self, w: f32) -> u32 {
        let [c0, c1, c2, c3, c4] = self.coefficients;
        let square = w * w;
        let offset = (c0 + c1 * w) + square * ((c2 + c3 * w) + c4 * square);
        let rounded = offset + ROUNDER;
        let doubt = (offset - (rounded - ROUNDER)).abs() + square * (self.slack + self.sextic * (square * square));
        let is_sure = (doubt <= self.room) & (offset.abs() <= self.reach);
        if is_sure { rounded.to_bits().wrapping_add(self.base.wrapping_sub(ROUNDER.to_bits())) } else { UNSURE }
    }
}
