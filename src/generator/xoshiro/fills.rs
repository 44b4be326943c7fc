//! Vector fills of `Xoshiro256PlusPlus`'s one sequence.
//!
//! A long fill is cut into runs of a few fixed lengths. The first 256 words of a run come from plain steps, which
//! also start the lanes. Each lane then makes one stretch of the rest, and the last lane ends where the run does:
//!
//! ```text
//! | head | lane 0 | lane 1 | … | lane 7 |
//! ```
//!
//! Other `lfsr!` types keep their loop. Their step is the user's scalar code, which the optimiser does not turn
//! into lanes, so each would need a second copy of its step in vector code, which no proof covers.

use congruent_theory::gf2::Polynomial;

use crate::generator::engine::{BlockVisitor, FillGain, SHORTEST_RUN};
use crate::generator::lfsr::Fills;
use crate::generator::shell::{Item, fill_by_loop};
use crate::presets::Xoshiro256PlusPlus;
use crate::simd::xoshiro::{HEAD, LANES, Starts, Stretches};
use crate::simd::{Aligned, BLOCK, lane};

struct Run {
    len: usize,
    starts: Starts,
}

/// The longest comes first. Starting the lanes takes as long as a plain loop does for 500 words or more.
static RUNS: [Run; 5] = [Run::of(65_536), Run::of(16_384), Run::of(4096), Run::of(2048), Run::of(SHORTEST_RUN)];

impl Run {
    /// Lane `k` starts `n = HEAD + k * stretch` steps on. The terms of `t^n`, modulo the step's polynomial, say
    /// which of the first 256 states add up to that one.
    const fn of(len: usize) -> Self {
        const POLYNOMIAL: Polynomial = Xoshiro256PlusPlus::__POLYNOMIAL;
        assert!((len - HEAD).is_multiple_of(LANES * LANES), "a stretch must be whole vectors");
        let next_lane = POLYNOMIAL.power_of_t(((len - HEAD) / LANES) as u128);
        // `t^256` is the rest of the polynomial.
        let mut jump = Polynomial { top: false, ..POLYNOMIAL };
        let mut starts = [0; HEAD];
        let mut lane = 0;
        while lane < LANES {
            let mut power = 0;
            while power < HEAD / 2 {
                starts[power] |= ((jump.low >> power) as u8 & 1) << lane;
                starts[HEAD / 2 + power] |= ((jump.high >> power) as u8 & 1) << lane;
                power += 1;
            }
            jump = POLYNOMIAL.product(jump, next_lane);
            lane += 1;
        }
        Self { len, starts }
    }

    /// Half as many lanes need twice the length to repay their start.
    fn longest_within(len: usize, lanes: usize) -> Option<&'static Self> {
        RUNS.iter().find(|run| run.len <= len && run.len * lanes >= SHORTEST_RUN * LANES)
    }
}

impl Fills for Xoshiro256PlusPlus {
    const GAIN: FillGain = FillGain::InLongFills;

    #[inline(always)]
    fn fill<T: Item>(&mut self, out: &mut [T]) {
        if out.len() < SHORTEST_RUN { fill_by_loop(self, out) } else { fill_runs(self, out) }
    }

    #[inline]
    fn lend_blocks(&mut self, len: usize, visit: BlockVisitor<'_>) -> usize {
        match Stretches::new() {
            Some(mut stretches) if Run::longest_within(len, stretches.lanes()).is_some() => {
                lend_runs(self, &mut stretches, len, visit)
            }
            _ => 0,
        }
    }
}

#[inline(never)]
fn fill_runs<T: Item>(rng: &mut Xoshiro256PlusPlus, mut out: &mut [T]) {
    if let Some(mut stretches) = Stretches::new() {
        while let Some(run) = Run::longest_within(out.len(), stretches.lanes()) {
            let (head, rest) = out.split_first_chunk_mut().expect("a run is longer than its head");
            let (body, later) = rest.split_at_mut(run.len - HEAD);
            stretches.start(rng.state(), &run.starts, head, lane!(|word| T::from_word(word)));
            stretches.fill(body, lane!(|word| T::from_word(word)));
            *rng = Xoshiro256PlusPlus::new(stretches.last_state());
            out = later;
        }
    }
    fill_by_loop(rng, out);
}

/// Each pass of the lanes gives one block of every stretch, so the buffer stays in the first-level cache.
#[inline(never)]
fn lend_runs(rng: &mut Xoshiro256PlusPlus, stretches: &mut Stretches, len: usize, visit: BlockVisitor<'_>) -> usize {
    let buffer = &mut Aligned([0; LANES * BLOCK]).0;
    let lanes = stretches.lanes();
    let mut lent = 0;
    while let Some(run) = Run::longest_within(len - lent, lanes) {
        let head = buffer.first_chunk_mut().expect("the buffer holds a head");
        stretches.start(rng.state(), &run.starts, head, |word| word);
        if visit(lent, head).is_break() {
            return lent;
        }
        let stretch_len = (run.len - HEAD) / lanes;
        for offset in (0..stretch_len).step_by(BLOCK) {
            let block_len = BLOCK.min(stretch_len - offset);
            let blocks = &mut buffer[..lanes * block_len];
            stretches.fill(blocks, |word| word);
            for (lane, block) in blocks.chunks(block_len).enumerate() {
                if visit(lent + HEAD + lane * stretch_len + offset, block).is_break() {
                    return lent;
                }
            }
        }
        *rng = Xoshiro256PlusPlus::new(stretches.last_state());
        lent += run.len;
    }
    lent
}
