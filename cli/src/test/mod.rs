//! `congruent test`.

mod against;
mod charts;
mod heading;
mod lottery;
mod outliers;
mod page;
mod subject;
mod two_sample;

use std::io::{self, Write};
use std::path::PathBuf;

use congruent::battery::{self, Level, Report};
use heading::Heading;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use serde_json::json;
use subject::{Subject, Supply};

use crate::input::{Reading, Scale};
use crate::law::Law;
use crate::{Finding, Outcome, numbers};

const EXAMPLES: &str = "Examples:
  congruent test numbers.csv --column u
  your-program | congruent test --bits 64 --thorough
  congruent test rolls.txt --range 1..6
  congruent test randu --out report
  congruent test 2^31 65539 0
  congruent test waits.txt --against 'exponential(2)'

It exits with 0 for a pass, 1 for a failure, and 2 when it gives no verdict.
Sound numbers fail about once in 10,000 runs.";

/// Judge a file, standard input or a generator with the battery of statistical tests
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Test {
    /// A file; a generator's name; an LCG's M A [C]; or nothing, for standard input
    #[arg(value_name = "FILE | NAME | M A [C]", num_args = 0..=3)]
    operands: Vec<PathBuf>,
    /// Read standard input
    #[arg(long, hide = true, conflicts_with = "operands")]
    stdin: bool,
    /// The generator's seed [default: 1]
    #[arg(long, value_parser = numbers::unsigned::<u64>)]
    seed: Option<u64>,
    /// Judge up to 2^28 values, not 2^21
    #[arg(long)]
    thorough: bool,
    /// Test the fit to this distribution, such as 'exponential(2)' or 'weights(1, 18, 18)', in place of the battery
    #[arg(long, value_name = "DISTRIBUTION", conflicts_with_all = ["range", "bits"])]
    against: Option<Law>,
    /// Write DIR/report.html, with plots
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[command(flatten)]
    reading: Reading,
}

/// It shows only on a terminal, and clears itself.
fn progress_bar(message: &'static str, len: Option<u64>) -> ProgressBar {
    let template = if len.is_some() { "{msg} {wide_bar} {percent:>3}%, {eta} left" } else { "{msg} {bytes}" };
    let style = ProgressStyle::with_template(template).expect("the template is valid");
    len.map_or_else(ProgressBar::no_length, ProgressBar::new)
        .with_style(style)
        .with_message(message)
        .with_finish(ProgressFinish::AndClear)
}

fn after(note: Option<String>) -> String {
    note.map_or_else(String::new, |note| format!("\nnote: {note}"))
}

impl Test {
    pub fn run(self) -> Outcome<Finding> {
        match self.against.clone() {
            Some(law) => self.test_fit(law),
            None => self.run_battery(),
        }
    }

    fn test_fit(&self, law: Law) -> Outcome<Finding> {
        let (name, mut values) = subject::sample(self)?;
        let fit = against::Fit::of(&mut values, law, self.reading.decimals);
        let fit = fit.map_err(|problem| format!("{name}: {problem}"))?;
        let heading = Heading::of_sample(name, &values, &fit.precision)?;
        self.save(|| page::of_fit(&heading, &fit))?;
        let unseen = self.unseen(values.spool.is_full(), values.spool.count - fit.count);
        let mut json = fit.json();
        json["unseen"] = unseen.clone().into();
        json["input"] = heading.json.clone();
        Ok(Finding { passed: fit.passed(), text: format!("{heading}\n{fit}{}", after(unseen)), json })
    }

    fn fail_lottery(&self, heading: &Heading, reason: &str) -> Outcome<Finding> {
        self.save(|| page::of_unfair_lottery(heading, reason))?;
        let text = format!("{heading}\nFAIL: {reason}\nverdict: FAIL (by the exact test of each ball's count)");
        let json = json!({
            "passed": false, "values": heading.count, "reason": reason, "tests": [], "input": heading.json,
        });
        Ok(Finding { passed: false, text, json })
    }

