"""Records the originals' calls, interleaved at random, for tests/compat/.

    programs.py           prints tests/data/programs.tsv
    programs.py --long    the same with 300 times as many calls, and 10^7 draws of each numerical one
    programs.py --numpy   NumPy alone; under NumPy 2.5 it prints tests/data/programs_numpy_2_5.tsv

Needs Java 17, g++, pcg-cpp, R, and Python with NumPy.
"""

import random
import sys

from originals import NUMPY_SOURCE, Call, Number, run, run_many

DRAWS = 10**7


def calls(text: str) -> list[Call]:
    """`a 1, 2 3; b` is the calls `a 1`, `a 2 3` and `b`."""
    groups = [group.split(maxsplit=1) + [""] for group in text.split(";")]
    return [(name, *arguments.split()) for name, lists, *_ in groups for arguments in lists.split(",")]


# The parameters lie on both sides of each switch of method.
RANGES = f"""0 1, 0 2, 5 77, -3 3000000000, 0 {2**32 - 1}, 0 {2**32}, 0 {2**32 + 1}, -7 {3 << 61},
    {-(2**63)} {2**63 - 1}"""
NUMPY_NUMBERS = """uniform -2.5 7.1; normal 0.0 3.0; exponential 2.5;
    gamma 0.05 1.0, 0.7 2.0, 1.0 3.0, 1.01 1.0, 2.5 4.0, 1e6 1.0;
    beta 0.5 0.5, 1.0 1.0, 0.002 0.001, 0.3 1.5, 2.0 5.0;
    poisson 0.3, 9.99, 10.0, 47.5, 1e6, 1e9;
    binomial 1 0.5, 60 0.5, 61 0.5, 200 0.4, 200 0.9, 1000 0.7, 10000 0.05, 1000000000 2e-8, 1000000000000 0.3;
    lognormal 1.0 0.5; chisquare 0.3, 2.0, 7.0; standard_t 0.5, 2.0, 4.0; geometric 1.0, 0.34, 0.33, 1e-6;
    triangular 0.0 1.0 4.0, -2.0 -2.0 0.0; laplace 0.0 2.0"""
NUMPY = f"""{NUMPY_NUMBERS}; random; standard_normal; uniform 3.0 3.0; normal 5.0 0.0, -100.0 0.1; exponential 0.0;
    gamma 0.0 1.0, 2.0 0.0; beta 1e-110 3e-110, 1e-110 0.5; poisson 0.0, 1e12;
    binomial 0 0.3, 9 0.0, 9 1.0, {2**60} 1e-18, {2**62} 0.5; shuffle 0, 1, 2, 52; permutation 1, 7, 1000;
    integers_array uint8 0 256 5, int8 -100 100 7, uint8 3 4 3, uint16 0 40000 3, int16 -32768 32768 3,
        int32 -5 5 3, uint32 0 {2**32} 3, uint64 0 {2**64} 2, uint8 0 2 0, uint8 0 129 99;
    normal 0.0 inf, -inf 1.0; exponential inf; gamma inf 1.0, 2.0 inf; lognormal -inf 1.0; laplace 0.0 inf;
    multinomial 40 0.2 0.3 0.5, 5000 0.25 0.25 0.25 0.25, 7 0.5 0.5 0.0, 3 1.0;
    dirichlet 1.0 2.0 3.5, 0.09 0.05 0.07, 0.1 0.05, 4.0; choice_f32 0.1 0.2 0.3 0.4;
    choice 1, 10, 1000000; choice_weighted 5 4, 300 1009;
    choice_array 10 5 1 0, 10 0 0 0, 1 1 0 0, 10 10 0 0, 10000 300 0 0, 10001 200 0 0, 10001 201 0 0,
        10001 10001 0 0, 8 20 1 4, 8 4 0 4, 300 250 0 1009"""
EMPTY_OUTCOMES = "multinomial 9 0.0 0.5 0.0 0.5, 0 0.5 0.5"
# NumPy 2.5's `RandomState` draws for those, and is not followed there.
LEGACY = f"{NUMPY}; randint {RANGES}; uniform 3.0 -1.0" + f"; {EMPTY_OUTCOMES}" * (NUMPY_SOURCE == "numpy")
UNSPAWNED = f"""{NUMPY}; {EMPTY_OUTCOMES};
    integers {RANGES}; random_raw; choice_array {2**40} 5 0 0; random_f32; geometric 1e-17;
    dirichlet 0.0 2.0 1.0, 0.0 0.02 0.03 0.0 0.0, 1e-4 1e-3; multivariate_normal 100.0 -50.0 30.0"""
