//! Dice, coins and bytes, however they were saved.

use super::{fed, lines, test, uniforms};

fn symbols(count: usize, alphabet: u32) -> Vec<u32> {
    uniforms(count).iter().map(|u| (u * f64::from(alphabet)) as u32).collect()
}

fn rows<T>(values: &[T], each: usize, between: &str, cell: impl Fn(&T) -> String) -> Vec<String> {
    values.chunks(each).map(|row| row.iter().map(&cell).collect::<Vec<_>>().join(between)).collect()
}

fn numbered(rows: Vec<String>, line: impl Fn(usize, &str) -> String) -> String {
    rows.iter().enumerate().map(|(i, row)| line(i, row) + "\n").collect()
}

/// Each file must give the statistics of the plain list of `values`.
#[track_caller]
fn assert_same(values: &[u32], files: impl IntoIterator<Item = (&'static str, impl Into<Vec<u8>>)>) {
    let wanted = test(&["--json"], &rows(values, 1, "", u32::to_string).join("\n")).expect(0, &[]).json();
    for (i, (options, bytes)) in files.into_iter().enumerate() {
        let arguments: Vec<_> = ["test", "--json"].into_iter().chain(options.split_whitespace()).collect();
        let ran = fed(&arguments, &bytes.into()[..]);
        assert!(ran.json()["tests"] == wanted["tests"], "file {i}: {:.600}", ran.text);
    }
}

#[test]
fn coins_are_words_letters_or_bits() {
    let flips = symbols(803, 2);
    let spelt = |sides: [&str; 2], each, between| rows(&flips, each, between, |&side| sides[side as usize].into());
    let bits = |each, between| spelt(["0", "1"], each, between);
    let table = numbered(spelt(["Heads", "tails"], 1, ""), |i, side| format!("{i},{side}"));
    let texts = [
        ("", spelt(["H", "T"], 1, "").join("\n")),
        ("", spelt(["H", "T"], 10, " ").join("\n")),
        ("", spelt(["H", "T"], 999, ", ").join("\n")),
        ("", spelt(["H", "T"], 999, "").join("\n")),
        ("", spelt(["H", "T"], 5, "").join(" ")),
        ("", format!("flip\n{}", spelt(["FALSE", "TRUE"], 1, "").join("\r\n"))),
        ("", format!("[{}]", spelt(["'H'", "'T'"], 999, ", ").join("\n"))),
        ("", numbered(spelt(["FALSE", "TRUE"], 12, " "), |i, row| format!("[{}] {row}", 12 * i + 1))),
        ("", format!("trial,side\n{table}")),
        (
            "--column side",
            format!("u,trial,side\n{}", table.lines().map(|row| format!("0.5,{row}\n")).collect::<String>()),
        ),
        ("", format!("trial,side\n{}", &table[1..])),
        ("", bits(8, "").join("\n")),
        ("", bits(8, "").join(" ")),
        ("", numbered(bits(25, ""), |_, row| format!("   {row}"))),
        ("", bits(999, "").join("\n")),
    ];
    assert_same(&flips, texts);
    let padded = |width| flips.iter().flat_map(|bit| bit.to_le_bytes().into_iter().take(width)).collect::<Vec<_>>();
    assert_same(&flips, [("", padded(1)), ("--bits 1", padded(1)), ("", padded(4))]);
}

#[test]
fn digits_are_read_from_lines_of_any_length() {
    let digits = [vec![2], symbols(902, 10)].concat();
    let strings = |each| rows(&digits, each, "", u32::to_string);
    let table = numbered(rows(&digits, 10, " ", u32::to_string), |i, row| format!("{i:05}  {row}"));
    let constant = |each| strings(each).join("\n").replacen('2', "2.", 1);
    let texts =
        [("", constant(999)), ("", constant(50)), ("--format digits", strings(5).join(" ")), ("--column 2-11", table)];
    assert_same(&digits, texts);
    let line = rows(&symbols(1_100_000, 10), usize::MAX, "", u32::to_string).concat();
    test(&["--against", "uniform_int(0, 9)"], &line).expect(0, &["1100000 values"]);
}

#[test]
fn bytes_are_hex_or_a_dump() {
    let bytes = symbols(3000, 256);
    let hex = |each, between| rows(&bytes, each, between, |byte| format!("{byte:02x}"));
    let dump = |rows, line: fn(usize, &str) -> String| numbered(rows, |i, row| line(16 * i, row));
    let texts = [
        hex(1, "").join("\n"),
        hex(16, " ").join("\n").to_uppercase(),
        hex(30, "").join("\n"),
        hex(9999, "").join("\n"),
        rows(&bytes, 1, "", |byte| format!("{byte:x}")).join("\n"),
        rows(&bytes, 16, " ", |byte| format!("{byte:03o}")).join("\n"),
        dump(rows(&hex(2, ""), 8, " ", String::clone), |at, row| format!("{at:08x}: {row:39}  .ab 12..|>......")),
        dump(hex(16, " "), |at, row| format!("{at:08x}  {row:48} |.ab 12..|")) + "00000bb8\n",
        numbered(hex(8, " "), |i, row| format!("{:07o} {row}", 8 * i)),
        dump(hex(16, " "), |at, row| format!("{at:07o} {row}")) + "0005670\n",
        dump(rows(&bytes, 16, "", |byte| format!("{byte:4}")), |at, row| format!("{at:07o}{row}")),
    ];
    assert_same(&bytes, texts.map(|text| ("", text)));
    test(&[], "0000000 000000 000000 000000 000000\n*\n0001000\n").expect(2, &["line 2", "od -v"]);
}

#[test]
fn a_stated_width_is_judged() {
    let words = symbols(1500, 1 << 31);
    let packed = |width| {
        words.iter().flat_map(|&word| u64::from(word).to_le_bytes().into_iter().take(width)).collect::<Vec<_>>()
    };
    let hex = rows(&words, 1, "", |word| format!("{word:08x}")).join("\n");
    let plain = rows(&words, 1, "", u32::to_string);
    let dieharder = |bits| format!("#====\ntype: d\ncount: 1500\nnumbit: {bits}\n{}", plain.join("\n"));
    let narrow = [packed(4), packed(8), hex.clone().into()].map(|file| ("--bits 31", file));
    assert_same(&words, narrow.into_iter().chain([("", dieharder(31).into())]));
    for file in [packed(4), hex.into(), dieharder(32).into()] {
        fed(&["test"], &file[..]).expect(1, &["add --bits 31"]);
    }
    fed(&["test", "--bits", "30"], &packed(4)[..]).expect(2, &["higher bits"]);
    let stuck = rows(&symbols(3000, 128), 1, "", |byte| format!("{byte:02X}")).join("\n");
    test(&["--skip-invalid"], &stuck).expect(1, &["3000 values"]);
}

#[test]
fn labels_do_not_hide_rows() {
    let labelled = |label: &dyn Fn(usize) -> String| {
        let text = format!("#seed,42\nname,x\n{}", lines(1000, |i, u| format!("{},{u:.6}\n", label(i))));
        test(&[], &text).expect(0, &["1000 values from column 2 (`x`)"]);
    };
    labelled(&|i| if i % 10 == 1 { "#ff0000".into() } else { "a".into() });
    labelled(&|i| format!("#{i:06x}"));
    labelled(&|i| if i % 2 == 0 { ">50".into() } else { "<50".into() });
    labelled(&|_| "Action|Comedy".into());
    labelled(&|_| "東京都".repeat(13));
    let remarks = lines(1000, |i, u| format!("{u}\n{}", if i % 400 == 0 { "# pause\n" } else { "" }));
    test(&[], &remarks).expect(0, &["passing over 2 rows"]);
    test(&[], &lines(1000, |_, u| format!("{:.2}%\n", 100.0 * u))).expect(0, &["4 decimals"]);
}

#[test]
fn doubt_gives_no_verdict() {
    let rolls = rows(&symbols(2000, 6), 1, "", |face| format!("{}\n", face + 1));
    let all = rolls.concat();
    let flips = lines(500, |_, u| if u < 0.5 { "H\n" } else { "T\n" }.into());
    let pairs = numbered(rolls.clone(), |_, roll| format!("A,{}", roll.trim()));
    let cases = [
        (format!("0\n{all}"), "line 1: 0 stands alone"),
        (format!("{}66\n{}", rolls[..40].concat(), rolls[40..90].concat()), "line 41: 66 stands alone"),
        (format!("player,roll\n{pairs}Total,7000\n"), "line 2002: 7000 stands alone"),
        (lines(1000, |_, u| format!("{u}\n")) + "497.3\n", "line 1001: 497.3 is not from 0 to 1, and stands alone"),
        (format!("side\nY\n{flips}"), "line 2: `Y`"),
        (format!("{flips}Y\n{flips}"), "line 501: `Y`"),
        (format!("{flips}NA\n{flips}"), "line 501: `NA` is not a symbol"),
        (format!("player,roll\nA,oops\n{pairs}"), "line 2: `oops`"),
        (format!("roll\nlost\n{all}"), "line 2: `lost`"),
        (format!("roll\n\"\"\n{all}"), "line 2: the cell is empty"),
        (format!("{all}\"\"\n{all}"), "line 2001: the cell is empty"),
        (format!("0.5x\n{all}"), "line 1: `0.5x`"),
        (all.replace('\n', "ms\n"), "remove what stands beside the digits"),
        (lines(99, |_, u| format!("{{\"x\": {u}}}\n")), "JSON records"),
        (format!("[\n{}]", lines(99, |_, u| format!("  {{\n  \"x\": {u}\n  }},\n"))), "JSON records"),
    ];
    for (text, fact) in cases {
        test(&[], &text).expect(2, &[fact]);
    }
    test(&["--range", "0..6"], &format!("0\n{all}")).expect(1, &["0 came up once"]);
    let late_hex = all.repeat(20) + &"a7\n".repeat(999);
    assert!(!test(&[], &late_hex).expect(2, &["--format hex"]).text.contains("--skip-invalid"));
    test(&["--skip-invalid"], &late_hex).expect(2, &["--format hex"]);
    for mark in [&b"\xfd7zXZ\0"[..], b"BZh91AY&SY", b"\x28\xb5\x2f\xfd", b"7z\xbc\xaf\x27\x1c"] {
        fed(&["test"], &[mark, &[200; 9000]].concat()[..]).expect(2, &["--format words"]);
    }
}
