//! What the verdict rests on, and how it is explained.

use std::io::Read;

use congruent::Draw;
use congruent::dist::{Exponential, Geometric, Normal};
use congruent::presets::Mix64;

use super::{fed, lines, run, test};

fn die(count: usize) -> String {
    lines(count, |_, u| format!("{}\n", (u * 6.0) as u8 + 1))
}

#[test]
fn a_failure_leads_with_its_reason() {
    let counts = [842, 800, 770, 763, 813, 1012];
    let mut rolls: Vec<_> = (1..).zip(counts).flat_map(|(face, count)| vec![format!("{face}\n"); count]).collect();
    Mix64::seeded(1).shuffle(&mut rolls);
    let loaded = rolls.concat();
    test(&[], &loaded).expect(1, &["\nFAIL: 6 came up 1012 times in 5000; a fair die gives 833 ± 26\n"]);
    test(&["--against", "uniform_int(1, 6)"], &loaded)
        .expect(1, &["FAIL: 6 came up 1012 times in 5000; uniform_int(1, 6) gives 83"]);
    let heads = lines(600, |_, u| if u < 0.67 { "heads\n" } else { "tails\n" }.into());
    assert!(test(&["--json"], &heads).json()["reason"].as_str().unwrap().starts_with("`heads` came up"));
    let four_faces = lines(120, |_, u| format!("{}\n", [1, 3, 4, 6][(u * 4.0) as usize]));
    test(&["--against", "uniform_int(1, 6)"], &four_faces).expect(1, &["came up 0 times in 120"]);
}

#[test]
fn a_small_sample_gets_a_verdict_and_its_limits() {
    for count in [50, 300] {
        test(&[], &die(count)).expect(0, &["1 to 6 (inferred)", "could hide a symbol"]);
        test(&["--against", "uniform_int(1, 6)"], &die(count)).expect(0, &["could hide"]);
    }
    test(&[], &die(49)).expect(2, &["50 are needed"]);
    let mut flips = [vec!["TRUE\n"; 127], vec!["FALSE\n"; 73]].concat();
    Mix64::seeded(1).shuffle(&mut flips);
    test(&["--against", "bernoulli(0.5)"], &flips.concat()).expect(0, &["but suspect", "more data would settle it"]);
    test(&["--against", "bernoulli(0.65)"], &flips.concat()).expect(0, &[]);
}

#[test]
fn a_file_is_screened_to_its_end_and_a_pipe_says_where_it_stopped() {
    let mut bytes = vec![0; (1 << 21) + 3000];
    Mix64::seeded(1).fill_bytes(&mut bytes[..(1 << 21) + 2900]);
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, &bytes).unwrap();
    run(&["test", file.path().to_str().unwrap(), "--bits", "8"])
        .expect(1, &["in a row", "other 3000 were only screened"]);
    fed(&["test", "--bits", "8"], &bytes[..]).expect(0, &["any more values were not seen"]);
    fed(&["test", "--against", "bernoulli(0.5)"], b"01".chain(std::io::repeat(b'1'))).expect(1, &["were not seen"]);
}

#[test]
fn a_grid_is_no_flaw_and_hides_none() {
    let heights = |sd| lines(3000, |_, u| format!("{}\n", (2.0 * Normal::new(170.0, sd).quantile(u)).round() / 2.0));
    test(&["--against", "normal(170, 10)"], &heights(10.0)).expect(0, &["multiples of 0.5"]);
    test(&["--against", "normal(170, 10)"], &heights(12.0)).expect(1, &[]);
    test(&["--against", "normal(100, 5)"], &"100\n".repeat(500)).expect(1, &[]);
    test(&[], &lines(5000, |_, u| format!("{}\n", (u * 997.0).floor() / 997.0))).expect(0, &["multiples of 1/997"]);
    test(&[], &lines(5000, |_, u| format!("{:.6}\n", (u * 8.0).floor() / 7.0))).expect(0, &[]);
    test(&[], &lines(5000, |_, u| format!("{}\n", (u * 900.0).floor() / 997.0))).expect(1, &[]);
}

#[test]
fn another_librarys_meaning_is_hinted() {
    let waits = lines(2000, |_, u| format!("{}\n", Exponential::new(0.5).quantile(u)));
    test(&["--against", "exponential(2)"], &waits).expect(1, &["takes a rate", "'exponential(0.5)'"]);
    assert!(!test(&["--against", "exponential(1)"], &waits).expect(1, &[]).text.contains("takes a rate"));
    let trials: String =
        Geometric::new(0.3).iter(&mut Mix64::seeded(1)).take(500).map(|k| format!("{}\n", k + 1)).collect();
    test(&["--against", "geometric(0.3)"], &trials).expect(1, &["counts failures from 0"]);
}

#[test]
fn symbols_are_plotted_as_symbols() {
    let directory = tempfile::tempdir().unwrap();
    let flips = lines(600, |_, u| if u < 0.7 { "<b>\n" } else { "tails\n" }.into());
    test(&["--out", directory.path().to_str().unwrap()], &flips).expect(1, &[]);
    let page = std::fs::read_to_string(directory.path().join("report.html")).unwrap();
    assert!(page.contains("Count of each symbol") && page.contains("tails") && !page.contains("planes"));
    assert!(page.matches("<figcaption>").count() == page.matches("<svg").count() && !page.contains("<b>"));
}
