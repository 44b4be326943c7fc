//! The `name: value` fields between a declaration's braces.

use congruent_theory::edit_distance;
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Error, Lit, Result, Token};

use crate::syntax::{comma_separated, take_until, up_to_comma};

/// The fields that a macro has.
pub struct Grammar {
    /// Each spelling, and the name that it stands for.
    pub names: &'static [(&'static str, &'static str)],
    pub example: &'static str,
}

impl Grammar {
    /// Lets `value` read each field's value, given its name.
    pub fn read(
        &self,
        body: TokenStream,
        mut value: impl FnMut(&'static str, ParseStream) -> Result<()>,
    ) -> Result<()> {
        refuse_semicolons.parse2(body.clone())?;
        let mut seen = Vec::new();
        let field = |input: ParseStream| {
            let (key, name) = self.key(input)?;
            if seen.contains(&name) {
                return Err(Error::new(key.span(), format!("`{name}` is given twice; remove one")));
            }
            seen.push(name);
            value(name, input)?;
            if input.is_empty() || input.peek(Token![,]) {
                Ok(())
            } else {
                Err(input.error("a comma is missing before this field"))
            }
        };
        (|input: ParseStream| comma_separated(input, field).map(drop)).parse2(body)
    }

    fn key(&self, input: ParseStream) -> Result<(Ident, &'static str)> {
        if !input.peek(Ident::peek_any) {
            let hint = if input.peek(Lit) { "; within a number, group digits with `_`, not commas" } else { "" };
            return Err(input.error(format!("expected a field such as `{}`{hint}", self.example)));
        }
        let key = Ident::parse_any(input)?;
        let Some(&(_, name)) = self.names.iter().find(|(spelling, _)| key == spelling) else {
            let spellings: Vec<_> = self.names.iter().map(|&(spelling, _)| spelling).collect();
            return Err(Error::new(key.span(), unknown("field", &key.to_string(), &spellings)));
        };
        if input.parse::<Option<Token![:]>>()?.is_none() || input.is_empty() || input.peek(Token![,]) {
            return Err(Error::new(key.span(), format!("expected `{key}: ` and then its value")));
        }
        Ok((key, name))
    }
}

fn refuse_semicolons(input: ParseStream) -> Result<()> {
    take_until(input, |ahead| ahead.peek(Token![;]))?;
    if input.is_empty() { Ok(()) } else { Err(input.error("part the fields with commas, not semicolons")) }
}

pub fn unknown(kind: &str, written: &str, names: &[&str]) -> String {
    let distance = |name: &str| edit_distance(written, name);
    match names.iter().min_by_key(|name| distance(name)).filter(|name| distance(name) <= name.len() / 3) {
        Some(name) => format!("unknown {kind} `{written}`; did you mean `{name}`?"),
        None => format!("unknown {kind} `{written}`; expected one of `{}`", names.join("`, `")),
    }
}

/// The tokens, out of the invisible groups that another macro's fragments arrive in.
pub fn unwrapped(tokens: &TokenStream) -> Vec<TokenTree> {
    let mut list: Vec<_> = tokens.clone().into_iter().collect();
    while let [TokenTree::Group(group)] = &list[..]
        && group.delimiter() == Delimiter::None
    {
        list = group.stream().into_iter().collect();
    }
    list
}

pub fn compact(tokens: &TokenStream) -> String {
    tokens.to_string().split_whitespace().collect()
}

/// The items of `[a, b]`, or a lone item.
pub fn list(tokens: TokenStream) -> Result<Vec<TokenStream>> {
    match &unwrapped(&tokens)[..] {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::Bracket => split_at_commas(group.stream()),
        _ => Ok(vec![tokens]),
    }
}

fn split_at_commas(tokens: TokenStream) -> Result<Vec<TokenStream>> {
    (|input: ParseStream| comma_separated(input, up_to_comma)).parse2(tokens)
}
