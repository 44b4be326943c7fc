//! The fit of a sample to a distribution.
//!
//! It is compared with a much larger sample of the library's own, by two-sample tests. So every
//! distribution can be named, and rounded values and counts are judged on their own grid.

use std::fmt;

use congruent::Seed;
use congruent::presets::Pcg64Dxsm;
use serde_json::json;

use super::outliers::Outliers;
use super::subject::PLOTTED;
use super::two_sample::{self, Pool, Pooling, Row, THRESHOLD};
use crate::Outcome;
use crate::input::{Rounding, Values};
use crate::law::Law;

/// Draws that place the cells.
const PILOT: usize = 1 << 20;
const CELLS: usize = 1 << 10;
pub const FEWEST: u64 = 50;
/// A law of up to this many values gets a cell for each.
const MOST_ATOMS: usize = 4096;
/// A law of up to this many values has them pooled as little as possible.
const FEW_ATOMS: usize = 64;
/// A sample that covers fewer steps than these would fit almost any law that was rounded to them.
const FEWEST_STEPS: f64 = 4.0;

pub struct Fit {
    pub law: Law,
    pub rows: Vec<Row>,
    /// For a failure, its plainest cause; and a likely slip in naming the law.
    pub reason: Option<String>,
    pub hint: Option<String>,
    /// Names the first value that lies beyond the law's own draws, if the number of such values is suspect.
    suspect_value: Option<String>,
    pub count: u64,
    pub precision: String,
    /// The sample's first values, and the law's sorted pilot, for the plots.
    pub first: Vec<f64>,
    pub pilot: Vec<f64>,
}

/// The grid on which a sample is compared with a law that has fractions.
fn grid_of(values: &Values) -> Outcome<Rounding> {
    let [least, greatest] = values.ends()?;
    let span = greatest.number.float() - least.number.float();
    let is_too_coarse = values.rounding.step.is_some_and(|step| (span / step.size()).round() < FEWEST_STEPS);
    Ok(if is_too_coarse { values.rounding.without_multiple() } else { values.rounding })
}

