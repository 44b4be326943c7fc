//! Turns a step's body into a [`Program`].
//!
//! Any `const` code may give the output, so nothing is refused here. What is not understood becomes
//! an unknown value, which is an error only if it reaches the state.

mod calls;
mod control;
mod patterns;
mod types;

use std::collections::HashMap;

use congruent_advice::lfsr::Fault;
use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::{BinOp, Expr, ExprBinary, Ident, ItemConst, ItemFn, Lit, LitInt, Member, Path, Type, UnOp};
pub use types::scalar_of;
use types::{Shape, Types};

use super::program::{
    Cause, Kind, Literal, LoopId, Node, Operation, Overflow, Program, Scalar, Site, TypeId, VariableId,
};
use crate::syntax::bare;

/// How many nodes the copies of local functions may add up to, and how deep they may nest.
const MAX_NODES: usize = 20_000;
const MAX_DEPTH: u32 = 160;
/// The stack that reading an item takes, in levels of an expression.
const ITEM_DEPTH: u32 = 8;

pub fn read<'a>(state: &Ident, state_type: &Type, output_type: &Type, body: &'a Expr) -> Program<'a> {
    let mut reader = Reader { scopes: vec![HashMap::new()], ..Reader::default() };
    let (state_type, output_type) = (reader.types.written(state_type), reader.types.written(output_type));
    reader.declare(state, state_type, Mutability::Mutable);
    reader.exit = Exit::Step(output_type);
    let body = reader.expression(bare(body));
    reader.types.unify(body.ty, output_type);
    Program {
        statements: if let Kind::Block(statements) = body.kind { statements } else { vec![body] },
        constants: reader.constants,
        literals: reader.literals,
        sites: reader.sites,
        scalars: reader.types.settled(),
        escapes: reader.variables.iter().map(|variable| variable.escape).collect(),
    }
}

#[derive(Clone, Copy)]
enum Binding<'a> {
    Variable(VariableId),
    /// With the count of scopes that the item can see.
    Constant(&'a ItemConst, usize),
    Function(&'a ItemFn, usize),
}

#[derive(Clone, Copy, PartialEq)]
enum Mutability {
    Fixed,
    Mutable,
}

struct Variable {
    ty: TypeId,
    mutability: Mutability,
    escape: Option<Cause>,
}

/// Where `return` goes, and the type that it takes.
#[derive(Clone, Copy, Default)]
enum Exit {
    #[default]
    Nowhere,
    Step(TypeId),
    /// A local function's body is a block that it breaks out of.
    Function(LoopId, TypeId),
}

#[derive(Default)]
struct Reader<'a> {
    types: Types,
    scopes: Vec<HashMap<String, Binding<'a>>>,
    variables: Vec<Variable>,
    constants: Vec<Node>,
    /// The item of each of `constants`.
    constant_items: Vec<&'a ItemConst>,
    literals: Vec<Literal<'a>>,
    sites: Vec<&'a dyn ToTokens>,
    loops: Vec<control::OpenLoop>,
    loop_count: LoopId,
    exit: Exit,
    /// Every assignment's variable, every jump's loop and a count of the `return`s, so far.
    writes: Vec<VariableId>,
    jumps: Vec<LoopId>,
    returns: usize,
    depth: u32,
}

impl<'a> Reader<'a> {
    fn site(&mut self, at: &'a dyn ToTokens) -> Site {
        self.sites.push(at);
        Site(self.sites.len() as u32 - 1)
    }

    fn node(&mut self, kind: Kind, ty: TypeId, at: &'a dyn ToTokens) -> Node {
        Node { kind, ty, site: self.site(at) }
    }

    /// A node whose type is that of whatever it meets.
    fn untyped(&mut self, kind: Kind, at: &'a dyn ToTokens) -> Node {
        let ty = self.types.add(Shape::Unknown);
        self.node(kind, ty, at)
    }

