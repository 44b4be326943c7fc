//! Tests on the symbols themselves. Padding a die's roll with random bits would drown the evidence.
//!
//! They are cheap, so they also screen what lies past a level's end. A wider source gets two of them,
//! on its leading four bits.

mod stretches;
mod tails;

use std::{format, string::String, vec, vec::Vec};

use statrs::function::erf::erfc;
use stretches::{Part, Stretches};
use tails::{at_least, binomial, chances, evenness, most_extreme};

use super::{Fit, Test};

/// The largest alphabet.
pub(super) const MOST_SYMBOLS: usize = 4096;
/// The fewest symbols that can be judged.
pub(super) const FEWEST_SYMBOLS: usize = 50;
/// What stands for a wider source.
pub(super) const LEADING_BITS: u32 = 4;

/// What the symbols are.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Alphabet {
    Whole(usize),
    LeadingBits,
}

impl Alphabet {
    pub(super) fn of(max: u128) -> Self {
        if max < MOST_SYMBOLS as u128 { Self::Whole(max as usize + 1) } else { Self::LeadingBits }
    }

    fn len(self) -> usize {
        if let Self::Whole(len) = self { len } else { 1 << LEADING_BITS }
    }
}

/// The longest of something, which ends before the value at `end`.
#[derive(Clone, Copy, Default)]
struct Record {
    len: u64,
    symbol: usize,
    end: u64,
}

/// A test's result, and what it would mean as a failure.
pub(super) struct Finding {
    pub test: Test,
    pub fit: Fit,
    pub sentence: String,
}

pub(super) struct Symbols {
    alphabet: Alphabet,
    len: u64,
    previous: usize,
    stretches: Stretches,
    /// Separate pairs; or if there would be too many kinds, the steps from each symbol to the next.
    pairs: Vec<u64>,
    repeats: u64,
    run: u64,
    longest_run: Record,
    /// For each symbol, the place after its last.
    seen: Vec<u64>,
    longest_gap: Record,
}

impl Symbols {
    pub(super) fn new(alphabet: Alphabet) -> Self {
        let k = alphabet.len();
        let none = Record::default();
        let stretches = Stretches::new(k);
        let pairs = vec![0; if k * k <= MOST_SYMBOLS { k * k } else { k }];
        Self {
            alphabet,
            len: 0,
            previous: 0,
            stretches,
            pairs,
            repeats: 0,
            run: 0,
            longest_run: none,
            seen: vec![0; k],
            longest_gap: none,
        }
    }

    pub(super) fn feed(&mut self, symbols: &[u16]) {
        let k = self.alphabet.len();
        self.stretches.add(symbols);
        for symbol in symbols.iter().map(|&symbol| usize::from(symbol)) {
            let is_repeat = symbol == self.previous && self.len > 0;
            self.repeats += u64::from(is_repeat);
            self.run = self.run * u64::from(is_repeat) + 1;
            if self.run > self.longest_run.len {
                self.longest_run = Record { len: self.run, symbol, end: self.len + 1 };
            }
            if self.alphabet != Alphabet::LeadingBits {
                if self.pairs.len() > k {
                    self.pairs[self.previous * k + symbol] += self.len % 2;
                } else {
                    self.pairs[if symbol < self.previous { symbol + k } else { symbol } - self.previous] +=
                        u64::from(self.len > 0);
                }
                self.close_gap(symbol);
                self.seen[symbol] = self.len + 1;
            }
            self.previous = symbol;
            self.len += 1;
        }
    }

    fn close_gap(&mut self, symbol: usize) {
        if self.len - self.seen[symbol] > self.longest_gap.len {
            self.longest_gap = Record { len: self.len - self.seen[symbol], symbol, end: self.len };
        }
    }

    /// Each symbol's count, if they are the values themselves.
    pub(super) fn counts(&self) -> Option<Vec<u64>> {
        (self.alphabet != Alphabet::LeadingBits).then(|| self.stretches.totals())
    }

    /// `label` names a symbol.
    pub(super) fn findings(&mut self, label: &dyn Fn(u64) -> String) -> Vec<Finding> {
        let Some(counts) = self.counts() else {
            let label = |symbol: u64| format!("a value in sixteenth {} of the range", symbol + 1);
            return vec![self.longest_run(&label), self.drift(&label)];
        };
        (0..counts.len()).for_each(|symbol| self.close_gap(symbol));
        let (symbol, chance) = most_extreme(&counts);
        let p = 1.0 / counts.len() as f64;
        let count = format!(
            "{} came up {} in {}; {}",
            label(symbol as u64),
            times(counts[symbol]),
            self.len,
            self.fair(self.len, p)
        );
        let even = evenness(&counts);
        let spread = if even.p_value < even.lower_p_value {
            format!("the counts are uneven, most of all in that {count}")
        } else {
            "the counts are more even than chance leaves them, as if dealt from a deck".into()
        };
        let runs = format!(
            "a value was the same as the one before {} in {}; {}",
            times(self.repeats),
            self.len - 1,
            self.fair(self.len - 1, p)
        );
        vec![
            Finding { test: Test::ExtremeCount, fit: one_sided(counts[symbol] as f64, chance), sentence: count },
            Finding { test: Test::SymbolCounts, fit: even, sentence: spread },
            Finding { test: Test::SymbolRuns, fit: binomial(self.repeats, self.len - 1, p), sentence: runs },
            self.longest_run(label),
            self.drift(label),
            self.pairs(label),
            self.longest_gap(label),
        ]
    }

