use std::{fmt, vec::Vec};

use super::Fit;

/// The most often that a sound generator fails the battery, by Bonferroni's bound.
const FALSE_ALARM_RATE: f64 = 1e-4;

/// One of the battery's tests.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Test {
    /// Chi-square over 1024 equal cells.
    Frequency,
    /// The largest distance from the uniform CDF.
    KolmogorovSmirnov,
    /// Chi-square of separate pairs, on a 64 × 64 grid.
    SerialPairs,
    /// Chi-square of separate triples, on a 16 × 16 × 16 grid.
    SerialTriples,
    /// The autocorrelations at lags 1 to 8.
    SerialCorrelation,
    /// The gaps between visits to the lowest eighth.
    Gap,
    /// The distinct octal digits in hands of five.
    Poker,
    /// The time to see all eight octal digits.
    CouponCollector,
    /// The lengths of rising runs.
    RunsUp,
    /// The lengths of falling runs.
    RunsDown,
    /// The largest of each eight values.
    MaximumOfT,
    /// Shared cells among 2^14 points in 2^24 cells.
    Collision,
    /// Repeated spacings among 2^14 points in 2^40 cells.
    BirthdaySpacings,
}

/// Which end of each value a test saw.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Bits {
    /// The value as a fraction of its range.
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
}

/// The battery's findings. It prints as a table.
#[derive(Clone, Debug, PartialEq)]
pub struct Report {
    outcomes: Vec<Outcome>,
    values: u64,
}

impl Report {
    pub(super) fn new(fits: Vec<(Test, Bits, Fit)>, values: u64) -> Self {
        let threshold = FALSE_ALARM_RATE / (2 * fits.len()) as f64;
        let grade = |fit: Fit| match (fit.p_value >= threshold, fit.lower_p_value >= threshold) {
            (false, _) => Grade::Fail,
            (_, false) => Grade::TooGood,
            _ => Grade::Pass,
        };
        Self {
            outcomes: fits
                .into_iter()
                .map(|(test, bits, fit)| Outcome { test, bits, fit, grade: grade(fit) })
                .collect(),
            values,
        }
    }

    /// Whether every test passed. A sound generator fails at most once in 10,000 runs.
    pub fn passed(&self) -> bool {
        self.outcomes.iter().all(|outcome| outcome.grade == Grade::Pass)
    }

    /// Every test on the high bits, and then on the low bits.
    pub fn outcomes(&self) -> &[Outcome] {
        &self.outcomes
    }

    /// How many values were judged.
    pub fn values(&self) -> u64 {
        self.values
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{:<20}{:<6}{:>16}{:>10}  result", "test", "bits", "statistic", "p-value")?;
        for Outcome { test, bits, fit, grade } in &self.outcomes {
            write!(f, "{test:<20}{bits:<6}{:>16.2}", fit.statistic)?;
            match fit.p_value {
                0.0 | 1e-4.. => writeln!(f, "{:>10.4}  {grade}", fit.p_value)?,
                tiny => writeln!(f, "{tiny:>10.1e}  {grade}")?,
            }
        }
        let failures = self.outcomes.iter().filter(|outcome| outcome.grade != Grade::Pass).count();
        let verdict = if self.passed() { "PASS" } else { "FAIL" };
        write!(f, "verdict: {verdict} ({failures} of {} tests failed, on {} values)", self.outcomes.len(), self.values)
    }
}

impl fmt::Display for Test {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Frequency => "frequency",
            Self::KolmogorovSmirnov => "Kolmogorov-Smirnov",
            Self::SerialPairs => "serial pairs",
            Self::SerialTriples => "serial triples",
            Self::SerialCorrelation => "serial correlation",
            Self::Gap => "gap",
            Self::Poker => "poker",
            Self::CouponCollector => "coupon collector",
            Self::RunsUp => "runs up",
            Self::RunsDown => "runs down",
            Self::MaximumOfT => "maximum-of-t",
            Self::Collision => "collision",
            Self::BirthdaySpacings => "birthday spacings",
        })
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
