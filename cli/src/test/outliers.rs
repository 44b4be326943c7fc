//! Finds the values of a sample that a law does not explain.

use congruent::__private::Support;

use crate::Outcome;
use crate::input::{IF_STRAY, Located, Rounding, Values};
use crate::law::Law;

/// A line that holds more than one value in this many is part of the data, and no header or total.
const VALUES_PER_HEADER_CELL: u64 = 10;

/// Some values: how many, and the first of them.
#[derive(Default)]
pub struct Tally {
    pub count: u64,
    pub first: Option<Located>,
}

impl Tally {
    fn add(&mut self, value: Located) {
        self.count += 1;
        self.first.get_or_insert(value);
    }
}

pub struct Outliers {
    /// The values that the law never gives.
    pub impossible: Tally,
    /// The values beyond all of the law's own draws.
    pub beyond: Tally,
}

impl Outliers {
    /// Takes the `rounding` of the sample, and the least and the greatest of many draws from the law.
    ///
    /// It gives no verdict if only the first and the last line are at fault, as those may not be data.
    pub fn of(values: &mut Values, law: &Law, rounding: Rounding, drawn: [f64; 2]) -> Outcome<Self> {
        let support = law.support();
        let [low, high] = [support.low, support.high].map(|end| rounding.round(end));
        let [least, greatest] = drawn.map(|end| rounding.round(end));
        // Saving a draw as an `f32` can move it just past an end.
        let is_end = |x: f64| [low, high].iter().any(|&end| f64::from(end as f32) == x);
        let is_possible = |x: f64| {
            ((low..=high).contains(&x) || is_end(x)) && (x.fract() == 0.0 || !support.is_whole) && !law.skips(x)
        };

        let mut outliers = Self { impossible: Tally::default(), beyond: Tally::default() };
        let last_line = values.spool.last_at;
        let mut first_line = None;
        let mut on_outer_lines = 0;
        let mut is_inside_explained = true;
        for value in values.read()? {
            let value = value?;
            let x = value.number.float();
            let is_outer = value.at == *first_line.get_or_insert(value.at) || value.at == last_line;
            on_outer_lines += u64::from(is_outer);
            let is_beyond = !(least..=greatest).contains(&rounding.round(x));
            if is_beyond {
                outliers.beyond.add(value);
            }
            if !is_possible(x) {
                outliers.impossible.add(value);
            }
            is_inside_explained &= is_outer || (!is_beyond && is_possible(x));
        }

        let may_be_no_data = is_inside_explained && VALUES_PER_HEADER_CELL * on_outer_lines <= values.spool.count;
        let fault = match (outliers.impossibility(values, law), outliers.beyond.first) {
            (Some(fault), _) => fault,
            (None, Some(far)) => format!("{} lies beyond a million draws of {law}", values.name(far)),
            (None, None) => return Ok(outliers),
        };
        if may_be_no_data { Err(format!("{fault}, and stands alone; {IF_STRAY}").into()) } else { Ok(outliers) }
    }

    /// Names the first impossible value, and says why it is so.
    pub fn impossibility(&self, values: &Values, law: &Law) -> Option<String> {
        let value = self.impossible.first?;
        let Support { low, high, is_whole } = law.support();
        let kind = if is_whole { "whole numbers" } else { "values" };
        let given = match high {
            _ if (low..=high).contains(&value.number.float()) && law.skips(value.number.float()) => {
                "it a weight of 0".into()
            }
            _ if low == high => format!("only {low}"),
            f64::INFINITY => format!("only {kind} from {low} up"),
            _ if low == f64::NEG_INFINITY => format!("only {kind} up to {high}"),
            _ => format!("only {kind} from {low} to {high}"),
        };
        Some(format!("{} is impossible under {law}, which gives {given}", values.name(value)))
    }
}
