//! Tells the attributes that cannot change any code from those that might, which Rust calls active.

use syn::visit::{self, Visit};
use syn::{Attribute, Error, Expr, Item, Result};

/// The built-in attributes and tools that only affect lints, documentation or optimisation.
const INERT: [&str; 14] = [
    "allow",
    "clippy",
    "cold",
    "deny",
    "deprecated",
    "diagnostic",
    "doc",
    "expect",
    "forbid",
    "inline",
    "must_use",
    "rustfmt",
    "track_caller",
    "warn",
];

fn is_inert(attribute: &Attribute) -> bool {
    attribute.path().segments.first().is_some_and(|first| INERT.iter().any(|name| first.ident == name))
}

/// Whether an attribute on or in this item may declare other items, or change this one.
pub fn has_active(item: &Item) -> bool {
    let mut search = Search { found: None, enters_items: true };
    search.visit_item(item);
    search.found.is_some()
}

/// Refuses such an attribute on the step's own code. An item that has one is simply not read.
pub fn refuse_active(body: &Expr) -> Result<()> {
    let mut search = Search { found: None, enters_items: false };
    search.visit_expr(body);
    let message = "the proof cannot follow this attribute; remove it, or put it on the whole declaration";
    search.found.map_or(Ok(()), |attribute| Err(Error::new_spanned(attribute, message)))
}

struct Search<'a> {
    found: Option<&'a Attribute>,
    enters_items: bool,
}

impl<'a> Visit<'a> for Search<'a> {
    fn visit_attribute(&mut self, attribute: &'a Attribute) {
        if !is_inert(attribute) {
            self.found.get_or_insert(attribute);
        }
    }

    fn visit_item(&mut self, item: &'a Item) {
        if self.enters_items {
            visit::visit_item(self, item);
        }
    }
}
