use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream};

use super::check::{Proof, check};
use super::fields::Fields;
use super::summary::summary;

fn fields(body: &str) -> syn::Result<Fields> {
    Fields::parse(&Ident::new("Test", Span::call_site()), &Group::new(Delimiter::Brace, body.parse().unwrap()))
}

fn judge(body: &str) -> Result<Proof, String> {
    fields(body).and_then(|fields| check(&fields)).map(Option::unwrap).map_err(|error| error.to_string())
}

fn period_rows() -> impl Iterator<Item = Vec<String>> {
    let table = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/data/periods.tsv")).unwrap();
    table.lines().skip(1).map(|line| line.split('\t').map(String::from).collect()).collect::<Vec<_>>().into_iter()
}

/// Every refusal and warning must come with fields that compile in silence.
fn assert_advice_is_sound(body: &str) {
    let message = match judge(body) {
        Ok(Proof { warning: None, .. }) => return,
        Ok(Proof { warning: Some((_, message)), .. }) | Err(message) => message,
    };
    let suggestion = message.split("write `").nth(1).and_then(|rest| rest.split('`').next());
    let suggestion = suggestion.unwrap_or_else(|| panic!("{body}: {message}"));
    assert!(judge(suggestion).is_ok_and(|proof| proof.warning.is_none()), "{body}: {message}");
}

#[test]
fn reference_rows_get_their_verdict_and_sound_advice() {
    for row in period_rows() {
        let body = format!("m: {}, a: {}, c: {}", row[1], row[2], row[3]);
        match (judge(&body), row[5].strip_prefix("breaks:")) {
            (Ok(proof), _) => assert_eq!(proof.verdict.unwrap().to_string(), row[5]),
            (Err(message), Some(broken)) => {
                for number in ["1", "2", "3"] {
                    assert_eq!(message.contains(&format!("condition {number}")), broken.contains(number), "{message}");
                }
            }
            (Err(_), None) => assert_eq!(row[5], "short"),
        }
        assert_advice_is_sound(&body);
    }
}

#[test]
fn small_and_out_of_range_numbers_get_sound_advice() {
    for m in 2..=20 {
        for a in -1..=m {
            for c in [-1, 0, 1, 2, m] {
                assert_advice_is_sound(&format!("m: {m}, a: {a}, c: {c}"));
            }
        }
    }
}

#[test]
fn common_moduli_get_a_suggestion_for_a_high_min_merit() {
    for (m, c) in [("2^32", 1), ("2^32", 0), ("2^64", 1), ("2^64", 0), ("2^128", 1), ("2^128", 0), ("2^31 - 1", 0)] {
        let multiplier = if m.contains('-') { 7 } else { 5 };
        let message = judge(&format!("m: {m}, a: {multiplier}, c: {c}, min_merit: 0.7")).err().unwrap();
        assert!(message.contains("and merit 0.7"), "{message}");
    }
}

#[test]
fn rustdoc_states_recurrence_period_and_merit() {
    let body = "m: 2^31 - 1, a: 16807";
    let text = summary(&fields(body).unwrap(), Some(&judge(body).unwrap()));
    for fact in ["X(n+1) = 16807 X(n) mod (2^31 - 1)", "Period: 2^31 - 2", "merit: 0.338"] {
        assert!(text.contains(fact), "{text}");
    }
}

#[test]
fn mutated_declarations_never_panic() {
    let seed = "# [ cfg (x) ] pub struct A { m : 2 ^ 16 , a : 5 , c : selectable (1) , output : 1 .. 9 , \
                min_merit : 0.0 , allow : [both] , factors : [2] }";
    let spare =
        "- * ** << :: : , ; = ..= () [] {} 0 1 128 255 1e9 'a' \"é\" X u8 MAX as struct r#m 0x 99999999999999999999";
    let mut state = 1u64;
    let mut below = |n: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as usize % n
    };
    let spare: Vec<_> = spare.split(' ').collect();
    let mut expanded = 0;
    for _ in 0..3000 {
        let mut words: Vec<_> = seed.split_whitespace().collect();
        for _ in 0..=below(3) {
            let place = below(words.len());
            let word = spare[below(spare.len())];
            words.splice(place..place + below(2), [word]);
        }
        if let Ok(tokens) = words.join(" ").parse::<TokenStream>() {
            assert!(!super::expand(&quote::quote!(congruent), tokens).is_empty());
            expanded += 1;
        }
    }
    assert!(expanded > 1000);
}
