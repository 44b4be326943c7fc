//! The user's body, as it can stand in a `const fn` that goes on to store the state.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::visit_mut::{self, VisitMut};
use syn::{Error, Expr, ExprForLoop, Item, Lifetime, Result};

use super::loops::{Items, items};

/// An expression with the closure's value.
pub fn body(body: &Expr) -> Result<TokenStream> {
    let (mut body, mut rewriter) = (body.clone(), Rewriter { item_depth: 0, returns: false, refusal: None });
    rewriter.visit_expr_mut(&mut body);
    let label = rewriter.returns.then(|| {
        let label = label();
        quote!(#label:)
    });
    let statements = match &body {
        Expr::Block(block) => &block.block.stmts[..],
        _ => return rewriter.refusal.map_or(Ok(quote!(#label { #body })), Err),
    };
    rewriter.refusal.map_or(Ok(quote!(#label { #(#statements)* })), Err)
}

fn label() -> Lifetime {
    Lifetime::new("'step", Span::mixed_site())
}

struct Rewriter {
    /// Inside a local function, `return` is that function's.
    item_depth: u32,
    returns: bool,
    refusal: Option<Error>,
}

impl VisitMut for Rewriter {
    fn visit_item_mut(&mut self, item: &mut Item) {
        self.item_depth += 1;
        visit_mut::visit_item_mut(self, item);
        self.item_depth -= 1;
    }

    fn visit_expr_mut(&mut self, expression: &mut Expr) {
        visit_mut::visit_expr_mut(self, expression);
        match expression {
            Expr::Return(returned) if self.item_depth == 0 => {
                let (label, value) = (label(), &returned.expr);
                self.returns = true;
                *expression = Expr::Verbatim(quote!(break #label #value));
            }
            Expr::ForLoop(looped) => match as_while(looped) {
                Some(tokens) => *expression = Expr::Verbatim(tokens),
                None => {
                    let message =
                        "a `const fn` has no iterators; loop over `a..b`, `(a..b).rev()` or an array, or use `while`";
                    self.refusal.get_or_insert(Error::new_spanned(&looped.expr, message));
                }
            },
            _ => {}
        }
    }
}

fn as_while(looped: &ExprForLoop) -> Option<TokenStream> {
    let ((pattern, items), label, body) = (items(looped)?, &looped.label, &looped.body.stmts);
    let span = Span::mixed_site();
    Some(match items {
        Items::Array(array) => quote_spanned! {span=> {
            let (__items, mut __next) = (#array, 0);
            #label while __next < __items.len() {
                let #pattern = __items[__next];
                __next += 1;
                #(#body)*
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
                    #(#body)*
                }
            }}
        }
    })
}
