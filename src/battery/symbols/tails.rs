//! How surprising the counts of equally likely symbols are, however small those counts.

use std::vec;

use statrs::distribution::{ChiSquared, ContinuousCDF};
use statrs::function::beta::beta_reg;
use statrs::function::gamma::ln_gamma;

use crate::battery::Fit;

/// The chance of `count` or more successes in `trials`.
pub(super) fn at_least(count: u64, trials: u64, p: f64) -> f64 {
    let mean = trials as f64 * p;
    let excess = count as f64 - mean;
    match count {
        0 => 1.0,
        _ if count > trials => 0.0,
        // The incomplete beta function converges slowly near the middle of a wide law, which is then normal.
        _ if mean * (1.0 - p) > 1e4 && excess.abs() < 2.0 * (mean * (1.0 - p)).sqrt() => {
            0.5 * statrs::function::erf::erfc((excess - 0.5) / (2.0 * mean * (1.0 - p)).sqrt())
        }
        _ => beta_reg(count as f64, (trials - count + 1) as f64, p),
    }
}

pub(super) fn binomial(count: u64, trials: u64, p: f64) -> Fit {
    Fit {
        statistic: count as f64,
        p_value: at_least(count, trials, p),
        lower_p_value: at_least(trials - count, trials, 1.0 - p),
    }
}

/// The symbol whose count is the least likely, and the chance of one so far out among them all.
pub(super) fn most_extreme(counts: &[u64]) -> (usize, f64) {
    let total = counts.iter().sum();
    let p = 1.0 / counts.len() as f64;
    let by_count = |&(_, &count): &(usize, &u64)| count;
    let most = counts.iter().enumerate().max_by_key(by_count);
    let least = counts.iter().enumerate().min_by_key(by_count);
    let high = most.map_or((0, 1.0), |(symbol, &count)| (symbol, binomial(count, total, p).p_value));
    let low = least.map_or((0, 1.0), |(symbol, &count)| (symbol, binomial(count, total, p).lower_p_value));
    let (symbol, tail) = if high.1 <= low.1 * (1.0 + 1e-9) { high } else { low };
    (symbol, (tail * chances(counts.len())).min(1.0))
}

/// How many ways a count can be extreme. A coin's rare side is its other side being common.
pub(super) fn chances(symbols: usize) -> f64 {
    if symbols == 2 { 2.0 } else { 2.0 * symbols as f64 }
}

/// Whether the counts as a whole are too uneven, or too even. The statistic is Pearson's.
pub(super) fn evenness(counts: &[u64]) -> Fit {
    let k = counts.len() as f64;
    let n = counts.iter().sum::<u64>() as f64;
    let expected = n / k;
    let sum = |term: &dyn Fn(f64) -> f64| counts.iter().map(|&count| term(count as f64)).sum::<f64>();
    let statistic = sum(&|count| (count - expected).powi(2) / expected);
    if expected < 2.0 {
        return Fit { statistic, ..occupancy(counts) };
    }
    // A chi-square law, moved and scaled to the statistic's first three moments, which are known exactly.
    let variance = 2.0 * (k - 1.0) * (1.0 - 1.0 / n);
    let third = 4.0 * (k - 1.0) * (n - 1.0) * (2.0 * n + k - 6.0) / (n * n);
    let scale = third / (4.0 * variance);
    let half_step = 1.0 / expected;
    let freedom = variance / (2.0 * scale * scale);
    let law = ChiSquared::new(freedom).expect("the variance is positive");
    let place = |statistic: f64| (freedom + (statistic - (k - 1.0)) / scale).max(0.0);
    let mut p_value = law.sf(place(statistic - half_step));
    let lower = law.cdf(place(statistic + half_step));
    if expected < 50.0 {
        // Small counts make the far tail heavier than that. The likelihood ratio must then agree.
        let ratio = sum(&|count| if count > 0.0 { 2.0 * count * (count / expected).ln() } else { 0.0 });
        let corrected = Fit::chi_squared(ratio.max(0.0) / (1.0 + (k + 1.0) / (6.0 * n)), counts.len() - 1).p_value;
        p_value = if p_value < 1e-3 { p_value.max(corrected.min(1e-3)) } else { p_value };
    }
    // In few cells, a perfect fit is not rare.
    let chance = (ln_gamma(n + 1.0) - sum(&|count| ln_gamma(count + 1.0)) - n * k.ln()).exp();
    let plain = Fit::chi_squared(statistic + half_step, counts.len() - 1).lower_p_value;
    Fit { statistic, p_value, lower_p_value: lower.max(plain).max(chance).min(1.0) }
}

/// The exact law of how many symbols are seen at all. Too few is too uneven.
fn occupancy(counts: &[u64]) -> Fit {
    let k = counts.len();
    let seen = counts.iter().filter(|&&count| count > 0).count();
    let mut masses = vec![0.0; k + 1];
    let mut first = 0;
    masses[0] = 1.0;
    for draws in 1..=counts.iter().sum::<u64>() as usize {
        for distinct in (first.max(1)..=draws.min(k)).rev() {
            let mass =
                (masses[distinct] * distinct as f64 + masses[distinct - 1] * (k + 1 - distinct) as f64) / k as f64;
            masses[distinct] = if mass < 1e-200 { 0.0 } else { mass };
        }
        masses[0] = 0.0;
        first += masses[first..].iter().take_while(|&&mass| mass == 0.0).count();
    }
    let total = |masses: &[f64]| masses.iter().sum::<f64>().min(1.0);
    Fit { statistic: seen as f64, p_value: total(&masses[..=seen]), lower_p_value: total(&masses[seen..]) }
}

#[test]
fn tails_agree_with_counting_every_outcome() {
    // Six symbols, four values: 6 of the 1296 outcomes show one symbol, and 360 show four.
    assert!((occupancy(&[4, 0, 0, 0, 0, 0]).p_value * 1296.0 - 6.0).abs() < 1e-9);
    assert!((occupancy(&[1, 1, 0, 1, 0, 1]).lower_p_value * 1296.0 - 360.0).abs() < 1e-9);
    assert!((most_extreme(&[1, 9]).1 * 1024.0 - 22.0).abs() < 1e-9);
    // So wide a law is normal, and this is 4.996 standard deviations out.
    assert!((at_least(500_079_000, 1_000_000_000, 0.5) / 2.92e-7 - 1.0).abs() < 0.01);
}
