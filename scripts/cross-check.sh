#!/usr/bin/env bash
# Checks from Linux that the program compiles for macOS and Windows. It runs nothing there.
#
#     scripts/cross-check.sh [TARGET...]
#
# Where rustup cannot add a target, Debian's Rust is unpacked into target/cross, and builds the
# standard library from its source.
set -euo pipefail
cd "$(dirname "$0")/.."

targets=("$@")
[ $# -gt 0 ] || targets=(aarch64-apple-darwin x86_64-pc-windows-gnu)
root=$PWD/target/cross/root
options=()

if [ -d "$root" ] || ! rustup target add "${targets[@]}"; then
    if [ ! -d "$root" ]; then
        packages=(rustc-web cargo-web rust-web-src libstd-rust-web-dev)
        for _ in 1 2; do
            mapfile -t needed < <(apt-cache depends "${packages[@]}" |
                awk '$1 == "Depends:" && $2 ~ /^lib(std-rust|llvm|git2|http-parser|mbed|z3|ssh2)/ { print $2 }')
            packages+=("${needed[@]}")
        done
        mkdir -p target/cross/packages
        (cd target/cross/packages && apt-get download "${packages[@]}")
        for package in target/cross/packages/*.deb; do dpkg -x "$package" "$root.part"; done
        mv "$root.part" "$root"
    fi
    export PATH=$root/usr/bin:$PATH LD_LIBRARY_PATH=$root/usr/lib/$(uname -m)-linux-gnu:$root/usr/lib
    export RUSTC_BOOTSTRAP=1 CARGO_TARGET_DIR=target/cross
    options=(-Zbuild-std)
fi

for target in "${targets[@]}"; do
    cargo check --locked "${options[@]}" --target "$target"
done
