//! The grid that a sample was rounded to. A law's draws are rounded alike.

use std::fmt;

use crate::Outcome;
use crate::input::Spool;

/// More decimals than these are as good as all.
const MOST_PLACES: u32 = 12;
/// In units of the last place, from the coarsest: to tens, to halves, to quarters and so on.
const MULTIPLES: [u32; 14] = [1000, 625, 500, 250, 200, 125, 100, 50, 25, 20, 10, 5, 4, 2];

pub struct Rounding {
    pub places: u32,
    pub multiple: u32,
}

impl Rounding {
    fn unit(&self) -> f64 {
        10f64.powi(self.places as i32)
    }

    /// Finds a round multiple of the last place that every value has.
    pub fn coarsen(&mut self, spool: &mut Spool) -> Outcome {
        let Some([least, greatest]) = spool.extremes.ends().filter(|_| self.places <= MOST_PLACES) else {
            return Ok(());
        };
        // So coarse a grid that the sample covers few steps would make any law fit.
        let span = (greatest.number.float() - least.number.float()) * self.unit();
        let mut multiples: Vec<_> = MULTIPLES.into_iter().filter(|&multiple| f64::from(4 * multiple) <= span).collect();
        for number in spool.values()? {
            let steps = (number?.float() * self.unit()).round();
            multiples.retain(|&multiple| steps.abs() < 1e15 && steps % f64::from(multiple) == 0.0);
            if multiples.is_empty() {
                return Ok(());
            }
        }
        self.multiple = multiples.first().copied().unwrap_or(1);
        Ok(())
    }

    /// Where a float has room for it.
    pub fn apply(&self, x: f64) -> f64 {
        let (unit, multiple) = (self.unit(), f64::from(self.multiple));
        let has_room = self.places <= MOST_PLACES && (x * unit).abs() < 1e15;
        if has_room { (x * unit / multiple).round() * multiple / unit } else { x }
    }
}

impl fmt::Display for Rounding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.places, self.multiple) {
            (_, 2..) => write!(f, "multiples of {}", f64::from(self.multiple) / self.unit()),
            (0, _) => f.write_str("whole numbers"),
            (places @ ..=MOST_PLACES, _) => write!(f, "{places} decimals"),
            _ => f.write_str("full"),
        }
    }
}
