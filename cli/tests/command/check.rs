//! The ways in which people give a generator to `check`.

use super::run;

fn check(line: &str) -> super::Ran {
    run(&["check"].into_iter().chain(line.split(' ')).collect::<Vec<_>>())
}

#[test]
fn taps_a_mask_and_an_unquoted_polynomial_are_one_register() {
    let wanted = run(&["check", "x^16 + x^14 + x^13 + x^11 + 1"]).expect(0, &["0xb400"]).text.clone();
    let spellings = [
        "--taps 16,14,13,11",
        "--taps 11 13 14 16 0",
        "--mask 0xB400",
        "x^16 + x^14 + x^13 +x^11+ 1",
        "1 + x^11 + x^13 + x^14 + x^16",
    ];
    for line in spellings {
        assert_eq!(check(line).text, wanted, "{line}");
    }
    check("--taps 17,2").expect(1, &["114681 steps"]);
    check("--taps 16,14,14").expect(2, &["given twice"]);
    check("--mask 0").expect(2, &["at least 2"]);
    check("16,14,13,11").expect(2, &["--taps", "--mask", "--xorshift"]);
    check("0xB400").expect(2, &["--mask"]);
    check("16 14 13 11").expect(1, &["`check --taps 16,14,13,11`"]);
}

#[test]
fn an_xorshifts_period_is_that_of_a_walk() {
    check("--xorshift 13,17,5").expect(0, &["on 32 bits", "|x: u32|"]);
    check("--xorshift 13,7,17 --bits 64").expect(0, &["2^64 - 1"]);
    check("--xorshift 13,17,5 --bits 64").expect(1, &["the longest cycle has"]);
    check("--xorshift 13,17").expect(2, &["takes 3 shifts"]);
    check("--xorshift 13,17,5 --bits 16").expect(2, &["a shift is 17"]);
    check("13 7 17").expect(1, &["`check --xorshift 13,7,17`"]);
    for (a, b, c) in (1..8).flat_map(|a| (1..8).map(move |b| (a, b, 1 + (a + b) % 7))) {
        let step = |&x: &u8| Some(x ^ x << a).map(|x| x ^ x >> b).map(|x| x ^ x << c);
        let period = |start| 1 + std::iter::successors(step(&start), step).position(|x| x == start).unwrap();
        let longest = (0..=255).map(period).max().unwrap();
        let found = check(&format!("--xorshift {a},{b},{c} --bits 8 --json")).json();
        assert_eq!(found["longest_period"], longest.to_string(), "{a}, {b}, {c}");
    }
}

#[test]
fn an_lcg_is_read_by_place_by_name_or_from_the_presets() {
    let wanted = check("16 5 3").expect(0, &["accepted"]).text.clone();
    for line in ["m=16 a=5 c=3", "c=3, A=5, M=16", "m = 16 a = 5 c = 3", "16 5 c=3", "2^4 + 0 5 3"] {
        assert_eq!(check(line).text, wanted, "{line}");
    }
    assert_eq!(check("randu").text, check("2^31 65539").text);
    check("mt19937").expect(2, &["congruent test Mt19937"]);
    check("nonesuch").expect(2, &["choose from"]);
    check("m=16 b=5").expect(2, &["`b` is not one of"]);
    check("1664525 1013904223 2^32").expect(1, &["M comes first", "`check 4294967296 1664525 1013904223`"]);
}
