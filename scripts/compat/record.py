import random

import numpy as np

N = 10000


def row(source, call, seed, values):
    print(source, call, seed, *values, sep="\t")


for seed in [-42, 2**32, 2**64 + 5, -(2**127)]:
    calls = ["random()", "randrange(1)", "randrange(1024)", f"randrange({10**30})"]
    for call in calls + [f"getrandbits({bits})" for bits in (0, 1, 33, 128)]:
        name, argument = call[:-1].split("(")
        draw = getattr(random.Random(seed), name)
        row("cpython", call, seed, [draw(int(argument)) if argument else draw() for _ in range(N)])
    items = list(range(N))
    random.Random(seed).shuffle(items)
    row("cpython", "shuffle(range(n))", seed, items)

for seed in [1, 2**31, 2**32 - 1]:
    row("numpy", "RandomState.random_sample", seed, np.random.RandomState(seed).random_sample(N))
    row("numpy", "RandomState.standard_normal", seed, np.random.RandomState(seed).standard_normal(N))
for seed in [2**32, 2**64 + 5, 2**127 - 1]:
    row("numpy", "default_rng.random", seed, np.random.default_rng(seed).random(N))
    row("numpy", "PCG64DXSM.random_raw", seed, np.random.PCG64DXSM(seed).random_raw(N))
