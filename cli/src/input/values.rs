//! The values of a file and their grid. The battery and the test of fit both start from here.

use std::io;

use super::extremes::{Located, is_lone};
use super::rounding::Rounding;
use super::spool::Spool;
use crate::Outcome;

pub struct Values {
    pub spool: Spool,
    pub rounding: Rounding,
}

impl Values {
    pub fn of(mut spool: Spool) -> Outcome<Self> {
        let rounding = Rounding::of(&mut spool)?;
        Ok(Self { spool, rounding })
    }

    /// Reads the values from the start, without their float noise. Only the newest such iterator may be used.
    pub fn read(&mut self) -> io::Result<impl Iterator<Item = io::Result<Located>> + use<>> {
        let rounding = self.rounding;
        let clean = move |value: Located| Located { number: rounding.without_noise(value.number), ..value };
        Ok(self.spool.values()?.map(move |value| value.map(clean)))
    }

    /// The least value and the greatest, without their float noise.
    pub fn ends(&self) -> Outcome<[Located; 2]> {
        let ends = self.spool.extremes.ends().ok_or("there are no numbers")?;
        Ok(ends.map(|end| Located { number: self.rounding.without_noise(end.number), ..end }))
    }

    /// Returns the last line if it has several values, all far above those before it, as a row of totals does.
    pub fn row_of_totals(&mut self) -> Outcome<Option<u64>> {
        let last_line = self.spool.last_at;
        let [least, greatest] = self.ends()?;
        if greatest.at != last_line {
            return Ok(None);
        }
        let mut earlier_count = 0;
        let mut earlier_greatest = f64::NEG_INFINITY;
        let mut last_count = 0;
        let mut last_least = f64::INFINITY;
        for value in self.read()? {
            let Located { number, at, .. } = value?;
            if at == last_line {
                last_count += 1;
                last_least = last_least.min(number.float());
            } else {
                earlier_count += 1;
                earlier_greatest = earlier_greatest.max(number.float());
            }
        }
        // Uniform values would have put this many into the gap below that line.
        let expected = f64::from(earlier_count) * (last_least - earlier_greatest - 1.0)
            / (last_least - least.number.float() + 1.0);
        Ok((last_count > 1 && last_least > earlier_greatest && is_lone(1, expected)).then_some(last_line))
    }

    /// Such as `line 7: 0.25`.
    pub fn name(&self, value: Located) -> String {
        format!("{} {}: {}", self.spool.place, value.at, value.number)
    }
}

/// The remedy for a value that stands alone.
pub const IF_STRAY: &str = "if it is a header, a total or a slip, remove it";
