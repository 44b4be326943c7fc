//! The left of a `let` or an assignment, and the tests of a `match`.

use congruent_advice::lfsr::{Fault, UNSUPPORTED_SYNTAX};
use quote::ToTokens;
use syn::visit::{self, Visit};
use syn::{Expr, Local, Macro, Pat, PatIdent};

use super::Reader;
use super::macros::macro_at_root;
use super::names::{Binding, Entry, Mutability, spelling};
use super::types::Shape;
use crate::lfsr::notes::Address;
use crate::lfsr::program::{Cause, Expression, Node, Operation, Place, Scalar, Target, TypeId, VariableId};
use crate::syntax::{bare, names_in};

/// What a pattern holds, at any depth.
#[derive(Default)]
struct Contents<'a> {
    names: Vec<&'a PatIdent>,
    macros: Vec<&'a Macro>,
    has_alternatives: bool,
    unsupported: Option<&'a Pat>,
}

impl<'a> Contents<'a> {
    fn of(pattern: &'a Pat) -> Self {
        let mut contents = Self::default();
        // The guard of a `match` arm is an expression, which is read apart.
        contents.visit_pat(if let Pat::Guard(guarded) = pattern { &guarded.pat } else { pattern });
        contents
    }

    fn has_macro(&self) -> bool {
        !self.macros.is_empty()
    }

    /// Whether it borrows the matched place mutably.
    fn lends(&self) -> bool {
        self.names.iter().any(|name| name.by_ref.is_some() && name.mutability.is_some())
    }
}

impl<'a> Visit<'a> for Contents<'a> {
    fn visit_pat(&mut self, pattern: &'a Pat) {
        match pattern {
            Pat::Ident(name) => self.names.push(name),
            Pat::Macro(call) => self.macros.push(&call.mac),
            Pat::Or(_) => self.has_alternatives = true,
            Pat::Type(typed) => return self.visit_pat(&typed.pat),
            // These run no code, and bind nothing.
            Pat::Lit(_) | Pat::Path(_) | Pat::Range(_) | Pat::Rest(_) | Pat::Wild(_) => return,
            // These only hold other patterns.
            Pat::Paren(_)
            | Pat::Reference(_)
            | Pat::Slice(_)
            | Pat::Struct(_)
            | Pat::Tuple(_)
            | Pat::TupleStruct(_) => {}
            // A `const` block, a guard inside a pattern, and whatever is newer.
            _ => self.unsupported = Some(pattern),
        }
        visit::visit_pat(self, pattern);
    }
}

pub fn has_alternatives(pattern: &Pat) -> bool {
    let contents = Contents::of(pattern);
    contents.has_alternatives || contents.has_macro()
}

impl<'a> Reader<'a> {
    /// Declares the variables of a pattern for a value of type `ty`.
    pub(super) fn pattern(&mut self, pattern: &'a Pat, ty: TypeId) -> Target {
        let is_followed = |part: &Pat| !matches!(part, Pat::Rest(_) | Pat::Ident(PatIdent { subpat: Some(_), .. }));
        // A macro can stand for `..`, which moves the parts after it.
        let has_fixed_parts = || !Contents::of(pattern).has_macro();
        match pattern {
            Pat::Wild(_) => Target::Ignored,
            Pat::Paren(inner) => self.pattern(&inner.pat, ty),
            Pat::Type(typed) => {
                let written = self.types.written(&typed.ty);
                self.types.unify(ty, written);
                self.pattern(&typed.pat, written)
            }
            Pat::Ident(name) if name.by_ref.is_none() && is_followed(pattern) => self.declare_name(name, ty),
            Pat::Tuple(tuple) if tuple.elems.iter().all(is_followed) && has_fixed_parts() => {
                let types = self.tuple_parts(ty, tuple.elems.len());
                Target::List(tuple.elems.iter().zip(types).map(|(part, ty)| self.pattern(part, ty)).collect())
            }
            Pat::Slice(slice) if slice.elems.iter().all(is_followed) && has_fixed_parts() => {
                let item = self.types.item(ty);
                Target::List(slice.elems.iter().map(|part| self.pattern(part, item)).collect())
            }
            _ => self.unknown_pattern(pattern),
        }
    }

