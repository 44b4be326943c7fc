use super::calls::shared_calls;
use super::seed_sequence::{POOL, SeedSequence};
use super::{Api, NumpyVersion, Source, ziggurat};
use crate::Engine;
use crate::compat::population::{self, Population};
use crate::compat::{TWO_TO_53, demand};
use crate::engines::Mt19937;
use crate::error::Error;
use crate::presets::{Pcg64, Pcg64Dxsm};

/// NumPy's `Generator` on a PCG or a Mersenne Twister.
///
/// ```
/// use congruent::compat::{NumpyGenerator, Replacement};
///
/// assert_eq!(NumpyGenerator::default_rng(42).random(), 0.7739560485559633);
///
/// let mut rng = NumpyGenerator::default_rng(42);
/// assert_eq!([rng.integers(0..10), rng.integers(0..10)], [0, 7]);
/// let pair = rng.choice_array(&["a", "b", "c"], 2, Replacement::Without, None);
/// let workers = rng.spawn(4);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct NumpyGenerator<E> {
    engine: E,
    kept: Kept,
}

/// What NumPy keeps beside the PCG. The seed sequence's pool is not here, since the increment gives it
/// back; that is how a state of version 1 can spawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Kept {
    /// The high half of a word whose low half has been drawn.
    half: Option<u32>,
    /// How many words the seed sequence has taken in, if that is known.
    seed_length: Option<u32>,
    children: u64,
    version: NumpyVersion,
}

impl Kept {
    const fn for_seed_of(length: u32) -> Self {
        Self { half: None, seed_length: Some(length), children: 0, version: NumpyVersion::V2_4 }
    }
}

impl Default for Kept {
    fn default() -> Self {
        Self::for_seed_of(POOL)
    }
}

/// `Pcg64` or `Pcg64Dxsm`. It is sealed, as nothing outside can name it.
pub trait BitGenerator: Engine {
    /// From the state and increment as NumPy holds them.
    fn from_numpy(raw: Pcg64) -> Self;
    fn increment(&self) -> u128;
    fn steps_to(&self, later: &Self) -> Option<u128>;
}

macro_rules! bit_generators {
    ($($engine:ty: $from_numpy:path;)*) => {$(
        impl BitGenerator for $engine {
            fn from_numpy(raw: Pcg64) -> Self {
                $from_numpy(raw)
            }

            fn increment(&self) -> u128 {
                self.increment()
            }

            fn steps_to(&self, later: &Self) -> Option<u128> {
                self.distance(later)
            }
        }
    )*};
}

bit_generators! {
    Pcg64: core::convert::identity;
    Pcg64Dxsm: dxsm;
}

const fn dxsm(raw: Pcg64) -> Pcg64Dxsm {
    let mut rng = Pcg64Dxsm::new(raw.state()).with_increment(raw.increment());
    // NumPy permutes the state before a step, and we the one after.
    rng.rewind(1);
    rng
}

impl NumpyGenerator<Pcg64> {
    /// Starts the generator of `default_rng(seed)`, which is `Generator(PCG64(seed))`.
    #[must_use]
    pub const fn default_rng(seed: u128) -> Self {
        Self { engine: SeedSequence::new(seed).pcg64(), kept: Kept::for_seed_of(POOL) }
    }
}

impl NumpyGenerator<Pcg64Dxsm> {
    /// Starts the generator of `Generator(PCG64DXSM(seed))`.
    #[must_use]
    pub const fn pcg64dxsm(seed: u128) -> Self {
        Self { engine: dxsm(SeedSequence::new(seed).pcg64()), kept: Kept::for_seed_of(POOL) }
    }
}

impl NumpyGenerator<Mt19937> {
    /// Starts the generator of `Generator(MT19937(seed))`, which is not seeded as `RandomState(seed)` is.
    #[must_use]
    pub const fn mt19937(seed: u128) -> Self {
        Self { engine: SeedSequence::new(seed).twister(), kept: Kept::for_seed_of(POOL) }
    }
}

impl<E: BitGenerator> NumpyGenerator<E> {
    /// Seeds from a list: `default_rng([1, 2])` is `NumpyGenerator::<Pcg64>::from_list(&[1, 2])`.
    #[must_use]
    pub fn from_list(seeds: &[u128]) -> Self {
        Self::from_sequence(SeedSequence::from_list(seeds))
    }

    fn from_sequence(sequence: SeedSequence) -> Self {
        Self { engine: E::from_numpy(sequence.pcg64()), kept: Kept::for_seed_of(sequence.length) }
    }

    /// Takes up `bit_generator.state`. `uinteger` is `None` unless `has_uint32`.
    ///
    /// ```
    /// use congruent::{compat::NumpyGenerator, presets::Pcg64};
    ///
    /// let (state, inc) = (274674114334540486603088602300644985544, 332724090758049132448979897138935081983);
    /// assert_eq!(NumpyGenerator::<Pcg64>::from_state(state, inc, None)?.random(), 0.7739560485559633);
    /// # Ok::<(), congruent::Error>(())
    /// ```
    ///
    /// # Errors
    /// Unless `inc` is odd.
    pub fn from_state(state: u128, inc: u128, uinteger: Option<u32>) -> Result<Self, Error> {
        let engine = E::from_numpy(Pcg64::new(state).try_with_increment(inc)?);
        Ok(Self { engine, kept: Kept { half: uinteger, seed_length: None, ..Kept::default() } })
    }

