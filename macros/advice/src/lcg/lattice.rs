//! A lattice that is weak, or short of `min_merit`.

use congruent_theory::{Modulus, Spectrum};

use super::Advisor;
use crate::spell_merit;

/// Below this merit a lattice is weak.
const WEAK_MERIT: f64 = 0.1;
/// Smaller moduli are toys, whose lattice is coarse whatever the multiplier.
const SERIOUS_MODULUS: u128 = 1 << 24;

/// Whether `lcg!` warns of it, unless the output is a closure.
pub fn is_weak(m: &Modulus, a: u128, merit: f64) -> bool {
    a == 1 || (m.max() >= SERIOUS_MODULUS - 1 && merit < WEAK_MERIT)
}

impl Advisor {
    /// Whether `lcg!` would warn of these numbers, with this declaration's output.
    pub fn warns_of(&self, m: &Modulus, a: u128, merit: f64) -> bool {
        !self.has_closure() && is_weak(m, a, merit)
    }

    /// A last line for a refusal of a counter that has no closure, which is probably a SplitMix.
    pub(super) fn closure_help(&self) -> Option<String> {
        let mut c = self.map.c;
        if self.map.a != 1 || c == 0 || self.has_closure() {
            return None;
        }
        while !self.m.is_coprime_to(c) {
            c += 1;
        }
        let keep = if c == self.map.c { "keep these numbers".into() } else { format!("keep `a: 1` with `c: {c}`") };
        let state = 8 * self.m.state_bytes();
        Some(format!(
            "help: or {keep}, and mix the counter in a closure as SplitMix does: `output: |x: u{state}| -> u64 {{ … }}`"
        ))
    }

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
        let mut lines = vec![fault, self.help()];
        lines.extend(self.closure_help());
        lines.push("help: to keep this generator on purpose, add `allow: weak_lattice`".into());
        lines.join("\n")
    }
}

fn merit_sentence(spectrum: &Spectrum) -> String {
    format!("the spectral merit is {} in dimension {}", spell_merit(spectrum.merit()), spectrum.worst_dimension())
}
