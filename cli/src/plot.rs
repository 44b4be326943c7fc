//! Small SVG charts for the report, drawn with `plotters`.
//!
//! The examples of earlier releases call this too, and must keep compiling. Only they use `out_directory` and `save`.

use std::path::{Path, PathBuf};

use congruent::battery;
use plotters::prelude::*;

use crate::Outcome;

const SIZE: (u32, u32) = (480, 420);
const LEGEND_HEIGHT: u32 = 28;
const INK: RGBColor = RGBColor(31, 98, 160);
const ACCENT: RGBColor = RGBColor(213, 94, 0);

/// Data are drawn in blue, and guides, such as what theory says, in orange.
#[derive(Debug, Default)]
pub struct Chart {
    pub(crate) title: String,
    pub(crate) axes: [&'static str; 2],
    /// What the data and the guides are.
    pub(crate) legend: [&'static str; 2],
    /// Values that were left out, so that they do not squash the rest.
    pub(crate) hidden: usize,
    /// Names for the whole numbers from 0 along the bottom, if they are symbols.
    pub(crate) ticks: Vec<String>,
    pub(crate) points: Vec<(f64, f64)>,
    /// Left edge, right edge and height.
    pub(crate) bars: Vec<(f64, f64, f64)>,
    pub(crate) guides: Vec<Vec<(f64, f64)>>,
}

impl Chart {
    /// Points, on axes with these labels.
    pub fn scatter(title: &str, axes: [&'static str; 2], points: Vec<(f64, f64)>) -> Self {
        Self { title: title.into(), axes, points, ..Self::default() }
    }

    /// The density of `sample` from `low` to `high`. The legend counts the values beyond.
    pub fn histogram(title: &str, axis: &'static str, sample: &[f64], (low, high): (f64, f64), bins: usize) -> Self {
        let width = (high - low) / bins as f64;
        let mut bars: Vec<_> = (0..bins).map(|i| (low + i as f64 * width, low + (i + 1) as f64 * width, 0.0)).collect();
        let mut hidden = sample.len();
        for x in sample.iter().filter(|x| (low..=high).contains(*x)) {
            bars[(((x - low) / width) as usize).min(bins - 1)].2 += 1.0 / (width * sample.len() as f64);
            hidden -= 1;
        }
        Self { title: title.into(), axes: [axis, "probability density"], bars, hidden, ..Self::default() }
    }

    /// A Q-Q plot. A few points far off the line are left out, and counted in the legend.
    pub fn quantiles(title: &str, sample: &[f64], quantile: impl Fn(f64) -> f64) -> Outcome<Self> {
        let mut points = battery::quantile_pairs(sample, quantile, 100)?;
        let (low, high) = (points[0].0, points[99].0);
        let is_near = |point: &(f64, f64)| (low - (high - low) / 2.0..=high + (high - low) / 2.0).contains(&point.1);
        if points.iter().filter(|point| is_near(point)).count() >= 95 {
            points.retain(is_near);
        }
        let chart = Self {
            hidden: 100 - points.len(),
            ..Self::scatter(title, ["theoretical quantile", "sample quantile"], points)
        };
        Ok(chart.with_curve((low, high), |x| x).with_legend("sample", "a perfect fit"))
    }

    /// Names the data and the guides. An empty name gets no entry.
    #[must_use]
    pub fn with_legend(self, data: &'static str, guides: &'static str) -> Self {
        Self { legend: [data, guides], ..self }
    }

    /// Adds a guide.
    #[must_use]
    pub fn with_curve(mut self, (low, high): (f64, f64), curve: impl Fn(f64) -> f64) -> Self {
        self.guides.push((0..=100).map(|i| low + (high - low) * f64::from(i) / 100.0).map(|x| (x, curve(x))).collect());
        self
    }

    fn draw(&self, area: &DrawingArea<SVGBackend, plotters::coord::Shift>) -> Outcome {
        let (area, strip) = &area.split_vertically(SIZE.1 - LEGEND_HEIGHT);
        self.draw_legend(strip)?;
        let corners = self.bars.iter().flat_map(|&(left, right, height)| [(left, 0.0), (right, height)]);
        let all: Vec<_> = self.points.iter().chain(self.guides.iter().flatten()).copied().chain(corners).collect();
        let span = |of: fn(&(f64, f64)) -> f64| {
            let low = all.iter().map(of).fold(f64::MAX, f64::min);
            let high = all.iter().map(of).fold(f64::MIN, f64::max);
            let margin = if high > low { 0.03 * (high - low) } else { 1f64.max(0.03 * high.abs()) };
            low - margin..high + margin
        };
        let [across, up] = [span(|point| point.0), span(|point| point.1)];
        let [is_wide, is_tall] = [&across, &up].map(|span| (10.0..1e7).contains(&(span.end - span.start)));
        let mut chart = ChartBuilder::on(area)
            .caption(&self.title, ("sans-serif", 19))
            .margin(12)
            .x_label_area_size(42)
            .y_label_area_size(56)
            .build_cartesian_2d(across, up)?;
        let [x, y] = self.axes;
        let tick = |x: &f64| {
            self.ticks.get(*x as usize).filter(|_| *x >= 0.0 && x.fract() == 0.0).cloned().unwrap_or_default()
        };
        let mut mesh = chart.configure_mesh();
        mesh.disable_mesh().label_style(("sans-serif", 15)).x_labels(7).y_labels(7).x_desc(x).y_desc(y);
        let whole = |x: &f64| format!("{x:.0}");
        if is_wide {
            mesh.x_label_formatter(&whole);
        }
        if is_tall {
            mesh.y_label_formatter(&whole);
        }
        if !self.ticks.is_empty() {
            mesh.x_labels(self.ticks.len().min(12) + 1).x_label_formatter(&tick);
        }
        mesh.draw()?;
        let bar = |&(left, right, height)| Rectangle::new([(left, 0.0), (right, height)], INK.mix(0.6).filled());
        chart.draw_series(self.bars.iter().map(bar))?;
        for guide in &self.guides {
            chart.draw_series(LineSeries::new(guide.iter().copied(), ACCENT.stroke_width(2)))?;
        }
        let radius = if self.points.len() > 500 { 1 } else { 2 };
        chart.draw_series(self.points.iter().map(|&point| Circle::new(point, radius, INK.filled())))?;
        Ok(())
    }

    /// Under the chart, where it can hide no data.
    fn draw_legend(&self, strip: &DrawingArea<SVGBackend, plotters::coord::Shift>) -> Outcome {
        let beyond = if self.hidden > 0 { format!(" ({} off the chart)", self.hidden) } else { String::new() };
        let entries = [(format!("{}{beyond}", self.legend[0]), INK, 5), (self.legend[1].into(), ACCENT, 1)];
        let mut left = 68;
        for (label, colour, half_height) in entries.into_iter().filter(|entry| !entry.0.is_empty()) {
            strip.draw(&Rectangle::new([(left, 8 - half_height), (left + 14, 8 + half_height)], colour.filled()))?;
            let width = 7 * label.chars().count() as i32;
            strip.draw(&Text::new(label, (left + 20, 2), ("sans-serif", 15)))?;
            left += width + 40;
        }
        Ok(())
    }
}

/// The charts side by side, `columns` to a row.
pub fn svg(charts: &[Chart], columns: usize) -> Outcome<String> {
    let mut text = String::new();
    let rows = charts.len().div_ceil(columns);
    {
        let page =
            SVGBackend::with_string(&mut text, (SIZE.0 * columns as u32, SIZE.1 * rows as u32)).into_drawing_area();
        page.fill(&WHITE)?;
        charts.iter().zip(page.split_evenly((rows, columns))).try_for_each(|(chart, area)| chart.draw(&area))?;
        page.present()?;
    }
    Ok(text)
}

/// Where an example that takes only `--out DIR` should write. Anything else ends the program.
pub fn out_directory() -> Option<PathBuf> {
    match &std::env::args_os().skip(1).collect::<Vec<_>>()[..] {
        [] => None,
        [flag, directory] if flag == "--out" => Some(directory.into()),
        _ => {
            eprintln!("usage: the only option is --out DIR, which writes a plot there");
            std::process::exit(2)
        }
    }
}

pub(crate) fn write(directory: &Path, name: &str, text: &str) -> Outcome<PathBuf> {
    let path = directory.join(name);
    let written = std::fs::create_dir_all(directory).and_then(|()| std::fs::write(&path, text));
    written.map_err(|error| format!("cannot write {}: {error}", path.display()))?;
    Ok(path)
}

/// Writes a file into `directory`, which is made if need be, and says so.
pub fn save(directory: PathBuf, name: &str, text: &str) -> Outcome {
    println!("wrote {}", write(&directory, name, text)?.display());
    Ok(())
}
