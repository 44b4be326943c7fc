//! Emits a draw as a loop over `next_u64`.
//!
//! Operands are bound by `match`, not `let`, so that their temporaries outlive the draw, as they would a call.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Expr, ExprRange, Lit, RangeLimits};

use super::parse::{Draw, Kind, OnError, Style};
use crate::syntax::{bare, located};

pub fn draw(krate: &TokenStream, Draw { name, generator, style, kind }: &Draw) -> TokenStream {
    let span = Span::mixed_site().located_at(name.span());
    let (hidden, bernoulli) =
        (located(&quote!(#krate::__private::constant), span), located(&quote!(#krate::dist::Bernoulli), span));
    let (bound, rng) = match style {
        // A variable may be a generator or a reference to one, and only a method call takes both.
        Style::Receiver if is_variable(generator) => (None, generator.to_token_stream()),
        Style::Receiver => (Some(quote_spanned!(span=> &mut #generator)), quote_spanned!(span=> __rng)),
        _ => (Some(quote_spanned!(span=> #hidden::lent(#generator))), quote_spanned!(span=> __rng)),
    };
    let word = quote_spanned!(span=> #rng.next_u64());
    let retried = |attempt: TokenStream| {
        quote_spanned! {span=> {
            let mut __attempt = #hidden::Attempt::NEW;
            loop {
                if let ::core::option::Option::Some(__value) = #attempt {
                    break __value;
                }
            }
        }}
    };
    let (operand, body) = match kind {
        Kind::Range(range) => ranged(&hidden, range, &word, span),
        Kind::Chance(p) => {
            (quote_spanned!(span=> #bernoulli::new(#p)), quote_spanned!(span=> __operand.transform(#word)))
        }
        Kind::Choose(items) => {
            let item = retried(quote_spanned!(span=> #hidden::choose(__operand, #word, &mut __attempt)));
            let body = quote_spanned!(span=> match __operand {
                [] => ::core::option::Option::None,
                _ => ::core::option::Option::Some(#item),
            });
            (quote_spanned!(span=> #hidden::slice(#items)), body)
        }
        Kind::Shuffle(items) => (
            quote_spanned!(span=> &mut #hidden::Shuffle::new(#items)),
            quote_spanned!(span=> while __operand.left > 0 { __operand.take(#word) }),
        ),
        Kind::Weighted { items, weights, on_error } => {
            (quote_spanned!(span=> #hidden::slice(#items)), weighted(&hidden, weights, on_error, &word, span))
        }
        Kind::Sample { distribution, now: Some(now) } => (
            quote_spanned!(span=> (&#distribution, #now)),
            quote_spanned!(span=> __operand.0.transform(#word, __operand.1)),
        ),
        Kind::Sample { distribution, now: None } => {
            let value = retried(quote_spanned! {span=> match __attempt.gather(#word) {
                ::core::option::Option::Some(__words) => __settler.settle(__operand.transform(__words), &mut __attempt),
                ::core::option::Option::None => ::core::option::Option::None,
            }});
            let body = quote_spanned! {span=> {
                // If this is no distribution, the triple has no type, and so nothing later adds an error.
                let (__drawn, __operand, __settler) = (
                    if false { ::core::option::Option::Some(__operand.transform(#hidden::any())) } else { ::core::option::Option::None },
                    __operand,
                    #hidden::Settler::NEW,
                );
                if false {
                    __settler.infer(__drawn, __operand);
                }
                #value
            }};
            (quote_spanned!(span=> &#distribution), body)
        }
    };
    let bind = |value, name, body| quote_spanned!(span=> (match #value { #name => #body }));
    let (operand_name, rng_name) = (quote_spanned!(span=> __operand), quote_spanned!(span=> __rng));
    // In the order that the call would evaluate them.
    match (bound, style) {
        (None, _) => bind(operand, operand_name, body),
        (Some(bound), Style::Argument) => bind(operand, operand_name, bind(bound, rng_name, body)),
        (Some(bound), Style::Function(path)) => {
            // Naming the function keeps its import in use.
            let body = quote_spanned!(span=> { #[allow(unused_imports)] use #path as _; #body });
            bind(bound, rng_name, bind(operand, operand_name, body))
        }
        (Some(bound), _) => bind(bound, rng_name, bind(operand, operand_name, body)),
    }
}

/// Whether naming it twice gives the same generator, which a `const` would not.
fn is_variable(expression: &Expr) -> bool {
    match bare(expression) {
        Expr::Path(path) => path.path.get_ident().is_some_and(|name| !name.to_string().starts_with(char::is_uppercase)),
        Expr::Field(field) => is_variable(&field.base),
        _ => false,
    }
}

/// The ends, and the draw between them.
fn ranged(hidden: &TokenStream, range: &Expr, word: &TokenStream, span: Span) -> (TokenStream, TokenStream) {
    let general = quote_spanned! {span=> {
        let (mut __word, mut __attempt) = (__word, #hidden::Attempt::NEW);
        loop {
            match #hidden::range(__operand.0, __operand.1, __operand.2, __word, &mut __attempt) {
                ::core::option::Option::Some(__value) => break __value,
                ::core::option::Option::None => __word = #word,
            }
        }
    }};
    let Expr::Range(ExprRange { start: Some(low), end: Some(high), limits, .. }) = bare(range) else {
        let ends = quote_spanned!(span=> match &(#range) { __range => #hidden::ends(__range, __range).of(__range) });
        return (ends, quote_spanned!(span=> { let __word = #word; #general }));
    };
    // Building the range and taking it apart would be four more calls.
    let (end, less) = match limits {
        RangeLimits::Closed(_) => (quote_spanned!(span=> Included), quote!()),
        RangeLimits::HalfOpen(_) => (quote_spanned!(span=> Excluded), quote_spanned!(span=> - 1)),
    };
    let is_no_integer =
        |end: &Expr| matches!(bare(end), Expr::Lit(literal) if !matches!(literal.lit, Lit::Int(_) | Lit::Byte(_)));
    let body = if is_no_integer(low) || is_no_integer(high) {
        quote_spanned!(span=> { let __word = #word; #general })
    } else {
        quote_spanned! {span=> {
            let (__word, __type) = (#word, #hidden::Narrow::OF);
            if false {
                __type.infer(__operand.0);
            }
            let __max = if __type.is_narrow { __operand.1 as i128 - __operand.0 as i128 #less } else { -1 };
            match if __max < 0 { ::core::option::Option::None } else { #hidden::up_to(__max as u64, __word) } {
                ::core::option::Option::None => #general,
                ::core::option::Option::Some(__offset) => (__operand.0 as i128 + __offset as i128) as _,
            }
        }}
    };
    (quote_spanned!(span=> (#low, #high, #hidden::End::#end)), body)
}

fn weighted(hidden: &TokenStream, weights: &Expr, on_error: &OnError, word: &TokenStream, span: Span) -> TokenStream {
    let result = quote_spanned!(span=> ::core::result::Result);
    let picked = quote_spanned! {span=>
        match &(#weights) { __weights => match #hidden::Weighted::new(__operand, #hidden::weights(__weights, __weights).of(__weights)) {
            #result::Ok(__weighted) => #result::Ok(__weighted.take(#word)),
            #result::Err(__error) => #result::Err(__error),
        }}
    };
    match on_error {
        OnError::Keep => picked,
        OnError::Panic => quote_spanned!(span=> #hidden::unwrap(#picked)),
        OnError::Return => quote_spanned! {span=> match #picked {
            #result::Ok(__item) => __item,
            #result::Err(__error) => return #result::Err(__error),
        }},
    }
}
