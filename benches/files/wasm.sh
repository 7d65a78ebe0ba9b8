#!/usr/bin/env bash
# Runs the file benchmark as WebAssembly in Node, then times the JavaScript package.
# Needs `scripts/setup`, and 10 GB of memory.
set -euo pipefail
cd "$(dirname "$0")/../.."

out=$(mktemp -d)
trap 'rm -rf "$out"' EXIT

module=$(cargo bench --bench files --target wasm32-unknown-unknown --no-run \
  --no-default-features --features js --message-format=json-render-diagnostics |
  sed -n 's/.*"executable":"\([^"]*\/files-[^"]*\)".*/\1/p')
wasm-bindgen --target nodejs --out-dir "$out" --out-name files "$module"
scripts/package "$out/pkg"

node "$out/files.js"
node benches/files/package.mjs "$out/pkg"
