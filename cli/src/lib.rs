//! The code of the `congruent` command. It is a library only so that the examples can share it.

mod check;
mod generators;
mod input;
mod law;
mod numbers;
mod operands;
pub mod plot;
mod register;
mod sample;
mod search;
mod stream;
mod test;
mod xorshift;

use std::ffi::OsString;
use std::io::{self, Write};
use std::process::ExitCode;

use clap::{Parser, Subcommand};

/// A result whose error is a message for the user.
pub type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

const EXAMPLES: &str = "Examples:
  congruent check 2^32 1664525 1013904223
  congruent check 'x^17 + x^3 + 1'
  congruent search 2^48
  congruent test numbers.csv
  congruent sample 'gamma(2.5, 4)' -n 1000 --seed 7
  congruent stream mix64 | dieharder -g 200 -a

Exit status: 0 for a pass, 1 for a failure, 2 for bad usage or data.";

/// Checks LCGs and shift registers, tests anyone's random numbers, and draws samples. Not for cryptography.
#[derive(Parser)]
#[command(name = "congruent", version, no_binary_name = true, bin_name = "congruent")]
#[command(args_override_self = true, after_help = EXAMPLES)]
struct Arguments {
    /// Print the result, or the error, as JSON
    #[arg(long, global = true)]
    json: bool,
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Check(check::Check),
    Search(search::Search),
    Test(test::Test),
    Sample(sample::Sample),
    Stream(stream::Stream),
}

/// How a command ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// It did its work, and any verdict is a pass.
    Pass = 0,
    /// The verdict is a failure.
    Fail = 1,
    /// The arguments or the data were bad, so there is no verdict.
    Refused = 2,
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Style {
    Text,
    Json,
}

/// What a command found, in both styles.
struct Finding {
    passed: bool,
    text: String,
    json: serde_json::Value,
}

impl Finding {
    fn print(self, style: Style) -> Outcome<Status> {
        write_out(|out| match style {
            Style::Text => writeln!(out, "{}", self.text),
            Style::Json => writeln!(out, "{:#}", self.json),
        })?;
        Ok(if self.passed { Status::Pass } else { Status::Fail })
    }
}

/// A reader that leaves early is no error.
fn write_out(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Outcome {
    let mut out = io::BufWriter::with_capacity(1 << 16, io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(format!("cannot write: {error}").into()),
        _ => Ok(()),
    }
}

/// Runs the command with these arguments, which do not include the program's name.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> Status {
    let Arguments { json, command } = match Arguments::try_parse_from(arguments) {
        Ok(arguments) => arguments,
        Err(usage) => {
            usage.print().ok();
            return if usage.use_stderr() { Status::Refused } else { Status::Pass };
        }
    };
    let style = if json { Style::Json } else { Style::Text };
    let outcome = match command {
        Command::Check(check) => check.run().and_then(|finding| finding.print(style)),
        Command::Search(search) => search.run().and_then(|finding| finding.print(style)),
        Command::Test(test) => test.run().and_then(|finding| finding.print(style)),
        Command::Sample(sample) => sample.run(style).map(|()| Status::Pass),
        Command::Stream(stream) => stream.run(style).map(|()| Status::Pass),
    };
    outcome.unwrap_or_else(|problem| {
        // Nothing is left to do if these fail too.
        writeln!(io::stderr(), "error: {problem}").ok();
        if style == Style::Json {
            write_out(|out| writeln!(out, "{}", serde_json::json!({ "error": problem.to_string() }))).ok();
        }
        Status::Refused
    })
}
