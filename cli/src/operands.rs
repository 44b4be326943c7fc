//! Reads the operands of `congruent check`, as people type them.

use congruent_advice::lfsr::parse_polynomial;
use congruent_theory::gf2::Polynomial;
use congruent_theory::spelling::Integer;

use crate::{Outcome, generators, numbers};

const NAMES: [&str; 4] = ["m", "a", "c", "seed"];
const IF_REGISTER: &str = "for a shift register, give --taps 16,14,13,11, --mask 0xB400, --xorshift 13,17,5 or a polynomial such as 'x^17 + x^3 + 1'";

pub enum Subject {
    Lcg(Lcg),
    Register(Polynomial),
}

pub struct Lcg {
    pub m: Integer,
    pub a: Integer,
    pub c: Integer,
    pub seed: u128,
}

pub fn read(words: &[String]) -> Outcome<Subject> {
    let operands = joined(words);
    let whole = words.join(" ");
    match &operands[..] {
        [] => Err(format!("give an LCG's M A [C], or a generator's name; or {IF_REGISTER}").into()),
        [first, ..]
            if !whole.contains('=') && numbers::integer(first).is_err() && whole.split('+').any(is_variable) =>
        {
            Ok(Subject::Register(parse_polynomial(&numbers::plain_powers(&whole))?))
        }
        [name]
            if name.starts_with(char::is_alphabetic)
                && !name.contains(['=', ':'])
                && numbers::integer(name).is_err() =>
        {
            named(name)
        }
        _ => lcg(&operands).map(Subject::Lcg),
    }
}

/// Mends what the shell split for want of quotes: `2^31 - 1` and `m = 16` are one operand each.
fn joined(words: &[String]) -> Vec<String> {
    let is_operator = |word: &str| ["+", "-", "−", "*", "^", "="].contains(&word);
    let mut operands: Vec<String> = Vec::new();
    let mut continues = false;
    for word in words {
        match operands.last_mut().filter(|_| continues || is_operator(word)) {
            Some(last) => *last += &format!(" {word}"),
            None => operands.push(word.clone()),
        }
        continues = is_operator(word) || word.ends_with('=');
    }
    operands
}

/// Whether a term starts with one letter, as `x^7` does.
fn is_variable(term: &str) -> bool {
    let mut characters = term.trim().chars();
    characters.next().is_some_and(|first| first.is_ascii_alphabetic())
        && characters.next().is_none_or(|second| !second.is_ascii_alphabetic())
}

fn named(name: &str) -> Outcome<Subject> {
    let generator = generators::by_name(name, 1)?;
    let name = generator.name;
    let parameters = generator
        .parameters
        .ok_or_else(|| format!("{name} has no multiplier to check; `congruent test {name}` judges its output"))?;
    let operands = [parameters.modulus(), parameters.multiplier().into(), parameters.increment().into()];
    lcg(&operands.map(|value| value.to_string())).map(Subject::Lcg)
}

/// Reads `M A [C] [SEED]`, each in its place or after its name.
fn lcg(operands: &[String]) -> Outcome<Lcg> {
    let mut texts = [None; NAMES.len()];
    for (place, operand) in operands.iter().enumerate() {
        let (place, text) = match operand.split_once('=') {
            Some((name, text)) => {
                let place = NAMES.iter().position(|known| known.eq_ignore_ascii_case(name.trim()));
                let place = place.ok_or_else(|| format!("`{}` is not one of m, a, c and seed", name.trim()))?;
                (place, text.trim().trim_end_matches(','))
            }
            None => (place, operand.as_str()),
        };
        let slot = texts.get_mut(place).ok_or_else(|| format!("`{operand}` is one too many; {IF_REGISTER}"))?;
        if slot.replace(text).is_some() {
            return Err(format!("`{}` is given twice; name all the numbers, or none", NAMES[place]).into());
        }
    }
    let [m, a, c, seed] = texts;
    let (Some(m), Some(a)) = (m, a) else {
        return Err(format!("give the modulus M, and then the multiplier A; or {IF_REGISTER}").into());
    };
    let blame = |name: &str, text: &str, problem: String| format!("{name} is `{text}`: {problem}");
    let integer = |name, text| numbers::integer(text).map_err(|problem| blame(name, text, problem));
    let seed = seed.unwrap_or("1");
    Ok(Lcg {
        m: integer("M", m)?,
        a: integer("A", a)?,
        c: integer("C", c.unwrap_or("0"))?,
        seed: numbers::unsigned(seed).map_err(|problem| blame("SEED", seed, problem))?,
    })
}

impl Lcg {
    /// What else these numbers may have meant. It is shown if they make a poor LCG.
    pub fn other_readings(&self) -> Vec<String> {
        let [m, a, c] = [self.m, self.a, self.c].map(|value| value.magnitude());
        let mut readings = Vec::new();
        if [self.a, self.c].iter().all(|value| !value.is_negative()) && m < a.max(c) {
            let [modulus, other] = if c > a { [c, a] } else { [a, c] };
            readings.push(format!("M comes first; if the modulus is {modulus}, write `check {modulus} {m} {other}`"));
        }
        let small = |value: congruent_theory::U256| value.to_u128().filter(|&value| value <= u128::BITS.into());
        if let [Some(m), Some(a), Some(c)] = [m, a, c].map(small) {
            if m > a && a > c && (c == 0 || self.seed < c) {
                let taps = [m, a, c, self.seed].map(|tap| tap.to_string());
                let count = if c == 0 { 2 } else { 3 + usize::from(self.seed > 1) };
                readings
                    .push(format!("if these are a register's taps, write `check --taps {}`", taps[..count].join(",")));
            }
            if a > 0 && c > 0 && self.seed == 1 {
                readings.push(format!("if these are an xorshift's shifts, write `check --xorshift {m},{a},{c}`"));
            }
        }
        readings
    }
}
