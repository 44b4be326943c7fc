//! Numbers as people copy them: `2^31 - 1`, `1 << 48`, `0x5DEECE66DL`, `u32::MAX`.
//!
//! One `const` reader serves the macro, the command line and expressions with named constants.

use core::{fmt, str::FromStr};

use crate::U256;

/// The longest expression read, in bytes.
pub const MAX_LENGTH: usize = 1000;
const MAX_DEPTH: u32 = 16;
/// Values stay within this many bits, so that a sum of two cannot reach the sign bit.
const MAX_BITS: u32 = 250;

/// A signed value of an expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Integer(U256);

impl Integer {
    /// A primitive integer of any type, from its sign and its cast to `u128`.
    pub const fn from_cast(negative: bool, cast: u128) -> Self {
        Self(U256 { high: if negative { u128::MAX } else { 0 }, low: cast })
    }

    /// Whether it is below zero.
    pub const fn is_negative(self) -> bool {
        self.0.is_negative()
    }

    /// Its absolute value.
    pub const fn magnitude(self) -> U256 {
        self.0.magnitude()
    }
}

/// Why some text is not a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ParseError(&'static str);

impl ParseError {
    /// What is wrong and what to write instead.
    pub const fn message(&self) -> &'static str {
        self.0
    }

    /// Whether other values of the named constants might have avoided it.
    #[doc(hidden)]
    pub fn depends_on_values(&self) -> bool {
        [TOO_LARGE, NEGATIVE_EXPONENT].contains(self)
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }
}

impl core::error::Error for ParseError {}

/// The error for an expression over the limits of length or nesting.
pub const TOO_LONG: ParseError = ParseError("this expression is too long or too deeply nested; write its value");
const TOO_LARGE: ParseError = ParseError("this value is far above 2^128, the largest modulus; check its exponents");
const NEGATIVE_EXPONENT: ParseError = ParseError("a negative exponent gives no integer; drop its sign");
const NO_NUMBER: ParseError = ParseError("expected an integer, such as `69069`, `0xFFFF`, `2^31 - 1` or `u32::MAX`");
const NO_OPERATOR: ParseError = ParseError("expected `+`, `-`, `*`, `^`, `**` or `<<` between numbers");
const FLOAT: ParseError = ParseError("expected an integer; write a power of ten as `10^8`");
const HEXADECIMAL: ParseError = ParseError("this looks like a hexadecimal number; start it with `0x`");
const OCTAL: ParseError =
    ParseError("a leading zero means octal in C and decimal in Rust; write `0o` for octal, or drop the zero");
const AMBIGUOUS_SHIFT: ParseError =
    ParseError("`<<` beside `+`, `-` or `*` is easy to misread; add parentheses, as in `(1 << 31) - 1`");

impl FromStr for U256 {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        match evaluate(text, &[])? {
            value if value.is_negative() => Err(ParseError("this value is negative; add the modulus to it")),
            value => Ok(value.magnitude()),
        }
    }
}

/// The value of `text`, in which each `#` stands for the next of `constants`.
pub const fn evaluate(text: &str, constants: &[Integer]) -> Result<Integer, ParseError> {
    let mut reader = Reader { rest: text.as_bytes(), constants, depth: 0, error: None };
    let value = if text.len() > MAX_LENGTH { reader.fail(TOO_LONG) } else { reader.expression() };
    if reader.peek().is_some() {
        reader.fail(NO_OPERATOR);
    }
    match reader.error {
        Some(error) => Err(error),
        None => Ok(Integer(value)),
    }
}

/// Whether `text` starts with hexadecimal digits that are neither decimal nor a float such as `1e9`.
const fn is_bare_hexadecimal(mut text: &[u8]) -> bool {
    let mut exponents = 0;
    let mut other_letters = 0;
    while let [digit @ (b'0'..=b'9' | b'a'..=b'f' | b'A'..=b'F' | b'_'), rest @ ..] = text {
        match digit {
            b'e' | b'E' => exponents += 1,
            letter if letter.is_ascii_alphabetic() => other_letters += 1,
            _ => {}
        }
        text = rest;
    }
    exponents > 1 || other_letters > 0
}

/// Recursive descent. `?` is not `const`, so a failure records itself and ends the input.
struct Reader<'a> {
    rest: &'a [u8],
    constants: &'a [Integer],
    depth: u32,
    error: Option<ParseError>,
}

