use std::string::{String, ToString};
use std::{fmt, format, vec::Vec};

use super::symbols::{Finding, failing_share};
use super::{Fit, Test};

/// The most often that a sound generator fails the battery, by Bonferroni's bound.
const FALSE_ALARM_RATE: f64 = 1e-4;

/// A p-value within this factor of the threshold is suspect. One sound run in a hundred has one.
const SUSPECT: f64 = 100.0;

/// Which end of each value a test saw.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Bits {
    /// The value as a fraction of its range, or as a symbol.
    High,
    /// Up to 32 low bits, reversed so that the lowest leads.
    Low,
}

/// What one test concluded, allowing for how many were run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Grade {
    /// Nothing surprising.
    Pass,
    /// Too far from what chance gives.
    Fail,
    /// Too close to what is expected to be chance. This fails the battery too.
    TooGood,
}

/// One row of a [`Report`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Outcome {
    /// The test.
    pub test: Test,
    /// The bits that it saw.
    pub bits: Bits,
    /// Its statistic and p-values.
    pub fit: Fit,
    /// Its conclusion.
    pub grade: Grade,
    /// Whether it passed, but so narrowly that more data should be tried.
    pub is_suspect: bool,
}

/// The battery's findings. It prints as a table.
#[derive(Clone, Debug, PartialEq)]
pub struct Report {
    outcomes: Vec<Outcome>,
    values: u64,
    screened: u64,
    counts: Option<Vec<u64>>,
    reason: Option<String>,
}

/// Each test can fail on either side.
fn threshold(tests: usize) -> f64 {
    FALSE_ALARM_RATE / (2 * tests) as f64
}

impl Report {
    pub(super) fn new(
        mut fits: Vec<(Test, Bits, Fit)>,
        findings: Vec<Finding>,
        counts: Option<Vec<u64>>,
        (values, screened): (u64, u64),
    ) -> Self {
        let place = if counts.is_some() { 0 } else { fits.partition_point(|&(_, bits, _)| bits == Bits::High) };
        fits.splice(place..place, findings.iter().map(|finding| (finding.test, Bits::High, finding.fit)));
        let threshold = threshold(fits.len());
        let outcome = |(test, bits, fit): (Test, Bits, Fit)| {
            let grade = match (fit.p_value >= threshold, fit.lower_p_value >= threshold) {
                (false, _) => Grade::Fail,
                (_, false) => Grade::TooGood,
                _ => Grade::Pass,
            };
            let is_suspect = grade == Grade::Pass && fit.p_value.min(fit.lower_p_value) < SUSPECT * threshold;
            Outcome { test, bits, fit, grade, is_suspect }
        };
        let outcomes: Vec<_> = fits.into_iter().map(outcome).collect();
        Self { reason: reason(&outcomes, &findings), outcomes, values, screened, counts }
    }

    /// Returns a failure's plainest cause as a sentence, such as "6 came up 1012 times in 5000; a fair die
    /// gives 833 ± 26".
    pub fn reason(&self) -> Option<&str> {
        self.reason.as_deref()
    }

    /// Returns a sentence on each thing that a pass leaves open: suspect p-values, and how large a bias so
    /// few values could hide.
    pub fn cautions(&self) -> Vec<String> {
        let suspects: Vec<_> =
            self.outcomes.iter().filter(|row| row.is_suspect).map(|row| row.test.to_string()).collect();
        let suspects = (!suspects.is_empty())
            .then(|| format!("suspect, but short of failing: {}; more data would settle it", suspects.join(", ")));
        let all = self.values + self.screened;
        let hidden = match &self.counts {
            Some(counts) => {
                let share = 100.0 * failing_share(counts.len(), all, self.threshold());
                let fair = 100.0 / counts.len() as f64;
                let places = if fair < 1.0 { 3 } else { 1 };
                (share > 1.02 * fair).then(|| {
                    format!("{all} values could hide a symbol that comes up {share:.places$}% of the time, in place of {fair:.places$}%")
                })
            }
            None => {
                // Where the Kolmogorov–Smirnov test fails.
                let gap = 100.0 * ((2.0 / self.threshold()).ln() / (2 * all) as f64).sqrt();
                (gap > 1.0).then(|| {
                    format!("{all} values could hide a half of the range that comes up {:.1}% of the time", 50.0 + gap)
                })
            }
        };
        suspects.into_iter().chain(hidden).filter(|_| self.passed()).collect()
    }

