#!/usr/bin/env python3
"""Turns `cargo bench` output on standard input into a Markdown table of ratios to each peer.

It takes the fastest sample of each benchmark, over any number of runs: on a shared machine, noise
only ever adds time.
"""

import re
import sys

RATES = {"": 1, "K": 1e3, "M": 1e6, "G": 1e9}
COLUMNS = {"Avx512": "AVX-512 fill", "Avx2": "AVX2 fill", "Neon": "NEON fill",
           "scalar": "scalar", "once": "new + sample", "threads": "threads"}

groups, path = {}, []
for line in sys.stdin:
    if node := re.match(r"([│ ]*)[├╰]─ (\S+)", line):
        path[len(node[1]) // 3:] = [node[2]]
    elif rates := re.findall(r"([\d.]+) (\w?)item/s", line):
        value, unit = rates[0]
        times, time = groups.setdefault(path[1], {}), 1e9 / (float(value) * RATES[unit])
        times[path[-1]] = min(time, times.get(path[-1], time))

alone = {name: groups.pop(name) for name in list(groups) if "peer" not in groups[name]}
columns = [key for key in COLUMNS if any(key in times for times in groups.values())]
print("| | peer, ns | " + " | ".join(COLUMNS[key] for key in columns) + " |")
print("|---" * (len(columns) + 2) + "|")
for name, times in groups.items():
    def cell(key):
        peer = times.get("peer_once" if key == "once" else "peer")
        return f"{peer / times[key]:.2f}× ({times[key]:.2f})" if key in times else ""
    print(f"| {name} | {times['peer']:.2f} | " + " | ".join(map(cell, columns)) + " |")
for name, times in alone.items():
    print(f"\n{name}, ns: " + ", ".join(f"{key}: {time:.1f}" for key, time in times.items()))
