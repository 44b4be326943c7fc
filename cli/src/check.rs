//! `congruent check`.

use congruent::theory::{Error, Parameters, Spectrum, Verdict};
use congruent_advice::{self as advice, Advisor, Increment, Options};
use congruent_theory::gf2::Polynomial;
use congruent_theory::{Affine, Modulus, Output, spelling::Integer};
use serde_json::json;

use crate::{Finding, Outcome, numbers, register};

const EXAMPLES: &str = "Examples:
  congruent check '2^31 - 1' 16807
  congruent check 2³² 1,664,525 1,013,904,223
  congruent check 2^48 5DEECE66D₁₆ 11
  congruent check 'x^17 + x^3 + 1'

It exits with 1 if the macro would refuse the generator. A warning alone gives 0.";

/// Say what `lcg!` would say of X(n+1) = (A X(n) + C) mod M, or `lfsr!` of a shift register
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub struct Check {
    /// The modulus; or alone, a shift register's polynomial
    #[arg(value_parser = Subject::parse)]
    m: Subject,
    /// The multiplier
    #[arg(value_parser = numbers::integer)]
    a: Option<Integer>,
    /// The increment
    #[arg(value_parser = numbers::integer, default_value = "0")]
    c: Integer,
    /// The first state, whose exact period is shown
    #[arg(value_parser = numbers::unsigned::<u128>, default_value = "1")]
    seed: u128,
    /// A prime that helps to prove the period, as in the macro's `factors`; may be repeated
    #[arg(long = "factor", value_name = "PRIME", value_parser = numbers::unsigned::<u128>)]
    factors: Vec<u128>,
}

#[derive(Clone)]
enum Subject {
    Modulus(Integer),
    Register(Polynomial),
}

impl Subject {
    fn parse(text: &str) -> Result<Self, String> {
        let is_variable = |term: &str| {
            let mut characters = term.trim().chars();
            characters.next().is_some_and(|first| first.is_ascii_alphabetic())
                && characters.next().is_none_or(|second| !second.is_ascii_alphabetic())
        };
        match numbers::integer(text) {
            Err(_) if text.split('+').any(is_variable) => {
                advice::lfsr::parse_polynomial(&numbers::plain_powers(text)).map(Self::Register)
            }
            number => number.map(Self::Modulus),
        }
    }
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
        match (&self.m, self.a) {
            (&Subject::Modulus(m), Some(a)) => self.lcg(modulus(m)?, a),
            (&Subject::Register(polynomial), None) => Ok(register::check(polynomial)),
            (Subject::Modulus(_), None) => {
                Err("give the multiplier A after the modulus; or for a shift register, a polynomial such as 'x^17 + x^3 + 1'".into())
            }
            (Subject::Register(_), Some(_)) => Err("a polynomial stands alone; put all of it in quotes".into()),
        }
    }

    fn lcg(&self, m: Modulus, multiplier: Integer) -> Outcome<Finding> {
        let seed = self.seed;
        let map @ Affine { a, c } = Affine { a: advice::residue(multiplier, &m), c: advice::residue(self.c, &m) };
        let advisor = advisor(m, map, &self.factors);
        let is_reduced = |value: &Integer| value.is_negative() || value.magnitude() >= m.value();
        let notes: Vec<_> = [("a", multiplier, a), ("c", self.c, c)]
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
        let (verdict, spectrum) = (advisor.verdict(), Spectrum::of(&m, map));
        let error = match verdict {
            Ok(verdict) => (!verdict.passes()).then(|| advisor.short_period(verdict).1),
            Err(problem) => Some(advice::unfactored(problem)),
        };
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
