//! Lets all the tests of the catalogue share one compiled fill for each type of distribution.

use congruent::Engine;
use congruent::dist::Sampler;

/// A distribution behind a pointer, which draws from a generator behind another.
pub trait Erased<T> {
    fn one(&self, rng: &mut dyn Engine) -> T;
    fn many(&self, rng: &mut dyn Engine, out: &mut [T]);
}

impl<D: Sampler> Erased<D::Value> for D {
    fn one(&self, rng: &mut dyn Engine) -> D::Value {
        self.sample(rng)
    }

    fn many(&self, rng: &mut dyn Engine, out: &mut [D::Value]) {
        self.fill(rng, out);
    }
}
