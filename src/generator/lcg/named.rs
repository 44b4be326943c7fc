//! Checks a declaration that uses named constants, whose values only rustc knows.

use congruent_theory::spelling::{self, Integer};
use congruent_theory::{Affine, Effort, Modulus, Output, Spectrum, Verdict, modulus_meant};

use super::{Period, Spec};
use crate::error::{Error, Template, attempt, error, or_panic, require, template};

/// An expression in which each `#` stands for the next constant.
pub type Expression<'a> = (&'a str, &'a [Integer]);

/// The fields of a declaration.
#[derive(Debug)]
#[allow(missing_docs)]
pub struct Declaration<'a> {
    pub m: Expression<'a>,
    pub a: Expression<'a>,
    pub c: Expression<'a>,
    pub output: Output,
    /// The width of an output closure's parameter, or 128.
    pub parameter_bits: u32,
    pub factors: &'a [u128],
    pub period: Period,
    pub min_merit: Option<f64>,
    pub increment_selectable: bool,
}

impl Declaration<'_> {
    /// Panics unless the declaration may compile.
    #[track_caller]
    pub const fn prove(&self) {
        let spec = or_panic!(self.checked_spec());
        if matches!(self.period, Period::Longest) {
            or_panic!(self.check_period(&spec.m, spec.a, spec.c));
        }
        if let Some(floor) = self.min_merit
            && let Err((dimension, merit)) = Spectrum::unless_below(floor, &spec.m, Affine { a: spec.a, c: spec.c })
        {
            const TEMPLATE: &str = "the spectral merit is {} in dimension {}, below `min_merit`; write the numbers out to get a \
                            better multiplier, or lower `min_merit`";
            // Rounded down, so that it never seems to reach the floor.
            let merit = if merit < 0.001 { merit } else { (merit * 1000.0) as u32 as f64 / 1000.0 };
            error!(Parameter: TEMPLATE, Float(merit), Whole(dimension)).panic();
        }
    }

    /// Returns the recurrence. A bad one gets a stand-in, so that only `prove` reports it.
    pub const fn spec(&self) -> Spec {
        match self.checked_spec() {
            Ok(spec) => spec,
            Err(_) => Spec::new(u128::MAX >> (128 - 8 * state_bytes(self.m)), 1, 1, Output::Plain, Period::Any),
        }
    }

    const fn checked_spec(&self) -> Result<Spec, Error> {
        let m = attempt!(modulus(self.m));
        let a =
            attempt!(residue(self.a, &m, template!("`a` is {}, but must be from 0 to m - 1 = {}; use its remainder")));
        let c =
            attempt!(residue(self.c, &m, template!("`c` is {}, but must be from 0 to m - 1 = {}; use its remainder")));
        if let Err(need) = self.output.check(&m) {
            return Err(error!(Parameter from Template::plain(need)));
        }
        require!(
            self.parameter_bits >= m.bits(),
            "the output's parameter is a `u{}`, which cannot hold every state; write `u{}`, and convert inside the closure",
            Whole(self.parameter_bits),
            Whole(8 * m.state_bytes())
        );
        require!(
            !self.increment_selectable || (m.is_power_of_two() && c & 1 == 1),
            "a selectable increment needs a power-of-two modulus and an odd default"
        );

        Ok(Spec::new(m.max(), a, c, self.output, self.period))
    }

    const fn check_period(&self, m: &Modulus, a: u128, c: u128) -> Result<(), Error> {
        macro_rules! advise {
            ($fault:literal) => {
                concat!($fault, "; write the numbers out to get a suggestion, or add `allow: short_period`")
            };
        }
        match Verdict::of(m, Affine { a, c }, self.factors, Effort::CONST) {
            Ok(Verdict::Full | Verdict::Maximal) => Ok(()),
            _ if let Some(meant) = modulus_meant(m, Affine { a, c }, self.output) => Err(error!(
                Parameter: "short period: these constants suit a modulus that differs by one; change `m` to `2^{}{}`",
                Whole(meant.bits()),
                Name(if meant.is_power_of_two() { "" } else { " - 1" })
            )),
            Ok(Verdict::Short) => {
                Err(error!(Parameter: advise!("short period: with c = 0, a = {} lacks the greatest order"), Whole(a)))
            }
            Ok(Verdict::Breaks(check)) => Err(match check.conditions() {
                [false, ..] => error!(
                    Parameter: advise!("Hull-Dobell condition 1 fails: c = {} and m share the factor {}"),
                    Whole(c),
                    Whole(check.shared_factor())
                ),
                [_, false, _] => error!(
                    Parameter: advise!("Hull-Dobell condition 2 fails: a - 1 = {} lacks the primes of {}, which divides m"),
                    Whole(m.sub(a, 1)),
                    Whole(check.uncovered_part())
                ),
                _ => error!(
                    Parameter: advise!("Hull-Dobell condition 3 fails: 4 divides m but not a - 1 = {}"),
                    Whole(m.sub(a, 1))
                ),
            }),
            Err(congruent_theory::Error::Unfactored(number)) => Err(error!(
                GaveUp: "the proof needs the prime factors of {}; list them in `factors: [..]`, or write the numbers out",
                Whole(number)
            )),
            Err(_) => panic!("a verdict fails only for want of factors"),
        }
    }
}

const fn evaluate((text, constants): Expression<'_>) -> Result<Integer, Error> {
    match spelling::evaluate(text, constants) {
        Ok(value) => Ok(value),
        Err(problem) => Err(error!(Parameter from Template::plain(problem.message()))),
    }
}

const fn out_of_range(template: Template, value: Integer, limit: u128) -> Error {
    match value.magnitude().to_u128() {
        Some(size) if !value.is_negative() => error!(Parameter from template, Whole(size), Whole(limit)),
        Some(size) if size <= i128::MAX as u128 => {
            error!(Parameter from template, Signed(-(size as i128)), Whole(limit))
        }
        _ => {
            let size = value.magnitude().to_f64();
            error!(Parameter from template, Float(if value.is_negative() { -size } else { size }), Whole(limit))
        }
    }
}

const fn modulus(expression: Expression<'_>) -> Result<Modulus, Error> {
    let value = attempt!(evaluate(expression));
    match Modulus::new(value.magnitude()) {
        Some(m) if !value.is_negative() => Ok(m),
        _ => Err(out_of_range(template!("`m` is {}, but must be from 2 to 2^128"), value, 0)),
    }
}

const fn residue(expression: Expression<'_>, m: &Modulus, template: Template) -> Result<u128, Error> {
    let value = attempt!(evaluate(expression));
    match value.magnitude().to_u128() {
        Some(size) if size <= m.max() && !value.is_negative() => Ok(size),
        _ => Err(out_of_range(template, value, m.max())),
    }
}

/// Returns the size of the state for a modulus. A bad one is left for `prove` to report.
pub const fn state_bytes(expression: Expression<'_>) -> usize {
    match modulus(expression) {
        Ok(m) => m.state_bytes(),
        Err(_) => 8,
    }
}

/// Picks the state type: `<[u8; BYTES] as Unsigned>::Type`.
pub trait Unsigned {
    /// The unsigned integer of this size.
    type Type;
}

impl Unsigned for [u8; 4] {
    type Type = u32;
}

impl Unsigned for [u8; 8] {
    type Type = u64;
}

impl Unsigned for [u8; 16] {
    type Type = u128;
}
