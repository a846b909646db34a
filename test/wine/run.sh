#!/usr/bin/env bash
# Builds and tests a copy of the working tree with Node and Git for Windows, under Wine.
# Its arguments go to Vitest.
set -euo pipefail
cd "$(dirname "$0")/../.."
bench=${WINE_BENCH:-${XDG_CACHE_HOME:-$HOME/.cache}/encoding-lint-wine}
export WINEPREFIX=$bench/prefix WINEDEBUG=-all LANG=C.UTF-8
export WINEPATH='C:\tools;C:\tools\Library\bin'
# Without this, a new prefix asks to download Mono and Gecko.
export WINEDLLOVERRIDES='mscoree=;mshtml='
bash test/wine/setup.sh "$bench"

drive=$WINEPREFIX/drive_c
copy=$drive/project
log=$drive/output.log

mkdir -p "$copy"
cmp -s package-lock.json "$copy/package-lock.json" || rm -rf "$copy/node_modules"
find "$copy" -mindepth 1 -maxdepth 1 ! -name node_modules -exec rm -rf {} +
git ls-files -z --cached --others --exclude-standard |
  tar --create --null --files-from - --ignore-failed-read | tar --extract -C "$copy"
cd "$copy"
[ -d node_modules ] || npm ci --os win32 --cpu x64 --ignore-scripts --no-audit --no-fund

# Node for Windows cannot use a stream that it gets from Linux, so cmd gives it a file.
run_node() {
  : >"$log"
  wine cmd /c node "$@" '<NUL' '>>C:\output.log' '2>&1' &
  local pid=$!
  tail --lines +1 --follow --pid "$pid" "$log"
  wait "$pid"
}

run_node scripts/build.mjs
# The tests of installing need npm's network, and a shell.
# Now and then Wine fails to start a process, so a test gets a second try.
# It also starts each one slowly, and a property starts thousands, so the guard against a hang is longer.
run_node node_modules/vitest/vitest.mjs run --exclude 'test/commands/setup/package.test.ts' --retry 1 \
  --testTimeout 1800000 "$@"