    fn number(&mut self, value: u128, scalar: Scalar, at: &'a dyn ToTokens) -> Node {
        let ty = self.types.scalar(scalar);
        self.node(Kind::Number(value), ty, at)
    }

    fn unit(&mut self, at: &'a dyn ToTokens) -> Node {
        self.untyped(Kind::List(Vec::new()), at)
    }

    fn unknown(&mut self, fault: Fault, parts: impl IntoIterator<Item = &'a Expr>, at: &'a dyn ToTokens) -> Node {
        let parts = parts.into_iter().map(|part| self.expression(part)).collect();
        self.untyped(Kind::Unknown(fault, parts), at)
    }

    fn expect(&mut self, node: &Node, scalar: Scalar) {
        let ty = self.types.scalar(scalar);
        self.types.unify(node.ty, ty);
    }

    fn look_up(&self, name: &Ident) -> Option<Binding<'a>> {
        let name = name.to_string();
        self.scopes.iter().rev().find_map(|scope| scope.get(&name).copied())
    }

    fn bind(&mut self, name: &Ident, binding: Binding<'a>) {
        self.scopes.last_mut().expect("the parameter's scope stays").insert(name.to_string(), binding);
    }

    fn declare(&mut self, name: &Ident, ty: TypeId, mutability: Mutability) -> VariableId {
        self.variables.push(Variable { ty, mutability, escape: None });
        self.bind(name, Binding::Variable(self.variables.len() - 1));
        self.variables.len() - 1
    }

    fn scoped<T>(&mut self, job: impl FnOnce(&mut Self) -> T) -> T {
        self.scopes.push(HashMap::new());
        let result = job(self);
        self.scopes.pop();
        result
    }

    /// Reads an item's code, which sees only the first `visible` scopes and none of the open loops.
    fn inside_item<T>(&mut self, visible: usize, job: impl FnOnce(&mut Self) -> T) -> T {
        let outer = (self.scopes.split_off(visible), core::mem::take(&mut self.loops), core::mem::take(&mut self.exit));
        self.depth += ITEM_DEPTH;
        let result = self.scoped(job);
        self.depth -= ITEM_DEPTH;
        self.scopes.extend(outer.0);
        (self.loops, self.exit) = (outer.1, outer.2);
        result
    }

    /// Gives up on every mutable variable that `tokens` name.
    fn escape_all(&mut self, tokens: TokenStream, cause: Cause) {
        for token in tokens {
            match token {
                TokenTree::Group(group) => self.escape_all(group.stream(), cause),
                TokenTree::Ident(name) => {
                    if let Some(Binding::Variable(variable)) = self.look_up(&name) {
                        self.escape(variable, cause);
                    }
                }
                _ => {}
            }
        }
    }

    fn escape(&mut self, variable: VariableId, cause: Cause) {
        if self.variables[variable].mutability == Mutability::Mutable {
            self.variables[variable].escape.get_or_insert(cause);
        }
    }

    /// Code that is not looked into, and so may have changed anything that it names.
    fn unread(&mut self, fault: Fault, code: &'a dyn ToTokens, at: &'a dyn ToTokens) -> Node {
        let node = self.unknown(fault, [], at);
        self.escape_all(code.to_token_stream(), node.site.cause(fault));
        node
    }

    fn expression(&mut self, expression: &'a Expr) -> Node {
        if self.depth >= MAX_DEPTH || self.sites.len() >= MAX_NODES {
            return self.unread(Fault::TooLong, expression, expression);
        }
        self.depth += 1;
        let node = match bare(expression) {
            Expr::Binary(binary) => self.binary(binary),
            Expr::MethodCall(call) => self.method_call(call),
            Expr::Call(call) => self.call(call),
            other => self.control(other).unwrap_or_else(|| self.value(other)),
        };
        self.depth -= 1;
        node
    }

    fn value(&mut self, expression: &'a Expr) -> Node {
        match expression {
            Expr::Lit(literal) => self.literal(&literal.lit),
            Expr::Path(path) if path.qself.is_none() => self.path(&path.path),
            Expr::Path(path) => self.unknown(Fault::UnseenConstant, [], path),
            Expr::Unary(unary) => {
                let operation = match unary.op {
                    UnOp::Not(_) => Operation::Not,
                    UnOp::Neg(_) => Operation::Negate(Overflow::Panics),
                    _ => return self.unknown(Fault::Unread, [&*unary.expr], unary),
                };
                let operand = self.expression(&unary.expr);
                self.apply(operation, vec![operand], &unary.op)
            }
            Expr::Cast(cast) => {
                let (value, ty) = (self.expression(&cast.expr), self.types.written(&cast.ty));
                if is_bare_literal(&cast.expr) {
                    self.types.unify(value.ty, ty);
                }
                self.node(Kind::Cast(Box::new(value)), ty, &cast.ty)
            }
            Expr::Tuple(tuple) => {
                let parts: Vec<_> = tuple.elems.iter().map(|part| self.expression(part)).collect();
                let ty = self.types.add(Shape::Tuple(parts.iter().map(|part| part.ty).collect()));
                self.node(Kind::List(parts), ty, tuple)
            }
            Expr::Array(array) => {
                let (ty, items) = (self.types.add(Shape::Unknown), array.elems.iter());
                let (item_type, items) =
                    (self.types.item(ty), items.map(|item| self.expression(item)).collect::<Vec<_>>());
                items.iter().for_each(|item| self.types.unify(item.ty, item_type));
                self.node(Kind::List(items), ty, array)
            }
            Expr::Repeat(repeat) => {
                let (item, count) = (Box::new(self.expression(&repeat.expr)), Box::new(self.index(&repeat.len)));
                let ty = self.types.add(Shape::Array(item.ty));
                self.node(Kind::Repeat { item, count }, ty, repeat)
            }
            Expr::Index(indexed) => {
                let (list, index) = (Box::new(self.expression(&indexed.expr)), Box::new(self.index(&indexed.index)));
                let ty = self.types.item(list.ty);
                self.node(Kind::Index { list, index }, ty, &indexed.index)
            }
            Expr::Field(field) => {
                let list = Box::new(self.expression(&field.base));
                let (index, ty) = self.field(list.ty, &field.member);
                self.node(Kind::Index { list, index: Box::new(index) }, ty, field)
            }
            Expr::Assign(assign) => {
                let value = self.expression(&assign.right);
                let target = self.assignee(&assign.left, value.ty);
                self.untyped(Kind::Assign(target, Box::new(value)), assign)
            }
            Expr::Reference(borrow) if borrow.mutability.is_some() => self.lend(&borrow.expr, borrow),
            Expr::Reference(borrow) => self.unknown(Fault::Unread, [&*borrow.expr], borrow),
            Expr::Struct(literal) => {
                let fields = literal.fields.iter().map(|field| &field.expr);
                self.unknown(Fault::Unread, fields.chain(literal.rest.as_deref()), &literal.path)
            }
            Expr::Macro(call) => self.macro_call(&call.mac),
            other => self.unread(Fault::Unread, other, other),
        }
    }

    fn index(&mut self, index: &'a Expr) -> Node {
        let index = self.expression(index);
        self.expect(&index, Scalar::Usize);
        index
    }

    /// A tuple's field, as an index and its type.
    fn field(&mut self, tuple: TypeId, member: &'a Member) -> (Node, TypeId) {
        if let (Member::Unnamed(field), Shape::Tuple(parts)) = (member, self.types.shape(tuple))
            && let Some(&ty) = parts.get(field.index as usize)
        {
            return (self.number(field.index.into(), Scalar::Usize, member), ty);
        }
        (self.unknown(Fault::Unread, [], member), self.types.add(Shape::Unknown))
    }

    fn literal(&mut self, literal: &'a Lit) -> Node {
        match literal {
            Lit::Bool(truth) => self.number(truth.value.into(), Scalar::Bool, truth),
            Lit::Byte(byte) => self.number(byte.value().into(), Scalar::Unsigned(8), byte),
            Lit::Int(integer) => self.integer(integer).unwrap_or_else(|| self.unknown(Fault::Unread, [], literal)),
            _ => self.unknown(Fault::Unread, [], literal),
        }
    }

    fn integer(&mut self, token: &'a LitInt) -> Option<Node> {
        let value = token.base10_parse().or_else(|_| token.base10_parse::<i128>().map(i128::cast_unsigned)).ok()?;
        let ty = self.types.add(match token.suffix() {
            "" => Shape::Integer,
            suffix => Shape::Scalar(Scalar::named(suffix)?),
        });
        // A local function is read once for each call, but a change to its literal changes them all.
        let index = self.literals.iter().position(|known| core::ptr::eq(known.token, token)).unwrap_or_else(|| {
            self.literals.push(Literal { token, value, ty });
            self.literals.len() - 1
        });
        Some(self.node(Kind::Literal(index), ty, token))
    }

    fn path(&mut self, path: &'a Path) -> Node {
        match (path.get_ident().and_then(|name| self.look_up(name)), calls::associated(path)) {
            (Some(Binding::Variable(variable)), _) => {
                self.node(Kind::Variable(variable), self.variables[variable].ty, path)
            }
            (Some(Binding::Constant(item, visible)), _) => self.constant(item, visible, path),
            (_, Some((scalar, name))) if name == "BITS" => {
                self.number(scalar.width() as u128, Scalar::Unsigned(32), path)
            }
            (_, Some((scalar, name))) if name == "MAX" || name == "MIN" => {
                let max = u128::MAX >> (128 - scalar.width() + usize::from(scalar.is_signed()));
                self.number(if name == "MAX" { max } else { !max }, scalar, path)
            }
            _ => self.unknown(Fault::UnseenConstant, [], path),
        }
    }

    fn constant(&mut self, item: &'a ItemConst, visible: usize, at: &'a dyn ToTokens) -> Node {
        let index = self.constant_items.iter().position(|&known| core::ptr::eq(known, item)).unwrap_or_else(|| {
            let (value, ty) =
                (self.inside_item(visible, |reader| reader.expression(&item.expr)), self.types.written(&item.ty));
            self.types.unify(value.ty, ty);
            self.constants.push(value);
            self.constant_items.push(item);
            self.constants.len() - 1
        });
        self.node(Kind::Constant(index), self.constants[index].ty, at)
    }

    fn binary(&mut self, ExprBinary { left, op, right, .. }: &'a ExprBinary) -> Node {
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
            _ => return self.unknown(Fault::Unread, [&**left, right], op),
        };
        let is_update = !operation.compares() && op.to_token_stream().to_string().ends_with('=');
        if !is_update {
            let operands = vec![self.expression(left), self.expression(right)];
            return self.apply(operation, operands, op);
        }
        let value = self.expression(right);
        let Some((place, ty)) = self.place(left) else {
            let target = self.unread(Fault::Unread, left, left);
            return self.untyped(Kind::Block(vec![value, target]), op);
        };
        self.result_type(operation, &[ty, value.ty]);
        self.untyped(Kind::Update(operation, place, Box::new(value)), op)
    }

    fn apply(&mut self, operation: Operation, operands: Vec<Node>, at: &'a dyn ToTokens) -> Node {
        let ty = self.result_type(operation, &Vec::from_iter(operands.iter().map(|operand| operand.ty)));
        self.node(Kind::Apply(operation, operands), ty, at)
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

/// Whether a cast gives its type to this, as it does to `0xffff_ffff` and `!0` but not to `1 << 31`.
fn is_bare_literal(expression: &Expr) -> bool {
    match bare(expression) {
        Expr::Unary(unary) => is_bare_literal(&unary.expr),
        other => matches!(other, Expr::Lit(_)),
    }
}
