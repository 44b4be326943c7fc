mod beta;
mod counts;
mod derived;
mod gamma;
mod sample;
#[cfg(feature = "alloc")]
mod weighted;

use core::f64::consts::LN_2;

pub use sample::SampleKind;

use super::demand;
use crate::engines::{Mrg32k3a, Mt19937};
use crate::error::{Error, error, or_panic, require};
use crate::math::{lesser, nearest, normal};

/// The bits that a normal variate takes from its first uniform.
const NORMAL_LEADING_BITS: u32 = 27;

/// R after `set.seed`, with normals by inversion. `sample` is that of R 3.6 and later, unless
/// [`with_sample_kind`](Self::with_sample_kind) says otherwise.
///
/// ```
/// use congruent::compat::RRandom;
///
/// let mut r = RRandom::mersenne_twister(42);
/// assert_eq!([r.sample_one(1000), r.sample_one(1000)], [561, 997]);
///
/// let mut worker = RRandom::lecuyer_cmrg(42).next_rng_stream();
/// assert_eq!(worker.runif(), 0.8684999802261583);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RRandom<E> {
    engine: E,
    sample_kind: SampleKind,
}

#[cfg(feature = "serde")]
crate::interop::serde::saved_around! {
    generics: [E],
    type: RRandom<E>,
    engine: E,
    other_field: sample_kind: SampleKind,
    saved_name: "R",
}

/// The generators that R's `RNGkind` and this crate have in common. It is sealed.
pub trait RngKind: Sized {
    /// The last two digits of `.Random.seed[1]`.
    const CODE: i32;
    /// Takes up the rest of `.Random.seed`.
    fn from_numbers(numbers: &[i32]) -> Result<Self, Error>;
    /// R's uniform, strictly between 0 and 1.
    fn uniform(&mut self) -> f64;
}

fn words<const N: usize>(numbers: &[i32]) -> Result<[u32; N], Error> {
    require!(State: numbers.len() == N, "`.Random.seed` has {} numbers, but its kind has {}", Whole(numbers.len() + 1), Whole(N + 1));
    Ok(core::array::from_fn(|i| numbers[i] as u32))
}

impl RngKind for Mt19937 {
    const CODE: i32 = 3;

    fn from_numbers(numbers: &[i32]) -> Result<Self, Error> {
        let [used, words @ ..] = words::<625>(numbers)?;
        Self::from_words(words, used as usize)
    }

    fn uniform(&mut self) -> f64 {
        match self.step() {
            0 => 0.5 * 2.328_306_437_080_797e-10,
            word => f64::from(word) / (1u64 << 32) as f64,
        }
    }
}

impl RngKind for Mrg32k3a {
    const CODE: i32 = 7;

    fn from_numbers(numbers: &[i32]) -> Result<Self, Error> {
        Self::try_new(words(numbers)?)
    }

    fn uniform(&mut self) -> f64 {
        self.next_fraction()
    }
}

/// Expands a seed into a state, by the LCG `69069 x + 1`.
struct Seeder(u32);

impl Seeder {
    #[track_caller]
    const fn new(seed: i32) -> Self {
        assert!(seed != i32::MIN, "RRandom: `seed` is -2147483648, which R reads as NA; pick another");
        let (mut seeder, mut discarded) = (Self(seed as u32), 0);
        while discarded < 50 {
            seeder.step();
            discarded += 1;
        }
        seeder
    }

    const fn step(&mut self) -> u32 {
        self.0 = self.0.wrapping_mul(69069).wrapping_add(1);
        self.0
    }
}

impl RRandom<Mt19937> {
    /// Starts the generator of `set.seed(seed)`.
    ///
    /// # Panics
    /// For `i32::MIN`, which is R's `NA`.
    #[must_use]
    #[track_caller]
    pub const fn mersenne_twister(seed: i32) -> Self {
        let mut seeder = Seeder::new(seed);
        // The first number of R's state is the position, which is then overwritten.
        seeder.step();
        let (mut words, mut i) = ([0; 624], 0);
        while i < words.len() {
            words[i] = seeder.step();
            i += 1;
        }
        Self { engine: or_panic!(Mt19937::from_words(words, words.len())), sample_kind: SampleKind::Rejection }
    }
}

impl RRandom<Mrg32k3a> {
    /// Starts the generator of `set.seed(seed, kind = "L'Ecuyer-CMRG")`.
    ///
    /// # Panics
    /// For `i32::MIN`, which is R's `NA`.
    #[must_use]
    #[track_caller]
    pub const fn lecuyer_cmrg(seed: i32) -> Self {
        const SMALLER_MODULUS: u32 = 4_294_944_443;
        let (mut seeder, mut state, mut i) = (Seeder::new(seed), [0; 6], 0);
        while i < state.len() {
            state[i] = seeder.step();
            i += (state[i] < SMALLER_MODULUS) as usize;
        }
        Self { engine: Mrg32k3a::new(state), sample_kind: SampleKind::Rejection }
    }

    /// Returns the result of `parallel::nextRNGStream(.Random.seed)`: 2^127 steps on from the current state.
    #[must_use]
    pub const fn next_rng_stream(&self) -> Self {
        let mut engine = Mrg32k3a::new(self.engine.state());
        engine.next_stream();
        Self { engine, sample_kind: self.sample_kind }
    }

