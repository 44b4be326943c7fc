//! Turns the operands of `test` into something to judge.

use std::cell::Cell;
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;
use std::{iter, rc::Rc};

use congruent::battery::{Level, Source};
use congruent::theory::{Parameters, RuntimeLcg};
use serde_json::json;

use super::heading::Heading;
use super::lottery::Lottery;
use super::{Test, progress_bar};
use crate::input::{self, Data, Reading, Scale, Spool, Values};
use crate::{Outcome, check, generators, numbers};

/// How many values the plots show.
pub const PLOTTED: usize = 12_000;

#[derive(Clone, Copy, PartialEq)]
pub enum Supply {
    Generator,
    /// It is read to its end.
    File {
        bytes: u64,
    },
    /// It may have no end, so it is read only as far as the level goes.
    Pipe,
}

pub struct Subject {
    pub heading: Heading,
    pub source: Source<'static>,
    /// The first values, from 0 to 1.
    pub fractions: Vec<f64>,
    pub parameters: Option<Parameters<'static>>,
    /// `None` unless the values were read as numbers or words.
    pub scale: Option<Scale>,
    pub supply: Supply,
    /// What to try if it fails.
    pub hint: Option<String>,
    /// For rows drawn without replacement, a fault that fails them before the battery runs.
    pub unfair_ball: Option<String>,
    /// Set if the source ended by an error.
    pub failure: Rc<Cell<Option<io::Error>>>,
}

impl Subject {
    fn new(heading: Heading, source: Source<'static>, fractions: impl Iterator<Item = f64>) -> Self {
        Self {
            heading,
            source,
            fractions: fractions.take(PLOTTED).collect(),
            parameters: None,
            scale: None,
            supply: Supply::Generator,
            hint: None,
            unfair_ball: None,
            failure: Rc::default(),
        }
    }
}

pub fn open(test: &Test) -> Outcome<Subject> {
    let seed = test.seed.unwrap_or(1);
    let texts: Vec<_> = test.operands.iter().map(|operand| operand.to_string_lossy()).collect();
    let subject = match &texts[..] {
        [m, a, rest @ ..] => declared([m, a, rest.first().map_or("0", |c| c)], seed)?,
        [name] if name != "-" && (!test.operands[0].exists() || test.operands[0].is_dir()) => {
            let generator = generators::by_name(name, seed).map_err(|problem| match test.operands[0].is_dir() {
                true => is_a_directory(name),
                false => format!("no file and {problem}"),
            })?;
            let heading = Heading::named(format!("{}, seed {seed}", generator.name));
            let subject =
                Subject::new(heading, Source::from_engine(generator.engine), iter::repeat_with(generator.fractions));
            Subject { parameters: generator.parameters, ..subject }
        }
        _ => {
            let (name, data, supply) = read(test)?;
            let subject =
                from_data(name.clone(), data, supply, &test.reading).map_err(|problem| format!("{name}: {problem}"))?;
            let source = if supply == Supply::Pipe { subject.source } else { subject.source.read_to_end() };
            return Ok(Subject { source, supply, ..subject });
        }
    };
    if test.reading != Reading::default() {
        return Err("a generator is not read from a file, so leave out the options for reading one".into());
    }
    Ok(subject)
}

fn is_a_directory(name: &str) -> String {
    format!("{} is a directory; name a file in it", input::printable(name.chars()))
}

/// The numbers whose fit is to be tested.
pub fn sample(test: &Test) -> Outcome<(String, Values)> {
    if test.operands.len() > 1 {
        return Err("--against takes one file, or standard input".into());
    }
    match read(test)? {
        (name, Data::Numbers(values), _) if values.spool.vocabulary.is_numeric() => Ok((name, *values)),
        (name, Data::Numbers(_), _) => Err(format!("{name}: these are words, but --against needs numbers").into()),
        (name, ..) => {
            Err(format!("{name}: these look like raw words; if they are floats, add --format f64 or f32").into())
        }
    }
}

fn declared(texts: [&str; 3], seed: u64) -> Outcome<Subject> {
    let named =
        |name: &str, text: &str, problem| format!("{name} is `{text}`: {problem}; to test files, name one at a time");
    let m = check::modulus(numbers::integer(texts[0]).map_err(|problem| named("M", texts[0], problem))?)?.value();
    let a = numbers::unsigned(texts[1]).map_err(|problem| named("A", texts[1], problem))?;
    let c = numbers::unsigned(texts[2]).map_err(|problem| named("C", texts[2], problem))?;
    let parameters = Parameters::new(m, a, c)?;
    let mut rng = RuntimeLcg::try_new_unproved(&parameters, 1)?.with_seed(seed);
    let heading = Heading::named(format!("m = {m}, a = {a}, c = {c}, seed {seed}"));
    let source = Source::from_engine(rng.clone());
    Ok(Subject {
        parameters: Some(parameters),
        ..Subject::new(heading, source, iter::repeat_with(|| rng.next_fraction()))
    })
}

