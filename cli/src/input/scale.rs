//! Turns a file's numbers into whole numbers that should be uniform, by their range and precision.

use super::extremes::Located;
use super::number::Number;
use super::options::{Range, Reading, StatedFormat};
use super::precision::{Grid, Precision, likely_precision};
use super::rounding::Step;
use super::spool::Spool;
use super::values::{IF_STRAY, Values};
use crate::Outcome;

/// The values that decide the precision. They are enough to rule out any grid that they do not lie on.
const PROBES: usize = 4096;
/// A sample of `n` stops short of an end by more than this many `n`ths of the range once in 3 million times.
const SLACK: f64 = 15.0;
/// In a sample of fewer than `SMALL_SAMPLE` values, symbols wrongly thought missing would be enough to fail it.
const SMALL_SAMPLE_SLACK: f64 = 3.0;
const SMALL_SAMPLE: u64 = 1000;
/// A double holds this many bits of a fraction.
const FRACTION_BITS: u32 = 52;
const IF_NOT_UNIFORM: &str = "for numbers that are not uniform, name their law, as in --against 'normal(0, 1)'";

#[derive(Clone)]
enum Map {
    /// The first cells are the further symbols that are written as `zeros`, such as `00`.
    Whole {
        low: i128,
        step: i128,
        zeros: Vec<u8>,
    },
    Real {
        low: f64,
        width: f64,
        grid: Grid,
    },
    Words(Vec<String>),
}

#[derive(Clone)]
pub struct Scale {
    map: Map,
    /// The greatest cell.
    pub max: u64,
    pub range: [String; 2],
    pub precision: String,
    pub is_range_given: bool,
}

impl Scale {
    pub fn of(values: &mut Values, reading: &Reading) -> Outcome<Self> {
        if !values.spool.vocabulary.ranks().is_empty() {
            return Self::of_words(&values.spool, reading);
        }
        let is_whole = values.rounding.is_whole() && reading.decimals.is_none();
        let stated = match (reading.range, reading.bits.or(values.spool.bits)) {
            (_, Some(bits)) if !(1..=if is_whole { u64::BITS } else { FRACTION_BITS }).contains(&bits) => {
                return Err(format!("--bits is {bits}, but must be from 1 to 64, or to 52 for fractions").into());
            }
            (Some(Range(ends)), _) => Some(ends),
            (None, Some(bits)) if is_whole => Some([0, (1 << bits) - 1].map(Number::Whole)),
            _ => None,
        };
        match (stated, values.ends()?.map(|end| end.number)) {
            (None, [Number::Whole(least), Number::Whole(greatest)]) if is_whole => {
                Self::of_inferred_range(values, least, greatest)
            }
            (Some(ends @ [Number::Whole(low), Number::Whole(high)]), _) if is_whole => {
                check_range(values, ends, true)?;
                Ok(Self { is_range_given: true, ..Self::of_whole(values, low, high, 1)? })
            }
            _ => {
                let ends = stated.unwrap_or([0, 1].map(Number::Whole));
                check_range(values, ends, stated.is_some())?;
                Ok(Self { is_range_given: stated.is_some(), ..Self::of_fractions(values, ends, reading)? })
            }
        }
    }

    fn of_inferred_range(values: &mut Values, least: i128, greatest: i128) -> Outcome<Self> {
        let step = values.rounding.step.unwrap_or(Step::of_places(0));
        let judge = format!("judge it with --range {least}..{greatest}");
        if let Some((stray, edge)) = values.spool.extremes.stray(values.spool.count) {
            let fault = format!("{} stands alone, as the rest end at {edge}", values.name(stray));
            return Err(format!("{fault}; {IF_STRAY}, or else {judge}; {IF_NOT_UNIFORM}").into());
        }
        if let Some(line) = values.row_of_totals()? {
            return Err(format!("line {line} is far above all the others; {IF_STRAY}, or else {judge}").into());
        }
        if let Some(figures) = values.rounding.shown_figures() {
            return Err(format!(
                "these whole numbers have at most {figures} significant figures, so the larger ones skip values; save \
                 all their digits, or judge them with --format symbols or --range {least}..{greatest}; {IF_NOT_UNIFORM}"
            )
            .into());
        }
        if step.multiple > 1 {
            for value in values.read()? {
                let value = value?;
                if !step.holds(value.number) {
                    let fault = format!("{} stands alone, as the rest are {}", values.name(value), values.rounding);
                    return Err(format!("{fault}; {IF_STRAY}, or else {judge}").into());
                }
            }
        }
        let [least, greatest] = [least, greatest].map(|end| (end - step.offset) / step.multiple);
        let [low, high] =
            likely_range(least, greatest, values.spool.count).map(|end| end * step.multiple + step.offset);
        Self::of_whole(values, low, high, step.multiple)
    }

