//! The mean autocovariance of several series: directly at short lags, and by Fourier transform once
//! a slow chain needs the long ones.

use alloc::{vec, vec::Vec};

use super::mean;
use crate::math::sin_cos_turns;
use crate::mcmc::kernel::metric::dot;

/// About as many lags as cost one transform.
const DIRECT_LAGS: usize = 256;

pub(in crate::mcmc) struct Autocovariance {
    centred: Vec<Vec<f64>>,
    /// The sum of the products at every lag, once it is needed.
    all_lags: Option<Vec<Complex>>,
}

type Complex = (f64, f64);

impl Autocovariance {
    pub(in crate::mcmc) fn of(series: &[impl AsRef<[f64]>]) -> Self {
        let centre = |series: &[f64]| {
            let mean = mean(series);
            series.iter().map(|value| value - mean).collect()
        };
        Self { centred: series.iter().map(|series| centre(series.as_ref())).collect(), all_lags: None }
    }

    pub(in crate::mcmc) fn at(&mut self, lag: usize) -> f64 {
        let sum = if lag < DIRECT_LAGS {
            self.centred.iter().map(|series| dot(series, &series[lag..])).sum()
        } else {
            self.all_lags.get_or_insert_with(|| all_lags(&self.centred))[lag].0
        };
        sum / (self.centred.len() * self.centred[0].len()) as f64
    }
}

/// The transform of the power spectrum. Padding keeps the series from wrapping round.
fn all_lags(centred: &[Vec<f64>]) -> Vec<Complex> {
    let size = (2 * centred[0].len()).next_power_of_two();
    let roots: Vec<_> = (0..size / 2).map(|k| sin_cos_turns(k as f64 / size as f64)).collect();
    let mut power = vec![(0.0, 0.0); size];
    for series in centred {
        let mut spectrum: Vec<_> = series.iter().map(|&value| (value, 0.0)).collect();
        spectrum.resize(size, (0.0, 0.0));
        transform(&mut spectrum, &roots);
        power.iter_mut().zip(spectrum).for_each(|(power, (re, im))| power.0 += (re * re + im * im) / size as f64);
    }
    transform(&mut power, &roots);
    power
}

/// Cooley and Tukey's, in place, given the sines and cosines of half a turn.
fn transform(values: &mut [Complex], roots: &[(f64, f64)]) {
    let bits = values.len().ilog2();
    for i in 0..values.len() {
        let mirror = i.reverse_bits() >> (usize::BITS - bits);
        if i < mirror {
            values.swap(i, mirror);
        }
    }
    for half in (0..bits).map(|level| 1 << level) {
        for block in values.chunks_exact_mut(2 * half) {
            let (evens, odds) = block.split_at_mut(half);
            for ((even, odd), &(sine, cosine)) in
                evens.iter_mut().zip(odds).zip(roots.iter().step_by(roots.len() / half))
            {
                let turned = (odd.0 * cosine - odd.1 * sine, odd.0 * sine + odd.1 * cosine);
                (*even, *odd) = ((even.0 + turned.0, even.1 + turned.1), (even.0 - turned.0, even.1 - turned.1));
            }
        }
    }
}
