use super::{ChainState, Transition};
use crate::Engine;
use crate::error::{Error, require};

/// The kernel of [`Chain::gibbs`](crate::mcmc::Chain::gibbs).
#[derive(Clone)]
pub struct Gibbs<F> {
    pub(in crate::mcmc) conditional: F,
}

impl<F> core::fmt::Debug for Gibbs<F> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Gibbs").finish_non_exhaustive()
    }
}

impl<F: FnMut(&mut dyn Engine, usize, &[f64]) -> f64> Transition for Gibbs<F> {
    #[inline]
    fn transition<E: Engine + ?Sized>(&mut self, mut rng: &mut E, state: &mut ChainState) -> Result<bool, Error> {
        let position = &mut state.position[..];
        for i in 0..position.len() {
            let x = (self.conditional)(&mut rng, i, position);
            require!(Function: x.is_finite(), "Chain: the conditional of coordinate {} gave {}, but must be finite", Whole(i), Float(x));
            position[i] = x;
        }
        Ok(true)
    }
}
