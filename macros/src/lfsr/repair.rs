//! Finds the nearest change of one number that gives the full period.

use congruent_theory::gf2::{AffineMap, Vector};
use syn::LitInt;

use super::fields::Fields;
use super::program::{Literal, Program};
use super::trial::{Trial, trial};

/// About two seconds in an unoptimised macro. Work is counted, so that every machine finds the same.
const EFFORT: u64 = 45_000_000;
/// An operation of the run costs about this many steps of the algebra.
const OPERATION_COST: u64 = 100;
/// The distance of changes that are tried only after every shift and tap.
const FAR: u32 = 1000;

pub enum Repair {
    Bits(u32),
    /// One of the program's literals, and what to write for it.
    Literal {
        index: usize,
        text: String,
    },
}

/// `rows` are the step's as it stands, if it has any.
pub fn repair(program: &Program, fields: &Fields, rows: Option<&[Vector]>) -> Option<Repair> {
    let mut search = Search { program, fields, spent: 0 };
    let mut sizes: Vec<_> = (2..=fields.step.layout.bits()).filter(|&bits| bits != fields.bits).collect();
    sizes.sort_by_key(|bits| bits.abs_diff(fields.bits));
    // A step that keeps every bit can have no other size that its author meant.
    let may_resize =
        rows.is_none_or(|rows| !AffineMap(rows).polynomial().has(0) || rows.last().is_some_and(Vector::is_zero));
    if may_resize
        && let Some(bits) = sizes.into_iter().find(|&bits| search.spent < EFFORT / 2 && search.is_full(bits, None))
    {
        return Some(Repair::Bits(bits));
    }

    let mut changes = Vec::new();
    for (index, literal) in program.literals.iter().enumerate() {
        let Some(width) = program.reading.scalars[literal.ty].map(|ty| ty.width() as u32 - u32::from(ty.is_signed()))
        else {
            continue;
        };
        // A number that only the output uses would waste the effort.
        let mut matters = |value| search.rows(fields.bits, Some((index, value))).as_deref() != rows;
        if rows.is_none()
            || [literal.value ^ 1, literal.value ^ 2, literal.value ^ 1 << (width - 1)].into_iter().any(&mut matters)
        {
            changes.extend(neighbours(literal, width, fields.bits).map(|(distance, value)| (distance, index, value)));
        }
    }
    changes.sort_by_key(|&(distance, ..)| distance);
    let (_, index, value) =
        changes.into_iter().find(|&(_, index, value)| search.is_full(fields.bits, Some((index, value))))?;
    Some(Repair::Literal { index, text: respelt(program.literals[index].token, value) })
}

struct Search<'a> {
    program: &'a Program<'a>,
    fields: &'a Fields,
    spent: u64,
}

impl Search<'_> {
    fn rows(&mut self, bits: u32, change: Option<(usize, u128)>) -> Option<Vec<Vector>> {
        if self.spent > EFFORT {
            return None;
        }
        let mut reading = self.program.reading.clone();
        change.into_iter().for_each(|(index, value)| reading.literals[index] = value);
        let layout = self.fields.step.layout;
        let Trial { rows, outcome } = trial(self.program, &reading, layout, bits);
        self.spent += u64::from(outcome.operations) * OPERATION_COST * u64::from(layout.width.max(32)) / 64;
        rows.ok()
    }

    fn is_full(&mut self, bits: u32, change: Option<(usize, u128)>) -> bool {
        let Some(rows) = self.rows(bits, change).filter(|rows| !rows.iter().any(Vector::is_zero)) else { return false };
        self.spent += u64::from(bits * bits) * 3 / 2;
        AffineMap(&rows).has_full_period()
    }
}

/// Other values for a literal of `width` bits, each with its distance.
fn neighbours(literal: &Literal, width: u32, bits: u32) -> impl Iterator<Item = (u32, u128)> {
    let value = literal.value;
    let max = u128::MAX >> (128 - width);
    let mut found = Vec::new();
    let is_decimal = radix(literal.token) == 10;
    if is_decimal && value < 256 {
        // Two digits swapped are as near as a miss by one.
        let swapped = (10..100).contains(&value).then(|| value % 10 * 10 + value / 10);
        found.extend(swapped.map(|swapped| (1, swapped)));
        found.extend((0..128.max(bits.into())).map(|other| (value.abs_diff(other) as u32, other)));
    }
    if !is_decimal || value >= 128 {
        found.extend(
            flips(width.min(bits.max(value.checked_ilog2().unwrap_or(0) + 1)))
                .map(|(distance, mask)| (distance, value ^ mask)),
        );
    }
    found.into_iter().filter(move |&(_, other)| other != value && other <= max)
}

/// Sets of up to three bits to flip in a mask: one, then two within a hexadecimal digit or side by
/// side, and then the others, the closest together first.
fn flips(width: u32) -> impl Iterator<Item = (u32, u128)> {
    let singles = (0..width).map(|bit| (1, 1 << bit));
    let spread = (1..width.min(32)).flat_map(move |gap| (0..width - gap).map(move |low| (gap, low)));
    let several = spread.flat_map(|(gap, low)| {
        let ends = 1 << low | 1 << (low + gap);
        let is_slip = gap == 1 || low / 4 == (low + gap) / 4;
        let triples = (1..gap).take(4).map(move |middle| (FAR + gap, ends | 1 << (low + middle)));
        [(if is_slip { 2 } else { FAR + gap }, ends)].into_iter().chain(triples)
    });
    singles.chain(several)
}

fn radix(token: &LitInt) -> u32 {
    match token.to_string().get(..2) {
        Some("0x") => 16,
        Some("0o") => 8,
        Some("0b") => 2,
        _ => 10,
    }
}

/// `value`, with the base, leading zeros, underscores and suffix of `token`.
fn respelt(token: &LitInt, value: u128) -> String {
    let text = token.to_string();
    let suffix = token.suffix();
    let (prefix, old) = text[..text.len() - suffix.len()].split_at(if radix(token) == 10 { 0 } else { 2 });
    let count = old.chars().filter(|&digit| digit != '_').count();
    let mut digits = match radix(token) {
        16 if old.contains(char::is_uppercase) => format!("{value:0count$X}"),
        16 => format!("{value:0count$x}"),
        8 => format!("{value:0count$o}"),
        2 => format!("{value:0count$b}"),
        _ => value.to_string(),
    };
    if digits.len() == count {
        old.match_indices('_').for_each(|(place, _)| digits.insert(place, '_'));
    }
    format!("{prefix}{digits}{suffix}")
}
