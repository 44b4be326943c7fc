//! Any code as the body of an `lfsr!` step: the macro must neither panic nor stall.

#![no_main]

#[path = "../../macros/src/declaration.rs"]
mod declaration;
#[path = "../../macros/src/fields.rs"]
mod fields;
#[path = "../../macros/src/lfsr/mod.rs"]
mod lfsr;
#[path = "../../macros/src/syntax.rs"]
#[allow(dead_code)]
mod syntax;

libfuzzer_sys::fuzz_target!(|text: &str| {
    // The search for a repair is slow, so only one state gets it.
    for (state, allow) in [("x: u8", ""), ("x: u16", "allow: short_period"), ("s: [u32; 4]", "allow: short_period")] {
        if let Ok(tokens) = format!("struct Fuzzed {{ step: |{state}| -> u32 {{ {text} }}, {allow} }}").parse() {
            lfsr::expand(&quote::quote!(congruent), tokens);
        }
    }
});