    /// What chance gives in `trials`.
    fn fair(&self, trials: u64, p: f64) -> String {
        let source = match self.alphabet {
            Alphabet::Whole(2) => "a fair coin",
            Alphabet::Whole(6) => "a fair die",
            _ => "a fair source",
        };
        let mean = trials as f64 * p;
        let sd = (mean * (1.0 - p)).sqrt();
        let places = usize::from(sd < 3.0) + usize::from(sd < 0.3);
        format!("{source} gives {mean:.places$} ± {sd:.places$}")
    }

    fn pairs(&self, label: &dyn Fn(u64) -> String) -> Finding {
        let k = self.alphabet.len();
        let (cell, _) = most_extreme(&self.pairs);
        let total = self.pairs.iter().sum();
        let what = match self.pairs.len() > k {
            true => format!("{} was followed by {}", label((cell / k) as u64), label((cell % k) as u64)),
            false => format!("a value was {cell} above the one before, counting round,"),
        };
        let fit = evenness(&self.pairs);
        let fair = self.fair(total, 1.0 / self.pairs.len() as f64);
        let sentence = match fit.p_value < fit.lower_p_value {
            true => format!("{what} {} in {total} pairs; {fair}", times(self.pairs[cell])),
            false => "the pairs of values come up more evenly than chance leaves them".into(),
        };
        Finding { test: Test::SymbolPairs, fit, sentence }
    }

    /// Its upper tail is the expected count of runs so long, which is exact where it matters.
    fn longest_run(&self, label: &dyn Fn(u64) -> String) -> Finding {
        let Record { len, symbol, end } = self.longest_run;
        let p = 1.0 / self.alphabet.len() as f64;
        let runs_of = |len: u64| (1.0 + self.len.saturating_sub(len) as f64 * (1.0 - p)) * p.powf(len as f64 - 1.0);
        // Runs crowd one another out, so having none of a length is rarer than for a Poisson count.
        let fit =
            Fit { statistic: len as f64, p_value: runs_of(len).min(1.0), lower_p_value: (-runs_of(len + 1)).exp() };
        let usual = 1.0 + (self.len as f64 * (1.0 - p)).ln() / -p.ln();
        let sentence = match fit.p_value < fit.lower_p_value {
            true => format!(
                "{} came up {len} times in a row, from value {}; chance gives runs of up to about {usual:.0}",
                label(symbol as u64),
                end - len + 1
            ),
            false => {
                format!("nothing came up over {} in a row; chance gives runs of up to about {usual:.0}", times(len))
            }
        };
        Finding { test: Test::LongestRun, fit, sentence }
    }

    fn longest_gap(&self, label: &dyn Fn(u64) -> String) -> Finding {
        let Record { len, symbol, end } = self.longest_gap;
        let k = self.alphabet.len() as f64;
        let gaps = (k + (self.len - len) as f64) * (1.0 - 1.0 / k).powf(len as f64);
        let sentence =
            format!("{} did not come up in the {len} values from value {}", label(symbol as u64), end - len + 1);
        Finding { test: Test::LongestGap, fit: one_sided(len as f64, gaps.min(1.0)), sentence }
    }

    fn drift(&self, label: &dyn Fn(u64) -> String) -> Finding {
        let (Part { start, len, symbol, count }, chance) = self.stretches.worst_part();
        let trend = self.stretches.trend();
        let trend_chance = erfc(trend.abs() / core::f64::consts::SQRT_2);
        let sentence = if chance <= trend_chance {
            let fair = self.fair(len, 1.0 / self.alphabet.len() as f64);
            format!(
                "{} came up {} in the {len} values from value {}; {fair}",
                label(symbol as u64),
                times(count),
                start + 1
            )
        } else {
            let towards = if trend > 0.0 { self.alphabet.len() - 1 } else { 0 };
            format!("from start to end, the values drift towards {}", label(towards as u64))
        };
        Finding { test: Test::Drift, fit: one_sided(trend, (2.0 * chance.min(trend_chance)).min(1.0)), sentence }
    }
}

/// The share of `len` values at which one of `symbols` just fails at `threshold`.
pub(super) fn failing_share(symbols: usize, len: u64, threshold: f64) -> f64 {
    let fails = |count| at_least(count, len, 1.0 / symbols as f64) * chances(symbols) < threshold;
    let lower = |count: u64, bit: u32| count.checked_sub(1 << bit).filter(|&count| fails(count)).unwrap_or(count);
    (0..64).rev().fold(len, lower) as f64 / len as f64
}

/// For a test that nothing can pass too well.
fn one_sided(statistic: f64, p_value: f64) -> Fit {
    Fit { statistic, p_value, lower_p_value: 1.0 }
}

fn times(count: u64) -> String {
    if count == 1 { "once".into() } else { format!("{count} times") }
}
