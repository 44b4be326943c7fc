mod brute_force;

use congruent_theory::gf2::mersenne;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream};

use super::check::{Proof, check};
use super::fields::Fields;
use super::words::Words;

fn fields(body: &str) -> syn::Result<Fields> {
    Fields::parse(&Ident::new("Test", Span::call_site()), &Group::new(Delimiter::Brace, body.parse().unwrap()))
}

fn judge(body: &str) -> Result<Proof, String> {
    fields(body).and_then(|fields| check(&fields)).map_err(|error| error.to_string())
}

fn of_u16(code: &str) -> Result<Proof, String> {
    judge(&format!("step: |x: u16| -> u16 {{ {code}; x }}"))
}

#[test]
fn reference_rows_get_their_verdict_and_sound_advice() {
    let table = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/data/registers.tsv")).unwrap();
    let mut repaired = 0;
    for row in table.lines().skip(1).map(|line| line.split('\t').collect::<Vec<_>>()) {
        let body = format!("bits: {}, step: {}", row[1], row[2]);
        assert_eq!(judge(&format!("{body}, allow: short_period")).unwrap().longest_cycle.to_string(), row[4]);
        let Err(message) = judge(&body) else {
            assert_eq!(row[3], "full", "{}", row[0]);
            continue;
        };
        assert!(row[3] == "short" && message.contains(&format!("has {} steps", row[4])), "{message}");
        if let Some((_, change)) = message.split_once("change `") {
            let [old, _, new] = change.split('`').collect::<Vec<_>>()[..3] else { unreachable!() };
            let mut mended =
                body.match_indices(old).map(|(at, _)| [&body[..at], new, &body[at + old.len()..]].concat());
            assert!(
                mended.any(|body| body.parse::<TokenStream>().is_ok()
                    && judge(&format!("{body}, allow: short_period")).is_ok_and(|proof| proof.map().has_full_period())),
                "{message}"
            );
            repaired += 1;
        }
    }
    assert!(repaired >= 4, "{repaired}");
}

#[test]
fn every_spelling_of_a_galois_step_is_the_same_map() {
    let plain = of_u16("let out = x & 1 != 0; x >>= 1; if out { x ^= 0xb400; }").unwrap().rows;
    for spelling in [
        "x = if x & 1 == 1 { (x >> 1) ^ 0xb400 } else { x >> 1 }",
        "x = (x >> 1) ^ if x % 2 == 0 { 0 } else { 0xb400 }",
        "x = x / 2 ^ (x & 1) * 0xb400",
        "x = (x >> 1) ^ 0xb400 * (x & 1 > 0) as u16",
        "x = (x >> 1) ^ (x & 1).wrapping_mul(0xb400)",
        "x = (x >> 1) ^ (0u16.wrapping_sub(x & 1) & 0xb400)",
        "x = (x >> 1) ^ (-((x & 1) as i16) as u16 & 0xb400)",
        "x = (x >> 1) ^ (!(x & 1).wrapping_sub(1) & 0xb400)",
        "x = (x >> 1) ^ (((x << 15).cast_signed() >> 15).cast_unsigned() & 0xb400)",
        "x = (x >> 1) ^ [0, 0xb400][(x & 1) as usize]",
        "x = match x & 1 { 0 => x >> 1, 1 => x >> 1 ^ 0xb400, _ => unreachable!() }",
        "x = match x.is_multiple_of(2) { true => x >> 1, false => x >> 1 ^ 0xb400 }",
        "x = u16::rotate_right(x, 1); if x >= 0x8000 { x ^= 0x3400 }",
        "x = x.rotate_left(u16::BITS - 1); if (x as i16) < 0 { x ^= 0x3400 }",
        "x = x.reverse_bits(); x = (x << 1) ^ (x >> 15) * 0x2d; x = x.reverse_bits()",
        "if x & 1 == 0 { x >>= 1; return 0; } x = (x >> 1 ^ 0x3400) | 0x8000",
        "let out = x & 1; x >>= 1; for tap in TAPS { x ^= out << (tap - 1) } const TAPS: [u32; 4] = [16, 14, 13, 11]",
        "let (mut mask, mut i) = (0, 0); while i < 16 { mask |= (x & 1) << i; i += 1 } x = x >> 1 ^ mask & 0xb400",
        "const fn next(v: u16) -> u16 { let low = v & 1; return (v >> 1) ^ (low * 0xb400); } x = next(x)",
        "let mut h = [x as u8, (x >> 8) as u8]; h.swap(0, 1); let out; (out, h) = (h[1] & 1, [h[0] >> 1, h[1] >> 1 | h[0] << 7]); \
         h[0] ^= out * 0xb4; x = (h[0] as u16) * 256 + h[1] as u16",
        "let fed = x & 1 == 1 && true; x = x >> 1 ^ 'mask: { if false { break 'mask 1 } fed as u16 * 0xb400 }",
    ] {
        assert_eq!(of_u16(spelling).map(|proof| proof.rows).as_ref(), Ok(&plain), "{spelling}");
    }
}

