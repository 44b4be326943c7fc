use alloc::vec::Vec;

use super::Kernel;
use crate::Engine;
use crate::error::{Error, require};
use crate::math::{exp, ln, root};

/// Tuning keeps the step's logarithm within this, so that its square stays a normal float.
const LOG_STEP_LIMIT: f64 = 300.0;

/// A Markov chain. Its constructors choose the method, and nothing allocates after them.
///
/// See the [module](super) for an example.
#[derive(Clone, Debug)]
pub struct Chain<K> {
    kernel: K,
    position: Vec<f64>,
    step: f64,
    is_tunable: bool,
    thinning: u64,
    transitions: u64,
    accepted: u64,
}

impl<K: Kernel> Chain<K> {
    pub(super) fn start(kernel: K, start: &[f64], step: f64) -> Result<Self, Error> {
        require!(
            (1e-130..=1e130).contains(&step),
            "Chain: `step` is {}, but must be from 1e-130 to 1e130",
            Float(step)
        );
        Ok(Self { kernel, position: start.to_vec(), step, is_tunable: true, thinning: 1, transitions: 0, accepted: 0 })
    }

    /// Keeps one draw in every `thinning` transitions.
    ///
    /// # Errors
    /// If `thinning` is 0.
    pub fn with_thinning(self, thinning: u64) -> Result<Self, Error> {
        require!(thinning > 0, "Chain: `thinning` is 0, but must be at least 1");
        Ok(Self { thinning, ..self })
    }

    /// Keeps the step size as it is, even during burn-in.
    #[must_use]
    pub fn with_fixed_step(self) -> Self {
        Self { is_tunable: false, ..self }
    }

    /// Discards this many transitions, tuning the step size as it goes, and resets the acceptance
    /// rate. Nothing else changes the step, so the draws after it form a true Markov chain.
    ///
    /// # Errors
    /// As for [`sample`](Self::sample).
    pub fn burn_in<E: Engine + ?Sized>(&mut self, rng: &mut E, transitions: u64) -> Result<(), Error> {
        let target = self.kernel.target_acceptance(self.position.len()).filter(|_| self.is_tunable && transitions > 0);
        if let Some(target) = target {
            require!(
                target > 0.0 && target < 1.0,
                "Chain: `target_acceptance` is {}, but must be between 0 and 1",
                Float(target)
            );
        }
        // Robbins and Monro's search on the step's logarithm, averaged over the second half.
        let (mut log_step, mut sum) = (ln(self.step), 0.0);
        for done in 0..transitions {
            let accepted = self.kernel.transition(rng, &mut self.position, self.step)?;
            if let Some(target) = target {
                log_step += (f64::from(u8::from(accepted)) - target) / root(done as f64 + 4.0);
                log_step = log_step.clamp(-LOG_STEP_LIMIT, LOG_STEP_LIMIT);
                sum += if done >= transitions / 2 { log_step } else { 0.0 };
                self.step = exp(if done + 1 < transitions { log_step } else { sum / transitions.div_ceil(2) as f64 });
            }
        }
        (self.transitions, self.accepted) = (0, 0);
        Ok(())
    }

    /// Moves to the next draw and returns it.
    ///
    /// # Errors
    /// If one of the caller's functions returns an impossible value, or the integrator diverges.
    #[inline]
    pub fn sample<E: Engine + ?Sized>(&mut self, rng: &mut E) -> Result<&[f64], Error> {
        for _ in 0..self.thinning {
            self.accepted += u64::from(self.kernel.transition(rng, &mut self.position, self.step)?);
            self.transitions += 1;
        }
        Ok(&self.position)
    }

    /// Fills `out` with successive draws, one whole position after another.
    ///
    /// # Errors
    /// If the length is not a multiple of the dimension, or as for [`sample`](Self::sample).
    pub fn fill<E: Engine + ?Sized>(&mut self, rng: &mut E, out: &mut [f64]) -> Result<(), Error> {
        let dimension = self.position.len();
        require!(
            Dimension: out.len().is_multiple_of(dimension),
            "Chain: `out` has {} entries, but must have a multiple of the dimension {}",
            Whole(out.len()),
            Whole(dimension)
        );
        out.chunks_exact_mut(dimension).try_for_each(|row| self.sample(rng).map(|draw| row.copy_from_slice(draw)))
    }

    /// Where the chain is.
    pub fn position(&self) -> &[f64] {
        &self.position
    }

    /// The step size. Gibbs sampling has none, and reports 1.
    pub fn step_size(&self) -> f64 {
        self.step
    }

    /// The share of transitions accepted since burn-in, if there have been any.
    pub fn acceptance_rate(&self) -> Option<f64> {
        (self.transitions > 0).then(|| self.accepted as f64 / self.transitions as f64)
    }
}
