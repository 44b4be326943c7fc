//! Flags any fill that has stopped beating its loop: `cargo bench --bench fills`.
//!
//! Fills rest on the auto-vectoriser, so run this on each new compiler. It exits with 1 if it flags one.

#[macro_use]
#[path = "../tests/common/catalogue.rs"]
mod catalogue;

use std::hint::black_box;
use std::process::ExitCode;
use std::time::Instant;

use congruent::dist::Sampler;
use congruent::simd::Backend;

const LEN: usize = 4096;
/// A fill must be this many times as fast as its loop.
const LEAST_GAIN: f64 = 1.05;

/// Fills that are little more than the loop, since these registers have no vector code, and vectors do not suit these moduli.
/// They must only keep level.
const LEVEL: &[&str] = &[
    "Xoshiro128PlusPlus",
    "Xorshift32",
    "Xnor15",
    "Galois64",
    "Fibonacci101",
    "Xorshift160",
    "Decimal",
    "Mersenne61",
    "Prime64",
    "Mersenne127",
    "Ternary",
];
const LEAST_LEVEL: f64 = 0.9;

/// The fastest of many turns each, since noise only adds time. A doubtful result gets more turns.
fn gain(run: &mut dyn FnMut(Way), least: f64) -> f64 {
    let mut fastest = [f64::MAX; 2];
    for turn in 0..2000 {
        for (way, fastest) in [Way::Loop, Way::Fill].into_iter().zip(&mut fastest) {
            let start = Instant::now();
            run(way);
            *fastest = fastest.min(start.elapsed().as_secs_f64());
        }
        if turn >= 50 && fastest[0] / fastest[1] >= least {
            break;
        }
    }
    fastest[0] / fastest[1]
}

enum Way {
    Loop,
    Fill,
}

/// Prints a row, and returns how many of its back ends are flagged.
fn compare(name: &str, run: &mut dyn FnMut(Way)) -> usize {
    let name = name.split_whitespace().collect::<String>();
    let mut flagged = 0;
    for backend in Backend::available().filter(|&backend| backend != Backend::Portable) {
        backend.select().unwrap();
        let least = if LEVEL.contains(&&name[..]) { LEAST_LEVEL } else { LEAST_GAIN };
        let gain = gain(run, least);
        let is_slow = gain < least;
        print!("{backend:?} {gain:5.2}× {}  ", if is_slow { "SLOW" } else { "    " });
        flagged += usize::from(is_slow);
    }
    println!("{name}");
    flagged
}

#[inline(never)]
fn compare_distribution(name: &str, distribution: &impl Sampler<Value: Clone>) -> usize {
    let rng = &mut congruent::presets::Mix64::seeded(1);
    let mut out = vec![distribution.sample(rng); LEN];
    compare(name, &mut |way| match way {
        Way::Loop => {
            let mut local = rng.clone();
            black_box(&mut out).fill_with(|| distribution.sample(&mut local));
            *rng = local;
        }
        Way::Fill => distribution.fill(rng, black_box(&mut out)),
    })
}

fn main() -> ExitCode {
    let mut flagged = 0;
    macro_rules! engine {
        ($engine:ident) => {
            let mut rng = $engine::seeded(1);
            let mut out = vec![0; LEN];
            flagged += compare(stringify!($engine), &mut |way| match way {
                Way::Loop => black_box(&mut out).fill_with(|| rng.next_u64()),
                Way::Fill => rng.fill_u64(black_box(&mut out)),
            });
        };
    }
    for_each_engine!(engine);
    macro_rules! distribution {
        ($distribution:expr) => {
            flagged += compare_distribution(stringify!($distribution), black_box(&$distribution))
        };
    }
    for_each_distribution!(distribution);
    distribution!(congruent::dist::UniformInt::new(0..=10u64.pow(12)));
    println!("{flagged} fills have stopped beating their loops");
    ExitCode::from(u8::from(flagged > 0))
}
