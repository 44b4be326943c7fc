//! The battery on data as people hold it: a failure is about the source, and never about a guess.

use congruent::dist::Exponential;

use super::{lines, run, test};

fn draws(count: usize, symbols: &[&str]) -> String {
    lines(count, |_, u| format!("{}\n", symbols[(u * symbols.len() as f64) as usize]))
}

#[test]
fn values_on_a_coarser_step_are_judged_on_it() {
    let signs = draws(300, &["-1", "1"]);
    test(&[], &signs).expect(0, &["-1 to 1 (inferred); precision: steps of 2", "add --range -1..1"]);
    test(&["--range", "-1..1"], &signs).expect(1, &["0 came up 0 times"]);
    test(&[], &format!("0\n{signs}")).expect(2, &["line 1: 0 stands alone"]);
    test(&[], &draws(1000, &["00", "10", "20", "30", "40", "50", "60", "70", "80", "90"]))
        .expect(0, &["0 to 90", "multiples of 10"]);
    test(&[], &draws(1000, &["10", "20", "30", "40", "40"])).expect(1, &["40 came up"]);
    test(&[], &draws(1000, &["1", "2.0000000000000004", "2.9999999999999996"])).expect(0, &["1 to 3", "whole numbers"]);
    test(&[], &lines(2000, |_, u| format!("{:.2e}\n", (u * 9e3 + 100.0).floor())))
        .expect(2, &["3 significant figures"]);
}

#[test]
fn a_double_zero_is_another_symbol() {
    let numbers: Vec<_> = (0..37).map(|number| number.to_string()).collect();
    let european: Vec<_> = numbers.iter().map(String::as_str).collect();
    let american = draws(5000, &[&european[..], &["00"]].concat());
    test(&[], &american).expect(0, &["`00` as another symbol"]);
    test(&["--range", "0..36"], &american).expect(0, &["`00` as another symbol"]);
    test(&["--against", "uniform_int(0, 36)"], &american).expect(2, &["`00` beside `0`"]);
    test(&[], &draws(5000, &[&european[..], &["00", "00"]].concat())).expect(1, &["FAIL: 00 came up"]);
    let padded_later = draws(500, &["0", "1", "2"]) + &draws(700, &["01", "02", "00"]);
    assert!(!test(&[], &padded_later).text.contains("another symbol"));
}

#[test]
fn a_name_that_is_also_a_position_is_asked_about() {
    let die = |u: f64| (u * 6.0) as u8 + 1;
    let row = |i: usize, u| if i % 3 == 1 { format!("\n{},{}", i / 3, die(u)) } else { format!(",{}", die(u)) };
    let table = format!("draw,1,2,3{}", lines(2700, row));
    test(&["--column", "1-3"], &table)
        .expect(2, &["--column @2-4 for those names", "--column @1-3 for those positions"]);
    test(&["--column", "2"], &table).expect(2, &["--column @3 for those names"]);
    test(&["--column", "@2-4"], &table).expect(0, &["2700 values"]);
    test(&["--column", "4"], &table).expect(0, &["column 4 (`3`)"]);
}

#[test]
fn a_json_reply_gives_its_long_array() {
    let bytes = lines(2000, |_, u| format!("{},", (u * 256.0) as u8));
    let bytes = bytes.trim_end_matches(',');
    let wanted = test(&["--json"], &format!("[{bytes}]")).expect(0, &[]).json();
    let replies = [
        format!(r#"{{"type":"uint8","length":2000,"data":[{bytes}],"success":true}}"#),
        format!("{{\n \"range\": [0, 255],\n \"result\": {{\n  \"data\": [{bytes}]\n }}\n}}\n"),
    ];
    for reply in replies {
        assert_eq!(test(&["--json"], &reply).json()["tests"], wanted["tests"]);
    }
    let two = format!(r#"{{"x":[{bytes}],"y":[{bytes}, null]}}"#);
    test(&[], &two).expect(2, &["--column, from `x`, `y`"]);
    test(&["--column", "x"], &two).expect(0, &["the JSON array `x`"]);
    test(&["--column", "y"], &two).expect(2, &["value 2001: `null`"]);
    test(&[], &format!(r#"{{"data":[{bytes}"#)).expect(2, &["has a fault", "line 1"]);
}

#[test]
fn lines_of_die_faces_are_digits() {
    let faces = lines(3000, |i, u| format!("{}{}", (u * 6.0) as u8 + 1, if i % 10 == 0 { "\n" } else { "" }));
    test(&[], &faces).expect(0, &["3000 values", "single digits", "1 to 6"]);
    test(&[], &draws(600, &["11", "22", "33"])).expect(0, &["multiples of 11"]);
}

#[test]
fn a_refusal_points_to_what_would_work() {
    let uniforms = lines(300, |_, u| format!("{u}\n"));
    test(&[], &uniforms).expect(2, &["too little data", "--against 'uniform(0, 1)'"]);
    test(&[], &lines(300, |_, u| format!("{}\n", (u * 1e10) as u64))).expect(2, &["--format digits"]);
    test(&[], &lines(2000, |_, u| format!("{}\n", Exponential::new(2.0).quantile(u)))).expect(2, &["--against"]);
    test(&[], &format!("u\nabout 0.13\n{uniforms}")).expect(2, &["line 2: `about 0.13`"]);
    let directory = tempfile::tempdir().unwrap();
    for more in [&[][..], &["--against", "d6"]] {
        run(&[&["test", directory.path().to_str().unwrap()], more].concat()).expect(2, &["is a directory"]);
    }
}
