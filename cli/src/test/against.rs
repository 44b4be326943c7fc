//! The fit of a sample to a distribution.
//!
//! It is compared with a much larger sample of the library's own, by two-sample tests. So every
//! distribution can be named, and rounded values and counts are judged on their own grid.

use std::fmt;

use congruent::Seed;
use congruent::dist::Dynamic;
use congruent::presets::Pcg64Dxsm;
use serde_json::json;

use super::rounding::Rounding;
use super::two_sample::{self, Pool, Pooling, Row, THRESHOLD};
use crate::Outcome;
use crate::input::Spool;

/// Draws that place the cells.
const PILOT: usize = 1 << 20;
const CELLS: usize = 1 << 10;
const FEWEST: u64 = 50;
/// A law of up to this many values gets a cell for each.
const MOST_ATOMS: usize = 4096;

pub struct Fit {
    pub law: Dynamic,
    pub rows: [Row; 4],
    /// For a failure, its plainest cause; and a likely slip in naming the law.
    pub reason: Option<String>,
    pub hint: Option<String>,
    pub count: u64,
    pub precision: String,
    /// The sample's first values, and the law's sorted pilot, for the plots.
    pub first: Vec<f64>,
    pub pilot: Vec<f64>,
}

impl Fit {
    pub fn of(spool: &mut Spool, law: Dynamic, stated_places: Option<u32>) -> Outcome<Self> {
        if spool.count < FEWEST {
            return Err(format!("too little data: {} values, but {FEWEST} are needed", spool.count).into());
        }
        let mut rng = Seed::new(0).child("against").rng::<Pcg64Dxsm>();
        let mut pilot = vec![0.0; PILOT];
        law.fill(&mut rng, &mut pilot);
        let is_discrete = pilot.iter().all(|x| x.fract() == 0.0);
        let mut rounding = Rounding { places: stated_places.unwrap_or(spool.places[0]), multiple: 1 };
        if !is_discrete && stated_places.is_none() {
            rounding.coarsen(spool)?;
        }
        pilot.iter_mut().for_each(|x| *x = rounding.apply(*x));
        pilot.sort_unstable_by(f64::total_cmp);
        let atoms: Vec<_> = pilot.chunk_by(|a, b| a == b).map(|same| same[0]).take(MOST_ATOMS + 1).collect();
        let has_atoms = is_discrete && atoms.len() <= MOST_ATOMS;
        let edges = if has_atoms { atoms } else { quantile_edges(&pilot) };
        // A value that is an edge has a cell to itself, as it may be an atom.
        let cell = |x: f64| {
            let below = edges.partition_point(|&edge| edge < x);
            2 * below + usize::from(edges.get(below) == Some(&x))
        };

        let (mut counts, mut first, mut beyond) = (vec![[0.0; 2]; 2 * edges.len() + 1], Vec::new(), 0.0);
        for number in spool.values()? {
            let x = rounding.apply(number?.float());
            counts[cell(x)][0] += 1.0;
            beyond += f64::from(x < pilot[0] || x > pilot[PILOT - 1]);
            first.extend((first.len() < super::subject::PLOTTED).then_some(x));
        }
        let n: f64 = counts.iter().map(|count| count[0]).sum();
        let mut block = [0.0; 4096];
        // The noise of these draws costs power, which a law of few values can cheaply afford to keep.
        let blocks = (if has_atoms && n < 4e6 { 32 } else { 4 } * n as usize).max(PILOT) / block.len();
        for _ in 0..blocks {
            law.fill(&mut rng, &mut block);
            block.iter().for_each(|&x| counts[cell(rounding.apply(x))][1] += 1.0);
        }
        let sizes = [n, (blocks * block.len()) as f64];
        // The count beyond each extreme of the pilot is no larger than a geometric one.
        let share = n / (n + PILOT as f64);
        let extremes = Row {
            test: "extreme values",
            statistic: beyond,
            p_value: share.powf(beyond) * (1.0 + beyond * (1.0 - share)),
        };
        let pools = |pooling| two_sample::pools(&counts, sizes, pooling);
        let pooling = if has_atoms && edges.len() <= 64 { Pooling::Atoms } else { Pooling::Wide };
        let (extreme, pool) =
            two_sample::extreme_count(&pools(if has_atoms { Pooling::None } else { Pooling::Wide }), sizes);
        let rows = [
            two_sample::smirnov(&counts, sizes),
            two_sample::homogeneity(&pools(pooling), sizes, pooling),
            extremes,
            extreme,
        ];
        let reason = match rows.each_ref().map(Row::passed) {
            [true, true, true, true] => None,
            [_, _, false, true] => Some(format!("{beyond} values lie beyond all of a million draws of {law}")),
            [false, _, _, true] => Some(format!(
                "the share of values below some point is {:.1}% away from that of {law}",
                100.0 * rows[0].statistic
            )),
            _ => Some(sentence(&pool, &edges, sizes, &law)),
        };
        let hint = reason.as_ref().and_then(|_| hint(&law, &first, &pilot));
        Ok(Self { law, rows, reason, hint, count: n as u64, precision: rounding.to_string(), first, pilot })
    }

    /// For a pass, what it leaves open.
    pub fn cautions(&self) -> Vec<String> {
        let suspects: Vec<_> = self.rows.iter().filter(|row| row.is_suspect()).map(|row| row.test).collect();
        let suspects = (!suspects.is_empty())
            .then(|| format!("suspect, but short of failing: {}; more data would settle it", suspects.join(", ")));
        // Where the Kolmogorov–Smirnov test fails.
        let gap = 100.0 * ((2.0 / THRESHOLD).ln() / (2 * self.count) as f64).sqrt();
        let hidden = (gap > 1.0)
            .then(|| format!("{} values could hide {gap:.1}% of the law being in the wrong place", self.count));
        suspects.into_iter().chain(hidden).filter(|_| self.passed()).collect()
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

fn sentence(Pool { cells, counts: [ours, theirs] }: &Pool, edges: &[f64], [n, m]: [f64; 2], law: &Dynamic) -> String {
    let low = cells.start.checked_sub(1).map(|cell| brief(edges[cell / 2]));
    let what = match (low, edges.get((cells.end - 1) / 2).copied().map(brief)) {
        (Some(low), Some(high)) if low == high => low.to_string(),
        (Some(low), Some(high)) => format!("values from {low} to {high}"),
        (Some(low), None) => format!("values above {low}"),
        (None, Some(high)) => format!("values below {high}"),
        (None, None) => "values".into(),
    };
    let (mean, sd) = (n * theirs / m, (n * theirs / m * (1.0 - theirs / m)).sqrt());
    let places = usize::from(sd < 3.0);
    format!("{what} came up {ours} times in {n}; {law} gives {mean:.places$} ± {sd:.places$}")
}

/// Other libraries give these laws the same names, and other meanings.
fn hint(law: &Dynamic, sample: &[f64], pilot: &[f64]) -> Option<String> {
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
