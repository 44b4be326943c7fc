//! Ranges of `char`s, and `Alphabet`.

use std::collections::BTreeSet;

use congruent::dist::Alphabet;
use congruent::presets::{Mix64, Xoshiro256PlusPlus};
use congruent::{const_draw, prelude::*, table};

use crate::common::{assert_error, assert_fill_is_the_loop, assert_panics};

#[test]
fn a_range_is_a_choice_among_its_valid_characters() {
    for (low, high) in [('a', 'z'), ('\u{d7fe}', '\u{e001}'), ('\u{d7ff}', '\u{e000}'), (char::MIN, char::MAX)] {
        let closed: Vec<_> = (low..=high).collect();
        let half_open: Vec<_> = (low..high).collect();
        let mut chosen = Mix64::seeded(1);
        let mut ranged = chosen.clone();
        let mut as_in_const = chosen.clone();
        for _ in 0..2000 {
            let expected = [*chosen.choose(&closed).unwrap(), *chosen.choose(&half_open).unwrap()];
            assert_eq!([ranged.range(low..=high), ranged.range(low..high)], expected);
            assert_eq!(const_draw!([as_in_const.range(low..=high), as_in_const.range(low..high)]), expected);
        }
    }
}

#[test]
fn tables_of_characters_are_their_loops() {
    const LETTERS: std::ops::RangeInclusive<char> = 'α'..='ω';
    table! {
        const LITERAL: [char; 20] = Mix64::seeded(1) => |rng| const_draw!(rng.range('α'..='ω'));
        const NAMED: [char; 20] = Mix64::seeded(1) => |rng| const_draw!(rng.range(LETTERS));
        const MIXED: [char; 20] = Mix64::seeded(1) => Alphabet::new("aé€🎲");
    }
    let mut rng = Mix64::seeded(1);
    assert_eq!(LITERAL, [(); 20].map(|()| rng.range(LETTERS)));
    assert_eq!(NAMED, LITERAL);
    assert_eq!(String::from_iter(MIXED), Alphabet::new("aé€🎲").string(&mut Mix64::seeded(1), 20));
}

#[test]
fn an_alphabet_is_a_choice_among_the_characters_of_its_text() {
    for text in ["x", "AACGT", "αβγδ", "日本語", "🎲🃏", "a\0é€🎲\u{7ff}\u{800}\u{ffff}\u{10ffff}"] {
        let alphabet = Alphabet::new(text);
        let characters: Vec<_> = text.chars().collect();
        let mut chosen = Xoshiro256PlusPlus::seeded(1);
        let mut drawn = chosen.clone();
        let expected: String = (0..500).map(|_| *chosen.choose(&characters).unwrap()).collect();
        assert_eq!(alphabet.string(&mut drawn, 500), expected);
        assert_eq!(drawn, chosen);
        assert_fill_is_the_loop(text, &drawn, &|rng| alphabet.sample(rng), &|rng, out| alphabet.fill(rng, out));
    }
}

#[test]
fn the_constants_have_the_characters_that_they_name() {
    let check = |alphabet: Alphabet, belongs: fn(&char) -> bool| {
        let drawn: BTreeSet<_> = alphabet.iter(&mut Mix64::seeded(1)).take(5000).collect();
        assert_eq!(drawn, ('\0'..='\x7f').filter(belongs).collect());
    };
    check(Alphabet::ALPHANUMERIC, char::is_ascii_alphanumeric);
    check(Alphabet::ALPHABETIC, char::is_ascii_alphabetic);
    check(Alphabet::UPPERCASE, char::is_ascii_uppercase);
    check(Alphabet::LOWERCASE, char::is_ascii_lowercase);
    check(Alphabet::DIGITS, char::is_ascii_digit);
    check(Alphabet::HEX, |character| character.is_ascii_hexdigit() && !character.is_ascii_uppercase());
}

#[test]
fn nothing_to_choose_from_is_refused() {
    let [low, high] = ['é', 'a'];
    assert_panics(|| Mix64::seeded(1).range(low..=high), "the range 'é'..='a' is empty");
    assert_panics(|| Mix64::seeded(1).range(high..high), "the range 'a'..'a' is empty");
    assert_error(Alphabet::try_new(""), "is empty");
}
