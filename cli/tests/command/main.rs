//! The program, run as a user would run it.

mod check;
mod fits;
mod held;
mod lotteries;
mod saved;
mod verdicts;

use std::io::{Read, Write};
use std::process::{Command, Stdio};

use congruent::dist::{Exponential, Gamma, Poisson};
use congruent::presets::{Mix64, Pcg64Dxsm};
use serde_json::Value;

struct Ran {
    status: i32,
    out: Vec<u8>,
    /// Standard output, and then standard error.
    text: String,
}

impl Ran {
    #[track_caller]
    fn expect(&self, status: i32, facts: &[&str]) -> &Self {
        assert!(
            self.status == status && facts.iter().all(|fact| self.text.contains(fact)),
            "{}: {}",
            self.status,
            self.text
        );
        self
    }

    fn json(&self) -> Value {
        serde_json::from_slice(&self.out).unwrap()
    }
}

fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_congruent"));
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn fed(arguments: &[&str], mut input: impl Read + Send) -> Ran {
    let mut child = command(arguments).spawn().unwrap();
    let mut pipe = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // The program may rightly stop reading.
        scope.spawn(move || std::io::copy(&mut input, &mut pipe).ok());
        child.wait_with_output().unwrap()
    });
    let text = String::from_utf8_lossy(&[&output.stdout[..], &output.stderr].concat()).into();
    Ran { status: output.status.code().unwrap(), out: output.stdout, text }
}

fn run(arguments: &[&str]) -> Ran {
    fed(arguments, std::io::empty())
}

fn test(arguments: &[&str], text: &str) -> Ran {
    fed(&[&["test"], arguments].concat(), text.as_bytes())
}

fn uniforms(count: usize) -> Vec<f64> {
    let mut rng = Mix64::seeded(1);
    (0..count).map(|_| rng.next_f64()).collect()
}

fn lines(count: usize, line: impl Fn(usize, f64) -> String) -> String {
    uniforms(count).into_iter().enumerate().map(|(i, u)| line(i + 1, u)).collect()
}

#[test]
fn check_speaks_as_the_macro_does() {
    let fix = "help: for the full period and merit 0.61, write `m: 2^32, a: 1664565, c: 1`";
    run(&["check", "2³²", "1,664,527", "1"])
        .expect(1, &["error: the period is at most 2^29", "condition 3 fails", fix]);
    run(&["check", "2^31", "65539"])
        .expect(0, &["accepted", "warning: the spectral merit is 0.012", "allow: weak_lattice"]);
    run(&["check", "2.147483647e9", "16_807", "0"]).expect(0, &["period: 2147483646", "408197", "16807 282475249"]);
    run(&["check", "16", "5", "0", "2"]).expect(0, &["period: 2\n"]);
    let java = run(&["check", "2^48", "5DEECE66D₁₆", "11", "--json"]).json();
    assert!(java["a"] == "25214903917" && java["accepted"] == true && java["warning"].is_null());
    // Visual Basic's, as tables print it.
    run(&["check", "2²⁴", "1140671485", "12820163"]).expect(0, &["note: `a`", "modulo m it is 16598013", "accepted"]);
    assert_eq!(run(&["check", "2³7⁵", "8121", "28411", "--json"]).json()["m"], "134456");
    assert_eq!(run(&["check", "2³¹", "214013 (343FD₁₆)", "2531011 (269EC3₁₆)", "--json"]).json()["c"], "2531011");
    for arguments in [&["check", "16", "5", "1", "16"][..], &["check", "16", "x"], &["check", "0", "1"], &[]] {
        run(arguments).expect(2, &[]);
    }
}

#[test]
fn check_and_search_know_shift_registers() {
    run(&["check", "x^17 + x^2 + 1"]).expect(1, &["114681 steps", "take `x^17 + x^3 + 1`", "x ^= 0x10004"]);
    run(&["check", "1+X¹¹+X¹³+X¹⁴+X¹⁶"]).expect(0, &["2^16 - 1 = 65535", "|x: u16|", "x ^= 0xb400"]);
    // A ring of 16 bits, and CRC-16's polynomial, which is (x + 1) times a primitive one.
    assert_eq!(run(&["check", "x^16 + 1", "--json"]).json()["longest_period"], "16");
    assert_eq!(run(&["check", "x**16 + x**15 + x**2 + 1", "--json"]).json()["longest_period"], "32767");
    run(&["check", "x^17 + x^3"]).expect(2, &["add `+ 1`"]);
    run(&["check", "x^300 + x + 1"]).expect(2, &["at most 256"]);
    run(&["check", "x^3 + y + 1"]).expect(2, &["`y` is no term"]);
    run(&["check", "17"]).expect(2, &["multiplier"]);
    for (bits, count) in [("3", 2), ("8", 5), ("160", 5)] {
        let found = run(&["search", "--bits", bits, "--json"]).expect(0, &["lfsr! { pub struct"]).json();
        assert_eq!(found["registers"].as_array().unwrap().len(), count);
        run(&["check", found["registers"][count - 1]["polynomial"].as_str().unwrap()]).expect(0, &[]);
    }
    run(&["search", "2^32", "--bits", "8"]).expect(2, &[]);
}

