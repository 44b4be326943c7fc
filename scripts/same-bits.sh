#!/usr/bin/env bash
# Runs the pinned values, the back-end comparisons and the other languages' streams under every
# build and CPU that docs/stability.md lists. For x86-64 Debian 12; run as root, it installs qemu,
# the cross linkers and Debian's own Rust, which has standard libraries for other architectures.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$root/target/same-bits
mkdir -p "$work/src"
cd "$work"

packages=(qemu-user rustc-web cargo-web gcc-aarch64-linux-gnu libc6-dev-arm64-cross gcc-i686-linux-gnu libc6-dev-i386-cross)
if ! dpkg -s "${packages[@]}" >/dev/null 2>&1; then
    apt-get update -qq
    apt-get install -y -qq --no-install-recommends "${packages[@]}"
fi

# Unpacks another architecture's standard library here, leaving the system's own list alone.
fetch_std() {
    local version options
    version=$(dpkg-query -W -f '${Version}' rustc-web)
    [ -e "sysroot/$1-$version" ] && return
    options=(-qq -o "APT::Architectures::=$1" -o "Dir::State::Lists=$work/lists" -o "Dir::Cache=$work/cache" -o APT::Sandbox::User=root)
    mkdir -p lists/partial cache sysroot
    apt-get "${options[@]}" update
    apt-get "${options[@]}" download "libstd-rust-web-dev:$1=$version"
    dpkg -x libstd-rust-web-dev_*_"$1".deb sysroot
    rm ./*.deb
    touch "sysroot/$1-$version"
}

# A crate of its own, so that the library's features are not those of its dev-dependencies.
ln -sfn "$root/tests" tests
cat >Cargo.toml <<TOML
[package]
name = "same-bits"
edition = "2024"
autotests = false
[workspace]
[features]
default = ["congruent/std"]
[lints.rust]
unexpected_cfgs = "allow"
[dependencies]
congruent = { path = "$root", default-features = false, features = ["alloc"] }
TOML
printf '[[test]]\nname = "%s"\n' same_bits compat >>Cargo.toml
echo 'fn main() { println!("{:?}", congruent::simd::Backend::available().collect::<Vec<_>>()); }' >src/main.rs

check() {
    local name=$1 backends
    shift
    backends=$("${CARGO:-cargo}" run --quiet "$@" 2>log) && "${CARGO:-cargo}" test --quiet "$@" >log 2>&1 || {
        cat log
        echo "DIFFERENT or failed: $name"
        exit 1
    }
    echo "same bits: $name $backends"
}

"$root/scripts/bare-metal/run.sh"
check debug
check release --release
for cpu in core2duo Nehalem Haswell; do
    check "qemu $cpu" --release --config "target.'cfg(all())'.runner='qemu-x86_64 -cpu $cpu'"
done
check "without std" --release --no-default-features
RUSTFLAGS=-Ctarget-cpu=native check "target-cpu=native" --release
RUSTFLAGS=-Ctarget-cpu=native check "target-cpu=native without std" --release --no-default-features

export CARGO=/usr/bin/cargo RUSTC=/usr/bin/rustc RUSTFLAGS="--sysroot=$work/sysroot/usr"
for platform in "arm64 aarch64 aarch64" "i386 i686 i386"; do
    read -r debian cpu qemu <<<"$platform"
    fetch_std "$debian"
    target=$cpu-unknown-linux-gnu
    check "$cpu, $($RUSTC -V | cut -d ' ' -f 1,2)" --release --target "$target" \
        --config "target.$target.linker='$cpu-linux-gnu-gcc'" \
        --config "target.$target.runner='qemu-$qemu -L /usr/$cpu-linux-gnu'"
done
