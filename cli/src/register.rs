//! `congruent check` and `search`, for shift registers.

use congruent_advice::lfsr::{self as advice, galois_declaration, spell_full_period, spell_polynomial};
use congruent_theory::gf2::{Polynomial, longest_cycle, mersenne};
use serde_json::json;

use crate::{Finding, Outcome};

/// The polynomial whose powers are these taps, and 0.
pub fn of_taps(taps: &[u32]) -> Outcome<Polynomial> {
    let terms: String = taps.iter().filter(|&&tap| tap > 0).map(|tap| format!("x^{tap} + ")).collect();
    Ok(advice::parse_polynomial(&(terms + "1"))?)
}

/// The polynomial of a Galois register that shifts to the right. Bit `k` of its mask is the tap `k + 1`.
pub fn of_mask(mask: u128) -> Outcome<Polynomial> {
    let taps: Vec<_> = (1..=u128::BITS).filter(|tap| mask >> (tap - 1) & 1 == 1).collect();
    of_taps(&taps)
}

pub fn check(polynomial: Polynomial) -> Finding {
    let bits = polynomial.degree();
    let longest = register_cycle(polynomial);
    let line = galois_declaration(polynomial);
    let passed = longest == mersenne(bits);
    let better = if passed { None } else { advice::nearest_primitive(polynomial) };
    let refusal = (!passed).then(|| advice::short_cycle(longest, bits));
    let mut lines = vec![spell_polynomial(polynomial)];
    match &refusal {
        None => lines
            .extend([format!("accepted: the period is {}, the full period\n", spell_full_period(bits)), line.clone()]),
        Some(refusal) => lines.push(format!("error: {refusal}")),
    }
    if let Some(better) = better {
        lines.push(format!("       help: for the full period, take `{}`\n", spell_polynomial(better)));
        lines.push(galois_declaration(better));
    }
    let json = json!({
        "polynomial": spell_polynomial(polynomial), "bits": bits, "accepted": passed, "refusal": refusal,
        "longest_period": longest.to_string(), "line": line, "suggestion": better.map(spell_polynomial),
    });
    Finding { passed, text: lines.join("\n"), json }
}

pub fn search(bits: u32, count: usize) -> Finding {
    let found: Vec<_> = advice::sparse_primitives(bits)
        .take(count)
        .map(|found| (galois_declaration(found), spell_polynomial(found)))
        .collect();
    let mut lines = vec![format!("// The period is {}.", spell_full_period(bits))];
    lines.extend(found.iter().map(|(line, polynomial)| format!("{line} // {polynomial}")));
    let registers: Vec<_> =
        found.iter().map(|(line, polynomial)| json!({ "polynomial": polynomial, "line": line })).collect();
    let json = json!({ "bits": bits, "period": mersenne(bits).to_string(), "registers": registers });
    Finding { passed: !found.is_empty(), text: lines.join("\n"), json }
}

/// The changes of a register span its states, unless `x + 1` divides its polynomial and takes one such
/// factor with it.
fn register_cycle(polynomial: Polynomial) -> congruent_theory::U256 {
    let (quotient, rest) = polynomial.div_rem(Polynomial::new(0b11, 0));
    longest_cycle(if rest.is_zero() { quotient } else { polynomial })
}
