use alloc::vec::Vec;

use super::chain::Trace;
use super::{Chain, Draws, Kernel};
use crate::Seed;
use crate::error::{Error, error, require};
use crate::presets::Pcg64Dxsm;

/// Several chains, warmed up and sampled in one call. Under the `rayon` feature they run in
/// parallel, with the same bits.
///
/// By default there are 4, each with 20,000 transitions of [`adapt`](Chain::adapt) and 10,000 draws.
/// See the [module](super) for an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Run {
    seed: Seed,
    chains: usize,
    warm_up: u64,
    draws: usize,
}

impl Run {
    /// Creates a run in which chain `i` draws from `seed.child(i).rng::<Pcg64Dxsm>()`.
    pub const fn new(seed: Seed) -> Self {
        Self { seed, chains: 4, warm_up: 20_000, draws: 10_000 }
    }

    /// Runs this many chains.
    pub const fn with_chains(self, chains: usize) -> Self {
        Self { chains, ..self }
    }

    /// Adapts each chain for this many transitions. With 0 it is used as it is given.
    pub const fn with_warm_up(self, transitions: u64) -> Self {
        Self { warm_up: transitions, ..self }
    }

    /// Keeps this many draws of each chain.
    pub const fn with_draws(self, draws: usize) -> Self {
        Self { draws, ..self }
    }

    /// Runs the chains that `chain(index, rng)` makes. Start them far apart if there may be several
    /// modes, since chains that start together can agree on one.
    ///
    /// # Errors
    /// With no chains, under 10 draws or chains of different dimensions, or if a chain fails. The
    /// first to fail is the error's [`index`](Error::index).
    pub fn sample<K: Kernel>(
        &self,
        chain: impl Fn(usize, &mut Pcg64Dxsm) -> Result<Chain<K>, Error> + Sync,
    ) -> Result<Draws, Error> {
        require!(self.chains > 0, "Run: there are 0 chains, but at least 1 is needed");
        require!(self.draws >= 10, "Run: there are {} draws, but at least 10 are needed", Whole(self.draws));
        let chains = super::for_each_index(self.chains, &|index| {
            self.sample_one(index, &chain).map_err(|error| error.at(index))
        });
        let chains = chains.into_iter().collect::<Result<Vec<_>, _>>()?;
        if let Some(other) = chains.iter().find(|other| other.draws.len() != chains[0].draws.len()) {
            let template = "Run: one chain has {} coordinates and another {}; give them starts of one length";
            return Err(error!(Dimension: template, Whole(chains[0].draws.len()), Whole(other.draws.len())));
        }
        Ok(Draws::new(chains))
    }

    fn sample_one<K: Kernel>(
        &self,
        index: usize,
        chain: impl Fn(usize, &mut Pcg64Dxsm) -> Result<Chain<K>, Error>,
    ) -> Result<Trace, Error> {
        let rng = &mut self.seed.child(index).rng();
        chain(index, rng)?.trace(rng, self.warm_up, self.draws)
    }
}
