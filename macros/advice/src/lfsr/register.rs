//! Shift registers by their polynomial, for `congruent check` and `search`.

use congruent_theory::gf2::{MAX_BITS, Polynomial, is_primitive};

/// Reads a sum such as `x^17 + x^2 + 1`, in any one letter.
///
/// # Errors
/// With what is wrong, and how to write it.
pub fn parse_polynomial(text: &str) -> Result<Polynomial, String> {
    let text = text.replace("**", "^").replace(|c: char| c.is_whitespace() || "{}()".contains(c), "").to_lowercase();
    let letter = text.chars().find(|c| c.is_alphabetic()).unwrap_or('x');
    let mut polynomial = Polynomial::ZERO;
    for term in text.split(['+', '⊕']) {
        let power = match term.strip_prefix(letter) {
            Some("") => Some(1),
            Some(power) => power.trim_start_matches('^').parse().ok(),
            None => (term == "1").then_some(0),
        };
        let power = power.ok_or_else(|| format!("`{term}` is no term; write a sum such as `x^17 + x^3 + 1`"))?;
        if power > MAX_BITS {
            return Err(format!("the power {power} is too high; a register has at most {MAX_BITS} bits"));
        }
        if polynomial.has(power) {
            return Err(format!("`{term}` is given twice; remove one"));
        }
        polynomial = polynomial.plus(Polynomial::term(power));
    }
    match polynomial.degree() {
        0 | 1 => Err("the highest power must be at least 2, as in `x^2 + x + 1`".into()),
        _ if !polynomial.has(0) => {
            Err("the polynomial has no constant term; add `+ 1`, which lists of taps leave out".into())
        }
        _ => Ok(polynomial),
    }
}

/// As [`parse_polynomial`] reads it.
pub fn spell_polynomial(polynomial: Polynomial) -> String {
    let term = |power| match power {
        0 => "1".into(),
        1 => "x".into(),
        _ => format!("x^{power}"),
    };
    (0..=MAX_BITS).rev().filter(|&power| polynomial.has(power)).map(term).collect::<Vec<_>>().join(" + ")
}

/// A primitive polynomial of the same degree: with one term moved, added or dropped if that is
/// enough, or else with the fewest terms.
pub fn nearest_primitive(polynomial: Polynomial) -> Option<Polynomial> {
    let degree = polynomial.degree();
    let flipped = move |from: Polynomial, power| from.plus(Polynomial::term(power));
    let moves = (1..degree).flat_map(|distance| (1..degree - distance).map(move |low| (low, low + distance)));
    let moves = moves.filter(|&(low, high)| polynomial.has(low) != polynomial.has(high));
    let moved = moves.map(|(low, high)| flipped(flipped(polynomial, low), high));
    let mut near = moved.chain((1..degree).map(|power| flipped(polynomial, power)));
    near.find(|&candidate| is_primitive(candidate)).or_else(|| sparse_primitives(degree).next())
}

/// The primitive polynomials of a degree that have three terms, then five, then seven.
pub fn sparse_primitives(degree: u32) -> impl Iterator<Item = Polynomial> {
    fn with_terms(start: Polynomial, count: u32, below: u32) -> Box<dyn Iterator<Item = Polynomial>> {
        if count == 0 {
            return Box::new([start].into_iter());
        }
        Box::new(
            (count..below).flat_map(move |power| with_terms(start.plus(Polynomial::term(power)), count - 1, power)),
        )
    }
    let ends = Polynomial::term(degree).plus(Polynomial::ONE);
    [1, 3, 5].into_iter().flat_map(move |count| with_terms(ends, count, degree)).filter(|&found| is_primitive(found))
}

/// A Galois register with this feedback polynomial, as a line to paste.
pub fn galois_declaration(polynomial: Polynomial) -> String {
    let bits = polynomial.degree();
    let Polynomial { low, high, .. } = polynomial.over_t();
    let step = if bits <= 128 {
        let width = bits.next_power_of_two().max(8);
        format!("|x: u{width}| -> bool {{ let out = x & 1 == 1; x >>= 1; if out {{ x ^= {low:#x}; }} out }}")
    } else {
        format!(
            "|s: [u128; 2]| -> bool {{ let out = s[0] & 1 == 1; s = [(s[0] >> 1) | (s[1] << 127), s[1] >> 1]; \
             if out {{ s = [s[0] ^ {low:#x}, s[1] ^ {high:#x}]; }} out }}"
        )
    };
    let allow = if is_primitive(polynomial) { "" } else { ", allow: short_period" };
    format!("lfsr! {{ pub struct Rng {{ bits: {bits}, step: {step}{allow} }} }}")
}
