#!/usr/bin/env bash
# Holds today's code to every release: compiles that release's tests, examples and benchmarks
# against it, and runs its pinned values and saved states.
set -euo pipefail
# A line for each release: its commit, and then its pinned rows that CHANGELOG.md lists as
# corrected. Those are taken from today's data.
releases=(
    "7a025b5 NumericalRecipes Borland AnsiC Msvc Minstd0 Minstd Mcg69069 Randu Tiny Decimal Mersenne61"
    "6b67f21"
    "ae3afb0"
)

root=$(cd "$(dirname "$0")/.." && pwd)
cd "$root"
# One target directory, so that the other crates are built once.
mkdir -p "${CARGO_TARGET_DIR:=target}"
CARGO_TARGET_DIR=$(cd "$CARGO_TARGET_DIR" && pwd)
export CARGO_TARGET_DIR

# unpack RELEASE FOLDER: the release's programs, as a package that depends on today's crates.
unpack() {
    if ! git cat-file -e "$1^{commit}" 2>/dev/null; then
        git fetch --quiet --unshallow || { echo "this needs a clone that has commit $1"; exit 1; }
    fi
    rm -rf "$2"
    mkdir -p "$2"
    # Fresh times, or cargo could take the files for those that it has already built.
    git archive "$1" tests examples benches | tar -x --touch -C "$2"
    cp Cargo.lock "$2"
    {
        printf '[package]\nname = "release-%s"\nedition = "2024"\n' "$1"
        git show "$1:Cargo.toml" | sed -n '/^\[workspace.package\]/,/^$/p; /^\[dev-dependencies\]/,$p' |
            sed -E "s#path = \"(\.|cli)\"#path = \"$root/\1\"#; /^congruent-.* = \{ opt-level/d"
        # Tests can also name the library's own dependencies.
        git show "$1:Cargo.toml" | sed -n '/^\[dependencies\]/,/^$/ { /^congruent/d; s/ optional = true,//; s/, optional = true//; p }'
        printf '[workspace]\nmembers = ["examples/no_std"]\n[workspace.lints]\n'
    } >"$2/Cargo.toml"
    sed -i "s|path = \"../..\"|path = \"$root\"|" "$2/examples/no_std/Cargo.toml"
    if [ -d "$2/examples/quickstart" ]; then
        cp "$2/examples/quickstart/quickstart.rs" "$2/examples"
    fi
}

# correct FILE ROW...
correct() {
    for name in "${@:2}"; do
        row=$(grep "^$name"$'\t' tests/data/pinned.tsv)
        if grep -qxF "$row" "$1"; then
            echo "$name is listed as corrected, but has not changed"
            exit 1
        fi
        sed -i "/^$name\t/d" "$1"
        echo "$row" >>"$1"
    done
}

for line in "${releases[@]}"; do
    read -ra fields <<<"$line"
    release=${fields[0]}
    work=$CARGO_TARGET_DIR/release-check/$release
    unpack "$release" "$work"
    correct "$work/tests/data/pinned.tsv" "${fields[@]:1}"
    (
        cd "$work"
        # Where .ci/run lints, as the other crates are already checked there.
        CARGO_TARGET_DIR=$CARGO_TARGET_DIR/lint CARGO_INCREMENTAL=0 CARGO_PROFILE_DEV_DEBUG=false \
            cargo check --quiet --workspace --all-targets
        cargo test --quiet --config profile.test.opt-level=0 --test pinned --test saved_states
    )
    echo "release $release still compiles, and keeps its values and saved states"
done