    /// Returns how often each symbol came up, for an alphabet of up to 4096.
    pub fn counts(&self) -> Option<&[u64]> {
        self.counts.as_deref()
    }

    /// Returns how many values lay past the level's end. Only the tests on symbols, of the longest run and of drift
    /// saw those.
    pub fn screened(&self) -> u64 {
        self.screened
    }

    /// Returns whether every test passed. A sound generator fails at most once in 10,000 runs.
    pub fn passed(&self) -> bool {
        self.outcomes.iter().all(|outcome| outcome.grade == Grade::Pass)
    }

    /// Returns the outcome of every test on the high bits, and then on the low bits.
    pub fn outcomes(&self) -> &[Outcome] {
        &self.outcomes
    }

    /// Returns the tests that were not valid on data so short or so coarse.
    pub fn skipped(&self) -> impl Iterator<Item = Test> + '_ {
        let tests = Test::ALL.iter().copied().filter(|test| !test.needs_symbols());
        tests.filter(|&test| self.outcomes.iter().all(|outcome| outcome.test != test))
    }

    /// Returns the threshold of the tests. One fails if either of its p-values is below this.
    pub fn threshold(&self) -> f64 {
        threshold(self.outcomes.len())
    }

    /// Returns how many values were judged.
    pub fn values(&self) -> u64 {
        self.values
    }
}

/// A source that sticks explains its counts, and those explain the rest.
fn reason(outcomes: &[Outcome], findings: &[Finding]) -> Option<String> {
    let failed = || outcomes.iter().filter(|outcome| outcome.grade != Grade::Pass);
    let has_failed = |finding: &&Finding| failed().any(|outcome| outcome.test == finding.test);
    let sticks = |finding: &&Finding| finding.test == Test::LongestRun && finding.fit.p_value < 1e-30;
    let is_uneven = failed().any(|outcome| outcome.test == Test::Frequency)
        && findings.iter().all(|finding| !finding.test.needs_symbols());
    let plain = findings.iter().find(sticks).or(findings.iter().find(has_failed).filter(|_| !is_uneven));
    plain.map(|finding| finding.sentence.clone()).or_else(|| {
        let Outcome { test, bits, grade, .. } =
            failed().find(|outcome| outcome.grade == Grade::Fail).or(failed().next())?;
        let flaw =
            if *grade == Grade::TooGood { "the values are more regular than chance leaves them" } else { test.flaw() };
        Some(format!("{}{flaw}, as the {test} test shows", if *bits == Bits::Low { "in the low bits, " } else { "" }))
    })
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.reason.iter().try_for_each(|reason| writeln!(f, "FAIL: {reason}"))?;
        write!(f, "{:<23}{:<4}{:>15}{:>10}", "test", "bits", "statistic", "p-value")?;
        writeln!(f, "  result (fails below {:.1e})", self.threshold())?;
        for Outcome { test, bits, fit, grade, is_suspect } in &self.outcomes {
            write!(f, "{test:<23}{bits:<4}{:>15.2}", fit.statistic)?;
            let note = if *is_suspect { ", but suspect" } else { "" };
            match fit.p_value {
                0.0 | 1e-4.. => writeln!(f, "{:>10.4}  {grade}{note}", fit.p_value)?,
                tiny => writeln!(f, "{tiny:>10.1e}  {grade}{note}")?,
            }
        }
        let skipped: Vec<_> = self.skipped().map(|test| test.to_string()).collect();
        if self.values < super::FEWEST as u64 {
            writeln!(f, "skipped: the {} tests that need {} values", skipped.len(), super::FEWEST)?;
        } else if !skipped.is_empty() {
            writeln!(f, "skipped, as the data is too short or too coarse: {}", skipped.join(", "))?;
        }
        self.cautions().iter().try_for_each(|caution| writeln!(f, "note: {caution}"))?;
        let failures = self.outcomes.iter().filter(|outcome| outcome.grade != Grade::Pass).count();
        let verdict = if self.passed() { "PASS" } else { "FAIL" };
        write!(f, "verdict: {verdict} ({failures} of {} tests failed, on {} values", self.outcomes.len(), self.values)?;
        if self.screened > 0 {
            write!(f, "; the other {} were only screened for sticking and drift", self.screened)?;
        }
        f.write_str(")")
    }
}

impl fmt::Display for Bits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::High => "high",
            Self::Low => "low",
        })
    }
}

impl fmt::Display for Grade {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Pass => "pass",
            Self::Fail => "FAIL",
            Self::TooGood => "FAIL (too good)",
        })
    }
}
