//! Turns a step's body into a [`Program`], and notes what the reading takes for granted.
//!
//! Any `const` code may give the output, so little is refused here. Each piece of syntax is one of these:
//!
//! - **Read.** It becomes nodes that do what the Rust Reference says, in its order.
//! - **Unknown.** Its operands are read, but its value is unknown. That is an error only if it reaches the state.
//! - **Fenced.** A macro call cannot be read at all. It goes into the [`Notes`], so that rustc keeps it
//!   away from all that the state depends on.
//! - **Refused.** This is the default, so syntax that Rust gains later cannot pass unread.

mod attributes;
mod calls;
mod control;
mod macros;
mod names;
mod operators;
mod patterns;
mod types;

use std::collections::BTreeSet;

use congruent_advice::lfsr::{Fault, UNSUPPORTED_SYNTAX};
use quote::ToTokens;
use syn::{Error, Expr, ItemConst, Lit, LitInt, Member, Path, Result};
pub use types::scalar_of;
use types::{Shape, Types};

use super::fields::Step;
use super::notes::{Address, Function, Notes};
use super::program::{Cause, Expression, Literal, Node, Program, Reading, RegionId, Scalar, Site, TypeId, VariableId};
use crate::syntax::bare;
use names::{Binding, Entry, Mutability, Variable};

/// How many nodes the copies of local functions may add up to, and how deep code may nest.
const MAX_NODES: usize = 20_000;
const MAX_DEPTH: u32 = 160;
/// The stack that reading an item takes, in levels of an expression.
const ITEM_DEPTH: u32 = 8;

pub fn read(step: &Step) -> Result<(Program<'_>, Notes<'_>)> {
    attributes::refuse_active(&step.body)?;
    let mut reader = Reader::default();
    let state_type = reader.types.written(&step.state_type);
    let output_type = reader.types.written(&step.output_type);
    reader.declare(&step.state, state_type, Mutability::Mutable);
    reader.frame.return_type = Some(output_type);
    reader.frame.function = Function::Step;

    let body = reader.expression(&step.body);
    reader.types.unify(body.ty, output_type);
    if let Some(refusal) = reader.refusal {
        return Err(refusal);
    }

    let reading = Reading {
        literals: reader.literals.iter().map(|literal| literal.value).collect(),
        scalars: reader.types.settled(),
        escapes: reader.variables.iter().map(|variable| variable.escape).collect(),
        leaks: reader.leaks,
    };
    let program = Program {
        statements: if let Expression::Block(statements) = body.kind { statements } else { vec![body] },
        constants: reader.constants,
        literals: reader.literals,
        sites: reader.sites,
        guesses: reader.types.guesses(),
        reading,
    };
    reader.notes.variable_names = reader.variables.iter().map(|variable| variable.name).collect();
    Ok((program, reader.notes))
}

/// What is known of the function that is being read: the step, a local `const fn`, or a constant's value.
#[derive(Default)]
struct Frame<'a> {
    /// The variables in the entries below this one belong to an outer function.
    first_entry: usize,
    /// `None` where there is no function to `return` from.
    return_type: Option<TypeId>,
    function: Function,
    loops: Vec<control::OpenLoop<'a>>,
    /// Every assignment's variable, every jump's loop and a count of the `return`s, so far.
    writes: Vec<VariableId>,
    jumps: Vec<RegionId>,
    returns: usize,
    /// The variables of a `let` with no value that may not have one yet.
    unassigned: BTreeSet<VariableId>,
    /// Whether some of its code was left unread, at one of the limits.
    is_cut_short: bool,
}

#[derive(Default)]
struct Reader<'a> {
    types: Types,
    /// The names in scope, innermost last.
    entries: Vec<Entry<'a>>,
    frame: Frame<'a>,
    /// How many local items the code is inside.
    item_nesting: u32,
    variables: Vec<Variable<'a>>,
    constants: Vec<Node>,
    /// The item of each of `constants`.
    constant_items: Vec<&'a ItemConst>,
    literals: Vec<Literal<'a>>,
    sites: Vec<&'a dyn ToTokens>,
    leaks: Vec<Option<Cause>>,
    notes: Notes<'a>,
    /// The macro calls inside the fences that are being read.
    fenced_calls: Vec<Address>,
    depth: u32,
    refusal: Option<Error>,
}

impl<'a> Reader<'a> {
    fn site(&mut self, at: &'a dyn ToTokens) -> Site {
        self.sites.push(at);
        Site(self.sites.len() as u32 - 1)
    }

    fn node(&mut self, kind: Expression, ty: TypeId, at: &'a dyn ToTokens) -> Node {
        Node { kind, ty, site: self.site(at) }
    }

    /// A node whose type is that of whatever it meets.
    fn untyped(&mut self, kind: Expression, at: &'a dyn ToTokens) -> Node {
        let ty = self.types.add(Shape::Unknown);
        self.node(kind, ty, at)
    }

    fn number(&mut self, value: u128, scalar: Scalar, at: &'a dyn ToTokens) -> Node {
        let ty = self.types.scalar(scalar);
        self.node(Expression::Number(value), ty, at)
    }