#[test]
fn any_code_may_give_the_output() {
    for output in [
        "scramble(x, KEY).0",
        "(x as f32 / 65536.0) as u16",
        "TABLE[x as usize % 7]",
        "{ let (mut rest, mut n) = (x, 0); while rest != 0 { rest &= rest - 1; n += 1 } n }",
        "{ if x > 1000 { return 1; } 0 }",
        "match Shape::of(x) { Shape::Round { r } if r > 3 => r, _ => 0 }",
        "{ let mut copy = x; mix(&mut copy); let Some(y) = copy.checked_add(1) else { return 0 }; y }",
        "{ debug_assert!(x != 0); let copy = x; mine!(copy) + x.leading_zeros() as u16 }",
        "{ for i in 0..x { if i * i > x { return i; } } 0 }",
    ] {
        let proof = judge(&format!("step: |x: u16| -> u16 {{ x ^= x << 7; x ^= x >> 9; x ^= x << 8; {output} }}"));
        assert_eq!(proof.map(|proof| proof.longest_cycle), Ok(mersenne(16)), "{output}");
    }
}

/// Each follows a full-period step, and changes the state out of sight.
#[test]
fn no_hidden_change_to_the_state_passes() {
    for change in [
        "mix(&mut x)",
        "mix!(x)",
        "macro_rules! sly { () => { x ^= 1 } } sly!()",
        "let p = &raw mut x",
        "let ref mut p = x; *p = 1",
        "match x { ref mut p => *p = 1 }",
        "Pair { low: x, .. } = split()",
        "(x, ..) = (1, 2, 3)",
        "if FLAG { x ^= 1 }",
        "if let Some(y) = x.checked_add(1) { x = y }",
        "let _ = x > 99 && { x ^= 1; true }",
        "let _ = scramble({ x &= x >> 1; 1 })",
        "while x > 99 { x >>= 1 }",
        "let mut n = x & 3; 'outer: for _ in 0..1 { while n > 0 { n -= 1; if n == 1 { break 'outer } } x ^= 1; } x ^= 1",
        "if x == 77 { x = 1; return 0; }",
        "let old = x; x ^= 1; for i in 0..old { if i == 5 { return 0; } } x = old",
        "#[cfg(any())] { x ^= 1; } x ^= 1",
        "{ #![cfg(any())] x ^= 1; } x ^= 1",
        "#[r#cfg(any())] { x ^= 1; } x ^= 1",
        "if x == 5 { r#x = 6; }",
        "let mut a = [x, x]; x = a[{ if a[0] == 5 { a[0] = 6; } 0 }]",
        "let (mut a, mut i) = ([[x, 0], [x, 0]], 0); if x == 5 { i = 1 } a[i].swap({ i = 0; 0 }, 1); x = a[0][1]",
        "let old = x; x ^= 1; let _ = 0..{ if old == 5 { return 0; } 1 }; x ^= 1",
        "let old = x; x ^= 1; *{ if old == 5 { return 0; } &mut 1 } = 2; x ^= 1",
        "let old = x; x ^= 1; 'outer: for _ in 0..1 { for _ in { if old == 5 { break 'outer; } 0 }..1 {} x ^= 1; }",
        "let t; if x == 5 { set!(t); } else { t = 0; } x ^= t",
        "let old = x; x ^= 1; 'outer: for _ in 0..1 { leave!('outer, old); x ^= 1; }",
        "const N: usize = 0; const fn len<const N: usize>(_: [u8; N]) -> bool { N == 1 } if len([0]) && x == 5 { x = 6 }",
        "const K: u16 = 0; { static K: u16 = 1; if x == 5 { x ^= K } }",
        "const K: u16 = 0; { use other::*; if x == 5 { x ^= K } }",
        "#[rewrite] const fn same(v: u16) -> u16 { v } x = same(x)",
        "let mut h = [x as u8, 0]; h[0].r#make_ascii_uppercase(); x = x & 0xff00 | h[0] as u16",
    ] {
        let refusal = of_u16(&format!("x ^= x << 7; x ^= x >> 9; x ^= x << 8; {change}")).err();
        assert!(refusal.is_some_and(|message| !message.contains("cycle")), "{change}");
    }
}

