//! The leftover words of a long fill, tried together so that no try waits for the verdict on another.

use super::Ziggurat;
use crate::simd::{BLOCK, Places};

const BATCH: usize = 32;

pub(in crate::dist) struct Leftovers {
    ziggurat: Ziggurat,
    words: [u64; BATCH],
    /// Where each word's variate belongs in the fill.
    places: [usize; BATCH],
    len: usize,
}

impl Leftovers {
    /// About one word in 300 is left over, so a shorter fill has too few.
    pub(in crate::dist) const WORTHWHILE_FROM: usize = 4 * BLOCK;

    #[inline]
    pub(in crate::dist) fn new(ziggurat: Ziggurat) -> Self {
        Self { ziggurat, words: [0; BATCH], places: [0; BATCH], len: 0 }
    }

    /// Takes the words at `places` of the block that begins at `start`. Whenever a batch is full, it settles.
    #[inline]
    pub(in crate::dist) fn add(
        &mut self,
        places: Places,
        words: &[u64],
        start: usize,
        mut store: impl FnMut(usize, f64),
    ) {
        let mut len = self.len;
        places.for_each_padded(|i, is_leftover| {
            self.words[len % BATCH] = words[i.min(words.len() - 1)];
            self.places[len % BATCH] = start + i;
            len += usize::from(is_leftover);
            if len == BATCH {
                core::hint::cold_path();
                self.len = core::mem::take(&mut len);
                self.settle(&mut store);
            }
        });
        self.len = len;
    }

    /// Calls `store(place, variate)` for every word that waits.
    #[inline(never)]
    pub(in crate::dist) fn settle(&mut self, mut store: impl FnMut(usize, f64)) {
        let variates = self.variates();
        let len = core::mem::take(&mut self.len);
        self.places[..len].iter().zip(variates).for_each(|(&place, variate)| store(place, variate));
    }

    fn variates(&self) -> [f64; BATCH] {
        // One loop for each ziggurat, so that its tests fold away.
        match self.ziggurat {
            Ziggurat::Normal => self.variates_by(Ziggurat::Normal),
            Ziggurat::Exponential => self.variates_by(Ziggurat::Exponential),
        }
    }

    /// Each try is kept, and a later round overwrites those that were rejected.
    #[inline(always)]
    fn variates_by(&self, ziggurat: Ziggurat) -> [f64; BATCH] {
        let mut variates = [0.0; BATCH];
        let mut pending = (1u64 << self.len) - 1;
        let mut round = 0;
        while pending != 0 {
            let mut untried = pending;
            while untried != 0 {
                let i = untried.trailing_zeros() as usize % BATCH;
                let is_accepted;
                (variates[i], is_accepted) = ziggurat.try_box(self.words[i], round);
                pending ^= u64::from(is_accepted) << i;
                untried &= untried - 1;
            }
            round += 1;
        }
        variates
    }
}
