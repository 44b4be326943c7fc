//! Reads the fields between a declaration's braces.

pub use congruent_advice::Increment;
use congruent_theory::Output;
use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use syn::{Error, Result};

use super::closure::{self, Closure};
use super::expression::Expression;
use crate::fields::{Grammar, compact, list, unknown, unwrapped};
use crate::syntax::up_to_comma;

const GRAMMAR: Grammar = Grammar {
    example: "a: 1664525",
    names: &[
        ("m", "m"),
        ("modulus", "m"),
        ("a", "a"),
        ("multiplier", "a"),
        ("c", "c"),
        ("increment", "c"),
        ("output", "output"),
        ("min_merit", "min_merit"),
        ("allow", "allow"),
        ("factors", "factors"),
    ],
};
const MAX_FACTORS: usize = 52;

#[derive(Clone, Copy, PartialEq)]
pub enum Flaw {
    ShortPeriod,
    WeakLattice,
    WeakOutput,
}

/// A value with the tokens that spelt it.
pub struct Spelt<T> {
    pub value: T,
    pub tokens: TokenStream,
}

pub struct Fields {
    pub m: Expression,
    pub a: Expression,
    pub c: Option<Expression>,
    pub increment: Increment,
    pub output: Option<Spelt<Output>>,
    /// Present just when `output` is `Output::Closure`.
    pub closure: Option<Closure>,
    pub min_merit: Option<Spelt<f64>>,
    pub allowed: Vec<Flaw>,
    pub factors: Vec<Spelt<u128>>,
}

impl Fields {
    pub fn parse(name: &Ident, body: &Group) -> Result<Self> {
        refuse_lost_symbols(body)?;
        let mut m = None;
        let mut a = None;
        let mut c = None;
        let mut increment = Increment::Fixed;
        let mut output = None;
        let mut closure = None;
        let mut min_merit = None;
        let mut allowed = Vec::new();
        let mut factors = Vec::new();
        GRAMMAR.read(body.stream(), |name, input| {
            let tokens = up_to_comma(input)?;
            match name {
                "m" => m = Some(Expression::parse(tokens)?),
                "a" => a = Some(Expression::parse(tokens)?),
                "c" => {
                    let default = selectable(&tokens);
                    increment = if default.is_some() { Increment::Selectable } else { Increment::Fixed };
                    c = Some(Expression::parse(default.unwrap_or(tokens))?);
                }
                "output" => {
                    closure = Closure::parse(&tokens)?;
                    let value = match &closure {
                        Some(closure) => Output::Closure { width: closure.output.width },
                        None => parse_output(&tokens)?,
                    };
                    output = Some(Spelt { value, tokens });
                }
                "min_merit" => min_merit = Some(Spelt { value: parse_merit(&tokens)?, tokens }),
                "allow" => allowed = parse_flaws(tokens)?,
                _ => factors = parse_factors(tokens)?,
            }
            Ok(())
        })?;
        let missing = |field: &str, example: &str| {
            Error::new(name.span(), format!("`{name}` has no {field}; add it, as in `{example}`"))
        };
        let m = m.ok_or_else(|| missing("modulus", "m: 2^32"))?;
        let a = a.ok_or_else(|| missing("multiplier", "a: 1664525"))?;
        Ok(Self { m, a, c, increment, output, closure, min_merit, allowed, factors })
    }

    pub fn allows(&self, flaw: Flaw) -> bool {
        self.allowed.contains(&flaw)
    }

    pub fn output(&self) -> Output {
        self.output.as_ref().map_or(Output::Plain, |output| output.value)
    }

    pub fn factors(&self) -> Vec<u128> {
        self.factors.iter().map(|factor| factor.value).collect()
    }
}

/// rustc reports a symbol such as `³` and drops it, and advice on the numbers left would be false.
fn refuse_lost_symbols(body: &Group) -> Result<()> {
    let source = body.span().source_text().unwrap_or_default();
    let outside_blocks = source
        .split("/*")
        .enumerate()
        .map(|(i, part)| if i == 0 { part } else { part.split_once("*/").map_or("", |(_, code)| code) });
    let mut code =
        outside_blocks.flat_map(str::lines).flat_map(|line| line.split("//").next().unwrap_or_default().chars());
    match code.find(|symbol| "⁰¹²³⁴⁵⁶⁷⁸⁹₀₁₂₃₄₅₆₇₈₉".contains(*symbol)) {
        Some(symbol) => Err(Error::new(
            body.span(),
            format!("Rust cannot read `{symbol}`; write a power as `2^64`, and hexadecimal as `0x5DEECE66D`"),
        )),
        None => Ok(()),
    }
}