#[test]
fn only_sound_scramblers_give_their_outputs_as_words() {
    let xoroshiro = "let t = s[0] ^ s[1]; s = [s[0].rotate_left(24) ^ t ^ (t << 16), t.rotate_left(37)]";
    let galois = "let low = s[0] & 1; s = [s[0] >> 1 | s[1] << 63, s[1] >> 1 ^ low * 0xe100_0000_0000_0000]";
    let is_joined = |output: &str, step: &str| {
        let proof = judge(&format!("step: |s: [u64; 2]| -> u64 {{ let [a, b] = s; let out = {output}; {step}; out }}"));
        proof.unwrap().words != Words::Hashed
    };
    for sound in [
        "a.wrapping_mul(5).rotate_left(7).wrapping_mul(9)",
        "a.wrapping_add(b).rotate_left(17).wrapping_add(a)",
        "{ let sum = b.wrapping_add(a); a.wrapping_add(sum << 17 | sum >> 47) }",
    ] {
        assert!(is_joined(sound, xoroshiro) && !is_joined(sound, galois), "{sound}");
    }
    for weak in [
        "a",
        "a.wrapping_add(b)",
        "a.wrapping_mul(0x2545f4914f6cdd1d)",
        "a.wrapping_mul(4).rotate_left(7).wrapping_mul(9)",
        "a.wrapping_add(a).rotate_left(17).wrapping_add(a)",
        "a.wrapping_add(b).wrapping_add(a)",
        "a.wrapping_add(b).rotate_left(17).wrapping_add(a) >> 1",
        "(a & 0xff).wrapping_add(b & 0xff).rotate_left(17).wrapping_add(a & 0xff)",
        "scramble(a)",
    ] {
        assert!(!is_joined(weak, xoroshiro), "{weak}");
    }
}

#[test]
fn the_commands_registers_compile_at_every_size() {
    for bits in (2..=128).chain([129, 160, 192, 224, 256]) {
        let polynomial = congruent_advice::lfsr::sparse_primitives(bits).next().unwrap();
        let line = congruent_advice::lfsr::galois_declaration(polynomial);
        let body = line.strip_prefix("lfsr! { pub struct Rng {").and_then(|rest| rest.strip_suffix("} }")).unwrap();
        assert_eq!(judge(body).map(|proof| proof.longest_cycle), Ok(mersenne(bits)), "{line}");
    }
}

#[test]
fn rustdoc_states_the_period_and_the_stuck_state() {
    let body = "bits: 15, step: |x: u16| -> bool { x = (x >> 1) | (!(x ^ (x >> 1)) & 1) << 14; x & 1 == 1 }";
    let text = super::expand::summary(&fields(body).unwrap(), &judge(body).unwrap());
    assert!(text.contains("2^15 - 1 = 32767, the full period") && text.contains("`0x7fff`"), "{text}");
}

#[test]
fn endless_and_huge_bodies_are_refused() {
    for code in [
        "loop { x ^= 1 }",
        "for _ in 0..u64::MAX { x ^= 1 }",
        "let big = [[[x; 9999]; 9999]; 9999]; x = big[0][0][0]",
        "const fn again(v: u16) -> u16 { again(v) ^ again(v) } x = again(x)",
        "const LOOP: u16 = LOOP ^ LOOP; x ^= LOOP",
        &format!("x = {}x", "!".repeat(3000)),
        &format!("x = {}x", "!".repeat(250)),
        &"x ^= 1; ".repeat(2000),
    ] {
        let message = of_u16(code).err().unwrap();
        assert!(message.contains("operations") || message.contains("too long"), "{message}");
    }
}

#[test]
fn a_statement_may_have_a_tap_for_every_bit() {
    let taps = (0..128)
        .filter(|tap| ![1, 2, 7].contains(tap))
        .map(|tap| format!("(x >> {tap})"))
        .collect::<Vec<_>>()
        .join(" ^ ");
    let body =
        format!("step: |x: u128| -> u128 {{ let fed = {taps}; x = x >> 1 | fed << 127; x }}, allow: short_period");
    assert_eq!(judge(&body).unwrap().rows[127].weight(), 125);
}
