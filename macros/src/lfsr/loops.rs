//! What a `for` loop may run over. A `const fn` has no iterators, so these are written out as `while`.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::{Expr, ExprForLoop, Pat, RangeLimits};

use super::program::RangeShape;
use crate::syntax::bare;

pub enum Items<'a> {
    Range { start: &'a Expr, end: &'a Expr, shape: RangeShape },
    Array(&'a Expr),
}

/// The pattern that takes each item by value, and the items. `None` is for any other iterator.
pub fn items(looped: &ExprForLoop) -> Option<(&Pat, Items<'_>)> {
    let range = |expression, is_reversed| match bare(expression) {
        Expr::Range(range) => {
            let shape = RangeShape { is_inclusive: matches!(range.limits, RangeLimits::Closed(_)), is_reversed };
            Some((&*looped.pat, Items::Range { start: range.start.as_deref()?, end: range.end.as_deref()?, shape }))
        }
        _ => None,
    };
    let borrowed = |array| match &*looped.pat {
        Pat::Reference(item) => Some((&*item.pat, Items::Array(array))),
        _ => None,
    };
    match bare(&looped.expr) {
        Expr::Range(_) => range(&looped.expr, false),
        Expr::MethodCall(call) if call.method == "rev" => range(&call.receiver, true),
        Expr::MethodCall(call) if call.method == "iter" => borrowed(&call.receiver),
        Expr::MethodCall(_) => None,
        Expr::Reference(array) => borrowed(&array.expr).filter(|_| array.mutability.is_none()),
        array => Some((&looped.pat, Items::Array(array))),
    }
}

/// Rewrites a `for` loop so that it needs no iterator, which a `const fn` cannot use.
pub fn as_while(looped: &ExprForLoop) -> Option<TokenStream> {
    let (pattern, items) = items(looped)?;
    let ExprForLoop { label, body, .. } = looped;
    let span = Span::mixed_site();
    Some(match items {
        Items::Array(array) => quote_spanned! {span=> {
            let __items = #array;
            let mut __next = 0;
            #label while __next < __items.len() {
                let #pattern = __items[__next];
                __next += 1;
                #body;
            }
        }},
        Items::Range { start, end, shape } => {
            let (next, advance) = if shape.is_reversed {
                (quote_spanned!(span=> __ends[1]), quote!(-=))
            } else {
                (quote_spanned!(span=> __ends[0]), quote!(+=))
            };
            // With both ends included, no step passes the end of the type.
            let include_end = (!shape.is_inclusive)
                .then(|| quote_spanned!(span=> __more &= __ends[0] != __ends[1]; if __more { __ends[1] -= 1; }));
            quote_spanned! {span=> {
                let mut __ends = [#start, #end];
                let mut __more = __ends[0] <= __ends[1];
                #include_end
                #label while __more {
                    let #pattern = #next;
                    __more = __ends[0] != __ends[1];
                    if __more { #next #advance 1; }
                    #body;
                }
            }}
        }
    })
}
