//! Any file is refused, or read into cells within its scale. Without the battery, this runs far more often than `files`.

#![no_main]

mod case;
#[path = "../../cli/src/input/mod.rs"]
#[allow(dead_code, unused_imports)]
mod input;
#[path = "../../cli/src/numbers.rs"]
#[allow(dead_code)]
mod numbers;

use clap::Parser;
use congruent_cli::Outcome;
use input::{Data, Reading, Scale, Spool};

#[derive(Parser)]
#[command(no_binary_name = true)]
struct Arguments {
    #[command(flatten)]
    reading: Reading,
}

fn read(file: &[u8], reading: &Reading) -> Outcome {
    match input::read(file, reading, Spool::new(reading, u64::MAX, u64::MAX).unwrap())? {
        Data::Words { width, reader, .. } => {
            assert_eq!(input::words(reader, width).flatten().count(), file.len() / width)
        }
        Data::Numbers(mut values) => {
            let scale = Scale::of(&mut values, reading)?;
            assert!(values.read().unwrap().all(|value| scale.cell(value.unwrap()) <= scale.max));
            // Only a word may be labelled so.
            assert!(!scale.label(scale.max).contains("NaN") || values.spool.first_real.is_none());
        }
    }
    Ok(())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (file, options) = case::of(bytes);
    read(&file, &Arguments::parse_from(options).reading).ok();
});
