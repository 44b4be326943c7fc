//! Macro calls, which cannot be read. Each is noted with all that it could reach from where it stands.

use congruent_advice::lfsr::Fault;
use syn::{Expr, Macro, StmtMacro};

use super::Reader;
use super::names::Entry;
use crate::lfsr::notes::{Address, Fence, Position};
use crate::lfsr::program::{Expression, Node, Place, Target};
use crate::syntax::{bare, is_compound_assignment};

/// What a macro's name suggests that it does. rustc holds it to that, as a user's macro can have any name.
#[derive(PartialEq)]
enum Expected {
    NeverReturns,
    OnlyReads,
    Anything,
}

fn expected(call: &Macro) -> Expected {
    match &*call.path.segments.last().map(|last| last.ident.to_string()).unwrap_or_default() {
        "panic" | "unreachable" => Expected::NeverReturns,
        "assert" | "debug_assert" | "matches" => Expected::OnlyReads,
        _ => Expected::Anything,
    }
}

/// The macro call that this is, or that it uses as a place, as `get!(a)[0] = 1` and `get!(a).swap(0, 1)` do.
///
/// A fence gives a value, so it has to go round all of such an expression. It goes round a cast too, as that
/// can give its type to a literal in the macro.
pub fn macro_at_root(expression: &Expr) -> Option<&Macro> {
    macro_at_root(match bare(expression) {
        Expr::Macro(call) => return Some(&call.mac),
        Expr::Assign(assign) => &assign.left,
        Expr::Binary(binary) if is_compound_assignment(&binary.op) => &binary.left,
        Expr::Cast(cast) => &cast.expr,
        Expr::Field(field) => &field.base,
        Expr::Index(indexed) => &indexed.expr,
        Expr::MethodCall(call) => &call.receiver,
        Expr::RawAddr(pointer) => &pointer.expr,
        Expr::Reference(borrow) => &borrow.expr,
        Expr::Unary(unary) => &unary.expr,
        _ => return None,
    })
}

impl<'a> Reader<'a> {
    /// Reads an expression by `read`, and notes a fence round it if it needs one.
    pub(super) fn fenced(&mut self, expression: &'a Expr, read: fn(&mut Self, &'a Expr) -> Node) -> Node {
        let Some(call) = macro_at_root(expression).filter(|call| !self.fenced_calls.contains(&Address::of(*call)))
        else {
            return read(self, expression);
        };
        let never_returns = matches!(bare(expression), Expr::Macro(_)) && expected(call) == Expected::NeverReturns;
        self.note_fence(
            Address::of(expression),
            call,
            if never_returns { Position::DivergingValue } else { Position::Value },
        );
        self.fenced_calls.push(Address::of(call));
        let node = read(self, expression);
        self.fenced_calls.pop();
        node
    }

    pub(super) fn macro_statement(&mut self, statement: &'a StmtMacro) -> Node {
        if expected(&statement.mac) == Expected::NeverReturns {
            self.note_fence(Address::of(statement), &statement.mac, Position::DivergingStatement);
        } else {
            self.note_fence(Address::of(statement), &statement.mac, Position::Statement);
            self.entries.push(Entry::HiddenVariables(self.notes.fences.len() - 1));
        }
        self.macro_call(&statement.mac)
    }

    /// Notes a `let` with a macro in its pattern, which runs no code but may declare variables.
    pub(super) fn note_declaration(&mut self, address: Address, call: &'a Macro) {
        self.note_fence(address, call, Position::Pattern);
        self.entries.push(Entry::HiddenVariables(self.notes.fences.len() - 1));
    }

    fn note_fence(&mut self, address: Address, call: &'a Macro, position: Position) {
        let in_scope = self.variables_in_scope().map(|(_, variable)| variable);
        let fence = Fence {
            address,
            call,
            position,
            variables: in_scope.collect(),
            unassigned: self.frame.unassigned.clone(),
            named_later: Vec::new(),
            functions_named_later: Vec::new(),
            loops: self.frame.loops.iter().map(|open| open.id).collect(),
            function: self.frame.function,
        };
        self.notes.fences.push(fence);
    }

    pub(super) fn macro_call(&mut self, call: &'a Macro) -> Node {
        let cause = self.site(&call.path).cause(Fault::UnseenMacro);
        match expected(call) {
            Expected::NeverReturns => {
                self.frame.unassigned.clear();
                return self.untyped(Expression::Panic, call);
            }
            Expected::OnlyReads => {}
            // A fence would stop this too, but a refusal of ours can say what to do instead.
            Expected::Anything => self.escape_all(call.tokens.clone(), cause),
        }

        // A variable with no value cannot be borrowed, so no fence keeps the macro from giving it one.
        let unassigned = Vec::from_iter(self.frame.unassigned.iter().copied());
        self.frame.writes.extend(&unassigned);
        let targets = unassigned.into_iter().map(|variable| Target::Place(Place::whole(variable))).collect();
        let nothing = Box::new(self.unit(call));
        let assignments = self.untyped(Expression::Assign(Target::Unknown(cause, targets), nothing), call);
        self.untyped(Expression::Unknown(Fault::UnseenMacro, vec![assignments]), &call.path)
    }

    /// Gives up on every variable that a macro could stand for, where its place is lent to a pattern.
    pub(super) fn escape_behind_macro(&mut self, call: &'a Macro) {
        let cause = self.site(&call.path).cause(Fault::UnseenMacro);
        let in_scope: Vec<_> = self.variables_in_scope().map(|(_, variable)| variable).collect();
        in_scope.into_iter().for_each(|variable| self.escape(variable, cause));
    }
}
