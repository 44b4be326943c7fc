//! Keeps the least and the greatest values, and tells when a few stand apart.

use super::number::Number;

/// More than this many are no slip, but evidence.
const MOST_STRAYS: usize = 3;
const KEPT: usize = 8;

/// A value, and where it was.
#[derive(Clone, Copy)]
pub struct Located {
    pub number: Number,
    pub at: u64,
}

/// Whether `count` is so far short of what is `expected` that chance does it once in 200,000 times.
pub fn is_lone(count: u64, expected: f64) -> bool {
    count <= MOST_STRAYS as u64 && expected > 12.0 + 3.0 * count as f64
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
            let is_sharp = apart(&end[strays], &end[strays + 4]) <= 30.0 * span / count as f64;
            span > 0.0 && is_sharp && is_lone(strays as u64, count as f64 * gap / (gap + span + 1.0))
        };
        self.0.iter().find_map(|end| {
            (1..=MOST_STRAYS).rev().find(|&strays| stands_apart(end, strays)).map(|strays| (end[0], end[strays].number))
        })
    }
}
