//! Seeds that derive others by key.

mod key;
mod philox;

use core::{fmt, str::FromStr};

use key::Derive;
pub use key::Key;
use philox::philox;

use crate::error::{Error, Excerpt, error};

/// A 128-bit seed that derives a child for any key, and starts any generator.
///
/// Different paths of keys give unrelated generators, whatever order they are made in.
///
/// ```
/// use congruent::{Seed, prelude::*, presets::Xoshiro256PlusPlus};
///
/// let world = Seed::new(42);
/// let (x, y) = (-3, 17);
/// let mut rng = world.child("forest").child(x).child(y).rng::<Xoshiro256PlusPlus>();
/// let trees = rng.range(0..20);
///
/// // What it prints parses back, and so does a plain number.
/// assert_eq!(world.to_string().parse(), Ok(world));
/// assert_eq!("42".parse(), Ok(world));
/// ```
///
/// In a `const`, wrap the same calls in [`const_seed!`](crate::const_seed).
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Seed(u128);

/// What is being mixed in. Each starts by flipping its own bits, so no two paths share their input.
#[derive(Clone, Copy)]
enum Domain {
    Natural = 1,
    Negative = 2,
    WideNatural = 3,
    WideNegative = 4,
    Bytes = 5,
    State = 6,
}

impl Seed {
    /// Creates a seed from a number. Near numbers give unrelated seeds.
    ///
    /// ```
    /// use congruent::Seed;
    ///
    /// assert_eq!(Seed::new(42), Seed::new(42));
    /// assert_ne!(Seed::new(42), Seed::new(43));
    /// ```
    #[must_use]
    pub const fn new(number: u64) -> Self {
        Self(0).child_int(number as i128)
    }

    /// Creates a seed from text, such as a name that a player typed. Case and spaces count.
    ///
    /// ```
    /// use congruent::Seed;
    ///
    /// assert_ne!(Seed::from_text("my island"), Seed::from_text("My Island"));
    /// ```
    #[must_use]
    pub const fn from_text(text: &str) -> Self {
        Self(0).child_text(text)
    }

    /// Returns a fresh seed from the operating system. Log it, and the run can be repeated.
    ///
    /// ```
    /// use congruent::Seed;
    ///
    /// let seed = Seed::from_os()?;
    /// let logged = seed.to_string();
    /// assert_eq!(logged.parse::<Seed>()?, seed);
    /// # Ok::<(), congruent::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the operating system has no randomness to give.
    #[cfg(feature = "getrandom")]
    pub fn from_os() -> Result<Self, Error> {
        Ok(Self((u128::from(crate::os_seed()?) << 64) | u128::from(crate::os_seed()?)))
    }

    /// Derives the child for an integer, text, bytes, or a tuple of them.
    ///
    /// An integer counts by its value, whatever its type, and text as its UTF-8 bytes. `child((x, y))` is
    /// `child(x).child(y)`. In a `const`, wrap the calls in [`const_seed!`](crate::const_seed):
    ///
    /// ```
    /// use congruent::{Seed, const_seed};
    ///
    /// const CAVE: Seed = const_seed!(Seed::new(42).child("cave").child((3, -2)));
    /// assert_eq!(CAVE, Seed::new(42).child("cave").child(3u8).child(-2i64));
    /// ```
    #[inline]
    #[must_use]
    pub fn child(self, key: impl Key) -> Self {
        Derive::child_of(&key, self)
    }

    /// Derives the [`child`](Self::child) for an integer. Unlike that method, it is `const`.
    ///
    /// ```
    /// use congruent::Seed;
    ///
    /// const LEVEL: Seed = Seed::new(42).child_int(-3);
    /// assert_eq!(LEVEL, Seed::new(42).child(-3));
    /// ```
    #[inline]
    #[must_use]
    pub const fn child_int(self, key: i128) -> Self {
        if key < 0 {
            self.integer(!key as u128, Domain::Negative, Domain::WideNegative)
        } else {
            self.natural(key as u128)
        }
    }

    /// Derives the [`child`](Self::child) for text. Unlike that method, it is `const`.
    ///
    /// ```
    /// use congruent::Seed;
    ///
    /// const CAVE: Seed = Seed::new(42).child_text("cave");
    /// assert_eq!(CAVE, Seed::new(42).child("cave"));
    /// ```
    #[inline]
    #[must_use]
    pub const fn child_text(self, key: &str) -> Self {
        self.child_bytes(key.as_bytes())
    }

