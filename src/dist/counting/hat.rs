//! Hörmann's transformed rejection with squeeze (BTRS, 1993).
//!
//! The Poisson uses the binomial's hat in the limit `p = 0`, because the constants published for
//! it (PTRS) let the mass exceed the hat by up to 0.6%. The tests below check ours.

use crate::dist::private_stream::Purpose;
use crate::math::{ROUNDER, exp_core, greater, lesser, ln_1p_core, polynomial, root};
use crate::simd::{self, lane};
use crate::word::unit_f64;

/// Candidates are clamped to this offset, over 500 standard deviations out, to round them.
const FAR: f64 = (1u64 << 40) as f64;

/// Counts are handled as offsets from the mean's integer part, which floats hold exactly.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::dist) struct Hat {
    base: u64,
    fraction: f64,
    a: f64,
    b: f64,
    /// The hat's height, in units of the normal approximation's peak.
    height: f64,
    /// Central candidates whose `v` is below this are under the mass function.
    squeeze: f64,
    successes: Side,
    /// Absent for the Poisson.
    failures: Option<Side>,
    /// Stirling's correction for `n!`.
    correction: f64,
}

/// A Poisson factor of the mass. A binomial mass is two of them, over a constant.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Side {
    /// The count at offset 0.
    base: f64,
    inverse_mean: f64,
}

impl Side {
    /// `ln(P(k) √(2π mean))` for `k = base + offset`, given `excess = k + 1 - mean` exactly.
    #[inline(always)]
    const fn log_mass(&self, offset: f64, excess: f64) -> f64 {
        let z = self.base + offset + 1.0;
        excess - (z - 0.5) * ln_1p_core(excess * self.inverse_mean) - stirling_correction(z)
    }
}

/// `ln Γ(z) - (z - 1/2) ln z + z - ln √(2π)`. The series is refitted to hold, to 2e-13, at every
/// positive integer.
#[inline(always)]
const fn stirling_correction(z: f64) -> f64 {
    let inverse = 1.0 / z;
    let w = inverse * inverse;
    inverse
        * polynomial!(w; 0.0833333333333327, -0.0027777777711118375, 0.0007936472663236801, -0.00059480648443224,
        0.0008220536011662702, -0.0015160154973946143, 0.00219630947942869, -0.0011952771319853918)
}

impl Hat {
    #[inline]
    pub(super) const fn poisson(mean: f64) -> Self {
        Self::new(mean, 0.0)
    }

    #[inline]
    pub(super) const fn binomial(n: u64, p: f64) -> Self {
        let hat = Self::new(n as f64 * p, p);
        let base = (n - hat.base) as f64;
        let failures = Some(Side { base, inverse_mean: 1.0 / (base - hat.fraction) });
        Self { failures, correction: stirling_correction(n as f64), ..hat }
    }

    #[inline]
    const fn new(mean: f64, p: f64) -> Self {
        let sd = root(mean * (1.0 - p));
        let (b, base) = (1.15 + 2.53 * sd, mean as u64);
        let inverse_b = 1.0 / b;
        Self {
            base,
            fraction: mean - base as f64,
            a: -0.0873 + 0.0248 * b + 0.01 * p,
            b,
            height: (2.83 + 5.1 * inverse_b) * sd,
            squeeze: 0.92 - 4.2 * inverse_b,
            successes: Side { base: base as f64, inverse_mean: 1.0 / mean },
            failures: None,
            correction: 0.0,
        }
    }

    #[inline]
    pub(super) const fn count(&self, first: u64) -> u64 {
        let (mut word, mut round) = (first, 0);
        loop {
            let candidate = self.propose(word);
            if self.is_squeezed(&candidate) || self.is_under_mass(&candidate, self.failures) {
                return self.value(&candidate);
            }
            round += 1;
            word = Purpose::Retry.word(first, round);
        }
    }

    pub(super) fn map(&self, words: &[u64], out: &mut [u64]) {
        // One loop for each distribution, so that neither has a branch.
        macro_rules! map {
            ($failures:expr) => {
                simd::map_with_retries(
                    words,
                    out,
                    lane!(|word| {
                        let candidate = self.propose(word);
                        (
                            self.value(&candidate),
                            self.is_squeezed(&candidate) | self.is_under_mass(&candidate, $failures),
                        )
                    }),
                    lane!(|word, round| Purpose::Retry.word(word, round)),
                )
            };
        }
        match self.failures {
            Some(failures) => map!(Some(failures)),
            None => map!(None),
        }
    }

