//! Numbers, as messages and rustdoc show them.

use congruent_theory::{Modulus, U256, Verdict};

/// A large number as `2^k` or `2^k - d` where it is one, and otherwise in decimal.
pub fn spell(number: U256) -> String {
    let Some(m) = Modulus::new(number).filter(|m| m.bits() >= 16) else {
        return number.to_string();
    };
    match (u128::MAX >> (128 - m.bits())) - m.max() {
        0 => format!("2^{}", m.bits()),
        short @ 1..=999 if m.bits() > 24 => format!("2^{} - {short}", m.bits()),
        _ => number.to_string(),
    }
}

/// To three decimals, or two digits if it is tiny.
pub fn spell_merit(merit: f64) -> String {
    if merit < 0.001 { format!("{merit:.1e}") } else { format!("{merit:.3}") }
}

/// What a verdict means for the longest period, if that is known.
pub fn spell_period(verdict: Option<Verdict>, period: Option<U256>) -> String {
    match (verdict, period.map(spell)) {
        (Some(Verdict::Full), Some(period)) => format!("{period}, the full period"),
        (Some(Verdict::Maximal), Some(period)) => format!("{period}, the longest possible with `c = 0`"),
        (_, Some(period)) => format!("at most {period}, which is **short**"),
        (_, None) => "**not proved**".into(),
    }
}
