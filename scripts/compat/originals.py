"""Runs calls in the originals. A call is its name and arguments, as tests/compat/ spells them."""

import random
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path
from subprocess import PIPE

import numpy as np

Number = int | float
Call = tuple[str, ...]
Results = list[list[Number]]
NUMPY_SOURCE = "numpy" if np.lib.NumpyVersion(np.__version__) < "2.5.0" else "numpy-2.5"


def weights(count: int, kinds: int) -> list[float]:
    """With ties and zeros, or all different if `kinds` is large."""
    return [float((7 * i * i + 3 * i + 1) % kinds) for i in range(count)]


def shuffled(count: int, shuffle: Callable[[list[int]], None]) -> list[int]:
    items = list(range(count))
    shuffle(items)
    return items


def number(text: str) -> Number:
    return int(text) if text.lstrip("-").isdigit() else float(text)


NUMPY = {
    "pcg64": "np.random.default_rng({0})",
    "pcg64_list": "np.random.default_rng([{all}])",
    "dxsm": "np.random.Generator(np.random.PCG64DXSM({0}))",
    "dxsm_list": "np.random.Generator(np.random.PCG64DXSM([{all}]))",
    "mt19937": "np.random.Generator(np.random.MT19937({0}))",
    "legacy": "np.random.RandomState({0})",
    "legacy_list": "np.random.RandomState([{all}])",
    "spawn": "g.spawn({0})[-1]",
    "siblings": "[int(child.bit_generator.random_raw()) for child in g.spawn({0})]",
    "random_raw": "g.bit_generator.random_raw()",
    "integers_array": "(g.integers if hasattr(g, 'integers') else g.randint)({1}, {2}, {3}, dtype='{0}')",
    "shuffle": "shuffled({0}, g.shuffle)",
    "choice_weighted": "g.choice({0}, p=np.array(weights({all})) / sum(weights({all})))",
    "choice_array": "g.choice({0}, {1}, {2}, np.array(weights({0}, {3})) / sum(weights({0}, {3})) if {3} else None)",
    "choice_f32": "g.choice(len([{all}]), p=np.float32([{all}]))",
    "random_f32": "g.random(dtype=np.float32)",
    "multinomial": "g.multinomial({0}, [{all}][1:])",
    "dirichlet": "g.dirichlet([{all}])",
    "multivariate_normal": "g.multivariate_normal([{all}], [[4, 1, -1], [1, 3, 0.5], [-1, 0.5, 2]], method='cholesky')",
    "state": "numpy_state(g)",
}
CPYTHON = {
    "seed": "random.Random({0})",
    "text": "random.Random('{0}' * {1})",
    "shuffle": "shuffled({0}, g.shuffle)",
    "choice": "g.choice(range({0}))",
    "choices": "g.choices(range({0}), k={1})",
    "choices_weighted": "g.choices(range({0}), weights({0}, {2}), k={1})",
    "sample": "g.sample(range({0}, {1}), {2})",
    "state": "[*g.getstate()[1], *[x for x in g.getstate()[2:] if x is not None]]",
}


def numpy_state(g: np.random.Generator | np.random.RandomState) -> list[Number]:
    if isinstance(g, np.random.RandomState):
        _, keys, position, has_gauss, gauss = g.get_state()
        return [*keys.tolist(), position, *[gauss] * has_gauss]
    state = g.bit_generator.state
    return [*state["state"].values(), *[state["uinteger"]] * state["has_uint32"]]


def spelled(templates: dict[str, str], call: Call, plain: str) -> str:
    return templates.get(call[0], plain).format(*call[1:], name=call[0], all=", ".join(call[1:]))


def in_python(templates: dict[str, str], calls: list[Call]) -> Results:
    g, results = None, []
    for call in calls:
        result = eval(spelled(templates, call, "g.{name}({all})"), globals() | {"g": g, "inf": np.inf})
        if isinstance(result, random.Random | np.random.Generator | np.random.RandomState):
            g, result = result, []
        results.append(result if isinstance(result, list) else np.atleast_1d(result).tolist())
    return results


def many_in_python(templates: dict[str, str], seeding: Call, call: Call, count: int) -> bytes:
    draw = getattr(eval(spelled(templates, seeding, "")), call[0])
    arguments = [number(text) for text in call[1:]]
    values = draw(*arguments, size=count) if templates is NUMPY else [draw(*arguments) for _ in range(count)]
    return np.asarray(values, dtype="<f8").tobytes()


