use core::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI};

use super::{polynomial, sqrt};

/// Returns the arctangent, in radians.
#[inline(always)]
pub const fn atan(x: f64) -> f64 {
    // atan(x) = atan(t) + atan((x - t) / (1 + t x)), with atan(t) known to double length.
    let size = x.abs();
    let (base, trailing, top, bottom) = if size < 0.4375 {
        (0.0, 0.0, size, 1.0)
    } else if size < 0.6875 {
        (0.4636476090008061, 2.2698777452961687e-17, 2.0 * size - 1.0, 2.0 + size)
    } else if size < 1.1875 {
        (FRAC_PI_4, 3.061616997868383e-17, size - 1.0, 1.0 + size)
    } else if size < 2.4375 {
        (0.982793723247329, 1.3903311031230998e-17, size - 1.5, 1.0 + 1.5 * size)
    } else {
        (FRAC_PI_2, 6.123233995736766e-17, -1.0, size)
    };
    let r = top / bottom;
    let z = r * r;
    let series = polynomial!(z; -0.3333333333333333, 0.19999999999999404, -0.14285714285565465, 0.111111110965279,
        -0.09090908350382436, 0.07692285419714515, -0.06666239748865294, 0.05876924062763387, -0.05216532007308444,
        0.044916556747777434, -0.033114228762660534, 0.014759380407779157);
    (base + (r + (r * z * series + trailing))).copysign(x)
}

/// Returns the angle of the point `(x, y)`, from -π to π.
pub const fn atan2(y: f64, x: f64) -> f64 {
    if x.is_nan() || y.is_nan() {
        return f64::NAN;
    }
    let acute = if y == 0.0 {
        0.0
    } else if x.abs() == y.abs() {
        FRAC_PI_4
    } else {
        atan((y / x).abs())
    };
    // The small number is what `PI` lacks of π.
    (if x.is_sign_negative() && (x != 0.0 || y == 0.0) { PI - (acute - 1.224_646_799_147_353_2e-16) } else { acute })
        .copysign(y)
}

/// Returns the arcsine, in radians.
pub const fn asin(x: f64) -> f64 {
    atan2(x, other_side(x))
}

/// Returns the arccosine, in radians.
pub const fn acos(x: f64) -> f64 {
    atan2(other_side(x), x)
}

/// `√(1 - x²)`.
const fn other_side(x: f64) -> f64 {
    sqrt(if x.abs() < 0.5 { 1.0 - x * x } else { (1.0 - x) * (1.0 + x) })
}
