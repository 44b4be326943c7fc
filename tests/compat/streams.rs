//! The first 10,000 results of single calls, as the originals printed them.

use congruent::compat::{JavaRandom, MsvcRand, PythonRandom, RRandom};

use crate::common::{assert_panics, rows, ulps};
use crate::replay::{self, Call, Outcome};

const COUNT: usize = 10_000;
const COLUMNS: [usize; 7] = [1, 2, 3, 4, 5, 1000, 10_000];

/// One result of a stream. A `u128` is held as its bits.
#[derive(Clone, Copy, Debug)]
enum Draw {
    Float(f64),
    Whole(i128),
}

/// Spells a row as the calls that `replay` knows: one that starts the generator, and one to repeat.
fn calls_of(source: &str, call: &str, seed: &str) -> Option<[String; 2]> {
    let argument = |prefix: &str, suffix: &str| call.strip_prefix(prefix)?.strip_suffix(suffix);
    // C++ wraps a seed of -1 round to the greatest of its type.
    let wrapped = |greatest: u128| if seed == "-1" { greatest.to_string() } else { seed.into() };
    let (seeding, repeated): (String, String) = match (source, call) {
        ("java", _) => (format!("random {seed}"), call.replace(['(', ')'], " ").trim_end().into()),
        ("glibc", "rand") => (format!("srand {seed}"), call.into()),
        ("glibc", _) => (format!("srand48 {seed}"), call.into()),
        ("libstdc++", _) => (format!("engine {call} {}", wrapped(u64::MAX.into())), "output".into()),
        ("pcg-cpp", "pcg32(seed,54)") => (format!("pcg32 {} 54", wrapped(u64::MAX.into())), "output".into()),
        ("pcg-cpp", "pcg64(seed,54)") => (format!("pcg64 {} 54", wrapped(u128::MAX)), "output".into()),
        ("numpy", "RandomState.random_sample") => (format!("legacy {seed}"), "random".into()),
        ("numpy", "RandomState.standard_normal") => (format!("legacy {seed}"), "standard_normal".into()),
        ("numpy", "default_rng.random") => (format!("pcg64 {seed}"), "random".into()),
        ("numpy", "PCG64DXSM.random_raw") => (format!("dxsm {seed}"), "random_raw".into()),
        ("cpython", "shuffle(range(n))") => (format!("seed {seed}"), format!("shuffle {COUNT}")),
        ("cpython", _) => (format!("seed {seed}"), call.replace(['(', ')'], " ").trim_end().into()),
        ("R", _) if let Some(call) = call.strip_prefix("L'Ecuyer-CMRG ") => {
            let (jump, call) = call.split_once(' ').unwrap_or(("", call));
            let [_, repeated] = calls_of(source, call, seed)?;
            return Some([format!("cmrg {seed} Rejection {jump}"), repeated]);
        }
        ("R", _) => {
            let repeated = match call {
                "runif(n)" => "runif".into(),
                "rnorm(n)" => "rnorm".into(),
                "rexp(n,3)" => "rexp 3".into(),
                "sample(n)" => format!("sample {COUNT} {COUNT}"),
                _ if let Some(n) = argument("sample(", ",n,TRUE)") => format!("sample_one {n}"),
                _ => format!("sample {} {COUNT}", argument("sample(", ",n)")?),
            };
            (format!("twister {seed} Rejection"), repeated)
        }
        _ => return None,
    };
    Some([seeding, repeated])
}

/// Returns the first 10,000 results of a row. It panics if the row is unknown.
fn draws(source: &str, call: &str, seed: &str) -> Vec<Draw> {
    let [seeding, repeated] = calls_of(source, call, seed).unwrap_or_else(|| panic!("unknown call {call} of {source}"));
    let mut program =
        replay::start(source, &Call::new(&seeding)).unwrap_or_else(|| panic!("unknown seeding {seeding}"));
    let repeated = Call::new(&repeated);
    let mut draws = Vec::new();
    while draws.len() < COUNT {
        match program.call(&repeated) {
            Outcome::Float(value) => draws.push(Draw::Float(value)),
            Outcome::Floats(values) => draws.extend(values.into_iter().map(Draw::Float)),
            // The recording packs each call's bytes into one number, the first lowest.
            Outcome::Wholes(bytes) if repeated.name == "nextBytes" => {
                draws.push(Draw::Whole(bytes.iter().rev().fold(0, |packed, byte| packed << 8 | byte)));
            }
            Outcome::Wholes(values) => draws.extend(values.into_iter().map(Draw::Whole)),
        }
    }
    draws
}

