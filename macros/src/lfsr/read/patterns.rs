//! The left of a `let` or an assignment, and the tests of a `match`.

use congruent_advice::lfsr::Fault;
use quote::ToTokens;
use syn::visit::{self, Visit};
use syn::{Expr, Pat, PatIdent};

use super::types::Shape;
use super::{Binding, Mutability, Reader};
use crate::lfsr::program::{Cause, Kind, Node, Operation, Place, Scalar, Target, TypeId, VariableId};
use crate::syntax::bare;

/// The names that a pattern binds.
fn bindings(pattern: &Pat) -> Vec<&PatIdent> {
    struct Names<'a>(Vec<&'a PatIdent>);
    impl<'a> Visit<'a> for Names<'a> {
        fn visit_pat_ident(&mut self, name: &'a PatIdent) {
            self.0.push(name);
            visit::visit_pat_ident(self, name);
        }
    }
    let mut names = Names(Vec::new());
    names.visit_pat(pattern);
    names.0
}

impl<'a> Reader<'a> {
    /// Declares the variables of a pattern for a value of type `ty`.
    pub(super) fn pattern(&mut self, pattern: &'a Pat, ty: TypeId) -> Target {
        let is_plain = |part: &Pat| !matches!(part, Pat::Rest(_) | Pat::Ident(PatIdent { subpat: Some(_), .. }));
        match pattern {
            Pat::Wild(_) => Target::Ignored,
            Pat::Paren(inner) => self.pattern(&inner.pat, ty),
            Pat::Type(typed) => {
                let written = self.types.written(&typed.ty);
                self.types.unify(ty, written);
                self.pattern(&typed.pat, written)
            }
            Pat::Ident(name) if name.by_ref.is_none() && is_plain(pattern) => {
                Target::Place(Place { variable: self.declare_name(name, ty), indices: Vec::new() })
            }
            Pat::Tuple(tuple) if tuple.elems.iter().all(is_plain) => {
                let types = self.tuple_parts(ty, tuple.elems.len());
                Target::List(tuple.elems.iter().zip(types).map(|(part, ty)| self.pattern(part, ty)).collect())
            }
            Pat::Slice(slice) if slice.elems.iter().all(is_plain) => {
                let item = self.types.item(ty);
                Target::List(slice.elems.iter().map(|part| self.pattern(part, item)).collect())
            }
            _ => {
                let declare = |name| {
                    let ty = self.types.add(Shape::Unknown);
                    self.declare_name(name, ty)
                };
                let variables = bindings(pattern).into_iter().map(declare).collect();
                Target::Unknown(self.site(pattern).cause(Fault::Unread), variables)
            }
        }
    }

    /// Reads the value that `patterns` will take apart, which `ref mut` lends.
    pub(super) fn matched(&mut self, value: &'a Expr, patterns: impl IntoIterator<Item = &'a Pat>) -> Node {
        let mut names = patterns.into_iter().flat_map(bindings);
        match names.find(|name| name.by_ref.is_some() && name.mutability.is_some()) {
            Some(name) => self.lend(value, name),
            None => self.expression(value),
        }
    }

    fn declare_name(&mut self, name: &PatIdent, ty: TypeId) -> VariableId {
        self.declare(&name.ident, ty, if name.mutability.is_some() { Mutability::Mutable } else { Mutability::Fixed })
    }

    fn tuple_parts(&mut self, ty: TypeId, count: usize) -> Vec<TypeId> {
        let parts: Vec<_> = (0..count).map(|_| self.types.add(Shape::Unknown)).collect();
        let tuple = self.types.add(Shape::Tuple(parts.clone()));
        self.types.unify(ty, tuple);
        parts
    }

    pub(super) fn assignee(&mut self, left: &'a Expr, ty: TypeId) -> Target {
        let is_plain = |part: &Expr| !matches!(part, Expr::Range(_));
        match bare(left) {
            Expr::Infer(_) => Target::Ignored,
            Expr::Tuple(tuple) if tuple.elems.iter().all(is_plain) => {
                let types = self.tuple_parts(ty, tuple.elems.len());
                Target::List(tuple.elems.iter().zip(types).map(|(part, ty)| self.assignee(part, ty)).collect())
            }
            Expr::Array(array) if array.elems.iter().all(is_plain) => {
                let item = self.types.item(ty);
                Target::List(array.elems.iter().map(|part| self.assignee(part, item)).collect())
            }
            _ if let Some((place, place_type)) = self.place(left) => {
                self.types.unify(ty, place_type);
                Target::Place(place)
            }
            _ => {
                self.unread(Fault::Unread, left, left);
                Target::Ignored
            }
        }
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
            name => {
                let variable = self.root(name)?;
                self.writes.push(variable);
                return Some((Place { variable, indices: Vec::new() }, self.variables[variable].ty));
            }
        };
        whole.indices.push(index);
        Some((whole, ty))
    }

    fn root(&self, place: &Expr) -> Option<VariableId> {
        match bare(place) {
            Expr::Index(indexed) => self.root(&indexed.expr),
            Expr::Field(field) => self.root(&field.base),
            Expr::Path(name) if let Some(Binding::Variable(variable)) = self.look_up(name.path.get_ident()?) => {
                Some(variable)
            }
            _ => None,
        }
    }

    pub(super) fn escape_place(&mut self, place: &Expr, cause: Cause) {
        if let Some(variable) = self.root(place) {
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
        let subject = self.node(Kind::Variable(subject), self.variables[subject].ty, pattern);
        self.apply(Operation::Equal, vec![subject, expected], pattern)
    }
}
