//! The small SVG charts that the simulation examples write, drawn with `plotters`.
//!
//! The command has fuller charts of its own, but the packaged crate cannot depend on the command.

#![allow(dead_code, reason = "each example draws only some kinds of chart")]

use std::error::Error;
use std::ops::Range;
use std::path::{Path, PathBuf};

use plotters::coord::Shift;
use plotters::prelude::*;

pub type Outcome<T = ()> = Result<T, Box<dyn Error>>;

type Point = (f64, f64);

const WIDTH: u32 = 480;
const HEIGHT: u32 = 420;
const DATA_COLOUR: RGBColor = RGBColor(31, 98, 160);
const THEORY_COLOUR: RGBColor = RGBColor(213, 94, 0);

/// Data as points or bars, and perhaps a curve of what theory says.
#[derive(Default)]
pub struct Chart {
    title: String,
    axes: [&'static str; 2],
    data_name: &'static str,
    curve_name: &'static str,
    points: Vec<Point>,
    /// Two opposite corners of each bar.
    bars: Vec<[Point; 2]>,
    curve: Vec<Point>,
}

impl Chart {
    pub fn scatter(title: &str, axes: [&'static str; 2], points: Vec<Point>) -> Self {
        Self { title: title.into(), axes, points, ..Self::default() }
    }

    /// Draws the density of `sample` from `low` to `high`. Values beyond are left out.
    pub fn histogram(title: &str, axis: &'static str, sample: &[f64], (low, high): (f64, f64), bins: u32) -> Self {
        let width = (high - low) / f64::from(bins);
        let bar = |bin| {
            let left = low + f64::from(bin) * width;
            let count = sample.iter().filter(|x| (left..left + width).contains(x)).count();
            [(left, 0.0), (left + width, count as f64 / (width * sample.len() as f64))]
        };
        Self { bars: (0..bins).map(bar).collect(), ..Self::scatter(title, [axis, "probability density"], Vec::new()) }
    }

    /// Draws a Q-Q plot, whose points lie on its line if `sample` has this quantile function.
    pub fn quantiles(title: &str, sample: &[f64], quantile: impl Fn(f64) -> f64) -> Outcome<Self> {
        let points = congruent::battery::quantile_pairs(sample, quantile, 100)?;
        let ends = (points[0].0, points[99].0);
        let chart = Self::scatter(title, ["theoretical quantile", "sample quantile"], points);
        Ok(chart.with_curve(ends, |x| x).with_legend("sample", "a perfect fit"))
    }

    pub fn with_legend(self, data_name: &'static str, curve_name: &'static str) -> Self {
        Self { data_name, curve_name, ..self }
    }

    pub fn with_curve(self, (low, high): (f64, f64), curve: impl Fn(f64) -> f64) -> Self {
        let places = (0..=100).map(|percent| low + (high - low) * f64::from(percent) / 100.0);
        Self { curve: places.map(|x| (x, curve(x))).collect(), ..self }
    }

    /// Returns the range of one coordinate of all that is drawn, with a margin.
    fn extent(&self, coordinate: fn(&Point) -> f64) -> Range<f64> {
        let values = self.points.iter().chain(self.bars.as_flattened()).chain(&self.curve).map(coordinate);
        let low = values.clone().fold(f64::INFINITY, f64::min);
        let high = values.fold(f64::NEG_INFINITY, f64::max);
        let margin = 0.03 * (high - low);
        low - margin..high + margin
    }

    fn draw(&self, area: &DrawingArea<SVGBackend, Shift>) -> Outcome {
        let (area, legend) = area.split_vertically(HEIGHT - 28);
        let font = ("sans-serif", 15).into_font();
        legend.draw_text(self.data_name, &font.color(&DATA_COLOUR), (68, 2))?;
        legend.draw_text(self.curve_name, &font.color(&THEORY_COLOUR), (WIDTH as i32 / 2, 2))?;

        let mut builder = ChartBuilder::on(&area);
        builder.caption(&self.title, ("sans-serif", 19)).margin(12).x_label_area_size(42).y_label_area_size(56);
        let mut chart = builder.build_cartesian_2d(self.extent(|point| point.0), self.extent(|point| point.1))?;
        let mut mesh = chart.configure_mesh();
        mesh.disable_mesh().label_style(font).x_labels(7).y_labels(7);
        mesh.x_desc(self.axes[0]).y_desc(self.axes[1]).draw()?;

        let radius = if self.points.len() > 500 { 1 } else { 2 };
        chart.draw_series(self.bars.iter().map(|&corners| Rectangle::new(corners, DATA_COLOUR.mix(0.6).filled())))?;
        chart.draw_series(LineSeries::new(self.curve.clone(), THEORY_COLOUR.stroke_width(2)))?;
        chart.draw_series(self.points.iter().map(|&point| Circle::new(point, radius, DATA_COLOUR.filled())))?;
        Ok(())
    }
}

/// Returns the directory that `--out DIR` names, if any. Any other argument ends the program.
pub fn out_directory() -> Option<PathBuf> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    if arguments.is_empty() {
        return None;
    }
    if arguments.len() != 2 || arguments[0] != "--out" {
        eprintln!("usage: the only option is --out DIR, which writes a plot there");
        std::process::exit(2);
    }
    Some(PathBuf::from(&arguments[1]))
}

/// Writes the charts side by side, `columns` to a row, into a directory that is made if need be.
pub fn save(directory: &Path, name: &str, charts: &[Chart], columns: usize) -> Outcome {
    let path = directory.join(name);
    std::fs::create_dir_all(directory).map_err(|error| format!("cannot write {}: {error}", path.display()))?;
    let rows = charts.len().div_ceil(columns);
    let page = SVGBackend::new(&path, (WIDTH * columns as u32, HEIGHT * rows as u32)).into_drawing_area();
    page.fill(&WHITE)?;
    for (chart, area) in charts.iter().zip(page.split_evenly((rows, columns))) {
        chart.draw(&area)?;
    }
    page.present().map_err(|error| format!("cannot write {}: {error}", path.display()))?;
    println!("wrote {}", path.display());
    Ok(())
}