#[test]
fn what_search_finds_is_accepted() {
    for (m, c) in [("2^32", "1"), ("2^31 - 1", "0"), ("10^6", "1")] {
        let found =
            run(&["search", m, "-n", "2", "--min-merit", "0.5", "--json"]).expect(0, &["lcg! { pub struct"]).json();
        assert!(found["c"] == c && found["multipliers"][0] != found["multipliers"][1]);
        for entry in found["multipliers"].as_array().unwrap() {
            let checked = run(&["check", m, entry["a"].as_str().unwrap(), c, "--json"]).expect(0, &[]).json();
            assert!(checked["merit"].as_f64().unwrap() >= 0.5 && checked["merit"] == entry["merit"]);
        }
    }
    run(&["search", "2^32", "2"]).expect(2, &["coprime"]);
}

#[test]
fn samples_are_the_librarys_in_every_form() {
    let wanted: Vec<f64> = Gamma::new(2.5, 4.0).iter(&mut Pcg64Dxsm::seeded(7)).take(5000).collect();
    let sample = |more: &[&str]| run(&[&["sample", "gamma(2.5, 4)", "-n", "5e3", "--seed", "7"], more].concat());
    assert_eq!(sample(&[]).text.lines().map(|line| line.parse().unwrap()).collect::<Vec<f64>>(), wanted);
    assert_eq!(sample(&["--json"]).json().as_array().unwrap().len(), 5000);
    let binary = sample(&["--binary"]).out;
    assert_eq!(binary, wanted.iter().flat_map(|x| x.to_le_bytes()).collect::<Vec<_>>());
    fed(&["test", "--against", "gamma(2.5, 4)"], &binary[..]).expect(0, &["5000 values from binary 64-bit floats"]);
    run(&["sample", "gama(1, 2)"]).expect(2, &["the nearest is `gamma(shape, scale)`"]);
}

#[test]
fn a_closed_pipe_ends_the_output_quietly() {
    let start = |arguments: &[&str]| {
        let mut child = command(arguments).spawn().unwrap();
        let mut bytes = [[0; 8]; 4];
        child.stdout.take().unwrap().read_exact(bytes.as_flattened_mut()).unwrap();
        let output = child.wait_with_output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty());
        bytes.map(u64::from_le_bytes)
    };
    let mut streams = [0, 1, 2].map(|index| Mix64::stream(7, index));
    assert_eq!(start(&["stream", "MIX64", "7", "--streams", "3"]), [0, 1, 2, 0].map(|turn| streams[turn].next_u64()));
    start(&["sample", "normal(0, 1)", "-n", "2^60"]);
    run(&["stream", "randu", "--streams", "2"]).expect(2, &["has no streams"]);
}

#[test]
fn generators_and_words_are_judged() {
    let mut bytes = vec![0; 1 << 19];
    Mix64::seeded(1).fill_bytes(&mut bytes);
    fed(&["test", "--stdin"], &bytes[..]).expect(0, &["binary 32-bit words", "on 131072 values", "fails below"]);
    fed(&["test", "--bits", "64"], &[0; 9000][..]).expect(1, &["on 1125 values"]);
    run(&["test", "randu"]).expect(1, &["Randu, seed 1"]);
    for arguments in
        [&[][..], &["nonesuch"], &["16", "x"], &["randu", "--out"], &["randu", "--bits", "8"], &["--seed", "1"]]
    {
        test(arguments, "").expect(2, &[]);
    }
    fed(&["test"], &b"PK\x03\x04"[..]).expect(2, &["save the numbers as CSV"]);
}

