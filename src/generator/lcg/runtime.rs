use congruent_theory::{Output, Parameters};

use super::{Period, Spec};
use crate::error::{Error, attempt, error, require};
use crate::generator::shell::GeneratorCore;
use crate::{Jump, Seed};

/// An LCG whose parameters are known only at run time. It gives the values of the same `lcg!`
/// declaration with no `output`, more slowly.
///
/// ```
/// use congruent::theory::{Parameters, RuntimeLcg};
///
/// let parameters = Parameters::new("2^31 - 1".parse()?, 16807, 0)?;
/// assert_eq!(RuntimeLcg::try_new(&parameters, 1)?.step(), 16807);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RuntimeLcg {
    spec: Spec,
    state: u128,
}

impl RuntimeLcg {
    /// Proves the period as `lcg!` does, and starts from exactly the state `x0`.
    ///
    /// # Errors
    /// If the period is short or cannot be proved, if `x0 >= m`, or if `c = 0` and `x0` shares a
    /// factor with `m`.
    pub const fn try_new(parameters: &Parameters<'_>, x0: u128) -> Result<Self, Error> {
        let Ok(verdict) = parameters.verdict() else {
            return Err(error!(GaveUp: "the period's proof needs factors; `Parameters::verdict` says which"));
        };
        require!(
            verdict.passes(),
            "a = {} and c = {} give a short period; ask `Parameters::find_multiplier`, or use `try_new_unproved`",
            Whole(parameters.multiplier()),
            Whole(parameters.increment())
        );
        let rng = attempt!(Self::try_new_unproved(parameters, x0));
        let mut proved = rng.spec;
        proved.period = Period::Longest;
        attempt!(proved.check_state(x0));
        Ok(rng)
    }

    /// Starts from exactly the state `x0` whatever the period, like `allow: short_period`.
    ///
    /// # Errors
    /// If `x0 >= m`.
    pub const fn try_new_unproved(parameters: &Parameters<'_>, x0: u128) -> Result<Self, Error> {
        let max = match parameters.modulus().to_u128() {
            Some(m) => m - 1,
            None => u128::MAX,
        };
        let spec = Spec::new(max, parameters.multiplier(), parameters.increment(), Output::Plain, Period::Any);
        attempt!(spec.check_state(x0));
        Ok(Self { spec, state: x0 })
    }

    /// Moves to the state that `seeded(seed)` gives an `lcg!` type.
    #[must_use]
    pub const fn with_seed(self, seed: u64) -> Self {
        Self { state: self.spec.seeded(seed), ..self }
    }

    /// Moves to the state that [`Seed::rng`] gives an `lcg!` type.
    #[must_use]
    pub const fn started_by(self, seed: Seed) -> Self {
        Self { state: self.spec.state_from(seed.block(0)), ..self }
    }

    /// Returns the current state, `X(n)`.
    pub const fn state(&self) -> u128 {
        self.state
    }

    /// Takes one step and returns the new state, `X(n+1)`.
    pub const fn step(&mut self) -> u128 {
        self.state = self.spec.step(self.state, self.spec.c);
        self.state
    }

    /// Takes one step and returns the textbook `X / m`, always below 1.
    pub const fn next_fraction(&mut self) -> f64 {
        let state = self.step();
        self.spec.fraction(state)
    }

    /// Jumps `steps` steps ahead in O(log `steps`).
    pub const fn advance(&mut self, steps: u128) {
        self.state = self.spec.advance(self.state, self.spec.c, steps);
    }

    /// Jumps `steps` steps back in O(log `steps`).
    ///
    /// # Panics
    /// If `a` shares a factor with `m`, which only `try_new_unproved` lets through.
    #[track_caller]
    pub const fn rewind(&mut self, steps: u128) {
        self.state = self.spec.rewind(self.state, self.spec.c, steps);
    }

    /// Returns 64 random bits, from a fixed number of steps.
    pub const fn next_u64(&mut self) -> u64 {
        self.word(64)
    }

    /// Returns 32 random bits, from a fixed number of steps.
    pub const fn next_u32(&mut self) -> u32 {
        (self.word(32) >> 32) as u32
    }

    const fn word(&mut self, bits: u32) -> u64 {
        let (state, word) = self.spec.word_from(self.spec.step(self.state, self.spec.c), self.spec.c, bits);
        self.state = state;
        word
    }
}

impl GeneratorCore for RuntimeLcg {
    fn native_max(&self) -> u128 {
        self.spec.native_max()
    }

    fn next_native(&mut self) -> u128 {
        self.step()
    }
}

impl Jump for RuntimeLcg {
    fn skip_words(&mut self, words: u64) {
        self.state = self.spec.skip_words(self.state, self.spec.c, words);
    }
}

crate::__shell! { generator: RuntimeLcg, traits: [Rng], saved_name: "runtime lcg" }

#[cfg(feature = "serde")]
impl crate::generator::saved::Numbers for RuntimeLcg {
    const LEN: usize = 4;

    fn write(&self) -> impl Iterator<Item = u128> {
        [self.spec.m.max(), self.spec.a, self.spec.c, self.state].into_iter()
    }

    fn read(numbers: &mut impl Iterator<Item = u128>) -> Result<Self, Error> {
        use crate::generator::saved::at_most;
        let max = at_most(u128::MAX, numbers)?;
        require!(State: max > 0, "the saved modulus is 1; the state is damaged");
        let spec = Spec::new(max, at_most(max, numbers)?, at_most(max, numbers)?, Output::Plain, Period::Any);
        Ok(Self { spec, state: at_most(max, numbers)? })
    }
}
