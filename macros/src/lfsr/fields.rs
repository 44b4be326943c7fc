//! Reads the fields of an `lfsr!` declaration.

use congruent_theory::gf2::{MAX_BITS, Vector};
use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use syn::parse::ParseStream;
use syn::{Error, Expr, ExprClosure, Lit, LitInt, Pat, PatType, Result, ReturnType, Type};

use super::normalise::normalise;
use super::program::Scalar;
use super::read::scalar_of;
use crate::fields::{Grammar, compact, list, unknown};
use crate::syntax::bare;
use crate::syntax::{all_shielded, up_to_comma};

pub const EXAMPLE: &str = "step: |x: u32| -> u32 { x ^= x << 13; x ^= x >> 17; x ^= x << 5; x }";
const GRAMMAR: Grammar = Grammar { example: EXAMPLE, names: &[("bits", "bits"), ("step", "step"), ("allow", "allow")] };
const MAX_TOKENS: usize = 5000;
/// The most tokens in one statement, with 8 for each level of brackets. It bounds all recursion.
const MAX_STATEMENT: usize = 300;

/// What a declaration promises of its period.
#[derive(Clone, Copy, PartialEq)]
pub enum Period {
    Full,
    /// `allow: short_period`.
    Any,
}

/// An unsigned integer, or an array of them.
#[derive(Clone, Copy)]
pub struct Layout {
    pub width: u8,
    pub len: Option<u32>,
}

impl Layout {
    pub fn count(self) -> u32 {
        self.len.unwrap_or(1)
    }

    pub fn bits(self) -> u32 {
        self.count().saturating_mul(self.width.into())
    }

    /// The integers of a state, the lowest first.
    pub fn items(self, state: Vector) -> impl Iterator<Item = u128> {
        let width = u32::from(self.width);
        // No item lies across the two halves, as each width divides 128.
        (0..self.count()).map(move |index| {
            let half = if index * width < 128 { state.low } else { state.high };
            (half >> (index * width % 128)) & (u128::MAX >> (128 - width))
        })
    }

    fn of(ty: &Type) -> Option<Self> {
        match (ty, scalar_of(ty)) {
            (_, Some(Scalar::Unsigned(width))) => Some(Self { width, len: None }),
            (Type::Group(inner), _) => Self::of(&inner.elem),
            (Type::Array(array), _) => {
                let len = Some(literal(&array.len)?.base10_parse().ok()?);
                Self::of(&array.elem).filter(|item| item.len.is_none()).map(|item| Self { len, ..item })
            }
            _ => None,
        }
    }
}

pub struct Step {
    pub state: Ident,
    pub state_type: Type,
    pub layout: Layout,
    pub output_type: Type,
    /// Boxed, so that it keeps its address.
    pub body: Box<Expr>,
}

pub struct Fields {
    pub name: Ident,
    pub step: Step,
    pub bits: u32,
    pub bits_token: Option<LitInt>,
    pub period: Period,
}

impl Fields {
    pub fn parse(name: &Ident, body: &Group) -> Result<Self> {
        check_size(body.stream(), 0, &mut 0)?;
        let mut step = None;
        let mut bits_token = None;
        let mut period = Period::Full;
        GRAMMAR.read(all_shielded(body.stream()), |name, input| {
            match name {
                "step" => step = Some(Step::parse(input)?),
                "bits" => bits_token = Some(parse_bits(up_to_comma(input)?)?),
                _ => period = parse_allow(up_to_comma(input)?)?,
            }
            Ok(())
        })?;
        let step =
            step.ok_or_else(|| Error::new(name.span(), format!("`{name}` has no step; add it, as in `{EXAMPLE}`")))?;
        let most = step.layout.bits();
        let bits = bits_token.as_ref().map_or(Ok(most), |token| {
            let message = format!("`bits` is {}, but must be from 1 to the state's {most}", token.base10_digits());
            token.base10_parse().ok().filter(|bits| (1..=most).contains(bits)).ok_or(Error::new(token.span(), message))
        })?;
        Ok(Self { name: name.clone(), step, bits, bits_token, period })
    }
}