    fn unit(&mut self, at: &'a dyn ToTokens) -> Node {
        self.untyped(Expression::List(Vec::new()), at)
    }

    /// An unknown value, made from `operands` that are evaluated in this order.
    fn unknown(&mut self, fault: Fault, operands: impl IntoIterator<Item = &'a Expr>, at: &'a dyn ToTokens) -> Node {
        let operands = operands.into_iter().map(|operand| self.expression(operand)).collect();
        self.untyped(Expression::Unknown(fault, operands), at)
    }

    /// Makes the whole reading fail. The node lets it run to its end.
    fn refuse(&mut self, code: &'a dyn ToTokens, message: &str) -> Node {
        self.refusal.get_or_insert_with(|| Error::new_spanned(code, message));
        self.unknown(Fault::Unread, [], code)
    }

    fn expect(&mut self, node: &Node, scalar: Scalar) {
        let ty = self.types.scalar(scalar);
        self.types.unify(node.ty, ty);
    }

    fn new_region(&mut self) -> RegionId {
        self.leaks.push(None);
        self.leaks.len() - 1
    }

    /// Reads code that sees none of the variables and loops around it, such as an array's length.
    fn in_new_frame(&mut self, read: impl FnOnce(&mut Self) -> Node) -> Node {
        let inner = Frame { first_entry: self.entries.len(), ..Frame::default() };
        let outer = core::mem::replace(&mut self.frame, inner);
        let mut node = self.scoped(read);
        // Such code can change only its own value.
        if self.frame.is_cut_short {
            node.kind = Expression::Unknown(Fault::TooLong, Vec::new());
        }
        self.frame = outer;
        node
    }

    /// Reads the code of a local item, which sees only the first `visible` entries.
    fn in_item(&mut self, visible: usize, read: impl FnOnce(&mut Self) -> Node) -> Node {
        let hidden = self.entries.split_off(visible);
        self.depth += ITEM_DEPTH;
        self.item_nesting += 1;
        let node = self.in_new_frame(read);
        self.item_nesting -= 1;
        self.depth -= ITEM_DEPTH;
        self.entries.extend(hidden);
        node
    }

    fn expression(&mut self, expression: &'a Expr) -> Node {
        // Only items are read more than once, so only they can reach `MAX_NODES`.
        if self.item_nesting > 0 && (self.depth >= MAX_DEPTH || self.sites.len() >= MAX_NODES) {
            self.frame.is_cut_short = true;
            return self.unknown(Fault::TooLong, [], expression);
        }
        if self.depth >= MAX_DEPTH {
            return self.refuse(expression, "the step is too long here; split this expression with `let`");
        }
        self.depth += 1;
        let node = self.fenced(expression, Self::by_kind);
        self.depth -= 1;
        node
    }

