//! The user's body, as it can stand in a `const fn` that goes on to store the state.
//!
//! A `for` becomes a `while`, and a `return` leaves only the body. Whatever rustc must confirm is written in:
//!
//! ```text
//! x ^= x << 7;               x ^= x << 7i32;
//! let low = x as u8 & 1;     let low = x as <u8 as Is<primitive::u8>>::Type & 1u8;
//! mine!(low)                 (Untouched((&x,)), mine!(low)).1
//! ```

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::visit_mut::{self, VisitMut};
use syn::{
    Block, Expr, ExprBreak, ExprCast, ExprClosure, ExprPath, Ident, Item, ItemFn, Lifetime, LitInt, Local, Pat,
    ReturnType, Stmt, Type,
};

use super::confirm::{Confirmations, Fence};
use super::notes::{Address, Position};
use super::program::Scalar;
use super::{inline, loops};
use crate::syntax::{located, span_of};

/// An expression with the closure's value. `hidden` is the path of the runtime's `step` module.
///
/// `body` must not have moved since it was read, and it is left in pieces.
pub fn body(hidden: &TokenStream, body: &mut Expr, confirmations: &Confirmations) -> TokenStream {
    let mut rewriter = Rewriter::new(hidden, confirmations);
    rewriter.visit_expr_mut(body);
    let guesses = confirmations.harmless_types.iter().enumerate().map(|(index, types)| guess_items(index, types));
    let statements = match &body {
        Expr::Block(block) => block.block.stmts.iter().map(ToTokens::to_token_stream).collect(),
        other => other.to_token_stream(),
    };
    let label = rewriter.label();
    quote!(#label { #(#guesses)* #statements })
}

fn body_label() -> Lifetime {
    Lifetime::new("'step", Span::mixed_site())
}

fn primitive(scalar: Scalar) -> TokenStream {
    let name = format_ident!("{}", scalar.name());
    quote!(::core::primitive::#name)
}

/// A function that passes on a value of any of these types, and refuses all others.
fn guess_items(index: usize, types: &[Scalar]) -> TokenStream {
    let bound = format_ident!("TypeOfNumber{index}");
    let function = guess_function(index, Span::call_site());
    let types = types.iter().copied().map(primitive);
    quote! {
        #[diagnostic::on_unimplemented(
            message = "lfsr! could not see that this is a `{Self}`, so it misread the step",
            label = "write its type out, as in `1{Self}` or `as {Self}`"
        )]
        trait #bound {}
        #(#[diagnostic::do_not_recommend] impl #bound for #types {})*
        #[inline(always)]
        const fn #function<T: #bound>(number: T) -> T {
            number
        }
    }
}

fn guess_function(index: usize, span: Span) -> Ident {
    format_ident!("__number_{index}", span = span)
}

/// A span for our own code that shows as `span`, but that lints do not take for the user's.
fn ours_at(span: Span) -> Span {
    Span::mixed_site().located_at(span)
}

struct Rewriter<'a> {
    hidden: &'a TokenStream,
    confirmations: &'a Confirmations,
    /// Inside a local function or a closure, `return` is that function's.
    function_depth: u32,
    returns: bool,
}

impl<'a> Rewriter<'a> {
    fn new(hidden: &'a TokenStream, confirmations: &'a Confirmations) -> Self {
        Self { hidden, confirmations, function_depth: 0, returns: false }
    }

