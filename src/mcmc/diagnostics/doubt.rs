//! Why a coordinate is not called converged. Chains that share a fault agree, so R-hat cannot see it.

use alloc::vec::Vec;

use super::mean;
use crate::mcmc::chain::Trace;
use crate::mcmc::kernel::bounds::Bound;

/// From the most to the least particular, as one cause brings the later ones.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::mcmc) enum Doubt {
    FarBounds,
    LostMode,
    Barred,
    StepBias,
    Stuck,
    Apart,
    FewDraws,
}

impl Doubt {
    pub(in crate::mcmc) const ALL: [Self; 7] =
        [Self::FarBounds, Self::LostMode, Self::Barred, Self::StepBias, Self::Stuck, Self::Apart, Self::FewDraws];

    pub(in crate::mcmc) fn advice(self) -> &'static str {
        match self {
            Self::FarBounds => {
                "Such bounds are so far from the draws that rounding leaves few values between them. Give \
                 `with_bounds` an infinity in place of each far bound."
            }
            Self::LostMode => {
                "Warm-up left a mode that no draw returns to. Sample each mode within its own bounds, or give \
                 `metropolis_hastings` a proposal that jumps between them."
            }
            Self::Barred => {
                "MALA cannot enter a region where the gradient is steep. Beside a boundary, use `with_bounds`; \
                 elsewhere reparametrise, or use `random_walk`."
            }
            Self::StepBias => {
                "The bias of ISDE's step is not small beside the error. Use `mala`, or a smaller step \
                 `with_fixed_step` and `with_thinning`."
            }
            Self::Stuck => "A chain never moved. Warm it up, or use a smaller step.",
            Self::Apart => {
                "Each chain mixes, but in a place of its own. Sample each mode within its own bounds, or give \
                 `metropolis_hastings` a proposal that jumps between them."
            }
            Self::FewDraws => "Take more draws or a longer warm-up, or reparametrise.",
        }
    }
}

/// What a run saw besides its draws.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::mcmc) struct Evidence {
    pub has_lost_mode: bool,
    /// Roughly the share of the density that MALA could not enter.
    pub barred: f64,
    /// By chain.
    distortions: Vec<Vec<f64>>,
    /// By coordinate and chain.
    bounds: Vec<Vec<Bound>>,
}

impl Evidence {
    pub(in crate::mcmc) fn of(traces: &[Trace]) -> Self {
        let bounds_of = |coordinate| traces.iter().map(|trace| trace.bounds.of_coordinate(coordinate)).collect();
        Self {
            bounds: (0..traces[0].draws.len()).map(bounds_of).collect(),
            has_lost_mode: traces.iter().any(|trace| trace.has_lost_mode(traces)),
            barred: traces.iter().map(|trace| trace.barred).sum::<f64>() / traces.len() as f64,
            distortions: traces.iter().map(|trace| trace.distortions.clone()).collect(),
        }
    }

    /// Of all the chains' bounds on a coordinate, those that round the values near `x` the most.
    pub(in crate::mcmc) fn coarsest_bounds(&self, coordinate: usize, x: f64) -> Bound {
        let bounds = self.bounds[coordinate].iter().copied();
        bounds.max_by(|a, b| a.spacing_near(x).total_cmp(&b.spacing_near(x))).unwrap_or(Bound::Free)
    }

    /// The size of an integrator's bias in the mean of a `statistic`: its covariance with the distortion.
    pub(in crate::mcmc) fn step_bias(&self, chains: &[&[f64]], statistic: impl Fn(f64) -> f64) -> f64 {
        let pairs = chains.iter().zip(&self.distortions).flat_map(|(draws, distortions)| draws.iter().zip(distortions));
        let (values, distortions): (Vec<_>, Vec<_>) = pairs.map(|(&x, &distortion)| (statistic(x), distortion)).unzip();
        if values.is_empty() {
            return 0.0;
        }
        let centre = mean(&values);
        let usual = mean(&distortions);
        let products =
            values.iter().zip(&distortions).map(|(value, distortion)| (value - centre) * (distortion - usual));
        (products.sum::<f64>() / values.len() as f64).abs()
    }
}
