//! What every macro needs of `syn`: items that fail one at a time, and spans for its errors.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Attribute, BinOp, Error, Expr, Result, Token, Visibility};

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

/// Takes the tokens up to the next comma, for an item of a list that has a grammar of our own.
pub fn up_to_comma(input: ParseStream) -> Result<TokenStream> {
    take_until(input, |ahead| ahead.peek(Token![,]))
}

/// The tokens of a `T`, untouched. Printing a syntax tree would rebuild the invisible groups around
/// another macro's fragments, and rustc ignores those once they are rebuilt.
pub fn as_written<T: Parse>(input: ParseStream) -> Result<TokenStream> {
    let end = input.fork();
    end.parse::<T>()?;
    take_until(input, |ahead| ahead.cursor() == end.cursor())
}

/// Puts parentheses in place of the invisible group around a `$value:expr` that has an operator, so that
/// `$value * 2` keeps its meaning.
pub fn shielded(token: TokenTree) -> TokenTree {
    let TokenTree::Group(fragment) = &token else { return token };
    let has_operator = || {
        matches!(
            syn::parse2(fragment.stream()),
            Ok(Expr::Binary(_)
                | Expr::Cast(_)
                | Expr::Closure(_)
                | Expr::Range(_)
                | Expr::Reference(_)
                | Expr::Unary(_))
        )
    };
    if fragment.delimiter() != Delimiter::None || !has_operator() {
        return token;
    }
    let mut parentheses = Group::new(Delimiter::Parenthesis, fragment.stream());
    parentheses.set_span(Span::mixed_site().located_at(fragment.span()));
    parentheses.into()
}

/// Shields the fragments at every depth, after which the code can be printed from a syntax tree.
pub fn all_shielded(tokens: TokenStream) -> TokenStream {
    let inside = |token| match token {
        TokenTree::Group(group) => {
            let mut rebuilt = Group::new(group.delimiter(), all_shielded(group.stream()));
            rebuilt.set_span(group.span());
            shielded(rebuilt.into())
        }
        other => other,
    };
    tokens.into_iter().map(inside).collect()
}

/// Takes an expression out of the invisible group round a `$value:expr`, which rustc ignores once a macro has
/// printed it. `syn` then prints parentheses wherever they are needed, so rustc reads the tree that we do.
pub fn ungroup(expression: &mut Expr) {
    while let Expr::Group(group) = expression {
        *expression = core::mem::replace(&mut group.expr, Expr::PLACEHOLDER);
    }
}

/// The expression, out of any parentheses or invisible groups.
pub fn bare(expression: &Expr) -> &Expr {
    match expression {
        Expr::Paren(inner) => bare(&inner.expr),
        Expr::Group(inner) => bare(&inner.expr),
        _ => expression,
    }
}

/// Whether this is `^=`, `+=` or the like.
pub fn is_compound_assignment(operator: &BinOp) -> bool {
    use BinOp::*;
    matches!(
        operator,
        AddAssign(_)
            | SubAssign(_)
            | MulAssign(_)
            | DivAssign(_)
            | RemAssign(_)
            | BitXorAssign(_)
            | BitAndAssign(_)
            | BitOrAssign(_)
            | ShlAssign(_)
            | ShrAssign(_)
    )
}

/// Every identifier among the tokens, at any depth.
pub fn names_in(tokens: TokenStream) -> Vec<Ident> {
    let names = |token| match token {
        TokenTree::Group(group) => names_in(group.stream()),
        TokenTree::Ident(name) => vec![name],
        _ => Vec::new(),
    };
    tokens.into_iter().flat_map(names).collect()
}

/// A path of ours that shows as `span`, so that errors about it point there.
pub fn located(path: &TokenStream, span: Span) -> TokenStream {
    let relocate = |mut token: TokenTree| {
        token.set_span(token.span().located_at(span));
        token
    };
    path.clone().into_iter().map(relocate).collect()
}

/// Where some tokens start. `Spanned` would give more on nightly, and so other messages.
pub fn span_of(tokens: &impl ToTokens) -> Span {
    tokens.to_token_stream().into_iter().next().map_or_else(Span::call_site, |token| token.span())
}