fn read(test: &Test) -> Outcome<(String, Data<'static>, Supply)> {
    if test.seed.is_some() {
        return Err("numbers that are read have no seed, so leave out --seed".into());
    }
    let (name, input, len): (_, Box<dyn Read>, _) = match test.operands.first().filter(|&path| path != Path::new("-")) {
        None if io::stdin().is_terminal() && test.operands.is_empty() => {
            return Err("name a file or a generator, or pipe numbers in; `congruent test --help` has examples".into());
        }
        None => ("standard input".into(), Box::new(io::stdin().lock()), None),
        Some(path) if path.is_dir() => return Err(is_a_directory(&path.to_string_lossy()).into()),
        Some(path) => {
            let name = input::printable(path.to_string_lossy().chars());
            let file = File::open(path).map_err(|error| format!("cannot open {name}: {error}"))?;
            let len = Some(file.metadata()?).filter(|facts| facts.is_file()).map(|facts| facts.len());
            (name, Box::new(file), len)
        }
    };
    let bar = progress_bar("reading", len);
    let most_read = if len.is_some() { u64::MAX } else { test.level().values() };
    let spool = Spool::new(&test.reading, Level::Thorough.values(), most_read)?;
    let data = input::read(bar.wrap_read(input), &test.reading, spool);
    bar.finish_and_clear();
    bar.set_draw_target(indicatif::ProgressDrawTarget::hidden());
    Ok((
        name.clone(),
        data.map_err(|problem| format!("{name}: {problem}"))?,
        len.map_or(Supply::Pipe, |bytes| Supply::File { bytes }),
    ))
}

fn from_data(name: String, data: Data<'static>, supply: Supply, reading: &Reading) -> Outcome<Subject> {
    match data {
        Data::Words { bits, width, mut reader } => {
            let mut head = Vec::new();
            reader.by_ref().take((PLOTTED * width) as u64).read_to_end(&mut head)?;
            let first: Vec<_> = input::words(&head[..], width).flatten().collect();
            let max = u64::MAX >> (64 - bits);
            let checked = move |(place, word): (u64, io::Result<u64>)| match word? {
                word if word > max => {
                    Err(io::Error::other(format!("value {place}: {word} has over {bits} bits; raise --bits")))
                }
                word => Ok(word),
            };
            let cells = (1..).zip(input::words(io::Cursor::new(head).chain(reader), width)).map(checked);
            let origin = format!("binary {}-bit words", 8 * width);
            let mut detail =
                if bits as usize == 8 * width { origin.clone() } else { format!("{bits} bits of {origin}") };
            if let Supply::File { bytes } = supply
                && bytes % width as u64 > 0
            {
                detail += &format!(", but for the last {} bytes, which fill no word", bytes % width as u64);
            }
            let heading =
                Heading { json: json!({ "name": name, "origin": origin }), name, detail: Some(detail), count: None };
            Ok(Subject { hint: unused_bits(&first, max), ..of_cells(heading, max, &first, cells) })
        }
        Data::Numbers(values) => of_values(name, *values, reading),
    }
}

fn of_values(name: String, mut values: Values, reading: &Reading) -> Outcome<Subject> {
    let scale = Scale::of(&mut values, reading)?;
    let how = if scale.is_range_given { "given" } else { "inferred" };
    let mut heading = Heading::of_numbers(name, &values.spool, scale.range.clone(), how, &scale.precision);
    let lottery = Lottery::recognise(&mut values, &scale)?;
    if let Some(lottery) = &lottery {
        heading.add_rows(lottery.description());
    }
    let mut cells = || -> io::Result<Box<dyn Iterator<Item = io::Result<u64>>>> {
        let scale = scale.clone();
        Ok(match &lottery {
            Some(lottery) => Box::new(lottery.independent_cells(&mut values, &scale)?),
            None => Box::new(values.read()?.map(move |value| Ok(scale.cell(value?)))),
        })
    };
    let first = cells()?.take(PLOTTED).collect::<io::Result<Vec<_>>>()?;
    let subject = of_cells(heading, scale.max, &first, cells()?);
    let hint = match (&lottery, values.spool.bits) {
        (Some(_), _) => Some(
            "the battery saw the rows with repeats put in at random, so its counts are not quite the file's".into(),
        ),
        (None, Some(_)) if reading.range.is_none() => unused_bits(&first, scale.max),
        _ => None,
    };
    let for_labels = scale.clone();
    Ok(Subject {
        source: subject.source.with_labels(move |cell| for_labels.label(cell)),
        hint,
        unfair_ball: lottery.and_then(|lottery| lottery.unfair_ball(&scale)),
        scale: Some(scale),
        ..subject
    })
}

/// From whole numbers up to `max`, of which these are the `first`.
fn of_cells(
    heading: Heading,
    max: u64,
    first: &[u64],
    cells: impl Iterator<Item = io::Result<u64>> + 'static,
) -> Subject {
    let failure = Rc::new(Cell::new(None));
    let note = Rc::clone(&failure);
    let cells = cells.map_while(move |cell| cell.map_err(|error| note.set(Some(error))).ok());
    let fractions = first.iter().map(|&cell| (cell as f64 + 0.5) / (max as f64 + 1.0));
    Subject { failure, ..Subject::new(heading, Source::from_integers(max, cells), fractions) }
}

fn unused_bits(first: &[u64], max: u64) -> Option<String> {
    let used = first.iter().max()?.checked_ilog2()? + 1;
    (used <= max.ilog2())
        .then(|| format!("the first values use only {used} bits; if the source has no more, add --bits {used}"))
}
