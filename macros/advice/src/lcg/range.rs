//! A number that is out of range.

use congruent_theory::Modulus;
use congruent_theory::spelling::Integer;

use super::{Advisor, Number};

impl Advisor {
    /// For an `a` or `c` that was written as `value`.
    pub fn out_of_range(&self, number: Number, value: Integer) -> String {
        let (name, remainder) = if number == Number::A { ("a", self.map.a) } else { ("c", self.map.c) };
        format!(
            "`{name}` is {}, but must be from 0 to m - 1 = {}; modulo m it is {remainder}\n{}",
            signed(value),
            self.m.max(),
            self.help()
        )
    }
}

/// For a value that is no modulus.
pub fn bad_modulus(value: Integer) -> String {
    let help = if value.magnitude() == 0.into() { "; for wrapping arithmetic write `2^32` or `2^64`" } else { "" };
    format!("the modulus is {}, but must be from 2 to 2^128{help}", signed(value))
}

/// `value` modulo `m`.
pub fn residue(value: Integer, m: &Modulus) -> u128 {
    let remainder = m.reduce(value.magnitude());
    if value.is_negative() { m.sub(0, remainder) } else { remainder }
}

fn signed(value: Integer) -> String {
    format!("{}{}", if value.is_negative() { "-" } else { "" }, value.magnitude())
}