GENERATOR = f"{UNSPAWNED}; siblings 2"
CPYTHON_NUMBERS = """uniform -2.5 7.1; gauss 0.0 3.0; normalvariate 0.0 3.0; expovariate 2.5; lognormvariate 1.0 0.5;
    triangular 0.0 4.0 1.0, 1.0 -3.0"""
CPYTHON = f"""{CPYTHON_NUMBERS}; random; getrandbits 1, 40; randint 1 6, 5 5, 0 255, {-(10**30)} {10**30};
    uniform 3.0 -1.0; gauss 100.0 -0.1; expovariate -0.3; shuffle 1, 52; choice 1, 8, 1000; choices 7 3, 7 0;
    triangular 2.0 2.0 2.0, 0.0 1.0 1.5; gauss 0.0 inf; normalvariate inf 1.0; uniform 0.0 inf;
    choices_weighted 8 20 4, 1 2 4, 300 9 1009;
    sample 0 0 0, 0 21 5, 0 22 5, 1 86 6, 1 87 6, 0 85 21, 0 86 21, 0 277 22, 0 278 22, 0 30 30, -5 {10**12} 4"""
R_NUMBERS = """runif -2.5 7.1; rnorm 0.0 3.0;
    rgamma 0.05 1.0, 0.99 2.0, 1.0 3.0, 3.686 1.0, 3.7 0.3, 13.022 1.0, 13.1 1.0, 1e6 1.0;
    rpois 0.3, 9.99, 10.0, 47.5, 1e6, 1e12;
    rbinom 1 0.5, 59 0.5, 60 0.5, 200 0.4, 200 0.9, 1000 0.7, 10000 0.05, 1000000000 2e-8, 2147483646 0.3;
    rt 0.5, 4.0; rchisq 0.3, 7.0; rlnorm 1.0 0.5; rweibull 0.7 2.0; rgeom 1.0, 0.3, 1e-4;
    rbeta 0.5 0.5, 1.0 1.0, 0.02 0.01, 0.3 1.5, 4.0 1.0, 1.01 1.01, 2.0 5.0, 900.0 3.0"""
R = f"""{R_NUMBERS}; runif 3.0 3.0; rnorm 5.0 0.0, -100.0 0.1; rexp 3.0; rgamma 0.0 1.0; rgamma_scale 2.5 49.0, 2.0 0.0;
    rpois 0.0; rbinom 0 0.3, 9 0.0, 9 1.0; sample_one 1, 6, 65537, {2**31 - 1}, {2**31}, {10**15};
    rnorm inf 1.0; rgamma inf 1.0, 2.0 0.0, 2.0 inf; rt inf; rchisq 0.0; rlnorm 1.0 0.0; rweibull 2.0 0.0;
    rbeta 0.0 0.0, 0.0 2.0, inf 2.0, inf inf;
    rmultinom 40 2 3 5, 5000 1 1 1, 900 1 1 1 1 1 1 1, 9 0 1 0 1, 70 0.1 0.7 0, 0 1 1, 3 1;
    sample 10 10, 1000 14, 1000 15, 100000 3, 10000001 3, {2**31} 2, 5 0;
    sample_weighted 1 1 1 4, 8 20 1 4, 8 1 0 4, 8 4 0 4, 100 30 0 11, 200 30 1 100003, 401 50 1 4, 403 50 1 4,
        300 500 1 1009, 300 1 0 1009, 300 250 0 1009"""
JAVA = f"""nextInt , 1, 64, 100, 0 64, 1 7, -5 {2**30}, {-(2**30)} {2**30}, -2000000000 1000000000;
    nextLong; nextLongBelow 1, 64, 1000, {3 << 61}; nextLongIn -5 5, {-(2**62)} {2**62}, {-(2**63)} {2**61};
    nextDouble , 7.5, -2.5 7.1, 1.0 1.0000000000000004, -1.0000000000000004 -1.0;
    nextFloat; nextBoolean; nextBytes 11"""
