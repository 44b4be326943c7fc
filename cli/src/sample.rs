//! `congruent sample`.

use std::io::{self, IsTerminal};

use crate::law::Law;
use crate::{Outcome, Style, generators, numbers, write_out};

const EXAMPLES: &str = "Examples:
  congruent sample 'gamma(2.5, 4)' -n 1000 --seed 7
  congruent sample 'uniform_int(1, 6)' -n 1e6 > rolls.txt
  congruent sample 'normal(0, 1)' -n 2^24 --binary > noise.f64

The values are those of the distribution's `sample` on `Pcg64Dxsm::seeded(SEED)`, in every release.";

/// Draw from a distribution
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Sample {
    /// Such as 'normal(10, 2)', '3d6', or 'weights(1, 18, 18)', which gives 0, 1 or 2
    distribution: Law,
    /// How many values
    #[arg(short = 'n', long, default_value = "10", value_parser = numbers::unsigned::<u64>)]
    count: u64,
    /// The same seed gives the same values
    #[arg(long, default_value = "1", value_parser = numbers::unsigned::<u64>)]
    seed: u64,
    /// Another generator of the library
    #[arg(long, value_name = "NAME", default_value = "Pcg64Dxsm")]
    generator: String,
    /// Write little-endian 64-bit floats
    #[arg(long)]
    binary: bool,
}

impl Sample {
    pub fn run(self, style: Style) -> Outcome {
        if self.binary && (style == Style::Json || io::stdout().is_terminal()) {
            return Err("--binary needs a file or a pipe to write to, and cannot go with --json".into());
        }
        let mut rng = generators::by_name(&self.generator, self.seed)?.engine;
        let [start, between, end] = match style {
            Style::Json => ["[", ", ", "]\n"],
            Style::Text if self.binary || self.count == 0 => [""; 3],
            Style::Text => ["", "\n", "\n"],
        };
        write_out(|out| {
            let mut block = [0.0; 4096];
            let mut lead = "";
            out.write_all(start.as_bytes())?;
            for done in (0..self.count).step_by(block.len()) {
                let values = &mut block[..(self.count - done).min(4096) as usize];
                self.distribution.fill(&mut *rng, values);
                for value in values {
                    match value.abs() {
                        _ if self.binary => out.write_all(&value.to_le_bytes())?,
                        0.0 | 1e-5..1e20 => write!(out, "{lead}{value}")?,
                        _ => write!(out, "{lead}{value:e}")?,
                    }
                    lead = between;
                }
            }
            out.write_all(end.as_bytes())
        })
    }
}
