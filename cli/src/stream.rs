//! `congruent stream`.

use std::io::{self, IsTerminal, Write};

use congruent::Engine;
use congruent::engines::Mrg32k3a;
use congruent::presets::{Mix64, Pcg64Dxsm};

use crate::{Outcome, Style, generators, numbers, write_out};

const EXAMPLES: &str = "Examples:
  congruent stream mix64 | dieharder -g 200 -a
  congruent stream pcg64dxsm --seed 7 --streams 16 | RNG_test stdin64";

const WORDS_PER_WRITE: usize = 1 << 16;

/// Write a generator's words without end, as little-endian bytes
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Stream {
    /// A generator of the library, such as Mix64
    name: String,
    /// The same as --seed
    #[arg(value_name = "SEED", value_parser = numbers::unsigned::<u64>, conflicts_with = "seed")]
    bare_seed: Option<u64>,
    /// The same seed gives the same bytes
    #[arg(long, default_value = "1", value_parser = numbers::unsigned::<u64>)]
    seed: u64,
    /// Interleave this many streams, a word at a time
    #[arg(long, value_name = "COUNT", default_value = "1", value_parser = numbers::unsigned::<u64>)]
    streams: u64,
}

impl Stream {
    pub fn run(self, style: Style) -> Outcome {
        let mut engines = self.engines()?;
        if style == Style::Json || io::stdout().is_terminal() {
            return Err("the output is endless and binary, so pipe it somewhere; for text or JSON, use `sample`".into());
        }
        write_out(|out| pour(&mut engines, out))
    }

    fn engines(&self) -> Outcome<Vec<Box<dyn Engine>>> {
        let seed = self.bare_seed.unwrap_or(self.seed);
        let count = self.streams;
        let generator = generators::by_name(&self.name, seed)?;
        let stream: fn(u64, u64) -> Box<dyn Engine> = match (generator.name, count) {
            (_, 1) => return Ok(vec![generator.engine]),
            (_, 0 | 65_537..) => return Err(format!("COUNT is {count}, but must be from 1 to 65536").into()),
            ("Mix64", _) => |seed, index| Box::new(Mix64::stream(seed, index)),
            ("Pcg64Dxsm", _) => |seed, index| Box::new(Pcg64Dxsm::stream(seed, index)),
            ("Mrg32k3a", _) => |seed, index| Box::new(Mrg32k3a::stream(seed, index)),
            (name, _) => return Err(format!("{name} has no streams; choose Mix64, Pcg64Dxsm or Mrg32k3a").into()),
        };
        Ok((0..count).map(|index| stream(seed, index)).collect())
    }
}

/// Writes one word from each engine in turn, until that fails.
fn pour(engines: &mut [Box<dyn Engine>], out: &mut dyn Write) -> io::Result<()> {
    let count = engines.len();
    let mut words = vec![0; WORDS_PER_WRITE / count];
    let mut bytes = vec![[0; 8]; words.len() * count];
    loop {
        for (turn, engine) in engines.iter_mut().enumerate() {
            engine.fill_u64(&mut words);
            bytes[turn..].iter_mut().step_by(count).zip(&words).for_each(|(slot, word)| *slot = word.to_le_bytes());
        }
        out.write_all(bytes.as_flattened())?;
    }
}
