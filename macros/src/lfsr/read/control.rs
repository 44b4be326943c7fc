//! Blocks, branches and loops.

use congruent_advice::lfsr::Fault;
use quote::ToTokens;
use syn::{Arm, BinOp, Block, Expr, ExprForLoop, ExprIf, ExprMatch, Item, Label, Lifetime, Local, Pat, Stmt};

use super::types::Shape;
use super::{Binding, Exit, Mutability, Reader, Variable};
use crate::lfsr::loops::{Items, items};
use crate::lfsr::program::{Kind, Loop, LoopId, Node, Place, Scalar, Target, TypeId, VariableId};

/// A loop or labelled block that is being read.
pub(super) struct OpenLoop {
    id: LoopId,
    label: Option<String>,
    ty: TypeId,
}

impl<'a> Reader<'a> {
    /// `None` is for any other kind of expression.
    pub(super) fn control(&mut self, expression: &'a Expr) -> Option<Node> {
        Some(match expression {
            Expr::Block(block) if block.label.is_some() => {
                self.breakable(block.label.as_ref(), &block.block, &block.label, |_, _, _| ())
            }
            Expr::Block(block) => self.block(&block.block),
            Expr::Const(block) => self.block(&block.block),
            Expr::Unsafe(block) => self.block(&block.block),
            Expr::If(branch) => self.scoped(|reader| reader.if_else(branch)),
            Expr::Let(test) => {
                let binding = self.assign_pattern(&test.pat, &test.expr);
                self.untyped(Kind::Unknown(Fault::Unread, vec![binding]), test)
            }
            Expr::Match(choice) => self.match_arms(choice),
            Expr::Loop(looped) => {
                self.looped(looped.label.as_ref(), None, &looped.loop_token, |reader, _, _| reader.block(&looped.body))
            }
            Expr::While(looped) => self.looped(looped.label.as_ref(), None, &looped.while_token, |reader, id, _| {
                let (condition, body, nothing) =
                    (reader.expression(&looped.cond), reader.block(&looped.body), reader.unit(looped));
                let stop = reader.untyped(Kind::Break(id, Box::new(nothing)), looped);
                reader.choice(condition, [body, stop], &looped.cond)
            }),
            Expr::ForLoop(looped) => self.scoped(|reader| reader.for_loop(looped))?,
            Expr::Break(jump) => {
                let (id, ty) = self.target_of(jump.label.as_ref())?;
                let value = self.carried(jump.expr.as_deref(), ty, jump);
                self.untyped(Kind::Break(id, value), jump)
            }
            Expr::Continue(jump) => {
                let (id, _) = self.target_of(jump.label.as_ref())?;
                self.untyped(Kind::Continue(id), jump)
            }
            Expr::Return(jump) => {
                let kind = match self.exit {
                    Exit::Nowhere => return None,
                    Exit::Step(ty) => Kind::Return(self.carried(jump.expr.as_deref(), ty, jump)),
                    Exit::Function(id, ty) => {
                        self.jumps.push(id);
                        Kind::Break(id, self.carried(jump.expr.as_deref(), ty, jump))
                    }
                };
                self.returns += usize::from(matches!(kind, Kind::Return(_)));
                self.untyped(kind, jump)
            }
            _ => return None,
        })
    }

    fn carried(&mut self, value: Option<&'a Expr>, ty: TypeId, at: &'a dyn ToTokens) -> Box<Node> {
        let value = match value {
            Some(value) => self.expression(value),
            None => self.unit(at),
        };
        self.types.unify(value.ty, ty);
        Box::new(value)
    }

    fn target_of(&mut self, label: Option<&Lifetime>) -> Option<(LoopId, TypeId)> {
        let label = label.map(Lifetime::to_string);
        let open = self.loops.iter().rev().find(|open| label.is_none() || open.label == label)?;
        self.jumps.push(open.id);
        Some((open.id, open.ty))
    }

