//! Statistical tests for any generator, and for any sample.
//!
#![doc = include_str!("../manual/links.md")]
#![doc = include_str!("../../docs/battery.md")]

mod cells;
mod error;
mod fit;
mod hamming;
mod linear;
mod order;
mod plan;
mod recurrence;
mod repeats;
mod report;
mod sample;
mod source;
mod sparse;
mod symbols;
mod test;
mod view;
mod waiting;

use std::{vec, vec::Vec};

use plan::{Plan, Tally};
use source::Extent;
use symbols::{Alphabet, FEWEST_SYMBOLS, LEADING_BITS, Symbols};
use view::View;

pub use error::Error;
pub use fit::Fit;
pub use report::{Bits, Grade, Outcome, Report};
pub use sample::{Bin, Summary, fit_continuous, fit_discrete, histogram, quantile_pairs};
pub use source::{Precision, Source};
pub use test::Test;

/// Values that the tests are fed at a time.
const BLOCK: usize = 1 << 16;
/// The fewest values that can be judged as fractions.
const FEWEST: usize = 1000;

/// How many values the battery draws.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Level {
    /// 2^21 values.
    Quick,
    /// 2^28 values, in the same memory, and longer stretches for the linear tests.
    Thorough,
}

impl Level {
    /// Returns the most values that this level judges.
    pub const fn values(self) -> u64 {
        match self {
            Self::Quick => 1 << 21,
            Self::Thorough => 1 << 28,
        }
    }
}

/// Runs the tests on the high and on the low bits of `source`.
///
/// Data that ends early is judged on all that it has.
///
/// # Errors
/// If the source has under 1000 values (50 for an alphabet of up to 4096), cannot be read, or gives a value out of
/// its range.
pub fn run(source: Source<'_>, level: Level) -> Result<Report, Error> {
    run_with_progress(source, level, |_| {})
}

/// Runs the tests as [`run`] does, and calls `progress` every 65536 values with the share done, which ends at 1.
///
/// # Errors
/// If the source has under 1000 values (50 for an alphabet of up to 4096), cannot be read, or gives a value out of
/// its range.
pub fn run_with_progress(mut source: Source<'_>, level: Level, mut progress: impl FnMut(f64)) -> Result<Report, Error> {
    let max = source.max()?;
    let wanted = level.values();
    let alphabet = Alphabet::of(max);
    let expected = source.len().map_or(wanted, |len| len as u64);
    let mut values = vec![0; BLOCK];
    let mut fractions = vec![0; BLOCK];
    let mut symbols = Vec::new();
    let mut len = source.read(&mut values)?;
    error::enough(len, if alphabet == Alphabet::LeadingBits { FEWEST } else { FEWEST_SYMBOLS })?;
    let with_tallies = |view: View| {
        let plan = Plan { level, bits: view.bits(), range: view.range(), len };
        let tests = Test::ALL.iter().filter(|_| len >= FEWEST);
        (view, tests.filter_map(|&test| Some((test, plan.tally(test)?))).collect::<Vec<_>>())
    };
    let (mut views, mut screen): (Vec<_>, _) = (View::all(max).map(with_tallies).collect(), Symbols::new(alphabet));
    let mut read = 0;
    while len > 0 {
        let values_read = &values[..len];
        let fractions = &mut fractions[..len];
        // The high view comes last, as its fractions give a wide source's symbols.
        for (view, tallies) in views.iter_mut().take(if read < wanted { usize::MAX } else { 1 }).rev() {
            view.convert(values_read, fractions);
            for (_, tally) in tallies.iter_mut().filter(|_| read < wanted) {
                if read > 0 && len < BLOCK { tally.feed_rest(fractions) } else { tally.feed(fractions) }
            }
        }
        symbols.clear();
        match alphabet {
            Alphabet::Whole(_) => symbols.extend(values_read.iter().map(|&value| value as u16)),
            Alphabet::LeadingBits => {
                symbols.extend(fractions.iter().map(|fraction| (fraction >> (64 - LEADING_BITS)) as u16))
            }
        }
        screen.feed(&symbols);
        read += len as u64;
        len = if len == BLOCK && (read < wanted || source.extent == Extent::Whole) {
            source.read(&mut values)?
        } else {
            0
        };
        if len > 0 {
            progress((read as f64 / expected as f64).min(1f64.next_down()));
        }
    }
    let mut fits = Vec::new();
    for (view, tallies) in &mut views {
        fits.extend(tallies.iter_mut().filter_map(|(test, tally)| Some((*test, view.bits(), tally.fit()?))));
    }
    progress(1.0);
    let values = read.min(wanted);
    Ok(Report::new(fits, screen.findings(&source.label), screen.counts(), (values, read - values)))
}