/// Only the calls that use the platform's logarithm may be off. In these draws that is by 4 ulp.
fn agrees(call: &str, ours: Draw, theirs: &str) -> bool {
    let allowed = if call.contains("rnorm") || call.contains("standard_normal") { 4 } else { 0 };
    match ours {
        Draw::Float(ours) => ulps(ours, theirs.parse().unwrap()) <= allowed,
        Draw::Whole(ours) if let Ok(truth) = theirs.parse::<bool>() => ours == i128::from(truth),
        Draw::Whole(ours) => theirs.parse() == Ok(ours) || theirs.parse() == Ok(ours as u128),
    }
}

fn assert_every_row(file: &str) {
    for row in rows(file) {
        let ours = draws(&row["source"], &row["call"], &row["seed"]);
        for column in COLUMNS {
            assert!(
                agrees(&row["call"], ours[column - 1], &row[&format!("draw_{column}")]),
                "{column}: {:?} {row:?}",
                ours[column - 1]
            );
        }
    }
}

#[test]
fn every_row_of_streams() {
    assert_every_row("streams.tsv");
}

/// `scripts/compat/record.sh` made these rows: more calls, and seeds at the ends of each range.
#[test]
fn every_row_of_edge_streams() {
    assert_every_row("edge_streams.tsv");
}

#[test]
#[ignore = "needs the output of scripts/compat/record.sh --all in the file that RECORDED names"]
fn every_draw_of_a_recording() {
    let Ok(path) = std::env::var("RECORDED") else { panic!("set RECORDED; see docs/porting.md") };
    for line in std::fs::read_to_string(path).unwrap().lines() {
        let cells: Vec<_> = line.split('\t').collect();
        let ours = draws(cells[0], cells[1], cells[2]);
        assert_eq!(cells.len(), 3 + COUNT);
        for (ours, theirs) in ours.into_iter().zip(&cells[3..]) {
            assert!(agrees(cells[1], ours, theirs), "{:?}: {ours:?}, not {theirs}", &cells[..3]);
        }
    }
}

#[test]
fn unknown_rows_are_not_waved_through() {
    assert_panics(|| draws("java", "nextExponential()", "0"), "unknown call nextExponential");
    assert_panics(|| draws("go", "Int63()", "0"), "unknown call Int63()");
}

#[test]
fn msvc_gives_its_well_known_sequence() {
    let mut rng = MsvcRand::new(1);
    assert_eq!([(); 5].map(|()| rng.rand()), [41, 18467, 6334, 26500, 19169]);
}

/// From R 4.2, on each side of where its logarithm of `n` rounds down.
#[test]
fn r_at_the_limits_of_floats() {
    let recorded = [
        ((1 << 48) + 1, 73305318156278),
        ((1 << 49) + 1, 283993089132291),
        ((1 << 49) + 2, 20589019547960),
        ((1 << 50) + 2, 846943042553603),
        ((1 << 50) + 3, 843473621777773),
    ];
    for (n, pick) in recorded {
        assert_eq!(RRandom::mersenne_twister(4).sample_one(n), pick);
    }
    let mut r = RRandom::mersenne_twister(4);
    assert_eq!([r.rexp(f64::INFINITY), r.runif()], [0.0, 0.585_800_305_008_888_2]);
}

#[test]
fn what_the_originals_refuse_is_refused() {
    assert_panics(|| JavaRandom::new(1).next_int_below(0), "`bound` is 0");
    assert_panics(|| RRandom::mersenne_twister(i32::MIN), "NA");
    assert_panics(|| RRandom::mersenne_twister(1).sample(3, 4), "`size` is 4");
    assert_panics(|| RRandom::mersenne_twister(1).rexp(-1.0), "`rate` is -1.0");
    assert_panics(|| PythonRandom::new(1).randrange(5..5), "5..5 is empty");
}
