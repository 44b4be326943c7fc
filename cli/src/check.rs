//! `congruent check`.

use congruent::theory::{Error, Parameters, Spectrum, Verdict};
use congruent_advice::{self as advice, Advisor, Increment, Options};
use congruent_theory::{Affine, Modulus, Output, spelling::Integer};
use serde_json::json;

use crate::operands::{self, Lcg, Subject};
use crate::{Finding, Outcome, numbers, register, xorshift};

const EXAMPLES: &str = "Examples:
  congruent check '2^31 - 1' 16807
  congruent check 2³² 1,664,525 1,013,904,223
  congruent check 2^48 5DEECE66D₁₆ 11
  congruent check m=16 a=5 c=3
  congruent check randu
  congruent check 'x^17 + x^3 + 1'
  congruent check --taps 16,14,13,11
  congruent check --xorshift 13,17,5

It exits with 1 if the macro would refuse the generator. A warning alone gives 0.";

/// Say what `lcg!` would say of X(n+1) = (A X(n) + C) mod M, or `lfsr!` of a shift register
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub struct Check {
    /// The modulus, the multiplier, the increment [default: 0] and a first state whose exact period is shown
    /// [default: 1]; or a generator's name; or a shift register's polynomial
    #[arg(value_name = "M A [C] [SEED] | NAME | POLYNOMIAL", group = "subject")]
    operands: Vec<String>,
    /// A shift register's taps, counted from 1, such as 16,14,13,11
    #[arg(long, value_name = "LIST", value_delimiter = ',', num_args = 1.., group = "subject")]
    taps: Vec<u32>,
    /// The mask of a Galois register that shifts to the right, such as 0xB400
    #[arg(long, value_parser = numbers::unsigned::<u128>, group = "subject")]
    mask: Option<u128>,
    /// The shifts of `x ^= x << A; x ^= x >> B; x ^= x << C`
    #[arg(long, value_name = "A,B,C", value_delimiter = ',', num_args = 1.., group = "subject")]
    xorshift: Vec<u32>,
    /// The width of the xorshift's state [default: the least that gives the full period]
    #[arg(long, value_name = "N", requires = "xorshift")]
    bits: Option<u32>,
    /// A prime that helps to prove the period, as in the macro's `factors`; may be repeated
    #[arg(long = "factor", value_name = "PRIME", value_parser = numbers::unsigned::<u128>)]
    factors: Vec<u128>,
}

pub fn modulus(m: Integer) -> Outcome<Modulus> {
    Ok(Modulus::new(m.magnitude()).filter(|_| !m.is_negative()).ok_or_else(|| advice::bad_modulus(m))?)
}

pub fn advisor(m: Modulus, map: Affine, factors: &[u128]) -> Advisor {
    let options =
        Options { factors: factors.into(), min_merit: 0.0, output: Output::Plain, increment: Increment::Fixed };
    Advisor::new(options, m, map)
}

impl Check {
    pub fn run(self) -> Outcome<Finding> {
        if !self.taps.is_empty() {
            return Ok(register::check(register::of_taps(&self.taps)?));
        }
        if let Some(mask) = self.mask {
            return Ok(register::check(register::of_mask(mask)?));
        }
        if !self.xorshift.is_empty() {
            return xorshift::check(&self.xorshift, self.bits);
        }
        match operands::read(&self.operands)? {
            Subject::Lcg(lcg) => self.lcg(&lcg),
            Subject::Register(polynomial) => Ok(register::check(polynomial)),
        }
    }

    fn lcg(&self, given: &Lcg) -> Outcome<Finding> {
        let m = modulus(given.m)?;
        let seed = given.seed;
        let map @ Affine { a, c } = Affine { a: advice::residue(given.a, &m), c: advice::residue(given.c, &m) };
        let advisor = advisor(m, map, &self.factors);
        let is_reduced = |value: &Integer| value.is_negative() || value.magnitude() >= m.value();
        let mut notes: Vec<_> = [("a", given.a, a), ("c", given.c, c)]
            .into_iter()
            .filter(|(_, value, _)| is_reduced(value))
            .map(|(name, _, residue)| {
                format!("`{name}` is not from 0 to m - 1; modulo m it is {residue}, which is what `lcg!` takes")
            })
            .collect();
        let cycle = match Parameters::new(m.value(), a, c)?.with_factors(&self.factors).cycle(seed) {
            Err(Error::Unfactored(_)) => None,
            cycle => Some(cycle?),
        };
        let verdict = advisor.verdict();
        let spectrum = Spectrum::of(&m, map);
        let error = match verdict {
            Ok(verdict) => (!verdict.passes()).then(|| advisor.short_period(verdict).1),
            Err(problem) => Some(advice::unfactored(problem)),
        };
        if error.is_some() || is_reduced(&given.c) {
            notes.extend(given.other_readings());
        }
        let warning =
            (error.is_none() && advice::is_weak(&m, a, spectrum.merit())).then(|| advisor.weak_lattice(&spectrum));
        let longest =
            if verdict == Ok(Verdict::Full) { Some(m.value()) } else { advisor.structure().longest_period(map).ok() };
        let first_values: Vec<_> = std::iter::successors(Some(seed), |&x| Some(map.apply(&m, x)))
            .skip(1)
            .take(5)
            .map(|x| x.to_string())
            .collect();

        let labelled = |label: &str, text: &str| {
            format!("{label}: {}", text.replace('\n', &format!("\n{:1$}", "", label.len() + 2)))
        };
        let mut lines = vec![format!("X(n+1) = ({a} X(n) + {c}) mod {}", m.value())];
        lines.extend(notes.iter().map(|note| labelled("note", note)));
        lines.push(match &error {
            Some(error) => labelled("error", error),
            None => format!("accepted: the period is {}", advice::spell_period(verdict.ok(), longest)),
        });
        lines.extend(warning.iter().map(|warning| labelled("warning", warning)));
        lines.push(format!("\nfrom X(0) = {seed}: {} ...", first_values.join(" ")));
        lines.extend(cycle.map(|cycle| format!("period: {}\ntail: {}", cycle.period, cycle.tail)));
        lines.push("\ndimension  merit   nu^2".into());
        lines.extend(
            Spectrum::DIMENSIONS.map(|t| format!("{t:>9}  {:.4}  {}", spectrum.merit_in(t), spectrum.nu_squared(t))),
        );
        lines.push(format!("merit: {:.4} (lowest in dimension {})", spectrum.merit(), spectrum.worst_dimension()));

        // Whole numbers are strings, as many readers of JSON round them above 2^53.
        let dimension = |t| json!({ "dimension": t, "merit": spectrum.merit_in(t), "nu_squared": spectrum.nu_squared(t).to_string() });
        let json = json!({
            "m": m.value().to_string(), "a": a.to_string(), "c": c.to_string(), "seed": seed.to_string(),
            "accepted": error.is_none(), "refusal": error, "warning": warning, "notes": notes,
            "longest_period": longest.map(|period| period.to_string()),
            "period": cycle.map(|cycle| cycle.period.to_string()), "tail": cycle.map(|cycle| cycle.tail.to_string()),
            "merit": spectrum.merit(), "spectrum": Spectrum::DIMENSIONS.map(dimension).collect::<Vec<_>>(),
            "first_values": first_values,
        });
        Ok(Finding { passed: error.is_none(), text: lines.join("\n"), json })
    }
}
