//! `--against`, on data as people hold it.

use congruent::dist::{Dynamic, Exponential, Normal};
use congruent::presets::Mix64;

use super::{lines, run, test};

/// A law, and a way to write its values down.
struct Spelling {
    law: &'static str,
    precision: &'static str,
    write: fn(f64) -> String,
}

fn tenths(x: f64) -> f64 {
    (10.0 * x).round() / 10.0
}

const SPELLINGS: [Spelling; 12] = [
    Spelling { law: "normal(0, 1)", precision: "full", write: |x| x.to_string() },
    Spelling { law: "normal(0, 1)", precision: "1 decimals", write: |x| format!("{:.18e}", tenths(x)) },
    // The gaps between times of arrival.
    Spelling { law: "exponential(0.5)", precision: "1 decimals", write: |x| (977.3 + tenths(x) - 977.3).to_string() },
    Spelling { law: "normal(20, 2)", precision: "1 decimals", write: |x| f64::from(tenths(x) as f32).to_string() },
    Spelling { law: "normal(5000, 9)", precision: "1 decimals", write: |x| f64::from(tenths(x) as f32).to_string() },
    Spelling { law: "uniform(0.7, 1)", precision: "full", write: |x| f64::from(x as f32).to_string() },
    Spelling { law: "normal(100, 2)", precision: "3 significant figures", write: |x| format!("{x:.2e}") },
    Spelling { law: "log_normal(0, 5)", precision: "2 significant figures", write: |x| format!("{x:.1e}") },
    Spelling {
        law: "normal(500, 90)",
        precision: "multiples of 30",
        write: |x| (30.0 * (x / 30.0).round()).to_string(),
    },
    Spelling { law: "gamma(9, 2)", precision: "steps of 1", write: |x| (x.floor() + 0.5).to_string() },
    Spelling { law: "poisson(4)", precision: "whole numbers", write: |x| (x * 0.1 * 10.0).to_string() },
    Spelling { law: "2d6", precision: "whole numbers", write: |x| format!("{x:.1}") },
];

impl Spelling {
    fn sample(&self, law: &str, seed: u64, count: usize) -> String {
        let law: Dynamic = law.parse().unwrap();
        law.iter(&mut Mix64::seeded(seed)).take(count).map(|x| (self.write)(x) + "\n").collect()
    }
}

#[test]
fn the_grid_is_seen_through_noise_and_figures() {
    for spelling in &SPELLINGS {
        test(&["--against", spelling.law], &spelling.sample(spelling.law, 1, 5000))
            .expect(0, &[&format!("precision: {}\n", spelling.precision)]);
    }
    for (index, other_law) in [(1, "normal(0.1, 1)"), (3, "normal(20, 2.3)"), (6, "normal(100.3, 2)")] {
        let spelling = &SPELLINGS[index];
        test(&["--against", spelling.law], &spelling.sample(other_law, 1, 5000)).expect(1, &[]);
    }
}

#[test]
#[ignore = "measures the false alarms that docs/command.md gives; it takes ten minutes"]
fn sound_samples_rarely_fail() {
    let mut alarms = 0;
    let mut runs = 0;
    for spelling in &SPELLINGS {
        for count in [50, 300, 2000, 20_000] {
            for _ in 0..100 {
                runs += 1;
                let ran = test(&["--against", spelling.law], &spelling.sample(spelling.law, runs, count));
                if ran.status != 0 {
                    alarms += 1;
                    println!("seed {runs}: {}", ran.text);
                }
            }
        }
    }
    println!("{alarms} of {runs} sound samples got a failure or no verdict");
    // At 1 in 10,000, five or more would come once in 7000 times.
    assert!(alarms < 5);
}

#[test]
fn an_impossible_value_never_passes() {
    let waits = |count| lines(count, |_, u| format!("{:.2}\n", Exponential::new(0.1).quantile(u)));
    let named = "-999 is impossible under exponential(0.1), which gives only values from 0 up";
    let against = ["--against", "exponential(0.1)"];
    test(&against, &format!("{0}-999\n{0}", waits(150))).expect(1, &["FAIL: line 151: ", named]);
    test(&against, &format!("{0}-999\n{0}", waits(3))).expect(2, &["line 4: ", named]);
    test(&against, &format!("{0}{1}-0.01\n{0}", waits(150), "\n".repeat(99))).expect(1, &["line 250: -0.01"]);

    let rolls = lines(50_000, |_, u| format!("{}\n", (u * 6.0) as u8 + 1));
    test(&["--against", "d6"], &format!("{rolls}7\n{rolls}")).expect(1, &["line 50001: 7 is impossible"]);
    test(&["--against", "d6"], &format!("{rolls}2.5\n{rolls}")).expect(1, &["only whole numbers from 1 to 6"]);
    test(&["--against", "d6"], &format!("7\n{rolls}7\n")).expect(2, &["line 1: 7", "stands alone"]);
    // Rounding takes some values of this law to 0.0, which is below it.
    test(&["--against", "uniform(0.02, 1)"], &lines(900, |_, u| format!("{:.1}\n", 0.02 + 0.98 * u))).expect(0, &[]);
}

#[test]
fn a_header_or_a_total_is_no_value() {
    let score = |u| Normal::new(100.0, 15.0).quantile(u);
    let against = ["--against", "normal(100, 15)"];
    let scores = lines(300, |_, u| format!("{:.2}\n", score(u)));
    test(&against, &format!("0\n{scores}")).expect(2, &["line 1: 0", "stands alone", "a header, a total"]);
    let table = lines(300, |_, u| format!("A,{:.2}\n", score(u)));
    test(&against, &format!("name,score\n{table}Total,30012.55\n")).expect(2, &["line 302: 30012.55", "stands alone"]);
    let frame = lines(900, |i, u| format!("{:.3}{}", score(u), if i % 3 == 0 { "\n" } else { "," }));
    test(&against, &frame).expect(0, &["900 values"]);
    test(&against, &format!("0,1,2\n{frame}")).expect(2, &["line 1: 0", "stands alone"]);
    test(&against, &format!("{scores}999\n{scores}")).expect(0, &["suspect", "line 301: 999 lies beyond"]);
}

#[test]
fn weights_are_a_law() {
    let colours = run(&["sample", "weights(1, 18, 18)", "-n", "37000"]).text;
    let greens = colours.lines().filter(|&line| line == "0").count();
    assert!(greens.abs_diff(1000) < 5 * 31, "{greens}");
    test(&["--against", "weights(1, 18, 18)"], &colours).expect(0, &["to weights(1, 18, 18)"]);
    test(&["--against", "weights(2, 18, 14)"], &colours).expect(1, &[]);
    test(&["--against", "weights(1, 0, 18)"], &colours).expect(1, &["1 is impossible", "a weight of 0"]);
    let from_one = run(&["sample", "weights(0, 1, 2, 3)", "-n", "500"]).text;
    test(&["--against", "weights(1, 2, 3)"], &from_one).expect(1, &["put a weight of 0 first"]);
    for law in ["weights()", "weights(1, -1)", "weights(0, 0)", "weights(1, x)", "weights(1, 2"] {
        run(&["sample", law]).expect(2, &["weight"]);
    }
    let unknown = run(&["sample", "qqqq(1)"]);
    assert!(!unknown.expect(2, &["  normal(mean, sd)\n", "  weights("]).text.contains("Dynamic"));
}