    /// Returns the result of `parallel::nextRNGSubStream(.Random.seed)`: 2^76 steps on from the current state.
    #[must_use]
    pub const fn next_rng_substream(&self) -> Self {
        let mut engine = Mrg32k3a::new(self.engine.state());
        engine.next_substream();
        Self { engine, sample_kind: self.sample_kind }
    }
}

impl<E: RngKind> RRandom<E> {
    /// Takes up `.Random.seed`, with its kind of `sample`. Write an `NA` in it as `i32::MIN`.
    ///
    /// # Errors
    /// If it is of another generator or a later R, its normals are not by inversion, or it is damaged.
    pub fn from_state(random_seed: &[i32]) -> Result<Self, Error> {
        let (&code, numbers) = random_seed.split_first().unwrap_or((&0, &[]));
        require!(
            State: code < 100_000,
            "`.Random.seed` starts with {}, so it is from an R later than 4.2 with another `rbinom`, which is not covered; seed both with `set.seed`",
            Signed(code)
        );
        let (rounding, rejection) = (400 + E::CODE, 10_400 + E::CODE);
        require!(
            State: code == rounding || code == rejection,
            "`.Random.seed` starts with {}, but this generator with normals by inversion has {}, or 10000 less; check `RNGkind()`",
            Signed(code),
            Signed(rejection)
        );
        let sample_kind = if code == rounding { SampleKind::Rounding } else { SampleKind::Rejection };
        Ok(Self { engine: E::from_numbers(numbers)?, sample_kind })
    }

    /// Returns the result of `runif(1)`.
    pub fn runif(&mut self) -> f64 {
        self.engine.uniform()
    }

    /// Returns the result of `runif(1, min, max)`.
    ///
    /// # Panics
    /// If `min` is above `max`, or the width is not finite.
    #[track_caller]
    pub fn runif_with(&mut self, min: f64, max: f64) -> f64 {
        demand!(
            min <= max && (max - min).is_finite(),
            "runif: `min` is {} and `max` is {}, but they must be in order, and a finite way apart",
            Float(min),
            Float(max)
        );
        if min == max { min } else { min + (max - min) * self.runif() }
    }

    /// Returns the result of `rnorm(1)`, to within 6 ulp. [`rnorm_with(0.0, 1.0)`](Self::rnorm_with) is closer.
    pub fn rnorm(&mut self) -> f64 {
        normal::quantile(self.fine_uniform(NORMAL_LEADING_BITS))
    }

    /// Returns the result of `rnorm(1, mean, sd)`.
    ///
    /// # Panics
    /// Unless `mean` is a number, and `sd` is finite and at least 0.
    #[track_caller]
    pub fn rnorm_with(&mut self, mean: f64, sd: f64) -> f64 {
        demand!("rnorm", mean is a number);
        demand!("rnorm", sd is not negative);
        if sd == 0.0 || mean.is_infinite() { mean } else { mean + sd * self.normal() }
    }

    fn normal(&mut self) -> f64 {
        let p = self.fine_uniform(NORMAL_LEADING_BITS);
        if (p - 0.5).abs() <= normal::CENTRE {
            return normal::quantile(p);
        }
        normal::tail_quantile(nearest::ln(lesser(p, 1.0 - p))).copysign(p - 0.5)
    }

    /// Where one uniform has too few bits, a second follows its `leading` ones.
    fn fine_uniform(&mut self, leading: u32) -> f64 {
        let scale = f64::from(1u32 << leading);
        (f64::from((self.runif() * scale) as u32) + self.runif()) / scale
    }

    /// Returns the result of `rexp(1, rate)`, by Ahrens and Dieter's algorithm SA (1972).
    ///
    /// # Panics
    /// Unless `rate` is above 0, with a finite reciprocal.
    #[track_caller]
    pub fn rexp(&mut self, rate: f64) -> f64 {
        // R works from the mean, and draws nothing if that is 0.
        if rate.is_infinite() {
            return 0.0;
        }
        if !(rate > 0.0 && (1.0 / rate).is_finite()) {
            error!(Parameter: "RRandom: `rate` is {}, but must be above 0, with a finite reciprocal", Float(rate))
                .panic();
        }
        // Each leading zero bit of the uniform adds ln 2; the bits after the first one are `u`.
        let (mut whole, mut u) = (0.0, 2.0 * self.runif());
        while u <= 1.0 {
            (whole, u) = (whole + LN_2, 2.0 * u);
        }
        u -= 1.0;
        if u <= LN_2 {
            return (1.0 / rate) * (whole + u);
        }
        // Otherwise take the least of k uniforms, where P(k) is (ln 2)^k / k!.
        let (mut least, mut term, mut cumulative) = (self.runif(), LN_2, LN_2);
        for k in 2..=16 {
            least = least.min(self.runif());
            term *= LN_2 / f64::from(k);
            cumulative += term;
            if u <= cumulative {
                break;
            }
        }
        (1.0 / rate) * (whole + least * LN_2)
    }
}
