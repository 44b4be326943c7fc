//! Judges an output closure by its values on sample states, while compiling.
//!
//! This catches outputs that would make every distribution wrong. It is no test of quality: the battery is.

use congruent_theory::{Modulus, Output};

use super::Spec;
use crate::error::{Error, error};

/// How many unrelated states the samples start from, and how many steps are taken from each.
const RUNS: usize = 32;
const RUN_LEN: usize = 18;
/// Each test looks at three outputs in a row.
const TRIPLES: usize = RUNS * (RUN_LEN - 2);
/// A sound output strays this many standard deviations on some bit about once in 100,000 declarations.
const DEVIATIONS: f64 = 5.5;

/// Outputs and their states, which the expansion fills in, as only it can call the closure.
#[derive(Debug)]
#[allow(missing_docs)]
pub struct OutputSurvey {
    pub states: [[u128; RUN_LEN]; RUNS],
    pub outputs: [[u64; RUN_LEN]; RUNS],
}

/// The sentence `$fault`, the lines of `$help`, and how to keep the output all the same.
macro_rules! refusal {
    ($fault:literal, $($help:literal)+) => {
        concat!($fault, "\nhelp: ", $($help,)+ "\nhelp: to keep this output on purpose, add `allow: weak_output`")
    };
}

/// An error whose help is SplitMix64's mixer, for a state of the size that `$spec` has.
macro_rules! needs_mixing {
    ($spec:ident, $fault:literal, $bit:expr) => {
        error!(
            Parameter: refusal!(
                $fault,
                "mix the state, as in `output: |z: {} let z = (z ^ z >> 30).wrapping_mul(0xbf58476d1ce4e5b9); "
                "let z = (z ^ z >> 27).wrapping_mul(0x94d049bb133111eb); z ^ z >> 31 }`"
            ),
            Whole($bit),
            Name(if $spec.m.bits() > 64 { "u128| -> u64 { let z = (z ^ z >> 64) as u64;" } else { "u64| -> u64 {" })
        )
    };
}

#[allow(missing_docs)]
impl OutputSurvey {
    pub const EMPTY: Self = Self { states: [[0; _]; _], outputs: [[0; _]; _] };
    pub const RUNS: usize = RUNS;
    pub const RUN_LEN: usize = RUN_LEN;

    /// Panics unless every bit of the output is as often set as clear, and shows no trace of the outputs before it.
    #[track_caller]
    pub const fn judge(&self, spec: &Spec) {
        if let Output::Closure { width } = spec.output
            && let Some(error) = self.fault(spec, width)
        {
            error.panic()
        }
    }

    const fn fault(&self, spec: &Spec, width: u32) -> Option<Error> {
        let tallies = self.tallies();
        let all_bits = u64::MAX >> (64 - width);
        let live_bits = tallies.ever_set & tallies.ever_clear;
        if live_bits != all_bits {
            return Some(self.dead_bits(spec, live_bits));
        }

        let mut worst_bias = 0;
        let mut biased_bit = 0;
        let mut worst_trace = 0;
        let mut traced_bit = 0;
        let mut bit = 0;
        while bit < width {
            let bias = tallies.value_and_curve.imbalance(bit);
            if bias > worst_bias {
                worst_bias = bias;
                biased_bit = bit;
            }
            let traces = [
                tallies.value_and_curve.imbalance(64 + bit),
                tallies.changes.imbalance(bit),
                tallies.changes.imbalance(64 + bit),
            ];
            let mut traces = traces.as_slice();
            while let [trace, others @ ..] = traces {
                if *trace > worst_trace {
                    worst_trace = *trace;
                    traced_bit = bit;
                }
                traces = others;
            }
            bit += 1;
        }

        // A biased bit leaves a trace too, but a fainter one.
        if worst_bias > worst_trace && is_beyond_chance(worst_bias, &spec.m) {
            Some(needs_mixing!(
                spec,
                "bit {} of the output is far from even, so its words would not be uniform",
                biased_bit
            ))
        } else if !is_beyond_chance(worst_trace, &spec.m) {
            None
        } else if spec.a == 1 {
            Some(needs_mixing!(
                spec,
                "with a = 1 the state is a counter, and bit {} of the output still shows it",
                traced_bit
            ))
        } else {
            Some(needs_mixing!(spec, "bit {} of the output can be told from the outputs before it", traced_bit))
        }
    }

