use crate::presets::{Msvc, Rand48};

/// POSIX's `drand48` family. `erand48`, `nrand48` and `jrand48` are the same calls on a state
/// given to [`seed48`](Self::seed48).
///
/// ```
/// use congruent::compat::Drand48;
///
/// assert_eq!(Drand48::new(42).lrand48(), 1598855263);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct Drand48(Rand48);

impl Drand48 {
    /// Starts the generator of `srand48(seed)`, which uses the low 32 bits.
    #[must_use]
    pub const fn new(seed: i64) -> Self {
        Self::seed48([0x330E, seed as u16, (seed >> 16) as u16])
    }

    /// Starts the generator of `seed48(state)`, low word first.
    #[must_use]
    pub const fn seed48([low, middle, high]: [u16; 3]) -> Self {
        Self(Rand48::new(((high as u64) << 32) | ((middle as u64) << 16) | low as u64))
    }

    /// Returns the result of `drand48()`.
    pub const fn drand48(&mut self) -> f64 {
        self.0.next_fraction()
    }

    /// Returns the result of `lrand48()`.
    pub const fn lrand48(&mut self) -> i32 {
        (self.0.step() >> 17) as i32
    }

    /// Returns the result of `mrand48()`.
    pub const fn mrand48(&mut self) -> i32 {
        (self.0.step() >> 16) as i32
    }
}

/// The `rand` and `random` of glibc: the additive generator `r(i) = r(i-31) + r(i-3)`.
///
/// ```
/// use congruent::compat::GlibcRand;
///
/// assert_eq!(GlibcRand::new(1).rand(), 1804289383);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct GlibcRand {
    history: [u32; 31],
    oldest: usize,
}

impl GlibcRand {
    /// Starts the generator of `srand(seed)`. A seed of 0 acts as 1, which is also the state with no `srand`.
    #[must_use]
    pub const fn new(seed: u32) -> Self {
        let (mut history, mut i) = ([if seed == 0 { 1 } else { seed }; 31], 1);
        while i < history.len() {
            // The seed counts as signed here.
            history[i] = (16807 * history[i - 1] as i32 as i64).rem_euclid(i32::MAX as i64) as u32;
            i += 1;
        }
        let (mut rng, mut discarded) = (Self { history, oldest: 3 }, 0);
        while discarded < 310 {
            rng.rand();
            discarded += 1;
        }
        rng
    }

    /// Returns the result of `rand()`, from 0 to 2^31 - 1.
    pub const fn rand(&mut self) -> i32 {
        let sum = self.history[self.oldest].wrapping_add(self.history[(self.oldest + 28) % 31]);
        self.history[self.oldest] = sum;
        self.oldest = (self.oldest + 1) % 31;
        (sum >> 1) as i32
    }
}

/// The `rand` of Microsoft's C library.
///
/// ```
/// use congruent::compat::MsvcRand;
///
/// assert_eq!(MsvcRand::new(1).rand(), 41);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct MsvcRand(Msvc);

impl MsvcRand {
    /// Starts the generator of `srand(seed)`.
    #[must_use]
    pub const fn new(seed: u32) -> Self {
        Self(Msvc::new(seed))
    }

    /// Returns the result of `rand()`, from 0 to 32767.
    pub const fn rand(&mut self) -> i32 {
        (self.0.step() >> 16) as i32 & 0x7fff
    }
}

#[cfg(feature = "serde")]
mod saved {
    use super::*;
    use crate::generator::saved::{Numbers, at_most};

    impl Numbers for GlibcRand {
        const LEN: usize = 32;

        fn write(&self) -> impl Iterator<Item = u128> {
            self.history.write().chain([self.oldest as u128])
        }

        fn read(numbers: &mut impl Iterator<Item = u128>) -> Result<Self, crate::Error> {
            let history: [u32; 31] = Numbers::read(numbers)?;
            crate::error::require!(State: history != [0; 31], "the saved glibc history is all zero; the state is damaged");
            Ok(Self { history, oldest: at_most(30, numbers)? as usize })
        }
    }

    crate::__impl_serde!(GlibcRand, "glibc rand");
}
