//! What a `for` loop may run over. A `const fn` has no iterators, so `emit` writes these out.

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
