//! R's gamma variates, by Ahrens and Dieter's algorithms GS (1974) and GD (1982).

use super::{RRandom, RngKind};
use crate::compat::demand;
use crate::math::nearest::{exp, ln};
use crate::math::{exp_m1, polynomial, sqrt};

impl<E: RngKind> RRandom<E> {
    /// Returns the result of `rgamma(1, shape, rate)`.
    ///
    /// # Panics
    /// Unless `shape` and `rate` are at least 0.
    #[track_caller]
    pub fn rgamma(&mut self, shape: f64, rate: f64) -> f64 {
        demand!("rgamma", rate is at least 0);
        self.rgamma_with_scale(shape, 1.0 / rate.abs())
    }

    /// Returns the result of `rgamma(1, shape, scale = scale)`.
    ///
    /// # Panics
    /// Unless both are at least 0.
    #[track_caller]
    pub fn rgamma_with_scale(&mut self, shape: f64, scale: f64) -> f64 {
        demand!("rgamma", shape is at least 0);
        demand!("rgamma", scale is at least 0);
        if shape == 0.0 || scale == 0.0 {
            0.0
        } else if shape.is_infinite() || scale.is_infinite() {
            f64::INFINITY
        } else if shape < 1.0 {
            scale * self.small_gamma(shape)
        } else {
            self.large_gamma(shape, scale)
        }
    }

    /// Rejection under a power up to 1, and an exponential beyond.
    fn small_gamma(&mut self, shape: f64) -> f64 {
        let area = 1.0 + 0.367_879_441_171_442_33 * shape;
        loop {
            let point = area * self.runif();
            let x = if point >= 1.0 { -ln((area - point) / shape) } else { exp(ln(point) / shape) };
            if self.rexp(1.0) >= if point >= 1.0 { (1.0 - shape) * ln(x) } else { x } {
                return x;
            }
        }
    }

    /// A gamma variate's root is nearly normal. Where the normal has too much mass, the excess is
    /// redrawn from a Laplace hat.
    fn large_gamma(&mut self, shape: f64, scale: f64) -> f64 {
        let square = shape - 0.5;
        let centre = sqrt(square);
        let t = self.normal();
        let root = centre + 0.5 * t;
        if t >= 0.0 {
            return scale * (root * root);
        }
        let u = self.runif();
        if (5.656854 - 12.0 * centre) * u <= t * t * t || (root > 0.0 && ln(1.0 - u) <= log_quotient(shape, centre, t))
        {
            return scale * (root * root);
        }
        let (middle, width, height) = if shape <= 3.686 {
            (0.463 + centre + 0.178 * square, 1.235, 0.195 / centre - 0.079 + 0.16 * centre)
        } else if shape <= 13.022 {
            (1.654 + 0.0076 * square, 1.68 / centre + 0.275, 0.062 / centre + 0.024)
        } else {
            (1.77, 0.75, 0.1515 / centre)
        };
        loop {
            let (depth, u) = (self.rexp(1.0), 2.0 * self.runif() - 1.0);
            let t = middle + (width * depth).copysign(u);
            if t >= -0.718_744_837_717_19 {
                let excess = exp_m1(log_quotient(shape, centre, t));
                if excess > 0.0 && height * u.abs() <= excess * exp(depth - 0.5 * t * t) {
                    let root = centre + 0.5 * t;
                    return scale * root * root;
                }
            }
        }
    }
}

/// The logarithm of the true density of `t` over the normal one, by the paper's approximations.
fn log_quotient(shape: f64, centre: f64, t: f64) -> f64 {
    let r = 1.0 / shape;
    let at_zero = r * polynomial!(r; 0.04166669, 0.02083148, 0.00801191, 0.00144121, -7.388e-5, 2.4511e-4, 2.424e-4);
    let v = t / (centre + centre);
    if v.abs() <= 0.25 {
        at_zero
            + 0.5
                * t
                * t
                * v
                * polynomial!(v; 0.3333333, -0.250003, 0.2000062, -0.1662921, 0.1423657, -0.1367177, 0.1233795)
    } else {
        at_zero - centre * t + 0.25 * t * t + 2.0 * (shape - 0.5) * ln(1.0 + v)
    }
}
