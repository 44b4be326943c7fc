#!/usr/bin/env bash
# Compares the digests of a Cortex-M, WebAssembly and a big-endian Arm with the host's, and reports
# flash sizes. For Debian 12; run as root, it installs what it needs. Debian's Rust has no library
# for these targets, so this script alone builds one, with a nightly flag.
set -euo pipefail
cd "$(dirname "$0")"
export CARGO_TARGET_DIR=$PWD/../../target/bare-metal
out=$CARGO_TARGET_DIR

packages=(rustc-web cargo-web rust-web-src lld-19 qemu-system-arm qemu-user)
command -v node >/dev/null || packages+=(nodejs)
if ! dpkg -s "${packages[@]}" >/dev/null 2>&1; then
    apt-get update -qq
    apt-get install -y -qq --no-install-recommends "${packages[@]}"
fi

# build TARGET PROGRAM RUSTC-OPTIONS...
build() {
    RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 /usr/bin/cargo rustc --quiet --release -Zbuild-std=core \
        --target "$1" --bin "$2" -- "${@:3}"
}
thumb=thumbv6m-none-eabi
for_thumb=(-Clinker=ld.lld-19 "-Clink-arg=-T$PWD/cortex-m.ld")

# flash JOB MOST-BYTES
flash() {
    build $thumb flash "${for_thumb[@]}" --cfg "job=\"$1\""
    local bytes
    bytes=$(size "$out/$thumb/release/flash" | awk 'NR == 2 { print $1 + $2 }')
    echo "flash: $1 takes $bytes bytes"
    [ "$bytes" -le "${2:-$bytes}" ] || { echo "that is over $2"; exit 1; }
}
flash die 1024
flash shuffle 1024
flash minstd 512
flash register 199
flash normal
flash rand_die
refusal=$(build $thumb flash --cfg 'job="mistake"' 2>&1 || true)
grep -q "the state X is not below the modulus" <<<"$refusal" || { echo "the compile error has changed: $refusal"; exit 1; }

cargo run --quiet --release --bin digest >"$out/host.txt"
# compare NAME COMMAND...
compare() {
    timeout 900 "${@:2}" 2>&1 | grep -v "^qemu.*warning" | diff "$out/host.txt" - || { echo "DIFFERENT or failed: $1"; exit 1; }
    echo "same bits: $1 ($(wc -l <"$out/host.txt") digests)"
}
build $thumb digest "${for_thumb[@]}"
compare Cortex-M qemu-system-arm -machine mps2-an385 -display none -nic none -serial none -semihosting \
    -kernel "$out/$thumb/release/digest"
build wasm32-unknown-unknown digest -Clinker=wasm-ld-19 -Clink-arg=--export=start
compare WebAssembly node run.mjs "$out/wasm32-unknown-unknown/release/digest.wasm"
build armebv7r-none-eabi digest -Clinker=ld.lld-19 -Clink-arg=--entry=start
compare "big-endian Arm" qemu-armeb "$out/armebv7r-none-eabi/release/digest"