LONG_SHUFFLES = "shuffle 46340, 46341, 65535, 65536"
CPP_NUMBERS = "uniform_real -2.5 7.1; uniform_f32 -2.5 7.125; normal; normal_f32"
CPP = f"""{CPP_NUMBERS}; uniform_int 1 6, 4 4, -5 1500000000, 1 2147483646, 0 2147483646, -2147483648 2147483647;
    uniform_long -1 4294967295, -7 {3 << 61}; uniform_u64 0 {2**64 - 1}; bernoulli 0.3, 0.0, 1.0;
    shuffle 0, 1, 2, 3, 52; {LONG_SHUFFLES}"""
PCG_SEEDS = f"pcg64 42, {2**128 - 1}; dxsm 7; pcg64_list 1 2, 0 {2**40} 3 {2**100} 5; dxsm_list 1 2 3 4 5"
ENGINES = ["mt19937", "mt19937_64", "minstd_rand", "minstd_rand0", "pcg32", "pcg64"]

# The source, how its programs start, and their calls.
PROGRAMS = [
    (NUMPY_SOURCE, PCG_SEEDS, GENERATOR),
    (NUMPY_SOURCE, "mt19937 42", UNSPAWNED),
    (NUMPY_SOURCE, "legacy 42; legacy_list 42, 1 2 3", LEGACY),
    ("cpython", "seed 42; text forest 1, x 0, żółw 3, abc 1000", CPYTHON),
    ("R", "twister 42 Rejection, 1 Rounding; cmrg 42 Rejection, 1 Rounding", R),
    ("java", "random 42", f"{JAVA}; nextGaussian; shuffle 1, 52; advance 0, 1001"),
    ("java", "splittable 42, -1", f"{JAVA}; split"),
    ("libstdc++", "engine " + ", ".join(f"{engine} 42" for engine in ENGINES), CPP),
]
NUMERICAL = [
    (NUMPY_SOURCE, "pcg64 1; legacy 1", NUMPY_NUMBERS),
    ("cpython", "seed 1", CPYTHON_NUMBERS),
    ("R", "twister 1 Rejection", R_NUMBERS),
    ("libstdc++", "engine mt19937 1", CPP_NUMBERS),
]


def shown(call: Call, results: list[Number]) -> str:
    if len(results) > 8 and call != ("state",):
        results = [sum(place * value for place, value in enumerate(results, 1)) % 2**64]
    return " ".join(map(repr, results))


def record(rounds: int) -> None:
    order = random.Random(1)
    print("source\tcall\tresult")
    for source, seedings, text in PROGRAMS:
        for index, seeding in enumerate(calls(seedings)):
            # The short recording makes every call after the first seeding, and a sample after the others.
            pool = [call for call in calls(text) for _ in range(2 if call in calls(LONG_SHUFFLES) else rounds)]
            body = order.sample(pool, len(pool) if index == 0 or rounds > 2 else 30)
            if text is GENERATOR:
                body[10:10] = [("spawn", "3"), ("siblings", "2"), ("siblings", "1")]
            has_state = source not in ("java", "libstdc++") and text is not UNSPAWNED
            if has_state and (index == 0 or seeding[0] in ("dxsm", "cmrg")):
                # A copied state cannot spawn.
                body += [("state",)] + [call for call in order.sample(calls(text), 20) if call[0] != "siblings"]
            for call, results in zip([seeding, *body], run(source, [seeding, *body]), strict=True):
                print(source, " ".join(call), shown(call, results), sep="\t")


def record_many() -> None:
    for source, seedings, text in NUMERICAL:
        for seeding in calls(seedings):
            for call in calls(text):
                print(source, " ".join(seeding), "", sep="\t")
                print(source, " ".join(call), f"{DRAWS} doubles", sep="\t", flush=True)
                sys.stdout.buffer.write(run_many(source, seeding, call, DRAWS))


if __name__ == "__main__":
    if "--numpy" in sys.argv:
        PROGRAMS, NUMERICAL = ([row for row in rows if row[0] == NUMPY_SOURCE] for rows in (PROGRAMS, NUMERICAL))
    record(600 if "--long" in sys.argv else 2)
    if "--long" in sys.argv:
        record_many()
