#!/usr/bin/env bash
# Records other languages' streams. With no argument it prints tests/data/edge_streams.tsv; with
# --all, every one of the 10,000 draws. Needs Java, g++, pcg-cpp, R, and Python with NumPy.
set -euo pipefail
cd "$(dirname "$0")"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
g++ -O1 -o "$scratch/record" record.cpp
{ java Record.java; "$scratch/record"; Rscript record.R; python3 record.py; } >"$scratch/all"
if [ "${1:-}" = --all ]; then
    cat "$scratch/all"
else
    printf 'source\tcall\tseed'
    printf '\tdraw_%s' 1 2 3 4 5 1000 10000
    echo
    cut -f 1-8,1003,10003 "$scratch/all"
fi
