//! The procedural half of `congruent::lcg!`: parse, check, expand.

#![forbid(unsafe_code)]

mod advice;
mod check;
mod expand;
mod expression;
mod fields;
mod parse;
mod summary;

use proc_macro::TokenStream;

/// Takes the path of the `congruent` crate, a semicolon, and the user's declarations.
#[proc_macro]
pub fn lcg(input: TokenStream) -> TokenStream {
    expand::expand(input.into()).into()
}

#[cfg(test)]
mod tests;
