//! The standard normal's distribution function and its inverse.

use super::{exp, lesser, ln, polynomial, sqrt};

pub(crate) const DENSITY_AT_ZERO: f64 = 0.398_942_280_401_432_7;

/// Φ(x), with a relative error below 1e-12 in the lower tail too.
pub(crate) const fn cdf(x: f64) -> f64 {
    let size = lesser(x.abs(), 40.0);
    let density = DENSITY_AT_ZERO * exp(-0.5 * size * size);
    if size < 2.5 {
        // Φ(x) - 1/2 = φ(x) (x + x^3/3 + x^5/15 + ...)
        let mut series = 1.0;
        let mut odd = 69.0;
        while odd > 1.0 {
            series = 1.0 + series * x * x / odd;
            odd -= 2.0;
        }
        return 0.5 + density * x * series;
    }
    if x < 0.0 { density / hazard(size) } else { 1.0 - density / hazard(size) }
}

/// `φ(x) / Φ(-x)` for `x >= 2.5`, by Laplace's continued fraction.
const fn hazard(x: f64) -> f64 {
    let mut fraction = x;
    let mut depth = 80.0;
    while depth > 0.0 {
        fraction = x + depth / fraction;
        depth -= 1.0;
    }
    fraction
}

/// Mills's ratio `Φ(-x) / φ(x)` for `x >= 0`, which stays in range where both underflow.
pub(crate) const fn mills(x: f64) -> f64 {
    if x < 2.5 { cdf(-x) / (DENSITY_AT_ZERO * exp(-0.5 * x * x)) } else { 1.0 / hazard(x) }
}

/// How far from 1/2 the quantile needs no logarithm.
pub(crate) const CENTRE: f64 = 0.425;

/// Φ⁻¹(p) for `p` in [0, 1], by Wichura's algorithm AS 241.
pub(crate) const fn quantile(p: f64) -> f64 {
    let q = p - 0.5;
    if q.abs() <= CENTRE {
        let r = 0.180625 - q * q;
        let top = polynomial!(r; 3.3871328727963665, 133.14166789178438, 1971.5909503065513, 13731.69376550946,
            45921.95393154987, 67265.7709270087, 33430.57558358813, 2509.0809287301227);
        let bottom = polynomial!(r; 1.0, 42.31333070160091, 687.1870074920579, 5394.196021424751, 21213.794301586597,
            39307.89580009271, 28729.085735721943, 5226.495278852854);
        return q * top / bottom;
    }
    tail_quantile(ln(lesser(p, 1.0 - p))).copysign(q)
}

/// `|Φ⁻¹(p)|` from `ln(p)`, for a `p` below the [`CENTRE`].
pub(crate) const fn tail_quantile(ln_p: f64) -> f64 {
    let depth = sqrt(-ln_p);
    if depth <= 5.0 {
        let r = depth - 1.6;
        let top = polynomial!(r; 1.4234371107496835, 4.630337846156546, 5.769497221460691, 3.6478483247632045,
            1.2704582524523684, 0.2417807251774506, 0.022723844989269184, 0.0007745450142783414);
        top / polynomial!(r; 1.0, 2.053191626637759, 1.6763848301838038, 0.6897673349851, 0.14810397642748008,
            0.015198666563616457, 0.0005475938084995345, 1.0507500716444169e-9)
    } else if depth < f64::INFINITY {
        let r = depth - 5.0;
        let top = polynomial!(r; 6.657904643501103, 5.463784911164114, 1.7848265399172913, 0.29656057182850487,
            0.026532189526576124, 0.0012426609473880784, 2.7115555687434876e-5, 2.0103343992922881e-7);
        top / polynomial!(r; 1.0, 0.599832206555888, 0.1369298809227358, 0.014875361290850615, 0.0007868691311456133,
            1.8463183175100548e-5, 1.421511758316446e-7, 2.0442631033899397e-15)
    } else {
        depth
    }
}
