//! Builds programs with rustc alone, against the `congruent` that cargo built for these tests. Cargo would build it again.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::SystemTime;

/// rustc's first error for each case that it refused.
pub type Refusals = BTreeMap<usize, String>;

/// Builds and runs a whole program, and panics if either fails.
pub fn assert_runs(name: &str, source: &str) {
    let folder = folder_for(name);
    build(&folder, source, Overflow::Panics).unwrap_or_else(|errors| panic!("{errors}"));
    run(&folder);
}

/// Builds a program with one module for each case, which has a `pub fn check()`.
///
/// It leaves out the cases that do not compile, runs the others, and panics with every one that fails.
///
/// A case must fit on one line, as that is how its errors are found.
pub fn build_and_run(name: &str, prelude: &str, cases: &[String]) -> Refusals {
    let folder = folder_for(name);
    let mut refusals = Refusals::new();
    // An error in one of rustc's passes can hide those of a later one.
    // Only an overflow that reaches the state is refused, so the others must wrap.
    while let Err(errors) = build(&folder, &source(prelude, cases, &refusals), Overflow::Wraps) {
        let known = refusals.len();
        for error in errors.lines().filter(|line| line.contains(": error")) {
            let line = error.strip_prefix("cases.rs:").and_then(|rest| rest.split(':').next()?.parse::<usize>().ok());
            if let Some(case) = line.and_then(|line| line.checked_sub(2)).filter(|&case| case < cases.len()) {
                refusals.entry(case).or_insert_with(|| error.into());
            }
        }
        assert!(refusals.len() > known, "no case is to blame for:\n{errors}");
    }

    let failures = run(&folder);
    assert!(failures.is_empty(), "{} cases in {folder:?} failed:\n{failures}", failures.lines().count());
    refusals
}

fn source(prelude: &str, cases: &[String], refusals: &Refusals) -> String {
    let mut text = String::from("#![allow(warnings, long_running_const_eval)]\n");
    let mut checks = String::new();
    for (index, case) in cases.iter().enumerate() {
        if !refusals.contains_key(&index) {
            text += &format!("mod case_{index} {{ use super::*; {case} }}");
            checks += &format!("({index}, case_{index}::check),");
        }
        text.push('\n');
    }
    let main = r#"
        std::panic::set_hook(Box::new(|_| ()));
        for (index, check) in checks {
            if let Err(panic) = std::panic::catch_unwind(check) {
                let message = panic.downcast_ref::<String>().map_or("a panic", String::as_str);
                println!("case {index}: {}", message.replace('\n', " "));
            }
        }"#;
    format!("{text}{prelude}\nfn main() {{ let checks: &[(usize, fn())] = &[{checks}]; {main} }}\n")
}

fn folder_for(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::create_dir_all(&folder).unwrap();
    folder
}

/// Runs what `build` made, and returns what it printed.
fn run(folder: &Path) -> String {
    let output = Command::new(folder.join("cases")).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

enum Overflow {
    Panics,
    Wraps,
}

fn build(folder: &Path, source: &str, overflow: Overflow) -> Result<(), String> {
    fs::write(folder.join("cases.rs"), source).unwrap();
    let library = library();
    let output = Command::new(std::env::var("RUSTC").unwrap_or("rustc".into()))
        .args(["--edition=2024", "--error-format=short", "cases.rs"])
        .arg("-Cdebug-assertions=on")
        .arg(match overflow {
            Overflow::Panics => "-Coverflow-checks=on",
            Overflow::Wraps => "-Coverflow-checks=off",
        })
        .arg("-L")
        .arg(library.parent().unwrap())
        .arg(format!("--extern=congruent={}", library.display()))
        .current_dir(folder)
        .output()
        .unwrap();
    if output.status.success() { Ok(()) } else { Err(String::from_utf8_lossy(&output.stderr).into()) }
}

/// The build of `congruent` that this test was linked with. To test another release, set `CONGRUENT_DEPS` to the
/// `target/debug/deps` of its build.
fn library() -> PathBuf {
    if let Some(folder) = std::env::var_os("CONGRUENT_DEPS") {
        return latest_library(folder.as_ref(), SystemTime::now());
    }
    // A later one may come from another cargo, such as the release check's, which is still building its dependencies.
    let this_test = std::env::current_exe().unwrap();
    latest_library(this_test.parent().unwrap(), built_at(&this_test))
}

fn latest_library(folder: &Path, deadline: SystemTime) -> PathBuf {
    let is_library = |path: &PathBuf| {
        let name = path.file_name().unwrap().to_string_lossy();
        name.starts_with("libcongruent-") && name.ends_with(".rlib")
    };
    let builds = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).filter(is_library);
    let in_time = builds.filter(|path| built_at(path) <= deadline);
    in_time.max_by_key(|path| built_at(path)).expect("congruent is a dev-dependency")
}

fn built_at(path: &Path) -> SystemTime {
    path.metadata().unwrap().modified().unwrap()
}
