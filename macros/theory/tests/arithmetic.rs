//! Modular arithmetic, factoring and number spellings, judged by big integers and known values.

use congruent_theory::{Effort, Factors, Modulus, U256};
use num_bigint::BigUint;

fn numbers() -> impl FnMut() -> u128 {
    let mut state = 1u128;
    move || {
        state = state.wrapping_mul(0x2360_ed05_1fc6_5da4_4385_df64_9fcc_f645).wrapping_add(1);
        state ^ (state >> 64)
    }
}

#[test]
fn every_reduction_agrees_with_big_integers() {
    let big = BigUint::from;
    let mut next = numbers();
    for bits in 1..=128 {
        let ones = u128::MAX >> (128 - bits);
        let top = 1 << (bits - 1);
        for max in [ones, ones - 1, ones.saturating_sub(2), top, top | (next() & ones), top | (next() & ones)] {
            let modulus = Modulus::above(max.max(1));
            let m = big(max.max(1)) + 1u32;
            let mut operands = vec![0, 1, modulus.max() - 1, modulus.max()];
            operands.extend((0..5).map(|_| modulus.reduce(next().into())));
            for &a in &operands {
                for &x in &operands {
                    for &c in &operands[1..5] {
                        assert_eq!(big(modulus.mul_add(a, x, c)), (big(a) * big(x) + big(c)) % &m, "{m} {a} {x} {c}");
                    }
                    assert_eq!(big(modulus.sub(a, x)), (big(a) + &m - big(x)) % &m);
                }
                let half = modulus.bits().div_ceil(2);
                assert_eq!(big(modulus.leading_bits(a, half)), (big(a) << half) / &m);
                assert_eq!(modulus.inverse(a).map(big), big(a).modinv(&m), "{a} mod {m}");
            }
        }
    }
}

#[test]
fn factors_multiply_back() {
    let mut next = numbers();
    for n in (1..3000).chain([257 * 257 * 257, 263 * 257, u128::MAX]).chain((0..200).map(|_| next() >> 64)) {
        let factors = Factors::of(n, &[], &mut { Effort::MACRO });
        assert_eq!(factors.unfactored(), 1, "{n}");
        assert_eq!(factors.powers().iter().map(|&(p, e)| p.pow(e)).product::<u128>(), n);
        assert!(factors.powers().iter().all(|&(p, _)| (2..p.min(1000)).all(|d| p % d != 0)), "{n}");
    }
}

#[test]
fn hints_are_used_but_not_trusted() {
    let (p, q) = ((1 << 61) - 1, (1 << 64) - 59);
    assert_eq!(Factors::of(p * q, &[0, 1, 12, p * q], &mut { Effort::CONST }).unfactored(), p * q);
    assert_eq!(Factors::of(p * q, &[q], &mut { Effort::CONST }).powers(), [(p, 1), (q, 1)]);
}

#[test]
fn spellings_have_their_textbook_values() {
    for (text, value) in [
        ("2^31 - 1", (1 << 31) - 1),
        ("2^31\u{2212}1", (1 << 31) - 1),
        ("2**32", 1 << 32),
        ("1 << 48", 1 << 48),
        ("(1u64 << 31) - 1", (1 << 31) - 1),
        ("10^8", 100_000_000),
        ("3 * 2^56", 3 << 56),
        ("2^2^3", 256),
        ("-2^2 + 5", 1),
        ("10 - 2 * 3 - 1", 3),
        ("u32::MAX + 1", 1 << 32),
        ("i64 :: MAX", i64::MAX as u128),
        ("2^128 - 1", u128::MAX),
        ("0x5DEECE66DL", 0x5_DEEC_E66D),
        ("0b1010_1010u8", 170),
        ("0o17", 15),
        ("6364136223846793005ULL", 6_364_136_223_846_793_005),
        (" 1_000_usize ", 1000),
        ("0", 0),
    ] {
        assert_eq!(text.parse(), Ok(U256::new(value)), "{text}");
    }
    assert_eq!("2^128".parse::<U256>().unwrap().to_string(), (BigUint::from(1u8) << 128u32).to_string());
}

#[test]
fn bad_spellings_say_what_to_write() {
    for (text, advice) in [
        ("", "expected an integer"),
        ("0x", "expected an integer"),
        ("0b12", "expected an integer"),
        ("#", "expected an integer"),
        ("1e8", "10^8"),
        ("1.5", "10^8"),
        ("0273673163155", "octal"),
        ("1 << 31 - 1", "parentheses"),
        ("1 + 1 << 31", "parentheses"),
        ("9^9^9^9", "far above"),
        (&"9".repeat(100), "far above"),
        ("2^-1", "negative exponent"),
        ("-5", "negative"),
        ("(1", "missing"),
        ("1,000", "between numbers"),
        (&"(".repeat(500), "nested"),
        (&"1+".repeat(600), "too long"),
    ] {
        let message = text.parse::<U256>().unwrap_err().to_string();
        assert!(message.contains(advice), "{text}: {message}");
    }
}
