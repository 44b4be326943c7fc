use alloc::string::{String, ToString};
use alloc::{format, vec::Vec};
use core::fmt;

use super::CoordinateSummary;
use super::chain::Trace;
use super::diagnostics::doubt::{Doubt, Evidence};
use crate::error::{Error, require};

/// What a [`Run`](super::Run) drew, by chain and coordinate.
///
/// It prints as a table, which ends by naming any coordinate that has not converged, with the cause and its remedy.
#[derive(Clone, PartialEq)]
pub struct Draws {
    /// By chain, coordinate and draw.
    chains: Vec<Vec<Vec<f64>>>,
    names: Vec<String>,
    evidence: Evidence,
}

impl Draws {
    pub(super) fn new(traces: Vec<Trace>) -> Self {
        let evidence = Evidence::of(&traces);
        let chains: Vec<_> = traces.into_iter().map(|trace| trace.draws).collect();
        Self { names: (0..chains[0].len()).map(|i| format!("x[{i}]")).collect(), chains, evidence }
    }

    /// Names the coordinates in the table.
    ///
    /// # Errors
    /// Unless there is one name for each.
    pub fn with_names(self, names: impl IntoIterator<Item: ToString>) -> Result<Self, Error> {
        let names: Vec<_> = names.into_iter().map(|name| name.to_string()).collect();
        require!(Dimension: names.len() == self.dimension(), "Draws: there are {} names for {} coordinates; give one each", Whole(names.len()), Whole(self.dimension()));
        Ok(Self { names, ..self })
    }

    /// Returns how many chains there are.
    pub fn chain_count(&self) -> usize {
        self.chains.len()
    }

    /// Returns how many coordinates there are.
    pub fn dimension(&self) -> usize {
        self.names.len()
    }

    /// Returns one chain's draws of one coordinate, in order.
    ///
    /// # Panics
    /// If there is no such chain or coordinate.
    #[track_caller]
    pub fn of(&self, chain: usize, coordinate: usize) -> &[f64] {
        let chains = self.chain_count();
        let dimension = self.dimension();
        assert!(
            chain < chains && coordinate < dimension,
            "Draws: there is no chain {chain} with a coordinate {coordinate}; there are {chains} chains of {dimension}, counted from 0"
        );
        &self.chains[chain][coordinate]
    }

    /// Returns each chain's draws of one coordinate, as the diagnostics take them.
    ///
    /// # Panics
    /// If there is no such coordinate.
    #[track_caller]
    pub fn coordinate(&self, coordinate: usize) -> Vec<&[f64]> {
        self.of(0, coordinate);
        self.chains.iter().map(|chain| &chain[coordinate][..]).collect()
    }

    /// Returns a summary of each coordinate. They are the rows of the table that this type prints.
    pub fn summaries(&self) -> Vec<CoordinateSummary> {
        super::for_each_index(self.dimension(), &|coordinate| {
            CoordinateSummary::of_any(coordinate, &self.coordinate(coordinate), &self.evidence)
        })
    }
}

impl fmt::Debug for Draws {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let chains = self.chain_count();
        let draws = self.chains[0][0].len();
        f.debug_struct("Draws").field("names", &self.names).field("chains", &chains).field("draws", &draws).finish()
    }
}

/// Enough digits to show a hundredth of `sd`.
fn rounded(value: f64, sd: f64) -> String {
    let magnitude = |x: f64| crate::math::floor(crate::math::log10(x.abs())) as i32;
    if value == 0.0 || !value.is_finite() || sd == 0.0 || !sd.is_finite() {
        return format!("{value:.3e}").replace("0.000e0", "0");
    }
    if (-4..7).contains(&magnitude(sd)) && value.abs() < 1e15 {
        format!("{value:.*}", (2 - magnitude(sd)).max(0) as usize)
    } else {
        format!("{value:.*e}", (magnitude(value) - magnitude(sd) + 2).clamp(1, 16) as usize)
    }
}

impl fmt::Display for Draws {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let summaries = self.summaries();
        let heading =
            ["", "mean", "error", "sd", "5%", "50%", "95%", "bulk size", "tail size", "R-hat"].map(String::from);
        let row = |(name, s): (&String, &CoordinateSummary)| {
            let [mean, sd, low, median, high] =
                [s.mean, s.sd, s.quantile_5, s.median, s.quantile_95].map(|value| rounded(value, s.sd));
            let [bulk, tail] = [s.bulk_effective_size, s.tail_effective_size].map(|size| format!("{size:.0}"));
            [
                name.clone(),
                mean,
                format!("{:.1e}", s.monte_carlo_error),
                sd,
                low,
                median,
                high,
                bulk,
                tail,
                format!("{:.3}", s.r_hat),
            ]
        };
        let rows: Vec<_> = core::iter::once(heading).chain(self.names.iter().zip(&summaries).map(row)).collect();
        let widths: [usize; 10] =
            core::array::from_fn(|column| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0));
        for row in &rows {
            write!(f, "{:1$}", row[0], widths[0])?;
            row.iter().zip(widths).skip(1).try_for_each(|(cell, width)| write!(f, "  {cell:>width$}"))?;
            writeln!(f)?;
        }
        let line = |doubt: Doubt| {
            let name = |coordinate: usize| {
                let name = &self.names[coordinate];
                if doubt != Doubt::FarBounds {
                    return name.clone();
                }
                format!("{name} in {}", self.evidence.coarsest_bounds(coordinate, summaries[coordinate].median))
            };
            let doubtful = (0..summaries.len()).filter(|&coordinate| summaries[coordinate].doubt == Some(doubt));
            let names: Vec<_> = doubtful.map(name).collect();
            (!names.is_empty()).then(|| format!("NOT CONVERGED: {}. {}", names.join(", "), doubt.advice()))
        };
        match &Doubt::ALL.into_iter().filter_map(line).collect::<Vec<_>>()[..] {
            [] => write!(f, "Every R-hat is at most 1.01, and every effective size at least 400."),
            lines => f.write_str(&lines.join("\n")),
        }
    }
}
