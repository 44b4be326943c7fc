//! Turns a file's numbers into whole numbers that should be uniform, by their range and precision.

use std::str::FromStr;

use super::number::Cell;
use super::precision::{Grid, Precision, likely_precision};
use super::spool::Located;
use super::{Decimal, Number, Reading, Spool};
use crate::{Outcome, numbers};

/// The values that decide the precision.
const PROBES: usize = 4096;
/// A sample of `n` stops short of an end by more than this many `n`ths of the range once in 3 million times.
const SLACK: f64 = 15.0;

#[derive(Clone, Copy, PartialEq)]
pub struct Range([Number; 2]);

impl FromStr for Range {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let end = |text: &str| {
            let spelt = || {
                let value = numbers::integer(text).ok()?;
                let magnitude = i128::from(u64::try_from(value.magnitude().to_u128()?).ok()?);
                Some(Number::Whole(if value.is_negative() { -magnitude } else { magnitude }))
            };
            Cell::parse(text, Decimal::Point).map(|cell| cell.number).or_else(spelt)
        };
        let (low, high) = text.split_once("..").ok_or("write both ends, as in 1..6 or 0..2^32-1")?;
        match (end(low), end(high.trim_start_matches('='))) {
            (Some(low), Some(high)) if low.float() < high.float() && (high.float() - low.float()).is_finite() => {
                Ok(Self([low, high]))
            }
            _ => Err("write two numbers, the lower first, as in 1..6 or 0..2^32-1"),
        }
    }
}

fn show(number: Number) -> String {
    match number {
        Number::Whole(whole) => whole.to_string(),
        Number::Real(real) => format!("{real:?}"),
    }
}

#[derive(Clone, Copy)]
enum Map {
    Whole { low: i128 },
    Real { low: f64, width: f64, grid: Grid },
}

pub struct Scale {
    map: Map,
    /// The greatest cell.
    pub max: u64,
    pub range: [String; 2],
    pub precision: String,
    pub is_range_given: bool,
}

impl Scale {
    pub fn of(spool: &mut Spool, reading: &Reading) -> Outcome<Self> {
        let [least, greatest] = spool.ends.ok_or("there are no numbers")?;
        let is_whole = spool.first_real.is_none() && reading.decimals.is_none();
        let stated = match (reading.range, reading.bits) {
            (_, Some(bits)) if !(1..=if is_whole { 64 } else { 52 }).contains(&bits) => {
                return Err(format!("--bits is {bits}, but must be from 1 to 64, or to 52 for fractions").into());
            }
            (Some(Range(ends)), _) => Some(ends),
            (None, Some(bits)) if is_whole => Some([0, (1 << bits) - 1].map(Number::Whole)),
            _ => None,
        };
        let ends = match (stated, least.number, greatest.number) {
            (Some(ends), ..) => ends,
            (None, Number::Whole(low), Number::Whole(high)) if is_whole => {
                likely_range(low, high, spool.count).map(Number::Whole)
            }
            _ => [0, 1].map(Number::Whole),
        };
        let is_outside = |value: &Located| match (value.number, ends) {
            (Number::Whole(value), [Number::Whole(low), Number::Whole(high)]) => !(low..=high).contains(&value),
            (value, [low, high]) => !(low.float()..=high.float()).contains(&value.float()),
        };
        let range = ends.map(show);
        if let Some(Located { number, at }) = [greatest, least].into_iter().find(is_outside) {
            let ([low, high], place, mut value) = (&range, spool.place, show(number));
            if let (Number::Whole(_), Some(real), None) = (number, spool.first_real, stated) {
                value += &format!(" (and {place} {} has the fraction {})", real.at, show(real.number));
            }
            return Err(format!(
                "{place} {at}: {value} is not from {low} to {high}; give the range of uniform numbers with --range \
                 LOW..HIGH, or another law with --against, as in --against 'normal(0, 1)'"
            )
            .into());
        }
        let is_range_given = stated.is_some();
        if let ([Number::Whole(low), Number::Whole(high)], true) = (ends, is_whole) {
            let max = u64::try_from(high - low)
                .map_err(|_| "the range holds over 2^64 whole numbers; narrow it with --range")?;
            return Ok(Self { map: Map::Whole { low }, max, range, precision: "whole numbers".into(), is_range_given });
        }

        let (low, width) = (ends[0].float(), ends[1].float() - ends[0].float());
        let Precision { cells, grid, name: precision } = match (reading.decimals, reading.bits) {
            (Some(places), _) => Precision::decimals(places, width),
            (_, Some(bits)) => Precision::bits(bits, Grid::Cut, ""),
            _ => {
                let probes = spool.values()?.take(PROBES).map(|number| Ok((number?.float() - low) / width));
                likely_precision(
                    &probes.collect::<Outcome<Vec<_>>>()?,
                    spool.places[usize::from(spool.places[1] > 0)],
                    width,
                )
            }
        };
        if !(2.0..=2f64.powi(52)).contains(&cells) {
            return Err(
                format!("that precision gives {cells} steps in the range, but needs 2 to 2^52; use --bits").into()
            );
        }
        Ok(Self { map: Map::Real { low, width, grid }, max: cells as u64 - 1, range, precision, is_range_given })
    }

    pub fn cell(&self, number: Number) -> u64 {
        match (self.map, number) {
            (Map::Whole { low }, Number::Whole(whole)) => (whole - low) as u64,
            (Map::Whole { .. }, Number::Real(_)) => unreachable!("one fraction makes the scale real"),
            (Map::Real { low, width, grid }, _) => {
                let (u, cells) = ((number.float() - low) / width, self.max + 1);
                match grid {
                    Grid::Cut => self.max.min((u * cells as f64) as u64),
                    Grid::Rounded => (u * cells as f64).round() as u64 % cells,
                    Grid::Inclusive => (u * self.max as f64).round() as u64,
                }
            }
        }
    }
}

/// The extent of the sample, or a round range that a uniform sample of this size could fall so short of.
fn likely_range(least: i128, greatest: i128, count: u64) -> [i128; 2] {
    let slack = (SLACK * (greatest - least) as f64 / count as f64) as i128;
    let binary = (1..=64).flat_map(|bits| [[0, (1 << bits) - 1], [-1 << (bits - 1), (1 << (bits - 1)) - 1]]);
    let decimal = (1..20).flat_map(|digits| [[0, 10i128.pow(digits) - 1], [1, 10i128.pow(digits)]]);
    let fits =
        |[low, high]: &[i128; 2]| (0..=slack).contains(&(least - low)) && (0..=slack).contains(&(high - greatest));
    // A constant is judged as a stuck coin.
    binary.chain(decimal).find(fits).unwrap_or([least, greatest.max(least + 1)])
}
