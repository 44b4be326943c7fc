//! Tuning the step, and learning the axes.

mod adapt;
mod survey;
mod window;

use alloc::vec::Vec;

use crate::Engine;
use crate::error::{Error, require};
use crate::math::{exp, ln, root};
use crate::mcmc::kernel::metric::{Metric, check_scale};
use crate::mcmc::kernel::{ChainState, Explorer, Transition};
pub(super) use adapt::Adapt;
use survey::survey;
use window::Window;

/// Tuning keeps the step's logarithm within this, so that its square stays a normal float.
const LOG_STEP_LIMIT: f64 = 300.0;

/// Whether warm-up may change the step.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stepping {
    Tuned,
    Fixed,
}

#[derive(Clone, Copy, Debug)]
pub struct WarmUp {
    pub transitions: u64,
    pub stepping: Stepping,
}

/// Where warm-up stood.
#[derive(Clone, Debug)]
pub struct Landmark {
    pub position: Vec<f64>,
    /// The log density. With the volume of the axes that were found there, it tells the mass nearby.
    pub height: f64,
    pub log_volume: f64,
}

impl Landmark {
    fn of(kernel: &impl Transition, ChainState { position, metric, .. }: &ChainState) -> Self {
        Self {
            position: position.clone(),
            height: kernel.evidence().height,
            log_volume: metric.log_volume(position.len()),
        }
    }
}

/// Makes transitions, showing each position to `observe`.
pub(in crate::mcmc) fn tune<E: Engine + ?Sized>(
    kernel: &mut impl Transition,
    rng: &mut E,
    state: &mut ChainState,
    WarmUp { transitions, stepping }: WarmUp,
    mut observe: impl FnMut(&[f64], &Metric),
) -> Result<(), Error> {
    let target =
        kernel.target_acceptance(state.position.len()).filter(|_| stepping == Stepping::Tuned && transitions > 0);
    if let Some(target) = target {
        require!(
            target > 0.0 && target < 1.0,
            "Chain: `target_acceptance` is {}, but must be between 0 and 1",
            Float(target)
        );
    }
    // Robbins and Monro's search on the step's logarithm, averaged over the second half.
    let mut log_step = ln(state.step);
    let mut sum = 0.0;
    for done in 0..transitions {
        let accepted = kernel.transition(rng, state)?;
        observe(&state.position, &state.metric);
        if let Some(target) = target {
            log_step += (f64::from(u8::from(accepted)) - target) / root(done as f64 + 4.0);
            log_step = log_step.clamp(-LOG_STEP_LIMIT, LOG_STEP_LIMIT);
            sum += if done >= transitions / 2 { log_step } else { 0.0 };
            state.step = exp(if done + 1 < transitions { log_step } else { sum / transitions.div_ceil(2) as f64 });
        }
    }
    Ok(())
}

/// Surveys the density, corrects the axes in windows that double in length, and ends by tuning the
/// step. A failed survey changes nothing.
fn learn<K: Explorer, E: Engine + ?Sized>(
    kernel: &mut K,
    rng: &mut E,
    state: &mut ChainState,
    transitions: u64,
) -> Result<Vec<Landmark>, Error> {
    let n = state.position.len();
    let ideal_step = K::ideal_step(n);
    let mut found = ChainState { position: state.position.clone(), step: ideal_step, metric: state.metric.to_learn(n) };
    let mut landmarks = Vec::new();
    let spent =
        survey(|x| kernel.probe(x), rng, &mut found.position, &mut found.metric, transitions / 2, &mut landmarks)?;
    kernel.restart(&found)?;
    *state = found;
    landmarks.push(Landmark::of(kernel, state));

    let tuned = |transitions| WarmUp { transitions, stepping: Stepping::Tuned };
    let mut left = transitions.saturating_sub(spent).max(transitions / 4);
    let last_tuning = left / 8;
    // About 25 independent draws.
    let mut length = (100.0 / (ideal_step * ideal_step * kernel.target_acceptance(n).unwrap_or(1.0))).max(200.0) as u64;
    while length <= left - last_tuning {
        if length > (left - last_tuning) / 3 {
            length = left - last_tuning;
        }
        let mut window = Window::new(&state.position, &state.metric, length);
        tune(kernel, rng, state, tuned(length), |position, metric| window.add(position, metric))?;
        let mut corrected = ChainState { step: ideal_step, ..state.clone() };
        window.correct(&mut corrected.metric);
        corrected.metric.scales(n).into_iter().enumerate().try_for_each(|(i, scale)| check_scale(i, scale))?;
        kernel.restart(&corrected)?;
        *state = corrected;
        landmarks.push(Landmark::of(kernel, state));
        left -= length;
        length = length.saturating_mul(2);
    }
    tune(kernel, rng, state, tuned(left), |_, _| ())?;
    Ok(landmarks)
}
