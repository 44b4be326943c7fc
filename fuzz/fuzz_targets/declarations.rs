//! Any tokens in, as declarations or as one's fields: `lcg!` must neither panic nor stall.

#![no_main]

// A macro crate cannot be linked as a library, so its modules are compiled in.
#[path = "../../macros/src/advice.rs"]
mod advice;
#[path = "../../macros/src/check.rs"]
mod check;
#[path = "../../macros/src/expand.rs"]
mod expand;
#[path = "../../macros/src/expression.rs"]
mod expression;
#[path = "../../macros/src/fields.rs"]
mod fields;
#[path = "../../macros/src/parse.rs"]
mod parse;
#[path = "../../macros/src/summary.rs"]
mod summary;

libfuzzer_sys::fuzz_target!(|text: &str| {
    for input in [format!("congruent; {text}"), format!("congruent; struct Fuzzed {{ {text} }}")] {
        if let Ok(tokens) = input.parse() {
            expand::expand(tokens);
        }
    }
});
