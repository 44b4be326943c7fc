#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::f64::consts::TAU;
use core::ops::Range;

use super::population::{self, Population};
use super::spare::Spare;
use super::{defined, demand, twister_double};
use crate::engines::Mt19937;
use crate::error::{Error, error, require};
use crate::math::nearest::{exp, ln, sin_cos};
use crate::math::sqrt;

/// CPython's `random.Random`, which is also behind the functions of `random`.
///
/// ```
/// use congruent::compat::PythonRandom;
///
/// let mut random = PythonRandom::new(42);
/// assert_eq!(random.randrange(0..1000), 654);
/// assert_eq!(random.sample(1..50, 3), [8, 2, 48]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct PythonRandom {
    engine: Mt19937,
    spare: Spare,
}

#[cfg(feature = "serde")]
crate::interop::serde::saved_around! {
    generics: [],
    type: PythonRandom,
    engine: Mt19937,
    other_field: spare: Spare,
    saved_name: "random.Random",
}

impl PythonRandom {
    /// Starts the generator of `Random(seed)`, which ignores the sign.
    #[must_use]
    pub const fn new(seed: i128) -> Self {
        let size = seed.unsigned_abs();
        Self::from_digits(&[size as u32, (size >> 32) as u32, (size >> 64) as u32, (size >> 96) as u32])
    }

    /// Starts the generator of `Random(seed)` for a seed of any size, from its digits in base 2^32, lowest first.
    #[must_use]
    pub const fn from_digits(mut digits: &[u32]) -> Self {
        while let [significant @ .., 0] = digits {
            digits = significant;
        }
        Self { engine: Mt19937::from_key(if digits.is_empty() { &[0] } else { digits }), spare: Spare::NONE }
    }

    /// Starts the generator of `Random(seed)` for a `str` or `bytes`. It needs the `sha512` feature, as CPython
    /// hashes them.
    #[cfg(feature = "sha512")]
    #[must_use]
    pub fn from_text(seed: impl AsRef<[u8]>) -> Self {
        // The text and then its hash are the bytes of one big-endian number.
        let bytes = [seed.as_ref(), &hmac_sha512::Hash::hash(&seed)].concat();
        let digit = |bytes: &[u8]| bytes.iter().fold(0, |digit, &byte| (digit << 8) | u32::from(byte));
        Self::from_digits(&bytes.rchunks(4).map(digit).collect::<Vec<_>>())
    }

    /// Takes up `version, internal, gauss_next = getstate()`.
    ///
    /// # Errors
    /// Unless `internal` is 624 words, not all 0, and then a position of at most 624.
    pub fn from_state(internal: &[u32], gauss_next: Option<f64>) -> Result<Self, Error> {
        require!(State: internal.len() == 625, "the state has {} numbers, but `getstate()[1]` has 625", Whole(internal.len()));
        let engine = Mt19937::from_words(core::array::from_fn(|i| internal[i]), internal[624] as usize)?;
        Ok(Self { engine, spare: Spare::holding(gauss_next)? })
    }

    /// Returns the result of `random()`.
    pub const fn random(&mut self) -> f64 {
        twister_double(&mut self.engine)
    }

    /// Returns the result of `getrandbits(count)`.
    ///
    /// # Panics
    /// If `count` exceeds 128. Longer values come 128 bits at a time, lowest first.
    #[track_caller]
    pub const fn getrandbits(&mut self, count: u32) -> u128 {
        if count > u128::BITS {
            error!(Parameter: "PythonRandom: `count` is {}, but must be at most 128; join several calls", Whole(count))
                .panic();
        }
        let (mut value, mut filled) = (0, 0);
        while filled < count {
            value |= ((self.engine.step() >> (filled + 32).saturating_sub(count)) as u128) << filled;
            filled += 32;
        }
        value
    }

    /// Returns the result of `randrange(start, stop)`.
    ///
    /// # Panics
    /// If the range is empty.
    #[track_caller]
    pub const fn randrange(&mut self, Range { start, end }: Range<i128>) -> i128 {
        if start >= end {
            error!(Parameter: "PythonRandom: the range {}..{} is empty; put the lower end first", Signed(start), Signed(end)).panic();
        }
        start.wrapping_add_unsigned(self.below(end.abs_diff(start)))
    }

    const fn below(&mut self, count: u128) -> u128 {
        loop {
            let drawn = self.getrandbits(count.ilog2() + 1);
            if drawn < count {
                return drawn;
            }
        }
    }

    /// Returns the result of `randint(a, b)`, which includes `b`.
    ///
    /// # Panics
    /// If `a` is above `b`, or they span all of `i128`.
    #[track_caller]
    pub const fn randint(&mut self, a: i128, b: i128) -> i128 {
        demand!(a <= b, "randint: `a` is {} and `b` is {}; put the lower first", Signed(a), Signed(b));
        demand!(b.abs_diff(a) < u128::MAX, "randint: the range has 2^128 values, which is too many; use `getrandbits`");
        a.wrapping_add_unsigned(self.below(b.abs_diff(a) + 1))
    }

    /// Returns the result of `uniform(a, b)`.
    ///
    /// # Panics
    /// Unless `a` is finite and `b` is a number.
    #[track_caller]
    pub const fn uniform(&mut self, a: f64, b: f64) -> f64 {
        demand!(
            a.is_finite() && !b.is_nan(),
            "uniform: `a` is {} and `b` is {}, but `a` must be finite and `b` a number",
            Float(a),
            Float(b)
        );
        defined(a + (b - a) * self.random())
    }

