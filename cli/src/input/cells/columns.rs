//! Decides which cells of a table to read.

use crate::Outcome;
use crate::input::message::excerpt;
use crate::input::notation::Notation;
use crate::input::number::Number;

/// A header is looked for in this many rows, which leaves room for a title and some remarks above it.
const HEADER_ROWS: usize = 20;
/// A column with gaps is still a candidate, if it has a number in more than one row of this many.
const ROWS_PER_NUMBER: usize = 10;
/// More random numbers than these are in rising order less than once in 40 million times.
const LONGEST_RISE_BY_CHANCE: usize = 10;
/// Two samples of this many uniforms share nearly all of their joint range. Fewer rows say too little to be compared.
const FEWEST_ROWS_TO_COMPARE: usize = 40;
/// A message lists this many columns, which fit a line or two.
const MOST_LISTED: usize = 12;

pub struct Row {
    pub line: u64,
    pub cells: Vec<String>,
}

pub fn median(counts: impl Iterator<Item = usize>) -> usize {
    let mut counts: Vec<_> = counts.collect();
    counts.sort_unstable();
    counts.get(counts.len().saturating_sub(1) / 2).copied().unwrap_or_default()
}

/// The columns, from 0, of a list such as `2`, `2-11` or `1,3-5`. A leading `@` says that these are no names.
fn listed(wanted: &str, width: usize) -> Option<Vec<usize>> {
    let mut columns = Vec::new();
    for item in wanted.trim_start_matches('@').split(',') {
        let (first, last) = item.split_once('-').unwrap_or((item, item));
        let [first, last] = [first, last].map(|end| end.trim().parse().ok().filter(|end| (1..=width).contains(end)));
        columns.extend(first? - 1..last.filter(|&last| Some(last) >= first)?);
    }
    // A column read twice would fail for its repeats.
    let mut is_read = vec![false; width];
    columns.iter().all(|&column| !std::mem::replace(&mut is_read[column], true)).then_some(columns)
}

/// The columns that are `wanted`, before the header is known.
pub fn find(wanted: &str, rows: &[Row], width: usize) -> Option<Vec<usize>> {
    let named = |row: &Row| {
        let column = row.cells.iter().position(|cell| cell.to_lowercase() == wanted.trim().to_lowercase())?;
        Some(vec![column + usize::from(row.cells.len() + 1 == width)])
    };
    listed(wanted, width).or_else(|| rows.iter().take(HEADER_ROWS).find_map(named))
}

/// The first rows of a table.
pub struct Sheet {
    /// The usual number of cells in a row.
    pub width: usize,
    /// One for each column, or none.
    names: Vec<String>,
    /// The line of the header, or else of the first row.
    line: u64,
    rows: usize,
    /// The numbers in each column.
    columns: Vec<Vec<Number>>,
}

impl Sheet {
    pub fn new(above: Option<&Row>, data: &[Row], notation: &Notation) -> Self {
        let width = match median(data.iter().map(|row| row.cells.len())) {
            // A first row such as `about 0.13` is one bad cell.
            1 if notation.peek(&data[0].cells[0]).is_none() => 1,
            usual => usual.max(data[0].cells.len()),
        };
        let mut columns = vec![Vec::new(); width];
        for row in data {
            let numbers = row.cells.iter().map(|cell| notation.peek(cell));
            columns.iter_mut().zip(numbers).for_each(|(column, number)| column.extend(number));
        }
        let mut sheet = Self { width, names: Vec::new(), line: data[0].line, rows: data.len(), columns };
        if let Some(Row { line, cells }) = above {
            let names = match cells.len() {
                _ if width == 1 => vec![cells.join(" ")],
                len if len == width => cells.clone(),
                // R's `write.table` gives the row names no heading.
                len if len + 1 == width && (sheet.is_index(0) || !sheet.is_numeric(0)) => {
                    [&[String::new()], &cells[..]].concat()
                }
                len if (len..width).all(|column| !sheet.is_numeric(column)) && len < width => {
                    [&cells[..], &vec![String::new(); width - len]].concat()
                }
                _ => return sheet,
            };
            sheet.names = names;
            sheet.line = *line;
        }
        sheet
    }

    fn is_numeric(&self, column: usize) -> bool {
        ROWS_PER_NUMBER * self.columns[column].len() > self.rows
    }

    fn is_index(&self, column: usize) -> bool {
        let numbers = &self.columns[column];
        numbers.len() > LONGEST_RISE_BY_CHANCE
            && numbers.is_sorted_by(|a, b| matches!((a, b), (Number::Whole(a), Number::Whole(b)) if a < b))
    }

