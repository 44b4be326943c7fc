//! An output of the user's own, such as `|x: u64| -> u32 { (x >> 32) as u32 }`.
//!
//! It is given a copy of the state, so it cannot change the period, and the proof does not read it.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::visit::{self, Visit};
use syn::{BinOp, Error, Expr, ExprClosure, Macro, Pat, Result, ReturnType, Type};

use crate::fields::unwrapped;

pub const EXAMPLE: &str = "|x: u64| -> u64 { mix(x) }";

/// The types that a closure may take and give, with their widths.
const PARAMETER_TYPES: [(&str, u32); 5] = [("u8", 8), ("u16", 16), ("u32", 32), ("u64", 64), ("u128", 128)];
const OUTPUT_TYPES: [(&str, u32); 5] = [("bool", 1), ("u8", 8), ("u16", 16), ("u32", 32), ("u64", 64)];

pub struct Closure {
    pattern: Pat,
    /// `None` stands for the state's own type.
    pub parameter: Option<Integer>,
    pub output: Integer,
    /// The block, as it was written.
    body: TokenTree,
    /// Whether it is made only of operations that vector units have. This decides a fill's speed, never its values.
    pub suits_vectors: bool,
}

/// An unsigned integer type, or `bool`.
pub struct Integer {
    pub name: Ident,
    pub width: u32,
}

impl Closure {
    /// `None` means that the tokens do not start as a closure does.
    pub fn parse(tokens: &TokenStream) -> Result<Option<Self>> {
        let list = unwrapped(tokens);
        let (Some(first), Some(body)) = (list.first(), list.last()) else { return Ok(None) };
        if !["|", "move"].contains(&&*first.to_string()) {
            return Ok(None);
        }
        let closure = syn::parse2::<ExprClosure>(list.iter().cloned().collect());
        let closure = match closure {
            Ok(closure) if closure.inputs.len() == 1 => closure,
            Err(error) if list.iter().filter(|token| token.to_string() == "|").count() > 1 => return Err(error),
            _ => {
                return Err(Error::new_spanned(
                    tokens,
                    format!("expected one parameter, the new state, as in `{EXAMPLE}`"),
                ));
            }
        };

        let (pattern, parameter) = match &closure.inputs[0] {
            Pat::Type(typed) => {
                let message = "the state is an unsigned integer; write `u32`, `u64` or `u128`";
                ((*typed.pat).clone(), Some(integer(&typed.ty, &PARAMETER_TYPES, message)?))
            }
            untyped => (untyped.clone(), None),
        };
        let ReturnType::Type(_, output) = &closure.output else {
            let message = format!("give the output's type after this, and put its code in braces, as in `{EXAMPLE}`");
            return Err(Error::new_spanned(closure.inputs_end, message));
        };
        let message = "an output is a `u64`, `u32`, `u16`, `u8` or `bool`; write one of these, and convert with `as`";
        let output = integer(output, &OUTPUT_TYPES, message)?;
        let mut operations = Operations { suit_vectors: true };
        operations.visit_expr_closure(&closure);
        Ok(Some(Self { pattern, parameter, output, body: body.clone(), suits_vectors: operations.suit_vectors }))
    }

    /// The closure, as the associated function `__output`.
    pub fn function(&self, state_type: &TokenStream) -> TokenStream {
        let Self { pattern, parameter, output: Integer { name: output, .. }, body, .. } = self;
        let parameter = parameter.as_ref().map_or(state_type.clone(), |integer| integer.name.to_token_stream());
        quote! {
            #[inline(always)]
            const fn __output(#pattern: #parameter) -> #output #body
        }
    }
}

fn integer(ty: &Type, choices: &[(&str, u32)], message: &str) -> Result<Integer> {
    let name = match ty {
        Type::Group(inner) => return integer(&inner.elem, choices, message),
        Type::Path(path) => path.path.get_ident(),
        _ => None,
    };
    let found = name.and_then(|name| Some((name, choices.iter().find(|(choice, _)| name == choice)?.1)));
    found.map(|(name, width)| Integer { name: name.clone(), width }).ok_or_else(|| Error::new_spanned(ty, message))
}

/// Looks for what is slower in lanes than in a plain loop, such as wyrand's 128-bit product or a look-up in a
/// table. A function could hold either, so any call counts.
struct Operations {
    suit_vectors: bool,
}

impl Visit<'_> for Operations {
    fn visit_expr(&mut self, expression: &Expr) {
        const METHODS: [&str; 6] =
            ["wrapping_add", "wrapping_sub", "wrapping_mul", "wrapping_neg", "rotate_left", "rotate_right"];
        self.suit_vectors &= match expression {
            Expr::Binary(binary) => {
                !matches!(binary.op, BinOp::Div(_) | BinOp::Rem(_) | BinOp::DivAssign(_) | BinOp::RemAssign(_))
            }
            Expr::MethodCall(call) => METHODS.iter().any(|name| call.method == name),
            Expr::Assign(_)
            | Expr::Block(_)
            | Expr::Cast(_)
            | Expr::Group(_)
            | Expr::Lit(_)
            | Expr::Paren(_)
            | Expr::Path(_)
            | Expr::Return(_)
            | Expr::Unary(_) => true,
            _ => false,
        };
        visit::visit_expr(self, expression);
    }

    fn visit_type(&mut self, ty: &Type) {
        self.suit_vectors &= integer(ty, &OUTPUT_TYPES, "").is_ok();
    }

    fn visit_macro(&mut self, _: &Macro) {
        self.suit_vectors = false;
    }
}
