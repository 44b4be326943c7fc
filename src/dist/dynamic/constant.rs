use crate::Engine;
use crate::dist::Sampler;

/// Always one number. It takes a word like any other variate, so that a model stays in step when a
/// distribution is swapped for it.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Constant(pub f64);

impl Sampler for Constant {
    type Value = f64;

    fn sample<E: Engine + ?Sized>(&self, rng: &mut E) -> f64 {
        rng.next_u64();
        self.0
    }
}
