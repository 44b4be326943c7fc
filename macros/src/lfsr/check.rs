//! Decides whether a step may compile. `advice` words the refusals.

use congruent_advice::lfsr::{self as advice, Fault};
use congruent_theory::U256;
use congruent_theory::gf2::{AffineMap, Polynomial, Vector, longest_cycle, mersenne, rank};
use quote::ToTokens;
use syn::{Error, Result};

use super::confirm::{Confirmations, confirmations};
use super::fields::{Fields, Period};
use super::program::{Cause, Program, Site};
use super::read::{read, scalar_of};
use super::repair::{Repair, repair};
use super::run::{Bit, Outcome, Value};
use super::trial::{Defect, Trial, trial};
use super::words::{Words, words};
use super::{congruential, pasted};

/// A step that may compile.
pub struct Proof {
    /// Each new bit, as a function of the old state.
    pub rows: Vec<Vector>,
    pub polynomial: Polynomial,
    pub longest_cycle: U256,
    pub words: Words,
    /// How many low bits of the output can be set, if it is an integer or a `bool`.
    pub output_bits: Option<u32>,
    /// The proof holds only once rustc has confirmed these.
    pub confirmations: Confirmations,
}

impl Proof {
    pub fn map(&self) -> AffineMap<'_> {
        AffineMap(&self.rows)
    }
}

pub fn check(fields: &Fields) -> Result<Proof> {
    pasted::refuse_self(&fields.step)?;
    prove(fields).map_err(|error| pasted::foreign_state(&fields.step).unwrap_or(error))
}

fn prove(fields: &Fields) -> Result<Proof> {
    let step = &fields.step;
    let bits = fields.bits;
    let (program, notes) = read(step)?;
    let Trial { rows, outcome } = trial(&program, &program.reading, step.layout, bits);
    let refusal = Refusal { fields, program: &program };
    let rows = rows.map_err(|defect| refusal.of_defect(defect))?;

    let polynomial = AffineMap(&rows).polynomial();
    let longest_cycle = longest_cycle(polynomial);
    if fields.period == Period::Full && (longest_cycle < mersenne(bits) || longest_cycle == 1.into()) {
        return Err(refusal.of_short_period(&rows, longest_cycle, &outcome));
    }
    let words =
        if longest_cycle == mersenne(bits) { words(AffineMap(&rows), polynomial, &outcome) } else { Words::Hashed };
    let output_bits = scalar_of(&step.output_type).map(|scalar| match &outcome.output {
        Value::Word(word) => word.bits.iter().rposition(|&bit| bit != Bit::Known(false)).unwrap_or(0) as u32 + 1,
        _ => scalar.width() as u32,
    });
    let confirmations = confirmations(fields, &program, &notes, &rows);
    Ok(Proof { rows, polynomial, longest_cycle, words, output_bits, confirmations })
}

struct Refusal<'a> {
    fields: &'a Fields,
    program: &'a Program<'a>,
}

impl Refusal<'_> {
    fn code(&self, site: Site) -> &dyn ToTokens {
        self.program.sites[site.0 as usize]
    }

    fn of_defect(&self, defect: Defect) -> Error {
        let Fields { step, bits, bits_token, .. } = self.fields;
        match defect {
            Defect::Outgrown(bit) => {
                let at: &dyn ToTokens = if let Some(token) = bits_token { token } else { &step.state_type };
                self.with_repair(at, advice::outgrown(bit, *bits), None)
            }
            Defect::Unprovable(Cause { fault, site }) => {
                let message = fault.explain(&self.code(site).to_token_stream().to_string().replace(' ', ""));
                match fault {
                    // A mistyped number can cause these.
                    Fault::Overlap | Fault::LongShift { .. } | Fault::Comparison => {
                        self.with_repair(self.code(site), message, None)
                    }
                    Fault::Sum | Fault::Product | Fault::Quotient | Fault::Overflow if step.layout.len.is_none() => {
                        let advice = congruential::advice(self.fields, self.program);
                        Error::new_spanned(self.code(site), advice.unwrap_or(message))
                    }
                    _ => Error::new_spanned(self.code(site), message),
                }
            }
        }
    }

    fn of_short_period(&self, rows: &[Vector], longest: U256, outcome: &Outcome) -> Error {
        let step = &self.fields.step;
        let bits = self.fields.bits;
        if (0..).zip(rows).all(|(bit, &row)| row == Vector::term(bit)) {
            return Error::new_spanned(&step.state, advice::never_changes(&step.state.to_string()));
        }
        let (mut message, mut at): (_, &dyn ToTokens) = (advice::short_cycle(longest, bits), &step.body);
        let kept = rank(rows.iter().copied());
        if kept < bits {
            message = format!("{}\n{message}", advice::loses_bits(kept, bits));
            let known =
                |values: &[Value]| rank(values.iter().flat_map(Value::bits).filter_map(|bit| bit.function().ok()));
            let culprit = outcome.stages.iter().find(|(_, variables)| known(variables) < bits);
            at = culprit.map_or(at, |&(site, _)| self.code(site));
        }
        self.with_repair(at, message, Some(rows))
    }

    /// `rows` are those of a step that is a map, and so could be kept on purpose.
    fn with_repair<'s>(&'s self, mut at: &'s dyn ToTokens, mut message: String, rows: Option<&[Vector]>) -> Error {
        let Fields { step, bits_token, period, .. } = self.fields;
        let found = if *period == Period::Full { repair(self.program, self.fields, rows) } else { None };
        let literal;
        match found {
            Some(Repair::Bits(bits)) => {
                at = if let Some(token) = bits_token { token } else { &step.state_type };
                let verb = if bits_token.is_some() { "write" } else { "add" };
                message += &format!("\nhelp: for the full period of a {bits}-bit register, {verb} `bits: {bits}`");
            }
            Some(Repair::Literal { index, text }) => {
                literal = self.program.literals[index].token;
                at = literal;
                message += &format!("\nhelp: for the full period, change `{literal}` to `{text}`");
            }
            None if rows.is_some() && self.fields.bits > 1 => {
                message += &format!(
                    "\nhelp: for registers with the full period, run `congruent search --bits {}`",
                    self.fields.bits
                );
            }
            None => {}
        }
        if rows.is_some() {
            message += &format!("\n{}", advice::KEEP_ON_PURPOSE);
        }
        Error::new_spanned(at, message)
    }
}
