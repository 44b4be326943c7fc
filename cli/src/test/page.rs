//! The report as one self-contained HTML page.

use congruent::battery::{Grade, Outcome as Row, Report};
use congruent::theory::{Parameters, Spectrum};

use super::against::{Fit, spell_p_value};
use super::charts::{self, Figure};
use super::heading::Heading;
use super::two_sample::{self, THRESHOLD};
use crate::Outcome;
use crate::input::Scale;
use crate::plot::{self, Chart};

const STYLE: &str = "body{font:16px system-ui,sans-serif;max-width:1000px;margin:2em auto;padding:0 1em;color:#222}
table{border-collapse:collapse;margin:1em 0}td,th{padding:.15em 1em;text-align:right;border-bottom:1px solid #ddd}
td:first-child,th:first-child{text-align:left}.why::first-letter{text-transform:uppercase}.bad{color:#b3261e;font-weight:600}svg{max-width:100%;height:auto}
figure{display:inline-block;vertical-align:top;width:480px;max-width:100%;margin:0 8px 1.5em 0}figcaption{padding:0 1em;color:#555}";

fn spectral_section(parameters: Parameters) -> Outcome<String> {
    let spectrum = parameters.spectrum();
    let rows: String = Spectrum::DIMENSIONS
        .map(|t| format!("<tr><td>{t}<td>{:.4}<td>{}", spectrum.merit_in(t), spectrum.nu_squared(t)))
        .collect();
    let bars = Spectrum::DIMENSIONS.map(|t| (t as f64 - 0.4, t as f64 + 0.4, spectrum.merit_in(t))).collect();
    let chart = Chart { title: "Spectral merit".into(), axes: ["dimension", "merit"], bars, ..Chart::default() };
    Ok(format!(
        "<h2>Spectral test</h2><p>This judges the state's lattice, before any output permutation. A short bar is a dimension in which \
         the points lie on few planes.\
         <table><tr><th>dimension<th>merit<th>ν²{rows}</table>{}",
        plot::svg(&[chart.with_curve((1.5, 8.5), |_| 1.0).with_legend("this lattice", "the best possible")], 1)?
    ))
}

/// File and column names are text, whatever they hold.
fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;").replace('\'', "&#39;")
}

fn table(columns: &str, threshold: f64, rows: &str) -> String {
    format!(
        "<h2>Tests</h2><table><tr><th>test{columns}<th>statistic<th>p-value<th>result (fails below {threshold:.1e}){rows}</table>"
    )
}

fn document(heading: &Heading, verdict: &str, plotted: usize, charts: Vec<Figure>, sections: &str) -> Outcome<String> {
    let figure = |(chart, caption): Figure| {
        Ok(format!("<figure>{}<figcaption>{caption}</figcaption></figure>", plot::svg(&[chart], 1)?))
    };
    let plots = charts.into_iter().map(figure).collect::<Outcome<String>>()?;
    let plots = if plots.is_empty() { plots } else { format!("<h2>Plots of the first {plotted} values</h2>{plots}") };
    let name = escape(&heading.name);
    let detail = escape(heading.detail.as_deref().unwrap_or_default()).replace('\n', "<br>");
    Ok(format!(
        "<!doctype html><html lang=en><meta charset=utf-8><meta name=viewport content='width=device-width'>\
         <title>{name}</title><style>{STYLE}</style><h1>{name}</h1><p>{detail}<p>{verdict}\
         {plots}{sections}</html>"
    ))
}

/// A paragraph for each. They may quote a file's words.
fn sentences(sentences: impl Iterator<Item = String>) -> String {
    sentences.map(|sentence| format!("<p class=why>{}.", escape(&sentence))).collect()
}

const PASSES: &str = "<b>passes</b>";
const FAILS: &str = "<b class=bad>fails</b>";

pub fn of_battery(
    heading: &Heading,
    report: &Report,
    fractions: &[f64],
    scale: Option<&Scale>,
    parameters: Option<Parameters>,
) -> Outcome<String> {
    let row = |Row { test, bits, fit, grade, is_suspect, .. }: &Row| {
        let note = if *is_suspect { ", but suspect" } else { "" };
        let class = if *grade == Grade::Pass { "" } else { " class=bad" };
        format!(
            "<tr{class}><td>{test}<td>{bits}<td>{:.2}<td>{}<td>{grade}{note}",
            fit.statistic,
            spell_p_value(fit.p_value)
        )
    };
    let mut sections = table("<th>bits", report.threshold(), &report.outcomes().iter().map(row).collect::<String>());
    let skipped: Vec<_> = report.skipped().map(|test| test.to_string()).collect();
    if !skipped.is_empty() {
        sections += &format!("<p>Skipped, as the data is too short or too coarse: {}.", skipped.join(", "));
    }
    sections += &parameters.map(spectral_section).transpose()?.unwrap_or_default();
    let charts = match report.counts() {
        Some(counts) => {
            let symbols: Vec<_> = fractions.iter().map(|u| (u * counts.len() as f64) as usize).collect();
            let label =
                |symbol: usize| scale.map_or(symbol.to_string(), |scale| scale.label(symbol as u64).replace('`', ""));
            charts::of_symbols(counts, &symbols, label)
        }
        None => charts::of_fractions(fractions)?,
    };
    let screened = (report.screened() > 0)
        .then(|| format!("The other {} were only screened for sticking and drift", report.screened()));
    let verdict =
        format!("It {} the battery on {} values.", if report.passed() { PASSES } else { FAILS }, report.values())
            + &sentences(report.reason().map(String::from).into_iter().chain(report.cautions()).chain(screened));
    document(heading, &verdict, fractions.len(), charts, &sections)
}

pub fn of_unfair_lottery(heading: &Heading, reason: &str) -> Outcome<String> {
    let verdict = format!("It {FAILS} the exact test of each ball's count.") + &sentences([reason.into()].into_iter());
    document(heading, &verdict, 0, Vec::new(), "")
}

pub fn of_fit(heading: &Heading, fit: &Fit) -> Outcome<String> {
    let row = |row: &two_sample::Row| {
        let class = if row.passed() { "" } else { " class=bad" };
        let result = row.result();
        format!("<tr{class}><td>{}<td>{:.4}<td>{}<td>{result}", row.test, row.statistic, spell_p_value(row.p_value))
    };
    let charts = charts::of_fit(fit)?;
    let verdict = format!(
        "It {} the test of fit to {}, on {} values.",
        if fit.passed() { PASSES } else { FAILS },
        fit.law,
        fit.count
    ) + &sentences(fit.reason.iter().chain(&fit.hint).cloned().chain(fit.cautions()));
    document(
        heading,
        &verdict,
        fit.first.len(),
        charts,
        &table("", THRESHOLD, &fit.rows.iter().map(row).collect::<String>()),
    )
}
