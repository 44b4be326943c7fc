//! Methods, functions and macros.

use congruent_advice::lfsr::Fault;
use syn::{Expr, ExprCall, ExprMethodCall, FnArg, Ident, ItemFn, Macro, Path, ReturnType};

use super::types::Shape;
use super::{Binding, Exit, Reader};
use crate::lfsr::program::{Kind, Node, Operation, Overflow, Scalar};
use crate::syntax::bare;

/// The operation of an integer's method, and how many operands it has.
fn operation(name: &Ident) -> Option<(Operation, usize)> {
    use {Operation::*, Overflow::*};
    Some(match &*name.to_string() {
        "rotate_left" => (RotateLeft, 2),
        "rotate_right" => (RotateRight, 2),
        "wrapping_shl" => (ShiftLeft(Wraps), 2),
        "wrapping_shr" => (ShiftRight(Wraps), 2),
        "unbounded_shl" => (ShiftLeft(Empties), 2),
        "unbounded_shr" => (ShiftRight(Empties), 2),
        "wrapping_add" => (Add(Wraps), 2),
        "wrapping_sub" => (Subtract(Wraps), 2),
        "wrapping_mul" => (Multiply(Wraps), 2),
        "wrapping_neg" => (Negate(Wraps), 1),
        "pow" => (Power, 2),
        "is_multiple_of" => (IsMultipleOf, 2),
        "reverse_bits" => (ReverseBits, 1),
        "swap_bytes" => (SwapBytes, 1),
        "count_ones" => (CountOnes, 1),
        "count_zeros" => (CountZeros, 1),
        _ => return None,
    })
}

/// The parts of a path such as `u32::MAX`.
pub fn associated(path: &Path) -> Option<(Scalar, &Ident)> {
    let mut names = path.segments.iter().rev().map(|segment| &segment.ident);
    let (item, scalar) = (names.next()?, Scalar::named(&names.next()?.to_string())?);
    (names.all(|root| root == "core" || root == "std") && !scalar.is_pointer_sized()).then_some((scalar, item))
}

impl<'a> Reader<'a> {
    pub(super) fn method_call(&mut self, call: &'a ExprMethodCall) -> Node {
        let (receiver, method) = (self.expression(&call.receiver), &call.method);
        let (name, shape) = (method.to_string(), self.types.shape(receiver.ty).clone());
        let mut arguments: Vec<_> = call.args.iter().map(|argument| self.expression(argument)).collect();
        let is_integer = matches!(shape, Shape::Integer | Shape::Scalar(_));
        match (&*name, &shape, arguments.len()) {
            ("len", Shape::Array(_), 0) => {
                let ty = self.types.scalar(Scalar::Usize);
                return self.node(Kind::Len(Box::new(receiver)), ty, method);
            }
            ("swap", Shape::Array(_), 2) if let Some((place, _)) = self.place(&call.receiver) => {
                let indices = Box::new([arguments.remove(0), arguments.remove(0)]);
                indices.iter().for_each(|index| self.expect(index, Scalar::Usize));
                return self.untyped(Kind::Swap(place, indices), method);
            }
            ("cast_signed" | "cast_unsigned", &Shape::Scalar(Scalar::Unsigned(width) | Scalar::Signed(width)), 0) => {
                let ty = self.types.scalar(if name == "cast_signed" {
                    Scalar::Signed(width)
                } else {
                    Scalar::Unsigned(width)
                });
                return self.node(Kind::Cast(Box::new(receiver)), ty, method);
            }
            _ => arguments.insert(0, receiver),
        }
        if let Some((operation, count)) = operation(method)
            && is_integer
            && count == arguments.len()
        {
            return self.apply(operation, arguments, method);
        }
        let node = self.untyped(Kind::Unknown(Fault::UnseenFunction, arguments), method);
        // Of an integer's methods, only `make_ascii_…` take `&mut self`.
        if !is_integer || name.starts_with("make_") {
            self.escape_place(&call.receiver, node.site.cause(Fault::UnseenFunction));
        }
        node
    }

    pub(super) fn call(&mut self, call: &'a ExprCall) -> Node {
        let Expr::Path(function) = bare(&call.func) else { return self.unread(Fault::Unread, call, call) };
        let arguments: Vec<_> = call.args.iter().map(|argument| self.expression(argument)).collect();
        if let Some((scalar, name)) = associated(&function.path)
            && let Some((operation, count)) = operation(name)
            && count == arguments.len()
        {
            self.expect(&arguments[0], scalar);
            return self.apply(operation, arguments, name);
        }
        match function.path.get_ident().and_then(|name| self.look_up(name)) {
            Some(Binding::Function(item, visible)) if item.sig.inputs.len() == arguments.len() => {
                self.inside_item(visible, |reader| reader.inline(item, arguments))
            }
            _ => self.untyped(Kind::Unknown(Fault::UnseenFunction, arguments), function),
        }
    }

    /// A local function's body, after assignments to its parameters.
    fn inline(&mut self, function: &'a ItemFn, arguments: Vec<Node>) -> Node {
        let mut statements = Vec::new();
        for (parameter, argument) in function.sig.inputs.iter().zip(arguments) {
            let FnArg::Typed(parameter) = parameter else { continue };
            let ty = self.types.written(&parameter.ty);
            self.types.unify(argument.ty, ty);
            let target = self.pattern(&parameter.pat, ty);
            statements.push(self.untyped(Kind::Assign(target, Box::new(argument)), parameter));
        }
        let body = self.breakable(None, &function.block, &function.sig.ident, |reader, id, ty| {
            if let ReturnType::Type(_, written) = &function.sig.output {
                let written = reader.types.written(written);
                reader.types.unify(ty, written);
            }
            reader.exit = Exit::Function(id, ty);
        });
        let ty = body.ty;
        statements.push(body);
        self.node(Kind::Block(statements), ty, &function.sig.ident)
    }

    pub(super) fn macro_call(&mut self, call: &'a Macro) -> Node {
        match &*call.path.segments.last().map(|last| last.ident.to_string()).unwrap_or_default() {
            "panic" | "unreachable" => self.untyped(Kind::Panic, call),
            // These only read.
            "assert" | "debug_assert" | "matches" => self.unknown(Fault::UnseenMacro, [], &call.path),
            _ => self.unread(Fault::UnseenMacro, &call.tokens, &call.path),
        }
    }
}