fn selectable(tokens: &TokenStream) -> Option<TokenStream> {
    match &unwrapped(tokens)[..] {
        [TokenTree::Ident(word), TokenTree::Group(group)] if word == "selectable" && !group.stream().is_empty() => {
            Some(group.stream())
        }
        _ => None,
    }
}

fn parse_output(tokens: &TokenStream) -> Result<Output> {
    let text = compact(tokens);
    if let Some((low, end)) = text.split_once("..") {
        let (end, inclusive) = end.strip_prefix('=').map_or((end, 0), |end| (end, 1));
        return match (low.parse::<u8>().map(u32::from), end.parse::<u8>().map(|end| u32::from(end) + inclusive)) {
            (Ok(low), Ok(end)) if low < end && end - low <= 64 => Ok(Output::Bits { low, width: end - low }),
            // Tables of generators list the bits from the highest down, with both ends.
            (Ok(high), Ok(end)) if (1..=64).contains(&(high + 1 + inclusive).saturating_sub(end)) => {
                let low = end - inclusive;
                let message =
                    format!("a range has its low bit first; for bits {high} down to {low}, write `{low}..={high}`");
                Err(Error::new_spanned(tokens, message))
            }
            _ => Err(Error::new_spanned(tokens, "expected a range of 1 to 64 bits, low bit first, as in `16..31`")),
        };
    }
    let letters = |name: &str| name.to_lowercase().replace(['-', '_', '"'], "");
    let outputs = [Output::XshRr, Output::RxsMXs, Output::XslRr, Output::Dxsm, Output::Plain];
    outputs.into_iter().find(|output| letters(&output.to_string()) == letters(&text)).ok_or_else(|| {
        Error::new_spanned(
            tokens,
            unknown("output", &text, &["XSH-RR", "RXS-M-XS", "XSL-RR", "DXSM", "16..31", closure::EXAMPLE]),
        )
    })
}

fn parse_merit(tokens: &TokenStream) -> Result<f64> {
    let text = compact(tokens).replace('_', "");
    let merit = text.trim_end_matches("f64").trim_end_matches("f32").parse().ok();
    merit.filter(|merit| (0.0..=1.0).contains(merit)).ok_or_else(|| {
        Error::new_spanned(tokens, format!("`min_merit` is `{text}`, but must be a number from 0 to 1, such as 0.7"))
    })
}

fn parse_flaws(tokens: TokenStream) -> Result<Vec<Flaw>> {
    let mut flaws = Vec::new();
    for item in list(tokens)? {
        match &*compact(&item) {
            "short_period" => flaws.push(Flaw::ShortPeriod),
            "weak_lattice" => flaws.push(Flaw::WeakLattice),
            "weak_output" => flaws.push(Flaw::WeakOutput),
            "both" => flaws.extend([Flaw::ShortPeriod, Flaw::WeakLattice]),
            other => {
                return Err(Error::new_spanned(
                    item,
                    unknown("flaw", other, &["short_period", "weak_lattice", "weak_output"]),
                ));
            }
        }
    }
    Ok(flaws)
}

fn parse_factors(tokens: TokenStream) -> Result<Vec<Spelt<u128>>> {
    let items = list(tokens.clone())?;
    if items.len() > MAX_FACTORS {
        return Err(Error::new_spanned(tokens, format!("no proof needs over {MAX_FACTORS} factors; list each once")));
    }
    let factor = |tokens| {
        let expression = Expression::parse(tokens)?;
        let value = expression.value.filter(|value| !value.is_negative()).and_then(|value| value.magnitude().to_u128());
        match value.filter(|&value| congruent_theory::is_prime(value)) {
            Some(value) => Ok(Spelt { value, tokens: expression.tokens }),
            None => Err(expression.error("this is not a prime written out in digits; list only prime factors")),
        }
    };
    items.into_iter().map(factor).collect()
}
