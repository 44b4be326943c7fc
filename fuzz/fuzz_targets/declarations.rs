//! Any tokens in, as declarations, as one's fields or as tables: the macros must neither panic nor stall.

#![no_main]

// A macro crate cannot be linked as a library, so its modules are compiled in.
#[path = "../../macros/src/const_draw/mod.rs"]
mod const_draw;
#[path = "../../macros/src/declaration.rs"]
mod declaration;
#[path = "../../macros/src/fields.rs"]
mod fields;
#[path = "../../macros/src/inference.rs"]
mod inference;
#[path = "../../macros/src/lcg/mod.rs"]
mod lcg;
#[path = "../../macros/src/lfsr/mod.rs"]
mod lfsr;
#[path = "../../macros/src/syntax.rs"]
mod syntax;
#[path = "../../macros/src/table/mod.rs"]
mod table;

libfuzzer_sys::fuzz_target!(|text: &str| {
    for input in [text.into(), format!("struct Fuzzed {{ {text} }}"), format!("static FUZZED: T = {text}")] {
        if let Ok(tokens) = input.parse::<proc_macro2::TokenStream>() {
            lcg::expand(&quote::quote!(congruent), tokens.clone());
            const_draw::expand(&quote::quote!(congruent), tokens.clone());
            lfsr::expand(&quote::quote!(congruent), tokens.clone());
            table::expand(&quote::quote!(congruent), tokens);
        }
    }
});
