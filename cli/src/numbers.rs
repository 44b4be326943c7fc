//! Whole numbers on the command line: in the spellings of `lcg!`, or as pages print them.

use congruent_theory::spelling::{Integer, MAX_LENGTH, TOO_LONG, evaluate};

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";
/// What may stand between groups of three digits, besides a point.
const GROUPERS: [char; 7] = [',', '\'', '’', ' ', '\u{a0}', '\u{2009}', '\u{202f}'];

pub fn integer(text: &str) -> Result<Integer, String> {
    if text.len() > MAX_LENGTH {
        return Err(TOO_LONG.to_string());
    }
    let plain = |text: &str| evaluate(&respell(text)?, &[]).map_err(|problem| problem.to_string());
    // A table may give a number twice, as in `214013 (343FD₁₆)`.
    let twice = || text.trim().strip_suffix(')')?.split_once(" (").map(|(first, second)| (plain(first), plain(second)));
    plain(text).or_else(|problem| match twice() {
        Some((Ok(first), Ok(second))) if first == second => Ok(first),
        Some((Ok(_), Ok(_))) => Err("the number in brackets is not the same; give one of them".into()),
        _ => Err(problem),
    })
}

pub fn unsigned<T: TryFrom<u128>>(text: &str) -> Result<T, String> {
    let value = Some(integer(text)?).filter(|value| !value.is_negative());
    let narrowed = value.and_then(|value| value.magnitude().to_u128()?.try_into().ok());
    narrowed.ok_or_else(|| format!("it must be from 0 to 2^{} - 1", 8 * size_of::<T>()))
}

/// Takes the leading characters of `text` that are among ten `digits`, as plain digits.
fn take_digits(text: &mut &str, digits: &str) -> String {
    let plain = |character| digits.chars().zip('0'..='9').find(|pair| pair.0 == character).map(|pair| pair.1);
    let taken = text.chars().map_while(plain).collect();
    *text = text.trim_start_matches(|character| digits.contains(character));
    taken
}

/// Writes `x¹⁷` as `x^17`.
pub fn plain_powers(mut text: &str) -> String {
    let mut plain = String::new();
    while let Some(start) = text.find(|character| SUPERSCRIPTS.contains(character)) {
        plain += &text[..start];
        text = &text[start..];
        plain += &format!("^{}", take_digits(&mut text, SUPERSCRIPTS));
    }
    plain + text
}

/// Rewrites a number in the spellings of `lcg!`.
fn respell(text: &str) -> Result<String, String> {
    let text = text.replace(['×', '·', '⋅'], "*").replace(['–', '−'], "-");
    let mut rest = text.trim();
    let mut respelt = String::new();
    while let Some(first) = rest.chars().next() {
        if SUPERSCRIPTS.contains(first) {
            respelt += &format!("^{}", take_digits(&mut rest, SUPERSCRIPTS));
            // A product of powers, as in `2³7⁵`.
            respelt.extend(rest.starts_with(|next: char| next.is_ascii_digit()).then_some('*'));
        } else if first.is_ascii_alphanumeric() {
            respelt += &take_literal(&mut rest)?;
        } else {
            respelt.push(if first.is_whitespace() { ' ' } else { first });
            rest = &rest[first.len_utf8()..];
        }
    }
    Ok(respelt)
}

fn take_literal(rest: &mut &str) -> Result<String, String> {
    let mut word = String::new();
    loop {
        let end = rest.find(|c: char| !c.is_ascii_alphanumeric() && !"._".contains(c)).unwrap_or(rest.len());
        word += &rest[..end];
        *rest = &rest[end..];
        let is_group = |later: &&str| later.bytes().take_while(u8::is_ascii_digit).count() == 3;
        match rest.strip_prefix(GROUPERS).filter(is_group) {
            Some(later) => *rest = later,
            None => break,
        }
    }
    match &*take_digits(rest, SUBSCRIPTS) {
        "" | "10" => {}
        "16" => return Ok(format!("0x{word}")),
        "8" => return Ok(format!("0o{word}")),
        "2" => return Ok(format!("0b{word}")),
        base => return Err(format!("the base is {base}, but must be 2, 8, 10 or 16")),
    }
    if word.matches('.').count() > 1 && word.split('.').skip(1).all(|group| group.len() == 3) {
        return Ok(word.replace('.', ""));
    }
    let is_decimal =
        |digits: &str| !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
    let (mantissa, mut exponent) = match word.split_once(['e', 'E']) {
        Some((mantissa, exponent)) if is_decimal(mantissa) => (mantissa, exponent.to_string()),
        None if is_decimal(&word) && word.contains('.') => (&*word, "0".into()),
        _ => return Ok(word),
    };
    let times_ten = rest.trim_start().strip_prefix('*').and_then(|later| later.trim_start().strip_prefix("10"));
    if exponent.is_empty() && rest.starts_with('+') {
        *rest = &rest[1..];
        exponent = take_digits(rest, "0123456789");
    } else if let Some(mut power) = times_ten.filter(|_| mantissa == word) {
        power = power.strip_prefix('^').unwrap_or(power);
        exponent = take_digits(&mut power, SUPERSCRIPTS) + &take_digits(&mut power, "0123456789");
        *rest = power;
    }
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let fraction = fraction.trim_end_matches('0');
    match exponent.parse::<usize>().map(|exponent| exponent.checked_sub(fraction.len())) {
        Ok(Some(zeros)) => Ok(format!("({:0>1} * 10^{zeros})", format!("{whole}{fraction}").trim_start_matches('0'))),
        Ok(None) => Err(format!("`{word}` is not a whole number; write all its digits")),
        Err(_) => Ok(word),
    }
}

#[test]
fn numbers_are_read_as_pages_print_them() {
    let spellings = [
        "2³¹ − 1",
        "2^31 - 1",
        "2**31–1",
        "2,147,483,647",
        "2 147 483 647",
        "2.147.483.647",
        "2'147'483'647",
        "7FFFFFFF₁₆",
        "0x7fffffffL",
        "17777777777₈",
        "2.147483647e9",
        "2.147483647E+09",
        "0.02147483647e11",
        "2.147483647 × 10⁹",
        "2.147483647*10^9",
        "2147483647.0",
        "i32::MAX",
        "2147483647 (7FFFFFFF₁₆)",
        "2³⁰2¹ - 1",
    ];
    for text in spellings {
        assert_eq!(unsigned::<u32>(text), Ok(2_147_483_647), "{text}");
    }
    assert_eq!(
        [unsigned::<u64>("5DEECE66D₁₆"), unsigned("1e6"), unsigned("0e0")],
        [Ok(0x5deece66d), Ok(1_000_000), Ok(0)]
    );
    for text in ["1,23", "16.807", "2.5e0", "12₇", "-1", "2³²", "1e999", "", "1.5 * 10", "16 (11₁₆)"] {
        assert!(unsigned::<u32>(text).is_err(), "{text}");
    }
}
