//! Any file gets a verdict or a refusal from `congruent test`, and never a panic.

#![no_main]

const OPTIONS: [&[&str]; 13] = [
    &[],
    &["--column", "2"],
    &["--column", "all", "--skip-invalid"],
    &["--decimal", "comma"],
    &["--range", "1..6"],
    &["--format", "f32"],
    &["--separator", ";"],
    &["--bits", "8"],
    &["--bits", "5"],
    &["--column", "1-3"],
    &["--format", "hex"],
    &["--format", "digits"],
    &["--format", "symbols"],
];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let path = std::env::temp_dir().join(format!("congruent-fuzz-{}", std::process::id()));
    // Repeating the second half reaches the code that needs 1000 values.
    let copies = if bytes.last() == Some(&b'\n') && bytes.len() < 200 { 600 } else { 0 };
    std::fs::write(&path, [bytes, &bytes[bytes.len() / 2..].repeat(copies)].concat()).unwrap();
    let options = OPTIONS[bytes.len() % OPTIONS.len()].iter().map(Into::into);
    congruent_cli::run(["test".into(), path.clone().into()].into_iter().chain(options));
    std::fs::remove_file(path).unwrap();
});
