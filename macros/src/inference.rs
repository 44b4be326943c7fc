//! The tricks by which an expansion steers rustc's type inference.
//!
//! A macro cannot see types, so it must leave choices and errors to rustc. Each function here emits one trick, and
//! names the behaviour of the compiler that it relies on. The pinned errors show whether they all still work.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote_spanned};

/// Emits `let pattern = value;`, so that the binding has no type if `witness` has an error.
///
/// rustc gives a tuple no type if any of its parts has none, and it reports nothing about code that uses a value with no
/// type. So the user sees the witness's error, and none of those that would follow from it.
pub fn bind_unless_broken(span: Span, witness: TokenStream, pattern: TokenStream, value: TokenStream) -> TokenStream {
    bind_together(span, &[(quote_spanned!(span=> _), witness), (pattern, value)])
}

/// Emits one `let` for these pairs of a pattern and its value, so that none has a type if any has an error. It relies on
/// the same behaviour as [`bind_unless_broken`].
pub fn bind_together(span: Span, bindings: &[(TokenStream, TokenStream)]) -> TokenStream {
    let patterns = bindings.iter().map(|(pattern, _)| pattern);
    let values = bindings.iter().map(|(_, value)| value);
    quote_spanned!(span=> let (#(#patterns),*) = (#(#values),*);)
}

/// Emits an expression that has an error unless `value` is known to be an integer. Its result is of no use.
///
/// rustc must know the type of a method's receiver at once. So the call fails for a float, and has no type for a constant
/// of a trait that is not implemented, which makes it a witness for [`bind_unless_broken`].
pub fn must_be_integer(span: Span, value: impl ToTokens) -> TokenStream {
    quote_spanned!(span=> #value.count_ones())
}

/// Emits an expression with the value `otherwise`, in which `code` is checked but never run.
///
/// rustc infers types from a branch even if its condition is `false`, and const evaluation does not enter it.
pub fn for_types_only(span: Span, code: TokenStream, otherwise: TokenStream) -> TokenStream {
    quote_spanned!(span=> if false { #code } else { #otherwise })
}

/// Emits a call of `function`, whose two parameters are of one generic type, with `argument` for both.
///
/// If that type lacks a trait and comes from one argument, rustc reports it twice: at the argument, and at the call. With
/// two arguments it blames only the call.
pub fn call_with_one_error(span: Span, function: TokenStream, argument: TokenStream) -> TokenStream {
    quote_spanned!(span=> #function(#argument, #argument))
}

/// Emits arrays of copies of the constant `entry`: one array nested one deep, one two deep, and so on to `depth`.
///
/// Only the types know how deep a table is, and only an array expression can repeat an entry that is not `Copy`. Each length
/// is written `_`, so the function that takes these arrays decides it. `Shape::one_of` makes all but one of them empty.
pub fn array_of_each_depth(span: Span, entry: TokenStream, depth: usize) -> Vec<TokenStream> {
    let nested = core::iter::successors(Some(entry), |inner| Some(quote_spanned!(span=> const { [#inner; _] })));
    nested.skip(1).take(depth).collect()
}
