//! The refusals of `lcg!`, a file for each kind.

pub mod lattice;
pub mod range;
mod short_period;
mod suggestion;
pub mod unfactored;

use std::cell::OnceCell;

use congruent_theory::{Affine, Effort, Modulus, Output, Structure, Verdict};

use crate::spell;

/// Whether a generator's `c` can be chosen at run time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Increment {
    /// It cannot.
    Fixed,
    /// Any odd number will do.
    Selectable,
}

/// What a declaration asks for besides its numbers. A suggestion must keep to it.
#[derive(Clone, Debug)]
pub struct Options {
    /// Primes that help to prove the period.
    pub factors: Vec<u128>,
    /// The least spectral merit, or 0.
    pub min_merit: f64,
    /// How a state becomes an output.
    pub output: Output,
    /// The kind of increment.
    pub increment: Increment,
}

/// One of a declaration's numbers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    /// The modulus.
    M,
    /// The multiplier.
    A,
    /// The increment.
    C,
}

/// Judges one recurrence, and words what is wrong with it.
pub struct Advisor {
    options: Options,
    m: Modulus,
    map: Affine,
    structure: OnceCell<Structure>,
}

impl std::fmt::Debug for Advisor {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.spell_fields(&self.m, self.map))
    }
}

impl Advisor {
    /// The numbers of `map` are below `m`.
    pub fn new(options: Options, m: Modulus, map: Affine) -> Self {
        Self { options, m, map, structure: OnceCell::new() }
    }

    /// Factored at most once, because it can take seconds.
    pub fn structure(&self) -> &Structure {
        self.structure.get_or_init(|| Structure::new(self.m, &self.options.factors, Effort::MACRO))
    }

    /// The verdict on the period, unless it needs factors that are too hard to find.
    pub fn verdict(&self) -> Result<Verdict, congruent_theory::Error> {
        // Hull–Dobell needs no factors, so a good mixed generator never waits for any.
        if self.map.c != 0 {
            return Verdict::of(&self.m, self.map, &[], Effort::MACRO);
        }
        self.structure().has_greatest_order(self.map.a).map(|yes| if yes { Verdict::Maximal } else { Verdict::Short })
    }

    /// With a closure, the lattice of the states is not what the outputs show.
    fn has_closure(&self) -> bool {
        matches!(self.options.output, Output::Closure { .. })
    }

    /// As they are written in `lcg!`.
    pub fn spell_fields(&self, m: &Modulus, Affine { a, c }: Affine) -> String {
        let c = match (c, self.options.increment) {
            (0, _) => String::new(),
            (_, Increment::Selectable) if m.is_power_of_two() => format!(", c: selectable({c})"),
            _ => format!(", c: {c}"),
        };
        format!("m: {}, a: {a}{c}", spell(m.value()))
    }
}
