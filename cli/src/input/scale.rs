//! Turns a file's numbers into whole numbers that should be uniform, by their range and precision.

use super::extremes::Located;
use super::number::Number;
use super::options::{Kind, Range, Reading};
use super::precision::{Grid, Precision, likely_precision};
use super::spool::Spool;
use crate::Outcome;

/// The values that decide the precision.
const PROBES: usize = 4096;
/// A sample of `n` stops short of an end by more than this many `n`ths of the range once in 3 million times.
const SLACK: f64 = 15.0;
const IF_STRAY: &str = "if it is a header, a total or a slip, remove it";

#[derive(Clone, Copy)]
enum Map {
    Whole { low: i128 },
    Real { low: f64, width: f64, grid: Grid },
}

#[derive(Clone)]
pub struct Scale {
    map: Map,
    /// The greatest cell.
    pub max: u64,
    pub range: [String; 2],
    pub precision: String,
    pub is_range_given: bool,
    /// Empty for numbers.
    words: Vec<String>,
}

impl Scale {
    pub fn of(spool: &mut Spool, reading: &Reading) -> Outcome<Self> {
        let [least, greatest] = spool.extremes.ends().ok_or("there are no numbers")?;
        if !spool.vocabulary.ranks().is_empty() {
            return Self::of_words(spool, reading);
        }
        let is_whole = spool.first_real.is_none() && reading.decimals.is_none();
        let stated = match (reading.range, reading.bits.or(spool.bits)) {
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
                if let Some((Located { number, at }, edge)) = spool.extremes.stray(spool.count) {
                    return Err(format!(
                        "{} {at}: {number} stands alone, as the rest end at {edge}; {IF_STRAY}, or else \
                         judge it with --range {low}..{high}",
                        spool.place
                    )
                    .into());
                }
                likely_range(low, high, spool.count).map(Number::Whole)
            }
            _ => [0, 1].map(Number::Whole),
        };
        let is_outside = |value: &Located| match (value.number, ends) {
            (Number::Whole(value), [Number::Whole(low), Number::Whole(high)]) => !(low..=high).contains(&value),
            (value, [low, high]) => !(low.float()..=high.float()).contains(&value.float()),
        };
        let range = ends.map(|end| end.to_string());
        if let Some(Located { number, at }) = [greatest, least].into_iter().find(is_outside) {
            let ([low, high], place, mut value) = (&range, spool.place, number.to_string());
            if let (Number::Whole(_), Some(real), None) = (number, spool.first_real, stated) {
                value += &format!(" (and {place} {} has the fraction {})", real.at, real.number);
            }
            if spool.extremes.stray(spool.count).is_some_and(|(stray, _)| stray.at == at) {
                return Err(
                    format!("{place} {at}: {value} is not from {low} to {high}, and stands alone; {IF_STRAY}").into()
                );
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
            return Ok(Self {
                map: Map::Whole { low },
                max,
                range,
                precision: "whole numbers".into(),
                is_range_given,
                words: Vec::new(),
            });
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
                    greatest.number.float() == low + width,
                )
            }
        };
        if !(2.0..=2f64.powi(52)).contains(&cells) {
            return Err(
                format!("that precision gives {cells} steps in the range, but needs 2 to 2^52; use --bits").into()
            );
        }
        Ok(Self {
            map: Map::Real { low, width, grid },
            max: cells as u64 - 1,
            range,
            precision,
            is_range_given,
            words: Vec::new(),
        })
    }

    fn of_words(spool: &Spool, reading: &Reading) -> Outcome<Self> {
        if reading.range.is_some() || reading.bits.is_some() || reading.decimals.is_some() {
            return Err("these values are words, which have no range or precision; leave out those options".into());
        }
        if let Some((line, word)) = spool.vocabulary.stray().filter(|_| reading.format != Some(Kind::Symbols)) {
            return Err(format!(
                "line {line}: {word} is far rarer than the other words; if it is a slip, correct it, or else judge \
                 it with --format symbols"
            )
            .into());
        }
        let words = spool.vocabulary.spellings();
        let (range, precision) =
            ([0, words.len() - 1].map(|end| words[end].clone()), format!("{} symbols", words.len()));
        Ok(Self {
            map: Map::Whole { low: 0 },
            max: words.len().max(2) as u64 - 1,
            range,
            precision,
            is_range_given: false,
            words,
        })
    }

    /// A cell, as the file would write it.
    pub fn label(&self, cell: u64) -> String {
        match self.map {
            _ if !self.words.is_empty() => self.words.get(cell as usize).map_or("any other word", |word| word).into(),
            Map::Whole { low } => (low + i128::from(cell)).to_string(),
            Map::Real { low, width, grid } => {
                let value = low + width * cell as f64 / (self.max + u64::from(grid != Grid::Inclusive)) as f64;
                format!("{value:.6}").trim_end_matches('0').trim_end_matches('.').into()
            }
        }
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
    // In a small sample, symbols wrongly thought missing would be enough to fail it.
    let slack = (if count < 1000 { SLACK / 5.0 } else { SLACK } * (greatest - least) as f64 / count as f64) as i128;
    let binary = (1..=64).flat_map(|bits| [[0, (1 << bits) - 1], [-1 << (bits - 1), (1 << (bits - 1)) - 1]]);
    let decimal = (1..20).flat_map(|digits| [[0, 10i128.pow(digits) - 1], [1, 10i128.pow(digits)]]);
    let fits =
        |[low, high]: &[i128; 2]| (0..=slack).contains(&(least - low)) && (0..=slack).contains(&(high - greatest));
    // A constant is judged as a stuck coin.
    binary.chain(decimal).find(fits).unwrap_or([least, greatest.max(least + 1)])
}