    /// Returns the result of `gauss(mu, sigma)`.
    ///
    /// # Panics
    /// If the result would be NaN.
    #[track_caller]
    pub fn gauss(&mut self, mu: f64, sigma: f64) -> f64 {
        demand!("gauss", mu is a number);
        demand!("gauss", sigma is a number);
        let standard = self.spare.take_or(|| {
            let (sine, cosine) = sin_cos(twister_double(&mut self.engine) * TAU);
            let radius = sqrt(-2.0 * ln(1.0 - twister_double(&mut self.engine)));
            (cosine * radius, sine * radius)
        });
        defined(mu + standard * sigma)
    }

    /// Returns the result of `normalvariate(mu, sigma)`, by Kinderman and Monahan's ratio of uniforms (1977).
    ///
    /// # Panics
    /// If the result would be NaN.
    #[track_caller]
    pub fn normalvariate(&mut self, mu: f64, sigma: f64) -> f64 {
        /// `4 / √(2e)`, as CPython rounds it.
        const WIDTH: f64 = 1.715_527_769_921_413_5;
        demand!("normalvariate", mu is a number);
        demand!("normalvariate", sigma is a number);
        loop {
            let (across, up) = (WIDTH * (self.random() - 0.5), 1.0 - self.random());
            let ratio = across / up;
            if ratio * ratio / 4.0 <= -ln(up) {
                return defined(mu + ratio * sigma);
            }
        }
    }

    /// Returns the result of `lognormvariate(mu, sigma)`.
    ///
    /// # Panics
    /// If the result would be NaN.
    #[track_caller]
    pub fn lognormvariate(&mut self, mu: f64, sigma: f64) -> f64 {
        exp(self.normalvariate(mu, sigma))
    }

    /// Returns the result of `triangular(low, high, mode)`. With no `mode`, it is the middle.
    ///
    /// # Panics
    /// Unless all are finite.
    #[track_caller]
    pub fn triangular(&mut self, low: f64, high: f64, mode: Option<f64>) -> f64 {
        let peak = mode.unwrap_or(low);
        demand!("triangular", low is finite);
        demand!("triangular", high is finite);
        demand!(peak.is_finite(), "triangular: `mode` is {}, but must be finite", Float(peak));
        let (u, below) = (self.random(), mode.filter(|_| low != high).map_or(0.5, |mode| (mode - low) / (high - low)));
        defined(if u > below {
            high + (low - high) * sqrt((1.0 - u) * (1.0 - below))
        } else {
            low + (high - low) * sqrt(u * below)
        })
    }

    /// Returns the result of `expovariate(lambd)`.
    ///
    /// # Panics
    /// If `lambd` is 0 or NaN.
    #[track_caller]
    pub fn expovariate(&mut self, lambd: f64) -> f64 {
        demand!("expovariate", lambd: lambd.abs() > 0.0, "a number other than 0");
        -ln(1.0 - self.random()) / lambd
    }

    /// Does the work of `shuffle(items)`.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        population::shuffle_from_end(items, |last| self.below(u128::from(last) + 1) as u64);
    }

    /// Returns the result of `choice(seq)`.
    ///
    /// # Panics
    /// If it is empty.
    #[track_caller]
    pub fn choice<P: Population>(&mut self, seq: P) -> P::Item {
        seq.item(self.below(population::size_to_pick_from("choice", &seq).into()) as u64)
    }

    /// Returns the result of `choices(population, k=k)`, which differs from `k` calls of `choice`.
    ///
    /// # Panics
    /// If there is nothing to pick from.
    #[cfg(feature = "alloc")]
    #[track_caller]
    pub fn choices<P: Population>(&mut self, population: P, k: usize) -> Vec<P::Item> {
        let size = if k == 0 { 0 } else { population::size_to_pick_from("choices", &population) };
        (0..k).map(|_| population.item(((self.random() * size as f64) as u64).min(size - 1))).collect()
    }

    /// Returns the result of `choices(population, weights, k=k)`.
    ///
    /// # Panics
    /// Unless each item has a finite weight of at least 0, and some are above 0.
    #[cfg(feature = "alloc")]
    #[track_caller]
    pub fn choices_weighted<P: Population>(&mut self, population: P, weights: &[f64], k: usize) -> Vec<P::Item> {
        let total = population::total_weight(weights, population.size());
        let sums: Vec<_> = population::running_sums(weights[..weights.len() - 1].iter().copied()).collect();
        let targets = (0..k).map(|_| self.random() * total);
        targets.map(|target| population.item(sums.partition_point(|&sum| sum <= target) as u64)).collect()
    }

    /// Returns the result of `sample(population, k)`.
    ///
    /// # Panics
    /// If there are fewer than `k` items.
    #[cfg(feature = "alloc")]
    #[track_caller]
    pub fn sample<P: Population>(&mut self, population: P, k: usize) -> Vec<P::Item> {
        let size = population.size();
        population::check_enough(k, size);
        // CPython takes the way that needs less memory. Its set has 3k slots, rounded up to a power of 4.
        let slots = if k > 5 { 4u128.pow((3 * k as u128 - 1).ilog(4) + 1) } else { 0 };
        let picks = if u128::from(size) <= 21 + slots {
            population::deal(size, k, |left| self.below(left.into()) as u64)
        } else {
            population::redrawing_repeats(k, || self.below(size.into()) as u64)
        };
        picks.into_iter().map(|index| population.item(index)).collect()
    }
}
