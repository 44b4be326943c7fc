//! Reads a declaration of `lcg!` or `lfsr!`. Its fields are read later, so that a mistake in one
//! declaration leaves the others whole.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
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

impl Declaration {
    /// Its `#[cfg]`s, which every item that goes with it needs too.
    pub fn conditions(&self) -> TokenStream {
        self.attributes
            .iter()
            .filter(|attribute| attribute.path().is_ident("cfg"))
            .map(ToTokens::to_token_stream)
            .collect()
    }
}

/// `example` is a valid body, for the errors.
pub fn declaration(input: ParseStream, example: &str) -> Result<Declaration> {
    let (mut attributes, visibility) = preamble(input)?;
    if input.parse::<Option<Token![struct]>>()?.is_none() {
        return Err(input.error(format!("expected a declaration such as `struct Name {example}`")));
    }
    let name = Ident::parse_any(input).map_err(|error| Error::new(error.span(), "expected a name"))?;
    let body = body(input, &name, example);
    let derives = attributes.iter_mut().map(drop_redundant_derives).fold(Ok(()), Result::and);
    Ok(Declaration { attributes, visibility, name, body: derives.and(body) })
}

/// Reads up to the braces or semicolon that end the declaration.
fn body(input: ParseStream, name: &Ident, example: &str) -> Result<Group> {
    let stray = take_until(input, |ahead| ahead.peek(token::Brace) || ahead.peek(Token![;]))?;
    let braces = input.peek(token::Brace).then(|| input.parse()).transpose()?.and_then(braces);
    while input.parse::<Option<Token![;]>>()?.is_some() || input.parse::<Option<Token![,]>>()?.is_some() {}
    match braces {
        Some(braces) if stray.is_empty() => Ok(braces),
        _ => Err(Error::new(
            if stray.is_empty() { name.span() } else { span_of(&stray) },
            format!("expected the parameters in braces, such as `{example}`"),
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
