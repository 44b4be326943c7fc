//! Calls of methods and functions.

use congruent_advice::lfsr::Fault;
use syn::{Expr, ExprCall, ExprMethodCall, FnArg, Ident, ItemFn, Path, ReturnType};

use super::Reader;
use super::names::{Binding, Entry, spelling};
use super::types::Shape;
use crate::lfsr::notes::{Address, Function};
use crate::lfsr::program::{Expression, Node, Operation, Overflow, Scalar};
use crate::syntax::bare;

/// The operation of an integer's method, and how many operands it has.
fn operation(name: &Ident) -> Option<(Operation, usize)> {
    use {Operation::*, Overflow::*};
    Some(match &*spelling(name) {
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
    let item = names.next()?;
    let scalar = Scalar::named(&names.next()?.to_string())?;
    (names.all(|root| root == "core" || root == "std") && !scalar.is_pointer_sized()).then_some((scalar, item))
}

impl<'a> Reader<'a> {
    /// A trait's method cannot be called in a `const fn`, so on an integer or an array these names are Rust's own.
    pub(super) fn method_call(&mut self, call: &'a ExprMethodCall) -> Node {
        let method = &call.method;
        let name = spelling(method);
        let receiver = self.expression(&call.receiver);
        let shape = self.types.shape(receiver.ty).clone();
        let mut arguments: Vec<_> = call.args.iter().map(|argument| self.expression(argument)).collect();
        match (&*name, &shape, arguments.len()) {
            ("len", Shape::Array(_), 0) => {
                let ty = self.types.scalar(Scalar::Usize);
                return self.node(Expression::Len(Box::new(receiver)), ty, method);
            }
            ("swap", Shape::Array(_), 2) if let Some((place, _)) = self.place(&call.receiver) => {
                let indices = Box::new([arguments.remove(0), arguments.remove(0)]);
                indices.iter().for_each(|index| self.expect(index, Scalar::Usize));
                return self.untyped(Expression::Swap(place, indices), method);
            }
            ("cast_signed", &Shape::Scalar(Scalar::Unsigned(width)), 0) => {
                let ty = self.types.scalar(Scalar::Signed(width));
                return self.node(Expression::Apply(Operation::CastSigned, vec![receiver]), ty, method);
            }
            ("cast_unsigned", &Shape::Scalar(Scalar::Signed(width)), 0) => {
                let ty = self.types.scalar(Scalar::Unsigned(width));
                return self.node(Expression::Apply(Operation::CastUnsigned, vec![receiver]), ty, method);
            }
            _ => arguments.insert(0, receiver),
        }

        let is_integer = matches!(shape, Shape::Integer | Shape::Scalar(_));
        if let Some((operation, count)) = operation(method)
            && is_integer
            && count == arguments.len()
        {
            // A sum of casts would not give its type to an operand that has none yet, as the call does. A
            // distance still meets a `u32`, and a literal gets a suffix.
            let is_typed = |node: &Node| {
                matches!(node.kind, Expression::Literal(_)) || matches!(self.types.shape(node.ty), Shape::Scalar(_))
            };
            let has_distance =
                operation.is_shift() || matches!(operation, Operation::RotateLeft | Operation::RotateRight);
            if let Shape::Scalar(Scalar::Unsigned(width)) = shape
                && (has_distance || arguments.iter().all(is_typed))
            {
                self.notes.integer_methods.push((Address::of(call), operation, width));
            }
            return self.apply(operation, arguments, method);
        }
        let node = self.untyped(Expression::Unknown(Fault::UnseenFunction, arguments), method);
        // Of an integer's methods, only `make_ascii_…` take `&mut self`.
        if !is_integer || name.starts_with("make_") {
            self.escape_place(&call.receiver, node.site.cause(Fault::UnseenFunction));
        }
        node
    }

    pub(super) fn call(&mut self, call: &'a ExprCall) -> Node {
        let function = match bare(&call.func) {
            Expr::Path(function) if function.qself.is_none() => &function.path,
            _ => return self.unknown(Fault::UnseenFunction, [&*call.func].into_iter().chain(&call.args), &call.func),
        };
        let binding = function.get_ident().and_then(|name| self.look_up(name));
        let arguments: Vec<_> = call.args.iter().map(|argument| self.expression(argument)).collect();
        if let Some((scalar, name)) = associated(function)
            && let Some((operation, count)) = operation(name)
            && count == arguments.len()
        {
            self.notes.primitive_paths.push((function, scalar));
            self.expect(&arguments[0], scalar);
            return self.apply(operation, arguments, name);
        }
        match binding {
            Some(Binding::Function(item, visible)) if item.sig.inputs.len() == arguments.len() => {
                self.inline(item, visible, arguments)
            }
            _ => self.untyped(Expression::Unknown(Fault::UnseenFunction, arguments), function),
        }
    }

    /// A copy of a local function's body, after assignments to its parameters.
    fn inline(&mut self, function: &'a ItemFn, visible: usize, arguments: Vec<Node>) -> Node {
        let name = &function.sig.ident;
        let mut statements = Vec::new();
        let call = self.in_item(visible, |reader| {
            let generics = function.sig.generics.const_params();
            reader.entries.extend(generics.map(|parameter| Entry::UnreadName(spelling(&parameter.ident))));
            for (parameter, argument) in function.sig.inputs.iter().zip(arguments) {
                let FnArg::Typed(parameter) = parameter else { continue };
                let ty = reader.types.written(&parameter.ty);
                reader.types.unify(argument.ty, ty);
                let target = reader.pattern(&parameter.pat, ty);
                statements.push(reader.untyped(Expression::Assign(target, Box::new(argument)), parameter));
            }

            let return_type = match &function.sig.output {
                ReturnType::Type(_, written) => reader.types.written(written),
                ReturnType::Default => reader.types.add(Shape::Unknown),
            };
            let id = reader.new_region();
            reader.frame.return_type = Some(return_type);
            reader.frame.function = Function::Local(id, Address::of(function));
            let body = reader.block(&function.block);
            reader.types.unify(body.ty, return_type);
            reader.node(Expression::Call(id, Box::new(body)), return_type, name)
        });
        let ty = call.ty;
        statements.push(call);
        self.node(Expression::Block(statements), ty, name)
    }
}