#[test]
fn every_way_of_saving_gives_the_same_statistics() {
    let saved = |line: &dyn Fn(usize, String) -> String| lines(1200, |i, u| line(i, format!("{u:.5}")));
    let comma = |u: String| u.replace('.', ",");
    let end = |i: usize, within: &'static str| if i.is_multiple_of(5) { "\n" } else { within };
    let plain = saved(&|_, u| u + "\n");
    let csv = format!("Run 5, sorted by date\n\n\"\",\"é\"\n{}", saved(&|i, u| format!("\"{i}\",{u}\n")));
    let texts = [
        plain.trim_end().into(),
        plain.replace('\n', "\r\n\r\n"),
        plain.replace('\n', "\r"),
        format!("\u{feff}{plain}"),
        format!("# seed 1\nvalue\n{plain}"),
        format!("Results\nValues\n{plain}"),
        plain.replace('\n', " "),
        plain.replace('\n', ","),
        saved(&|i, u| u + end(i, "  ")),
        saved(&|i, u| u + end(i, ",")),
        saved(&|i, u| comma(u) + end(i, ";")),
        saved(&|i, u| comma(u) + end(i, " ")),
        saved(&|_, u| comma(u) + "\n"),
        saved(&|_, u| format!("\"{}\"\n", comma(u))),
        saved(&|_, u| format!("{:.18e}\n", u.parse::<f64>().unwrap())),
        csv.clone(),
        format!(",0\n{}", saved(&|i, u| format!("{},{u}\n", i - 1))),
        format!("\"x\"\n{}", saved(&|i, u| format!("\"{i}\" {u}\n"))),
        format!("sep=;\nname;u;\n{};;\n", saved(&|i, u| format!("row {i};{};\n", comma(u)))),
        format!(
            "> runif(1200)\n{}> ",
            saved(&|i, u| if i % 5 == 1 { format!(" [{i}] {u} ") } else { u + end(i, " ") })
        ),
        format!(">>> xs\n[{}]\n", plain.trim_end().replace('\n', ", ")),
        format!("xs = [\n{}]\n", saved(&|_, u| format!("  np.float64({u}),\n"))),
        format!("array([{}])", saved(&|i, u| u + "," + end(i, " "))),
    ];
    let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| format!("{mark}{csv}").encode_utf16().flat_map(bytes).collect();
    let latin = csv.chars().map(|character| character as u8).collect();
    let encoded =
        [utf16("\u{feff}", u16::to_le_bytes), utf16("\u{feff}", u16::to_be_bytes), utf16("", u16::to_le_bytes), latin];

    let wanted = test(&["--json"], &plain).expect(0, &["5 decimals"]).json();
    for (i, bytes) in texts.map(String::into_bytes).into_iter().chain(encoded).enumerate() {
        let ran = fed(&["test", "--json"], &bytes[..]);
        assert!(ran.json()["tests"] == wanted["tests"], "file {i}: {:.400}", ran.text);
    }
}

#[test]
fn precision_and_range_are_inferred() {
    let judged = |line: &dyn Fn(f64) -> String, facts: &[&str]| {
        test(&[], &lines(70_000, |_, u| line(u) + "\n")).expect(0, facts);
    };
    let rand = |u: f64| (u * 32768.0).floor();
    judged(&|u| format!("{u:.4}"), &["read 70000 values", "0 to 1", "4 decimals"]);
    judged(&|u| format!("{u:.5e}"), &["6 decimals"]);
    judged(&|u| format!("{:.6}", rand(u) / 32767.0), &["15 bits, both ends"]);
    judged(&|u| format!("{}", rand(u) / 32768.0), &["15 bits\n"]);
    judged(&|u| format!("{}", u as f32), &["judged to 1 in a million"]);
    judged(&|u| format!("{:e}", f64::from(u as f32)), &["21 bits, of a short float"]);
    judged(&|u| format!("{:.18e}", format!("{u:.3e}").parse::<f64>().unwrap()), &["4 decimals"]);
    judged(&|u| format!("{:020}", Mix64::seeded(u.to_bits()).next_u64()), &["0 to 18446744073709551615"]);
    judged(&|u| format!("{}", (u * 6.0) as u8 + 1), &["1 to 6 (inferred)"]);
    judged(&|u| format!("{}", (u * 2f64.powi(32)) as u32 as i32), &["-2147483648 to 2147483647"]);

    let no_sixes = lines(1000, |_, u| format!("{}\n", (u * 5.0) as u8 + 1));
    test(&["--range", "1..6"], &no_sixes).expect(1, &["1 to 6 (given)", "skipped"]);
    test(&["--range", "1..4"], &no_sixes).expect(2, &["5 is not from 1 to 4"]);
    let wide = lines(1000, |_, u| format!("{:.3}\n", 10.0 * u - 5.0));
    test(&[], &wide).expect(2, &["--range", "--against"]);
    test(&["--range", "-5..5"], &wide).expect(0, &["3 decimals"]);
    test(&[], &lines(2000, |_, u| format!("{:.4}\n", u * u))).expect(1, &[]);
    test(&[], &"0.5\n".repeat(1000)).expect(1, &[]);
    test(&[], &lines(999, |_, u| format!("{u}\n"))).expect(2, &["999 values, but 1000 are needed"]);
}

