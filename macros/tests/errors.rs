//! Each mistake's compile error, word for word. `TRYBUILD=overwrite` rewrites the expectations.

use std::fs;

#[test]
fn errors_are_as_pinned() {
    trybuild::TestCases::new().compile_fail("ui/*.rs");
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
