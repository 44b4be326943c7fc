#!/usr/bin/env bash
# Fuzzes each target for SECONDS (default 60) with libFuzzer, on stable Rust. Needs a C++ compiler.
# Later arguments go to libFuzzer, as in `TARGETS=reader fuzz/run.sh 3600 -runs=1000000`.
set -euo pipefail
cd "$(dirname "$0")"
host=$(rustc -vV | sed -n 's/^host: //p')
coverage="-Cpasses=sancov-module"
for option in level=4 inline-8bit-counters pc-table trace-compares; do
    coverage+=" -Cllvm-args=-sanitizer-coverage-$option"
done
RUSTFLAGS="$coverage --cfg fuzzing" cargo build --quiet --release --target "$host"

mkdir -p artifacts corpus/{declarations,steps,numbers,states,texts,files}
cp ../tests/data/states/*/* corpus/states/
sed -n 's/.*struct Bad { \(.*\) }/\1/p' ../macros/tests/ui/*.rs | split -l 1 - corpus/declarations/fields_
grep -v '^ *//' ../src/generator/presets.rs | sed '/^crate::/d; /^}/d' >corpus/declarations/presets
sed -n 's/.*-> [a-z0-9]* { \(.*\) }\t.*/\1/p' ../tests/data/registers.tsv | split -l 1 - corpus/steps/row_
sed -n 's/^        "\(.*\)",$/\1/p' ../macros/src/lfsr/tests/mod.rs | split -l 1 - corpus/steps/test_
printf '(3 * 2**56 - 0xFFul) + u32::MAX + (1 << 0b101)' >corpus/numbers/mixed
sed -n '/^macro_rules! for_each_distribution/,$p' ../tests/common/catalogue.rs | grep -o '[A-Za-z]*::new([-0-9e., ]*)' |
    sed 's/::new//' | split -l 1 - corpus/texts/law_
printf '0123456789abcdef0123456789abcdef' >corpus/texts/seed
printf '\xef\xbb\xbf"","u"\r\n"1",0.25\r\n"2",0.7512\r\n' >corpus/files/csv
printf 'x;y\n1,5;2\n0,25;1e-3\n' >corpus/files/commas
printf '[1] 3 1 6\n[4] 2 5 4\n' >corpus/files/console
printf '[0.5, 0.125]' | iconv -t UTF-16 >corpus/files/list
for target in ${TARGETS:-differential declarations steps numbers states texts reader files}; do
    if [ "$target" = differential ]; then
        # These programs need rustc, which is too slow for libFuzzer. DIFFERENTIAL_SEED sets the first seed.
        DIFFERENTIAL_SECONDS=${1:-60} cargo test --quiet --manifest-path ../macros/tests/Cargo.toml differential -- \
            --ignored --nocapture
        continue
    fi
    "target/$host/release/$target" -max_total_time="${1:-60}" -timeout=30 -close_fd_mask=3 -artifact_prefix=artifacts/ \
        -entropic_scale_per_exec_time=1 "${@:2}" "corpus/${target/reader/files}"
done
