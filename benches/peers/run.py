#!/usr/bin/env python3
"""Runs congruent beside MKL, randompack, NumPy and three crates, and prints Markdown tables.

Needs cargo and a C compiler. The Python peers are installed into target/venv on the first run.
"""

import os
import subprocess
import sys
import time
from statistics import median
from pathlib import Path

HERE = Path(__file__).resolve().parent
VENV = HERE / "target" / "venv"
LENGTHS = [16, 4096, 10_000_000]
ROUNDS = int(os.environ.get("ROUNDS", 5))


def output(*command, **environment):
    return subprocess.run(command, cwd=HERE, env=os.environ | environment, check=True, stdout=subprocess.PIPE, text=True).stdout


def rows(text):
    return [(library, case, int(n), float(ns)) for library, case, n, ns in (line.split("\t") for line in text.splitlines())]


def timed(library, case, n, call):
    calls, fastest = -(-65536 // n), float("inf")
    call()
    end = time.perf_counter() + 0.1
    while time.perf_counter() < end:
        start = time.perf_counter_ns()
        for _ in range(calls):
            call()
        fastest = min(fastest, time.perf_counter_ns() - start)
    return library, case, n, fastest / (calls * n)


def python_rows():
    import numpy as np
    import randompack

    for n in LENGTHS:
        out, integers = np.zeros(n), np.zeros(n, np.int32)
        g = np.random.Generator(np.random.SFC64(1))
        for case, call in {
            "uniform": lambda: g.random(out=out),
            "integer range": lambda: g.integers(1000, size=n, dtype=np.uint32),
            "normal": lambda: g.standard_normal(out=out),
            "exponential": lambda: g.standard_exponential(out=out),
            "gamma(2.5)": lambda: g.standard_gamma(2.5, out=out),
            "Poisson(4)": lambda: g.poisson(4, n),
            "Poisson(100)": lambda: g.poisson(100, n),
            "binomial(20, 0.3)": lambda: g.binomial(20, 0.3, n),
            "binomial(1000, 0.3)": lambda: g.binomial(1000, 0.3, n),
        }.items():
            yield timed("NumPy", case, n, call)
        for r in map(randompack.Rng, ["x256++simd", "sfc64simd"]):
            for case, call in {
                "uniform": lambda: r.unif(out=out),
                "integer range": lambda: r.int(0, 999, out=integers),
                "normal": lambda: r.normal(out=out),
                "exponential": lambda: r.exp(out=out),
                "gamma(2.5)": lambda: r.gamma(shape=2.5, out=out),
            }.items():
                yield timed("randompack", case, n, call)


def rounds():
    mkl = next((VENV / "lib").glob("libmkl_rt.so*"))
    output("cc", "-O2", "mkl.c", f"-I{VENV}/include", mkl, f"-Wl,-rpath,{mkl.parent}", "-o", "target/mkl")
    variates = ["cargo", "run", "--quiet", "--release", "--bin", "variates"]
    for _ in range(ROUNDS):
        # The other crates choose their instructions while compiling, so they also get a native build.
        native = rows(output(*variates, "--target-dir", "target/native", RUSTFLAGS="-Ctarget-cpu=native"))
        yield [
            *(row for row in native if not row[0].startswith("congruent")),
            *rows(output(*variates)),
            *rows(output("target/mkl", MKL_THREADING_LAYER="sequential")),
            *python_rows(),
        ]


def main():
    if Path(sys.prefix).resolve() != VENV:
        output(sys.executable, "-m", "venv", VENV)
        output(VENV / "bin" / "pip", "install", "--quiet", "numpy", "randompack", "mkl", "mkl-include")
        os.execv(VENV / "bin" / "python", [VENV / "bin" / "python", __file__])
    results = {}
    for index, timings in enumerate(rounds()):
        for library, case, n, ns in timings:
            times = results.setdefault(n, {}).setdefault(case, {}).setdefault(library, [float("inf")] * ROUNDS)
            times[index] = min(ns, times[index])
    for n, cases in results.items():
        ours = sorted((name for name in cases["uniform"] if name.startswith("congruent")), key=lambda name: ("PlusPlus" not in name, "512" not in name))
        heading = [f"Buffers of {n:,}", "Fastest peer", *(name.removeprefix("congruent ") for name in ours)]
        print("\n| " + " | ".join(heading) + " |\n" + "|---" * len(heading) + "|")
        for case, times in cases.items():
            rival = min((name for name in times if name not in ours), key=lambda name: median(times[name]))
            ratios = [sorted(theirs / mine for theirs, mine in zip(times[rival], times[name])) for name in ours]
            cells = [f"{median(each):.1f} ({each[0]:.1f}–{each[-1]:.1f})" for each in ratios]
            print(f"| {case} | {rival}, {median(times[rival]):.2f} | " + " | ".join(cells) + " |")


if __name__ == "__main__":
    main()
