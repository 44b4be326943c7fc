use core::fmt;

use crate::Engine;
use crate::dist::Sampler;
use crate::dist::method::check::positive;
use crate::error::{Error, error, or_panic, require};

/// Forgives rounding where the density touches its bound.
const BOUND_SLACK: f64 = 1.0 + 1e-12;

/// Your own distribution, by von Neumann's acceptance and rejection.
///
/// It needs `density(x) <= bound * proposal_density(x)`; neither density need be normalised. A
/// variate takes a varying number of words.
///
/// ```
/// use congruent::{dist::{Rejection, Uniform}, presets::Xoshiro256PlusPlus};
///
/// let hump = Rejection::new(|x: f64| x * (1.0 - x), Uniform::new(0.0, 1.0), |_| 1.0, 0.25);
/// let x = hump.sample(&mut Xoshiro256PlusPlus::seeded(1))?;
/// # Ok::<(), congruent::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Rejection<F, P, G> {
    density: F,
    proposal: P,
    proposal_density: G,
    bound: f64,
    max_tries: u64,
}

impl<F, P, G> Rejection<F, P, G>
where
    P: Sampler<Value: Copy>,
    F: Fn(P::Value) -> f64,
    G: Fn(P::Value) -> f64,
{
    /// Samples `density` by drawing from `proposal`, and gives up after a million tries.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error.
    #[must_use]
    #[track_caller]
    pub fn new(density: F, proposal: P, proposal_density: G, bound: f64) -> Self {
        or_panic!(Self::try_new(density, proposal, proposal_density, bound))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless `bound` is finite and above 0.
    pub fn try_new(density: F, proposal: P, proposal_density: G, bound: f64) -> Result<Self, Error> {
        positive!("Rejection", bound);
        Ok(Self { density, proposal, proposal_density, bound, max_tries: 1_000_000 })
    }

    /// Gives up after this many proposals for one variate.
    #[must_use]
    pub fn with_max_tries(self, max_tries: u64) -> Self {
        Self { max_tries, ..self }
    }

    /// Draws one variate.
    ///
    /// # Errors
    /// If a density is negative or NaN, if the bound is exceeded, or if every try is rejected.
    pub fn sample<E: Engine + ?Sized>(&self, rng: &mut E) -> Result<P::Value, Error> {
        for _ in 0..self.max_tries {
            let candidate = self.proposal.sample(rng);
            let target = (self.density)(candidate);
            let proposed = (self.proposal_density)(candidate);
            require!(
                Function: target >= 0.0 && proposed >= 0.0,
                "Rejection: the density is {} where the proposal's is {}, but both must be at least 0",
                Float(target),
                Float(proposed)
            );
            require!(
                BoundExceeded: target <= self.bound * proposed * BOUND_SLACK,
                "Rejection: `bound` is {}, but the density reaches {} times the proposal's; raise it",
                Float(self.bound),
                Float(target / proposed)
            );
            if rng.next_f64() * self.bound * proposed < target {
                return Ok(candidate);
            }
        }
        Err(error!(
            GaveUp: "Rejection: all {} proposals were rejected; lower `bound`, or propose where the density is",
            Whole(self.max_tries)
        ))
    }

    /// Fills `out` by a loop over [`sample`](Self::sample).
    ///
    /// # Errors
    /// The first error of `sample`.
    pub fn fill<E: Engine + ?Sized>(&self, rng: &mut E, out: &mut [P::Value]) -> Result<(), Error> {
        out.iter_mut().try_for_each(|slot| self.sample(rng).map(|value| *slot = value))
    }

    /// Returns an endless iterator that calls [`sample`](Self::sample).
    pub fn iter<E: Engine + ?Sized>(&self, rng: &mut E) -> impl Iterator<Item = Result<P::Value, Error>> {
        core::iter::repeat_with(|| self.sample(rng))
    }
}

impl<F, P: fmt::Debug, G> fmt::Debug for Rejection<F, P, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rejection")
            .field("proposal", &self.proposal)
            .field("bound", &self.bound)
            .finish_non_exhaustive()
    }
}
