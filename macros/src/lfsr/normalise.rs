//! Removes the differences between how `syn` and rustc take the same tokens.

use syn::visit_mut::{self, VisitMut};
use syn::{Block, Expr, ExprMacro, Stmt, StmtMacro};

use crate::syntax::ungroup;

pub fn normalise(body: &mut Expr) {
    Normaliser.visit_expr_mut(body);
}

struct Normaliser;

impl VisitMut for Normaliser {
    fn visit_expr_mut(&mut self, expression: &mut Expr) {
        ungroup(expression);
        visit_mut::visit_expr_mut(self, expression);
    }

    /// Makes a macro an expression where it gives its block's value, and otherwise a statement.
    fn visit_block_mut(&mut self, block: &mut Block) {
        visit_mut::visit_block_mut(self, block);
        let len = block.stmts.len();
        for (index, statement) in block.stmts.iter_mut().enumerate() {
            let (attrs, mac, semi_token) = match statement {
                Stmt::Macro(call) => (call.attrs.clone(), call.mac.clone(), call.semi_token),
                Stmt::Expr(Expr::Macro(call), semi_token) => (call.attrs.clone(), call.mac.clone(), *semi_token),
                _ => continue,
            };
            *statement = if semi_token.is_none() && index + 1 == len {
                Stmt::Expr(Expr::Macro(ExprMacro { attrs, mac }), None)
            } else {
                Stmt::Macro(StmtMacro { attrs, mac, semi_token })
            };
        }
    }
}
