//! Which tests suit a sample, and at what size.

use std::boxed::Box;

use super::{BLOCK, Bits, Fit, Level, Test, cells, hamming, linear, order, recurrence, repeats, sparse, waiting};

/// A test that sees each value once, as a uniform fraction of 2^64.
pub(super) trait Tally {
    fn feed(&mut self, block: &[u64]);
    /// The part after the last whole block.
    fn feed_rest(&mut self, rest: &[u64]) {
        self.feed(rest);
    }
    /// `None` if the data ended before the test was valid.
    fn fit(&mut self) -> Option<Fit>;
}

/// What is known of one view of the data, once its first block is read.
#[derive(Clone, Copy)]
pub(super) struct Plan {
    pub level: Level,
    pub bits: Bits,
    /// How many values the view tells apart, up to 2^64.
    pub range: u128,
    /// The length of the first block. If that is not full, there is no other.
    pub len: usize,
}

impl Plan {
    pub fn is_short(self) -> bool {
        self.len < BLOCK
    }

    /// Returns the leading bits of a fraction that come from the source.
    pub fn own_bits(self) -> u32 {
        self.range.ilog2()
    }

    /// Returns how counts in cells are judged.
    pub fn judge(self) -> fn(&[u64], &[f64]) -> Fit {
        if self.is_short() { Fit::likelihood_ratio } else { Fit::pearson }
    }

    /// `None` if the test would not be valid.
    pub fn tally(self, test: Test) -> Option<Box<dyn Tally>> {
        let if_at_least = |len| (self.len >= len).then_some(());
        let on_whole_values = (self.bits == Bits::High).then_some(());
        Some(match test {
            Test::Frequency => Box::new(cells::serial::<1>(self, 10)),
            Test::KolmogorovSmirnov => Box::new(cells::KolmogorovSmirnov::new()),
            Test::SerialPairs => Box::new(cells::serial::<2>(self, 6)),
            Test::SerialTriples => Box::new(cells::serial::<3>(self, 4)),
            Test::SerialCorrelation => Box::new(order::Correlation::default()),
            Test::Gap => Box::new(waiting::gap(self)),
            Test::Poker => Box::new(cells::poker(self)),
            Test::CouponCollector => if_at_least(4000).map(|()| Box::new(waiting::coupon_collector(self)))?,
            Test::RunsUp => if_at_least(BLOCK).map(|()| Box::new(order::Runs::up()))?,
            Test::RunsDown => if_at_least(BLOCK).map(|()| Box::new(order::Runs::down()))?,
            Test::MaximumOfT => Box::new(cells::maximum_of_t(self)),
            Test::Collision => Box::new(sparse::collision(self)),
            Test::BirthdaySpacings => Box::new(sparse::birthdays(self, sparse::PLANE)?),
            Test::BirthdaySpacings1D => Box::new(sparse::birthdays(self, sparse::LINE)?),
            Test::BirthdaySpacings4D => Box::new(sparse::birthdays(self, sparse::FOUR_DIMENSIONS)?),
            Test::BirthdaySpacings8D => Box::new(sparse::birthdays(self, sparse::EIGHT_DIMENSIONS)?),
            Test::DecimatedBirthdays => Box::new(sparse::birthdays(self, sparse::DECIMATED)?),
            Test::LinearComplexity => Box::new(linear::Complexity::new(self)),
            Test::MatrixRank => Box::new(linear::Rank::new(self)),
            Test::LongGap => if_at_least(BLOCK).map(|()| Box::new(waiting::LongGap::new()))?,
            Test::HammingWeights => Box::new(hamming::weight_pairs(self)),
            Test::Repeats => Box::new(repeats::Repeats::new(self)?),
            Test::LaggedSums => Box::new(on_whole_values.and_then(|()| recurrence::LaggedSums::new(self))?),
            Test::DecimatedDifferences => on_whole_values.map(|()| Box::new(recurrence::Differences::new()))?,
            // `symbols` has these.
            Test::ExtremeCount
            | Test::SymbolCounts
            | Test::SymbolPairs
            | Test::SymbolRuns
            | Test::LongestGap
            | Test::LongestRun
            | Test::Drift => return None,
        })
    }
}
