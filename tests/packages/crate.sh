#!/usr/bin/env bash
# Runs a file through the committed crate, as a git dependency of an empty project.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# A repository of its own, because Cargo cannot fetch from a shallow clone.
git init --quiet "$work/regenlab"
git -C "$root" archive HEAD | tar -x -C "$work/regenlab"
git -C "$work/regenlab" add --all --force
git -C "$work/regenlab" -c user.name=test -c user.email=test@example.com -c commit.gpgsign=false \
  commit --quiet --message "The tree under test"

mkdir -p "$work/user/src"
cp "$root/examples/protect_file.rs" "$work/user/src/main.rs"
# The dependency is the README's own line.
cat >"$work/user/Cargo.toml" <<TOML
[package]
name = "user"
edition = "2024"

[dependencies]
$(grep '^regenlab = ' "$root/README.md" | sed "s|/path/to|$work|")
TOML

cd "$work/user"
head -c 1000003 /dev/urandom >file
CARGO_TARGET_DIR="$work/target" cargo run --quiet -- file shards | tee printed
cmp file shards/recovered
[ "$(grep -c 'is damaged' printed)" = 3 ]
if grep -E 'name = "(wasm-bindgen|js-sys|web-sys|yew)"' Cargo.lock; then
  echo "the library pulls in web crates without its default features" >&2
  exit 1
fi
echo "crate: 1 passed, 0 failed"
