//! How far each kernel can be warmed up.

use alloc::vec::Vec;

use super::{Landmark, Stepping, WarmUp, learn, tune};
use crate::mcmc::kernel::gibbs::Gibbs;
use crate::mcmc::kernel::isde::Isde;
use crate::mcmc::kernel::mala::Mala;
use crate::mcmc::kernel::metropolis::{MetropolisHastings, Proposal};
use crate::mcmc::kernel::{ChainState, Explorer, Restart, Transition};
use crate::{Engine, Error};

/// The step and damping that `adapt` gives a normal target, in standard deviations.
const ADAPTED_STEP: f64 = 0.3;
const ADAPTED_F0: f64 = 2.0;
/// A logarithm gives a density one long tail and one steep side, where the bias is greater. So with
/// bounds, each transition is several short steps.
const BOUNDED_STEP: f64 = 0.075;
const BOUNDED_STEPS: u32 = 4;

pub trait Adapt: Transition {
    fn adapt<E: Engine + ?Sized>(
        &mut self,
        rng: &mut E,
        state: &mut ChainState,
        warm_up: WarmUp,
    ) -> Result<Vec<Landmark>, Error>;
}

impl<F: FnMut(&mut dyn Engine, usize, &[f64]) -> f64> Adapt for Gibbs<F> {
    fn adapt<E: Engine + ?Sized>(
        &mut self,
        rng: &mut E,
        state: &mut ChainState,
        warm_up: WarmUp,
    ) -> Result<Vec<Landmark>, Error> {
        tune(self, rng, state, warm_up, |_, _| ()).map(|()| Vec::new())
    }
}

impl<F: FnMut(&[f64]) -> f64, P: Proposal> Adapt for MetropolisHastings<F, P> {
    fn adapt<E: Engine + ?Sized>(
        &mut self,
        rng: &mut E,
        state: &mut ChainState,
        warm_up: WarmUp,
    ) -> Result<Vec<Landmark>, Error> {
        if self.proposal.__is_random_walk() {
            self.as_walk(|walk| learn(walk, rng, state, warm_up.transitions))
        } else {
            tune(self, rng, state, warm_up, |_, _| ()).map(|()| Vec::new())
        }
    }
}

impl<F: FnMut(&[f64], &mut [f64]) -> f64> Adapt for Mala<F> {
    fn adapt<E: Engine + ?Sized>(
        &mut self,
        rng: &mut E,
        state: &mut ChainState,
        warm_up: WarmUp,
    ) -> Result<Vec<Landmark>, Error> {
        learn(self, rng, state, warm_up.transitions)
    }
}

impl<F: FnMut(&[f64], &mut [f64]) -> f64> Adapt for Isde<F> {
    /// Learns by MALA, which cannot diverge, and whose step shows how stiff the target is.
    fn adapt<E: Engine + ?Sized>(
        &mut self,
        rng: &mut E,
        state: &mut ChainState,
        warm_up: WarmUp,
    ) -> Result<Vec<Landmark>, Error> {
        let mut learned = state.clone();
        let landmarks = learn(
            &mut Mala::new(self.target.lend(), &state.position, &state.metric)?,
            rng,
            &mut learned,
            warm_up.transitions,
        )?;
        self.restart(&learned)?;
        let stiffness = (Mala::<F>::ideal_step(state.position.len()) / learned.step).max(1.0);
        let step = if self.target.bounds.is_empty() { ADAPTED_STEP } else { BOUNDED_STEP };
        *state = ChainState { step: step / stiffness, ..learned };
        if warm_up.stepping == Stepping::Tuned {
            self.f0 = ADAPTED_F0;
            self.steps_per_transition = if self.target.bounds.is_empty() { 1 } else { BOUNDED_STEPS };
        }
        Ok(landmarks)
    }
}
