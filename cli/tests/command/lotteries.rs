//! Rows that were drawn without replacement.

use congruent::Draw;
use congruent::presets::Mix64;

use super::test;

fn draws(seed: u64, rows: usize, picks: usize, balls: u32) -> Vec<Vec<u32>> {
    let mut rng = Mix64::seeded(seed);
    let draw = |_| {
        let mut drum: Vec<_> = (1..=balls).collect();
        rng.shuffle(&mut drum);
        drum[..picks].to_vec()
    };
    (0..rows).map(draw).collect()
}

fn changed(mut rows: Vec<Vec<u32>>, change: impl Fn(usize, &mut Vec<u32>)) -> Vec<Vec<u32>> {
    rows.iter_mut().enumerate().for_each(|(index, row)| change(index, row));
    rows
}

fn file(rows: &[Vec<u32>]) -> String {
    rows.iter().map(|row| row.iter().map(u32::to_string).collect::<Vec<_>>().join(" ") + "\n").collect()
}

#[test]
fn a_fair_lottery_passes_sorted_or_not() {
    let lottery = draws(1, 2000, 6, 49);
    let said = "2000 rows of 6 from 49, drawn without replacement";
    test(&[], &file(&lottery)).expect(0, &[said, "in the order drawn"]);
    let sorted = changed(lottery.clone(), |_, row| row.sort());
    test(&[], &file(&sorted)).expect(0, &[said, "and sorted"]);
    test(&["--column", "all"], &file(&sorted).replace(' ', ",")).expect(0, &[said]);
    let bonus_last = changed(lottery, |_, row| row[..5].sort());
    test(&["--column", "all"], &file(&bonus_last)).expect(0, &[said]);
    test(&[], &file(&draws(2, 500, 52, 52))).expect(0, &["500 rows of 52 from 52"]);
    test(&[], &file(&changed(draws(3, 300, 20, 80), |_, row| row.sort()))).expect(0, &["20 from 80"]);
}

#[test]
fn a_row_of_totals_is_no_draw() {
    let mut lottery = draws(1, 300, 6, 49);
    lottery.push((0..6).map(|column| lottery.iter().map(|row| row[column]).sum()).collect());
    test(&["--column", "all"], &file(&lottery)).expect(2, &["line 301 is far above all the others", "a total"]);
}

#[test]
fn a_rigged_lottery_fails() {
    let lottery = draws(1, 2000, 6, 49);
    let favour_seven = |index: usize, row: &mut Vec<u32>| {
        if index.is_multiple_of(15) && !row.contains(&7) {
            row[index % 6] = 7;
        }
    };
    let favoured = changed(lottery.clone(), favour_seven);
    let sevens = favoured.iter().filter(|row| row.contains(&7)).count();
    let reason = format!("FAIL: 7 came up in {sevens} of 2000 rows; a fair draw gives 245 ± 15");
    test(&[], &file(&favoured)).expect(1, &[&reason]);
    test(&[], &file(&changed(favoured, |_, row| row.sort()))).expect(1, &[&reason]);

    // Each ball is as common as it should be in these.
    let twins = changed(lottery.clone(), |_, row| {
        let next = row[0] % 49 + 1;
        if !row.contains(&next) {
            row[1] = next;
        }
        row.sort();
    });
    test(&[], &file(&twins)).expect(1, &["drawn without replacement"]);
    let never_in_place = changed(draws(2, 2000, 10, 10), |_, row| {
        if row[9] == 10 {
            row.swap(0, 9);
        }
    });
    test(&[], &file(&never_in_place)).expect(1, &["10 came up at place"]);
    test(&[], &file(&lottery[..40]).repeat(50)).expect(1, &[]);
}

#[test]
fn rows_that_are_nearly_a_lottery_get_no_verdict() {
    let lottery = draws(1, 2000, 6, 49);
    let mistyped = changed(lottery.clone(), |index, row| row[1] = if index == 70 { row[0] } else { row[1] });
    test(&[], &file(&mistyped)).expect(2, &["line 71: this row is not 6 different values"]);
    let other_drum = draws(2, 2000, 1, 26);
    let with_power_ball = changed(lottery, |index, row| {
        row[..5].sort();
        row[5] = other_drum[index][0];
    });
    test(&["--column", "all"], &file(&with_power_ball)).expect(2, &["another drum"]);
    test(&["--column", "1-5"], &file(&with_power_ball)).expect(0, &["5 from 49"]);
}

#[test]
#[ignore = "measures the false alarms that docs/command.md gives; it takes two minutes"]
fn fair_lotteries_rarely_fail() {
    let mut alarms = 0;
    for seed in 0..3000 {
        let (picks, balls) = [(6, 49), (5, 90), (20, 80), (2, 6), (13, 52)][seed % 5];
        let lottery = draws(seed as u64, [100, 500, 3000][seed % 3], picks, balls);
        let lottery = changed(lottery, |_, row| row[..picks * (seed % 2)].sort());
        let ran = test(&["--column", "all"], &file(&lottery));
        if ran.status != 0 {
            alarms += 1;
            println!("seed {seed}: {}", ran.text);
        }
    }
    println!("{alarms} of 3000 fair lotteries got a failure or no verdict");
    // At 1.2 in 10,000, five or more would come once in 25,000 times.
    assert!(alarms < 5);
}
