//! Jumps, as powers of each component's matrix.

use super::{MODULI, State};

/// A matrix for each component, which takes a state some steps on.
#[derive(Clone, Copy)]
pub(super) struct Leap(pub(super) [[[u32; 3]; 3]; 2]);

impl Leap {
    pub(super) const STEP: Self = Self([
        [[0, 1, 0], [0, 0, 1], [MODULI[0] as u32 - 810_728, 1_403_580, 0]],
        [[0, 1, 0], [0, 0, 1], [MODULI[1] as u32 - 1_370_589, 0, 527_612]],
    ]);
    pub(super) const SUBSTREAM: Self = Self::STEP.doubled(76);
    pub(super) const STREAM: Self = Self::SUBSTREAM.doubled(127 - 76);

    pub(super) const fn apply(&self, state: State) -> State {
        let mut next = state;
        let mut i = 0;
        while i < 6 {
            next[i / 3][i % 3] = dot(self.0[i / 3][i % 3], state[i / 3], MODULI[i / 3]);
            i += 1;
        }
        next
    }

    pub(super) const fn repeat(mut self, mut times: u128, mut state: State) -> State {
        while times > 0 {
            if times & 1 == 1 {
                state = self.apply(state);
            }
            self = self.doubled(1);
            times >>= 1;
        }
        state
    }

    const fn doubled(mut self, mut times: u32) -> Self {
        while times > 0 {
            self = self.after(&self);
            times -= 1;
        }
        self
    }

    pub(super) const fn after(&self, first: &Self) -> Self {
        let mut product = *self;
        let mut i = 0;
        while i < 18 {
            let part = i / 9;
            let row = i / 3 % 3;
            let column = i % 3;
            let [top, middle, bottom] = first.0[part];
            product.0[part][row][column] =
                dot(self.0[part][row], [top[column], middle[column], bottom[column]], MODULI[part]);
            i += 1;
        }
        product
    }
}

const fn dot(a: [u32; 3], b: [u32; 3], m: u64) -> u32 {
    wide_dot(a, b, m) as u32
}

/// `a · b mod m`, by folding at bit 32, which vector units can do.
#[inline(always)]
pub(super) const fn wide_dot(a: [u32; 3], b: [u32; 3], m: u64) -> u64 {
    let products = [a[0] as u64 * b[0] as u64, a[1] as u64 * b[1] as u64, a[2] as u64 * b[2] as u64];
    let high = (products[0] >> 32) + (products[1] >> 32) + (products[2] >> 32);
    // The sum less `high * m` is below 2^49, so wrapping loses nothing. One more fold is below 2m.
    let once = products[0].wrapping_add(products[1]).wrapping_add(products[2]).wrapping_sub(high.wrapping_mul(m));
    let twice = (once & u32::MAX as u64) + (once >> 32) * ((1 << 32) - m);
    if (twice as i64) < m as i64 { twice } else { twice - m }
}

#[cfg(test)]
mod tests {
    use congruent_theory::{Effort, Factors, gcd};
    use num_bigint::BigUint;

    use super::*;
    use crate::engines::Mrg32k3a;

    /// A cycle of `m^3 - 1` holds every state of a component but zero.
    #[test]
    fn both_components_have_the_greatest_period() {
        // The step is linear, so it is the matrix if they agree on each unit vector.
        for unit in [[1, 0, 0], [0, 1, 0], [0, 0, 1]] {
            let mut rng = Mrg32k3a::starting_at([unit; 2]);
            rng.step();
            assert_eq!(rng.current, Leap::STEP.apply([unit; 2]));
        }
        let periods = MODULI.map(|m| u128::from(m).pow(3) - 1);
        for (part, period) in periods.into_iter().enumerate() {
            let returns_after = |steps| Leap::STEP.repeat(steps, [[0, 0, 1]; 2])[part] == [0, 0, 1];
            let factors = Factors::of(period, &[], &mut { Effort::RUN_TIME });
            assert!(returns_after(period) && factors.unfactored() == 1);
            assert!(factors.powers().iter().all(|(prime, _)| !returns_after(period / prime)));
        }
        let together = BigUint::from(periods[0]) * periods[1] / gcd(periods[0], periods[1]);
        assert_eq!((together.bits(), together >> 127), (191, Mrg32k3a::WHOLE_STREAMS.into()));
    }
}
