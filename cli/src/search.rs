//! `congruent search`.

use congruent::presets::Pcg64Dxsm;
use congruent_advice::{self as advice, Advisor};
use congruent_theory::{Affine, Candidate, Modulus, best_multiplier, spelling::Integer};
use serde_json::json;

use crate::{Finding, Outcome, check, numbers, register};

const EXAMPLES: &str = "Examples:
  congruent search 2^64
  congruent search '2^31 - 1' -n 10 --min-merit 0.7
  congruent search --bits 17";

/// Candidates that one search may judge.
const TRIES: u32 = 50_000;

/// Find good multipliers for a modulus, or shift registers of a width, as lines to paste
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub struct Search {
    /// The modulus
    #[arg(value_parser = numbers::integer, required_unless_present = "bits")]
    m: Option<Integer>,
    /// Find shift registers of this many bits instead, those with the fewest taps first
    #[arg(long, conflicts_with_all = ["m", "min_merit", "factors"], value_parser = clap::value_parser!(u32).range(2..=256))]
    bits: Option<u32>,
    /// The increment [default: 1, or 0 if the modulus has no good lattice with an increment]
    #[arg(value_parser = numbers::unsigned::<u128>)]
    c: Option<u128>,
    /// How many to find, at most
    #[arg(short = 'n', long, default_value_t = 5, value_parser = clap::value_parser!(u16).range(1..=1000))]
    count: u16,
    /// The spectral merit to aim for, from 0 to 1. One in 50 multipliers reaches 0.6, and one in 30,000 reaches 0.7
    #[arg(long, default_value_t = 0.65)]
    min_merit: f64,
    /// A prime that helps to prove the period; may be repeated
    #[arg(long = "factor", value_name = "PRIME", value_parser = numbers::unsigned::<u128>)]
    factors: Vec<u128>,
}

impl Search {
    pub fn run(self) -> Outcome<Finding> {
        match (self.m, self.bits) {
            (Some(m), _) => self.multipliers(check::modulus(m)?),
            (None, bits) => Ok(register::search(bits.ok_or("give a modulus, or --bits")?, self.count.into())),
        }
    }

    fn multipliers(&self, m: Modulus) -> Outcome<Finding> {
        if !(0.0..=1.0).contains(&self.min_merit) {
            return Err(format!("--min-merit is {}, but must be from 0 to 1", self.min_merit).into());
        }
        if let Some(c) = self.c.filter(|&c| c > m.max() || (c != 0 && !m.is_coprime_to(c))) {
            return Err(format!("C is {c}, but must be 0, or below M and coprime to it").into());
        }
        let advisor = check::advisor(m, Affine { a: 1, c: 0 }, &self.factors);
        let mut c = self.c.unwrap_or(1);
        let mut found = self.candidates(&advisor, &m, c)?;
        if found.is_empty() && self.c.is_none() {
            c = 0;
            found = self.candidates(&advisor, &m, 0)?;
        }
        let Some(best) = found.first() else {
            let text = "no good multiplier was found; try C = 0, or a modulus that is a power of two or a prime";
            return Ok(Finding { passed: false, text: text.into(), json: json!({ "multipliers": [] }) });
        };
        let period = advisor.structure().longest_period(Affine { a: best.multiplier, c });
        let period = if c == 0 { period? } else { m.value() };
        let factors = if self.factors.is_empty() { String::new() } else { format!(", factors: {:?}", self.factors) };
        let line =
            |a| format!("lcg! {{ pub struct Rng {{ {}{factors} }} }}", advisor.spell_fields(&m, Affine { a, c }));

        let mut lines = vec![format!("// The period is {}.", advice::spell(period))];
        if found.iter().any(|candidate| candidate.merit < self.min_merit) {
            lines.push(format!("// Not all reach the merit {}; these are the best that were seen.", self.min_merit));
        }
        lines.extend(found.iter().map(|found| format!("{} // merit {:.3}", line(found.multiplier), found.merit)));
        let entry = |found: &Candidate| json!({ "a": found.multiplier.to_string(), "merit": found.merit, "line": line(found.multiplier) });
        let multipliers: Vec<_> = found.iter().map(entry).collect();
        let json = json!({ "m": m.value().to_string(), "c": c.to_string(), "period": period.to_string(), "multipliers": multipliers });
        Ok(Finding { passed: true, text: lines.join("\n"), json })
    }

    /// The best first, from searches that start all over the range.
    fn candidates(&self, advisor: &Advisor, m: &Modulus, c: u128) -> Outcome<Vec<Candidate>> {
        let mut starts = Pcg64Dxsm::seeded(0);
        let mut found = Vec::<Candidate>::new();
        for _ in 0..2 * self.count {
            let start =
                Affine { a: m.reduce((u128::from(starts.next_u64()) << 64 | u128::from(starts.next_u64())).into()), c };
            let candidate = best_multiplier(advisor.structure(), start, self.min_merit, TRIES)
                .map_err(|problem| format!("{problem}; give each with --factor"))?;
            if !advice::is_weak(m, candidate.multiplier, candidate.merit) && !found.contains(&candidate) {
                found.push(candidate);
            }
            if found.len() == usize::from(self.count) {
                break;
            }
        }
        found.sort_by(|a, b| b.merit.total_cmp(&a.merit));
        Ok(found)
    }
}
