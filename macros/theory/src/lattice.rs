//! The shortest vector of an LCG's dual lattice: LLL reduction, then exhaustive search.
//!
//! The basis and the lengths reported are exact integers. Floats only steer: they pick the
//! reduction steps and bound the search, with a margin far above their error.

use crate::U256;

pub(crate) const MAX_DIMENSION: usize = 8;
type Row<T> = [T; MAX_DIMENSION];

const LOVASZ: f64 = 0.9;
const SEARCH_MARGIN: f64 = 1.0 + 1e-6;
/// A projection whose square is below this share of its vector's is lost in rounding.
const NOISE: f64 = 1e-24;

/// The vectors `s` with `s1 + s2 a + ... + st a^(t-1) = 0 mod m`.
pub(crate) struct DualLattice {
    dimension: usize,
    /// In two's complement. Entries stay near `m` at most, far from overflow.
    basis: Row<Row<U256>>,
    orthogonal: Row<Row<f64>>,
    squared_height: Row<f64>,
    projection: Row<Row<f64>>,
}

// `while` loops throughout: a `const fn` has no others, and the macro runs this unoptimised, where
// iterators are slow.
impl DualLattice {
    /// The lattice of dimension 1: the multiples of `m`.
    pub(crate) const fn new(m: U256) -> Self {
        const ZEROS: Row<f64> = [0.0; MAX_DIMENSION];
        let mut basis = [[U256::ZERO; MAX_DIMENSION]; MAX_DIMENSION];
        basis[0][0] = m;
        Self { dimension: 1, basis, orthogonal: [ZEROS; _], squared_height: ZEROS, projection: [ZEROS; _] }
    }

    /// Adds the coordinate that multiplies `power_of_a`, and returns the new ν².
    pub(crate) const fn extend(&mut self, power_of_a: u128) -> U256 {
        let new = self.dimension;
        self.basis[new][0] = U256::new(power_of_a).negated();
        self.basis[new][new] = U256::ONE;
        self.dimension += 1;
        self.reduce(new);

        let mut coefficients = [0; MAX_DIMENSION];
        coefficients[0] = 1;
        let mut shortest = self.squared_length(&coefficients);
        self.search(new, 0.0, &mut [0; MAX_DIMENSION], &mut shortest);
        shortest
    }

    const fn reduce(&mut self, mut row: usize) {
        self.orthogonalise(0);
        while row < self.dimension {
            while self.shorten(row) {}
            let mu = if row > 0 { self.projection[row][row - 1] } else { 0.0 };
            if row > 0 && self.squared_height[row] < (LOVASZ - mu * mu) * self.squared_height[row - 1] {
                (self.basis[row], self.basis[row - 1]) = (self.basis[row - 1], self.basis[row]);
                row -= 1;
            } else {
                row += 1;
            }
        }
    }

    /// Modified Gram–Schmidt for one row. Returns the row's squared length.
    const fn orthogonalise(&mut self, row: usize) -> f64 {
        let n = self.dimension;
        let mut vector = [0.0; MAX_DIMENSION];
        let mut i = 0;
        while i < n {
            vector[i] = self.basis[row][i].signed_to_f64();
            i += 1;
        }
        let squared_length = dot(&vector, &vector, n);
        let mut earlier = 0;
        while earlier < row {
            let mu = dot(&vector, &self.orthogonal[earlier], n) / self.squared_height[earlier];
            self.projection[row][earlier] = mu;
            i = 0;
            while i < n {
                vector[i] -= mu * self.orthogonal[earlier][i];
                i += 1;
            }
            earlier += 1;
        }
        self.squared_height[row] = dot(&vector, &vector, n);
        self.orthogonal[row] = vector;
        squared_length
    }

    /// One pass of size reduction. Returns whether it changed the row.
    const fn shorten(&mut self, row: usize) -> bool {
        let noise = NOISE * self.orthogonalise(row);
        let mut changed = false;
        let mut earlier = row;
        while earlier > 0 {
            earlier -= 1;
            let mu = self.projection[row][earlier];
            if mu.abs() > 0.51 && mu * mu * self.squared_height[earlier] > noise {
                let multiple = U256::signed_from_f64(-mu);
                let rounded = multiple.signed_to_f64();
                let mut i = 0;
                while i < self.dimension {
                    self.basis[row][i] = self.basis[row][i].plus(multiple.times(self.basis[earlier][i]));
                    if i < earlier {
                        self.projection[row][i] += rounded * self.projection[earlier][i];
                    }
                    i += 1;
                }
                changed = true;
            }
        }
        changed
    }

    /// Fincke–Pohst enumeration of `coefficients[..=row]`; the later ones have used up `spent`.
    const fn search(&self, row: usize, spent: f64, coefficients: &mut Row<i32>, shortest: &mut U256) {
        let mut centre = 0.0;
        let mut later = row + 1;
        while later < self.dimension {
            centre -= coefficients[later] as f64 * self.projection[later][row];
            later += 1;
        }
        // Downwards from the centre, and then upwards.
        let below = centre as i32 - (centre < 0.0) as i32;
        let mut coefficient = below;
        let mut direction = -1;
        loop {
            let offset = coefficient as f64 - centre;
            let total = spent + offset * offset * self.squared_height[row];
            if total > shortest.to_f64() * SEARCH_MARGIN {
                if direction == 1 {
                    return;
                }
                coefficient = below + 1;
                direction = 1;
                continue;
            }
            coefficients[row] = coefficient;
            if row > 0 {
                self.search(row - 1, total, coefficients, shortest);
            } else if total > 0.0 {
                let length = self.squared_length(coefficients);
                if length.plus(shortest.negated()).is_negative() {
                    *shortest = length;
                }
            }
            coefficient += direction;
        }
    }

    const fn squared_length(&self, coefficients: &Row<i32>) -> U256 {
        let mut vector = [U256::ZERO; MAX_DIMENSION];
        let mut row = 0;
        while row < self.dimension {
            let coefficient = U256::signed_from_f64(coefficients[row] as f64);
            let mut i = 0;
            while coefficients[row] != 0 && i < self.dimension {
                vector[i] = vector[i].plus(coefficient.times(self.basis[row][i]));
                i += 1;
            }
            row += 1;
        }
        let mut sum = U256::ZERO;
        while row > 0 {
            row -= 1;
            sum = sum.plus(vector[row].times(vector[row]));
        }
        sum
    }
}

const fn dot(a: &Row<f64>, b: &Row<f64>, len: usize) -> f64 {
    let mut sum = 0.0;
    let mut i = 0;
    while i < len {
        sum += a[i] * b[i];
        i += 1;
    }
    sum
}
