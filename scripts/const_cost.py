#!/usr/bin/env python3
"""What const evaluation and debug builds cost, beside hand-written code in the same run.

Each figure is the least CPU time of several rounds: on a shared machine, noise only adds time.
"""

import os
import resource
import subprocess
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BUILD = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")) / "debug"
ROUNDS = 9
LEN = 1 << 15

STEP = "x.wrapping_mul(0xd1342543de82ef95).wrapping_add(0x9e3779b97f4a7c15)"
MIX = "let w = (x ^ (x >> ((x >> 59) + 5))).wrapping_mul(12605985483714917081);"
BY_HAND = f"""pub static T: [u64; {LEN}] = {{
    let (mut t, mut x, mut i) = ([0; {LEN}], 1u64, 0);
    while i < {LEN} {{ x = {STEP}; {MIX} t[i] = w ^ (w >> 43); i += 1; }}
    t
}};"""
SPLITMIX = "let z = (z ^ (z >> 30)).wrapping_mul(0xbf58476d1ce4e5b9); \
    let z = (z ^ (z >> 27)).wrapping_mul(0x94d049bb133111eb); z ^ (z >> 31)"
SPLITMIX_BY_HAND = f"""pub static T: [u64; {LEN}] = {{
    let (mut t, mut x, mut i) = ([0; {LEN}], 1u64, 0);
    while i < {LEN} {{ x = x.wrapping_add(0x9e3779b97f4a7c15); t[i] = {{ let z = x; {SPLITMIX} }}; i += 1; }}
    t
}};"""
SPLITMIX_DECLARED = f"""lcg! {{
    pub struct G {{ m: 2^64, a: 1, c: 0x9e3779b97f4a7c15, output: |z| -> u64 {{ {SPLITMIX} }} }}
}}"""
XOSHIRO_BY_HAND = f"""pub static T: [u64; {LEN}] = {{
    let (mut t, mut i) = ([0; {LEN}], 0);
    let [mut a, mut b, mut c, mut d] = [1u64, 2, 3, 4];
    while i < {LEN} {{
        let sum = a.wrapping_add(d);
        t[i] = (sum << 23 | sum >> 41).wrapping_add(a);
        let shifted = b << 17;
        c ^= a; d ^= b; b ^= c; a ^= d; c ^= shifted; d = d << 45 | d >> 19;
        i += 1;
    }}
    t
}};"""
TABLES = {
    "words": ("u64", "words"),
    "words of xoshiro256++": ("u64", "words"),
    "normals": ("f64", "Normal::new(0.0, 1.0)"),
    "exponentials": ("f64", "Exponential::new(1.0)"),
    "uniforms": ("f64", "Uniform::new(0.0, 1.0)"),
    "dice": ("u8", "UniformInt::new(1..=6)"),
    "dice by `const_draw!`": ("u8", "|rng| const_draw!(rng.range(1..=6))"),
    "dice by its `sample`": ("u8", "|rng| const_draw!(const { UniformInt::new(1..=6) }.sample(rng))"),
    "keys": ("u64", "keys"),
    "a permutation": ("u32", "permutation"),
}
XORSHIFT = "|x: u64| -> u64 { x ^= x << 13; x ^= x >> 7; x ^= x << 17; x }"
XOSHIRO = """|s: [u64; 4]| -> u64 {{
    let out = s[0].wrapping_add(s[3]).rotate_left(23).wrapping_add(s[0]);
    let t = s[1] << {}; s[2] ^= s[0]; s[3] ^= s[1]; s[1] ^= s[2]; s[0] ^= s[3]; s[2] ^= t; s[3] = s[3].rotate_left({});
    out
}}"""
# A count of declarations, and their step.
REGISTERS = {"xorshift64": (50, XORSHIFT), "xoshiro256++": (10, XOSHIRO.format(17, 45))}
# No change of one number mends the last three, so they take the whole search.
MISTAKES = {
    "xoshiro256++, one slip": XOSHIRO.format(17, 54),
    "xoshiro256++, two": XOSHIRO.format(2, 2).replace("s[0] ^= s[3]; ", ""),
    "a mask of 256 bits": """|s: [u128; 2]| -> u8 {
        const fn next([a, b]: [u128; 2]) -> [u128; 2] {
            let mask = (a & 1).wrapping_neg();
            [(a >> 1 | b << 127) ^ mask & 0x1234_5678_9abc_def0, b >> 1 ^ mask & 0xd1342543de82ef95 << 64]
        }
        s = next(next(next(s))); 0
    }""",
    "a loop of 64 steps": "|x: u128| -> u8 { for _ in 0..64 { x = x.rotate_left(2) ^ ((x & 3) << 4); } 0 }",
}
DEBUG_PROGRAM = f"""
use std::{{hint::black_box, time::Instant}};
struct ByHand(u64);
impl ByHand {{
    fn step(&mut self) -> u64 {{ let x = self.0; self.0 = {STEP}; self.0 }}
    fn next_u64(&mut self) -> u64 {{ let x = self.0; let x = {STEP}; self.0 = x; {MIX} w ^ (w >> 43) }}
}}
macro_rules! compare {{
    ($name:literal, $rng:expr, $other:expr, |$r:ident, $out:ident| $ours:expr, $peer:expr) => {{{{
        let (mut $out, mut best) = ([Default::default(); 4096], [f64::MAX; 2]);
        for _ in 0..500 {{
            let (mut $r, start) = ($rng, Instant::now());
            $ours;
            best[0] = best[0].min(start.elapsed().as_secs_f64());
            let (mut $r, start) = ($other, Instant::now());
            $peer;
            best[1] = best[1].min(start.elapsed().as_secs_f64());
            black_box(&$out);
        }}
        println!("| {{}} | {{:.2}} |", $name, best[0] / best[1]);
    }}}};
}}
macro_rules! each {{ ($out:ident, $value:expr) => {{ for slot in &mut $out {{ *slot = $value; }} }}; }}
macro_rules! steps {{
    ($($name:literal $next:ident),*) => {{
        $(compare!($name, Mix64::new(1), ByHand(1), |r, out| each!(out, r.$next()), each!(out, r.$next()));)*
    }};
}}
macro_rules! fills {{
    ($($name:literal $rng:ident $fill:ident $next:ident,)*) => {{
        $(compare!($name, $rng::seeded(1), $rng::seeded(1), |r, out| r.$fill(&mut out), each!(out, r.$next()));)*
    }};
}}
macro_rules! variates {{
    ($($name:literal $new:expr,)*) => {{$(
        let d = $new;
        compare!($name, Mix64::new(1), Mix64::new(1), |r, out| d.fill(&mut r, &mut out), each!(out, d.sample(&mut r)));
    )*}};
}}
fn main() {{
    steps!("`step`, over hand-written" step, "`next_u64`" next_u64);
    fills! {{
        "`Mix64::fill_u64`, over its loop" Mix64 fill_u64 next_u64,
        "`Mix64::fill_f64`" Mix64 fill_f64 next_f64,
        "`Pcg32::fill_u32`" Pcg32 fill_u32 next_u32,
        "`Pcg64Dxsm::fill_u64`" Pcg64Dxsm fill_u64 next_u64,
        "`Minstd::fill_u64`" Minstd fill_u64 next_u64,
        "`Mt19937::fill_u32`" Mt19937 fill_u32 next_u32,
        "`Mrg32k3a::fill_u64`" Mrg32k3a fill_u64 next_u64,
    }}
    variates! {{
        "Uniform fill" Uniform::new(0.0, 1.0),
        "Normal fill" Normal::new(0.0, 1.0),
        "Gamma fill" Gamma::new(2.5, 1.0),
        "Die fill" UniformInt::<u8>::new(1..=6),
        "Alias fill" Alias::new([1.0, 2.0, 3.0]),
        "Poisson(4) fill" Poisson::new(4.0),
    }}
}}
"""


