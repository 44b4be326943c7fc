//! `const_draw!`: parse, and expand each draw where it stands.
//!
//! ```text
//! const_draw!(rng.choose(&deck))
//! ```
//!
//! expands to this, where the names are those of the runtime's `constant` module:
//!
//! ```text
//! match slice(&deck) {
//!     __operand => match __operand {
//!         [] => None,
//!         _ => Some({
//!             let mut __attempt = Attempt::NEW;
//!             loop {
//!                 if let Some(__value) = choose(__operand, rng.next_u64(), &mut __attempt) {
//!                     break __value;
//!                 }
//!             }
//!         }),
//!     },
//! }
//! ```

mod expand;
mod parse;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::visit_mut::{self, VisitMut};
use syn::{Block, Expr, Macro, Stmt, Token};

use crate::syntax::{all_shielded, ungroup};

pub fn expand(krate: &TokenStream, code: TokenStream) -> TokenStream {
    // rustc words a mistake of syntax better.
    let Ok(mut statements) = Block::parse_within.parse2(all_shielded(code.clone())) else { return quote!({ #code }) };
    let mut rewriter = Rewriter { krate, draws: 0 };
    statements.iter_mut().for_each(|statement| rewriter.visit_stmt_mut(statement));
    let declares = statements.iter().any(|statement| matches!(statement, Stmt::Local(_) | Stmt::Item(_)));
    match &statements[..] {
        // With no block around it, its temporaries live as long as they do outside the macro.
        [Stmt::Expr(only, None)] => only.to_token_stream(),
        // It has no value, so it stands where statements do, and later code can use its names.
        [.., Stmt::Local(_) | Stmt::Item(_) | Stmt::Expr(_, Some(_))] if declares => quote!(#(#statements)*),
        _ => quote!({ #(#statements)* }),
    }
}

struct Rewriter<'a> {
    krate: &'a TokenStream,
    draws: usize,
}

impl VisitMut for Rewriter<'_> {
    fn visit_expr_mut(&mut self, expression: &mut Expr) {
        ungroup(expression);
        let Some(mut draw) = parse::draw(expression) else { return visit_mut::visit_expr_mut(self, expression) };
        draw.operands().into_iter().for_each(|operand| self.visit_expr_mut(operand));
        *expression = Expr::Verbatim(expand::draw(self.krate, &draw));
        self.draws += 1;
    }

    /// Rewrites the draws among the arguments of a macro, such as `assert!` or `matches!`.
    fn visit_macro_mut(&mut self, call: &mut Macro) {
        let name = call.path.segments.last().map(|last| last.ident.to_string()).unwrap_or_default();
        // These take their arguments as text.
        if name == "stringify" || name == "concat" {
            return;
        }
        let Ok(mut arguments) = call.parse_body_with(Punctuated::<Expr, Token![,]>::parse_terminated) else { return };
        let first_as_written = arguments.first().to_token_stream();
        let earlier_draws = self.draws;
        arguments.iter_mut().for_each(|argument| self.visit_expr_mut(argument));
        if self.draws == earlier_draws {
            return;
        }
        call.tokens = match arguments.first() {
            // The default message would quote our expansion.
            Some(condition) if arguments.len() == 1 && (name == "assert" || name == "debug_assert") => {
                quote!(#condition, "{}", ::core::concat!("assertion failed: ", ::core::stringify!(#first_as_written)))
            }
            _ => arguments.into_token_stream(),
        };
    }
}