impl Step {
    fn parse(input: ParseStream) -> Result<Self> {
        let value: Expr = input.parse()?;
        let Expr::Closure(ExprClosure { inputs, inputs_end, output, body, .. }) = bare(&value) else {
            return Err(Error::new_spanned(value, format!("expected the code itself, as in `{EXAMPLE}`")));
        };
        let (state, ty) = match inputs.first() {
            Some(Pat::Type(PatType { pat, ty, .. }))
                if let Pat::Ident(name) = &**pat
                    && inputs.len() == 1 =>
            {
                (&name.ident, ty)
            }
            _ => {
                let message = "expected one parameter with its type, such as `x: u32` or `s: [u64; 4]`";
                return Err(if inputs.is_empty() {
                    Error::new_spanned(inputs_end, message)
                } else {
                    Error::new_spanned(inputs, message)
                });
            }
        };
        let layout = Layout::of(ty).filter(|layout| (1..=MAX_BITS).contains(&layout.bits())).ok_or_else(|| {
            let message =
                "the state must be `u8` to `u128`, or an array of them of up to 256 bits, written out as in `[u64; 4]`";
            Error::new_spanned(ty, message)
        })?;
        let ReturnType::Type(_, output_type) = output else {
            return Err(Error::new_spanned(
                inputs_end,
                "give the output's type after this, as in `-> bool` or `-> u32`",
            ));
        };
        let mut body = body.clone();
        normalise(&mut body);
        Ok(Self {
            state: state.clone(),
            state_type: (**ty).clone(),
            layout,
            output_type: (**output_type).clone(),
            body,
        })
    }
}

fn literal(expression: &Expr) -> Option<&LitInt> {
    match bare(expression) {
        Expr::Lit(literal) if let Lit::Int(integer) = &literal.lit => Some(integer),
        _ => None,
    }
}

fn parse_bits(tokens: TokenStream) -> Result<LitInt> {
    let written = syn::parse2(tokens.clone()).ok();
    written.as_ref().and_then(literal).cloned().ok_or_else(|| {
        Error::new_spanned(tokens, "write `bits` as a plain number, such as `15`, and put a comma after it")
    })
}

fn parse_allow(tokens: TokenStream) -> Result<Period> {
    list(tokens)?.into_iter().try_fold(Period::Full, |_, item| match &*compact(&item) {
        "short_period" => Ok(Period::Any),
        other => Err(Error::new_spanned(item, unknown("flaw", other, &["short_period"]))),
    })
}

/// Also refuses `#[cfg]`, since the proof could not know which code is compiled.
fn check_size(tokens: TokenStream, outer: usize, total: &mut usize) -> Result<()> {
    let mut length = outer;
    let mut is_attribute = false;
    for token in tokens {
        length += 1;
        *total += 1;
        if length > MAX_STATEMENT || *total > MAX_TOKENS {
            let message = format!(
                "the step is too long here: it may have {MAX_TOKENS} tokens, and about {MAX_STATEMENT} in a statement; \
                 use a loop or `let`, or move the output's code into a `const fn` outside"
            );
            return Err(Error::new(token.span(), message));
        }
        match &token {
            TokenTree::Punct(mark) if matches!(mark.as_char(), ';' | ',') => length = outer,
            TokenTree::Group(group) if is_attribute && group.stream().to_string().starts_with("cfg") => {
                return Err(Error::new(group.span(), "the proof cannot follow `cfg`; put it on the whole declaration"));
            }
            TokenTree::Group(group) => check_size(group.stream(), length + 8, total)?,
            _ => {}
        }
        is_attribute = matches!(token, TokenTree::Punct(mark) if mark.as_char() == '#');
    }
    Ok(())
}
