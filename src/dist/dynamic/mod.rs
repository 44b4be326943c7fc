//! Distributions chosen at run time.

mod call;
mod constant;
mod families;
mod scalar;
pub(crate) mod support;
mod text;

use core::fmt;

use call::Parameter;
use constant::Constant;
use families::Concrete;

use super::Dice;
use super::sampler::sampler;
use crate::Engine;

/// A scalar distribution that is chosen at run time, from text such as `normal(10, 2)`.
///
/// It gives the values of the concrete type, as `f64`: a count is rounded above 2^53, and `true` is 1.
///
/// ```
/// use congruent::{dist::{Dynamic, Gamma}, presets::Xoshiro256PlusPlus};
///
/// let service: Dynamic = "Gamma( 2.5,4 )".parse()?;
/// assert_eq!(service.to_string(), "gamma(2.5, 4)");
/// let rng = Xoshiro256PlusPlus::seeded(1);
/// assert_eq!(service.sample(&mut rng.clone()), Gamma::new(2.5, 4.0).sample(&mut rng.clone()));
///
/// let mistake = "gama(2.5, 4)".parse::<Dynamic>().unwrap_err();
/// assert_eq!(mistake.to_string(), "there is no distribution `gama`; the nearest is `gamma(shape, scale)`");
/// # Ok::<(), congruent::Error>(())
/// ```
///
/// Each type below converts into it, prints as its text and parses from that. With the `serde` feature
/// they all load from the text, and save as it. A round trip keeps every value.
///
/// It also reads a plain number, which takes one word and ignores it, and [`Dice`] such as `d20` or
/// `2d6 + d4 - 1`.
///
/// The name is the type's, and the parameters are those of its `new`, or of the constructor that ends the
/// name. Case, spaces, `_`, `-` and `::` do not count in it. A range includes both ends, and `uniform_int`
/// serves every type of up to 64 bits until its end passes 2^63 - 1.
///
#[doc = families::list!()]
#[derive(Clone, Copy)]
pub struct Dynamic(Concrete);

impl Dynamic {
    /// Draws one variate.
    #[inline(always)]
    pub fn sample<E: Engine + ?Sized>(&self, rng: &mut E) -> f64 {
        // For the quickest families, the call would cost as much as the draw.
        match &self.0 {
            Concrete::Normal(normal) => normal.sample(rng),
            Concrete::Exponential(exponential) => exponential.sample(rng),
            Concrete::Uniform(uniform) => uniform.sample(rng),
            other => other.sample(rng),
        }
    }

    /// Fills `out` with variates. The values and the generator's final state are those of a loop over
    /// [`sample`](Self::sample), but this is faster.
    pub fn fill<E: Engine + ?Sized>(&self, rng: &mut E, out: &mut [f64]) {
        self.0.fill(rng, out);
    }
}

sampler! { distribution: Dynamic, value: f64 }

/// Dice that are only a number, such as `5`, become that plain number, which takes a word.
impl From<Dice> for Dynamic {
    fn from(dice: Dice) -> Self {
        Self(match dice.as_number() {
            Some(number) => Concrete::Constant(Constant(number.into())),
            None => Concrete::Dice(dice),
        })
    }
}

/// Equal if they print alike.
impl PartialEq for Dynamic {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0 && self.0.call() == other.0.call()
    }
}

/// Text that parses back to the same distribution.
impl fmt::Display for Dynamic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::padding::padded(f, |out| match &self.0 {
            Concrete::Dice(dice) => write!(out, "{dice}"),
            Concrete::Constant(constant) => write!(out, "{}", constant.0.argument()),
            family => family.call().map_or(Ok(()), |call| write!(out, "{call}")),
        })
    }
}

impl fmt::Debug for Dynamic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Dynamic({self})")
    }
}
