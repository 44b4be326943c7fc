//! Each mistake's compile error, word for word. `TRYBUILD=overwrite` rewrites the expectations.

use std::fs;

#[test]
fn errors_are_as_pinned() {
    trybuild::TestCases::new().compile_fail("ui/*.rs");
}

/// rustc lays a message out by its length before trybuild replaces the paths in it. A pinned message that held a path,
/// as the name of a closure's type does, would match only in a checkout whose own path is about as long.
#[test]
fn no_pinned_message_holds_a_path() {
    for entry in fs::read_dir("ui").unwrap() {
        let path = entry.unwrap().path();
        let text = fs::read_to_string(&path).unwrap();
        let is_location = |line: &&str| ["-->", ":::"].iter().any(|arrow| line.trim_start().starts_with(arrow));
        for line in text.lines().filter(|line| !is_location(line)) {
            let holds_path = ["$DIR", "$WORKSPACE", "$CARGO", "$RUST"].iter().any(|folder| line.contains(folder));
            assert!(!holds_path, "{path:?} depends on where the project is: {line}");
        }
    }
}

/// This error names the closure's type, so it cannot be pinned whole. `ui/weights_as_function.rs` pins its notes.
#[test]
fn a_closure_in_place_of_weights_is_refused() {
    let case = "pub fn check() { let _ = Mix64::seeded(1).choose_weighted(&[9, 1], |item: &u32| *item); }";
    let prelude = "use congruent::{prelude::*, presets::Mix64};";
    let refusals = crate::rustc::build_and_run("closure_as_weights", prelude, &[case.into()]);
    let error = refusals.get(&0).expect("the closure was accepted");
    assert!(error.contains("the weights must be a list of numbers that can be read twice, not `{closure"), "{error}");
}

#[test]
fn each_mistake_gives_one_error_whose_suggestions_compile() {
    let mut program = String::from("#![deny(warnings)]\nfn main() {}\n");
    let mut suggestions = 0;
    for entry in fs::read_dir("ui").unwrap() {
        let path = entry.unwrap().path();
        if path.extension().is_some_and(|extension| extension == "stderr") {
            let text = fs::read_to_string(&path).unwrap();
            // rustc reports a superscript before any macro sees it.
            let is_ours = |line: &&str| line.starts_with("error") && !line.contains("unknown start of token");
            let errors = text.lines().filter(is_ours).count();
            assert!(errors == 1 || path.ends_with("warnings.stderr"), "{path:?}: one mistake must give one error");
            // Help for a declaration with a closure counts on that closure to hide the lattice.
            let has_closure = path.file_name().unwrap().to_string_lossy().starts_with("closure");
            let output = if has_closure {
                ", output: |x| -> u64 { congruent::presets::SplitMix64::new(x).next_u64() }"
            } else {
                ""
            };
            for fields in text.split("write `m: ").skip(1).map(|rest| rest.split('`').next().unwrap()) {
                program += &format!("congruent::lcg! {{ pub struct Fix{suggestions} {{ m: {fields}{output} }} }}\n");
                suggestions += 1;
            }
            for declaration in text.split("write `lcg! ").skip(1).map(|rest| rest.split('`').next().unwrap()) {
                let declaration = declaration.replace("struct Bad", &format!("pub struct Fix{suggestions}"));
                program += &format!("congruent::lcg! {declaration}\n");
                suggestions += 1;
            }
        }
    }
    crate::rustc::assert_runs("suggestions", &program);
    assert!(suggestions >= 15, "only {suggestions} suggestions were found");
}

#[test]
fn the_readme_shows_a_real_error() {
    let readme = fs::read_to_string("../../README.md").unwrap();
    let pinned = fs::read_to_string("ui/four_divides_modulus.stderr").unwrap();
    assert!(readme.contains(pinned.split(" -->").next().unwrap()));
}
