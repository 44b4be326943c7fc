//! Decides whether a declaration may compile. `advice` words the refusals.

use congruent_advice::{self as advice, Advisor, Number, Options, spell};
use congruent_theory::{Affine, Modulus, Spectrum, Structure, U256, Verdict};
use proc_macro2::Span;
use syn::{Error, Result};

use super::expression::Expression;
use super::fields::{Fields, Flaw, Increment};
use crate::syntax::span_of;

/// A declaration whose numbers were all written out, and that may compile.
pub struct Proof {
    pub m: Modulus,
    pub map: Affine,
    /// The longest period, unless a flaw was allowed and it could not be found.
    pub period: Option<U256>,
    pub verdict: Option<Verdict>,
    pub spectrum: Spectrum,
    pub warning: Option<(Span, String)>,
}

/// `None` means that named constants leave the proof to rustc.
pub fn check(fields: &Fields) -> Result<Option<Proof>> {
    if [Some(&fields.m), Some(&fields.a), fields.c.as_ref()].into_iter().flatten().any(|field| field.value.is_none()) {
        return Ok(None);
    }
    let m = modulus(&fields.m)?;
    let map = Affine { a: residue(&fields.a, &m), c: fields.c.as_ref().map_or(0, |c| residue(c, &m)) };
    let min_merit = fields.min_merit.as_ref().map_or(0.0, |merit| merit.value);
    let options =
        Options { factors: fields.factors(), min_merit, output: fields.output(), increment: fields.increment };
    let advisor = Advisor::new(options, m, map);
    for (number, field) in [(Number::A, Some(&fields.a)), (Number::C, fields.c.as_ref())] {
        if let Some(field) = field
            && let Some(value) = field.value.filter(|value| value.is_negative() || value.magnitude() >= m.value())
        {
            return Err(field.error(advisor.out_of_range(number, value)));
        }
    }

    let (verdict, period) = check_period(fields, &advisor, m, map)?;
    check_options(fields, &m, map)?;
    let spectrum = Spectrum::of(&m, map);
    if let Some(floor) = fields.min_merit.as_ref().filter(|floor| spectrum.merit() < floor.value) {
        return Err(fields.a.error(advisor.low_merit(&spectrum, floor.value)));
    }
    let warning = (advisor.warns_of(&m, map.a, spectrum.merit()) && !fields.allows(Flaw::WeakLattice))
        .then(|| (span_of(&fields.a.tokens), advisor.weak_lattice(&spectrum)));
    Ok(Some(Proof { m, map, period, verdict, spectrum, warning }))
}

fn modulus(field: &Expression) -> Result<Modulus> {
    let value = field.value.expect("the caller saw a value");
    Modulus::new(value.magnitude())
        .filter(|_| !value.is_negative())
        .ok_or_else(|| field.error(advice::bad_modulus(value)))
}

fn residue(field: &Expression, m: &Modulus) -> u128 {
    advice::residue(field.value.expect("the caller saw a value"), m)
}

fn check_period(
    fields: &Fields,
    advisor: &Advisor,
    m: Modulus,
    map: Affine,
) -> Result<(Option<Verdict>, Option<U256>)> {
    let verdict = advisor.verdict();
    if !fields.factors.is_empty() {
        check_factors(fields, advisor.structure())?;
    }
    match verdict {
        Ok(Verdict::Full) => Ok((Some(Verdict::Full), Some(m.value()))),
        _ if verdict == Ok(Verdict::Maximal) || fields.allows(Flaw::ShortPeriod) => {
            Ok((verdict.ok(), advisor.structure().longest_period(map).ok()))
        }
        Ok(verdict) => Err(match (advisor.short_period(verdict), &fields.c) {
            ((Number::M, message), _) => fields.m.error(message),
            ((Number::C, message), Some(c)) => c.error(message),
            ((_, message), _) => fields.a.error(message),
        }),
        Err(problem) => Err(fields.m.error(advice::unfactored(problem))),
    }
}

fn check_factors(fields: &Fields, structure: &Structure) -> Result<()> {
    let m = structure.modulus();
    let factors = structure.factors();
    // With part of `m` unfactored, a stray prime may yet divide some `p - 1`.
    let is_relevant = |prime: u128| {
        factors.unfactored() != 1 || factors.powers().iter().any(|&(p, _)| p == prime || (p - 1) % prime == 0)
    };
    match fields.factors.iter().find(|factor| !is_relevant(factor.value)) {
        Some(stray) => Err(Error::new_spanned(
            &stray.tokens,
            format!("{} divides neither m = {} nor p - 1 for a prime p of m; remove it", stray.value, spell(m.value())),
        )),
        None => Ok(()),
    }
}

fn check_options(fields: &Fields, m: &Modulus, map: Affine) -> Result<()> {
    if let Some(output) = &fields.output
        && let Err(need) = output.value.check(m)
    {
        let message = format!("{need}, but m = {}; change `output` or remove it", spell(m.value()));
        return Err(Error::new_spanned(&output.tokens, message));
    }
    if let Some(parameter) = fields.closure.as_ref().and_then(|closure| closure.parameter.as_ref())
        && parameter.width < m.bits()
    {
        let message = format!(
            "a `{}` cannot hold every state, as m = {}; write `u{}`, and convert inside the closure",
            parameter.name,
            spell(m.value()),
            8 * m.state_bytes()
        );
        return Err(Error::new(parameter.name.span(), message));
    }
    match &fields.c {
        Some(c) if fields.increment == Increment::Selectable && !(m.is_power_of_two() && map.c % 2 == 1) => {
            Err(c.error("a selectable increment needs a power-of-two modulus and an odd default; remove `selectable`"))
        }
        _ => Ok(()),
    }
}
