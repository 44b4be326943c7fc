//! Recognises an LCG or a SplitMix that was pasted into `lfsr!`, and writes its `lcg!` declaration.

use congruent_advice::{Advisor, Increment, Options, is_weak};
use congruent_theory::{Affine, Modulus, Output, Spectrum};
use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{Expr, Ident, Stmt};

use super::fields::{Fields, Step};
use super::program::{Program, Scalar};
use super::read::scalar_of;
use super::run::{Value, Word, run};
use crate::syntax::{bare, is_compound_assignment, names_in};

/// How many states a guess at the recurrence must fit. This is only advice, and `lcg!` makes its own proof.
const SAMPLES: u128 = 12;

/// The refusal, if the step is `a * x + c` modulo some `m`.
pub fn advice(fields: &Fields, program: &Program) -> Option<String> {
    let step = &fields.step;
    let runner = Runner { program, width: step.layout.width };
    let (m, map) = moduli(program, step.layout.width).find_map(|m| Some((m, runner.map_modulo(&m)?)))?;

    let mut output = runner.bit_range(&m, map).map(|(low, end)| format!("{low}..{end}"));
    let mut lag = "";
    let mut has_closure = false;
    if output.is_none()
        && !runner.outputs_state(&m, map)
        && let Some(closure) = output_closure(step)
    {
        output = Some(closure.text);
        has_closure = true;
        if closure.reads_old_state {
            lag =
                "\nnote: `lcg!` gives its closure the new state; to get the same values, call `rewind(1)` after `new`";
        }
    }

    let options = Options { factors: Vec::new(), min_merit: 0.0, output: Output::Plain, increment: Increment::Fixed };
    let advisor = Advisor::new(options, m, map);
    let is_short = !advisor.verdict().is_ok_and(|verdict| verdict.passes());
    let is_weak = !has_closure && is_weak(&m, map.a, Spectrum::of(&m, map).merit());
    let allow = match (is_short, is_weak) {
        (true, true) => ", allow: [short_period, weak_lattice]",
        (true, false) => ", allow: short_period",
        (false, true) => ", allow: weak_lattice",
        (false, false) => "",
    };
    let output = output.map_or_else(String::new, |output| format!(", output: {output}"));
    Some(format!(
        "this step is `a * x + c` modulo m, which `lfsr!` cannot prove but `lcg!` can\n\
         help: write `lcg! {{ struct {} {{ {}{output}{allow} }} }}`{lag}",
        fields.name,
        advisor.spell_fields(&m, map)
    ))
}

/// The powers of two, the numbers just below them, and the step's own literals, with the largest first.
fn moduli(program: &Program, width: u8) -> impl Iterator<Item = Modulus> {
    let largest = u128::MAX >> (128 - width);
    let powers = (0..width).flat_map(|shift| [largest >> shift, (largest >> shift) - 1]);
    let literals = program.reading.literals.iter().map(|literal| literal.wrapping_sub(1));
    let mut maxima: Vec<_> = powers.chain(literals).filter(|max| (2..=largest).contains(max)).collect();
    maxima.sort_unstable_by(|a, b| b.cmp(a));
    maxima.into_iter().map(Modulus::above)
}

fn samples(m: &Modulus) -> impl Iterator<Item = u128> {
    let scattered = |index: u128| index.wrapping_mul(0x9e37_79b9_7f4a_7c15_f39c_c060_5ced_c835);
    (1..=SAMPLES).map(move |index| m.reduce(scattered(index).into()))
}

/// Runs the step on one state at a time.
struct Runner<'a> {
    program: &'a Program<'a>,
    width: u8,
}

impl Runner<'_> {
    /// The new state and the output, where they are known.
    fn step(&self, x: u128) -> (Option<u128>, Option<u128>) {
        let number = |value: &Value| if let Value::Word(word) = value { word.constant() } else { None };
        let state = Value::Word(Word::number(Scalar::Unsigned(self.width), x));
        let outcome = run(self.program, &self.program.reading, state);
        (number(&outcome.state), number(&outcome.output))
    }

    fn map_modulo(&self, m: &Modulus) -> Option<Affine> {
        let next = |x| self.step(x).0.filter(|&next| next <= m.max());
        let c = next(0)?;
        let map = Affine { a: m.sub(next(1)?, c), c };
        samples(m).all(|x| next(x) == Some(map.apply(m, x))).then_some(map)
    }

    fn outputs_state(&self, m: &Modulus, map: Affine) -> bool {
        samples(m).all(|x| self.step(x).1 == Some(map.apply(m, x)))
    }

    /// The bits of the new state that the output is, if it is a proper part of them.
    fn bit_range(&self, m: &Modulus, map: Affine) -> Option<(u32, u32)> {
        let pairs: Vec<_> = samples(m).map(|x| Some((map.apply(m, x), self.step(x).1?))).collect::<Option<_>>()?;
        let width = pairs.iter().fold(0, |all, &(_, output)| all | output).checked_ilog2()? + 1;
        if !m.is_power_of_two() || width > 64 || width >= m.bits() {
            return None;
        }
        let fits = |low: &u32| pairs.iter().all(|&(state, output)| (state >> low) & ((1 << width) - 1) == output);
        (0..=m.bits() - width).find(fits).map(|low| (low, low + width))
    }
}

struct Closure {
    text: String,
    reads_old_state: bool,
}

/// The step without its update of the state, if its output is one that `lcg!` takes.
fn output_closure(step: &Step) -> Option<Closure> {
    let (Expr::Block(body), Some(Scalar::Unsigned(..=64))) = (&*step.body, scalar_of(&step.output_type)) else {
        return None;
    };
    let state = &step.state;
    let statements = &body.block.stmts;
    let updates = |statement: &Stmt| assigns_to(statement, state);
    let first_update = statements.iter().position(updates)?;
    let after_last_update = statements.iter().rposition(updates)? + 1;
    let reads = |statement: &Stmt| !updates(statement) && names_in(statement.to_token_stream()).contains(state);

    let reads_old_state = statements[..after_last_update].iter().any(reads);
    // Code that reads both states has to compute the new one again.
    let reads_both = reads_old_state && statements[first_update..].iter().any(reads);
    let kept = statements.iter().filter(|statement| reads_both || !updates(statement));
    let code: TokenStream = kept.map(ToTokens::to_token_stream).collect();
    let text = format!(
        "|{}{state}: {}| -> {} {{ {code} }}",
        if reads_both { "mut " } else { "" },
        step.state_type.to_token_stream(),
        step.output_type.to_token_stream()
    );
    Some(Closure { text: Vec::from_iter(text.split_whitespace()).join(" "), reads_old_state })
}

fn assigns_to(statement: &Stmt, state: &Ident) -> bool {
    let left = match statement {
        Stmt::Expr(Expr::Assign(assign), _) => &assign.left,
        Stmt::Expr(Expr::Binary(binary), _) if is_compound_assignment(&binary.op) => &binary.left,
        _ => return false,
    };
    matches!(bare(left), Expr::Path(name) if name.path.is_ident(state))
}
