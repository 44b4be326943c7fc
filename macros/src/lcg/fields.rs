//! Reads the fields between a declaration's braces.

pub use congruent_advice::Increment;
use congruent_theory::{Output, edit_distance};
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Error, Lit, Result, Token};

use super::expression::Expression;
use crate::syntax::{comma_separated, take_until, up_to_comma};

const NAMES: [(&str, &str); 10] = [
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
];
const MAX_FACTORS: usize = 52;

#[derive(Clone, Copy, PartialEq)]
pub enum Flaw {
    ShortPeriod,
    WeakLattice,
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
    pub min_merit: Option<Spelt<f64>>,
    pub allowed: Vec<Flaw>,
    pub factors: Vec<Spelt<u128>>,
}

impl Fields {
    pub fn parse(name: &Ident, body: &Group) -> Result<Self> {
        refuse_semicolons.parse2(body.stream())?;
        let (mut m, mut a, mut c, mut output, mut min_merit) = (None, None, None, None, None);
        let (mut increment, mut allowed, mut factors) = (Increment::Fixed, Vec::new(), Vec::new());
        let mut seen = Vec::new();
        for field in split_at_commas(body.stream())? {
            let (key, canonical, tokens) = split_field.parse2(field)?;
            if seen.contains(&canonical) {
                return Err(Error::new(key.span(), format!("`{canonical}` is given twice; remove one")));
            }
            seen.push(canonical);
            match canonical {
                "m" => m = Some(Expression::parse(tokens)?),
                "a" => a = Some(Expression::parse(tokens)?),
                "c" => {
                    let default = selectable(&tokens);
                    increment = if default.is_some() { Increment::Selectable } else { Increment::Fixed };
                    c = Some(Expression::parse(default.unwrap_or(tokens))?);
                }
                "output" => output = Some(Spelt { value: parse_output(&tokens)?, tokens }),
                "min_merit" => min_merit = Some(Spelt { value: parse_merit(&tokens)?, tokens }),
                "allow" => allowed = parse_flaws(tokens)?,
                _ => factors = parse_factors(tokens)?,
            }
        }
        let missing = |field: &str, example: &str| {
            Error::new(name.span(), format!("`{name}` has no {field}; add it, as in `{example}`"))
        };
        let m = m.ok_or_else(|| missing("modulus", "m: 2^32"))?;
        let a = a.ok_or_else(|| missing("multiplier", "a: 1664525"))?;
        Ok(Self { m, a, c, increment, output, min_merit, allowed, factors })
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

fn refuse_semicolons(input: ParseStream) -> Result<()> {
    take_until(input, |ahead| ahead.peek(Token![;]))?;
    if input.is_empty() { Ok(()) } else { Err(input.error("part the fields with commas, not semicolons")) }
}

fn split_at_commas(tokens: TokenStream) -> Result<Vec<TokenStream>> {
    (|input: ParseStream| comma_separated(input, up_to_comma)).parse2(tokens)
}

fn split_field(input: ParseStream) -> Result<(Ident, &'static str, TokenStream)> {
    if !input.peek(Ident::peek_any) {
        let hint = if input.peek(Lit) { "; within a number, group digits with `_`, not commas" } else { "" };
        return Err(input.error(format!("expected a field such as `a: 1664525`{hint}")));
    }
    let key = Ident::parse_any(input)?;
    let written = key.to_string();
    let Some(&(_, canonical)) = NAMES.iter().find(|(name, _)| *name == written) else {
        return Err(Error::new(key.span(), unknown("field", &written, &NAMES.map(|(name, _)| name))));
    };
    if input.parse::<Option<Token![:]>>()?.is_none() || input.is_empty() {
        return Err(Error::new(key.span(), format!("expected `{key}: ` and then its value")));
    }
    Ok((key, canonical, input.parse()?))
}

fn unknown(kind: &str, written: &str, names: &[&str]) -> String {
    let distance = |name: &str| edit_distance(written, name);
    match names.iter().min_by_key(|name| distance(name)).filter(|name| distance(name) <= name.len() / 3) {
        Some(name) => format!("unknown {kind} `{written}`; did you mean `{name}`?"),
        None => format!("unknown {kind} `{written}`; expected one of `{}`", names.join("`, `")),
    }
}

/// The tokens, out of the invisible groups that another macro's fragments arrive in.
fn unwrapped(tokens: &TokenStream) -> Vec<TokenTree> {
    let mut list: Vec<_> = tokens.clone().into_iter().collect();
    while let [TokenTree::Group(group)] = &list[..]
        && group.delimiter() == Delimiter::None
    {
        list = group.stream().into_iter().collect();
    }
    list
}

fn compact(tokens: &TokenStream) -> String {
    tokens.to_string().split_whitespace().collect()
}

fn selectable(tokens: &TokenStream) -> Option<TokenStream> {
    match &unwrapped(tokens)[..] {
        [TokenTree::Ident(word), TokenTree::Group(group)] if word == "selectable" && !group.stream().is_empty() => {
            Some(group.stream())
        }
        _ => None,
    }
}

/// The items of `[a, b]`, or a lone item.
fn list(tokens: TokenStream) -> Result<Vec<TokenStream>> {
    match &unwrapped(&tokens)[..] {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::Bracket => split_at_commas(group.stream()),
        _ => Ok(vec![tokens]),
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
        Error::new_spanned(tokens, unknown("output", &text, &["XSH-RR", "RXS-M-XS", "XSL-RR", "DXSM", "16..31"]))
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
            "both" => flaws.extend([Flaw::ShortPeriod, Flaw::WeakLattice]),
            other => return Err(Error::new_spanned(item, unknown("flaw", other, &["short_period", "weak_lattice"]))),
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
