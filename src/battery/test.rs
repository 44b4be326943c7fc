//! The list of tests.

use std::fmt;

macro_rules! tests {
    ($($(#[$doc:meta])* $variant:ident: $name:literal, $flaw:literal,)*) => {
        /// One of the battery's tests. A short sample gets smaller sizes than those given here.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Test {
            $($(#[$doc])* $variant,)*
        }

        impl Test {
            pub(super) const ALL: &[Self] = &[$(Self::$variant),*];

            /// What a failure means, in plain words.
            pub(super) fn flaw(self) -> &'static str {
                match self {
                    $(Self::$variant => $flaw,)*
                }
            }

            /// Whether only a small alphabet gets it.
            pub(super) fn needs_symbols(self) -> bool {
                matches!(self, Self::ExtremeCount | Self::SymbolCounts | Self::SymbolPairs | Self::SymbolRuns | Self::LongestGap)
            }
        }

        impl fmt::Display for Test {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(match self {
                    $(Self::$variant => $name,)*
                })
            }
        }
    };
}

tests! {
    /// Chi-square over 1024 equal cells.
    Frequency: "frequency", "some parts of the range come up more often than others",
    /// The largest distance from the uniform CDF.
    KolmogorovSmirnov: "Kolmogorov-Smirnov", "some parts of the range come up more often than others",
    /// Chi-square of separate pairs, on a 64 × 64 grid.
    SerialPairs: "serial pairs", "values depend on those just before them",
    /// Chi-square of separate triples, on a 16 × 16 × 16 grid.
    SerialTriples: "serial triples", "values depend on those just before them",
    /// The autocorrelations at lags 1 to 8.
    SerialCorrelation: "serial correlation", "values are correlated with those up to eight before them",
    /// The gaps between visits to the lowest eighth.
    Gap: "gap", "the waits between low values are not those of chance",
    /// The distinct octal digits in hands of five.
    Poker: "poker", "values depend on those just before them",
    /// The time to see all eight octal digits.
    CouponCollector: "coupon collector", "values depend on those just before them",
    /// The lengths of rising runs.
    RunsUp: "runs up", "values rise for longer or shorter than chance has them",
    /// The lengths of falling runs.
    RunsDown: "runs down", "values fall for longer or shorter than chance has them",
    /// The largest of each eight values.
    MaximumOfT: "maximum-of-t", "the largest of each eight values is not what chance gives",
    /// Shared cells among 2^14 points in 2^24 cells.
    Collision: "collision", "groups of four values recur more or less often than by chance",
    /// Repeated spacings among 2^14 points in 2^40 cells of the plane.
    BirthdaySpacings: "birthday spacings", "the values lie on a lattice, as those of an LCG do",
    /// The same on a line of 2^32 cells, with 2^12 points.
    BirthdaySpacings1D: "birthday spacings 1D", "the values lie on a lattice, as those of an LCG do",
    /// The same in four dimensions.
    BirthdaySpacings4D: "birthday spacings 4D", "the values lie on a lattice, as those of an LCG do",
    /// The same in eight dimensions.
    BirthdaySpacings8D: "birthday spacings 8D", "the values lie on a lattice, as those of an LCG do",
    /// The same on four bits of every 64th value, in eight dimensions.
    DecimatedBirthdays: "decimated birthdays", "the values lie on a lattice, as those of an LCG do",
    /// How much shorter than usual a shift register can make the leading bits.
    LinearComplexity: "linear complexity", "each bit is an XOR of earlier ones, as in a shift register",
    /// The rank lost by matrices of 1024 × 1024 bits.
    MatrixRank: "matrix rank", "each bit is an XOR of earlier ones, as in a shift register",
    /// The gaps between visits to the lowest 256th.
    LongGap: "long gap", "the long waits between the lowest values are not those of chance",
    /// Chi-square of the counts of one bits in separate pairs.
    HammingWeights: "Hamming weights", "the count of one bits in a value depends on that in the last",
    /// Whether whole values repeat too seldom or too often.
    Repeats: "repeats", "whole values recur more or less often than by chance",
    /// Whether each value is a sum or difference of two earlier ones, at any lags. High bits only.
    LaggedSums: "lagged sums", "each value is a sum or difference of two earlier ones",
    /// The eighth differences of values up to 2^16 apart. High bits only.
    DecimatedDifferences: "decimated differences", "the values are the top bits of an LCG",
    /// The count of the commonest or rarest symbol, by the exact binomial law.
    ExtremeCount: "extreme count", "one symbol is too common or too rare",
    /// Chi-square of all symbols' counts; or for sparse counts, the exact law of how many are seen.
    SymbolCounts: "symbol counts", "the symbols are not equally common",
    /// The same for separate pairs; or past 64 symbols, for the steps from each to the next.
    SymbolPairs: "symbol pairs", "symbols depend on the one before",
    /// How often a symbol is the same as the last, by the exact binomial law.
    SymbolRuns: "symbol runs", "symbols repeat more or less often than by chance",
    /// The longest absence of a symbol.
    LongestGap: "longest gap", "a symbol goes missing for too long",
    /// The longest run of one symbol, or of one sixteenth of a wider range.
    LongestRun: "longest run", "the source sticks",
    /// A trend from start to end, and the most extreme count in any part.
    Drift: "drift", "the source changes from start to end",
}
