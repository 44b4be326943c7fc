//! Reads a declaration. Its fields are read later, so that a mistake in one
//! declaration leaves the others whole.

use proc_macro2::{Delimiter, Group, Ident, TokenTree};
use quote::quote;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Attribute, Error, Meta, Path, Result, Token, Visibility, token};

use crate::syntax::{comma_separated, preamble, span_of, take_until};

/// What every generator derives already.
const DERIVED: [&str; 5] = ["Clone", "Debug", "PartialEq", "Eq", "Hash"];

pub struct Declaration {
    pub attributes: Vec<Attribute>,
    pub visibility: Visibility,
    pub name: Ident,
    /// The braced fields, or the first mistake outside them.
    pub body: Result<Group>,
}

pub fn declaration(input: ParseStream) -> Result<Declaration> {
    let (mut attributes, visibility) = preamble(input)?;
    if input.parse::<Option<Token![struct]>>()?.is_none() {
        return Err(input.error("expected a declaration such as `struct Name { m: 2^32, a: 1664525, c: 1013904223 }`"));
    }
    let name = Ident::parse_any(input).map_err(|error| Error::new(error.span(), "expected a name"))?;
    let body = body(input, &name);
    let derives = attributes.iter_mut().map(drop_redundant_derives).fold(Ok(()), Result::and);
    Ok(Declaration { attributes, visibility, name, body: derives.and(body) })
}

/// Reads up to the braces or semicolon that end the declaration.
fn body(input: ParseStream, name: &Ident) -> Result<Group> {
    let stray = take_until(input, |ahead| ahead.peek(token::Brace) || ahead.peek(Token![;]))?;
    let braces = input.peek(token::Brace).then(|| input.parse()).transpose()?.and_then(braces);
    while input.parse::<Option<Token![;]>>()?.is_some() || input.parse::<Option<Token![,]>>()?.is_some() {}
    match braces {
        Some(braces) if stray.is_empty() => refuse_lost_symbols(braces),
        _ => Err(Error::new(
            if stray.is_empty() { name.span() } else { span_of(&stray) },
            "expected the parameters in braces, such as `{ m: 2^32, a: 1664525, c: 1013904223 }`",
        )),
    }
}

/// The braces, out of any invisible groups of another macro's.
fn braces(token: TokenTree) -> Option<Group> {
    match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => braces(group.stream().into_iter().next()?),
        TokenTree::Group(group) => Some(group),
        _ => None,
    }
}

/// rustc reports a symbol such as `³` and drops it, and advice on the numbers left would be false.
fn refuse_lost_symbols(body: Group) -> Result<Group> {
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
        None => Ok(body),
    }
}

fn drop_redundant_derives(attribute: &mut Attribute) -> Result<()> {
    let Meta::List(list) = &mut attribute.meta else { return Ok(()) };
    if !list.path.is_ident("derive") {
        return Ok(());
    }
    let mut result = Ok(());
    let mut kept = Vec::new();
    let paths = list.parse_args_with(|input: ParseStream| comma_separated(input, Path::parse_mod_style));
    // Whatever comes of it, rustc must not see a mistake that is reported here.
    list.tokens = quote!();
    for path in paths? {
        match path.segments.last().map(|last| last.ident.to_string()).as_deref() {
            Some("Copy") => {
                let message = "a generator is not `Copy`, because a silent copy repeats its values; call `.clone()`";
                result = Err(Error::new_spanned(path, message));
            }
            Some("Default") => {
                let message = "a derived default would be the unchecked state 0; implement `Default` with `seeded`";
                result = Err(Error::new_spanned(path, message));
            }
            Some("Serialize" | "Deserialize") => {
                let message = "a derived form would load unchecked states; turn on congruent's `serde` feature instead";
                result = Err(Error::new_spanned(path, message));
            }
            Some(name) if DERIVED.contains(&name) => {}
            _ => kept.push(path),
        }
    }
    list.tokens = quote!(#(#kept),*);
    result
}