def compile_once(source: str, folder: Path, *options: str, must_fail: bool = False) -> float:
    """Compiles `source` unoptimised, and returns the CPU seconds that it took."""
    prelude = "#![allow(warnings, long_running_const_eval)] use congruent::{dist::*, engines::*, presets::*, *};"
    (folder / "case.rs").write_text(prelude + source)
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    libraries = ["-L", str(BUILD / "deps"), "--extern", f"congruent={BUILD / 'libcongruent.rlib'}"]
    command = ["rustc", "--edition=2024", *libraries, *options, "case.rs"]
    result = subprocess.run(command, cwd=folder, check=not must_fail, capture_output=must_fail)
    assert not must_fail or b"longest cycle" in result.stderr, result.stderr
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def main() -> None:
    subprocess.run(["cargo", "build", "--quiet", "--package", "congruent"], cwd=ROOT, check=True)
    declarations = (f"pub struct G{i} {{ m: 2^64, a: 0xd1342543de82ef95, c: {2 * i + 1} }}" for i in range(100))
    sources = {"empty": "", "by hand": BY_HAND, "declarations": f"lcg! {{ {' '.join(declarations)} }}"}
    for name, (entry, draw) in TABLES.items():
        rng = "congruent::presets::Xoshiro256PlusPlus" if "xoshiro" in name else "Mix64"
        sources[name] = f"table! {{ pub static T: [{entry}; {LEN}] = {rng}::seeded(1) => {draw}; }}"
    sources["xoshiro by hand"] = XOSHIRO_BY_HAND
    sources["SplitMix by hand"] = SPLITMIX_BY_HAND
    sources["a closure"] = SPLITMIX_DECLARED
    sources["SplitMix"] = f"table! {{ pub static T: [u64; {LEN}] = SplitMix64::seeded(1) => words; }}"
    for name, (count, step) in REGISTERS.items():
        sources[name] = "".join(f"lfsr! {{ pub struct G{i} {{ step: {step} }} }}" for i in range(count))
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        check = ["--crate-type=lib", "--emit=metadata"]
        rounds = [{name: compile_once(text, folder, *check) for name, text in sources.items()} for _ in range(ROUNDS)]
        least = {name: min(times[name] for times in rounds) for name in sources}
        cost = {name: seconds - least["empty"] for name, seconds in least.items()}
        print(f"A hand-written loop takes {cost['by hand']:.2f} s for {LEN} words.")
        print(f"100 declarations add {cost['declarations']:.2f} s.\n\n| Table of | Compile time |\n|---|---|")
        for name in TABLES:
            print(f"| {name} | {cost[name] / cost['by hand']:.2f} |")
        print(f"\nxoshiro256++ takes {cost['words of xoshiro256++'] / cost['xoshiro by hand']:.2f} of its own loop.")
        print(f"A declaration with a closure adds {cost['a closure']:.3f} s.")
        print(f"SplitMix64 takes {cost['SplitMix'] / cost['SplitMix by hand']:.2f} of its own loop.")
        print("\n| `lfsr!` | Seconds |\n|---|---|")
        for name, (count, _) in REGISTERS.items():
            print(f"| {name} | {cost[name] / count:.3f} |")
        for name, step in MISTAKES.items():
            seconds = compile_once(f"lfsr! {{ struct G {{ step: {step} }} }}", folder, *check, must_fail=True)
            print(f"| refusing {name} | {seconds:.2f} |")
        print("\n| In a debug build | Time |\n|---|---|", flush=True)
        compile_once(DEBUG_PROGRAM, folder)
        subprocess.run([folder / "case"], check=True)


if __name__ == "__main__":
    main()
