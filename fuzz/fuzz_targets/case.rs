//! A file and the options to read it with, from the fuzzer's bytes.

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

pub fn of(bytes: &[u8]) -> (Vec<u8>, &'static [&'static str]) {
    // Repeating the second half reaches the code that needs 1000 values.
    let copies = if bytes.last() == Some(&b'\n') && bytes.len() < 200 { 600 } else { 0 };
    ([bytes, &bytes[bytes.len() / 2..].repeat(copies)].concat(), OPTIONS[bytes.len() % OPTIONS.len()])
}
