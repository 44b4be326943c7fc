use super::calls::shared_calls;
use super::{Api, Source};
use crate::compat::population::{self, Population};
use crate::compat::spare::{Spare, polar_pair};
use crate::compat::{demand, twister_double};
use crate::engines::Mt19937;
use crate::error::{Error, require};
use crate::math::{self, nearest};

/// NumPy's legacy `RandomState`, which `numpy.random.seed` also sets.
///
/// ```
/// use congruent::compat::NumpyRandomState;
///
/// assert_eq!(NumpyRandomState::new(42).random_sample(), 0.3745401188473625);
/// assert_eq!(NumpyRandomState::new(42).randint(0..100), 51);
/// assert_eq!(NumpyRandomState::new(42).permutation(5), [1, 4, 2, 0, 3]);
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct NumpyRandomState {
    twister: Mt19937,
    spare: Spare,
}

impl NumpyRandomState {
    /// Starts the generator of `RandomState(seed)`. NumPy, too, refuses seeds outside `u32`.
    #[must_use]
    pub const fn new(seed: u32) -> Self {
        Self { twister: Mt19937::new(seed), spare: Spare::NONE }
    }

    /// Starts the generator of `RandomState([..])`. A list of one differs from that number, but a NumPy array of one
    /// is that number: for `RandomState(np.array([42]))`, call [`new`](Self::new).
    ///
    /// # Panics
    /// If the list is empty.
    #[must_use]
    #[track_caller]
    pub const fn from_list(seeds: &[u32]) -> Self {
        Self { twister: Mt19937::from_key(seeds), spare: Spare::NONE }
    }

    /// Takes up `_, keys, pos, has_gauss, cached_gaussian = get_state()`. The last is `None` unless `has_gauss`.
    ///
    /// # Errors
    /// Unless there are 624 `keys`, not all 0, and `pos` is at most 624.
    pub fn from_state(keys: &[u32], pos: usize, cached_gaussian: Option<f64>) -> Result<Self, Error> {
        require!(State: keys.len() == 624, "there are {} keys, but `get_state()[1]` has 624", Whole(keys.len()));
        Ok(Self {
            twister: Mt19937::from_words(core::array::from_fn(|i| keys[i]), pos)?,
            spare: Spare::holding(cached_gaussian)?,
        })
    }

    /// Returns the result of `random_sample()`.
    pub const fn random_sample(&mut self) -> f64 {
        twister_double(&mut self.twister)
    }

    /// Returns the result of `standard_normal()`, to within 4 ulp. [`normal(0.0, 1.0)`](Self::normal) is closer.
    pub fn standard_normal(&mut self) -> f64 {
        self.polar(math::ln)
    }

    fn polar(&mut self, ln: fn(f64) -> f64) -> f64 {
        self.spare.take_or(|| {
            let (later, now) = polar_pair(|| twister_double(&mut self.twister), ln);
            (now, later)
        })
    }

    shared_calls!(randint, randint_array);
    super::derived::derived_calls!();
}

impl Source for NumpyRandomState {
    const API: Api = Api::Legacy;

    fn word32(&mut self) -> u32 {
        self.twister.next_u32()
    }

    fn word64(&mut self) -> u64 {
        self.twister.next_u64()
    }

    fn unit(&mut self) -> f64 {
        self.random_sample()
    }

    fn unit_normal(&mut self) -> f64 {
        self.polar(nearest::ln)
    }

    fn unit_exponential(&mut self) -> f64 {
        -nearest::ln(1.0 - self.unit())
    }
}

#[cfg(feature = "serde")]
mod saved {
    use super::*;
    use crate::generator::saved::Numbers;

    impl Numbers for NumpyRandomState {
        const LEN: usize = Mt19937::LEN + Spare::LEN;

        fn write(&self) -> impl Iterator<Item = u128> {
            self.twister.write().chain(self.spare.write())
        }

        fn read(numbers: &mut impl Iterator<Item = u128>) -> Result<Self, crate::Error> {
            Ok(Self { twister: Numbers::read(numbers)?, spare: Numbers::read(numbers)? })
        }
    }

    crate::__impl_serde!(NumpyRandomState, "numpy.random.RandomState");
}
