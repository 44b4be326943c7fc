//! Decides whether a step may compile. `advice` words the refusals.

use congruent_advice::lfsr::{self as advice, Fault};
use congruent_theory::U256;
use congruent_theory::gf2::{AffineMap, Polynomial, Vector, longest_cycle, mersenne, rank};
use quote::ToTokens;
use syn::{Error, Result};

use super::fields::{Fields, Layout, Period};
use super::program::{Cause, Program, Scalar, Site};
use super::read::read;
use super::repair::{Repair, repair};
use super::run::{Bit, Outcome, Value, Word, graver, run};
use super::words::{Words, words};

/// A step that may compile.
pub struct Proof {
    /// Each new bit, as a function of the old state.
    pub rows: Vec<Vector>,
    pub polynomial: Polynomial,
    pub longest_cycle: U256,
    pub words: Words,
    /// How many low bits of the output can be set, if it is an integer or a `bool`.
    pub output_bits: Option<u32>,
}

impl Proof {
    pub fn map(&self) -> AffineMap<'_> {
        AffineMap(&self.rows)
    }
}

/// Why a step is no map of `bits` bits.
#[derive(PartialEq)]
pub enum Defect {
    Unprovable(Cause),
    /// It can set this bit.
    Outgrown(u32),
}

/// Runs the step with these literals, on a state of `bits` bits.
pub fn trial(
    program: &Program,
    layout: Layout,
    bits: u32,
    literals: &[u128],
) -> (core::result::Result<Vec<Vector>, Defect>, Outcome) {
    let word = |index: u32| {
        let bit = |i: usize| Some(index * u32::from(layout.width) + i as u32).filter(|&bit| bit < bits);
        Value::Word(Word::from_fn(Scalar::Unsigned(layout.width), |i| {
            bit(i).map_or(Bit::Known(false), |bit| Bit::Affine(Vector::term(bit)))
        }))
    };
    let outcome = run(program, literals, layout.len.map_or_else(|| word(0), |len| Value::list((0..len).map(word))));
    let state = outcome.state.bits();
    let rows: Vec<_> = state.iter().map_while(|bit| bit.function().ok()).collect();
    let last = program.statements[program.statements.len() - 1].site;
    let result = match state.iter().filter_map(|bit| bit.function().err()).reduce(graver) {
        Some(cause) => Err(Defect::Unprovable(cause)),
        None if rows.len() != layout.bits() as usize => Err(Defect::Unprovable(last.cause(Fault::Mismatch))),
        None => match (bits..layout.bits()).find(|&bit| !rows[bit as usize].is_zero()) {
            Some(bit) => Err(Defect::Outgrown(bit)),
            None => Ok(rows[..bits as usize].to_vec()),
        },
    };
    (result, outcome)
}

pub fn check(fields: &Fields) -> Result<Proof> {
    let (step, bits) = (&fields.step, fields.bits);
    let program = read(&step.state, &step.state_type, &step.output_type, &step.body);
    let literals: Vec<_> = program.literals.iter().map(|literal| literal.value).collect();
    let (rows, outcome) = trial(&program, step.layout, bits, &literals);
    let refusal = Refusal { fields, program: &program };
    let rows = rows.map_err(|defect| refusal.of_defect(defect))?;

    let polynomial = AffineMap(&rows).polynomial();
    let longest_cycle = longest_cycle(polynomial);
    if fields.period == Period::Full && (longest_cycle < mersenne(bits) || longest_cycle == 1.into()) {
        return Err(refusal.of_short_period(&rows, longest_cycle, &outcome));
    }
    let words =
        if longest_cycle == mersenne(bits) { words(AffineMap(&rows), polynomial, &outcome) } else { Words::Hashed };
    let output_bits = super::read::scalar_of(&step.output_type).map(|scalar| match &outcome.output {
        Value::Word(word) => word.bits.iter().rposition(|&bit| bit != Bit::Known(false)).unwrap_or(0) as u32 + 1,
        _ => scalar.width() as u32,
    });
    Ok(Proof { rows, polynomial, longest_cycle, words, output_bits })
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
                    _ => Error::new_spanned(self.code(site), message),
                }
            }
        }
    }

    fn of_short_period(&self, rows: &[Vector], longest: U256, outcome: &Outcome) -> Error {
        let (step, bits) = (&self.fields.step, self.fields.bits);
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