    /// Returns the result of `spawn(n_children)`, which gives the generators of `SeedSequence(seed).spawn(n_children)`.
    ///
    /// # Panics
    /// After [`from_state`](Self::from_state), since a state does not hold its seed.
    #[cfg(feature = "alloc")]
    #[track_caller]
    pub fn spawn(&mut self, n_children: usize) -> alloc::vec::Vec<Self> {
        let has_led_here = |sequence: &SeedSequence| {
            E::from_numpy(sequence.pcg64()).steps_to(&self.engine).is_some_and(|steps| steps <= u64::MAX.into())
        };
        let candidates = self.kept.seed_length.map(|length| SeedSequence::behind(self.engine.increment(), length));
        let Some(parent) = candidates.into_iter().flatten().find(has_led_here) else {
            panic!("spawn: a copied state does not hold its seed; spawn from a generator made from the seed")
        };
        let first = self.kept.children;
        self.kept.children = first.saturating_add(n_children as u64);
        (first..self.kept.children)
            .map(|index| Self::from_sequence(parent.child(index)).with_version(self.kept.version))
            .collect()
    }
}

impl<E: Engine> NumpyGenerator<E> {
    /// Follows this NumPy, in place of 2.4. Spawned children inherit it, and it is saved.
    ///
    /// ```
    /// use congruent::compat::{NumpyGenerator, NumpyVersion};
    ///
    /// assert_eq!(NumpyGenerator::default_rng(1543).binomial(1000, 0.5), 477);
    /// assert_eq!(NumpyGenerator::default_rng(1543).with_version(NumpyVersion::V2_5).binomial(1000, 0.5), 502);
    /// ```
    #[must_use]
    pub const fn with_version(mut self, version: NumpyVersion) -> Self {
        self.kept.version = version;
        self
    }

    /// Whether the raw values have 32 bits, as the twister's do.
    fn is_narrow(&self) -> bool {
        self.engine.native_max() == u32::MAX.into()
    }

    /// Returns the result of `random(dtype=float32)`.
    pub fn random_f32(&mut self) -> f32 {
        (self.word32() >> 8) as f32 / (1 << 24) as f32
    }

    /// Returns the result of `multivariate_normal(mean, cov, method="cholesky")`, from the rows of `cov`.
    ///
    /// # Panics
    /// Unless `mean` is finite, and `cov` is positive definite with a row for each of its entries.
    #[cfg(feature = "alloc")]
    #[track_caller]
    pub fn multivariate_normal_cholesky(&mut self, mean: &[f64], cov: &[impl AsRef<[f64]>]) -> alloc::vec::Vec<f64> {
        super::vectors::multivariate_normal(self, mean, cov)
    }

    /// Returns the result of `random()`.
    pub fn random(&mut self) -> f64 {
        if self.is_narrow() {
            return crate::compat::double_of_halves(self.engine.next_u32(), self.engine.next_u32());
        }
        (self.random_raw() >> 11) as f64 / TWO_TO_53
    }

    /// Returns the result of `bit_generator.random_raw()`.
    pub fn random_raw(&mut self) -> u64 {
        if self.is_narrow() { self.engine.next_u32().into() } else { self.engine.next_u64() }
    }

    /// Returns the result of `standard_normal()`.
    pub fn standard_normal(&mut self) -> f64 {
        self.unit_normal()
    }

    shared_calls!(integers, integers_array);
    super::derived::derived_calls!();
}

impl<E: Engine> Source for NumpyGenerator<E> {
    const API: Api = Api::Generator;

    fn version(&self) -> NumpyVersion {
        self.kept.version
    }

    fn word32(&mut self) -> u32 {
        if self.is_narrow() {
            return self.engine.next_u32();
        }
        self.kept.half.take().unwrap_or_else(|| {
            let word = self.random_raw();
            self.kept.half = Some((word >> 32) as u32);
            word as u32
        })
    }

    fn word64(&mut self) -> u64 {
        self.engine.next_u64()
    }

    fn unit(&mut self) -> f64 {
        self.random()
    }

    fn unit_normal(&mut self) -> f64 {
        ziggurat::normal(self)
    }

    fn unit_exponential(&mut self) -> f64 {
        ziggurat::exponential(self)
    }
}

#[cfg(feature = "serde")]
mod saved {
    use super::*;
    use crate::generator::saved::Numbers;

    impl Numbers for Kept {
        const LEN: usize = 5;

        fn write(&self) -> impl Iterator<Item = u128> {
            // The version shares the first number, so that NumPy 2.4's form stays as it was released.
            let flags = u128::from(self.half.is_some()) + 2 * self.version as u128;
            [flags]
                .into_iter()
                .chain(self.half.write().skip(1))
                .chain(self.seed_length.write())
                .chain([self.children.into()])
        }

        fn read(numbers: &mut impl Iterator<Item = u128>) -> Result<Self, crate::Error> {
            let flags = crate::generator::saved::at_most(3, numbers)?;
            let version = if flags < 2 { NumpyVersion::V2_4 } else { NumpyVersion::V2_5 };
            let numbers = &mut [flags % 2].into_iter().chain(numbers);
            let (half, seed_length, [children]) =
                (Numbers::read(numbers)?, Numbers::read(numbers)?, Numbers::read(numbers)?);
            Ok(Self { half, seed_length, children, version })
        }
    }

    crate::interop::serde::saved_around! {
        generics: [E],
        type: NumpyGenerator<E>,
        engine: E,
        other_field: kept: Kept,
        saved_name: "numpy.random.Generator",
    }
}
