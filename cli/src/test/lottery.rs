//! Rows that were drawn without replacement, as in a lottery or a deal of cards.
//!
//! Such rows are tested in two ways. The count of each ball is exactly binomial, and so is its count in each place.
//! Then the rows are turned into values that are independent if the draws were fair, and the battery judges those.

use std::io;
use std::iter::Peekable;

use congruent::presets::Pcg64Dxsm;
use congruent::{Draw, Seed};

use super::two_sample::binomial_tail;
use crate::Outcome;
use crate::input::{Scale, Values, is_lone};

/// As many as the battery judges as symbols.
const MOST_BALLS: u64 = 4096;
/// Fewer rows could all be in order by chance.
const FEWEST_ROWS: u64 = 8;
/// Rows without repeats are taken for a lottery if independent values would give them less often than this.
/// A mistake is harmless, as independent rows that happen to have no repeats are fair draws too.
const LUCK: f64 = 1e-3;
/// Each of the two exact tests adds this much to the battery's false alarms of 1 in 10,000.
const THRESHOLD: f64 = 1e-5;
/// After so many rows with a repeat, and no order, the rest of the file need not be read.
const MOST_FAULTY_ROWS: u64 = 8;

#[derive(Clone, Copy, PartialEq)]
enum Order {
    AsDrawn,
    Sorted,
}

pub struct Lottery {
    balls: u64,
    /// How many balls each row has.
    picks: usize,
    rows: u64,
    order: Order,
    /// How often each ball was in each place, at `ball * picks + place`.
    counts: Vec<u32>,
}

/// The cells of one line of the file.
struct Row {
    line: u64,
    cells: Vec<u64>,
}

/// Takes the next line's cells. It stops at one more than there are balls, as a line may be endless.
fn next_row(cells: &mut Peekable<impl Iterator<Item = io::Result<(u64, u64)>>>, balls: u64) -> io::Result<Option<Row>> {
    let Some((line, first)) = cells.next().transpose()? else { return Ok(None) };
    let mut row = Row { line, cells: vec![first] };
    while row.cells.len() as u64 <= balls
        && let Some(cell) = cells.next_if(|cell| cell.as_ref().is_ok_and(|&(at, _)| at == line))
    {
        row.cells.push(cell?.1);
    }
    Ok(Some(row))
}

fn rows(values: &mut Values, scale: &Scale) -> io::Result<impl Iterator<Item = io::Result<Row>> + use<>> {
    let balls = scale.max + 1;
    let scale = scale.clone();
    let mut cells = values.read()?.map(move |value| value.map(|value| (value.at, scale.cell(value)))).peekable();
    Ok(std::iter::from_fn(move || next_row(&mut cells, balls).transpose()))
}

fn has_repeat(cells: &[u64]) -> bool {
    let mut sorted = cells.to_vec();
    sorted.sort_unstable();
    sorted.windows(2).any(|pair| pair[0] == pair[1])
}

/// How often a place's ball was below the next place's, and how often above.
#[derive(Clone, Default)]
struct Neighbours {
    rises: u64,
    falls: u64,
}

/// Whether most neighbouring places are always in one order. A bonus ball after the sorted ones is not.
fn is_sorted(neighbours: &[Neighbours], rows: u64) -> bool {
    let is_ordered = |pair: &&Neighbours| pair.rises.min(pair.falls) == 0 && 2 * pair.rises.max(pair.falls) > rows;
    2 * neighbours.iter().filter(is_ordered).count() > neighbours.len()
}

