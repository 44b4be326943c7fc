//! What to write instead.

use congruent_theory::{Affine, Candidate, Effort, Spectrum, Verdict, best_multiplier};

use super::Advisor;
use crate::{is_weak, spell};

/// The merit that a suggestion aims for, unless `min_merit` is higher.
const GOOD_MERIT: f64 = 0.6;
/// About a second of unoptimised spectral tests.
const TRIES: u32 = 10_000;
/// Multipliers for 2^32, 2^64 and 2^128 (Steele and Vigna, 2022) and for 2^31 - 1 (L'Ecuyer, 1999),
/// of a merit that no short search finds. Each is checked before it is suggested.
const PUBLISHED: [u128; 7] = [
    0x915f77f5,
    0x93d765dd,
    0xd1342543de82ef95,
    0xf1357aea2e62a9c5,
    0xdb36357734e34abb0050d0761fcdfc15,
    0xaadec8c3186345282b4e141f3a1232d5,
    1_583_458_089,
];

impl Advisor {
    /// Fields that pass, changing as little as it can.
    pub(super) fn help(&self) -> String {
        let mut map = self.map;
        while map.c != 0 && !self.m.is_coprime_to(map.c) {
            map.c += 1;
        }
        if let Some(help) = self.suggest_if_sound(map) {
            return help;
        }
        // Past the merit that searches aim for, a published multiplier is the likelier help.
        let mut published = PUBLISHED.into_iter().filter(|&a| a <= self.m.max() && self.options.min_merit > GOOD_MERIT);
        if let Some(help) = published.find_map(|a| self.suggest_if_sound(Affine { a, ..map })) {
            return help;
        }
        let search = |map| best_multiplier(self.structure(), map, GOOD_MERIT.max(self.options.min_merit), TRIES);
        let is_sound = |found: &Candidate| !is_weak(&self.m, found.multiplier, found.merit);
        // A modulus with few repeated primes leaves a mixed generator only weak multipliers.
        let multiplicative = Affine { c: 0, ..map };
        let mut choices = [map, multiplicative].into_iter().take(if map.c == 0 { 1 } else { 2 });
        match choices.find_map(|map| Some((map, search(map).ok().filter(is_sound)?))) {
            Some((_, found)) if found.merit < self.options.min_merit => format!(
                "help: a short search found nothing better than a = {}, of merit {:.3}; lower `min_merit`, or \
                 search longer with `congruent::theory::Parameters::find_multiplier`",
                found.multiplier,
                (found.merit * 1000.0).floor() / 1000.0
            ),
            Some((map, found)) => self.suggest(Affine { a: found.multiplier, ..map }, found.merit),
            None => {
                "help: no good multiplier was found for this modulus; write `m: 2^32, a: 1664525, c: 1013904223`".into()
            }
        }
    }

    fn suggest_if_sound(&self, map: Affine) -> Option<String> {
        let merit = Spectrum::of(&self.m, map).merit();
        let period_passes = match map.c {
            0 => self.structure().has_greatest_order(map.a) == Ok(true),
            _ => Verdict::of(&self.m, map, &[], Effort::CONST) == Ok(Verdict::Full),
        };
        (period_passes && merit >= self.options.min_merit && !self.warns_of(&self.m, map.a, merit))
            .then(|| self.suggest(map, merit))
    }

    fn suggest(&self, map: Affine, merit: f64) -> String {
        let period = match (map.c, self.map.c) {
            (0, 0) => "the longest period".into(),
            (0, _) => {
                let lambda = self.structure().lambda().unwrap_or_default();
                format!("a good lattice this modulus needs c = 0; for period {}", spell(lambda.into()))
            }
            _ => "the full period".into(),
        };
        let is_measured = !self.has_closure() || self.options.min_merit > 0.0;
        let merit = if is_measured { format!(" and merit {merit:.2}") } else { String::new() };
        format!("help: for {period}{merit}, write `{}`", self.spell_fields(&self.m, map))
    }
}
