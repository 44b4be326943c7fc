//! Maps bounded coordinates to the whole line: by a logarithm for one bound, and a logit for two.

use alloc::vec::Vec;
use core::fmt;

use crate::error::{Error, require};
use crate::math::{exp, ln, ln_1p};

/// Past this on the unbounded scale, the user's arithmetic may overflow.
const REMOTE: f64 = 100.0;

/// One coordinate at one point.
struct Place {
    natural: f64,
    /// The derivative of the natural value.
    stretch: f64,
    /// The logarithm of its size, less a constant, and the derivative of that.
    log_jacobian: f64,
    jacobian_slope: f64,
}

/// The bounds of one coordinate.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::mcmc) enum Bound {
    Free,
    /// The coordinate lies on the side of `edge` that has this `sign`.
    One {
        edge: f64,
        sign: f64,
    },
    Two {
        low: f64,
        high: f64,
    },
}

impl Bound {
    fn place(self, u: f64) -> Place {
        match self {
            Self::Free => Place { natural: u, stretch: 1.0, log_jacobian: 0.0, jacobian_slope: 0.0 },
            Self::One { edge, sign } => {
                let stretch = sign * exp(u);
                Place { natural: edge + stretch, stretch, log_jacobian: u, jacobian_slope: 1.0 }
            }
            Self::Two { low, high } => {
                // From the nearer bound, which keeps the digits of a small distance.
                let odds = exp(-u.abs());
                let share = odds / (1.0 + odds);
                let distance = (high - low) * share;
                Place {
                    natural: if u < 0.0 { low + distance } else { high - distance },
                    stretch: distance * (1.0 - share),
                    log_jacobian: -u.abs() - 2.0 * ln_1p(odds),
                    jacobian_slope: (1.0 - 2.0 * share).copysign(-u),
                }
            }
        }
    }

    fn unbounded(self, x: f64) -> f64 {
        match self {
            Self::Free => x,
            Self::One { edge, sign } => ln(sign * (x - edge)),
            Self::Two { low, high } => ln(x - low) - ln(high - x),
        }
    }

    /// Roughly how far apart the values near `x` are that a chain can reach, or 0 where the bounds add no rounding.
    ///
    /// The natural value is rebuilt from its distance to the nearer bound. That distance is the exponential of the
    /// unbounded value, so its relative error is that value's last place.
    pub(in crate::mcmc) fn spacing_near(self, x: f64) -> f64 {
        let distance = match self {
            _ if !self.holds(x) => return 0.0,
            Self::Free => return 0.0,
            Self::One { edge, .. } => (x - edge).abs(),
            Self::Two { low, high } => (x - low).min(high - x),
        };
        distance * f64::EPSILON * self.unbounded(x).abs().max(1.0)
    }

    fn holds(self, x: f64) -> bool {
        x.is_finite()
            && match self {
                Self::Free => true,
                Self::One { edge, sign } => sign * (x - edge) > 0.0,
                Self::Two { low, high } => low < x && x < high,
            }
    }
}

/// The pair that was given to `with_bounds`.
impl fmt::Display for Bound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (low, high) = match *self {
            Self::Free => (f64::NEG_INFINITY, f64::INFINITY),
            Self::One { edge, sign } if sign > 0.0 => (edge, f64::INFINITY),
            Self::One { edge, .. } => (f64::NEG_INFINITY, edge),
            Self::Two { low, high } => (low, high),
        };
        write!(f, "({low:e}, {high:e})")
    }
}

/// Empty if no coordinate has any.
#[derive(Clone, Debug, Default)]
pub struct Bounds {
    each: Vec<Bound>,
    /// The last point that was located, on the natural scale.
    natural: Vec<f64>,
}