impl Lottery {
    /// Returns the lottery, if that is what the rows are. It gives no verdict on rows that nearly are one.
    pub fn recognise(values: &mut Values, scale: &Scale) -> Outcome<Option<Self>> {
        if !scale.is_discrete() || scale.max >= MOST_BALLS {
            return Ok(None);
        }
        let balls = scale.max + 1;
        let last_line = values.spool.last_at;
        let mut rows = rows(values, scale)?.peekable();
        let picks = match rows.peek() {
            Some(Ok(row)) if (2..=balls).contains(&(row.cells.len() as u64)) => row.cells.len(),
            _ => return Ok(None),
        };
        let counts = vec![0; balls as usize * picks];
        let mut lottery = Self { balls, picks, rows: 0, order: Order::AsDrawn, counts };
        let mut neighbours = vec![Neighbours::default(); picks - 1];
        let mut faulty_rows = 0;
        let mut first_fault = None;
        for row in rows {
            let Row { line, cells } = row?;
            if line == last_line && cells.len() < picks {
                break;
            }
            if cells.len() != picks || has_repeat(&cells) {
                faulty_rows += 1;
                first_fault.get_or_insert(line);
            }
            lottery.rows += 1;
            for (place, &ball) in cells.iter().enumerate().take(picks) {
                lottery.counts[ball as usize * picks + place] += 1;
            }
            for (pair, counts) in cells.windows(2).zip(&mut neighbours) {
                counts.rises += u64::from(pair[0] < pair[1]);
                counts.falls += u64::from(pair[0] > pair[1]);
            }
            if faulty_rows > MOST_FAULTY_ROWS && !is_sorted(&neighbours, lottery.rows) {
                return Ok(None);
            }
        }

        // Rows that hold every ball have nothing random left once they are sorted, and should fail.
        if (picks as u64) < balls && is_sorted(&neighbours, lottery.rows) {
            lottery.order = Order::Sorted;
        }
        let clean_row: f64 = (0..picks).map(|drawn| 1.0 - drawn as f64 / balls as f64).product();
        let rows = lottery.rows as f64;
        match first_fault {
            _ if lottery.rows < FEWEST_ROWS => Ok(None),
            None => Ok((lottery.order == Order::Sorted || clean_row.powf(rows) < LUCK).then_some(lottery)),
            Some(line) if is_lone(faulty_rows, rows * (1.0 - clean_row)) => Err(format!(
                "line {line}: this row is not {picks} different values, as nearly all the others are; if the rows \
                 were drawn without replacement, correct it"
            )
            .into()),
            Some(line) if lottery.order == Order::Sorted => Err(format!(
                "line {line}: the rows are sorted, but this one is not {picks} different values; leave out any ball \
                 from another drum with --column, or test only how often each value comes up, with --against"
            )
            .into()),
            Some(_) => Ok(None),
        }
    }

    /// Says what the rows are, for the heading.
    pub fn description(&self) -> String {
        let order = if self.order == Order::Sorted { "and sorted" } else { "in the order drawn" };
        format!("{} rows of {} from {}, drawn without replacement, {order}", self.rows, self.picks, self.balls)
    }

    /// Names a ball that came up too often or too seldom, in all or in one place.
    pub fn unfair_ball(&self, scale: &Scale) -> Option<String> {
        let totals: Vec<u32> = self.counts.chunks(self.picks).map(|places| places.iter().sum()).collect();
        let label = |ball: usize| scale.label(ball as u64);
        if let Some((ball, evidence)) = self.unlikely_count(&totals, self.picks as f64 / self.balls as f64) {
            return Some(format!("{} came up {evidence}", label(ball)));
        }
        if self.order == Order::Sorted {
            return None;
        }
        let (index, evidence) = self.unlikely_count(&self.counts, 1.0 / self.balls as f64)?;
        Some(format!("{} came up at place {} {evidence}", label(index / self.picks), index % self.picks + 1))
    }

    /// Of counts that each row adds to with this `chance`, the index of one that chance does not explain.
    fn unlikely_count(&self, counts: &[u32], chance: f64) -> Option<(usize, String)> {
        let rows = self.rows as f64;
        let indexed = || counts.iter().map(|&count| f64::from(count)).enumerate();
        let extremes = [indexed().max_by(|a, b| a.1.total_cmp(&b.1))?, indexed().min_by(|a, b| a.1.total_cmp(&b.1))?];
        let tries = 2.0 * counts.len() as f64;
        let is_unlikely = |&(_, count): &(usize, f64)| tries * binomial_tail(count, rows - count, chance) < THRESHOLD;
        let (index, count) = extremes.into_iter().find(is_unlikely)?;
        let mean = rows * chance;
        let sd = (mean * (1.0 - chance)).sqrt();
        Some((index, format!("in {count} of {rows} rows; a fair draw gives {mean:.0} ± {sd:.0}")))
    }

    /// Turns the rows into cells that are independent and uniform if the draws were fair.
    ///
    /// A sorted row is shuffled first. The ball in place `j` is uniform over all but the `j` balls before it.
    /// So replacing it by each of those, with a chance of `1 / balls` apiece, makes it uniform over them all.
    pub fn independent_cells(
        &self,
        values: &mut Values,
        scale: &Scale,
    ) -> io::Result<impl Iterator<Item = io::Result<u64>> + use<>> {
        let Self { balls, order, .. } = *self;
        let mut rng = Seed::new(0).child("lottery").rng::<Pcg64Dxsm>();
        Ok(rows(values, scale)?.flat_map(move |row| {
            let mut drawn = match row {
                Ok(row) => row.cells,
                Err(error) => return vec![Err(error)],
            };
            if order == Order::Sorted {
                rng.shuffle(&mut drawn);
            }
            (0..drawn.len()).map(|place| Ok(drawn[place.min(rng.range(0..balls) as usize)])).collect()
        }))
    }
}
