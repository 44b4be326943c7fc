//! Finds the grid that fractions were rounded to, or scaled from.

/// A grid of fewer cells than these survives in an `f32`, with four of its steps to each cell.
const MOST_CELLS_IN_F32: f64 = 2e6;
/// Finer decimals are judged on this many cells, as they would alias with the 23 bits that an `f32` may have had.
const CELLS_FOR_FINE_DECIMALS: f64 = 1e6;
/// Values that were written with this many cells or more, and lie on no grid, have their full precision.
const CELLS_OF_FULL_PRECISION: f64 = 1e10;
/// Of those, this many bits are judged, which even an `f32` has.
const JUDGED_BITS: u32 = 23;
/// A wider tolerance, in steps, would put nearly every number on the grid.
const WIDEST_TOLERANCE: f64 = 0.4;
/// A grid is believed if chance puts every probe on it less often than this. About a million grids are tried.
const CHANCE_OF_FALSE_GRID: f64 = 1e-9;
/// Denominators are tried one by one up to this power of two, which takes a few milliseconds.
const DENOMINATOR_BITS: u32 = 20;
/// The finest grids that are tried: that of `drand48`, and the last below `CELLS_OF_FULL_PRECISION`.
const MOST_BITS: u32 = 48;
const MOST_PLACES: u32 = 9;
/// A grid of this many bits or more in the upper half, but not below, is that of a short float. `bfloat16` has 8.
const FEWEST_FLOAT_BITS: u32 = 8;
/// A short float is judged without this many of its last bits, as its rounding makes those uneven.
const ROUNDED_BITS: u32 = 3;
/// The upper half of the range shows the grid, if it holds more than one probe in this many.
const PROBES_PER_UPPER: usize = 4;

/// How a fraction of the range becomes a cell.
#[derive(Clone, Copy, PartialEq)]
pub enum Grid {
    /// `floor(u cells)`, for values that are finer than the cells or lie at their middles.
    Cut,
    /// Multiples of `1 / cells`, among which 0 and 1 count as one.
    Rounded,
    /// Multiples of `1 / (cells - 1)`, as C's `rand() / RAND_MAX` gives.
    Inclusive,
}

pub struct Precision {
    pub cells: f64,
    pub grid: Grid,
    pub name: String,
}

impl Precision {
    /// For a range of this `width`.
    pub fn decimals(places: u32, width: f64) -> Self {
        Self {
            cells: (width * 10f64.powi(places as i32)).round(),
            grid: Grid::Rounded,
            name: format!("{places} decimals"),
        }
    }

    pub fn bits(bits: u32, grid: Grid, note: &str) -> Self {
        Self { cells: 2f64.powi(bits as i32), grid, name: format!("{bits} bits{note}") }
    }

    fn steps(&self) -> f64 {
        self.cells - f64::from(self.grid == Grid::Inclusive)
    }

    /// How far from a point of the grid a probe may be, in steps.
    fn tolerance(&self, rounding: f64) -> f64 {
        // A coarse grid may have passed through an `f32`.
        self.steps()
            * (rounding + if self.cells < MOST_CELLS_IN_F32 { f32::EPSILON.into() } else { f64::EPSILON } / 2.0)
    }

    /// Whether so many `probes` could not all be on the grid by their `rounding` alone.
    fn can_show(&self, probes: usize, rounding: f64) -> bool {
        let tolerance = self.tolerance(rounding);
        tolerance < WIDEST_TOLERANCE && (2.0 * tolerance).powi(probes as i32) < CHANCE_OF_FALSE_GRID
    }

    /// Whether every probe is a point of the grid, and could not be so by its `rounding` alone.
    fn holds(&self, probes: &[f64], rounding: f64) -> bool {
        let steps = self.steps();
        let tolerance = self.tolerance(rounding);
        let offset = if self.grid == Grid::Cut { 0.5 } else { 0.0 };
        let is_on = |step: f64| (step - step.round()).abs() <= tolerance;
        self.cells >= 2.0 && probes.iter().all(|u| is_on(u * steps - offset)) && self.can_show(probes.len(), rounding)
    }
}

/// From fractions of a range of this `width`, which were written with this many decimal `places`.
pub fn likely_precision(probes: &[f64], places: u32, width: f64, reaches_top: bool) -> Precision {
    let usual = round_precision(probes, places, width);
    let rounding = 0.5 / Precision::decimals(places, width).cells;
    let grid = if reaches_top { Grid::Inclusive } else { Grid::Rounded };
    let of_steps =
        |steps: u32| Precision { cells: f64::from(steps + u32::from(reaches_top)), grid, name: String::new() };
    // Any other denominator, as of a small LCG's `X / m`.
    let beyond =
        (2..=DENOMINATOR_BITS).map(|bits| 1 << bits).find(|&steps| !of_steps(steps).can_show(probes.len(), rounding));
    let mut steps =
        (3..beyond.unwrap_or(1 << DENOMINATOR_BITS)).take_while(|&steps| f64::from(steps + 1) < usual.cells);
    match steps.find(|&steps| of_steps(steps).holds(probes, rounding)) {
        Some(steps) => Precision { name: format!("multiples of 1/{steps}"), ..of_steps(steps) },
        None => usual,
    }
}

/// The coarsest grid of bits or of decimals.
fn round_precision(probes: &[f64], places: u32, width: f64) -> Precision {
    let written = Precision::decimals(places, width);
    let rounding = 0.5 / written.cells;
    // Floating formats are finer near 0, so the upper half shows the grid.
    let upper: Vec<_> = probes.iter().copied().filter(|&u| u >= 0.5).collect();
    let upper = if PROBES_PER_UPPER * upper.len() > probes.len() { &upper } else { probes };

    let binary = (1..=MOST_BITS).flat_map(|bits| {
        let grids = [(Grid::Rounded, ""), (Grid::Inclusive, ", both ends included"), (Grid::Cut, ", centred")];
        grids.map(|(grid, note)| Precision::bits(bits, grid, note))
    });
    let binary =
        binary.filter(|grid| grid.holds(upper, rounding)).find_map(|found| match (found.cells as u64).ilog2() {
            _ if found.holds(probes, rounding) => Some(found),
            bits @ FEWEST_FLOAT_BITS.. if found.grid == Grid::Rounded => {
                Some(Precision::bits(bits - ROUNDED_BITS, Grid::Cut, ", of a short float"))
            }
            _ => None,
        });
    let decimal =
        (1..=MOST_PLACES).map(|places| Precision::decimals(places, width)).find(|grid| grid.holds(upper, rounding));
    let decimal = match decimal {
        None if written.cells >= CELLS_OF_FULL_PRECISION => {
            let name = format!("full, judged to {JUDGED_BITS} bits");
            return binary.unwrap_or(Precision { name, ..Precision::bits(JUDGED_BITS, Grid::Cut, "") });
        }
        decimal => decimal.unwrap_or(written),
    };
    match binary {
        Some(binary) if binary.cells < decimal.cells => binary,
        _ if decimal.cells <= MOST_CELLS_IN_F32 => decimal,
        _ => Precision {
            cells: CELLS_FOR_FINE_DECIMALS,
            grid: Grid::Rounded,
            name: decimal.name + ", judged to 1 in a million",
        },
    }
}
