//! What every macro needs of `syn`: items that fail one at a time, and spans for its errors.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Error, Result, Token, Visibility};

/// The items up to the first mistake that `item` cannot read past, and that mistake.
pub fn items<T>(tokens: TokenStream, item: impl Fn(ParseStream) -> Result<T>) -> (Vec<T>, Option<Error>) {
    let mut items = Vec::new();
    let all = |input: ParseStream| {
        while !input.is_empty() {
            items.push(item(input)?);
        }
        Ok(())
    };
    let error = all.parse2(tokens).err();
    (items, error)
}

/// What comes before an item's keyword.
pub fn preamble(input: ParseStream) -> Result<(Vec<Attribute>, Visibility)> {
    if input.peek(Token![#]) && input.peek2(Token![!]) {
        return Err(input.error("an attribute here starts with `#[`, and a comment with `///`"));
    }
    Ok((Attribute::parse_outer(input)?, input.parse()?))
}

/// The tokens before the first place where `is_end`. Another macro's fragment counts as one token.
pub fn take_until(input: ParseStream, is_end: impl Fn(ParseStream) -> bool) -> Result<TokenStream> {
    let mut tokens = TokenStream::new();
    while !input.is_empty() && !is_end(input) {
        tokens.extend([input.parse::<TokenTree>()?]);
    }
    Ok(tokens)
}

/// A list parted by commas, of which spare ones do no harm.
pub fn comma_separated<T>(input: ParseStream, mut item: impl FnMut(ParseStream) -> Result<T>) -> Result<Vec<T>> {
    let mut items = Vec::new();
    while !input.is_empty() {
        if input.parse::<Option<Token![,]>>()?.is_none() {
            items.push(item(input)?);
        }
    }
    Ok(items)
}

/// One item of such a list, in a grammar of our own.
pub fn up_to_comma(input: ParseStream) -> Result<TokenStream> {
    take_until(input, |ahead| ahead.peek(Token![,]))
}

/// Where some tokens start. `Spanned` would give more on nightly, and so other messages.
pub fn span_of(tokens: &impl ToTokens) -> Span {
    tokens.to_token_stream().into_iter().next().map_or_else(Span::call_site, |token| token.span())
}
