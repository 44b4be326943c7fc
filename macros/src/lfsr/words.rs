//! The rule that decides how words are built. docs/words.md states it, and it can never change.

use congruent_theory::gf2::{AffineMap, Polynomial, Vector, rank};

use super::program::{Operation, Scalar};
use super::run::{Arithmetic, Outcome, Value, Word};

#[derive(Clone, Debug, PartialEq)]
pub enum Words {
    /// A hash of the state.
    Hashed,
    /// The outputs themselves.
    Joined(Scrambler),
}

/// The function that turns the state into an output, in one of the two forms that xoshiro names `++` and `**`.
#[derive(Clone, Debug, PartialEq)]
pub struct Scrambler {
    pub width: usize,
    /// The bits of `a`, and then of any `b`.
    pub inputs: Vec<Vector>,
    pub rotation: usize,
    /// The two multipliers of the `**` form. The `++` form has none.
    pub factors: Vec<u128>,
}

/// Decides how the words of a step are built. The step must have the full period.
pub fn words(map: AffineMap, polynomial: Polynomial, outcome: &Outcome) -> Words {
    // A sparse polynomial is a slow shift register's, whose states overlap for many steps.
    let mixes = map.bits() >= 128 && 4 * polynomial.weight() >= map.bits();
    let is_renewed =
        |word: &[Vector]| rank(word.iter().flat_map(|&bit| [bit, map.delayed(bit)])) as usize == 2 * word.len();
    let is_sound = |found: &Scrambler| {
        rank(found.inputs.iter().copied()) as usize == found.inputs.len()
            && found.inputs.chunks(found.width).all(is_renewed)
    };
    if mixes && let Some(found) = scrambler(outcome).filter(is_sound) { Words::Joined(found) } else { Words::Hashed }
}

/// Finds `(a + b).rotate_left(r) + a` or `(a * j).rotate_left(r) * k`, however it is spelt.
fn scrambler(Outcome { output, arithmetic, .. }: &Outcome) -> Option<Scrambler> {
    let Value::Word(output @ Word { ty: Scalar::Unsigned(32 | 64), .. }) = output else { return None };
    let outer = arithmetic.iter().find(|done| done.result == *output)?;
    let width = output.bits.len();
    let functions = |word: &Word| word.bits.iter().map(|bit| bit.function().ok()).collect::<Option<Vec<_>>>();
    let factor = |word: &Word| word.constant().filter(|&factor| factor % 2 == 1 && factor > 1);
    let matches = |inner: &Arithmetic, [rotated, last]: [&Word; 2], [a, b]: [&Word; 2]| {
        let rotation = (5..=width - 5).find(|&rotation| inner.result.rotated_left(rotation) == *rotated)?;
        let (inputs, factors) = match outer.operation {
            Operation::Add(_) if a == last => ([functions(a)?, functions(b)?].concat(), Vec::new()),
            Operation::Multiply(_) => (functions(a)?, vec![factor(b)?, factor(last)?]),
            _ => return None,
        };
        Some(Scrambler { width, inputs, rotation, factors })
    };
    let mut inners =
        arithmetic.iter().filter(|inner| inner.operation == outer.operation && inner.result.ty == output.ty);
    inners.find_map(|inner| {
        orders(outer).find_map(|outside| orders(inner).find_map(|inside| matches(inner, outside, inside)))
    })
}

fn orders(Arithmetic { operands: [first, second], .. }: &Arithmetic) -> impl Iterator<Item = [&Word; 2]> {
    [[first, second], [second, first]].into_iter()
}
