//! One run of a step on every state, and the map that it finds.

use congruent_advice::lfsr::Fault;
use congruent_theory::gf2::Vector;

use super::fields::Layout;
use super::program::{Cause, Program, Reading, Scalar};
use super::run::{Bit, Outcome, Value, Word, graver, run};

pub struct Trial {
    /// Each new bit, as a function of the old state.
    pub rows: Result<Vec<Vector>, Defect>,
    pub outcome: Outcome,
}

/// Why a step is no map of `bits` bits.
#[derive(Clone, Copy, PartialEq)]
pub enum Defect {
    Unprovable(Cause),
    /// It can set this bit.
    Outgrown(u32),
}

/// Runs the step on a state of `bits` bits.
pub fn trial(program: &Program, reading: &Reading, layout: Layout, bits: u32) -> Trial {
    let word = |index: u32| {
        Value::Word(Word::from_fn(Scalar::Unsigned(layout.width), |offset| {
            let bit = index * u32::from(layout.width) + offset as u32;
            if bit < bits { Bit::Affine(Vector::term(bit)) } else { Bit::Known(false) }
        }))
    };
    let old_state = layout.len.map_or_else(|| word(0), |len| Value::list((0..len).map(word)));
    let outcome = run(program, reading, old_state);

    let new_state = outcome.state.bits();
    let rows: Vec<_> = new_state.iter().map_while(|bit| bit.function().ok()).collect();
    let last_statement = program.statements[program.statements.len() - 1].site;
    let rows = match new_state.iter().filter_map(|bit| bit.function().err()).reduce(graver) {
        Some(cause) => Err(Defect::Unprovable(cause)),
        None if rows.len() != layout.bits() as usize => Err(Defect::Unprovable(last_statement.cause(Fault::Mismatch))),
        None => match (bits..layout.bits()).find(|&bit| !rows[bit as usize].is_zero()) {
            Some(bit) => Err(Defect::Outgrown(bit)),
            None => Ok(rows[..bits as usize].to_vec()),
        },
    };
    Trial { rows, outcome }
}