#[test]
fn doubt_names_the_line_and_the_option() {
    let refused = |arguments: &[&str], text: &str, facts: &[&str]| {
        assert!(!test(arguments, text).expect(2, facts).text.contains("verdict"));
    };
    let two = lines(1000, |i, u| format!("{i},{u}\n"));
    refused(&[], &format!("Title\nid,u\n{two}"), &["line 2", "--column", "1 (`id`), 2 (`u`)"]);
    refused(&[], &two, &["line 1", "--column"]);
    refused(&["--column", "v"], &format!("id,u\n{two}"), &["no column is called `v`"]);
    test(&["--column", "U"], &format!("id,u\n{two}")).expect(0, &["column 2 (`u`)"]);

    test(&["--column", "u"], &format!("id,u\n,(V)\n{two}")).expect(0, &["starting at line 3"]);
    refused(&["--column", "u"], &format!("id,u\n0,about 1\n{two}"), &["line 2: `about 1`"]);
    refused(&[], &format!("u\n#DIV/0!\n{}", lines(1000, |_, u| format!("{u}\n"))), &["line 2: `#DIV/0!`"]);

    let gap = lines(1001, |i, u| if i == 700 { "\r\nNA\r\n".into() } else { format!("{u}\r\n") });
    refused(&[], &gap, &["line 701: `NA` is not a number", "--skip-invalid"]);
    test(&["--skip-invalid"], &gap).expect(0, &["1000 values", "leaving out 1 "]);
    refused(&[], &lines(1000, |i, u| format!("{},{}\n", 1 + i % 9, 100 + (u * 900.0) as u32)), &["--decimal comma"]);
    refused(&[], "array([0.1, 0.2, ..., 0.9])", &["line 1", "cut short"]);
    refused(&[], "     [,1] [,2]\n[1,]  0.1  0.2\n", &["as.vector"]);
}

#[test]
fn an_endless_line_is_refused() {
    for (start, byte) in [("", b'?'), ("", b' '), ("0.5\n0.25\n", b'\n'), ("u\n0.5\n0.25\n\"", b'x'), ("[0.5, ", b'1')]
    {
        fed(&["test"], start.as_bytes().chain(std::io::repeat(byte))).expect(2, &[]);
    }
}

#[test]
fn a_fit_allows_for_rounding_and_sees_the_wrong_law() {
    let waits = lines(20_000, |_, u| format!("{:.2}\n", Exponential::new(2.0).quantile(u)));
    test(&["--against", "exponential(2)"], &waits).expect(0, &["2 decimals", "fails below"]);
    test(&["--against", "exponential(2.2)"], &waits).expect(1, &[]);
    let counts: String = Poisson::new(4.0).iter(&mut Mix64::seeded(1)).take(2000).map(|k| format!("{k}\n")).collect();
    test(&["--against", "poisson(4)"], &counts).expect(0, &["whole numbers"]);
    test(&["--against", "binomial(8, 0.5)"], &counts).expect(1, &[]);
    test(&["--against", "poisson(4)"], &(counts + "99\n99\n-1\n")).expect(1, &[]);
}

#[test]
fn names_stay_text_in_the_page() {
    let directory = tempfile::tempdir().unwrap();
    let file = directory.path().join("a&b'.csv");
    let out = directory.path().to_str().unwrap();
    write!(std::fs::File::create(&file).unwrap(), "<i>u</i>\n{}", lines(1000, |_, u| format!("{u}\n"))).unwrap();
    let page = |arguments: &[&str], status| {
        run(&[&["test", "--out", out], arguments].concat()).expect(status, &["wrote"]);
        std::fs::read_to_string(directory.path().join("report.html")).unwrap()
    };
    for more in [&[][..], &["--against", "uniform(0, 1)"]] {
        let page = page(&[&[file.to_str().unwrap()], more].concat(), 0);
        assert!(page.contains("a&amp;b&#39;.csv") && page.contains("&lt;i&gt;u") && !page.contains("<i>"));
    }
    let stuck = page(&["2", "0", "0"], 1);
    assert!(stuck.matches("<svg").count() == 4 && !stuck.contains("NaN"));
}