    #[inline(always)]
    const fn propose(&self, word: u64) -> Candidate {
        let u = unit_f64(word) - 0.5;
        let inverse_margin = 1.0 / (0.5 - u.abs());
        let x = (2.0 * self.a * inverse_margin + self.b) * u + self.fraction;
        Candidate { rounded: lesser(greater(x, -FAR), FAR) + ROUNDER, inverse_margin, v: Purpose::Accept.unit(word) }
    }

    #[inline(always)]
    const fn value(&self, candidate: &Candidate) -> u64 {
        candidate.rounded.to_bits().wrapping_add(self.base.wrapping_sub(ROUNDER.to_bits()))
    }

    #[inline(always)]
    const fn is_squeezed(&self, candidate: &Candidate) -> bool {
        (candidate.inverse_margin <= 1.0 / 0.07) & (candidate.v <= self.squeeze)
    }

    #[inline(always)]
    const fn is_under_mass(&self, candidate: &Candidate, failures: Option<Side>) -> bool {
        let (in_support, share) = self.mass_over_hat(candidate, failures);
        in_support & (candidate.v * self.height <= share)
    }

    /// Whether the candidate is a possible count, and if so, `height` times its chance.
    #[inline(always)]
    const fn mass_over_hat(&self, candidate: &Candidate, failures: Option<Side>) -> (bool, f64) {
        let offset = candidate.rounded - ROUNDER;
        let distance = offset - self.fraction;
        let mut in_support = offset >= -self.successes.base;
        let mut log_mass = self.successes.log_mass(offset, 1.0 + distance);
        if let Some(failures) = failures {
            in_support &= offset <= failures.base;
            log_mass += failures.log_mass(-offset, 1.0 - distance) + self.correction;
        }
        let slope = self.a * candidate.inverse_margin * candidate.inverse_margin + self.b;
        (in_support, exp_core(log_mass) * slope)
    }
}

struct Candidate {
    /// The offset, plus `ROUNDER`.
    rounded: f64,
    /// One over the uniform's distance from the nearer end of (0, 1).
    inverse_margin: f64,
    v: f64,
}

#[cfg(test)]
mod tests {
    use statrs::distribution::{Binomial, Discrete, Poisson};

    use super::*;

    /// The method is exact if the chance is the true mass over the hat, never above 1, and never
    /// below the squeeze where that applies.
    fn assert_exact(hat: &Hat, mass: impl Fn(u64) -> f64, sd: f64) {
        for step in 0..1u64 << 12 {
            let candidate = hat.propose((step << 52) | (1 << 51));
            let (in_support, share) = hat.mass_over_hat(&candidate, hat.failures);
            let central = candidate.inverse_margin <= 1.0 / 0.07;
            assert!(!central || (in_support && share >= hat.squeeze * hat.height), "{hat:?}");
            if in_support {
                let slope = hat.a * candidate.inverse_margin.powi(2) + hat.b;
                let exact = mass(hat.value(&candidate)) * sd * core::f64::consts::TAU.sqrt() * slope;
                assert!((share - exact).abs() <= 1e-7 * exact + 1e-200, "{share} {exact} {hat:?}");
                assert!(share <= hat.height, "{hat:?}");
            }
        }
    }

    #[test]
    fn hat_and_squeeze_enclose_the_exact_mass() {
        for mean in (0..150).map(|i| 16.0 + f64::from(i) * 0.37).chain([100.0, 555.5, 1e4, 1e5]) {
            assert_exact(&Hat::poisson(mean), |k| Poisson::new(mean).unwrap().pmf(k), mean.sqrt());
            for p in [0.5, 0.43, 0.2, 0.05] {
                let n = (mean / p).ceil();
                let exact = Binomial::new(p, n as u64).unwrap();
                assert_exact(&Hat::binomial(n as u64, p), |k| exact.pmf(k), (n * p * (1.0 - p)).sqrt());
            }
        }
    }
}
