//! One chain's part in a run: its draws, and all else that it saw.

use alloc::{vec, vec::Vec};

use super::{Chain, Kernel};
use crate::math::{exp, sqrt};
use crate::mcmc::diagnostics::variance;
use crate::mcmc::kernel::bounds::Bounds;
use crate::mcmc::kernel::metric::{Metric, dot};
use crate::mcmc::warm_up::Landmark;
use crate::{Engine, Error};

/// A landmark matters if the logarithm of its mass is within this of the draws'. Both are rough.
const NEGLIGIBLE: f64 = 6.0;
/// So that one proposal at a pole does not decide.
const MOST_WEIGHT: f64 = 10.0;
/// Enough to tell the draws' spread along each axis.
const SPREAD_DRAWS: usize = 128;

pub(in crate::mcmc) struct Trace {
    /// By coordinate and draw.
    pub draws: Vec<Vec<f64>>,
    /// The share of proposals that a steep gradient barred, each weighed by its density beside the draws'.
    pub barred: f64,
    /// For an integrator, one for each draw but the last.
    pub distortions: Vec<f64>,
    /// Those that are heavy enough to matter.
    landmarks: Vec<Landmark>,
    metric: Metric,
    pub bounds: Bounds,
}

impl<K: Kernel> Chain<K> {
    /// The same draws as from `adapt` and `sample`.
    pub(in crate::mcmc) fn trace(mut self, rng: &mut impl Engine, warm_up: u64, count: usize) -> Result<Trace, Error> {
        let mut landmarks = self.warm_up(rng, warm_up)?;
        let mut draws: Vec<_> = self.position().iter().map(|_| Vec::with_capacity(count)).collect();
        let mut heights = 0.0;
        let mut barred = Vec::new();
        let mut distortions = Vec::new();
        let mut along_axes = vec![Vec::new(); draws.len()];
        for draw in 0..count {
            for transition in 0..self.thinning {
                self.kernel.transition(rng, &mut self.state)?;
                let evidence = self.kernel.evidence();
                heights += evidence.height;
                barred.extend(evidence.barred.filter(|&height| height > evidence.height - 2.0 * NEGLIGIBLE));
                distortions.extend(evidence.distortion.filter(|_| draw > 0 && transition == 0));
            }
            if draw.is_multiple_of(count.div_ceil(SPREAD_DRAWS)) {
                let mut offset = self.state.position.clone();
                self.state.metric.to_axes(&mut offset);
                along_axes.iter_mut().zip(offset).for_each(|(along, u)| along.push(u));
            }
            self.bounds.locate(&self.state.position);
            draws.iter_mut().zip(self.position()).for_each(|(draws, &x)| draws.push(x));
        }
        // A chain that was trapped late in warm-up has the axes of the mode that it left.
        for (axis, sd) in along_axes.iter().map(|along| sqrt(variance(along))).enumerate().filter(|axis| axis.1 < 0.25)
        {
            self.state.metric.stretch(draws.len(), axis, sd.max(1e-30));
        }
        let transitions = count as f64 * self.thinning as f64;
        let usual = heights / transitions;
        let barred: f64 = barred.iter().map(|height| exp(height - usual).min(MOST_WEIGHT)).sum();
        let log_mass = usual + self.state.metric.log_volume(draws.len());
        landmarks.retain(|landmark| landmark.height + landmark.log_volume > log_mass - NEGLIGIBLE);
        let metric = self.state.metric;
        let bounds = self.bounds;
        Ok(Trace { draws, barred: barred / transitions, distortions, landmarks, metric, bounds })
    }
}

impl Trace {
    /// Whether its warm-up stood somewhere that matters, and that none of `all` the chains came back to.
    pub(in crate::mcmc) fn has_lost_mode(&self, all: &[Self]) -> bool {
        // Two draws of a normal density are about √(2n) apart.
        let n = self.draws.len();
        let mut offset = Vec::new();
        let usual_reach = 3.0 + 1.5 * sqrt(n as f64);
        let log_volume = self.metric.log_volume(n);
        let mut is_near = |landmark: &Landmark, chain: &Self, draw: usize| {
            // A narrow mode is missed even by draws that pass close to it.
            let reach = usual_reach * exp((landmark.log_volume - log_volume).min(0.0) / n as f64);
            offset.clear();
            offset.extend(chain.draws.iter().map(|draws| draws[draw]));
            self.bounds.unbound(&mut offset);
            offset.iter_mut().zip(&landmark.position).for_each(|(x, from)| *x -= from);
            self.metric.to_axes(&mut offset);
            dot(&offset, &offset) <= reach * reach
        };
        let draws = || (0..self.draws[0].len()).flat_map(|draw| all.iter().map(move |chain| (chain, draw)));
        // A fifth of what the lightest landmark is due. So few may belong to another mode.
        let stray = all.len() * self.draws[0].len() / 2000;
        self.landmarks
            .iter()
            .any(|landmark| draws().filter(|&(chain, draw)| is_near(landmark, chain, draw)).nth(stray).is_none())
    }
}