    fn unknown_pattern(&mut self, pattern: &'a Pat) -> Target {
        let contents = Contents::of(pattern);
        if let Some(unsupported) = contents.unsupported {
            self.refuse(unsupported, UNSUPPORTED_SYNTAX);
        }
        self.entries.extend(contents.has_macro().then_some(Entry::UnreadPattern));
        let declare = |name| {
            let ty = self.types.add(Shape::Unknown);
            self.declare_name(name, ty)
        };
        let variables = contents.names.into_iter().map(declare).collect();
        Target::Unknown(self.site(pattern).cause(Fault::Unread), variables)
    }

    /// Reads the value that `patterns` will take apart, which `ref mut` lends.
    pub(super) fn matched(&mut self, value: &'a Expr, patterns: impl IntoIterator<Item = &'a Pat>) -> Node {
        let contents: Vec<_> = patterns.into_iter().map(|pattern| (pattern, Contents::of(pattern))).collect();
        let lender = contents.iter().find(|(_, contents)| contents.lends()).map(|&(pattern, _)| pattern);
        let has_macro = contents.iter().any(|(_, contents)| contents.has_macro());
        if let Some(call) = macro_at_root(value).filter(|_| has_macro || lender.is_some()) {
            self.escape_behind_macro(call);
        }
        if let Some(lender) = lender {
            return self.lend(value, lender);
        }
        // A macro in a pattern could stand for `ref mut`.
        if let Some(variable) = root_name(value).filter(|_| has_macro).and_then(|name| self.look_up_to_write(name)) {
            self.notes.matched_places.push((Address::of(value), variable));
        }
        self.expression(value)
    }

    /// Follows a `let` whose pattern has been read. If that has macros, they may bind the names that they are given.
    /// rustc can confirm that they bind no others, which it cannot for a pattern anywhere else.
    pub(super) fn narrow_pattern_macros(&mut self, local: &'a Local, first_entry: usize) {
        let macros = Contents::of(&local.pat).macros;
        let Some(first) = macros.first() else { return };
        let mut bound = self.entries.split_off(first_entry);
        bound.retain(|entry| !matches!(entry, Entry::UnreadPattern));
        self.note_declaration(Address::of(local), first);
        for call in &macros {
            self.entries.extend(names_in(call.tokens.clone()).iter().map(|name| Entry::UnreadName(spelling(name))));
        }
        self.entries.extend(bound);
    }

    fn declare_name(&mut self, name: &'a PatIdent, ty: TypeId) -> Target {
        let mutability = if name.mutability.is_some() { Mutability::Mutable } else { Mutability::Fixed };
        Target::Place(Place::whole(self.declare(&name.ident, ty, mutability)))
    }

    fn tuple_parts(&mut self, ty: TypeId, count: usize) -> Vec<TypeId> {
        let parts: Vec<_> = (0..count).map(|_| self.types.add(Shape::Unknown)).collect();
        let tuple = self.types.add(Shape::Tuple(parts.clone()));
        self.types.unify(ty, tuple);
        parts
    }

    /// The left of an `=`, for a value of type `ty`.
    pub(super) fn assignee(&mut self, left: &'a Expr, ty: TypeId) -> Target {
        let is_rest = |part: &Expr| matches!(bare(part), Expr::Range(_));
        match bare(left) {
            Expr::Infer(_) | Expr::Range(_) => Target::Ignored,
            Expr::Tuple(tuple) if !tuple.elems.iter().any(is_rest) => {
                let types = self.tuple_parts(ty, tuple.elems.len());
                Target::List(tuple.elems.iter().zip(types).map(|(part, ty)| self.assignee_part(part, ty)).collect())
            }
            Expr::Array(array) if !array.elems.iter().any(is_rest) => {
                let item = self.types.item(ty);
                Target::List(array.elems.iter().map(|part| self.assignee_part(part, item)).collect())
            }
            Expr::Tuple(tuple) => self.unknown_assignee(&tuple.elems, left),
            Expr::Array(array) => self.unknown_assignee(&array.elems, left),
            Expr::Call(tuple_struct) => self.unknown_assignee(&tuple_struct.args, left),
            Expr::Struct(fields) => self.unknown_assignee(fields.fields.iter().map(|field| &field.expr), left),
            whole_or_part => {
                let Some((place, place_type)) = self.place(whole_or_part) else {
                    return Target::Elsewhere(Box::new(self.expression(left)));
                };
                self.types.unify(ty, place_type);
                if place.indices.is_empty() {
                    self.frame.unassigned.remove(&place.variable);
                }
                Target::Place(place)
            }
        }
    }