    /// The rule for each kind of expression.
    fn by_kind(&mut self, expression: &'a Expr) -> Node {
        match expression {
            Expr::Paren(inner) => self.by_kind(&inner.expr),
            Expr::Lit(literal) => {
                let node = self.literal(&literal.lit);
                self.notes.typed_expressions.push((expression, node.ty));
                node
            }
            Expr::Path(path) if path.qself.is_none() => self.path(&path.path),
            Expr::Path(path) => self.unknown(Fault::UnseenConstant, [], path),

            Expr::Unary(unary) => self.unary(unary),
            Expr::Binary(binary) => self.binary(binary),
            Expr::Assign(assign) => self.assignment(assign),
            Expr::Cast(cast) => {
                let node = self.cast(cast);
                self.notes.typed_expressions.push((expression, node.ty));
                node
            }

            Expr::Tuple(tuple) => {
                let parts: Vec<_> = tuple.elems.iter().map(|part| self.expression(part)).collect();
                let ty = self.types.add(Shape::Tuple(parts.iter().map(|part| part.ty).collect()));
                self.node(Expression::List(parts), ty, tuple)
            }
            Expr::Array(array) => {
                let ty = self.types.add(Shape::Unknown);
                let item_type = self.types.item(ty);
                let items: Vec<_> = array.elems.iter().map(|item| self.expression(item)).collect();
                items.iter().for_each(|item| self.types.unify(item.ty, item_type));
                self.node(Expression::List(items), ty, array)
            }
            Expr::Repeat(repeat) => {
                let item = Box::new(self.expression(&repeat.expr));
                let count = Box::new(self.in_new_frame(|reader| reader.index(&repeat.len)));
                let ty = self.types.add(Shape::Array(item.ty));
                self.node(Expression::Repeat { item, count }, ty, repeat)
            }
            Expr::Index(indexed) => {
                let list = Box::new(self.expression(&indexed.expr));
                let index = Box::new(self.index(&indexed.index));
                let ty = self.types.item(list.ty);
                self.node(Expression::Index { list, index }, ty, &indexed.index)
            }
            Expr::Field(field) => {
                let list = Box::new(self.expression(&field.base));
                let (index, ty) = self.field(list.ty, &field.member);
                self.node(Expression::Index { list, index: Box::new(index) }, ty, field)
            }

            Expr::Call(call) => self.call(call),
            Expr::MethodCall(call) => self.method_call(call),
            Expr::Macro(call) => self.macro_call(&call.mac),

            Expr::Block(block) => self.labelled_block(block),
            Expr::Unsafe(block) => self.block(&block.block),
            Expr::Const(block) => self.in_new_frame(|reader| reader.block(&block.block)),
            Expr::If(branch) => self.if_else(branch),
            Expr::Let(test) => self.let_condition(test),
            Expr::Match(choice) => self.match_arms(choice),
            Expr::Loop(looped) => self.endless_loop(looped),
            Expr::While(looped) => self.while_loop(looped),
            Expr::ForLoop(looped) => self.scoped(|reader| reader.for_loop(looped)),
            Expr::Break(jump) => self.break_out(jump),
            Expr::Continue(jump) => self.continue_with(jump),
            Expr::Return(jump) => self.return_from(jump),

            Expr::Reference(borrow) if borrow.mutability.is_none() => {
                self.unknown(Fault::Unread, [&*borrow.expr], borrow)
            }
            Expr::Reference(borrow) => self.lend(&borrow.expr, borrow),
            // Even a `*const` can be cast, and written through.
            Expr::RawAddr(pointer) => self.lend(&pointer.expr, pointer),
            Expr::Range(range) => {
                self.unknown(Fault::Unread, range.start.as_deref().into_iter().chain(range.end.as_deref()), range)
            }
            Expr::Struct(literal) => {
                let fields = literal.fields.iter().map(|field| &field.expr);
                self.unknown(Fault::Unread, fields.chain(literal.rest.as_deref()), &literal.path)
            }
            // A `const fn` can make a closure, but rustc does not let it call one.
            Expr::Closure(closure) => self.unknown(Fault::Unread, [], closure),

            // `async`, `await`, `?`, `try`, `yield`, a stray `_`, and whatever is newer.
            other => self.refuse(other, UNSUPPORTED_SYNTAX),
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
        // A local function is read once for each call, but its literals have one type and one value.
        let known = self.literals.iter().position(|known| core::ptr::eq(known.token, token));
        let index = match known {
            Some(index) => index,
            None => {
                let value =
                    token.base10_parse().or_else(|_| token.base10_parse::<i128>().map(i128::cast_unsigned)).ok()?;
                let ty = self.types.add(match token.suffix() {
                    "" => Shape::Integer,
                    suffix => Shape::Scalar(Scalar::named(suffix)?),
                });
                self.literals.push(Literal { token, value, ty });
                self.literals.len() - 1
            }
        };
        Some(self.node(Expression::Literal(index), self.literals[index].ty, token))
    }

    fn path(&mut self, path: &'a Path) -> Node {
        match path.get_ident().and_then(|name| self.look_up(name)) {
            Some(Binding::Variable(variable)) => {
                self.node(Expression::Variable(variable), self.variables[variable].ty, path)
            }
            Some(Binding::Constant(item, visible)) => self.constant(item, visible, path),
            _ => self.associated_constant(path).unwrap_or_else(|| self.unknown(Fault::UnseenConstant, [], path)),
        }
    }

    /// `u32::BITS`, `u32::MAX` or `u32::MIN`.
    fn associated_constant(&mut self, path: &'a Path) -> Option<Node> {
        let (scalar, name) = calls::associated(path)?;
        let max = u128::MAX >> (128 - scalar.width() + usize::from(scalar.is_signed()));
        let node = match &*name.to_string() {
            "BITS" => self.number(scalar.width() as u128, Scalar::Unsigned(32), path),
            "MAX" => self.number(max, scalar, path),
            "MIN" => self.number(!max, scalar, path),
            _ => return None,
        };
        self.notes.primitive_paths.push((path, scalar));
        Some(node)
    }

    fn constant(&mut self, item: &'a ItemConst, visible: usize, at: &'a dyn ToTokens) -> Node {
        let index = self.constant_items.iter().position(|&known| core::ptr::eq(known, item)).unwrap_or_else(|| {
            let value = self.in_item(visible, |reader| reader.expression(&item.expr));
            let ty = self.types.written(&item.ty);
            self.types.unify(value.ty, ty);
            self.constants.push(value);
            self.constant_items.push(item);
            self.constants.len() - 1
        });
        self.node(Expression::Constant(index), self.constants[index].ty, at)
    }
}

/// Whether a cast gives its type to this, as it does to `0xffff_ffff` and `{ !0 }` but not to `1 << 31`.
fn is_bare_literal(expression: &Expr) -> bool {
    match bare(expression) {
        Expr::Unary(unary) => is_bare_literal(&unary.expr),
        Expr::Block(block) if block.label.is_none() => {
            matches!(block.block.stmts.last(), Some(syn::Stmt::Expr(value, None)) if is_bare_literal(value))
        }
        Expr::Lit(literal) => matches!(&literal.lit, Lit::Int(integer) if integer.suffix().is_empty()),
        _ => false,
    }
}
