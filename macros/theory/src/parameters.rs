use core::fmt;

use crate::{Affine, Candidate, Cycle, Effort, Error, HullDobell, Modulus, Spectrum, Structure, U256, best_multiplier};

/// The recurrence `X(n+1) = (a X(n) + c) mod m`, good or bad, for analysis at run time.
///
/// ```
/// # use congruent_theory::{Parameters, Verdict};
/// let randu = Parameters::new((1 << 31).into(), 65_539, 0)?;
/// assert_eq!(randu.verdict()?, Verdict::Maximal);
/// assert_eq!(randu.cycle(1)?.period.to_u128(), Some(1 << 29));
/// assert!(randu.spectrum().merit() < 0.02);
/// # Ok::<(), congruent_theory::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Parameters<'factors> {
    modulus: Modulus,
    map: Affine,
    hints: &'factors [u128],
}

/// Whether a recurrence has the longest period that its kind allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Verdict {
    /// `c != 0`, and every seed visits all `m` states.
    Full,
    /// `c != 0`, and a Hull–Dobell condition fails.
    Breaks(HullDobell),
    /// `c = 0`, and the order of `a` is Carmichael's λ(m), the greatest possible.
    Maximal,
    /// `c = 0`, and `a` has a smaller order or shares a factor with `m`.
    Short,
}

impl Verdict {
    /// The verdict on `map`, whose numbers are below `m`. Only `c = 0` spends any effort.
    #[doc(hidden)]
    pub const fn of(m: &Modulus, map: Affine, hints: &[u128], effort: Effort) -> Result<Self, Error> {
        if map.c != 0 {
            let conditions = HullDobell::check(m, map.a, map.c);
            return Ok(if conditions.all_hold() { Self::Full } else { Self::Breaks(conditions) });
        }
        match Structure::new(*m, hints, effort).has_greatest_order(map.a) {
            Ok(true) => Ok(Self::Maximal),
            Ok(false) => Ok(Self::Short),
            Err(error) => Err(error),
        }
    }

    /// Returns whether `lcg!` accepts the period: [`Full`](Self::Full) or [`Maximal`](Self::Maximal).
    pub const fn passes(&self) -> bool {
        matches!(self, Self::Full | Self::Maximal)
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Full => f.write_str("full"),
            Self::Maximal => f.write_str("maximal"),
            Self::Short => f.write_str("short"),
            Self::Breaks(check) => {
                let mut lead = "breaks:";
                for (number, _) in (1..).zip(check.conditions()).filter(|&(_, holds)| !holds) {
                    write!(f, "{lead}{number}")?;
                    lead = ",";
                }
                Ok(())
            }
        }
    }
}

impl Parameters<'_> {
    /// Checks the ranges and nothing else.
    ///
    /// # Errors
    /// Unless `2 <= m <= 2^128`, `a < m` and `c < m`.
    pub const fn new(m: U256, a: u128, c: u128) -> Result<Self, Error> {
        match Modulus::new(m) {
            None => Err(Error::Modulus(m)),
            Some(modulus) if a > modulus.max() => Err(Error::Multiplier(a)),
            Some(modulus) if c > modulus.max() => Err(Error::Increment(c)),
            Some(modulus) => Ok(Self { modulus, map: Affine { a, c }, hints: &[] }),
        }
    }

    /// Supplies factors after an [`Error::Unfactored`]. They are verified, never trusted.
    #[must_use]
    pub const fn with_factors(self, factors: &[u128]) -> Parameters<'_> {
        Parameters { modulus: self.modulus, map: self.map, hints: factors }
    }

    /// Returns the modulus, `m`.
    pub const fn modulus(&self) -> U256 {
        self.modulus.value()
    }

    /// Returns the multiplier, `a`.
    pub const fn multiplier(&self) -> u128 {
        self.map.a
    }

    /// Returns the increment, `c`.
    pub const fn increment(&self) -> u128 {
        self.map.c
    }

    /// Returns whether the period is the longest possible.
    ///
    /// # Errors
    /// For `c = 0`, if about a second of factoring is not enough.
    pub const fn verdict(&self) -> Result<Verdict, Error> {
        Verdict::of(&self.modulus, self.map, self.hints, Effort::RUN_TIME)
    }

    /// Returns the exact tail and period from `seed`, without running the generator.
    ///
    /// # Errors
    /// If `seed >= m`, or if about a second of factoring is not enough.
    pub fn cycle(&self, seed: u128) -> Result<Cycle, Error> {
        if seed > self.modulus.max() {
            Err(Error::Seed(seed))
        } else if self.map.c != 0 && self.verdict()?.passes() {
            Ok(Cycle::new(0, self.modulus()))
        } else {
            self.structure().cycle(self.map, seed)
        }
    }

    /// Returns the spectral test in dimensions 2 to 8.
    pub fn spectrum(&self) -> Spectrum {
        Spectrum::of(&self.modulus, self.map)
    }

    /// Searches for a multiplier that gives this modulus its longest period (with `c = 0` or
    /// not, as here) and reaches `min_merit`. It tries at most `tries`, first near the present
    /// one and then all over the range, and returns the first that does or else the best seen.
    /// About one in 5 reaches 0.5, one in 50 reaches 0.6, and one in 30,000 reaches 0.7.
    ///
    /// # Errors
    /// For `c = 0`, if about a second of factoring is not enough.
    pub fn find_multiplier(&self, min_merit: f64, tries: u32) -> Result<Candidate, Error> {
        best_multiplier(&self.structure(), self.map, min_merit, tries)
    }

    fn structure(&self) -> Structure {
        Structure::new(self.modulus, self.hints, Effort::RUN_TIME)
    }
}
