//! Other languages' streams, as they printed them.

use std::fmt::Display;

use crate::common::{assert_panics, rows, ulps};
use congruent::compat::{
    Drand48, GlibcRand, JavaRandom, MsvcRand, NumpyGenerator, NumpyRandomState, PythonRandom, RRandom, cpp,
};

const COUNT: usize = 10_000;
const COLUMNS: [usize; 7] = [1, 2, 3, 4, 5, 1000, 10_000];

fn draws<R, T: Display>(mut rng: R, draw: impl Fn(&mut R) -> T) -> Vec<String> {
    (0..COUNT).map(|_| draw(&mut rng).to_string()).collect()
}

/// The first 10,000 results of a call, or `None` for a call that this file does not know.
fn replay(source: &str, call: &str, seed: i128) -> Option<Vec<String>> {
    let argument = |prefix: &str, suffix: &str| call.strip_prefix(prefix)?.strip_suffix(suffix)?.parse::<i128>().ok();
    let java = || JavaRandom::new(seed as i64);
    let r = || RRandom::mersenne_twister(seed as i32);
    let drand48 = || Drand48::new(seed as i64);
    let cmrg = || RRandom::lecuyer_cmrg(seed as i32);
    Some(match (source, call) {
        ("java", "nextInt()") => draws(java(), JavaRandom::next_int),
        ("java", "nextLong()") => draws(java(), JavaRandom::next_long),
        ("java", "nextBoolean()") => draws(java(), JavaRandom::next_boolean),
        ("java", "nextFloat()") => draws(java(), |rng| f64::from(rng.next_float())),
        ("java", "nextDouble()") => draws(java(), JavaRandom::next_double),
        ("java", "nextGaussian()") => draws(java(), JavaRandom::next_gaussian),
        ("java", "nextBytes(7)") => draws(java(), |rng| {
            let mut bytes = [0; 8];
            rng.next_bytes(&mut bytes[..7]);
            u64::from_le_bytes(bytes)
        }),
        ("java", _) => argument("nextInt(", ")").map(|bound| draws(java(), |rng| rng.next_int_below(bound as i32)))?,
        ("glibc", "drand48") => draws(drand48(), Drand48::drand48),
        ("glibc", "lrand48") => draws(drand48(), Drand48::lrand48),
        ("glibc", "mrand48") => draws(drand48(), Drand48::mrand48),
        ("glibc", "rand") => draws(GlibcRand::new(seed as u32), GlibcRand::rand),
        ("libstdc++", "minstd_rand0") => draws(cpp::minstd_rand0(seed as u64), |rng| rng.step()),
        ("libstdc++", "minstd_rand") => draws(cpp::minstd_rand(seed as u64), |rng| rng.step()),
        ("libstdc++", "mt19937") => draws(cpp::mt19937(seed as u64), |rng| rng.next_u32()),
        ("libstdc++", "mt19937_64") => draws(cpp::mt19937_64(seed as u64), |rng| rng.next_u64()),
        ("pcg-cpp", "pcg32(seed,54)") => draws(cpp::pcg32(seed as u64, 54), |rng| rng.next_u32()),
        ("pcg-cpp", "pcg64(seed,54)") => draws(cpp::pcg64(seed as u128, 54), |rng| rng.next_u64()),
        ("R", "runif(n)") => draws(r(), RRandom::runif),
        ("R", "rexp(n,3)") => draws(r(), |rng| rng.rexp(3.0)),
        ("R", "rnorm(n)") => draws(r(), RRandom::rnorm),
        ("R", "sample(n)") => r().sample(COUNT as u64, COUNT).iter().map(u64::to_string).collect(),
        ("R", "L'Ecuyer-CMRG runif(n)") => draws(cmrg(), RRandom::runif),
        ("R", "L'Ecuyer-CMRG rexp(n,3)") => draws(cmrg(), |rng| rng.rexp(3.0)),
        ("R", "L'Ecuyer-CMRG rnorm(n)") => draws(cmrg(), RRandom::rnorm),
        ("R", "L'Ecuyer-CMRG sample(n)") => cmrg().sample(COUNT as u64, COUNT).iter().map(u64::to_string).collect(),
        ("R", "L'Ecuyer-CMRG nextRNGStream runif(n)") => draws(cmrg().next_rng_stream(), RRandom::runif),
        ("R", "L'Ecuyer-CMRG nextRNGSubStream runif(n)") => draws(cmrg().next_rng_substream(), RRandom::runif),
        ("R", _) => match argument("sample(", ",n,TRUE)") {
            Some(n) => draws(r(), |rng| rng.sample_one(n as u64)),
            None => r().sample(argument("sample(", ",n)")? as u64, COUNT).iter().map(u64::to_string).collect(),
        },
        ("numpy", "RandomState.random_sample") => {
            draws(NumpyRandomState::new(seed as u32), NumpyRandomState::random_sample)
        }
        ("numpy", "RandomState.standard_normal") => {
            draws(NumpyRandomState::new(seed as u32), NumpyRandomState::standard_normal)
        }
        ("numpy", "default_rng.random") => draws(NumpyGenerator::default_rng(seed as u128), NumpyGenerator::random),
        ("numpy", "PCG64DXSM.random_raw") => draws(NumpyGenerator::pcg64dxsm(seed as u128), NumpyGenerator::random_raw),
        ("cpython", "random()") => draws(PythonRandom::new(seed), PythonRandom::random),
        ("cpython", "shuffle(range(n))") => {
            let mut items: Vec<_> = (0..COUNT).map(|item| item.to_string()).collect();
            PythonRandom::new(seed).shuffle(&mut items);
            items
        }
        ("cpython", _) => match argument("randrange(", ")") {
            Some(stop) => draws(PythonRandom::new(seed), |rng| rng.randrange(0..stop)),
            None => argument("getrandbits(", ")")
                .map(|bits| draws(PythonRandom::new(seed), |rng| rng.getrandbits(bits as u32)))?,
        },
        _ => return None,
    })
}

/// Only the calls that use the platform's logarithm may be off. In these draws that is by 4 ulp.
fn agrees(call: &str, ours: &str, theirs: &str) -> bool {
    let allowed = if call.contains("rnorm") || call.contains("standard_normal") { 4 } else { 0 };
    ours == theirs || (ours.contains('.') && ulps(ours.parse().unwrap(), theirs.parse().unwrap()) <= allowed)
}

fn assert_every_row(file: &str) {
    for row in rows(file) {
        let ours = replay(&row["source"], &row["call"], row["seed"].parse().unwrap());
        let ours = ours.unwrap_or_else(|| panic!("unknown row: {row:?}"));
        for column in COLUMNS {
            assert!(
                agrees(&row["call"], &ours[column - 1], &row[&format!("draw_{column}")]),
                "{column}: {} {row:?}",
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
        let ours = replay(cells[0], cells[1], cells[2].parse().unwrap()).unwrap();
        assert_eq!(cells.len(), 3 + COUNT);
        for (ours, theirs) in ours.iter().zip(&cells[3..]) {
            assert!(agrees(cells[1], ours, theirs), "{:?}: {ours}, not {theirs}", &cells[..3]);
        }
    }
}

#[test]
fn unknown_rows_are_not_waved_through() {
    assert!(replay("java", "nextExponential()", 0).is_none() && replay("go", "Int63()", 0).is_none());
}

#[test]
fn msvc_gives_its_well_known_sequence() {
    assert_eq!(draws(MsvcRand::new(1), MsvcRand::rand)[..5], ["41", "18467", "6334", "26500", "19169"]);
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