    fn of_whole(values: &Values, low: i128, high: i128, step: i128) -> Outcome<Self> {
        let zeros = values.spool.zeros.further_symbols();
        let max = u64::try_from((high - low) / step + zeros.len() as i128)
            .map_err(|_| "the range holds over 2^64 whole numbers; narrow it with --range")?;
        let mut precision = if step > 1 { values.rounding.to_string() } else { "whole numbers".into() };
        for &digits in &zeros {
            precision += &format!(", and `{}` as another symbol", "0".repeat(digits.into()));
        }
        let range = [low, high].map(|end| end.to_string());
        Ok(Self { map: Map::Whole { low, step, zeros }, max, range, precision, is_range_given: false })
    }

    fn of_fractions(values: &mut Values, ends: [Number; 2], reading: &Reading) -> Outcome<Self> {
        let low = ends[0].float();
        let width = ends[1].float() - low;
        let Precision { cells, grid, name: precision } = match (reading.decimals, reading.bits) {
            (Some(places), _) => Precision::decimals(places, width),
            (_, Some(bits)) => Precision::bits(bits, Grid::Cut, ""),
            _ => {
                let probes = values.read()?.take(PROBES).map(|value| Ok((value?.number.float() - low) / width));
                let probes = probes.collect::<Outcome<Vec<_>>>()?;
                let places =
                    values.spool.written_places().min(values.rounding.step.map_or(u32::MAX, |step| step.places));
                let [_, greatest] = values.ends()?;
                likely_precision(&probes, places, width, greatest.number.float() == low + width)
            }
        };
        if !(2.0..=2f64.powi(FRACTION_BITS as i32)).contains(&cells) {
            return Err(
                format!("that precision gives {cells} steps in the range, but needs 2 to 2^52; use --bits").into()
            );
        }
        let range = ends.map(|end| end.to_string());
        Ok(Self { map: Map::Real { low, width, grid }, max: cells as u64 - 1, range, precision, is_range_given: false })
    }

    fn of_words(spool: &Spool, reading: &Reading) -> Outcome<Self> {
        if reading.range.is_some() || reading.bits.is_some() || reading.decimals.is_some() {
            return Err("these values are words, which have no range or precision; leave out those options".into());
        }
        if let Some((line, word)) = spool.vocabulary.stray().filter(|_| reading.format != Some(StatedFormat::Symbols)) {
            return Err(format!(
                "line {line}: {word} is far rarer than the other words; if it is a slip, correct it, or else judge \
                 it with --format symbols"
            )
            .into());
        }
        let words = spool.vocabulary.spellings();
        Ok(Self {
            max: words.len().max(2) as u64 - 1,
            range: [0, words.len() - 1].map(|end| words[end].clone()),
            precision: format!("{} symbols", words.len()),
            is_range_given: false,
            map: Map::Words(words),
        })
    }

    /// Whether each cell is a whole number or a word, as opposed to a part of a range of fractions.
    pub fn is_discrete(&self) -> bool {
        !matches!(self.map, Map::Real { .. })
    }

    /// Says what a pass leaves open, if the values skip whole numbers.
    pub fn step_note(&self) -> Option<String> {
        let Map::Whole { step: step @ 2.., .. } = self.map else { return None };
        let [low, high] = &self.range;
        Some(format!(
            "the values come in steps of {step}, and were judged on those; if the numbers between should come up too, \
             add --range {low}..{high}"
        ))
    }

