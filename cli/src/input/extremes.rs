//! Keeps the least and the greatest values, and tells when a few stand apart.

use super::number::Number;

/// More than this many are no slip, but evidence.
const MOST_STRAYS: usize = 3;
/// A value this many places further in shows whether the rest end sharply.
const DEPTH: usize = 4;
const KEPT: usize = MOST_STRAYS + DEPTH + 1;
/// Uniform values `DEPTH` places apart are over this many mean gaps apart once in 2 billion times.
const WIDEST_SHARP_EDGE: f64 = 30.0;
/// A Poisson count of this mean is 0 about once in 200,000 times.
const NEVER_ABSENT: f64 = 12.0;
/// Raising the mean by this much keeps the chance of one more as small.
const PER_STRAY: f64 = 3.0;

/// A value, and where it was.
#[derive(Clone, Copy)]
pub struct Located {
    pub number: Number,
    pub at: u64,
    /// If it was written as `0`, `00` or the like, with how many digits; or else 0.
    pub zeros: u8,
}

/// Whether `count` is so far short of what is `expected` that chance does it about once in 200,000 times.
pub fn is_lone(count: u64, expected: f64) -> bool {
    count <= MOST_STRAYS as u64 && expected > NEVER_ABSENT + PER_STRAY * count as f64
}

/// The low end and the high end, each from the outside in.
#[derive(Default)]
pub struct Extremes([Vec<Located>; 2]);

impl Extremes {
    pub fn add(&mut self, value: Located) {
        let keep = |end: &mut Vec<Located>, is_beyond: fn(Number, Number) -> bool| {
            if end.len() < KEPT || is_beyond(value.number, end[KEPT - 1].number) {
                end.insert(end.partition_point(|kept| !is_beyond(value.number, kept.number)), value);
                end.truncate(KEPT);
            }
        };
        keep(&mut self.0[0], |a, b| a.is_below(b));
        keep(&mut self.0[1], |a, b| b.is_below(a));
    }

    pub fn ends(&self) -> Option<[Located; 2]> {
        Some([*self.0[0].first()?, *self.0[1].first()?])
    }

    /// Among `count` numbers, one far outside the rest, and the value where the rest end.
    pub fn stray(&self, count: u64) -> Option<(Located, Number)> {
        let apart = |a: &Located, b: &Located| (a.number.float() - b.number.float()).abs();
        let span = apart(self.0[0].get(KEPT - 1).and(self.0[0].get(MOST_STRAYS))?, &self.0[1][MOST_STRAYS]);
        let stands_apart = |end: &[Located], strays: usize| {
            let gap = apart(&end[strays - 1], &end[strays]);
            // A law with a thin tail has gaps there too, and should fail.
            let is_sharp = apart(&end[strays], &end[strays + DEPTH]) <= WIDEST_SHARP_EDGE * span / count as f64;
            span > 0.0 && is_sharp && is_lone(strays as u64, count as f64 * gap / (gap + span + 1.0))
        };
        self.0.iter().find_map(|end| {
            (1..=MOST_STRAYS).rev().find(|&strays| stands_apart(end, strays)).map(|strays| (end[0], end[strays].number))
        })
    }
}
