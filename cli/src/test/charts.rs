//! The report's plots, each with a line that explains it.

use congruent::dist::Normal;

use super::against::Fit;
use crate::Outcome;
use crate::plot::Chart;

pub type Figure = (Chart, String);

const HISTOGRAM: &str = "How often each part of the range came up. The bars should scatter about the line.";
const QUANTILES: &str = "The sorted values against where they should lie. A bend away from the line is a wrong shape.";

pub fn of_fractions(fractions: &[f64]) -> Outcome<Vec<Figure>> {
    let pairs = fractions.as_chunks().0.iter().take(4000).map(|&[x, y]| (x, y)).collect();
    let histogram = Chart::histogram("Histogram", "u, the value as a fraction of its range", fractions, (0.0, 1.0), 25);
    Ok(vec![
        (histogram.with_curve((0.0, 1.0), |_| 1.0).with_legend("sample", "uniform"), HISTOGRAM.into()),
        (Chart::quantiles("Q-Q plot", fractions, |p| p)?, QUANTILES.into()),
        (
            Chart::scatter("Pairs", ["u(n)", "u(n+1)"], pairs).with_legend("successive pairs", ""),
            "Each value against the next. They should fill the square, with no lines or holes.".into(),
        ),
        (triples_chart(fractions), "Three values at a time, in a cube. Stripes are planes that hold them all.".into()),
    ])
}

pub fn of_fit(fit: &Fit) -> Outcome<Vec<Figure>> {
    let quantile = |p: f64| fit.pilot[(p * fit.pilot.len() as f64) as usize];
    let (low, high) = (quantile(0.005), quantile(0.995));
    // Counts get a whole number of values in each bar.
    let (span, bins) = match fit.pilot.iter().all(|x| x.fract() == 0.0) || low == high {
        true => {
            let width = ((high - low + 1.0) / 30.0).ceil();
            let bins = ((high - low + 1.0) / width).ceil();
            ((low - 0.5, low - 0.5 + bins * width), bins as usize)
        }
        false => ((low, high), 30),
    };
    let expected = Chart::histogram("", "", &fit.pilot, span, bins).bars;
    let outline = expected.iter().flat_map(|&(left, right, height)| [(left, height), (right, height)]).collect();
    let histogram = Chart { guides: vec![outline], ..Chart::histogram("Histogram", "value", &fit.first, span, bins) };
    Ok(vec![
        (histogram.with_legend("sample", "expected"), HISTOGRAM.into()),
        (Chart::quantiles("Q-Q plot", &fit.first, quantile)?, QUANTILES.into()),
    ])
}

