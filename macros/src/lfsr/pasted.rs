//! Recognises a step that was pasted from a method, where the state is `self.0`, `self.state` or `*state`.

use quote::ToTokens;
use syn::ext::IdentExt;
use syn::visit::{self, Visit};
use syn::{Error, Expr, Ident, Item, PatIdent, Result, UnOp};

use super::fields::Step;
use crate::fields::compact;
use crate::syntax::{bare, is_compound_assignment};

/// A step has no `self`, so rustc would refuse this whatever the proof found.
pub fn refuse_self(step: &Step) -> Result<()> {
    let survey = Survey::of(step);
    let is_self = |place: &&Expr| root(place).is_some_and(|name| name == "self");
    let assigned: Vec<_> = survey.assigned.iter().copied().filter(is_self).collect();
    match survey.places.iter().copied().find(is_self) {
        None => Ok(()),
        Some(_) if !assigned.is_empty() => Err(survey.advice(step, &assigned)),
        Some(place) => {
            let message = format!(
                "a step has no `self`, as its state is the parameter `{0}`\n\
                 help: write `{0}` for the state, a `const` inside the closure for any other field, and a method's code out",
                step.state
            );
            Err(Error::new_spanned(place, message))
        }
    }
}

/// For a step that has been refused: a better reason, if it assigns to a state that is not its parameter.
pub fn foreign_state(step: &Step) -> Option<Error> {
    let survey = Survey::of(step);
    let is_foreign = |place: &&Expr| {
        let Some(name) = root(place).map(Ident::unraw) else { return false };
        let is_state = name == step.state.unraw() && matches!(place, Expr::Path(_));
        !is_state && !survey.declared.contains(&name)
    };
    let assigned: Vec<_> = survey.assigned.iter().copied().filter(is_foreign).collect();
    (!assigned.is_empty()).then(|| survey.advice(step, &assigned))
}

/// The name in `name`, `*name` or `name.field`.
fn root(place: &Expr) -> Option<&Ident> {
    match bare(place) {
        Expr::Path(name) => name.path.get_ident(),
        Expr::Field(field) => root(&field.base),
        Expr::Unary(unary) if matches!(unary.op, UnOp::Deref(_)) => root(&unary.expr),
        _ => None,
    }
}

fn text(place: &Expr) -> String {
    compact(&place.to_token_stream())
}

#[derive(Default)]
struct Survey<'a> {
    /// Every name, with its `*` or fields, in the order of the source.
    places: Vec<&'a Expr>,
    /// The places that are assigned to, as a whole or by an index.
    assigned: Vec<&'a Expr>,
    declared: Vec<Ident>,
}

impl<'a> Survey<'a> {
    fn of(step: &'a Step) -> Self {
        let mut survey = Self::default();
        survey.visit_expr(&step.body);
        survey
    }

    fn note_assignee(&mut self, left: &'a Expr) {
        match bare(left) {
            Expr::Index(indexed) => self.note_assignee(&indexed.expr),
            Expr::Tuple(tuple) => tuple.elems.iter().for_each(|part| self.note_assignee(part)),
            Expr::Array(array) => array.elems.iter().for_each(|part| self.note_assignee(part)),
            place => self.assigned.push(place),
        }
    }

    /// One error, on the first token that stands for the state.
    fn advice(&self, step: &Step, assigned: &[&Expr]) -> Error {
        let state = &step.state;
        let is_state = |place: &&Expr| assigned.iter().any(|other| text(other) == text(place));
        let mut places: Vec<&Expr> = Vec::new();
        for place in self.places.iter().copied().filter(is_state) {
            if places.iter().all(|other| text(other) != text(place)) {
                places.push(place);
            }
        }
        let first = places.first().unwrap_or(&assigned[0]);
        let help = if places.len() <= 1 {
            format!("write `{state}` in place of each `{}`", text(first))
        } else {
            let items =
                places.iter().enumerate().map(|(index, place)| format!("`{state}[{index}]` for `{}`", text(place)));
            let array = format!("[u{}; {}]", step.layout.width, places.len());
            format!("make the state an array, as in `{state}: {array}`, and write {}", Vec::from_iter(items).join(", "))
        };
        Error::new_spanned(
            first,
            format!("a step's state is its parameter `{state}`, not `{}`\nhelp: {help}", text(first)),
        )
    }
}

impl<'a> Visit<'a> for Survey<'a> {
    fn visit_expr(&mut self, expression: &'a Expr) {
        match expression {
            Expr::Assign(assign) => self.note_assignee(&assign.left),
            Expr::Binary(binary) if is_compound_assignment(&binary.op) => self.note_assignee(&binary.left),
            Expr::Reference(borrow) if borrow.mutability.is_some() => self.note_assignee(&borrow.expr),
            place if root(place).is_some() => return self.places.push(bare(place)),
            _ => {}
        }
        visit::visit_expr(self, expression);
    }

    fn visit_pat_ident(&mut self, name: &'a PatIdent) {
        self.declared.push(name.ident.unraw());
        visit::visit_pat_ident(self, name);
    }

    /// An item has names of its own, and a method in one has a `self`.
    fn visit_item(&mut self, _: &'a Item) {}
}
