//! Blocks, branches and loops.

use congruent_advice::lfsr::{Fault, NO_ITERATORS};
use quote::ToTokens;
use syn::{
    Arm, BinOp, Block, Expr, ExprBlock, ExprBreak, ExprContinue, ExprForLoop, ExprIf, ExprLet, ExprLoop, ExprMatch,
    ExprReturn, ExprWhile, Ident, Item, Label, Lifetime, Local, Pat, Stmt,
};

use super::Reader;
use super::names::{Mutability, Variable, spelling};
use super::patterns::has_alternatives;
use super::types::Shape;
use crate::lfsr::loops::{Items, items};
use crate::lfsr::program::{Expression, Loop, Node, Place, RegionId, Scalar, Target, TypeId, VariableId};

const STRAY_JUMP: &str = "there is nothing here for this to leave; remove it";

/// A loop or labelled block that is being read.
pub(super) struct OpenLoop<'a> {
    pub id: RegionId,
    pub label: Option<&'a Lifetime>,
    ty: TypeId,
}

impl OpenLoop<'_> {
    pub fn is_called(&self, name: &Ident) -> bool {
        self.label.is_some_and(|label| spelling(&label.ident) == spelling(name))
    }
}

impl<'a> Reader<'a> {
    pub(super) fn block(&mut self, block: &'a Block) -> Node {
        self.scoped(|reader| {
            reader.declare_items(block);
            let mut nodes: Vec<_> = block.stmts.iter().filter_map(|statement| reader.statement(statement)).collect();
            if !matches!(block.stmts.last(), Some(Stmt::Expr(_, None))) {
                nodes.push(reader.unit(block));
            }
            let ty = nodes[nodes.len() - 1].ty;
            reader.node(Expression::Block(nodes), ty, block)
        })
    }

    fn statement(&mut self, statement: &'a Stmt) -> Option<Node> {
        match statement {
            Stmt::Expr(expression, _) => Some(self.expression(expression)),
            Stmt::Local(local) => self.local(local),
            Stmt::Macro(call) => Some(self.macro_statement(call)),
            // Unlike other items, a macro's definition sees the variables and labels around it.
            Stmt::Item(Item::Macro(item)) => {
                let cause = self.site(&item.ident).cause(Fault::UnseenMacro);
                self.escape_all(item.mac.tokens.clone(), cause);
                None
            }
            Stmt::Item(_) => None,
        }
    }

    fn local(&mut self, local: &'a Local) -> Option<Node> {
        let Some(init) = &local.init else {
            let first_variable = self.variables.len();
            let ty = self.types.add(Shape::Unknown);
            self.pattern(&local.pat, ty);
            self.frame.unassigned.extend(first_variable..self.variables.len());
            return None;
        };
        let value = self.matched(&init.expr, [&local.pat]);
        // The `else` block does not see the names that the pattern binds.
        let otherwise = init.diverge.as_ref().map(|(_, block)| self.perhaps(|reader| reader.expression(block)));
        let first_entry = self.entries.len();
        let binding = self.bind(&local.pat, value, &init.expr);
        self.narrow_pattern_macros(local, first_entry);
        let Some(otherwise) = otherwise else { return Some(binding) };
        let matches = self.untyped(Expression::Unknown(Fault::Unread, vec![binding]), &local.pat);
        let nothing = self.unit(local);
        Some(self.choice(matches, [nothing, otherwise], local))
    }

    pub(super) fn let_condition(&mut self, test: &'a ExprLet) -> Node {
        let value = self.matched(&test.expr, [&*test.pat]);
        let binding = self.bind(&test.pat, value, &test.expr);
        self.untyped(Expression::Unknown(Fault::Unread, vec![binding]), test)
    }

    fn bind(&mut self, pattern: &'a Pat, value: Node, at: &'a dyn ToTokens) -> Node {
        let target = self.pattern(pattern, value.ty);
        self.untyped(Expression::Assign(target, Box::new(value)), at)
    }

