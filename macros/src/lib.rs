//! The procedural half of `congruent`'s macros: parse, check, expand.

#![forbid(unsafe_code)]

mod const_draw;
mod const_seed;
mod declaration;
mod fields;
mod inference;
mod lcg;
mod lfsr;
mod random;
mod syntax;
mod table;

use proc_macro::TokenStream;

/// Takes the path of the `congruent` crate, a semicolon, and the user's declarations.
#[proc_macro]
pub fn lcg(input: TokenStream) -> TokenStream {
    let (krate, declarations) = split(input);
    lcg::expand(&krate, declarations).into()
}

/// Takes the path of the `congruent` crate, a semicolon, and the user's registers.
#[proc_macro]
pub fn lfsr(input: TokenStream) -> TokenStream {
    let (krate, declarations) = split(input);
    lfsr::expand(&krate, declarations).into()
}

/// Takes the path of the `congruent` crate, a semicolon, and the user's tables.
#[proc_macro]
pub fn table(input: TokenStream) -> TokenStream {
    let (krate, tables) = split(input);
    table::expand(&krate, tables).into()
}

/// Takes the path of the `congruent` crate, a semicolon, and the user's code.
#[proc_macro]
pub fn const_draw(input: TokenStream) -> TokenStream {
    let (krate, code) = split(input);
    const_draw::expand(&krate, code).into()
}

/// Takes the path of the `congruent` crate, a semicolon, and the user's chain of calls.
#[proc_macro]
pub fn const_seed(input: TokenStream) -> TokenStream {
    let (krate, chain) = split(input);
    const_seed::expand(&krate, chain).into()
}

// rustdoc would add any text here to that of the re-export in `congruent`.
#[allow(missing_docs)]
#[proc_macro_derive(Random, attributes(weight, random))]
pub fn random(input: TokenStream) -> TokenStream {
    random::expand(input.into()).into()
}

/// Separates the crate's path, which the `macro_rules!` shell puts first, from what the user wrote.
fn split(input: TokenStream) -> (proc_macro2::TokenStream, proc_macro2::TokenStream) {
    let mut tokens = proc_macro2::TokenStream::from(input).into_iter();
    let krate = tokens.by_ref().take_while(|token| token.to_string() != ";").collect();
    (krate, tokens.collect())
}
