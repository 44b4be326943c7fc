#!/usr/bin/env bash
# Packages the workspace, then runs the quickstart in new crates outside the checkout: one on the
# packaged crates and one on this repository's git URL. Both see only what is committed. It builds the
# packaged crate's own tests, examples and benchmarks. Then it installs the command, and runs it.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

cargo package --quiet --workspace --manifest-path "$root/Cargo.toml" --target-dir "$scratch/target"
cd "$scratch"
for name in congruent congruent-advice congruent-macros congruent-theory; do
    mkdir "$name"
    tar -xzf target/package/"$name"-[0-9]*.crate -C "$name" --strip-components 1
done

try() {
    cargo new --quiet --vcs none "$1"
    cp "$root/examples/quickstart/quickstart.rs" "$1/src/main.rs"
    cat >>"$1/Cargo.toml"
    cargo run --quiet --manifest-path "$1/Cargo.toml"
    echo "installs: $1"
}
try from-packages <<TOML
congruent = { path = "../congruent" }
[patch.crates-io]
congruent-advice = { path = "../congruent-advice" }
congruent-macros = { path = "../congruent-macros" }
congruent-theory = { path = "../congruent-theory" }
TOML
try from-git <<<"congruent = { git = \"file://$root\" }"

cat >>congruent/Cargo.toml <<TOML
[patch.crates-io]
congruent-advice = { path = "../congruent-advice" }
congruent-macros = { path = "../congruent-macros" }
congruent-theory = { path = "../congruent-theory" }
TOML
packaged() { cargo "$@" --quiet --manifest-path congruent/Cargo.toml --target-dir target; }
packaged check --all-targets
packaged check --all-targets --all-features
packaged test --doc
echo "builds: the packaged tests, examples and benchmarks"

cargo install --quiet --locked --path "$root/cli" --root installed --target-dir target
installed/bin/congruent check 2^32 1664525 1013904223 >/dev/null
installed/bin/congruent sample 'uniform(0, 1)' -n 100000 --seed 7 | installed/bin/congruent test | tail -n 1
echo "installs: the command"