    fn block(&mut self, block: &'a Block) -> Node {
        self.scoped(|reader| {
            // An item can be used before it is declared.
            let visible = reader.scopes.len();
            for statement in &block.stmts {
                match statement {
                    Stmt::Item(Item::Const(item)) => reader.bind(&item.ident, Binding::Constant(item, visible)),
                    Stmt::Item(Item::Fn(item)) => reader.bind(&item.sig.ident, Binding::Function(item, visible)),
                    _ => {}
                }
            }
            let mut nodes: Vec<_> = block.stmts.iter().filter_map(|statement| reader.statement(statement)).collect();
            if !matches!(block.stmts.last(), Some(Stmt::Expr(_, None) | Stmt::Macro(_))) {
                nodes.push(reader.unit(block));
            }
            let ty = nodes[nodes.len() - 1].ty;
            reader.node(Kind::Block(nodes), ty, block)
        })
    }

    fn statement(&mut self, statement: &'a Stmt) -> Option<Node> {
        Some(match statement {
            Stmt::Expr(expression, _) => self.expression(expression),
            Stmt::Local(local) => self.local(local)?,
            Stmt::Macro(call) => self.macro_call(&call.mac),
            // Unlike other items, a macro sees the variables around it.
            Stmt::Item(Item::Macro(item)) => self.unread(Fault::UnseenMacro, &item.mac.tokens, &item.ident),
            Stmt::Item(_) => return None,
        })
    }

    fn local(&mut self, local: &'a Local) -> Option<Node> {
        let Some(init) = &local.init else {
            let ty = self.types.add(Shape::Unknown);
            self.pattern(&local.pat, ty);
            return None;
        };
        let Some((_, otherwise)) = &init.diverge else { return Some(self.assign_pattern(&local.pat, &init.expr)) };
        let (otherwise, binding) = (self.expression(otherwise), self.assign_pattern(&local.pat, &init.expr));
        let (matches, nothing) =
            (self.untyped(Kind::Unknown(Fault::Unread, vec![binding]), &local.pat), self.unit(local));
        Some(self.choice(matches, [nothing, otherwise], local))
    }

    fn assign_pattern(&mut self, pattern: &'a Pat, value: &'a Expr) -> Node {
        let node = self.matched(value, [pattern]);
        let target = self.pattern(pattern, node.ty);
        self.untyped(Kind::Assign(target, Box::new(node)), value)
    }

    fn choice(&mut self, condition: Node, branches: [Node; 2], at: &'a dyn ToTokens) -> Node {
        let ty = branches[0].ty;
        self.types.unify(ty, branches[1].ty);
        self.node(Kind::If { condition: Box::new(condition), branches: Box::new(branches) }, ty, at)
    }

    fn if_else(&mut self, branch: &'a ExprIf) -> Node {
        let (condition, then) =
            self.scoped(|reader| (reader.expression(&branch.cond), reader.block(&branch.then_branch)));
        let otherwise = match &branch.else_branch {
            Some((_, otherwise)) => self.expression(otherwise),
            None => self.unit(branch),
        };
        self.choice(condition, [then, otherwise], &branch.if_token)
    }

    /// `&&` and `||`, which may not run their right side.
    pub(super) fn lazy(&mut self, left: &'a Expr, op: &'a BinOp, right: &'a Expr) -> Node {
        let (left, right, is_or) = (self.expression(left), self.expression(right), matches!(op, BinOp::Or(_)));
        let settled = self.number(is_or.into(), Scalar::Bool, op);
        self.choice(left, if is_or { [settled, right] } else { [right, settled] }, op)
    }

