//! Writes an integer's methods out as operators, because const evaluation charges for every call.
//!
//! `rotate_left` alone is several calls deep there. The optimiser gives both forms the same machine code.

use proc_macro2::{Literal, Span, TokenStream};
use quote::{ToTokens, format_ident, quote_spanned};
use syn::{Expr, ExprMethodCall, Lit};

use super::program::{Operation, Overflow};
use crate::syntax::bare;

/// Returns an expression with the value of `call` but with no call in it, if there is one.
///
/// The receiver is an unsigned integer of `width` bits. Unless the argument is a distance, its type
/// must be known without this call.
pub fn without_call(call: &ExprMethodCall, operation: Operation, width: u8) -> Option<TokenStream> {
    let span = Span::mixed_site().located_at(call.method.span());
    let width = u32::from(width);
    let last_bit = Literal::u32_suffixed(width - 1);
    let receiver = &*call.receiver;
    let argument = call.args.first()?;
    let primitive = |sign: char, width: u32| {
        let name = format_ident!("{sign}{width}", span = span);
        quote_spanned!(span=> ::core::primitive::#name)
    };
    // Twice the width holds any sum, product or difference, and the cast back wraps it.
    let widened = |sign, operator: TokenStream| {
        let narrow = primitive('u', width);
        let wide = primitive(sign, 2 * width);
        (width <= 64).then(|| quote_spanned!(span=> (((#receiver) as #wide #operator (#argument) as #wide) as #narrow)))
    };
    match operation {
        Operation::RotateLeft => {
            Some(rotated(receiver, argument, width, [quote_spanned!(span=> <<), quote_spanned!(span=> >>)], span))
        }
        Operation::RotateRight => {
            Some(rotated(receiver, argument, width, [quote_spanned!(span=> >>), quote_spanned!(span=> <<)], span))
        }
        Operation::ShiftLeft(Overflow::Wraps) => {
            Some(quote_spanned!(span=> ((#receiver) << ((#argument) & #last_bit))))
        }
        Operation::ShiftRight(Overflow::Wraps) => {
            Some(quote_spanned!(span=> ((#receiver) >> ((#argument) & #last_bit))))
        }
        Operation::Add(Overflow::Wraps) => widened('u', quote_spanned!(span=> +)),
        Operation::Multiply(Overflow::Wraps) => widened('u', quote_spanned!(span=> *)),
        Operation::Subtract(Overflow::Wraps) => widened('i', quote_spanned!(span=> -)),
        _ => None,
    }
}

/// The OR of a shift `forward` by the distance, and one `backward` by the rest of the width.
fn rotated(
    value: &Expr,
    distance: &Expr,
    width: u32,
    [forward, backward]: [TokenStream; 2],
    span: Span,
) -> TokenStream {
    // In a `let`, rustc would call the user's parentheses unnecessary.
    let value = bare(value);
    let Some(distance) = literal(distance) else {
        let last_bit = Literal::u32_suffixed(width - 1);
        return quote_spanned! {span=> ({
            let __value = #value;
            let __distance = (#distance) & #last_bit;
            __value #forward __distance | __value #backward ((#last_bit + 1 - __distance) & #last_bit)
        })};
    };
    let rest = Literal::u32_suffixed((width - distance % width) % width);
    let distance = Literal::u32_suffixed(distance % width);
    let shifts = |value: TokenStream| quote_spanned!(span=> (#value #forward #distance | #value #backward #rest));
    if matches!(value, Expr::Path(_)) {
        return shifts(value.to_token_stream());
    }
    let shifts = shifts(quote_spanned!(span=> __value));
    quote_spanned!(span=> ({ let __value = #value; #shifts }))
}

fn literal(expression: &Expr) -> Option<u32> {
    match bare(expression) {
        Expr::Lit(literal) if let Lit::Int(integer) = &literal.lit => integer.base10_parse().ok(),
        _ => None,
    }
}
