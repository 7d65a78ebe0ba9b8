#!/usr/bin/env bash
# Fuzzes the readers of shards, pieces and patches, range reads, or the link parser.
# Needs nightly Rust and cargo-fuzz.
# usage: tests/fuzz/run.sh shards|ranges|links [seconds]
set -euo pipefail
cd "$(dirname "$0")"
target=${1:?give a target: shards, ranges or links}

mkdir -p "corpus/$target"
if [[ $target == links ]]; then
  split -l 1 links.txt corpus/links/seed-
  # The links' own words, so that the fuzzer need not guess them.
  grep -oE '&[a-z]+=|[a-z]+' links.txt | sort -u | sed 's/.*/"&"/' >corpus/links.dict
  # The page's code has no `unsafe` for a sanitizer to watch.
  options=(--features app --sanitizer none -- -dict=corpus/links.dict -max_len=256)
elif [[ $target == ranges ]]; then
  cp ../data/shards/index-v1/*.index corpus/ranges
  options=(-- -malloc_limit_mb=32 -max_len=512)
else
  cp ../data/shards/v1/mbr-5-3-4/* ../data/shards/patches-v1/cut/* corpus/shards
  options=(-- -malloc_limit_mb=16)
fi
cargo +nightly fuzz run --fuzz-dir . "$target" "${options[@]}" -timeout=20 -max_total_time="${2:-300}"