    /// A cell, as the file would write it.
    pub fn label(&self, cell: u64) -> String {
        match &self.map {
            Map::Words(words) => words.get(cell as usize).map_or("any other word", |word| word).into(),
            Map::Whole { low, step, zeros } => match zeros.get(cell as usize) {
                Some(&digits) => "0".repeat(digits.into()),
                None => (low + step * (i128::from(cell) - zeros.len() as i128)).to_string(),
            },
            &Map::Real { low, width, grid } => {
                let value = low + width * cell as f64 / (self.max + u64::from(grid != Grid::Inclusive)) as f64;
                format!("{value:.6}").trim_end_matches('0').trim_end_matches('.').into()
            }
        }
    }

    pub fn cell(&self, value: Located) -> u64 {
        match (&self.map, value.number) {
            (&Map::Real { low, width, grid }, number) => {
                let fraction = (number.float() - low) / width;
                let cells = self.max + 1;
                match grid {
                    Grid::Cut => self.max.min((fraction * cells as f64) as u64),
                    Grid::Rounded => (fraction * cells as f64).round() as u64 % cells,
                    Grid::Inclusive => (fraction * self.max as f64).round() as u64,
                }
            }
            (Map::Whole { low, step, zeros }, Number::Whole(whole)) => {
                match zeros.iter().position(|&digits| digits == value.zeros) {
                    Some(symbol) => symbol as u64,
                    // Division of 128 bits is slow, and nearly every file has a step of 1.
                    None if *step == 1 => (whole - low) as u64 + zeros.len() as u64,
                    None => ((whole - low) / step) as u64 + zeros.len() as u64,
                }
            }
            (Map::Words(_), Number::Whole(rank)) => rank as u64,
            (_, Number::Real(_)) => unreachable!("one fraction makes the scale real"),
        }
    }
}

/// Refuses a value that is not from one of the `ends` to the other.
fn check_range(values: &Values, ends: [Number; 2], is_stated: bool) -> Outcome {
    let [low, high] = ends;
    let [least, greatest] = values.ends()?;
    let is_outside = |value: &Located| value.number.is_below(low) || high.is_below(value.number);
    let Some(outside) = [greatest, least].into_iter().find(is_outside) else { return Ok(()) };

    let spool = &values.spool;
    let mut fault = values.name(outside);
    if let (Number::Whole(_), Some(real), false) = (outside.number, spool.first_real, is_stated) {
        fault += &format!(" (and {} {} has the fraction {})", spool.place, real.at, real.number);
    }
    fault += &format!(" is not from {low} to {high}");
    Err(match spool.extremes.stray(spool.count) {
        Some((stray, edge)) if stray.at == outside.at && !is_outside(&Located { number: edge, ..stray }) => {
            format!("{fault}, and stands alone; {IF_STRAY}; {IF_NOT_UNIFORM}")
        }
        _ => format!("{fault}; give the range of uniform numbers with --range LOW..HIGH; {IF_NOT_UNIFORM}"),
    }
    .into())
}

/// The extent of the sample, or a round range that a uniform sample of this size could fall so short of.
fn likely_range(least: i128, greatest: i128, count: u64) -> [i128; 2] {
    let mean_gaps = if count < SMALL_SAMPLE { SMALL_SAMPLE_SLACK } else { SLACK };
    let slack = (mean_gaps * (greatest - least) as f64 / count as f64) as i128;
    let binary = (1..=u64::BITS).flat_map(|bits| [[0, (1 << bits) - 1], [-1 << (bits - 1), (1 << (bits - 1)) - 1]]);
    let decimal = (1..=u64::MAX.ilog10()).flat_map(|digits| [[0, 10i128.pow(digits) - 1], [1, 10i128.pow(digits)]]);
    let fits =
        |[low, high]: &[i128; 2]| (0..=slack).contains(&(least - low)) && (0..=slack).contains(&(high - greatest));
    // A constant is judged as a stuck coin.
    binary.chain(decimal).find(fits).unwrap_or([least, greatest.max(least + 1)])
}
