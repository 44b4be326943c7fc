use super::span::Span;
use super::{Polynomial, Vector, is_primitive};

/// The step `x -> A x + b`, as each new bit's function of the old state.
///
/// The *change* at `x` is `x` plus its successor. Each change is `A` times the last, whatever `b` is,
/// so periods and jumps need only a polynomial in `A` that sends every change to zero.
#[derive(Clone, Copy, Debug)]
pub struct AffineMap<'a>(pub &'a [Vector]);

impl AffineMap<'_> {
    /// The size of the state.
    pub fn bits(&self) -> u32 {
        self.0.len() as u32
    }

    /// The state after `x`.
    pub fn step(&self, x: Vector) -> Vector {
        self.times(Vector { top: true, ..x })
    }

    /// `A x`, with `b` if `x.top` is set.
    fn times(&self, x: Vector) -> Vector {
        // A plain loop, as an iterator would double the time of an unoptimised macro.
        let mut low = 0u128;
        let mut high = 0u128;
        let mut bit = self.0.len();
        while bit > 0 {
            bit -= 1;
            let row = &self.0[bit];
            let parity = ((row.low & x.low) ^ (row.high & x.high)).count_ones() & 1;
            (low, high) = ((low << 1) | (parity ^ (row.top & x.top) as u32) as u128, (high << 1) | (low >> 127));
        }
        Vector::new(low, high)
    }

    /// A function of the state, taken one step later.
    pub fn delayed(&self, function: Vector) -> Vector {
        let rows = (0..).zip(self.0).filter(|&(bit, _)| function.has(bit));
        rows.fold(Vector { top: function.top, ..Vector::ZERO }, |sum, (_, &row)| sum.plus(row))
    }

    fn change(&self, x: Vector) -> Vector {
        self.step(x).plus(x)
    }

    /// 0 and each single bit. Every change is a sum of theirs.
    fn corners(&self) -> impl Iterator<Item = Vector> {
        [Vector::ZERO].into_iter().chain((0..self.bits()).map(Vector::term))
    }

    /// `polynomial(A) x`.
    fn evaluate(&self, polynomial: Polynomial, x: Vector) -> Vector {
        let add_term = |sum, power| if polynomial.has(power) { self.times(sum).plus(x) } else { self.times(sum) };
        (0..=polynomial.degree()).rev().fold(Vector::ZERO, add_term)
    }

    /// The least polynomial in `A` that sends `x` to zero.
    fn annihilator_of(&self, mut x: Vector) -> Polynomial {
        let mut span = Span::EMPTY;
        let mut power = Polynomial::ONE;
        loop {
            if let Some(relation) = span.insert(x, power) {
                return relation;
            }
            x = self.times(x);
            power = power.times_t();
        }
    }

    /// The least polynomial in `A` that sends every change to zero.
    pub fn polynomial(&self) -> Polynomial {
        let mut least = Polynomial::ONE;
        let mut covered = Span::EMPTY;
        for mut change in self.corners().map(|x| self.change(x)) {
            if covered.grows_by(change) {
                least = least.times(self.annihilator_of(self.evaluate(least, change)));
                if least.degree() == self.bits() {
                    break;
                }
                change = self.times(change);
                while covered.grows_by(change) {
                    change = self.times(change);
                }
            }
        }
        least
    }

    /// Whether all states but one lie on a single cycle. It is far quicker than the longest cycle.
    pub fn has_full_period(&self) -> bool {
        // If so, only one state has no change, and any other shows the whole polynomial.
        let change = self.corners().take(2).map(|x| self.change(x)).find(|change| !change.is_zero());
        let polynomial = self.annihilator_of(change.unwrap_or(Vector::ZERO));
        self.bits() > 1 && polynomial.degree() == self.bits() && is_primitive(polynomial)
    }

    /// The one state that the step leaves alone, given the map's [`polynomial`](Self::polynomial).
    /// It is `None` if `t + 1` divides that.
    pub fn stuck_state(&self, polynomial: Polynomial) -> Option<Vector> {
        // With `polynomial = (t + 1) q + 1`, the change at `q(A) b` is `polynomial(A) b`.
        let (quotient, rest) = polynomial.div_rem(Polynomial::new(0b11, 0));
        (!rest.is_zero()).then(|| self.evaluate(quotient, self.step(Vector::ZERO)))
    }

    /// A state that never gets stuck, if there is one. No tail is longer than `tail`.
    pub fn lively_state(&self, tail: u32) -> Option<Vector> {
        let settled = |x| (0..tail).fold(x, |x, _| self.step(x));
        self.corners().find(|&x| !self.change(settled(x)).is_zero())
    }
}