R = {
    "twister": "set.seed({0}, 'Mersenne-Twister', sample.kind = '{1}')",
    "cmrg": "set.seed({0}, \"L'Ecuyer-CMRG\", sample.kind = '{1}')",
    "rgamma_scale": "rgamma(n, {0}, scale = {1})",
    "rmultinom": "rmultinom(1, {0}, c({all})[-1])",
    "sample": "sample.int({0}, {1})",
    "sample_one": "sample.int({0}, 1, TRUE)",
    "sample_weighted": "sample.int({0}, {1}, {2} == 1, (7 * (1:{0} - 1)^2 + 3 * (1:{0} - 1) + 1) %% {3})",
    "state": "ifelse(is.na(.Random.seed), -2^31, .Random.seed)",
}


def r_text(call: Call) -> str:
    # R's parser does not always round decimals correctly.
    arguments = [number(text) for text in call[1:] if text[-1].isdigit() or text == "inf"]
    exact = [value.hex() if isinstance(value, float) else str(value) for value in arguments]
    return spelled(R, (call[0], *exact, *call[1 + len(exact) :]), "{name}(n, {all})")


def run_r(script: str) -> bytes:
    command = ["R", "--no-echo", "--vanilla"]
    return subprocess.run(command, input=f"options(warn = -1)\n{script}\n".encode(), stdout=PIPE, check=True).stdout


def parsed(output: bytes) -> Results:
    return [[number(text) for text in line.split()] for line in output.decode().splitlines()]


def in_r(calls: list[Call]) -> Results:
    lines = [f"cat(sprintf('%.17g', as.double({r_text(call)})), '\\n')" for call in calls]
    return parsed(run_r("\n".join(["n <- 1; inf <- Inf", *lines])))


def many_in_r(seeding: Call, call: Call, count: int) -> bytes:
    with tempfile.NamedTemporaryFile() as file:
        run_r(f"n <- {count}; {r_text(seeding)}; writeBin(as.double({r_text(call)}), '{file.name}')")
        return file.read()


JAVA = {
    "random": "seed(new Random({0}L))",
    "splittable": "seed(new SplittableRandom({0}L))",
    "split": "seed(((SplittableRandom) g).split())",
    "nextLong": "g.nextLong()",
    "nextLongBelow": "g.nextLong({0}L)",
    "nextLongIn": "g.nextLong({0}L, {1}L)",
    "nextBoolean": "g.nextBoolean() ? 1 : 0",
    "nextFloat": "(double) g.nextFloat()",
    "nextBytes": "bytes({0})",
    "shuffle": "shuffled({0})",
    "advance": "advance({0})",
}
CPP = {
    "engine": "(g.seed({1}), normal.reset(), normal_f32.reset(), Items())",
    "uniform_int": "std::uniform_int_distribution<int>({all})(g)",
    "uniform_long": "std::uniform_int_distribution<long>({0}L, {1}L)(g)",
    "uniform_u64": "std::uniform_int_distribution<unsigned long>({0}UL, {1}UL)(g)",
    "uniform_real": "std::uniform_real_distribution<double>({all})(g)",
    "uniform_f32": "double(std::uniform_real_distribution<float>({all})(g))",
    "bernoulli": "std::bernoulli_distribution({0})(g)",
    "normal": "normal(g)",
    "normal_f32": "double(normal_f32(g))",
    "shuffle": "shuffled({0})",
}


def in_compiled(source: str, calls: list[Call], repeats: int = 0) -> bytes:
    """Fills the harness's `switch` with the calls. C++ can write `repeats` of the last, in binary."""
    templates, name = (JAVA, "Calls.java") if source == "java" else (CPP, "calls.cpp")
    cases = {call: index for index, call in enumerate(dict.fromkeys(calls))}
    texts = [spelled(templates, call, "g.{name}({all})") for call in cases]
    body = "".join(f"case {index}: show({text}); break;\n" for index, text in enumerate(texts))
    with tempfile.TemporaryDirectory() as directory:
        path, program = Path(directory, name), Path(directory, "calls")
        path.write_text(Path(__file__).with_name(name).read_text().replace("// CASES", body))
        if source != "java":
            engine = calls[0][1] if "pcg" in calls[0][1] else f"std::{calls[0][1]}"
            subprocess.run(["g++", "-O1", f"-DENGINE={engine}", "-o", program, path], check=True)
        order = " ".join(str(cases[call]) for call in calls)
        command = ["java", path] if source == "java" else [program, str(repeats)]
        return subprocess.run(command, input=order.encode(), stdout=PIPE, check=True).stdout


def run(source: str, calls: list[Call]) -> Results:
    if source == "R":
        return in_r(calls)
    if source in ("java", "libstdc++"):
        return parsed(in_compiled(source, calls))
    return in_python(CPYTHON if source == "cpython" else NUMPY, calls)


def run_many(source: str, seeding: Call, call: Call, count: int) -> bytes:
    """`count` results as little-endian doubles."""
    if source == "R":
        return many_in_r(seeding, call, count)
    if source == "libstdc++":
        return in_compiled(source, [seeding, call], count)
    return many_in_python(CPYTHON if source == "cpython" else NUMPY, seeding, call, count)