    /// One of the places that an assignment fills at once. No fence fits round a macro there.
    fn assignee_part(&mut self, part: &'a Expr, ty: TypeId) -> Target {
        let Some(call) = macro_at_root(part) else { return self.assignee(part, ty) };
        self.refuse(&call.path, "the proof cannot follow a macro here; assign to it in a statement of its own");
        Target::Ignored
    }

    fn unknown_assignee(&mut self, parts: impl IntoIterator<Item = &'a Expr>, at: &'a Expr) -> Target {
        let read_part = |part| {
            let ty = self.types.add(Shape::Unknown);
            self.assignee_part(part, ty)
        };
        let parts = parts.into_iter().map(read_part).collect();
        Target::Unknown(self.site(at).cause(Fault::Unread), parts)
    }

    /// A variable or a part of one, which is about to change.
    pub(super) fn place(&mut self, place: &'a Expr) -> Option<(Place, TypeId)> {
        let (mut whole, (index, ty)) = match bare(place) {
            Expr::Index(indexed) => {
                let (whole, ty) = self.place(&indexed.expr)?;
                (whole, (self.index(&indexed.index), self.types.item(ty)))
            }
            Expr::Field(field) => {
                let (whole, ty) = self.place(&field.base)?;
                (whole, self.field(ty, &field.member))
            }
            Expr::Path(name) if name.qself.is_none() => {
                let variable = self.look_up_to_write(name.path.get_ident()?)?;
                self.frame.writes.push(variable);
                return Some((Place::whole(variable), self.variables[variable].ty));
            }
            _ => return None,
        };
        whole.indices.push(index);
        Some((whole, ty))
    }

    /// The variable that this is a part of, if it is a place.
    pub(super) fn root(&mut self, place: &'a Expr) -> Option<VariableId> {
        match self.look_up(root_name(place)?)? {
            Binding::Variable(variable) => Some(variable),
            _ => None,
        }
    }

    pub(super) fn escape_place(&mut self, place: &'a Expr, cause: Cause) {
        if let Some(variable) = root_name(place).and_then(|name| self.look_up_to_write(name)) {
            self.escape(variable, cause);
        }
    }

    /// `&mut place`.
    pub(super) fn lend(&mut self, place: &'a Expr, at: &'a dyn ToTokens) -> Node {
        let node = self.unknown(Fault::Borrowed, [place], at);
        self.escape_place(place, node.site.cause(Fault::Borrowed));
        node
    }

    /// Whether the variable `subject` matches a pattern.
    pub(super) fn test(&mut self, pattern: &'a Pat, subject: VariableId) -> Node {
        let expected = match pattern {
            Pat::Wild(_) => return self.number(1, Scalar::Bool, pattern),
            Pat::Lit(literal) => self.literal(&literal.lit),
            Pat::Ident(name) if let Some(Binding::Constant(item, visible)) = self.look_up(&name.ident) => {
                self.constant(item, visible, name)
            }
            _ => return self.unknown(Fault::Unread, [], pattern),
        };
        let subject = self.node(Expression::Variable(subject), self.variables[subject].ty, pattern);
        self.apply(Operation::Equal, vec![subject, expected], pattern)
    }
}

/// The `a` of `a[i].0`.
fn root_name(place: &Expr) -> Option<&syn::Ident> {
    match bare(place) {
        Expr::Index(indexed) => root_name(&indexed.expr),
        Expr::Field(field) => root_name(&field.base),
        Expr::Path(name) if name.qself.is_none() => name.path.get_ident(),
        _ => None,
    }
}
