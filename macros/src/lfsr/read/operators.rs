//! Operators, casts and assignments.

use congruent_advice::lfsr::{Fault, UNSUPPORTED_SYNTAX};
use quote::ToTokens;
use syn::{BinOp, Expr, ExprAssign, ExprBinary, ExprCast, ExprUnary, UnOp};

use super::{Reader, is_bare_literal};
use crate::lfsr::program::{Expression, Node, Operation, Overflow, Scalar, Target, TypeId};
use crate::syntax::{bare, is_compound_assignment};

impl<'a> Reader<'a> {
    pub(super) fn unary(&mut self, unary: &'a ExprUnary) -> Node {
        let operation = match unary.op {
            UnOp::Not(_) => Operation::Not,
            UnOp::Neg(_) => Operation::Negate(Overflow::Panics),
            UnOp::Deref(_) => return self.unknown(Fault::Unread, [&*unary.expr], unary),
            _ => return self.refuse(&unary.op, UNSUPPORTED_SYNTAX),
        };
        let operand = self.expression(&unary.expr);
        self.apply(operation, vec![operand], &unary.op)
    }

    pub(super) fn cast(&mut self, cast: &'a ExprCast) -> Node {
        let value = self.expression(&cast.expr);
        let ty = self.types.written(&cast.ty);
        if is_bare_literal(&cast.expr) {
            self.types.unify(value.ty, ty);
        }
        self.node(Expression::Cast(Box::new(value)), ty, &cast.ty)
    }

    /// Rust evaluates the right side first.
    pub(super) fn assignment(&mut self, assign: &'a ExprAssign) -> Node {
        let value = self.expression(&assign.right);
        let target = self.assignee(&assign.left, value.ty);
        self.untyped(Expression::Assign(target, Box::new(value)), assign)
    }

    pub(super) fn binary(&mut self, ExprBinary { left, op, right, .. }: &'a ExprBinary) -> Node {
        use Overflow::Panics;
        let operation = match op {
            BinOp::BitXor(_) | BinOp::BitXorAssign(_) => Operation::Xor,
            BinOp::BitAnd(_) | BinOp::BitAndAssign(_) => Operation::And,
            BinOp::BitOr(_) | BinOp::BitOrAssign(_) => Operation::Or,
            BinOp::Shl(_) | BinOp::ShlAssign(_) => Operation::ShiftLeft(Panics),
            BinOp::Shr(_) | BinOp::ShrAssign(_) => Operation::ShiftRight(Panics),
            BinOp::Add(_) | BinOp::AddAssign(_) => Operation::Add(Panics),
            BinOp::Sub(_) | BinOp::SubAssign(_) => Operation::Subtract(Panics),
            BinOp::Mul(_) | BinOp::MulAssign(_) => Operation::Multiply(Panics),
            BinOp::Div(_) | BinOp::DivAssign(_) => Operation::Divide,
            BinOp::Rem(_) | BinOp::RemAssign(_) => Operation::Remainder,
            BinOp::Eq(_) => Operation::Equal,
            BinOp::Ne(_) => Operation::NotEqual,
            BinOp::Lt(_) => Operation::Less,
            BinOp::Le(_) => Operation::AtMost,
            BinOp::Gt(_) => Operation::Greater,
            BinOp::Ge(_) => Operation::AtLeast,
            BinOp::And(_) | BinOp::Or(_) => return self.lazy(left, op, right),
            _ => return self.refuse(op, UNSUPPORTED_SYNTAX),
        };
        if !is_compound_assignment(op) {
            let operands = vec![self.expression(left), self.right_operand(operation, right)];
            return self.apply(operation, operands, op);
        }
        // Between primitives, which are all that a `const fn` can combine, the right side comes first.
        let value = self.right_operand(operation, right);
        let Some((place, ty)) = self.place(left) else {
            let target = Target::Elsewhere(Box::new(self.expression(left)));
            return self.untyped(Expression::Assign(target, Box::new(value)), op);
        };
        self.result_type(operation, &[ty, value.ty]);
        self.untyped(Expression::Update(operation, place, Box::new(value)), op)
    }

    fn right_operand(&mut self, operation: Operation, operand: &'a Expr) -> Node {
        let node = self.expression(operand);
        // Nothing can give the `13` of `x << 13` another type, so this one is no guess.
        if operation.is_shift() && matches!(bare(operand), Expr::Lit(_)) {
            self.expect(&node, Scalar::Signed(32));
        }
        node
    }

    pub(super) fn apply(&mut self, operation: Operation, operands: Vec<Node>, at: &'a dyn ToTokens) -> Node {
        let ty = self.result_type(operation, &Vec::from_iter(operands.iter().map(|operand| operand.ty)));
        self.node(Expression::Apply(operation, operands), ty, at)
    }

    fn result_type(&mut self, operation: Operation, operands: &[TypeId]) -> TypeId {
        use Operation::*;
        let count = self.types.scalar(Scalar::Unsigned(32));
        match (operation, operands) {
            (ShiftLeft(Overflow::Panics) | ShiftRight(Overflow::Panics), _) => {}
            (ShiftLeft(_) | ShiftRight(_) | RotateLeft | RotateRight | Power, &[_, distance]) => {
                self.types.unify(distance, count)
            }
            (_, &[left, right]) => self.types.unify(left, right),
            _ => {}
        }
        match operation {
            CountOnes | CountZeros => count,
            _ if operation.compares() => self.types.scalar(Scalar::Bool),
            _ => operands[0],
        }
    }
}