    /// What the block that has been rewritten needs in front.
    fn label(&self) -> Option<TokenStream> {
        let label = body_label();
        self.returns.then(|| quote!(#label:))
    }

    fn hidden_at(&self, span: Span) -> TokenStream {
        located(self.hidden, span)
    }

    /// `written`, if that is `scalar`, and otherwise an error.
    fn confirmed_type(&self, written: &impl ToTokens, scalar: Scalar) -> TokenStream {
        let span = span_of(written);
        let hidden = self.hidden_at(span);
        let expected = primitive(scalar);
        quote_spanned!(span=> <#written as #hidden::Is<#expected>>::Type)
    }

    /// A pair, whose second part is the value of `code`.
    ///
    /// The first borrows the variables until the pair is built, so `code` cannot change them. rustc refuses a
    /// plain `break` or `continue` inside a labelled block.
    fn fenced_pair(&self, fence: &Fence, code: &impl ToTokens) -> TokenStream {
        let span = ours_at(fence.span);
        let hidden = self.hidden_at(span);
        let borrows = fence.variables.iter().map(|variable| borrowed_at(variable, span));
        let pair = quote_spanned!(span=> (#hidden::Untouched((#(#borrows,)*)), #code));
        if fence.holds_loop { quote_spanned!(span=> ('fence: { #pair })) } else { pair }
    }

    fn fenced_value(&self, fence: &Fence, code: &impl ToTokens) -> Expr {
        let span = ours_at(fence.span);
        let hidden = self.hidden_at(span);
        let pair = self.fenced_pair(fence, code);
        Expr::Verbatim(match fence.position {
            Position::Value | Position::Statement | Position::Pattern => quote_spanned!(span=> #pair.1),
            Position::DivergingValue | Position::DivergingStatement => {
                quote_spanned!(span=> #hidden::never_returns(#pair.1))
            }
        })
    }

    /// A fenced copy of a macro statement, which never runs. The statement itself stays outside any block of
    /// ours, as later code may use what it declares.
    ///
    /// If the macro gives one of the fence's names to a variable of its own, a borrow of that name does not
    /// outlive the copy's block.
    fn fenced_copy(&self, fence: &Fence, statement: &Stmt) -> Stmt {
        let span = ours_at(fence.span);
        let hidden = self.hidden_at(span);
        let borrows = fence.names.iter().map(|name| borrowed_at(name, span));
        let pair = self.fenced_pair(fence, &quote_spanned!(span=> { #statement (#(#borrows,)*) }));
        verbatim(quote_spanned!(span=> #[allow(unused, clippy::unused_unit)] if false { #hidden::never_runs(#pair) }))
    }

    /// A copy of a local function that is never called, and whose type no `return` in a macro can give.
    fn sealed_copy(&self, function: &ItemFn) -> Stmt {
        let hidden = self.hidden;
        let mut copy = function.clone();
        let nothing_to_confirm = Confirmations::default();
        let mut rewriter = Rewriter::new(hidden, &nothing_to_confirm);
        rewriter.visit_block_mut(&mut copy.block);

        let output = match core::mem::replace(&mut copy.sig.output, ReturnType::Default) {
            ReturnType::Type(_, written) => written.into_token_stream(),
            ReturnType::Default => quote!(()),
        };
        copy.sig.output = syn::parse_quote!(-> #hidden::NoReturnInMacros<#output>);
        copy.sig.ident = format_ident!("__sealed_{}", function.sig.ident);
        let ItemFn { attrs, sig, block, .. } = &copy;
        let label = rewriter.label();
        let outer_attributes = attrs.iter().filter(|attribute| matches!(attribute.style, syn::AttrStyle::Outer));
        verbatim(quote!(#(#outer_attributes)* #[allow(unused)] #sig { #hidden::NoReturnInMacros::new(#label #block) }))
    }

    /// Statements that fail if a macro or a glob has declared an item here that hides a name from outside.
    fn name_checks(&self, block: Address) -> Vec<Stmt> {
        let mut checks = Vec::new();
        // A `let` cannot take the name of a `const`, a `static` or a struct.
        for variable in self.confirmations.visible_variables.get(&block).into_iter().flatten() {
            checks.push(verbatim(quote!(#[allow(unused, non_snake_case)] { let #variable = (); })));
        }
        // A block cannot have two items of one name.
        for (&address, name) in self.confirmations.visible_items.get(&block).into_iter().flatten() {
            let alias = self.alias_of(address);
            checks.push(verbatim(quote!(#[allow(unused)] use #alias as #name;)));
        }
        checks
    }

    /// A second name for the local item whose own name is at `address`, if some block must confirm it.
    fn alias_of(&self, address: Address) -> Option<Ident> {
        let mut confirmed = self.confirmations.visible_items.values().flat_map(|items| items.keys());
        confirmed.position(|&other| other == address).map(|index| format_ident!("__item_{index}"))
    }

    /// What goes in front of a statement, which must not have been rewritten yet.
    fn companions(&self, statement: &Stmt) -> Vec<Stmt> {
        let mut companions = Vec::new();
        let item_name = match statement {
            Stmt::Item(Item::Const(item)) => &item.ident,
            Stmt::Item(Item::Fn(function)) => {
                if self.confirmations.sealed_functions.contains(&Address::of(function)) {
                    companions.push(self.sealed_copy(function));
                }
                &function.sig.ident
            }
            _ => return companions,
        };
        if let Some(alias) = self.alias_of(Address::of(item_name)) {
            companions.push(verbatim(quote!(#[allow(unused)] use #item_name as #alias;)));
        }
        companions
    }

    fn value_fence(&self, expression: &Expr) -> Option<&'a Fence> {
        self.confirmations.value_fences.get(&Address::of(expression)).filter(|fence| fence.is_needed())
    }

    fn statement_fence(&self, statement: &Stmt) -> Option<&'a Fence> {
        let address = match statement {
            Stmt::Macro(call) => Address::of(call),
            Stmt::Local(local) => Address::of(local),
            _ => return None,
        };
        self.confirmations.statement_fences.get(&address).filter(|fence| fence.is_needed())
    }

    /// Rewrites one statement in place, and returns what goes in front of it.
    fn rewrite_statement(&mut self, statement: &mut Stmt) -> Vec<Stmt> {
        let mut companions = self.companions(statement);
        if let Some(fence) = self.statement_fence(statement) {
            match (fence.position, &*statement) {
                (Position::DivergingStatement, Stmt::Macro(call)) => {
                    *statement = Stmt::Expr(self.fenced_value(fence, &call.mac), Some(Default::default()));
                }
                _ => {
                    self.visit_stmt_mut(statement);
                    companions.push(self.fenced_copy(fence, statement));
                }
            }
        } else if let Stmt::Expr(last @ Expr::Macro(_), None) = statement
            && let Some(fence) = self.value_fence(last)
        {
            // At the end of a block, a macro may stand for several statements.
            *last = self.fenced_value(fence, &quote_spanned!(ours_at(fence.span)=> { #last }));
        } else {
            self.visit_stmt_mut(statement);
        }
        companions
    }

    /// Rewrites an expression, but for any fence round it.
    fn rewrite_inside_fence(&mut self, expression: &mut Expr) {
        let guesses = self.confirmations.guessed_expressions.get(&Address::of(expression));
        let is_shared = self.confirmations.shared_places.contains(&Address::of(expression));
        visit_mut::visit_expr_mut(self, expression);
        match expression {
            _ if is_shared => *expression = Expr::Verbatim(quote!((*&#expression))),
            Expr::Return(returned) if self.function_depth == 0 => {
                self.returns = true;
                *expression = Expr::Break(ExprBreak {
                    attrs: core::mem::take(&mut returned.attrs),
                    break_token: Default::default(),
                    label: Some(body_label()),
                    expr: returned.expr.take(),
                });
            }
            Expr::MethodCall(call)
                if let Some(&(operation, width)) = self.confirmations.integer_methods.get(&Address::of(call))
                    && let Some(tokens) = inline::without_call(call, operation, width) =>
            {
                let attributes = &call.attrs;
                *expression = Expr::Verbatim(quote!(#(#attributes)* #tokens));
            }
            Expr::ForLoop(looped) if let Some(tokens) = loops::as_while(looped) => *expression = Expr::Verbatim(tokens),
            _ => {}
        }
        for &index in guesses.into_iter().flatten() {
            let span = ours_at(span_of(expression));
            let function = guess_function(index, span);
            *expression = Expr::Verbatim(quote_spanned!(span=> #function(#expression)));
        }
    }
}

impl VisitMut for Rewriter<'_> {
    fn visit_item_mut(&mut self, item: &mut Item) {
        self.function_depth += 1;
        visit_mut::visit_item_mut(self, item);
        self.function_depth -= 1;
    }

    fn visit_expr_closure_mut(&mut self, closure: &mut ExprClosure) {
        self.function_depth += 1;
        visit_mut::visit_expr_closure_mut(self, closure);
        self.function_depth -= 1;
    }

    fn visit_block_mut(&mut self, block: &mut Block) {
        let mut statements = self.name_checks(Address::of(block));
        // None may move until all are rewritten.
        let companions: Vec<_> = block.stmts.iter_mut().map(|statement| self.rewrite_statement(statement)).collect();
        for (companions, statement) in companions.into_iter().zip(block.stmts.drain(..)) {
            statements.extend(companions);
            statements.push(statement);
        }
        block.stmts = statements;
    }

    /// A `let` takes a fence's pair apart by its pattern, which lets a temporary in the macro live on.
    fn visit_local_mut(&mut self, local: &mut Local) {
        let fence = local.init.as_ref().and_then(|init| self.value_fence(&init.expr));
        let (Some(init), Some(fence @ Fence { position: Position::Value, .. })) = (&mut local.init, fence) else {
            return visit_mut::visit_local_mut(self, local);
        };
        self.rewrite_inside_fence(&mut init.expr);
        *init.expr = Expr::Verbatim(self.fenced_pair(fence, &init.expr));
        if let Some((_, otherwise)) = &mut init.diverge {
            self.visit_expr_mut(otherwise);
        }
        self.visit_pat_mut(&mut local.pat);
        local.pat = Pat::Verbatim(match &local.pat {
            Pat::Type(syn::PatType { pat, ty, .. }) => quote!((_, #pat): (_, #ty)),
            pattern => quote!((_, #pattern)),
        });
    }

    fn visit_expr_mut(&mut self, expression: &mut Expr) {
        let fence = self.value_fence(expression);
        self.rewrite_inside_fence(expression);
        if let Some(fence) = fence {
            *expression = self.fenced_value(fence, expression);
        }
    }

    /// Hygiene keeps any other macro from naming a label of ours.
    fn visit_lifetime_mut(&mut self, label: &mut Lifetime) {
        if let Some(id) = self.confirmations.private_labels.get(&Address::of(label)) {
            *label = Lifetime::new(&format!("'loop_{id}"), ours_at(label.span()));
        }
    }

    fn visit_lit_int_mut(&mut self, literal: &mut LitInt) {
        if let Some(scalar) = self.confirmations.literal_types.get(&Address::of(literal)) {
            // With the user's span, clippy would look for the suffix in their text, and misread its last digits. But
            // rustc refuses a number that is too large for its type only if it has that span.
            let value_bits = scalar.width() as u32 - u32::from(scalar.is_signed());
            let fits = literal.base10_parse::<u128>().is_ok_and(|value| value.unbounded_shr(value_bits) == 0);
            let span = if fits { ours_at(literal.span()) } else { literal.span() };
            *literal = LitInt::new(&format!("{literal}{}", scalar.name()), span);
        }
    }

    fn visit_expr_cast_mut(&mut self, cast: &mut ExprCast) {
        visit_mut::visit_expr_cast_mut(self, cast);
        if let Some(&scalar) = self.confirmations.cast_types.get(&Address::of(cast)) {
            *cast.ty = Type::Verbatim(self.confirmed_type(&cast.ty, scalar));
        }
    }

    /// `u32::MAX` could be an item of some module called `u32`, but `<u32>::MAX` cannot.
    fn visit_expr_path_mut(&mut self, path: &mut ExprPath) {
        let Some(&scalar) = self.confirmations.primitive_paths.get(&Address::of(&path.path)) else { return };
        let item = path.path.segments.last();
        let ty = primitive(scalar);
        *path = syn::parse_quote!(<#ty>::#item);
    }
}

/// `&name`, which resolves as `name` does but shows at `span`.
fn borrowed_at(name: &Ident, span: Span) -> TokenStream {
    let mut name = name.clone();
    name.set_span(name.span().located_at(span));
    quote_spanned!(span=> &#name)
}

/// A statement that is printed as it is, with no semicolon added.
fn verbatim(tokens: TokenStream) -> Stmt {
    Stmt::Item(Item::Verbatim(tokens))
}
