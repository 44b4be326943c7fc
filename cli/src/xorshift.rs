//! `congruent check --xorshift`.

use congruent_advice::lfsr::{short_cycle, spell_full_period};
use congruent_theory::gf2::{AffineMap, Vector, longest_cycle, mersenne};
use serde_json::json;

use crate::{Finding, Outcome};

const WIDTHS: [u32; 5] = [8, 16, 32, 64, 128];
/// Shifts that suit no width are judged on the least from here up, as most xorshifts have 32 bits or 64.
const USUAL_WIDTH: u32 = 32;

/// Each new bit of the state, as a sum of the old ones.
fn step(bits: u32, [a, b, c]: [u32; 3]) -> Vec<Vector> {
    let mut rows: Vec<_> = (0..bits).map(Vector::term).collect();
    for left_by in [a as isize, -(b as isize), c as isize] {
        let before = rows.clone();
        for (bit, row) in rows.iter_mut().enumerate() {
            if let Some(&source) = bit.checked_add_signed(-left_by).and_then(|source| before.get(source)) {
                *row = row.plus(source);
            }
        }
    }
    rows
}

pub fn check(shifts: &[u32], stated_bits: Option<u32>) -> Outcome<Finding> {
    let &[a, b, c] = shifts else {
        return Err(format!("--xorshift takes 3 shifts, as in 13,17,5, but has {}", shifts.len()).into());
    };
    if let Some(bits) = stated_bits.filter(|bits| !WIDTHS.contains(bits)) {
        return Err(format!("--bits is {bits}, but must be 8, 16, 32, 64 or 128").into());
    }
    let widest = stated_bits.unwrap_or(u128::BITS);
    if let Some(shift) = shifts.iter().find(|shift| !(1..widest).contains(shift)) {
        return Err(format!("a shift is {shift}, but must be from 1 to {}", widest - 1).into());
    }
    let widths = || WIDTHS.into_iter().filter(|&bits| bits > a.max(b).max(c));
    let bits = stated_bits
        .or_else(|| widths().find(|&bits| AffineMap(&step(bits, [a, b, c])).has_full_period()))
        .or_else(|| widths().find(|&bits| bits >= USUAL_WIDTH))
        .unwrap_or(widest);

    let longest = longest_cycle(AffineMap(&step(bits, [a, b, c])).polynomial());
    let passed = longest == mersenne(bits);
    let refusal = (!passed).then(|| short_cycle(longest, bits));
    let body = format!("x ^= x << {a}; x ^= x >> {b}; x ^= x << {c};");
    let allow = if passed { "" } else { ", allow: short_period" };
    let line = format!("lfsr! {{ pub struct Rng {{ step: |x: u{bits}| -> u{bits} {{ {body} x }}{allow} }} }}");
    let mut lines = vec![format!("{body} on {bits} bits")];
    if stated_bits.is_none() {
        let reason = if passed { "this is the least width that gives" } else { "no width up to 128 bits gives" };
        lines.push(format!("note: {reason} the full period; --bits states another"));
    }
    lines.push(match &refusal {
        None => format!("accepted: the period is {}, the full period\n\n{line}", spell_full_period(bits)),
        Some(refusal) => format!("error: {refusal}"),
    });
    let json = json!({
        "shifts": shifts, "bits": bits, "accepted": passed, "refusal": refusal,
        "longest_period": longest.to_string(), "line": line,
    });
    Ok(Finding { passed, text: lines.join("\n"), json })
}