    /// The error for an output in which only `live_bits` ever change.
    const fn dead_bits(&self, spec: &Spec, live_bits: u64) -> Error {
        let end = u64::BITS - live_bits.leading_zeros();
        let top_run = live_bits.unbounded_shl(64 - end).leading_ones();
        // Any part of a counter is a counter.
        let bit_range =
            if spec.m.is_power_of_two() && top_run == end { self.first_bit_of_range(&spec.m, end) } else { None };
        match bit_range {
            Some(low) if spec.a != 1 => error!(
                Parameter: refusal!(
                    "some bits of the output never change, so its words would not be uniform",
                    "write `output: {}..{}`, which takes only the bits that do"
                ),
                Whole(low),
                Whole(low + end)
            ),
            None if top_run >= 8 => {
                let narrower = 1 << top_run.ilog2();
                error!(
                    Parameter: refusal!(
                        "some bits of the output never change, so its words would not be uniform",
                        "give only bits that do, as `(… >> {}) as u{}`, and make that the closure's type"
                    ),
                    Whole(end - narrower),
                    Whole(narrower)
                )
            }
            _ => needs_mixing!(
                spec,
                "bit {} of the output never changes, so its words would not be uniform",
                live_bits.trailing_ones()
            ),
        }
    }

    /// Where the outputs start in the state, if they are `width` of its bits and no more.
    const fn first_bit_of_range(&self, m: &Modulus, width: u32) -> Option<u32> {
        let states = self.states.as_flattened();
        let outputs = self.outputs.as_flattened();
        let mut low = 0;
        while width > 0 && low + width <= m.bits() {
            let mut index = 0;
            while index < states.len() && (states[index] >> low) & ((1 << width) - 1) == outputs[index] as u128 {
                index += 1;
            }
            if index == states.len() {
                return Some(low);
            }
            low += 1;
        }
        None
    }

    const fn tallies(&self) -> Tallies {
        let mut tallies =
            Tallies { ever_set: 0, ever_clear: 0, value_and_curve: BitCounts::ZERO, changes: BitCounts::ZERO };
        let mut runs = self.outputs.as_slice();
        while let [run, later_runs @ ..] = runs {
            let mut outputs = run.as_slice();
            while let [_, rest @ ..] = outputs
                && let &[first, second, third, ..] = outputs
            {
                // Wide enough not to overflow, which spares const evaluation three calls.
                let curve = (first as i128 - 2 * second as i128 + third as i128) as u64;
                tallies.ever_set |= third;
                tallies.ever_clear |= !third;
                tallies.value_and_curve.add((curve as u128) << 64 | third as u128);
                tallies.changes.add(((first ^ third) as u128) << 64 | (second ^ third) as u128);
                outputs = rest;
            }
            runs = later_runs;
        }
        tallies
    }
}

/// For a sound output, each number that is counted is uniform.
struct Tallies {
    ever_set: u64,
    ever_clear: u64,
    /// The output; and above it, the second difference, which is constant for a counter or its square.
    value_and_curve: BitCounts,
    /// The bits that changed since the last output; and above them, since the one before.
    changes: BitCounts,
}

/// How often each of 128 bits was set. Item `k` holds bit `k` of every count, so one addition serves them all.
struct BitCounts([u128; TRIPLES.ilog2() as usize + 1]);

impl BitCounts {
    const ZERO: Self = Self([0; _]);

    const fn add(&mut self, bits: u128) {
        let mut carry = bits;
        let mut place = 0;
        while carry != 0 {
            let digits = self.0[place];
            self.0[place] = digits ^ carry;
            carry &= digits;
            place += 1;
        }
    }

    /// The difference between how often this bit was set and how often it was clear.
    const fn imbalance(&self, bit: u32) -> usize {
        let mut count = 0;
        let mut digits = self.0.as_slice();
        while let [lower @ .., highest] = digits {
            count = 2 * count + ((*highest >> bit) & 1) as usize;
            digits = lower;
        }
        (2 * count).abs_diff(TRIPLES)
    }
}

/// A small generator has few states, and a bit can be uneven over all of them by chance.
const fn is_beyond_chance(imbalance: usize, m: &Modulus) -> bool {
    // With `c` = 0 and a power of two, only a quarter of the states are on the cycle.
    let states = m.value().to_f64() / 4.0;
    let variance = 1.0 / TRIPLES as f64 + 1.0 / states;
    let share = imbalance as f64 / TRIPLES as f64;
    share * share > DEVIATIONS * DEVIATIONS * variance
}
