use super::wide::{Wide, times_power_of_two};

/// Below this, `sinh` and `tanh` round to their argument.
const TINY: f64 = 1e-9;

/// Returns the hyperbolic sine.
pub const fn sinh(x: f64) -> f64 {
    if x.abs() < TINY { x } else { half_sum(x.abs(), -1.0).copysign(x) }
}

/// Returns the hyperbolic cosine.
pub const fn cosh(x: f64) -> f64 {
    half_sum(x.abs(), 1.0)
}

/// Returns the hyperbolic tangent.
pub const fn tanh(x: f64) -> f64 {
    if x.abs() < TINY || x.is_nan() {
        return x;
    }
    // From 20 on it rounds to 1.
    let (near_one, k) = Wide::of(2.0 * x.abs().min(20.0)).exp_parts();
    let power = near_one.scaled(times_power_of_two(1.0, k));
    power.plus(Wide::of(-1.0)).over(power.plus(Wide::of(1.0))).high.copysign(x)
}

/// `(e^x + sign e^-x) / 2`, for `x >= 0`.
const fn half_sum(x: f64, sign: f64) -> f64 {
    if x.is_nan() {
        return x;
    }
    let (near_one, k) = Wide::of(x.min(711.0)).exp_parts();
    let inverse = Wide::of(times_power_of_two(sign, if k < 100 { -2 * k } else { -200 })).over(near_one);
    times_power_of_two(near_one.plus(inverse).high, k - 1)
}
