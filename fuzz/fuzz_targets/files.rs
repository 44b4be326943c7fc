//! Any file gets a verdict or a refusal from `congruent test`, and never a panic.

#![no_main]

mod case;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let path = std::env::temp_dir().join(format!("congruent-fuzz-{}", std::process::id()));
    let (file, options) = case::of(bytes);
    std::fs::write(&path, file).unwrap();
    congruent_cli::run(["test".into(), path.clone().into()].into_iter().chain(options.iter().map(Into::into)));
    std::fs::remove_file(path).unwrap();
});
