//! Vector fills: each lane reaches its own steps from the block's first state, by constant rows.

use super::leap::{Leap, wide_dot};
use super::{MODULI, State, combine, word};
use crate::simd::lane;

pub(super) const LANES: usize = 64;

/// `ROWS[step][component][column][lane]` gives the value at that step of the lane's word.
static ROWS: [[[[u32; LANES]; 3]; 2]; 2] = {
    let mut rows = [[[[0; LANES]; 3]; 2]; 2];
    let mut leap = Leap::STEP;
    let mut step = 0;
    while step < 2 * LANES {
        let mut i = 0;
        while i < 6 {
            rows[step % 2][i / 3][i % 3][step / 2] = leap.0[i / 3][2][i % 3];
            i += 1;
        }
        leap = Leap::STEP.after(&leap);
        step += 1;
    }
    rows
};

#[inline(always)]
fn lane_value(state: &State, part: usize, lane: usize, step: usize) -> u64 {
    let [first, second, third] = &ROWS[step][part];
    wide_dot([first[lane], second[lane], third[lane]], state[part], MODULI[part])
}

/// Fills from 2 to `LANES` words, and returns the state after them.
#[inline(always)]
pub(super) fn fill_block(state: State, out: &mut [u64]) -> State {
    assert!(out.len() <= LANES);
    for (lane, slot) in out.iter_mut().enumerate() {
        let output = lane!(|step| combine(lane_value(&state, 0, lane, step), lane_value(&state, 1, lane, step)));
        *slot = word(output(0), output(1));
    }
    let last = out.len() - 1;
    let latest = lane!(|part| [
        lane_value(&state, part, last - 1, 1) as u32,
        lane_value(&state, part, last, 0) as u32,
        lane_value(&state, part, last, 1) as u32
    ]);
    [latest(0), latest(1)]
}
