//! A lattice that is weak, or short of `min_merit`.

use congruent_theory::{Modulus, Spectrum};

use super::Advisor;
use crate::spell_merit;

/// Below this merit a lattice is weak.
const WEAK_MERIT: f64 = 0.1;
/// Smaller moduli are toys, whose lattice is coarse whatever the multiplier.
const SERIOUS_MODULUS: u128 = 1 << 24;

/// Whether `lcg!` warns of it.
pub fn is_weak(m: &Modulus, a: u128, merit: f64) -> bool {
    a == 1 || (m.max() >= SERIOUS_MODULUS - 1 && merit < WEAK_MERIT)
}

impl Advisor {
    /// For a merit below `floor`.
    pub fn low_merit(&self, spectrum: &Spectrum, floor: f64) -> String {
        format!("{}, below `min_merit: {floor}`\n{}", merit_sentence(spectrum), self.help())
    }

    /// For a lattice that [`is_weak`].
    pub fn weak_lattice(&self, spectrum: &Spectrum) -> String {
        let fault = match self.map.a {
            1 => "with a = 1 this is a counter, not a random sequence".into(),
            _ => format!("{}, so its values fall on few planes", merit_sentence(spectrum)),
        };
        format!("{fault}\n{}\nhelp: to keep this generator on purpose, add `allow: weak_lattice`", self.help())
    }
}

fn merit_sentence(spectrum: &Spectrum) -> String {
    format!("the spectral merit is {} in dimension {}", spell_merit(spectrum.merit()), spectrum.worst_dimension())
}
