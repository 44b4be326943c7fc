use core::ops::RangeInclusive;

use crate::lattice::{DualLattice, MAX_DIMENSION};
use crate::{Affine, Modulus, U256};

/// Hermite's constant for dimension `t`, to the power `t`, from `t = 2`.
const HERMITE_POWERS: [f64; 7] = [4.0 / 3.0, 2.0, 4.0, 8.0, 64.0 / 3.0, 64.0, 256.0];

/// The exact spectral test. Runs of `t` values lie on parallel hyperplanes up to `1/ν` apart.
///
/// With `c = 0` and `m = 2^k >= 16`, the lattice is that of `m / 4`, as is customary.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spectrum {
    nu_squared: [U256; 7],
    merits: [f64; 7],
}

impl Spectrum {
    /// The dimensions tested.
    pub const DIMENSIONS: RangeInclusive<usize> = 2..=8;

    #[doc(hidden)]
    pub fn of(m: &Modulus, map: Affine) -> Self {
        Self::unless_below(0.0, m, map).expect("no merit is negative")
    }

    /// Stops at the first dimension whose merit is below `floor`, and returns both.
    #[doc(hidden)]
    pub const fn unless_below(floor: f64, m: &Modulus, map: Affine) -> Result<Self, (usize, f64)> {
        let quartered = map.c == 0 && m.is_power_of_two() && m.bits() >= 4;
        let m = if quartered { Modulus::above(m.max() >> 2) } else { *m };
        let a = m.reduce(U256::new(map.a));
        let size = m.value().to_f64();
        let mut lattice = DualLattice::new(m.value());
        let mut spectrum = Self { nu_squared: [U256::ZERO; _], merits: [0.0; _] };
        let mut power_of_a = 1;
        let mut t = 2;
        while t <= MAX_DIMENSION {
            power_of_a = m.mul(power_of_a, a);
            let nu_squared = lattice.extend(power_of_a);
            let merit = root(power(nu_squared.to_f64(), t) / (HERMITE_POWERS[t - 2] * size * size), 2 * t);
            if merit < floor {
                return Err((t, merit));
            }
            spectrum.nu_squared[t - 2] = nu_squared;
            spectrum.merits[t - 2] = merit;
            t += 1;
        }
        Ok(spectrum)
    }

    /// Returns ν², the squared length of the shortest dual vector.
    ///
    /// # Panics
    /// If `dimension` is not in [`DIMENSIONS`](Self::DIMENSIONS).
    pub fn nu_squared(&self, dimension: usize) -> U256 {
        self.nu_squared[slot(dimension)]
    }

    /// Returns ν as a share of the most that any lattice of this density reaches, from 0 to 1.
    ///
    /// # Panics
    /// If `dimension` is not in [`DIMENSIONS`](Self::DIMENSIONS).
    pub fn merit_in(&self, dimension: usize) -> f64 {
        self.merits[slot(dimension)]
    }

    /// Returns the dimension with the lowest merit.
    pub fn worst_dimension(&self) -> usize {
        Self::DIMENSIONS.fold(2, |worst, t| if self.merit_in(t) < self.merit_in(worst) { t } else { worst })
    }

    /// Returns the figure of merit: the lowest over all dimensions.
    pub fn merit(&self) -> f64 {
        self.merit_in(self.worst_dimension())
    }
}

#[track_caller]
fn slot(dimension: usize) -> usize {
    assert!(Spectrum::DIMENSIONS.contains(&dimension), "the dimension is {dimension}, but must be from 2 to 8");
    dimension - 2
}

const fn power(base: f64, mut exponent: usize) -> f64 {
    let mut result = 1.0;
    while exponent > 0 {
        result *= base;
        exponent -= 1;
    }
    result
}

/// The root of a value up to 1. `core` has no `powf`, and bisection is the same on every target.
const fn root(value: f64, degree: usize) -> f64 {
    let (mut low, mut high) = (0, 1f64.to_bits() + 1);
    while high - low > 1 {
        let middle = low + (high - low) / 2;
        if power(f64::from_bits(middle), degree) <= value { low = middle } else { high = middle }
    }
    f64::from_bits(low)
}