    /// A chain of `if`s. rustc proves that the last arm takes all that is left.
    fn match_arms(&mut self, choice: &'a ExprMatch) -> Node {
        let value = self.matched(&choice.expr, choice.arms.iter().map(|arm| &arm.pat));
        let subject = self.variables.len();
        self.variables.push(Variable { ty: value.ty, mutability: Mutability::Fixed, escape: None });
        let target = Target::Place(Place { variable: subject, indices: Vec::new() });
        let store = self.untyped(Kind::Assign(target, Box::new(value)), &choice.expr);
        let mut arms: Vec<_> = choice.arms.iter().map(|arm| self.scoped(|reader| reader.arm(arm, subject))).collect();
        let last = match arms.pop() {
            Some((condition, body)) => {
                let ty = body.ty;
                self.node(Kind::Block(vec![condition, body]), ty, choice)
            }
            None => self.unit(choice),
        };
        let chain = arms
            .into_iter()
            .rfold(last, |rest, (condition, body)| self.choice(condition, [body, rest], &choice.match_token));
        let ty = chain.ty;
        self.node(Kind::Block(vec![store, chain]), ty, choice)
    }

    /// Its condition, which also binds its variables, and its body.
    fn arm(&mut self, arm: &'a Arm, subject: VariableId) -> (Node, Node) {
        let (pattern, guard) = match &arm.pat {
            Pat::Guard(guarded) => (&*guarded.pat, Some(&*guarded.guard)),
            pattern => (pattern, None),
        };
        let (mut test, ty) = (self.test(pattern, subject), self.variables[subject].ty);
        let (value, target) = (self.node(Kind::Variable(subject), ty, pattern), self.pattern(pattern, ty));
        let binding = self.untyped(Kind::Assign(target, Box::new(value)), pattern);
        if let Some(guard) = guard {
            let branches = [self.expression(guard), self.number(0, Scalar::Bool, guard)];
            test = self.choice(test, branches, guard);
        }
        (self.untyped(Kind::Block(vec![binding, test]), pattern), self.expression(&arm.body))
    }

    fn for_loop(&mut self, looped: &'a ExprForLoop) -> Option<Node> {
        let (pattern, items) = items(looped)?;
        let list = match items {
            Items::Array(array) => self.expression(array),
            Items::Range { start, end, shape } => {
                let (start, end) = (Box::new(self.expression(start)), Box::new(self.expression(end)));
                self.types.unify(start.ty, end.ty);
                let ty = self.types.add(Shape::Array(start.ty));
                self.node(Kind::Range { start, end, shape }, ty, &looped.expr)
            }
        };
        let item = self.types.item(list.ty);
        let each = Some((self.pattern(pattern, item), list));
        Some(self.looped(looped.label.as_ref(), each, &looped.for_token, |reader, _, _| reader.block(&looped.body)))
    }

    /// A block that can be left early, as a loop of one pass. `prepare` is given its id and type.
    pub(super) fn breakable(
        &mut self,
        label: Option<&Label>,
        block: &'a Block,
        at: &'a dyn ToTokens,
        prepare: impl FnOnce(&mut Self, LoopId, TypeId),
    ) -> Node {
        self.looped(label, None, at, |reader, id, ty| {
            prepare(reader, id, ty);
            let value = reader.block(block);
            reader.types.unify(value.ty, ty);
            reader.untyped(Kind::Break(id, Box::new(value)), at)
        })
    }

    fn looped(
        &mut self,
        label: Option<&Label>,
        each: Option<(Target, Node)>,
        at: &'a dyn ToTokens,
        body: impl FnOnce(&mut Self, LoopId, TypeId) -> Node,
    ) -> Node {
        let (id, ty, before) =
            (self.loop_count, self.types.add(Shape::Unknown), (self.writes.len(), self.returns, self.jumps.len()));
        self.loop_count += 1;
        self.loops.push(OpenLoop { id, label: label.map(|label| label.name.to_string()), ty });
        let body = self.scoped(|reader| body(reader, id, ty));
        self.loops.pop();
        let (writes, may_return) = (self.writes[before.0..].to_vec(), self.returns > before.1);
        let may_jump_out = self.jumps[before.2..].iter().any(|&target| target < id);
        self.node(Kind::Loop(Box::new(Loop { id, each, body, writes, may_return, may_jump_out })), ty, at)
    }
}