/// From the `counts` of all the values, and the `first` of them.
pub fn of_symbols(counts: &[u64], first: &[usize], label: impl Fn(usize) -> String) -> Vec<Figure> {
    let k = counts.len() as f64;
    let p = 1.0 / k;
    let total = counts.iter().sum::<u64>() as f64;
    let sd = |len: f64| (len * p * (1.0 - p)).sqrt();
    let bar = |(x, height): (f64, f64)| (x - 0.4, x + 0.4, height);

    let heights = (0..).zip(counts).map(|(symbol, &count)| (f64::from(symbol), count as f64));
    let mut tally = Chart::scatter("Count of each symbol", ["symbol", "times it came up"], Vec::new());
    if counts.len() <= 64 {
        tally.bars = heights.map(bar).collect()
    } else {
        tally.points = heights.collect()
    }
    tally.ticks = (0..counts.len()).map(&label).collect();
    let tally = [-2.0, 0.0, 2.0]
        .into_iter()
        .fold(tally, |chart, sds| chart.with_curve((-0.5, k - 0.5), |_| (total * p + sds * sd(total)).max(0.0)));

    let oddest = (0..counts.len()).max_by_key(|&symbol| (counts[symbol] as f64 * k - total).abs() as u64).unwrap_or(0);
    let len = first.len() as f64;
    let mut surplus = 0.0;
    let walk = (1..).zip(first).map(|(place, &symbol)| {
        surplus += f64::from(symbol == oddest) - p;
        (f64::from(place), surplus)
    });
    let walk = Vec::from_iter(walk).into_iter().step_by(first.len() / 2000 + 1).collect();
    let walk = Chart::scatter(
        &format!("{} from start to end", label(oddest)),
        ["values so far", "count less its share"],
        walk,
    );
    // The furthest of many symbols strays further than any one of them.
    let reach = Normal::new(0.0, 1.0).quantile(1.0 - 0.025 / k);
    let walk = [-reach, reach].into_iter().fold(walk, |chart, sds| chart.with_curve((0.0, len), |len| sds * sd(len)));

    const LONGEST: usize = 8;
    let mut runs = [0.0; LONGEST];
    first.chunk_by(|a, b| a == b).for_each(|run| runs[run.len().min(LONGEST) - 1] += 1.0);
    let expected = |run: usize| len * (1.0 - p) * p.powi(run as i32) * if run + 1 < LONGEST { 1.0 - p } else { 1.0 };
    let runs = Chart {
        bars: (0..LONGEST).map(|run| bar((run as f64, runs[run]))).collect(),
        guides: (0..LONGEST).map(|run| [-0.5, 0.5].map(|side| (run as f64 + side, expected(run))).into()).collect(),
        ticks: (1..=LONGEST).map(|run| format!("{run}{}", if run == LONGEST { "+" } else { "" })).collect(),
        ..Chart::scatter("Runs of one symbol", ["length", "runs"], Vec::new())
    };
    vec![
        (
            tally.with_legend("counts", "expected, and its band"),
            format!("All {total} values. About 19 counts in 20 should lie between the outer lines."),
        ),
        (
            walk.with_legend("surplus", "where chance keeps it"),
            "The symbol that is furthest from its share. A steady path out of the band is a bias, and a corner is a change.".into(),
        ),
        (
            runs.with_legend("seen", "expected"),
            "Invented sequences have too few long runs, and a source that sticks has too many.".into(),
        ),
    ]
}

type Vector = [f64; 3];

fn dot(a: Vector, b: Vector) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The shortest small integer vector across whose planes the triples lie, if there is one.
fn plane_normal(triples: &[Vector]) -> Option<Vector> {
    let range = || (-12..=12).map(f64::from);
    let vectors = range().flat_map(|x| range().flat_map(move |y| (0..=12).map(move |z| [x, y, f64::from(z)])));
    let is_normal = |&normal: &Vector| {
        let offset = |triple| dot(normal, triple) - dot(normal, triples[0]);
        normal != [0.0; 3] && triples.iter().all(|&triple| (offset(triple) - offset(triple).round()).abs() < 1e-3)
    };
    vectors.filter(is_normal).min_by(|a, b| dot(*a, *a).total_cmp(&dot(*b, *b)))
}

/// The unit cube, turned so that any planes are seen edge on.
fn triples_chart(fractions: &[f64]) -> Chart {
    let triples = fractions.as_chunks().0;
    let found = plane_normal(triples);
    let across = found.unwrap_or([9.0, -6.0, 1.0]);
    let tilt = [0.21, 0.47, 1.0];
    let up: Vector = std::array::from_fn(|i| tilt[i] - across[i] * dot(tilt, across) / dot(across, across));
    let project = |point: Vector| (dot(point, across), dot(point, up));
    let title = found.map_or("Triples in the unit cube".into(), |normal| {
        format!("Triples, on planes across ({}, {}, {})", normal[0], normal[1], normal[2])
    });
    let corner = |bits: u32| project([0, 1, 2].map(|axis| f64::from((bits >> axis) & 1)));
    let edges = (0..8).flat_map(|from| [1, 2, 4].map(|axis| (from, from | axis))).filter(|(from, to)| from != to);
    let chart = Chart::scatter(
        &title,
        ["distance across the planes", "distance along the planes"],
        triples.iter().copied().map(project).collect(),
    );
    Chart { guides: edges.map(|(from, to)| vec![corner(from), corner(to)]).collect(), ..chart }
        .with_legend("successive triples", "edges of the cube")
}

#[test]
fn randus_triples_lie_on_fifteen_planes() {
    let mut rng = congruent::presets::Randu::new(1);
    let fractions: Vec<_> = (0..super::subject::PLOTTED).map(|_| rng.next_fraction()).collect();
    let planes: std::collections::HashSet<_> =
        triples_chart(&fractions).points.iter().map(|point| point.0.to_bits()).collect();
    assert_eq!(planes.len(), 15);
}