impl Fit {
    pub fn of(values: &mut Values, law: Law, stated_places: Option<u32>) -> Outcome<Self> {
        if let Some(&digits) = values.spool.zeros.further_symbols().first() {
            let zeros = "0".repeat(digits.into());
            return Err(format!("`{zeros}` beside `0` is another symbol; write it as a number of its own").into());
        }
        let mut rng = Seed::new(0).child("against").rng::<Pcg64Dxsm>();
        let mut pilot = vec![0.0; PILOT];
        law.fill(&mut rng, &mut pilot);
        let least = pilot.iter().copied().fold(f64::INFINITY, f64::min);
        let greatest = pilot.iter().copied().fold(f64::NEG_INFINITY, f64::max);
        // A die that shows only even faces is at fault, so counts are never taken to be rounded.
        let is_discrete = pilot.iter().all(|x| x.fract() == 0.0);
        let seen = if is_discrete { Rounding::default() } else { grid_of(values)? };
        let outliers = Outliers::of(values, &law, seen, [least, greatest])?;
        let impossibility = outliers.impossibility(values, &law);
        if values.spool.count < FEWEST {
            let count = values.spool.count;
            let too_few = || format!("too little data: {count} values, but {FEWEST} are needed");
            return Err(impossibility.unwrap_or_else(too_few).into());
        }

        let rounding = stated_places.map_or(seen, Rounding::to_places);
        pilot.iter_mut().for_each(|x| *x = rounding.round(*x));
        pilot.sort_unstable_by(f64::total_cmp);
        let atoms: Vec<_> = pilot.chunk_by(|a, b| a == b).map(|same| same[0]).take(MOST_ATOMS + 1).collect();
        let has_atoms = is_discrete && atoms.len() <= MOST_ATOMS;
        let edges = if has_atoms { atoms } else { quantile_edges(&pilot) };
        // A value that is an edge has a cell to itself, as it may be an atom.
        let cell = |x: f64| {
            let below = edges.partition_point(|&edge| edge < x);
            2 * below + usize::from(edges.get(below) == Some(&x))
        };

        let mut counts = vec![[0.0; 2]; 2 * edges.len() + 1];
        let mut first = Vec::new();
        for value in values.read()? {
            let x = rounding.round(value?.number.float());
            counts[cell(x)][0] += 1.0;
            first.extend((first.len() < PLOTTED).then_some(x));
        }
        let n: f64 = counts.iter().map(|count| count[0]).sum();
        let mut block = [0.0; 4096];
        // The noise of these draws costs power, which a law of few values can cheaply afford to keep.
        let blocks = (if has_atoms && n < 4e6 { 32 } else { 4 } * n as usize).max(PILOT) / block.len();
        for _ in 0..blocks {
            law.fill(&mut rng, &mut block);
            block.iter().for_each(|&x| counts[cell(rounding.round(x))][1] += 1.0);
        }
        let sizes = [n, (blocks * block.len()) as f64];
        // The count beyond each extreme of the pilot is no larger than a geometric one.
        let share = n / (n + PILOT as f64);
        let beyond = outliers.beyond.count as f64;
        let extremes = Row {
            test: "extreme values",
            statistic: beyond,
            p_value: share.powf(beyond) * (1.0 + beyond * (1.0 - share)),
        };
        let are_extremes_suspect = extremes.is_suspect();
        let pools = |pooling| two_sample::pools(&counts, sizes, pooling);
        let pooling = if has_atoms && edges.len() <= FEW_ATOMS { Pooling::Atoms } else { Pooling::Wide };
        let (extreme, pool) =
            two_sample::extreme_count(&pools(if has_atoms { Pooling::None } else { Pooling::Wide }), sizes);
        let rows = [
            two_sample::smirnov(&counts, sizes),
            two_sample::homogeneity(&pools(pooling), sizes, pooling),
            extremes,
            extreme,
        ];

        let far_value = outliers.beyond.first.map(|value| values.name(value));
        let reason = match (rows.each_ref().map(Row::passed), &far_value) {
            _ if impossibility.is_some() => impossibility,
            ([true, true, true, true], _) => None,
            ([_, _, false, true], Some(first)) => {
                Some(format!("{beyond} values lie beyond all of a million draws of {law}, the first at {first}"))
            }
            ([false, _, _, true], _) => Some(format!(
                "the share of values below some point is {:.1}% away from that of {law}",
                100.0 * rows[0].statistic
            )),
            _ => Some(sentence(&pool, &edges, sizes, &law)),
        };
        let mut rows = Vec::from(rows);
        if outliers.impossible.count > 0 {
            rows.push(Row { test: "impossible values", statistic: outliers.impossible.count as f64, p_value: 0.0 });
        }
        let hint = reason.as_ref().and_then(|_| hint(&law, &first, &pilot));
        let precision = match stated_places {
            None if is_discrete && values.rounding.is_whole() => "whole numbers".into(),
            None if is_discrete => values.rounding.without_multiple().to_string(),
            _ => rounding.to_string(),
        };
        let suspect_value = far_value.filter(|_| are_extremes_suspect);
        Ok(Self { law, rows, reason, hint, suspect_value, count: n as u64, precision, first, pilot })
    }

    /// For a pass, what it leaves open.
    pub fn cautions(&self) -> Vec<String> {
        let suspects: Vec<_> = self.rows.iter().filter(|row| row.is_suspect()).map(|row| row.test).collect();
        let suspects = (!suspects.is_empty())
            .then(|| format!("suspect, but short of failing: {}; more data would settle it", suspects.join(", ")));
        let far = self.suspect_value.as_ref();
        let far = far.map(|value| format!("{value} lies beyond a million draws of the law; check that it is no slip"));
        // Where the Kolmogorov–Smirnov test fails.
        let gap = 100.0 * ((2.0 / THRESHOLD).ln() / (2 * self.count) as f64).sqrt();
        let hidden = (gap > 1.0)
            .then(|| format!("{} values could hide {gap:.1}% of the law being in the wrong place", self.count));
        suspects.into_iter().chain(far).chain(hidden).filter(|_| self.passed()).collect()
    }

    pub fn passed(&self) -> bool {
        self.rows.iter().all(Row::passed)
    }

