#!/usr/bin/env bash
# Times the codec as WebAssembly in Node, in turns with the same work in native code.
set -euo pipefail
cd "$(dirname "$0")/../.."

out=$(mktemp -d)
trap 'rm -rf "$out"' EXIT

module=$(cargo bench --bench codec --target wasm32-unknown-unknown --no-run \
  --no-default-features --features js --message-format=json-render-diagnostics |
  sed -n 's/.*"executable":"\([^"]*\/codec-[^"]*\)".*/\1/p')
wasm-bindgen --target nodejs --out-dir "$out" --out-name codec "$module"
REGENLAB_BENCH_WASM=$out/codec.js cargo bench --bench codec --no-default-features -- speed
