#!/usr/bin/env bash
# Packs the JavaScript package, installs it in an empty folder, and tests it there.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

cd "$root"
scripts/setup test
scripts/package "$work/pkg"

mkdir "$work/user"
cd "$work/user"
echo '{ "private": true }' >package.json
tarball=$(npm pack --silent "$work/pkg")
npm install --offline --no-audit --no-fund "./$tarball"
cp "$root"/tests/packages/{files,nodes}.test.mjs .

# The tests are also users of the package's own types.
"$root/tests/node_modules/.bin/tsc" --noEmit --allowJs --checkJs --strict --target esnext --module nodenext \
  --typeRoots "$root/tests/node_modules/@types" --types node --skipLibCheck ./*.test.mjs
GOLDEN_SHARDS="$root/tests/data/shards/v1" node --expose-gc --test ./*.test.mjs
USER_FOLDER=$PWD node --test "$root/tests/packages/loading.test.mjs"