    /// Derives the [`child`](Self::child) for bytes. Unlike that method, it is `const`.
    ///
    /// ```
    /// use congruent::Seed;
    ///
    /// const BOARD: Seed = Seed::new(42).child_bytes(&[0xde, 0xad]);
    /// assert_eq!(BOARD, Seed::new(42).child([0xde_u8, 0xad]));
    /// ```
    #[inline]
    #[must_use]
    pub const fn child_bytes(self, mut key: &[u8]) -> Self {
        let mut state = self.marked(Domain::Bytes) ^ key.len() as u128;
        while let Some((block, rest)) = key.split_first_chunk()
            && !rest.is_empty()
        {
            state = philox(state, u64::from_le_bytes(*block));
            key = rest;
        }
        let mut last = 0;
        while let [rest @ .., byte] = key {
            last = (last << 8) | *byte as u64;
            key = rest;
        }
        Self(philox(state, last))
    }

    /// Starts the generator of this seed. Calling it again gives the same generator.
    ///
    /// `Seed::new(n).rng()` and a generator's own `seeded(n)` hash differently, and so give different values. In a
    /// `const`, wrap the call in [`const_seed!`](crate::const_seed):
    ///
    /// ```
    /// use congruent::{Seed, const_seed, presets::Xoshiro256PlusPlus};
    ///
    /// const FIRST: u64 = const_seed!(Seed::new(42).rng::<Xoshiro256PlusPlus>()).next_u64();
    /// let mut rng: Xoshiro256PlusPlus = Seed::new(42).rng();
    /// assert_eq!(rng.next_u64(), FIRST);
    /// ```
    #[inline]
    #[must_use]
    pub fn rng<G: Seedable>(self) -> G {
        G::start(self)
    }

    /// Returns block `index` of the random bits that generators start from. Use it to implement [`Seedable`].
    ///
    /// ```
    /// use congruent::Seed;
    ///
    /// let seed = Seed::new(42);
    /// let state = [seed.block(0), seed.block(1)];
    /// assert_ne!(state[0], state[1]);
    /// ```
    #[inline]
    #[must_use]
    pub const fn block(self, index: u64) -> u128 {
        philox(self.marked(Domain::State), index)
    }

    /// Lets `const_seed!` take a seed from behind any references.
    #[doc(hidden)]
    #[inline(always)]
    #[must_use]
    pub const fn __copied(self) -> Self {
        self
    }

    #[inline]
    pub(crate) const fn natural(self, key: u128) -> Self {
        self.integer(key, Domain::Natural, Domain::WideNatural)
    }

    #[inline]
    const fn integer(self, size: u128, narrow: Domain, wide: Domain) -> Self {
        let state = match (size >> 64) as u64 {
            0 => self.marked(narrow),
            high => philox(self.marked(wide), high),
        };
        Self(philox(state, size as u64))
    }

    /// The marks are irregular, so that seeds written by hand do not differ by one.
    #[inline]
    const fn marked(self, domain: Domain) -> u128 {
        self.0 ^ ((crate::math::word::GOLDEN.wrapping_mul(domain as u64) as u128) << 64)
    }
}

/// A generator that a [`Seed`] can start. All of this crate's are, and every `lcg!` or `lfsr!` type.
pub trait Seedable {
    /// Starts the generator, with a state that it takes from [`Seed::block`].
    fn start(seed: Seed) -> Self;
}

/// Starts a generator from a [`Seed`] in a `const`. It is the same as `const_seed!(seed.rng::<Generator>())`.
///
/// ```
/// use congruent::{Seed, const_rng, presets::Xoshiro256PlusPlus};
///
/// const RNG: Xoshiro256PlusPlus = const_rng!(Xoshiro256PlusPlus, Seed::new(42));
/// assert_eq!(RNG, Seed::new(42).rng());
/// ```
#[macro_export]
macro_rules! const_rng {
    ($generator:ty, $seed:expr $(,)?) => {
        <$generator>::__start($seed)
    };
}

/// 32 hexadecimal digits.
impl fmt::Display for Seed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::padding::padded(f, |out| write!(out, "{:032x}", self.0))
    }
}

impl fmt::Debug for Seed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Seed({self})")
    }
}

/// Reads the 32 digits that a seed prints as, or a decimal number for [`Seed::new`].
impl FromStr for Seed {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let text = text.trim();
        let is_printed = text.len() == 32 && text.bytes().all(|digit| digit.is_ascii_hexdigit());
        let seed = if is_printed { u128::from_str_radix(text, 16).map(Self) } else { text.parse().map(Self::new) };
        seed.map_err(|_| {
            const TEMPLATE: &str = "Seed: `{}` is neither 32 hexadecimal digits nor a number below 2^64; for a name, use `Seed::from_text`";
            error!(Parameter: TEMPLATE, Excerpt(Excerpt::of(text)))
        })
    }
}