    fn run_battery(&self) -> Outcome<Finding> {
        let Subject { heading, source, fractions, parameters, scale, supply, hint, unfair_ball, failure } =
            subject::open(self)?;
        if let Some(reason) = unfair_ball {
            return self.fail_lottery(&heading, &reason);
        }
        let bar = progress_bar("testing", Some(1000));
        let report =
            battery::run_with_progress(source, self.level(), move |share| bar.set_position((1000.0 * share) as u64));
        if let Some(error) = failure.take() {
            return Err(format!("{}: {error}", heading.name).into());
        }
        let report = report.map_err(|error| explain(&error, scale.as_ref()))?;
        self.save(|| page::of_battery(&heading, &report, &fractions, scale.as_ref(), parameters))?;
        let mut json = report_json(&report);
        json["input"] = heading.json.clone();
        let was_cut = supply == Supply::Pipe && report.values() == self.level().values();
        let unseen =
            self.unseen(was_cut, heading.count.unwrap_or(0).saturating_sub(report.values() + report.screened()));
        let further =
            (report.screened() > 0 && !self.thorough).then(|| "--thorough runs every test on up to 2^28".into());
        let hint = if report.passed() { scale.as_ref().and_then(Scale::step_note) } else { hint };
        json["unseen"] = unseen.clone().into();
        json["hint"] = hint.clone().into();
        let notes = [unseen, further, hint].map(after).concat();
        Ok(Finding { passed: report.passed(), text: format!("{heading}\n{report}{notes}"), json })
    }

    /// What the verdict did not see: the rest of a pipe that `was_cut`, or values `left` in a vast file.
    fn unseen(&self, was_cut: bool, left: u64) -> Option<String> {
        let remedy = if self.thorough { "save it to a file" } else { "add --thorough or save it to a file" };
        match left {
            _ if was_cut => {
                Some(format!("reading stopped there, so any more values were not seen; to go on, {remedy}"))
            }
            0 => None,
            _ => Some(format!("the last {left} values were not seen; split the file to judge them")),
        }
    }

    fn level(&self) -> Level {
        if self.thorough { Level::Thorough } else { Level::Quick }
    }

    fn save(&self, page: impl FnOnce() -> Outcome<String>) -> Outcome {
        if let Some(directory) = &self.out {
            let path = crate::plot::write(directory, "report.html", &page()?)?;
            writeln!(io::stderr(), "wrote {}", path.display()).ok();
        }
        Ok(())
    }
}

/// Adds what else could be done with numbers that are too few for the battery.
fn explain(error: &battery::Error, scale: Option<&Scale>) -> String {
    match (error, scale) {
        (&battery::Error::TooLittleData { found, .. }, Some(scale)) if found as u64 >= against::FEWEST => {
            let [low, high] = &scale.range;
            let (law, or_digits) = match scale.is_discrete() {
                true => ("uniform_int", "; or if each digit is a value, add --format digits"),
                false => ("uniform", ""),
            };
            format!("{error}; to test only their spread, add --against '{law}({low}, {high})'{or_digits}")
        }
        _ => error.to_string(),
    }
}

fn report_json(report: &Report) -> serde_json::Value {
    let row = |battery::Outcome { test, bits, fit, grade, is_suspect, .. }: &battery::Outcome| {
        json!({
            "test": test.to_string(), "bits": bits.to_string(), "statistic": fit.statistic, "p_value": fit.p_value,
            "lower_p_value": fit.lower_p_value, "passed": *grade == battery::Grade::Pass, "suspect": is_suspect,
        })
    };
    json!({
        "passed": report.passed(), "values": report.values(), "threshold": report.threshold(),
        "screened": report.screened(), "reason": report.reason(), "cautions": report.cautions(),
        "tests": report.outcomes().iter().map(row).collect::<Vec<_>>(),
        "skipped": report.skipped().map(|test| test.to_string()).collect::<Vec<_>>(),
    })
}
