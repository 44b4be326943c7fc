//! The crate's generators by name.

use congruent::cautionary::{AlgorithmK, MiddleSquare};
use congruent::engines::{Mrg32k3a, Mt19937, Mt19937_64, Xoshiro256x8};
use congruent::{Engine, presets::*, theory::Parameters};

pub struct Generator {
    pub name: &'static str,
    pub engine: Box<dyn Engine>,
    /// A separate copy that gives the uniforms to plot: `X / m` for a plain LCG.
    pub fractions: Box<dyn FnMut() -> f64>,
    pub parameters: Option<Parameters<'static>>,
}

/// Ignores letter case and punctuation.
pub fn by_name(name: &str, seed: u64) -> Result<Generator, String> {
    let letters = |name: &str| name.to_lowercase().replace(['-', '_', ' '], "");
    let mut names = Vec::new();
    macro_rules! offer {
        ($fraction:ident, $($engine:ident)*; $parameters:expr) => {$(
            names.push(stringify!($engine));
            if letters(stringify!($engine)) == letters(name) {
                #[allow(dead_code)]
                type Chosen = $engine;
                let mut copy = $engine::seeded(seed);
                let engine = Box::new(copy.clone());
                let fractions = Box::new(move || copy.$fraction());
                return Ok(Generator { name: stringify!($engine), engine, fractions, parameters: $parameters });
            }
        )*};
    }
    offer!(next_f64, Mix64 Pcg64Dxsm Pcg64 Pcg32; Some(Chosen::PARAMETERS));
    offer!(next_fraction, NumericalRecipes Borland AnsiC Msvc Rand48 Minstd0 Minstd Mmix Mcg69069 Randu; Some(Chosen::PARAMETERS));
    offer!(next_f64, SplitMix64 Mt19937 Mt19937_64 Xoshiro256PlusPlus Xoshiro128PlusPlus Xoshiro256x8; None);
    offer!(next_fraction, Mrg32k3a MiddleSquare AlgorithmK; None);
    Err(format!("no generator is called `{name}`; choose from {}", names.join(", ")))
}