impl Bounds {
    pub(in crate::mcmc) fn new(pairs: &[(f64, f64)], start: &[f64]) -> Result<Self, Error> {
        require!(Dimension: pairs.len() == start.len(), "Chain: there are {} `bounds` for {} coordinates; give a pair each, with infinities where there is none", Whole(pairs.len()), Whole(start.len()));
        let mut each = Vec::new();
        for (i, (&(low, high), &x)) in pairs.iter().zip(start).enumerate() {
            require!(
                low < high && (low.is_infinite() || high.is_infinite() || (high - low).is_finite()),
                "Chain: a pair of `bounds` is ({}, {}); give the lower first, and an infinity where there is none",
                Float(low),
                Float(high)
            );
            let bound = match (low.is_finite(), high.is_finite()) {
                (false, false) => Bound::Free,
                (true, false) => Bound::One { edge: low, sign: 1.0 },
                (false, true) => Bound::One { edge: high, sign: -1.0 },
                (true, true) => Bound::Two { low, high },
            };
            require!(
                OutsideSupport: bound.holds(x),
                "Chain: `start[{}]` is {}, which is on or outside its bound; start strictly between the bounds",
                Whole(i),
                Float(x)
            );
            each.push(bound);
        }
        let is_free = each.iter().all(|bound| matches!(bound, Bound::Free));
        Ok(if is_free { Self::default() } else { Self { each, natural: start.to_vec() } })
    }

    #[inline]
    pub(in crate::mcmc) fn is_empty(&self) -> bool {
        self.each.is_empty()
    }

    pub(in crate::mcmc) fn of_coordinate(&self, coordinate: usize) -> Bound {
        self.each.get(coordinate).copied().unwrap_or(Bound::Free)
    }

    /// The last point that was located, or with no bounds, `at` itself.
    #[inline]
    pub(in crate::mcmc) fn natural<'a>(&'a self, at: &'a [f64]) -> &'a [f64] {
        if self.is_empty() { at } else { &self.natural }
    }

    pub(in crate::mcmc) fn unbound(&self, x: &mut [f64]) {
        x.iter_mut().zip(&self.each).for_each(|(x, bound)| *x = bound.unbounded(*x));
    }

    /// Finds the natural point, and returns the log Jacobian: -∞ if rounding has put the point on a bound.
    #[inline]
    pub(in crate::mcmc) fn locate(&mut self, at: &[f64]) -> f64 {
        let mut sum = 0.0;
        for ((x, bound), &u) in self.natural.iter_mut().zip(&self.each).zip(at) {
            let place = bound.place(u);
            *x = place.natural;
            sum += if bound.holds(*x) { place.log_jacobian } else { f64::NEG_INFINITY };
        }
        sum
    }

    pub(in crate::mcmc) fn is_remote(&self, at: &[f64]) -> bool {
        self.each.iter().zip(at).any(|(bound, u)| !matches!(bound, Bound::Free) && u.abs() > REMOTE)
    }

    /// Turns the natural gradient into that of the unbounded density.
    #[inline]
    pub(in crate::mcmc) fn carry(&self, at: &[f64], gradient: &mut [f64]) {
        for ((slope, bound), &u) in gradient.iter_mut().zip(&self.each).zip(at) {
            let place = bound.place(u);
            *slope = *slope * place.stretch + place.jacobian_slope;
        }
    }
}

/// The user's function, as a density of the unbounded coordinates.
#[derive(Clone)]
pub(in crate::mcmc) struct Target<F> {
    function: F,
    pub bounds: Bounds,
}

impl<F> Target<F> {
    pub(in crate::mcmc) fn new(function: F) -> Self {
        Self { function, bounds: Bounds::default() }
    }

    pub(in crate::mcmc) fn lend(&mut self) -> Target<&mut F> {
        Target { function: &mut self.function, bounds: self.bounds.clone() }
    }

    /// The log density, unchecked. `call` gets the function and the natural point.
    #[inline]
    pub(in crate::mcmc) fn height(&mut self, at: &[f64], call: impl FnOnce(&mut F, &[f64]) -> f64) -> f64 {
        let log_jacobian = self.bounds.locate(at);
        if log_jacobian == f64::NEG_INFINITY {
            return log_jacobian;
        }
        let height = call(&mut self.function, self.bounds.natural(at));
        if height.is_nan() && self.bounds.is_remote(at) { f64::NEG_INFINITY } else { height + log_jacobian }
    }
}