    /// Reads code that may not run, so that a variable cannot count on it for its first value.
    fn perhaps<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        let before = self.frame.unassigned.clone();
        let result = read(self);
        self.frame.unassigned.extend(before);
        result
    }

    /// Reads `count` branches, of which one runs.
    fn one_of<T>(&mut self, count: usize, mut read: impl FnMut(&mut Self, usize) -> T) -> Vec<T> {
        let before = core::mem::take(&mut self.frame.unassigned);
        let branches = (0..count).map(|index| {
            let after_others = core::mem::replace(&mut self.frame.unassigned, before.clone());
            let branch = read(self, index);
            self.frame.unassigned.extend(after_others);
            branch
        });
        branches.collect()
    }

    fn choice(&mut self, condition: Node, branches: [Node; 2], at: &'a dyn ToTokens) -> Node {
        let ty = branches[0].ty;
        self.types.unify(ty, branches[1].ty);
        self.node(Expression::If { condition: Box::new(condition), branches: Box::new(branches) }, ty, at)
    }

    pub(super) fn if_else(&mut self, branch: &'a ExprIf) -> Node {
        let outer_entries = self.entries.len();
        let condition = self.expression(&branch.cond);
        let mut sides = self.one_of(2, |reader, side| {
            let node = match (side, &branch.else_branch) {
                (0, _) => reader.block(&branch.then_branch),
                (_, Some((_, otherwise))) => reader.expression(otherwise),
                (_, None) => reader.unit(branch),
            };
            // Only the first side sees what an `if let` binds.
            reader.entries.truncate(outer_entries);
            node
        });
        self.choice(condition, [sides.remove(0), sides.remove(0)], &branch.if_token)
    }

    /// `&&` and `||`, which may not run their right side.
    pub(super) fn lazy(&mut self, left: &'a Expr, op: &'a BinOp, right: &'a Expr) -> Node {
        let is_or = matches!(op, BinOp::Or(_));
        let left = self.expression(left);
        let right = self.perhaps(|reader| reader.expression(right));
        let settled = self.number(is_or.into(), Scalar::Bool, op);
        self.choice(left, if is_or { [settled, right] } else { [right, settled] }, op)
    }

    /// A chain of `if`s. rustc proves that the last arm takes all that is left.
    pub(super) fn match_arms(&mut self, choice: &'a ExprMatch) -> Node {
        let value = self.matched(&choice.expr, choice.arms.iter().map(|arm| &arm.pat));
        let subject = self.variables.len();
        self.variables.push(Variable { name: None, ty: value.ty, mutability: Mutability::Fixed, escape: None });
        let store =
            self.untyped(Expression::Assign(Target::Place(Place::whole(subject)), Box::new(value)), &choice.expr);

        let source = self.root(&choice.expr);
        let mut arms = self.one_of(choice.arms.len(), |reader, index| {
            reader.scoped(|reader| reader.arm(&choice.arms[index], subject, source))
        });
        let last = match arms.pop() {
            Some((condition, body)) => {
                let ty = body.ty;
                self.node(Expression::Block(vec![condition, body]), ty, choice)
            }
            None => self.unit(choice),
        };
        let chain = arms
            .into_iter()
            .rfold(last, |rest, (condition, body)| self.choice(condition, [body, rest], &choice.match_token));
        let ty = chain.ty;
        self.node(Expression::Block(vec![store, chain]), ty, choice)
    }

    /// Its condition, which also binds its variables, and its body. `subject` is our copy of the value that is
    /// matched, and `source` the variable that holds the value itself, if one does.
    fn arm(&mut self, arm: &'a Arm, subject: VariableId, source: Option<VariableId>) -> (Node, Node) {
        let (pattern, guard) = match &arm.pat {
            Pat::Guard(guarded) => (&*guarded.pat, Some(&*guarded.guard)),
            pattern => (pattern, None),
        };
        let mut test = self.test(pattern, subject);
        let value = self.node(Expression::Variable(subject), self.variables[subject].ty, pattern);
        let binding = self.bind(pattern, value, pattern);
        if let Some(guard) = guard {
            let earlier_writes = self.frame.writes.len();
            let branches = [self.expression(guard), self.number(0, Scalar::Bool, guard)];
            test = self.choice(test, branches, guard);
            let written_by_guard = self.frame.writes[earlier_writes..].to_vec();
            for variable in written_by_guard {
                // A guard runs again for each alternative that matches, and later arms see what it does to the source.
                if has_alternatives(pattern) || Some(variable) == source {
                    self.escape(variable, test.site.cause(Fault::Unread));
                }
            }
        }
        (self.untyped(Expression::Block(vec![binding, test]), pattern), self.expression(&arm.body))
    }

    /// A block with a label can be left early, so it is read as a loop of one pass.
    pub(super) fn labelled_block(&mut self, block: &'a ExprBlock) -> Node {
        let Some(label) = &block.label else { return self.block(&block.block) };
        self.looped(Some(label), None, label, |reader, id, ty| {
            let value = reader.block(&block.block);
            reader.types.unify(value.ty, ty);
            reader.untyped(Expression::Break(id, Box::new(value)), label)
        })
    }

    pub(super) fn endless_loop(&mut self, looped: &'a ExprLoop) -> Node {
        self.looped(looped.label.as_ref(), None, &looped.loop_token, |reader, _, _| reader.block(&looped.body))
    }

    pub(super) fn while_loop(&mut self, looped: &'a ExprWhile) -> Node {
        self.looped(looped.label.as_ref(), None, &looped.while_token, |reader, id, _| {
            let condition = reader.expression(&looped.cond);
            let body = reader.block(&looped.body);
            let nothing = reader.unit(looped);
            let stop = reader.untyped(Expression::Break(id, Box::new(nothing)), looped);
            reader.choice(condition, [body, stop], &looped.cond)
        })
    }

    pub(super) fn for_loop(&mut self, looped: &'a ExprForLoop) -> Node {
        let Some((pattern, items)) = items(looped) else { return self.refuse(&looped.expr, NO_ITERATORS) };
        let list = match items {
            Items::Array(array) => self.expression(array),
            Items::Range { start, end, shape } => {
                let start = Box::new(self.expression(start));
                let end = Box::new(self.expression(end));
                self.types.unify(start.ty, end.ty);
                let ty = self.types.add(Shape::Array(start.ty));
                self.node(Expression::Range { start, end, shape }, ty, &looped.expr)
            }
        };
        let item = self.types.item(list.ty);
        let each = Some((self.pattern(pattern, item), list));
        self.looped(looped.label.as_ref(), each, &looped.for_token, |reader, _, _| reader.block(&looped.body))
    }

    /// `body` is given the loop's id and type.
    fn looped(
        &mut self,
        label: Option<&'a Label>,
        each: Option<(Target, Node)>,
        at: &'a dyn ToTokens,
        body: impl FnOnce(&mut Self, RegionId, TypeId) -> Node,
    ) -> Node {
        let id = self.new_region();
        let ty = self.types.add(Shape::Unknown);
        let earlier_writes = self.frame.writes.len();
        let earlier_returns = self.frame.returns;
        let earlier_jumps = self.frame.jumps.len();

        self.notes.labels.extend(label.map(|label| (&label.name, id)));
        self.frame.loops.push(OpenLoop { id, label: label.map(|label| &label.name), ty });
        let body = self.perhaps(|reader| reader.scoped(|reader| body(reader, id, ty)));
        self.frame.loops.pop();

        let looped = Loop {
            id,
            each,
            body,
            writes: self.frame.writes[earlier_writes..].to_vec(),
            may_return: self.frame.returns > earlier_returns,
            // Regions are numbered as they open, so an outer one has a lower number.
            may_jump_out: self.frame.jumps[earlier_jumps..].iter().any(|&target| target < id),
        };
        self.node(Expression::Loop(Box::new(looped)), ty, at)
    }

    pub(super) fn break_out(&mut self, jump: &'a ExprBreak) -> Node {
        let Some((id, ty)) = self.target_of(jump.label.as_ref()) else { return self.refuse(jump, STRAY_JUMP) };
        let value = self.carried(jump.expr.as_deref(), ty, jump);
        self.jump(Expression::Break(id, value), jump)
    }

    pub(super) fn continue_with(&mut self, jump: &'a ExprContinue) -> Node {
        let Some((id, _)) = self.target_of(jump.label.as_ref()) else { return self.refuse(jump, STRAY_JUMP) };
        self.jump(Expression::Continue(id), jump)
    }

    pub(super) fn return_from(&mut self, jump: &'a ExprReturn) -> Node {
        let Some(ty) = self.frame.return_type else { return self.refuse(jump, STRAY_JUMP) };
        let value = self.carried(jump.expr.as_deref(), ty, jump);
        self.frame.returns += 1;
        self.jump(Expression::Return(value), jump)
    }

    fn jump(&mut self, kind: Expression, at: &'a dyn ToTokens) -> Node {
        // No later code runs on this path, so none can find a variable without a value.
        self.frame.unassigned.clear();
        self.untyped(kind, at)
    }

    fn carried(&mut self, value: Option<&'a Expr>, ty: TypeId, at: &'a dyn ToTokens) -> Box<Node> {
        let value = match value {
            Some(value) => self.expression(value),
            None => self.unit(at),
        };
        self.types.unify(value.ty, ty);
        Box::new(value)
    }

    fn target_of(&mut self, label: Option<&'a Lifetime>) -> Option<(RegionId, TypeId)> {
        let is_candidate = |open: &&OpenLoop| label.is_none_or(|label| open.is_called(&label.ident));
        let mut candidates = self.frame.loops.iter().rev().filter(is_candidate);
        let target = candidates.next()?;
        if let (Some(used), Some(declared), Some(_)) = (label, target.label, candidates.next()) {
            self.notes.repeated_labels.push((&declared.ident, &used.ident));
        }
        self.notes.labels.extend(label.map(|label| (label, target.id)));
        self.frame.jumps.push(target.id);
        Some((target.id, target.ty))
    }
}