impl Reader<'_> {
    const fn fail(&mut self, error: ParseError) -> U256 {
        if self.error.is_none() {
            self.error = Some(error);
        }
        self.rest = &[];
        U256::ZERO
    }

    const fn peek(&mut self) -> Option<u8> {
        self.rest = self.rest.trim_ascii_start();
        self.rest.first().copied()
    }

    const fn eat(&mut self, token: &str) -> bool {
        self.peek();
        self.eat_adjacent(token)
    }

    const fn eat_adjacent(&mut self, token: &str) -> bool {
        match self.rest.split_at_checked(token.len()) {
            Some((start, rest)) if start.eq_ignore_ascii_case(token.as_bytes()) => {
                self.rest = rest;
                true
            }
            _ => false,
        }
    }

    const fn expression(&mut self) -> U256 {
        let first = self.power();
        if self.eat("<<") {
            let bits = self.power();
            let scale = self.raise(U256::new(2), bits);
            let shifted = self.multiply(first, scale);
            return if matches!(self.peek(), Some(b'+' | b'-' | b'*')) { self.fail(AMBIGUOUS_SHIFT) } else { shifted };
        }
        let mut sum = U256::ZERO;
        let mut term = first;
        loop {
            if self.eat("*") {
                let factor = self.power();
                term = self.multiply(term, factor);
                continue;
            }
            sum = self.bounded(sum.plus(term));
            term = if self.eat("+") {
                self.power()
            } else if self.eat_minus() {
                self.power().negated()
            } else {
                return if self.eat("<<") { self.fail(AMBIGUOUS_SHIFT) } else { sum };
            };
        }
    }

    const fn eat_minus(&mut self) -> bool {
        self.eat("-") || self.eat("\u{2212}")
    }

    /// Powers bind tightest and from the right, and a minus sign applies to the whole power.
    const fn power(&mut self) -> U256 {
        self.depth += 1;
        let value = if self.depth > MAX_DEPTH {
            self.fail(TOO_LONG)
        } else if self.eat_minus() {
            self.power().negated()
        } else {
            let base = self.atom();
            if self.eat("^") || self.eat("**") {
                let exponent = self.power();
                self.raise(base, exponent)
            } else {
                base
            }
        };
        self.depth -= 1;
        value
    }

    const fn atom(&mut self) -> U256 {
        if self.eat("(") {
            let value = self.expression();
            if self.eat(")") {
                return value;
            }
            return self.fail(if self.rest.is_empty() { ParseError("add the missing `)`") } else { NO_OPERATOR });
        }
        if let [constant, later @ ..] = self.constants
            && self.eat("#")
        {
            self.constants = later;
            return constant.0;
        }
        if matches!(self.peek(), Some(b'0'..=b'9')) {
            return self.literal();
        }
        match self.integer_type() {
            Some(max) if self.eat("::") && self.eat("MAX") => U256::new(max),
            _ => self.fail(NO_NUMBER),
        }
    }

    /// Reads a name such as `u32`, and gives that type's largest value.
    const fn integer_type(&mut self) -> Option<u128> {
        const NAMES: [[&str; 2]; 5] = [["u8", "i8"], ["u16", "i16"], ["u32", "i32"], ["u64", "i64"], ["u128", "i128"]];
        let mut i = 0;
        while i < 2 * NAMES.len() {
            if self.eat_adjacent(NAMES[i / 2][i % 2]) {
                return Some(u128::MAX >> (128 - (8 << (i / 2)) + i % 2));
            }
            i += 1;
        }
        None
    }

    const fn literal(&mut self) -> U256 {
        let radix;
        (radix, self.rest) = match self.rest {
            [b'0', b'0'..=b'9', ..] if !is_bare_hexadecimal(self.rest) => return self.fail(OCTAL),
            [b'0', b'x' | b'X', digits @ ..] => (16, digits),
            [b'0', b'o' | b'O', digits @ ..] => (8, digits),
            [b'0', b'b' | b'B', digits @ ..] => (2, digits),
            digits if is_bare_hexadecimal(digits) => return self.fail(HEXADECIMAL),
            digits => (10, digits),
        };
        let mut value = U256::ZERO;
        let mut digits = 0;
        while let [byte, rest @ ..] = self.rest {
            let digit = (*byte as char).to_digit(radix);
            if digit.is_none() && *byte != b'_' {
                break;
            }
            self.rest = rest;
            if let Some(digit) = digit {
                value = self.bounded(value.times(U256::new(radix as u128)).plus(U256::new(digit as u128)));
                digits += 1;
            }
        }
        // A suffix, Rust's or C's, says nothing about the value.
        if self.integer_type().is_none() && !self.eat_adjacent("usize") && !self.eat_adjacent("isize") {
            while self.eat_adjacent("u") || self.eat_adjacent("l") {}
        }
        match self.rest {
            [b'.' | b'e' | b'E', ..] => self.fail(FLOAT),
            [next, ..] if next.is_ascii_alphanumeric() => self.fail(NO_NUMBER),
            _ if digits == 0 => self.fail(NO_NUMBER),
            _ => value,
        }
    }

    const fn bounded(&mut self, value: U256) -> U256 {
        if value.magnitude().bits() > MAX_BITS { self.fail(TOO_LARGE) } else { value }
    }

    const fn multiply(&mut self, a: U256, b: U256) -> U256 {
        if a.magnitude().bits() + b.magnitude().bits() > MAX_BITS { self.fail(TOO_LARGE) } else { a.times(b) }
    }

    const fn raise(&mut self, base: U256, exponent: U256) -> U256 {
        if exponent.is_negative() {
            return self.fail(NEGATIVE_EXPONENT);
        }
        if exponent.high != 0 || exponent.low > MAX_BITS as u128 {
            return self.fail(TOO_LARGE);
        }
        let mut value = U256::ONE;
        let mut left = exponent.low;
        while left > 0 {
            value = self.multiply(value, base);
            left -= 1;
        }
        value
    }
}
