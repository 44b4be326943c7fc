//! NumPy's two generators. They share most algorithms, and differ as their `Source`s say.

mod calls;
mod counts;
mod derived;
mod edges;
mod gamma;
mod generator;
mod integers;
#[cfg(feature = "alloc")]
mod picks;
mod random_state;
mod seed_sequence;
#[cfg(feature = "alloc")]
mod vectors;
mod ziggurat;

pub use generator::NumpyGenerator;
pub use random_state::NumpyRandomState;

/// The NumPy that a [`NumpyGenerator`] follows. [`NumpyRandomState`] always follows 2.4.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NumpyVersion {
    /// NumPy 2.4.
    #[default]
    V2_4,
    /// NumPy 2.5, which corrected `binomial`, and so `multinomial`.
    V2_5,
}

#[derive(Clone, Copy, PartialEq)]
enum Api {
    Generator,
    /// `RandomState`, whose values NumPy has frozen.
    Legacy,
}

/// What the shared algorithms draw from.
trait Source {
    const API: Api;
    fn version(&self) -> NumpyVersion {
        NumpyVersion::V2_4
    }
    fn word32(&mut self) -> u32;
    fn word64(&mut self) -> u64;
    fn unit(&mut self) -> f64;
    fn unit_normal(&mut self) -> f64;
    fn unit_exponential(&mut self) -> f64;
}

/// The sum of the probabilities of `count` items, which NumPy wants within √ε of 1, for the ε of their type.
#[track_caller]
fn total_probability(p: &[f64], count: u64) -> f64 {
    let total = super::population::total_weight(p, count);
    let is_single = p.iter().all(|&p| f64::from(p as f32) == p);
    super::demand!(
        (total - 1.0).abs() <= if is_single { 3.46e-4 } else { 1.5e-8 },
        "choice: `p` sums to {}, but must sum to 1; divide it by its sum",
        Float(total)
    );
    total
}
