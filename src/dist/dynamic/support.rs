//! What the command needs to know about a [`Dynamic`]: the values that it can give, and the names that it reads.

use core::f64::consts::PI;

use super::Dynamic;
use super::families::{CONSTRUCTORS, Concrete};

const INFINITY: f64 = f64::INFINITY;

/// The values that a distribution can give. Both ends are included, as a float can round onto an open one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Support {
    /// The least value, which may be infinite.
    pub low: f64,
    /// The greatest value, which may be infinite.
    pub high: f64,
    /// Whether it gives only whole numbers.
    pub is_whole: bool,
}

fn reals(low: f64, high: f64) -> Support {
    Support { low, high, is_whole: false }
}

fn wholes(low: f64, high: f64) -> Support {
    Support { low, high, is_whole: true }
}

/// The whole line, unless a spread of zero leaves only the centre.
fn around(centre: f64, spread: f64) -> Support {
    if spread == 0.0 { reals(centre, centre) } else { reals(-INFINITY, INFINITY) }
}

/// Everything from `low` up, unless a spread of zero leaves only that.
fn above(low: f64, spread: f64) -> Support {
    reals(low, if spread == 0.0 { low } else { INFINITY })
}

/// The counts from `low` up, unless the parameters make `low` certain.
fn counts_from(low: f64, is_certain: bool) -> Support {
    wholes(low, if is_certain { low } else { INFINITY })
}

fn successes(trials: f64, p: f64) -> Support {
    wholes(if p == 1.0 { trials } else { 0.0 }, if p == 0.0 { 0.0 } else { trials })
}

/// Returns the values that `law` can give.
pub fn support(law: &Dynamic) -> Support {
    match law.0 {
        Concrete::Bernoulli(law) => successes(1.0, law.parameters()),
        Concrete::Beta(law) => match law.parameters() {
            (0.0, b) if b > 0.0 => reals(0.0, 0.0),
            (a, 0.0) if a > 0.0 => reals(1.0, 1.0),
            _ => reals(0.0, 1.0),
        },
        Concrete::Binomial(law) => {
            let (trials, p) = law.parameters();
            successes(trials as f64, p)
        }
        Concrete::Cauchy(law) => around(law.parameters().0, law.parameters().1),
        Concrete::ChiSquared(law) => above(0.0, law.parameters()),
        Concrete::Constant(constant) => reals(constant.0, constant.0),
        Concrete::Dice(dice) => wholes(dice.min() as f64, dice.max() as f64),
        Concrete::Exponential(_)
        | Concrete::ExponentialF32(_)
        | Concrete::FisherF(_)
        | Concrete::InverseGaussian(_)
        | Concrete::NoncentralChiSquared(_)
        | Concrete::NoncentralF(_) => reals(0.0, INFINITY),
        Concrete::Frechet(law) => {
            let (_, scale, location) = law.parameters();
            above(location, scale)
        }
        Concrete::Gamma(law) => {
            let (shape, scale) = law.parameters();
            above(0.0, shape.min(scale))
        }
        Concrete::Geometric(law) => counts_from(0.0, law.parameters() == 1.0),
        Concrete::Gumbel(law) => around(law.parameters().0, law.parameters().1),
        Concrete::Hypergeometric(law) => {
            let (good, bad, draws) = law.parameters();
            wholes(draws.saturating_sub(bad) as f64, draws.min(good) as f64)
        }
        Concrete::Int(range) => wholes(range.low as f64, range.high as f64),
        Concrete::I128(range) => wholes(range.low as f64, range.high as f64),
        Concrete::U64(range) => wholes(range.low as f64, range.high as f64),
        Concrete::U128(range) => wholes(range.low as f64, range.high as f64),
        Concrete::Laplace(law) => around(law.parameters().0, law.parameters().1),
        Concrete::Logarithmic(law) => counts_from(1.0, law.parameters() == 0.0),
        Concrete::Logistic(law) => around(law.parameters().0, law.parameters().1),
        Concrete::LogNormal(law) if law.parameters().1 == 0.0 => around(law.transform(0), 0.0),
        Concrete::LogNormal(_) => reals(0.0, INFINITY),
        Concrete::LogUniform(law) => reals(law.parameters().0, law.parameters().1),
        // `p` is not consulted, as it rounds to 1 for a vast dispersion whose counts still vary.
        Concrete::NegativeBinomial(_) => wholes(0.0, INFINITY),
        Concrete::Normal(law) => around(law.parameters().0, law.parameters().1),
        Concrete::NormalF32(law) => around(law.parameters().0.into(), law.parameters().1.into()),
        Concrete::NormalInverseGaussian(law) => {
            let (_, _, location, scale) = law.parameters();
            around(location, scale)
        }
        Concrete::Pareto(law) => {
            let (_, scale) = law.parameters();
            above(scale, scale)
        }
        Concrete::Pert(law) => reals(law.parameters().0, law.parameters().2),
        Concrete::Poisson(law) => counts_from(0.0, law.parameters() == 0.0),
        Concrete::Rayleigh(law) => above(0.0, law.parameters()),
        Concrete::Semicircle(law) => {
            let (centre, radius) = law.parameters();
            reals(centre - radius, centre + radius)
        }
        Concrete::SkewNormal(law) => around(law.parameters().0, law.parameters().1),
        Concrete::StudentT(_) => reals(-INFINITY, INFINITY),
        Concrete::Triangular(law) => reals(law.parameters().0, law.parameters().2),
        Concrete::TruncatedNormal(law) => {
            let (_, _, low, high) = law.parameters();
            reals(low, high)
        }
        Concrete::Uniform(law) => reals(law.parameters().0, law.parameters().1),
        Concrete::UniformF32(law) => reals(law.parameters().0.into(), law.parameters().1.into()),
        Concrete::VonMises(_) => reals(-PI, PI),
        Concrete::Weibull(law) => above(0.0, law.parameters().1),
        Concrete::Zeta(_) => wholes(1.0, INFINITY),
        Concrete::Zipf(law) => wholes(1.0, law.parameters().0 as f64),
    }
}

/// Returns every call that a [`Dynamic`] parses, such as `normal(mean, sd)`.
pub fn signatures() -> impl Iterator<Item = &'static str> {
    CONSTRUCTORS.iter().map(|constructor| constructor.signature)
}
