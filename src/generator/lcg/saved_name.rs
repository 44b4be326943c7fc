//! The name that an LCG's state is saved under. Saved states hold it, so it can never change.

use core::fmt::{self, Display};

use congruent_theory::Output;

use super::{Declared, Spec};
use crate::generator::saved::Numbers;
use crate::math::word::spill;

/// Enough that two closures of one bit which differ on a tenth of the states get different names.
const SAMPLES: u64 = 256;

/// The name holds all that decides the sequence. It leaves out the type's own name, so that the type can be renamed.
pub fn saved_name<G: Declared + Numbers>() -> impl Display {
    fmt::from_fn(|f| {
        let Spec { m, a, c, output, .. } = G::SPEC;
        // A state of two numbers has a selectable increment.
        let c: &dyn Display = if G::LEN == 2 { &"selectable" } else { c };
        write!(f, "lcg m={} a={a} c={c} output={output}", m.value())?;
        if matches!(output, Output::Closure { .. }) {
            write!(f, ":{:016x}", fingerprint::<G>())?;
        }
        Ok(())
    })
}

/// A hash of what the closure gives on fixed states, so that it does not depend on how the closure is written.
fn fingerprint<G: Declared>() -> u64 {
    (0..SAMPLES).fold(0, |hash, sample| {
        let state = G::SPEC.coprime_state_from(u128::from(spill(sample, 2)) << 64 | u128::from(spill(sample, 1)));
        spill(hash ^ G::output_of(state), 1)
    })
}
