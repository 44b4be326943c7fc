//! Statistical tests for any generator, and for any sample.
//!
//! ```
//! use congruent::battery::{self, Level, Source};
//! use congruent::presets::{Mix64, Randu};
//!
//! assert!(battery::run(Source::from_engine(Mix64::seeded(1)), Level::Quick)?.passed());
//!
//! let report = battery::run(Source::from_engine(Randu::new(1)), Level::Quick)?;
//! assert!(!report.passed());
//! println!("{report}");
//! # Ok::<(), battery::Error>(())
//! ```
//!
#![doc = include_str!("../../docs/battery.md")]

mod cells;
mod error;
mod fit;
mod order;
mod report;
mod sample;
mod source;
mod sparse;
mod waiting;

use std::{boxed::Box, vec, vec::Vec};

pub use error::Error;
pub use fit::Fit;
pub use report::{Bits, Grade, Outcome, Report, Test};
pub use sample::{Bin, Summary, fit_continuous, fit_discrete, histogram, quantile_pairs};
pub use source::Source;

/// Values that the tests are fed at a time, and the fewest that they can judge.
const BLOCK: usize = 1 << 16;

/// How many values the battery draws.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Level {
    /// 2^21 values.
    Quick,
    /// 2^28 values, in the same memory.
    Thorough,
}

/// A test that sees each value once, as a uniform fraction of 2^64.
trait Tally {
    fn feed(&mut self, block: &[u64]);
    fn fit(&self) -> Fit;
}

fn tallies() -> Vec<(Test, Box<dyn Tally>)> {
    vec![
        (Test::Frequency, Box::new(cells::serial::<1, 10>())),
        (Test::KolmogorovSmirnov, Box::new(cells::KolmogorovSmirnov::new())),
        (Test::SerialPairs, Box::new(cells::serial::<2, 6>())),
        (Test::SerialTriples, Box::new(cells::serial::<3, 4>())),
        (Test::SerialCorrelation, Box::new(order::Correlation::default())),
        (Test::Gap, Box::new(waiting::gap())),
        (Test::Poker, Box::new(cells::poker())),
        (Test::CouponCollector, Box::new(waiting::coupon_collector())),
        (Test::RunsUp, Box::new(order::Runs::up())),
        (Test::RunsDown, Box::new(order::Runs::down())),
        (Test::MaximumOfT, Box::new(cells::maximum_of_t())),
        (Test::Collision, Box::new(sparse::collision())),
        (Test::BirthdaySpacings, Box::new(sparse::birthday_spacings())),
    ]
}

/// Runs every test on the high and on the low bits of `source`.
///
/// # Errors
/// If the source has too little data, cannot be read, or gives a value out of its range.
pub fn run(source: Source<'_>, level: Level) -> Result<Report, Error> {
    run_with_progress(source, level, |_| {})
}

/// Like [`run`], and calls `progress` every 65536 values with the share done, which ends at 1.
///
/// # Errors
/// As for `run`.
pub fn run_with_progress(mut source: Source<'_>, level: Level, mut progress: impl FnMut(f64)) -> Result<Report, Error> {
    let wanted = match level {
        Level::Quick => 1 << 21,
        Level::Thorough => 1 << 28,
    };
    let blocks = source.plan(wanted)? / BLOCK;
    let mut views: Vec<_> = source.views().map(|view| (view, tallies())).collect();
    let (mut values, mut fractions) = (vec![0; BLOCK], vec![0; BLOCK]);
    for block in 1..=blocks {
        source.read(&mut values)?;
        for (view, tallies) in &mut views {
            view.convert(&values, &mut fractions);
            tallies.iter_mut().for_each(|(_, tally)| tally.feed(&fractions));
        }
        progress(block as f64 / blocks as f64);
    }
    let fits =
        views.iter().flat_map(|(view, tallies)| tallies.iter().map(|(test, tally)| (*test, view.bits(), tally.fit())));
    Ok(Report::new(fits.collect(), (blocks * BLOCK) as u64))
}
