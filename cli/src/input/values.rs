//! The values of a file and their grid. The battery and the test of fit both start from here.

use std::io;

use super::extremes::Located;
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

    /// Such as `line 7: 0.25`.
    pub fn name(&self, value: Located) -> String {
        format!("{} {}: {}", self.spool.place, value.at, value.number)
    }
}

/// The remedy for a value that stands alone.
pub const IF_STRAY: &str = "if it is a header, a total or a slip, remove it";