    /// Whether the columns could be one sequence, broken into rows.
    fn are_alike(&self, candidates: &[usize]) -> bool {
        let is_whole = |column: usize| self.columns[column].iter().all(|number| matches!(number, Number::Whole(_)));
        let floats = |column: usize| self.columns[column].iter().map(|number| number.float());
        let ends = |column| (floats(column).fold(f64::MAX, f64::min), floats(column).fold(f64::MIN, f64::max));
        // Only neighbours are compared, as the first and the last ball of sorted rows have little in common.
        let overlap = |pair: &[usize]| {
            let (low, high) = ends(pair[0]);
            let (least, most) = ends(pair[1]);
            2.0 * (high.min(most) - low.max(least)) >= high.max(most) - low.min(least)
        };
        let is_like_first =
            |&column: &usize| !floats(column).is_sorted() && is_whole(column) == is_whole(candidates[0]);
        self.rows < FEWEST_ROWS_TO_COMPARE
            || (candidates.iter().all(is_like_first) && candidates.windows(2).all(overlap))
    }

    /// Asks what is meant, if a number in `wanted` is one column's position and another column's name.
    fn check_positions(&self, wanted: &str) -> Outcome {
        let numbers: Vec<_> = wanted.split([',', '-']).map(str::trim).collect();
        let named = |number: &&str| self.names.iter().position(|name| name == number);
        let is_confusing = |number: &&str| named(number).is_some_and(|column| number.parse() != Ok(column + 1));
        if wanted.starts_with('@') || listed(wanted, self.width).is_none() || !numbers.iter().any(is_confusing) {
            return Ok(());
        }
        let position = |number: &str| named(&number.trim()).map_or(number.into(), |column| (column + 1).to_string());
        let item = |item: &str| item.split('-').map(position).collect::<Vec<_>>().join("-");
        let by_name = wanted.split(',').map(item).collect::<Vec<_>>().join(",");
        Err(format!(
            "line {}: the columns' names are numbers, so --column {wanted} has two meanings; write --column @{by_name} \
             for those names, or --column @{wanted} for those positions",
            self.line
        )
        .into())
    }

    fn label(&self, column: usize) -> String {
        match self.names.get(column).filter(|name| !name.is_empty()) {
            Some(name) => format!("{} ({})", column + 1, excerpt(name)),
            None => (column + 1).to_string(),
        }
    }

    pub fn origin(&self, columns: &[usize]) -> String {
        match columns {
            [_] if self.width == 1 && self.names.is_empty() => "one value on each line".into(),
            [column] => format!("column {}", self.label(*column)),
            _ => format!("{} columns, row by row", columns.len()),
        }
    }

    /// The columns to read, or `None` for every cell of rows that may be of any length.
    pub fn choose(&self, wanted: Option<&str>) -> Outcome<Option<Vec<usize>>> {
        let is_row_names = |column: usize| {
            self.width > 1
                && self.names.get(column).is_some_and(String::is_empty)
                && (column == 0 || self.is_index(column))
        };
        let mut candidates: Vec<_> =
            (0..self.width).filter(|&column| self.is_numeric(column) && !is_row_names(column)).collect();
        if candidates.is_empty() {
            candidates =
                (0..self.width).filter(|&column| !self.columns[column].is_empty() && !is_row_names(column)).collect();
        }
        if candidates.is_empty() && wanted.is_none() {
            return Err(format!("line {}: no column holds numbers; check --separator and --decimal", self.line).into());
        }
        let choices = || {
            let labels: Vec<_> = candidates.iter().take(MOST_LISTED).map(|&column| self.label(column)).collect();
            labels.join(", ") + if candidates.len() > MOST_LISTED { ", ..." } else { "" }
        };
        let is_bare =
            self.names.is_empty() && candidates.len() > 1 && candidates.len() + 1 >= self.width && candidates[0] == 0;
        let Some(wanted) = wanted else {
            return match candidates.len() {
                1 => Ok(Some(candidates)),
                _ if is_bare && self.are_alike(&candidates) => Ok(None),
                count => Err(format!(
                    "line {}: there are {count} columns of values; choose one with --column, from {}; or read several row \
                     by row, with --column all or a list such as --column {}-{}",
                    self.line,
                    choices(), candidates[usize::from(count > 2 && self.is_index(candidates[0]))] + 1, candidates[count - 1] + 1
                )
                .into()),
            };
        };
        self.check_positions(wanted)?;
        let named = |is_same: fn(&str, &str) -> bool| -> Vec<usize> {
            (0..self.names.len()).filter(|&column| is_same(&self.names[column], wanted.trim())).collect()
        };
        let by_name = Some(named(|a, b| a == b)).filter(|found| !found.is_empty());
        let by_name = by_name.unwrap_or_else(|| named(|a, b| a.to_lowercase() == b.to_lowercase()));
        match (by_name.len(), listed(wanted, self.width)) {
            (1, _) => Ok(Some(by_name)),
            (0, Some(columns)) => Ok(Some(columns)),
            (0, _) if wanted == "all" => Ok((!is_bare).then_some(candidates)),
            (found, _) => {
                let fault = if found == 0 { "no column is" } else { "several columns are" };
                Err(format!(
                    "line {}: {fault} called {}; give --column one of {}",
                    self.line,
                    excerpt(wanted),
                    choices()
                )
                .into())
            }
        }
    }
}
