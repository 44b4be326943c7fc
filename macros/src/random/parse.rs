//! Reads the attributes `#[weight(..)]` and `#[random(crate = ..)]`.

use syn::parse::ParseStream;
use syn::{Attribute, Error, Expr, LitStr, Path, Result, Token, parse_quote};

/// The weight among these attributes, if there is one.
pub fn weight(attributes: &[Attribute]) -> Result<Option<Expr>> {
    let Some(attribute) = only(attributes, "weight")? else { return Ok(None) };
    let mistake = "write one number or named constant in parentheses, as in `#[weight(9)]`";
    attribute.parse_args().map(Some).map_err(|_| Error::new_spanned(&attribute.meta, mistake))
}

/// The path by which the user's crate knows ours.
pub fn crate_path(attributes: &[Attribute]) -> Result<Path> {
    let Some(attribute) = only(attributes, "random")? else { return Ok(parse_quote!(::congruent)) };
    let path = |input: ParseStream| {
        input.parse::<Token![crate]>()?;
        input.parse::<Token![=]>()?;
        // serde has taught many to put the path in quotes.
        if input.peek(LitStr) { input.parse::<LitStr>()?.parse() } else { input.parse() }
    };
    let mistake = "`random` takes only the name of a renamed crate, as in `#[random(crate = my_congruent)]`";
    attribute.parse_args_with(path).map_err(|_| Error::new_spanned(&attribute.meta, mistake))
}

/// The attribute of this name, which must not be repeated.
pub fn only<'a>(attributes: &'a [Attribute], name: &str) -> Result<Option<&'a Attribute>> {
    let mut named = attributes.iter().filter(|attribute| attribute.path().is_ident(name));
    let first = named.next();
    match named.next() {
        Some(second) => Err(Error::new_spanned(&second.meta, format!("`{name}` is given twice; remove one"))),
        None => Ok(first),
    }
}