    pub fn json(&self) -> serde_json::Value {
        let row = |row: &Row| json!({ "test": row.test, "statistic": row.statistic, "p_value": row.p_value, "passed": row.passed(), "suspect": row.is_suspect() });
        json!({
            "passed": self.passed(), "against": self.law.to_string(), "values": self.count, "threshold": THRESHOLD,
            "reason": self.reason, "hint": self.hint, "cautions": self.cautions(),
            "tests": self.rows.iter().map(row).collect::<Vec<_>>(),
        })
    }
}

fn quantile_edges(pilot: &[f64]) -> Vec<f64> {
    let tails = (4..10).flat_map(|bit| [1 << bit, PILOT - (1 << bit)]);
    let mut edges: Vec<f64> = (1..CELLS).map(|i| i * PILOT / CELLS).chain(tails).map(|rank| pilot[rank]).collect();
    edges.sort_unstable_by(f64::total_cmp);
    edges.dedup();
    edges
}

/// Four significant digits, or all of a whole number's.
fn brief(x: f64) -> f64 {
    if x.fract() == 0.0 { x } else { format!("{x:.3e}").parse().unwrap_or(x) }
}

fn sentence(Pool { cells, counts: [ours, theirs] }: &Pool, edges: &[f64], [n, m]: [f64; 2], law: &Law) -> String {
    let low = cells.start.checked_sub(1).map(|cell| brief(edges[cell / 2]));
    let what = match (low, edges.get((cells.end - 1) / 2).copied().map(brief)) {
        (Some(low), Some(high)) if low == high => low.to_string(),
        (Some(low), Some(high)) => format!("values from {low} to {high}"),
        (Some(low), None) => format!("values above {low}"),
        (None, Some(high)) => format!("values below {high}"),
        (None, None) => "values".into(),
    };
    let mean = n * theirs / m;
    let sd = (mean * (1.0 - theirs / m)).sqrt();
    let places = usize::from(sd < 3.0);
    format!("{what} came up {ours} times in {n}; {law} gives {mean:.places$} ± {sd:.places$}")
}

/// Other libraries give these laws the same names, and other meanings.
fn hint(law: &Law, sample: &[f64], pilot: &[f64]) -> Option<String> {
    let mean = |values: &[f64]| values.iter().sum::<f64>() / values.len() as f64;
    let is_inverse = (mean(sample) * mean(pilot) - 1.0).abs() < 5.0 / (sample.len() as f64).sqrt();
    match law.to_string().split('(').next()? {
        "exponential" if is_inverse => Some(format!(
            "`exponential` takes a rate, where NumPy's takes a mean; try --against 'exponential({})'",
            law.to_string().split(['(', ')']).nth(1)?.parse::<f64>().ok()?.recip()
        )),
        "geometric" if sample.iter().all(|&count| count >= 1.0) => Some(
            "`geometric` counts failures from 0, where NumPy's counts trials from 1; take 1 from each value".into(),
        ),
        "weights" if sample.iter().all(|&value| (1.0..=law.support().high + 1.0).contains(&value)) => {
            Some("the first weight is that of the value 0; if the values start at 1, put a weight of 0 first".into())
        }
        _ => None,
    }
}

pub fn spell_p_value(p_value: f64) -> String {
    if 0.0 < p_value && p_value < 1e-4 { format!("{p_value:.1e}") } else { format!("{p_value:.4}") }
}

impl fmt::Display for Fit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.reason.iter().try_for_each(|reason| writeln!(f, "FAIL: {reason}"))?;
        writeln!(f, "{:<20}{:>14}{:>10}  result (fails below {THRESHOLD:.1e})", "test", "statistic", "p-value")?;
        for row in &self.rows {
            let result = row.result();
            writeln!(f, "{:<20}{:>14.4}{:>10}  {result}", row.test, row.statistic, spell_p_value(row.p_value))?;
        }
        self.cautions().iter().chain(&self.hint).try_for_each(|note| writeln!(f, "note: {note}"))?;
        let verdict = if self.passed() { "PASS" } else { "FAIL" };
        write!(f, "verdict: {verdict} (the fit of {} values to {}; their order is not judged)", self.count, self.law)
    }
}
