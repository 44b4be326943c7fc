use super::{Pose, Transition, check_start, opaque_debug};
use crate::Engine;
use crate::error::{Error, require};
use crate::mcmc::Chain;

/// The kernel of [`Chain::gibbs`].
#[derive(Clone)]
pub struct Gibbs<F> {
    conditional: F,
}

opaque_debug!(Gibbs<F>);

impl<F: FnMut(&mut dyn Engine, usize, &[f64]) -> f64> Chain<Gibbs<F>> {
    /// Gibbs sampling. One transition sets each coordinate `i` in turn to
    /// `conditional(rng, i, position)`, a draw of it given all the others.
    ///
    /// ```
    /// use congruent::{dist::Normal, mcmc::Chain, presets::Mix64};
    ///
    /// // Two standard normals with the correlation 0.8.
    /// let mut chain = Chain::gibbs(|rng, i, x| Normal::new(0.8 * x[1 - i], 0.6).sample(rng), &[0.0, 0.0])?;
    /// assert_eq!(chain.sample(&mut Mix64::seeded(1))?.len(), 2);
    /// # Ok::<(), congruent::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `start` is empty or not finite.
    pub fn gibbs(conditional: F, start: &[f64]) -> Result<Self, Error> {
        check_start(start)?;
        Self::start(Gibbs { conditional }, start, 1.0)
    }
}

impl<F: FnMut(&mut dyn Engine, usize, &[f64]) -> f64> Transition for Gibbs<F> {
    #[inline]
    fn transition<E: Engine + ?Sized>(&mut self, mut rng: &mut E, pose: &mut Pose) -> Result<bool, Error> {
        let position = &mut pose.position[..];
        for i in 0..position.len() {
            let x = (self.conditional)(&mut rng, i, position);
            require!(Function: x.is_finite(), "Chain: the conditional of coordinate {} gave {}, but must be finite", Whole(i), Float(x));
            position[i] = x;
        }
        Ok(true)
    }
}
