//! The paragraph that a generator's rustdoc gains.

use congruent_advice::{spell, spell_merit, spell_period};
use congruent_theory::Output;

use super::check::Proof;
use super::fields::{Fields, Flaw, Increment};

pub fn summary(fields: &Fields, proof: Option<&Proof>) -> String {
    let mut rows = match proof {
        Some(proof) => proved_rows(proof),
        None => named_rows(fields),
    };
    // A closure hides the lattice.
    if fields.closure.is_none() || fields.min_merit.is_some() {
        rows.push(merit_row(fields, proof));
    }
    if fields.increment == Increment::Selectable {
        rows.push("Increment: any odd number, through `with_increment`".into());
    }
    match &fields.closure {
        Some(closure) => rows.push(format!(
            "Output: a `{}` from a closure. The proof is of the state alone; to test the output, run `congruent::battery`.",
            closure.output.name
        )),
        None if fields.output() != Output::Plain => rows.push(format!("Output: `{}`", fields.output())),
        None => {}
    }
    format!(" A linear congruential generator.\n\n - {}", rows.join("\n - "))
}

fn proved_rows(Proof { m, map, period, verdict, .. }: &Proof) -> Vec<String> {
    let modulus = spell(m.value());
    let modulus = if modulus.contains(' ') { format!("({modulus})") } else { modulus };
    let step = if map.c == 0 { format!("{} X(n)", map.a) } else { format!("({} X(n) + {})", map.a, map.c) };
    let period = spell_period(*verdict, *period);
    vec![format!("Recurrence: `X(n+1) = {step} mod {modulus}`"), format!("Period: {period}")]
}

fn named_rows(fields: &Fields) -> Vec<String> {
    let c = fields.c.as_ref().map_or("0".into(), |c| c.tokens.to_string());
    let period = if fields.allows(Flaw::ShortPeriod) { "**not proved**" } else { "the longest possible" };
    vec![
        format!(
            "Recurrence: `X(n+1) = (a X(n) + c) mod m`, where `m = {}`, `a = {}` and `c = {c}`",
            fields.m.tokens, fields.a.tokens
        ),
        format!("Period: {period}"),
    ]
}

fn merit_row(fields: &Fields, proof: Option<&Proof>) -> String {
    match (proof, &fields.min_merit) {
        (Some(Proof { spectrum, .. }), _) => {
            format!(
                "Spectral merit: {} (lowest in dimension {})",
                spell_merit(spectrum.merit()),
                spectrum.worst_dimension()
            )
        }
        (None, Some(floor)) => format!("Spectral merit: at least {}", floor.value),
        (None, None) => "Spectral merit: not computed, as there are named constants and no `min_merit`".into(),
    }
}
