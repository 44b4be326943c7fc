//! `Dice`.

use congruent::dist::{Dice, Dynamic};
use congruent::presets::Mix64;
use congruent::{const_draw, prelude::*, table};

use crate::common::{assert_error, assert_panics, moments};

/// Rolls by `range`, sorts, and adds up the dice at `kept`.
fn by_hand(rng: &mut Mix64, count: usize, sides: i64, kept: std::ops::Range<usize>) -> i64 {
    let mut faces: Vec<_> = (0..count).map(|_| rng.range(1..=sides)).collect();
    faces.sort();
    faces[kept].iter().sum()
}

/// The same code as a `const` runs.
const fn roll_word_by_word(dice: &Dice, rng: &mut Mix64) -> i64 {
    const_draw!(dice.sample(rng))
}

#[test]
fn kept_dice_are_those_at_one_end_of_the_sorted_faces() {
    let small = (0..=7).flat_map(|count| (0..=count).map(move |kept| (count, 6, kept)));
    let large = [(128, 20, 64), (129, 20, 65), (1000, 3, 2), (1000, 100, 990), (5, u32::MAX.into(), 2), (3, 1, 2)];
    for (count, sides, kept) in small.chain(large) {
        let dice = Dice::new(&format!("{count}d{sides}kh{kept} - {count}d{sides}kl{kept} + 1"));
        let mut plain = Mix64::seeded(1);
        let mut sampled = plain.clone();
        let mut word_by_word = plain.clone();
        for _ in 0..50 {
            let highest = by_hand(&mut plain, count, sides, count - kept..count);
            let expected = highest - by_hand(&mut plain, count, sides, 0..kept) + 1;
            assert_eq!(dice.sample(&mut sampled), expected, "{dice}");
            assert_eq!(roll_word_by_word(&dice, &mut word_by_word), expected, "{dice}");
        }
        assert!(sampled == plain && word_by_word == plain, "{dice}");
    }
}

#[test]
fn well_known_rolls_have_their_exact_means() {
    for (text, exact) in [("4d6kh3", 15869.0 / 1296.0), ("2d20kh", 13.825), ("2d20kl", 7.175)] {
        let (mean, variance) = moments(Dice::new(text).iter(&mut Mix64::seeded(1)).take(400_000).map(|x| x as f64));
        assert!((mean - exact).abs() < 4.0 * (variance / 400_000.0).sqrt(), "{text}: {mean}");
    }
}

#[test]
fn tables_and_consts_roll_as_a_loop_does() {
    const DAMAGE: Dice = Dice::new("4d6kh3 + 0d8 - d4 + 2");
    table! {
        static ROLLS: [[i64; 6]; 3] = Mix64::seeded(1) => DAMAGE;
        static SMALL: [i8; 18] = Mix64::seeded(1) => |rng| const_draw!(DAMAGE.sample(rng)) as i8;
        static MANY: [i64; 2] = Mix64::seeded(1) => Dice::new("2000d2");
        static FIXED: [i64; 2] = Mix64::seeded(1) => Dice::new("7");
    }
    let mut filled = [0; 18];
    DAMAGE.fill(&mut Mix64::seeded(1), &mut filled);
    assert_eq!(ROLLS.as_flattened(), filled);
    assert_eq!(SMALL.map(i64::from), filled);
    assert!(Dice::new("2000d2").iter(&mut Mix64::seeded(1)).take(2).eq(MANY));
    assert_eq!(FIXED, [7, 7]);
}

#[test]
fn a_rejected_word_is_redrawn_and_a_stuck_generator_is_reported() {
    /// Gives zeros, which a six-sided die rejects, and then the highest word.
    struct Zeros(u32);
    impl Zeros {
        const fn next_u64(&mut self) -> u64 {
            self.0 = self.0.saturating_sub(1);
            if self.0 > 0 { 0 } else { u64::MAX }
        }
    }
    table! { const ROLLS: [i64; 2] = Zeros(900) => Dice::new("2d6"); }
    assert_eq!(ROLLS, [12, 12]);
    assert_panics(|| const_draw!(Dice::new("2d6").sample(&mut Zeros(2000))), "stuck");
}

#[test]
fn texts_print_plainly_and_have_their_ends() {
    for (text, printed, min, max) in [
        ("1d20+-5", "1d20 - 5", -4, 15),
        ("1d20 - -5", "1d20 + 5", 6, 25),
        ("1d20++5", "1d20 + 5", 6, 25),
        ("d6 + −d4", "1d6 - 1d4", -3, 5),
        ("\u{a0}4 D 6 KH 3\t+2\n", "4d6kh3 + 2", 5, 20),
        ("-2d%kl", "-2d100kl1", -100, -1),
        ("3d6kh0", "3d6kh0", 0, 0),
        ("2 - 7", "-5", -5, -5),
        ("d1 - 2147483648", "1d1 - 2147483648", -2147483647, -2147483647),
        ("65535d4294967295", "65535d4294967295", 65535, 65535 * 4294967295),
    ] {
        let dice: Dice = text.parse().unwrap();
        assert_eq!((dice.to_string().as_str(), dice.min(), dice.max()), (printed, min, max));
        assert_eq!(Dice::try_new(printed), Ok(dice));
        // `Dynamic` reads dice, and one number, but no sum of numbers.
        let for_dynamic = if text.contains(['d', 'D']) { text } else { printed };
        assert_eq!(for_dynamic.parse::<Dynamic>(), Ok(dice.into()));
        assert_eq!(serde_json::to_string(&dice).unwrap(), format!("{printed:?}"));
        assert_eq!(postcard::from_bytes(&postcard::to_allocvec(&dice).unwrap()), Ok(dice));
    }
    assert_eq!(serde_json::from_str::<[Dice; 2]>(r#"[3, "d8"]"#).unwrap(), [Dice::new("3"), Dice::new("1d8")]);

    let dice = Dice::new("3d4kh2 - d3 + 1");
    let rolls: Vec<_> = dice.iter(&mut Mix64::seeded(1)).take(10_000).collect();
    assert_eq!((rolls.iter().min(), rolls.iter().max()), (Some(&dice.min()), Some(&dice.max())));
}

#[test]
fn mistakes_are_named() {
    for text in
        ["", "d", "3d", "3d0", "3x6", "3d6 2", "3d6 +", "3d6 + + 1", "3d6+--1", "4d6k3", "4d6kh3kl2", "2d6!", "３d6"]
    {
        assert_error(Dice::try_new(text), "no sum of dice");
    }
    assert_error(Dice::try_new("4d6kh5"), "`4d6kh5` keeps 5 dice");
    assert_error(Dice::try_new("130d6kh65"), "at most 64");
    assert_error(Dice::try_new("d6 + 2147483647 + 1"), "add up to 2147483648");
    assert_panics(|| Dice::new(&"é".repeat(40)), "ééé...` is no sum");
}
