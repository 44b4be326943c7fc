//! NumPy's Poisson and binomial counts.

use super::{Api, NumpyVersion, Source};
use crate::compat::btpe::{Dialect, btpe};
use crate::math::nearest::{exp, ln, ln_1p};
use crate::math::{ceil, floor, polynomial, sqrt};

pub(super) fn poisson(source: &mut impl Source, mean: f64) -> u64 {
    if mean == 0.0 {
        return 0;
    } else if mean < 10.0 {
        let (limit, mut product) = (exp(-mean), 1.0);
        let products = core::iter::repeat_with(|| {
            product *= source.unit();
            product
        });
        return products.take_while(|&product| product > limit).count() as u64;
    }
    // Hörmann's transformed rejection with a squeeze, PTRS (1993).
    let slope = 0.931 + 2.53 * sqrt(mean);
    let curve = -0.059 + 0.02483 * slope;
    loop {
        let (u, v) = (source.unit() - 0.5, source.unit());
        let margin = 0.5 - u.abs();
        let count = floor((2.0 * curve / margin + slope) * u + mean + 0.43);
        if margin >= 0.07 && v <= 0.9277 - 3.6224 / (slope - 2.0) {
            return count as u64;
        }
        if count < 0.0 || (margin < 0.013 && v > margin) {
            continue;
        }
        let level = ln(v) + ln(1.1239 + 1.1328 / (slope - 3.4)) - ln(curve / (margin * margin) + slope);
        if level <= -mean + count * ln(mean) - ln_gamma(count + 1.0) {
            return count as u64;
        }
    }
}

/// Stirling's series, for a whole `x`. Its rounding decides draws when the mean is large.
fn ln_gamma(x: f64) -> f64 {
    if x < 7.0 {
        return ln((1..x as u32).product::<u32>().into());
    }
    let w = (1.0 / x) * (1.0 / x);
    let series = polynomial!(w; 1.0 / 12.0, -1.0 / 360.0, 1.0 / 1260.0, -1.0 / 1680.0, 1.0 / 1188.0, -691.0 / 360_360.0,
        1.0 / 156.0, -3617.0 / 122_400.0, 43_867.0 / 244_188.0, -174_611.0 / 125_400.0);
    series / x + 0.918_938_533_204_672_7 + (x - 0.5) * ln(x) - x
}

pub(super) fn binomial(source: &mut impl Source, api: Api, trials: i64, p: f64) -> i64 {
    if api == Api::Generator && (trials == 0 || p == 0.0) {
        return 0;
    }
    let lesser = p.min(1.0 - p);
    let rarer = if lesser * trials as f64 <= 30.0 {
        by_inversion(source, api, trials, lesser)
    } else {
        let (stirling_lead, candidate_sign) = match source.version() {
            NumpyVersion::V2_4 => (13_680.0, 1.0),
            NumpyVersion::V2_5 => (13_860.0, -1.0),
        };
        let dialect = Dialect { minus_square: |k| k.wrapping_mul(-k) as f64, stirling_lead, candidate_sign };
        btpe(trials, lesser, &dialect, || source.unit())
    };
    if p > 0.5 { trials - rarer } else { rarer }
}

fn by_inversion(source: &mut impl Source, api: Api, trials: i64, p: f64) -> i64 {
    let (n, q) = (trials as f64, 1.0 - p);
    let none = exp(n * if api == Api::Legacy { ln(q) } else { ln_1p(-p) });
    let most = n.min(n * p + 10.0 * sqrt(n * p * q + 1.0)) as i64;
    loop {
        let (mut left, mut mass) = (source.unit(), none);
        for count in 0..=most {
            if left <= mass {
                return count;
            }
            left -= mass;
            mass = (trials - count) as f64 * p * mass / ((count + 1) as f64 * q);
        }
    }
}

/// The trials up to the first success.
pub(super) fn geometric<S: Source>(source: &mut S, p: f64) -> u64 {
    if p >= 1.0 / 3.0 {
        let (u, mut mass, mut sum, mut trials) = (source.unit(), p, p, 1);
        while u > sum && mass > 0.0 {
            mass *= 1.0 - p;
            (sum, trials) = (sum + mass, trials + 1);
        }
        return trials;
    }
    let trials = match S::API {
        Api::Generator => -source.unit_exponential() / ln_1p(-p),
        Api::Legacy => ln_1p(-source.unit()) / ln(1.0 - p),
    };
    ceil(trials) as i64 as u64
}
