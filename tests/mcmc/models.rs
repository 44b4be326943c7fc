//! Two posteriors with known answers. `peers` times them too.

use congruent::dist::{LogNormal, Normal, Uniform};
use congruent::presets::Mix64;

/// A linear regression on raw age and income, with a flat prior and a noise of known sd 1.
pub struct Regression {
    /// Each is the predictors and the response.
    pub rows: Vec<([f64; 3], f64)>,
}

impl Regression {
    pub fn new(count: usize) -> Self {
        let rng = &mut Mix64::seeded(1);
        let mut row = || {
            let age = Uniform::new(20.0, 70.0).sample(rng);
            let income = LogNormal::new(10.8, 0.4).sample(rng);
            ([1.0, age, income], Normal::new(-4.0 + 0.05 * age + 3e-5 * income, 1.0).sample(rng))
        };
        Self { rows: (0..count).map(|_| row()).collect() }
    }

    pub fn target(&self, b: &[f64], gradient: &mut [f64]) -> f64 {
        let mut squares = 0.0;
        let mut slopes = [0.0; 3];
        for (x, y) in &self.rows {
            let residual = y - (b[0] * x[0] + b[1] * x[1] + b[2] * x[2]);
            squares += residual * residual;
            slopes = [0, 1, 2].map(|i| slopes[i] + residual * x[i]);
        }
        gradient.copy_from_slice(&slopes);
        -0.5 * squares
    }
}

/// Rubin's eight schools, non-centred: `mu ~ N(0, 5)`, `ln tau` with `tau ~ half-Cauchy(5)`, and each
/// school's standard effect.
pub fn eight_schools(x: &[f64], gradient: &mut [f64]) -> f64 {
    const EFFECTS: [f64; 8] = [28.0, 8.0, -3.0, 7.0, -1.0, 1.0, 18.0, 12.0];
    const ERRORS: [f64; 8] = [15.0, 10.0, 16.0, 11.0, 9.0, 11.0, 10.0, 18.0];
    let mu = x[0];
    let tau = congruent::math::exp(x[1]);
    let mut log_density = -mu * mu / 50.0 - congruent::math::ln_1p(tau * tau / 25.0) + x[1];
    gradient[0] = -mu / 25.0;
    gradient[1] = 1.0 - 2.0 * tau * tau / (25.0 + tau * tau);
    for (school, &z) in x[2..].iter().enumerate() {
        let miss = (EFFECTS[school] - mu - tau * z) / ERRORS[school];
        let pull = miss / ERRORS[school];
        log_density -= 0.5 * (miss * miss + z * z);
        gradient[0] += pull;
        gradient[1] += pull * tau * z;
        gradient[2 + school] = pull * tau - z;
    }
    log_density
}
